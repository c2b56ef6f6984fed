"""Plane elasticity in stock scikit-fem: the definition of what the tuned solver computes."""
