"""Last phase: where the text and the arrowheads go."""
