"""A meshed gear solved for its load, with the stress along the two spaces beside the tooth."""

import cmath
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from trochoid.fem import Field, Material, PlainSolution, Solution

from ...arrays import Floats, Points
from ...gears.design import Design
from ...gears.load import Load
from ..methods import FAST, METHODS, AnyBody, Method
from ..refinement import ALONG_SEGMENT, peak_error
from ..section.layout import spaces_beside
from ..section.sector import Sector


@dataclass(frozen=True)
class Surface:
    """The stress in MPa at points along a tooth space, in the outline's direction."""

    points: Points
    stress: Floats


@dataclass(frozen=True)
class Loading:
    """All that a solution needs but a mesh, so that it can be repeated on another."""

    material: Material
    width: float
    #: The force in N at each loaded point.
    forces: dict[complex, complex]
    #: The numbers of the space beside the loaded flank, and of the one on the other side.
    spaces: tuple[int, int]
    method: Method = FAST

    @classmethod
    def of(cls, design: Design, load: Load, teeth: Iterable[int] = (0,)) -> "Loading":
        """With the same load on each of these teeth."""
        width, force = design.member.width, design.force
        turns = (cmath.exp(1j * design.tooth.gear.pitch_angle * tooth) for tooth in teeth)
        forces = {load.point * turn: force * load.direction * turn for turn in turns}
        method = METHODS[design.fe.solver]
        return cls(material_of(design), width, forces, spaces_beside(load.flank), method)

    def vertex_forces(self, sector: Sector) -> dict[int, complex]:
        return {sector.vertex_at(point): force for point, force in self.forces.items()}

    def body(self, sector: Sector, order: int) -> AnyBody:
        return self.method.body(sector.region, self.material, self.width, sector.held, order)

    def nodal_forces(self, sector: Sector, body: AnyBody) -> Points:
        return body.nodal_forces(self.vertex_forces(sector))

    def solution(self, sector: Sector, order: int) -> Solution | PlainSolution:
        body = self.body(sector, order)
        return body.solve(self.nodal_forces(sector, body))

    def solve(self, sector: Sector) -> "Solved":
        """With elements of two orders, the lower to estimate the error."""
        solutions = [self.solution(sector, order) for order in self.method.orders]
        surfaces, error = [], 0.0
        for segments, sign in zip(map(sector.space, self.spaces), (1, -1), strict=True):
            both = [each.edge_stress(segments, ALONG_SEGMENT).ravel() for each in solutions]
            higher, lower = both[0], both[-1]
            points = sector.region.along(segments, ALONG_SEGMENT)[0].ravel()
            surfaces.append(Surface(points, higher))
            error = max(error, peak_error(sign * higher, sign * lower))
        return Solved(sector, self, solutions[0], surfaces[0], surfaces[1], error)


class Drawable(Protocol):
    """A solution on a section."""

    @property
    def body(self) -> Any: ...

    def field(self, reference: Floats) -> Field: ...


@dataclass(frozen=True)
class Solved:
    sector: Sector
    loading: Loading
    solution: Drawable
    #: The space beside the loaded flank, and the one on the tooth's other side.
    loaded_side: Surface
    other_side: Surface
    error: float

    @property
    def tension(self) -> float:
        return float(self.loaded_side.stress.max())

    @property
    def compression(self) -> float:
        return float(self.other_side.stress.min())

    @property
    def largest(self) -> float:
        """The size of the largest stress in either space."""
        return max(float(np.abs(side.stress).max()) for side in (self.loaded_side, self.other_side))

    @property
    def von_mises(self) -> float:
        return self.largest * self.loading.material.edge_von_mises

    @property
    def critical_point(self) -> complex:
        """Where in the section the tension peaks."""
        return complex(self.loaded_side.points[self.loaded_side.stress.argmax()])

    @property
    def face_position(self) -> float | None:
        """Where across the modelled face the tension peaks, in three dimensions."""
        return None

    @property
    def nodes(self) -> int:
        return int(self.solution.body.numbering.count)


def material_of(design: Design) -> Material:
    table = design.member.material
    return Material(table.youngs_modulus, table.poisson_ratio, design.fe.plane)
