"""The rows of a diagram, and what lies in each from left to right. Nothing here has a coordinate."""
