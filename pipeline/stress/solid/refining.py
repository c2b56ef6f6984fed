"""Refining a solid: in the section, across the face, or both, as its error asks."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

import numpy as np

from ...arrays import Floats
from ..methods import FAST
from ..refinement import ALONG_SEGMENT, Estimated, peak_error
from ..section.layout import Layout
from ..section.sector import Sector, mesh_sector

# The steps in stress between elements show which way the mesh is too coarse. They count within this
# share of the peak. If those of one way are this many times as large, the other way is refined only
# by this power of the factor.
_NEAR_PEAK, _LOPSIDED, _LESSER = 0.9, 2.5, 0.25


@dataclass(frozen=True)
class ScaledSector(Sector):
    scale: float


def scaled_sector(layout: Layout, scale: float) -> ScaledSector:
    return ScaledSector(**vars(mesh_sector(layout, scale)), scale=scale)


def scale_of(sector: Sector) -> float:
    assert isinstance(sector, ScaledSector)
    return sector.scale


SOLID = FAST._replace(mesh=scaled_sector, rate=4.0, most_triangles=3000)


class Roughness(Estimated, Protocol):
    @property
    def steps(self) -> tuple[float, float]: ...


Step = TypeVar("Step", bound=Roughness)


@dataclass
class TwoWays(Generic[Step]):
    """Shares each step of the one refinement loop between the section and the layers."""

    #: Of a sector, for a scale of the layers.
    solver: Callable[[Sector, float], Step]
    section: float
    layers: float
    _scale: float = 1.0
    _powers: tuple[float, float] = (1.0, 0.0)

    def mesh(self, layout: Layout, scale: float) -> Sector:
        """`scale` is 1 for the first mesh."""
        factor, self._scale = scale / self._scale, scale
        self.section *= factor ** self._powers[0]
        self.layers *= factor ** self._powers[1]
        # If this mesh cannot be made, it is the section that must be finer.
        self._powers = 1.0, 0.0
        return scaled_sector(layout, self.section)

    def solve(self, sector: Sector) -> Step:
        solved = self.solver(sector, self.layers)
        along, across = solved.steps
        self._powers = (
            _LESSER if across > _LOPSIDED * along else 1.0,
            _LESSER if along > _LOPSIDED * across else 1.0,
        )
        return solved


def map_error(higher: Floats, lower: Floats) -> float:
    """Of the peak of (z, point): judged along the outline, and across the face."""
    row, column = np.unravel_index(higher.argmax(), higher.shape)
    return max(
        peak_error(higher[row], lower[row]),
        peak_error(higher[:, column], lower[:, column]),
        peak_error(higher.max(axis=1), lower.max(axis=1)),
    )


def largest_steps(stress: Floats) -> tuple[float, float]:
    """Between elements near the peak of (z, point): along the outline, and across the face."""
    count, least = len(ALONG_SEGMENT), stress.max() - (1 - _NEAR_PEAK) * abs(stress.max())

    def largest(values: Floats) -> float:
        before, after = values[count - 1 : -1 : count], values[count::count]
        return float(np.abs(after - before)[np.maximum(before, after) >= least].max(initial=0.0))

    return largest(stress.T), largest(stress)
