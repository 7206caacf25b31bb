"""Choosing among the drawings with the optimal count: by distances, flow and groups, or by an earlier drawing."""
