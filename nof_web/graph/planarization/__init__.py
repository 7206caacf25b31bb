"""Drawing a non-planar graph with few crossings, each of which becomes a vertex."""
