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
from ..methods import FAST
from ..plane.solved import Loading, Solved, Surface
from ..refinement import ALONG_SEGMENT, peak_error, refined
from ..section.layout import Layout, LoadPoint
from ..section.sector import Sector, mesh_sector
from .layering import check_width, layer_edges
from .lines import ContactLine

# The load is integrated at about this many points of each line.
_LOAD_POINTS = 600
# The iteration's tolerance, as a share of that of the stress.
_ITERATION_SHARE = 0.3
# The first mesh's section is fine enough for a plane solution within this share of the tolerance.
_SECTION_SHARE = 0.9
# In modules: about how far the peak lies below the form circle.
_INTO_FILLET = 0.4


@dataclass(frozen=True)
class ScaledSector(Sector):
    """The layers are refined along with the section."""

    scale: float


def _scaled_sector(layout: Layout, scale: float) -> Sector:
    return ScaledSector(**vars(mesh_sector(layout, scale)), scale=scale)


def _scale_of(sector: Sector) -> float:
    assert isinstance(sector, ScaledSector)
    return sector.scale


SOLID = FAST._replace(mesh=_scaled_sector, rate=4.0, most_triangles=6000)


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
        forces = _resultants(design.tooth, lines)
        plane = replace(plane, forces=forces, width=design.member.helix_width, method=SOLID)
        return cls(**vars(plane), lines=tuple(lines), tolerance=design.fe.tolerance)

    def refine(self, layout: Layout) -> list[Solved]:
        """On successive meshes of this layout, with a vertex at the lowest point of each line."""
        tooth = layout.tooth
        loads = (
            LoadPoint(
                layout.wrapped(line.tooth), line.flank, tooth.flank_parameter(line.flank, lowest)
            )
            for line in self.lines
            for lowest in [radius_at(tooth.gear, line.flank, line.rolls.min())]
        )
        layout = replace(layout, loads=tuple(loads))
        # A plane solution shows at a twentieth of the cost whether the section is too coarse.
        plane = Loading(self.material, self.width, self.forces, self.spaces)
        trials = refined(layout, _SECTION_SHARE * self.tolerance, plane.solve, SOLID)
        first, last = (_scale_of(trial.sector) for trial in (trials[0], trials[-1]))
        loading = replace(self, layer_factor=first / last)
        return refined(layout, self.tolerance, loading.solve, SOLID, start=last)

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
        maps, error, von_mises = [], 0.0, 0.0
        for segments, sign in zip(map(sector.space, self.spaces), (1, -1), strict=True):
            both = [s.surface_stress(segments, ALONG_SEGMENT, ALONG_SEGMENT) for s in solutions]
            higher, lower = (
                each.highest if sign > 0 else -each.lowest for each in (both[0], both[-1])
            )
            points = sector.region.along(segments, ALONG_SEGMENT)[0].ravel()
            maps.append(RootMap(points, z, sign * higher))
            error = max(error, _map_error(higher, lower)) if sign in self.judged else error
            von_mises = max(von_mises, float(both[0].von_mises.max()))
        rows = maps[0].row_of_peak(1), maps[1].row_of_peak(-1)
        sides = [
            Surface(each.points, each.stress[row]) for each, row in zip(maps, rows, strict=True)
        ]
        through = SectionThrough(solutions[0], float(z[rows[0]]))
        return SolidSolved(
            sector, self, through, sides[0], sides[1], error, maps[0], maps[1], von_mises
        )

    def _edges(self, sector: Sector) -> Floats:
        scale = self.layer_factor * _scale_of(sector)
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


def _resultants(tooth: Tooth, lines: Sequence[ContactLine]) -> dict[complex, complex]:
    """Each line's load as one force in the section, at its mean height."""
    forces = {}
    for line in lines:
        roll = float(np.average(line.rolls.mean(axis=1), weights=line.forces))
        t = tooth.flank_parameter(line.flank, radius_at(tooth.gear, line.flank, roll))
        trace = tooth.pieces(Role.FLANK.on(line.flank))[0].at(t)
        turn = np.exp(1j * line.tooth * tooth.gear.pitch_angle)
        forces[complex(turn * trace.point[0])] = complex(
            -turn * trace.normal[0] * line.forces.sum()
        )
    return forces


def _map_error(higher: Floats, lower: Floats) -> float:
    """Along the outline and across the face, through the peak of (z, point)."""
    row, column = np.unravel_index(higher.argmax(), higher.shape)
    return max(
        peak_error(higher[row], lower[row]),
        peak_error(higher[:, column], lower[:, column]),
        peak_error(higher.max(axis=1), lower.max(axis=1)),
    )


@dataclass(frozen=True)
class SolidSolved(Solved):
    """What it has of a plane solution is of the sections through the two peaks."""

    loading: SolidLoading
    solution: SectionThrough
    #: The greatest principal stress beside the loaded flank, and the least on the other side.
    loaded_map: RootMap
    other_map: RootMap
    largest_von_mises: float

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
