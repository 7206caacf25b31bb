"""Certificates of the lower bound: their writers, and a checker that shares no code with the solver."""
