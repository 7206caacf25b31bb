"""Finding a plane embedding: from positions, from a stated rotation, or by a planarity test."""
