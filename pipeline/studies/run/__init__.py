"""Solving the designs in worker processes, and storing each result."""
