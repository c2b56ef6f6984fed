"""Closed solids, as true surfaces for CAD and as triangles for printing."""
