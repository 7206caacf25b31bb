"""The fewest faces over all planar embeddings."""
