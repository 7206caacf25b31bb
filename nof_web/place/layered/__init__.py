"""Placement in layers: which arrows point back, and the order from left to right."""
