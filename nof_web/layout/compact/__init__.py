"""Third phase: lengths for a shape, as short as its vertices and labels allow."""
