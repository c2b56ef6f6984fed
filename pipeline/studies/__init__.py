"""Parametric studies: many designs solved in parallel, stored, and compared in tables."""
