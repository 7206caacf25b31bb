"""Fourth phase: slanting the free edges, and moving points to where they look best."""
