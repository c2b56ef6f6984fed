"""Root stress in the plane."""
