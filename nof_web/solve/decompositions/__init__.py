"""Sphere-cut decompositions of a plane graph."""
