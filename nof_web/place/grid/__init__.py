"""Placing vertices on a grid by simulated annealing, with each edge straight or bent once."""
