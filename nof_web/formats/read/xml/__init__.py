"""Graphs in XML."""
