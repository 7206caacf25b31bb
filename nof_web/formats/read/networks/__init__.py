"""The plain-text formats of network analysis tools and of benchmark collections."""
