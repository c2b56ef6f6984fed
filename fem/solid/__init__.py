"""A section screwed along its axis, as an elastic solid. No volume mesh is made.

The displacement is written in a frame that turns with the section, by the twist τ for each unit of
z. There ∂/∂z becomes ∂/∂z + τJ − τ(JX)·∇, with J a quarter turn, and nothing depends on z. So

    K = K₀₀ ⊗ M + K₀₁ ⊗ C + K₀₁ᵀ ⊗ Cᵀ + K₁₁ ⊗ S

with three matrices on the section (`Section`) and three small ones across the face (`Layers`).
"""

from .body import NotConvergedError, SolidBody, SolidField, SolidSolution
from .layers import Layers
from .reduced import ReducedSolid
from .section import Section
from .surface import SurfaceStress, surface_stresses

__all__ = [
    "Layers",
    "NotConvergedError",
    "ReducedSolid",
    "Section",
    "SolidBody",
    "SolidField",
    "SolidSolution",
    "SurfaceStress",
    "surface_stresses",
]
