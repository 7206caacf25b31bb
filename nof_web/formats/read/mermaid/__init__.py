"""Mermaid's diagram languages."""
