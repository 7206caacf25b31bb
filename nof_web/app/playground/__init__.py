"""networkx in the page: its generators, and a student's own code."""
