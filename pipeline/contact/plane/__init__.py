"""The mesh cycle in the plane."""
