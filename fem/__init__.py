"""Plane elasticity on curved triangles, with scikit-fem's elements."""

from .field import Field
from .material import Material
from .plain.body import PlainBody, PlainSolution
from .plane.body import Body, Solution
from .region import InvertedElementError, Region
from .threads import one_blas_thread

__all__ = [
    "Body",
    "Field",
    "InvertedElementError",
    "Material",
    "PlainBody",
    "PlainSolution",
    "Region",
    "Solution",
    "one_blas_thread",
]
