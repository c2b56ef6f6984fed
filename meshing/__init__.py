"""Closed outlines with named edges, meshed by Gmsh."""

from .delaunay import MeshingError
from .triangulation import Edge, Mesh, triangulate

__all__ = ["Edge", "Mesh", "MeshingError", "triangulate"]
