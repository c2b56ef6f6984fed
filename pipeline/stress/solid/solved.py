"""A solid solved for its contact lines, with the stress over the two spaces beside the tooth."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from trochoid.fem import Field
from trochoid.fem.solid import Layers, NotConvergedError, Section, SolidBody, SolidSolution

from ...arrays import Floats, Points
from ...errors import DesignError
from ...gears.design import Design
from ...gears.load import Load
from ...gears.pair import radius_at
from ...gears.tooth import Tooth
from ...rolling.labels import Role
from ..flank_points import on_flank
from ..plane.solved import Loading, Solved, Surface
from ..refinement import ALONG_SEGMENT, refined
from ..section.layout import Layout, LoadPoint
from ..section.sector import Sector
from .layering import check_width, layer_edges
from .lines import ContactLine, loaded_rolls
from .refining import SOLID, TwoWays, largest_steps, map_error, scale_of
from .refining import ScaledSector as ScaledSector

# The load is integrated at about this many points of each line.
_LOAD_POINTS = 600
# The iteration's tolerance, as a share of that of the stress.
_ITERATION_SHARE = 0.3
# The first mesh's section is fine enough for a plane solution within this share of the tolerance.
_SECTION_SHARE = 0.9
# But it is at most this much finer than usual.
_FINEST_FIRST = 0.5
# Triangles times layers, which bounds the memory.
_MOST_PRISMS = 20_000
# In modules: about how far the peak lies below the form circle.
_INTO_FILLET = 0.4


@contextmanager
def converging() -> Iterator[None]:
    """Turns an iteration that fails into a message for the user."""
    try:
        yield
    except NotConvergedError as error:
        raise DesignError(
            f"The solid model does not converge: {error} That happens with a very thin rim on a "
            "free back, or a Poisson's ratio near 0.5. Make the rim thicker or hold it more, or "
            "raise fe.tolerance."
        ) from None


class RootMap(NamedTuple):
    """A principal stress in MPa over one tooth space."""

    #: In the section before it is turned, along the outline.
    points: Points
    z: Floats
    #: (z, point)
    stress: Floats

    def row_of_peak(self, sign: int) -> int:
        return int((sign * self.stress).max(axis=1).argmax())


class SectionThrough(NamedTuple):
    """One section of a solid, which can be drawn like a plane solution."""

    solid: SolidSolution
    z: float

    @property
    def body(self) -> SolidBody:
        return self.solid.body

    def field(self, reference: Floats) -> Field:
        return self.solid.field(reference, self.z)


@dataclass(frozen=True, kw_only=True)
class SolidLoading(Loading):
    """`forces` only marks the load in pictures of the section; `lines` carry it."""

    lines: tuple[ContactLine, ...]
    tolerance: float
    #: Whose error counts: 1 for the tension, and −1 for the compression.
    judged: tuple[int, ...] = (1, -1)
    #: The scale of the layers over that of the section.
    layer_factor: float = 1.0

    @classmethod
    def along(cls, design: Design, load: Load, lines: Sequence[ContactLine]) -> "SolidLoading":
        check_width(design.member)
        plane = Loading.of(design, load)
        forces = _resultants(design.tooth, lines, [line.mean_roll for line in lines])
        plane = replace(plane, forces=forces, width=design.member.helix_width, method=SOLID)
        return cls(**vars(plane), lines=tuple(lines), tolerance=design.fe.tolerance)

    def refine(self, layout: Layout) -> list[Solved]:
        """On successive meshes of this layout, with a vertex at the lowest point of each line."""
        tooth = layout.tooth
        layout = _with_vertices(layout, self.lines, [line.rolls.min() for line in self.lines])
        ways = TwoWays(self._solve_with_layers, *self._first_scales(layout))
        layers = len(
            layer_edges(self.width, tooth.gear.module, ways.layers, self._line_ends(layout))
        )
        most = min(SOLID.most_triangles, _MOST_PRISMS // layers)
        method = SOLID._replace(mesh=ways.mesh, most_triangles=most)
        return list(refined(layout, self.tolerance, ways.solve, method, start=1.0))

    def _first_scales(self, layout: Layout) -> tuple[float, float]:
        """Of the section and the layers. A cheap plane solution judges the section."""
        tooth, flank = layout.tooth, self.lines[0].flank
        # As single forces, the neighbours' lines could hide tooth 0's own peak. They count only
        # where they bend a free rim.
        own = [line for line in self.lines if line.tooth == 0 or layout.free_back]
        lines = own or self.lines
        # No force stands below mid-flank, where it could spoil the fillet.
        middle = float(np.mean(loaded_rolls(tooth, flank)))
        rolls = [max(line.mean_roll, middle) for line in lines]
        plane = Loading(self.material, self.width, _resultants(tooth, lines, rolls), self.spaces)
        layout = _with_vertices(layout, lines, rolls)
        trials = refined(layout, _SECTION_SHARE * self.tolerance, plane.solve, SOLID)
        first, last = (scale_of(trial.sector) for trial in (trials[0], trials[-1]))
        return max(last, _FINEST_FIRST * first), first

    def _solve_with_layers(self, sector: Sector, layers: float) -> "SolidSolved":
        return replace(self, layer_factor=layers / scale_of(sector)).solve(sector)

    def solid(self, sector: Sector, order: int) -> SolidSolution:
        gear = sector.layout.tooth.gear
        section = Section(sector.region, self.material, gear.twist, order)
        body = SolidBody(section, Layers(self._edges(sector), order), sector.held)
        forces = np.zeros((section.size, body.layers.count))
        for line in self.lines:
            z, rolls, shares = line.sampled(math.ceil(_LOAD_POINTS / len(line.forces)))
            squares = gear.base_radius(line.flank) ** 2 + rolls**2
            forces += body.pushed(*on_flank(sector, line.flank, line.tooth, squares), z, shares)
        with converging():
            return body.solve(forces, _ITERATION_SHARE * self.tolerance)

    def solve(self, sector: Sector) -> "SolidSolved":
        """With elements of two orders, in the section and across the face."""
        solutions = [self.solid(sector, order) for order in self.method.orders]
        z = solutions[0].body.layers.places(ALONG_SEGMENT)
        maps, von_mises = [], 0.0
        error, steps = 0.0, (0.0, 0.0)
        for segments, sign in zip(map(sector.space, self.spaces), (1, -1), strict=True):
            both = [s.surface_stress(segments, ALONG_SEGMENT, ALONG_SEGMENT) for s in solutions]
            higher, lower = (
                each.highest if sign > 0 else -each.lowest for each in (both[0], both[-1])
            )
            points = sector.region.along(segments, ALONG_SEGMENT)[0].ravel()
            maps.append(RootMap(points, z, sign * higher))
            if sign in self.judged and (own := map_error(higher, lower)) > error:
                error, steps = own, largest_steps(lower)
            von_mises = max(von_mises, float(both[0].von_mises.max()))
        rows = maps[0].row_of_peak(1), maps[1].row_of_peak(-1)
        sides = [
            Surface(each.points, each.stress[row]) for each, row in zip(maps, rows, strict=True)
        ]
        through = SectionThrough(solutions[0], float(z[rows[0]]))
        return SolidSolved(
            sector, self, through, sides[0], sides[1], error, maps[0], maps[1], von_mises, steps
        )

    def _edges(self, sector: Sector) -> Floats:
        scale = self.layer_factor * scale_of(sector)
        fine = list(self._line_ends(sector.layout))
        return layer_edges(self.width, sector.layout.tooth.gear.module, scale, fine)

    def _line_ends(self, layout: Layout) -> Iterator[tuple[float, float]]:
        """Where a line ends, the root stress changes over about the distance to the root."""
        tooth, gear = layout.tooth, layout.tooth.gear
        for line in (line for line in self.lines if line.tooth == 0):
            for end in 0, -1:
                radius = radius_at(gear, line.flank, line.rolls[end, end])
                height = abs(radius - tooth.form_radius[line.flank])
                yield float(line.z[end, end]), height + _INTO_FILLET * gear.module


def _with_vertices(layout: Layout, lines: Sequence[ContactLine], rolls: list[float]) -> Layout:
    """With a vertex of the mesh at each line's roll."""
    loads = (
        LoadPoint(layout.wrapped(line.tooth), line.flank, line.parameter(layout.tooth, roll))
        for line, roll in zip(lines, rolls, strict=True)
    )
    return replace(layout, loads=tuple(loads))


def _resultants(
    tooth: Tooth, lines: Sequence[ContactLine], rolls: list[float]
) -> dict[complex, complex]:
    """Each line's load as one force in the section, at its roll."""
    forces = {}
    for line, roll in zip(lines, rolls, strict=True):
        trace = tooth.pieces(Role.FLANK.on(line.flank))[0].at(line.parameter(tooth, roll))
        turn = np.exp(1j * line.tooth * tooth.gear.pitch_angle)
        forces[complex(turn * trace.point[0])] = complex(
            -turn * trace.normal[0] * line.forces.sum()
        )
    return forces


@dataclass(frozen=True)
class SolidSolved(Solved):
    """What it has of a plane solution is of the sections through the two peaks."""

    loading: SolidLoading
    solution: SectionThrough
    #: The greatest principal stress beside the loaded flank, and the least on the other side.
    loaded_map: RootMap
    other_map: RootMap
    largest_von_mises: float
    #: In stress from element to element near the peak: along the outline, and across the face.
    steps: tuple[float, float]

    @property
    def solid(self) -> SolidSolution:
        return self.solution.solid

    @property
    def von_mises(self) -> float:
        return self.largest_von_mises

    @property
    def face_position(self) -> float:
        return self.solution.z

    @property
    def nodes(self) -> int:
        return self.solid.displacement.size // 3
