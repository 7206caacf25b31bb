"""For a graph with crossings: choosing the planarization, face set and outer face that make the best picture."""
