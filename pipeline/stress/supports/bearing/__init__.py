"""A planet or idler on its rollers, between two meshes, at the worst of all positions."""
