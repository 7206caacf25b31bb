"""The codes that graph generators write, read one graph at a time."""
