"""Diagrams under the goal `readable`: graphs with a flow, with groups, or with both. `draw.py` lists the phases."""
