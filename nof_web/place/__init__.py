"""Rough positions for the vertices, from which an embedding or a drawing is made."""
