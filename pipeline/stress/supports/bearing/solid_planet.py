"""A gear on its bearing, as a solid.

The whole gear on thick layers gives the rollers' forces at every position, and ranks the roots.
Each root that may be the worst is then solved on three teeth with thin layers, whose cut faces
move as the whole gear's do.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from trochoid.fem.solid import Layers, Section, SolidBody, SolidSolution
from trochoid.fem.solid.cells import without_rigid_motion
from trochoid.fem.solid.section import unknowns_of

from ....arrays import Floats, Points, lengths_along
from ....errors import DesignError
from ...plane.solved import Solved, material_of
from ...refinement import ALONG_SEGMENT
from ...section.layout import centred_teeth
from ...section.sector import Sector, mesh_sector
from ...solid.lines import ContactLine, line_of
from ...solid.solved import ScaledSector, SolidLoading, SolidSolved, converging
from .pitch import cut_faces
from .planet import GearOnBearing, LoadingOnRollers
from .seating import Position, Seat
from .solid_pitch import SolidGear, cut_points, line_forces
from .survey import BearingSurvey, Sample, Turn, turn_of

_TEETH = 3
# A root whose rough stress is within this share of the highest may be the worst.
_RIVAL = 0.08
# Of the stress's tolerance. The moved cut faces put far more energy into the start than the loads.
_ITERATION_SHARE = 0.02
# The whole gear's mesh has the usual scale, and this one beside a mesh of the three teeth that is
# finer than the second figure. Its cost grows fast, and it seldom sets the error.
_FINE_WHOLE, _BESIDE = 0.65, 0.45


class Root(NamedTuple):
    """A tooth at a position, and the space whose tension (1) or compression (−1) counts."""

    position: Position
    tooth: int
    space: int
    sign: int


@dataclass
class _Models:
    """Each is made once, and serves every root and position."""

    gear: GearOnBearing
    lines: tuple[ContactLine, ...]
    _wholes: dict[tuple[float, int], SolidGear] = field(default_factory=dict)
    _bodies: dict[int, SolidBody] = field(default_factory=dict)

    def whole(self, sector: Sector, order: int) -> SolidGear:
        """The one that goes with this mesh of the three teeth."""
        fine = isinstance(sector, ScaledSector) and sector.scale < _BESIDE
        if (key := (_FINE_WHOLE if fine else 1.0, order)) not in self._wholes:
            pitch = mesh_sector(self.gear.pitch, key[0])
            self._wholes[key] = SolidGear.of(self.gear, self.lines, pitch, order)
        return self._wholes[key]

    def body(self, sector: Sector, order: int, edges: Floats) -> SolidBody:
        if order not in self._bodies or self._bodies[order].section.region is not sector.region:
            design = self.gear.design
            section = Section(sector.region, material_of(design), design.member.gear.twist, order)
            self._bodies[order] = SolidBody(section, Layers(edges, order), sector.held)
        return self._bodies[order]


@dataclass(frozen=True, kw_only=True)
class _ThreeTeeth(SolidLoading):
    """Round one tooth of the gear. `lines` are those of both meshes, as if on tooth 0."""

    models: _Models
    position: Position
    tooth: int

    def solid(self, sector: Sector, order: int) -> SolidSolution:
        whole = self.models.whole(sector, order)
        body = self.models.body(sector, order, self._edges(sector))
        seat, section, layers = whole.race.seat(self.position), body.section, body.layers
        forces = whole.roller_forces(seat, section, layers, sector, self.tooth)
        for line in self._within(sector):
            forces += line_forces(section, layers, sector, line)
        start = self._moved_cuts(whole, seat, body, sector)
        forces = forces @ body.modes - body.reaction(start @ layers.mass @ body.modes)
        forces[body.held] = 0
        with converging():
            rest = body.solve(forces, _ITERATION_SHARE * self.tolerance)
        return replace(rest, displacement=start + rest.displacement)

    def _within(self, sector: Sector) -> Iterator[ContactLine]:
        teeth = sector.layout.tooth.gear.teeth
        for line, loaded in zip(self.lines, (0, self.position.second_tooth), strict=True):
            for number in sector.layout.teeth:
                if (self.tooth + number - loaded) % teeth == 0:
                    yield replace(line, tooth=number)

    def _moved_cuts(self, whole: SolidGear, seat: Seat, body: SolidBody, sector: Sector) -> Floats:
        """(unknown, node of the layers): nothing but on the cut faces."""
        gear, teeth, order = sector.layout.tooth.gear, sector.layout.teeth, body.order
        points = cut_points(sector, order)
        z = np.append(body.layers.places(np.arange(order) / order), body.layers.edges[-1])
        numbers = np.array([teeth[0], teeth[-1] + 1])
        moved = whole.cuts(seat, np.abs(points[0]), z)[(self.tooth + numbers) % gear.teeth]
        turned = (moved[:, :, 0] + 1j * moved[:, :, 1]) * np.exp(
            1j * gear.pitch_angle * numbers[:, None, None]
        )
        moved[:, :, 0], moved[:, :, 1] = turned.real, turned.imag
        moved = without_rigid_motion(np.concatenate(moved), points.ravel(), z, gear.twist)
        start = np.zeros((body.section.size, len(z)))
        start[unknowns_of(cut_faces(sector, order).ravel())] = moved.reshape(-1, len(z))
        return start


@dataclass(frozen=True, kw_only=True)
class _AtTheWorst(_ThreeTeeth, LoadingOnRollers):
    pass


@dataclass(frozen=True, kw_only=True)
class _Turning(SolidLoading):
    """Solves every root that matters on one mesh, and gives the one under the first mesh."""

    models: _Models

    def solve(self, sector: Sector) -> SolidSolved:
        whole, side = self.models.whole(sector, self.method.orders[0]), self.spaces[0]
        opposite = self.models.gear.meshes.opposite_teeth
        turn = turn_of(whole.race, opposite, partial(_sample, whole, side))
        first = _ThreeTeeth(**vars(self), position=turn.worst.seat.position, tooth=0)
        solved = [first.solve(sector)]
        for position, tooth, space, sign in _rivals(whole, turn, side):
            other = replace(first, position=position, tooth=tooth, spaces=(space, space))
            solved.append(replace(other, judged=(sign,)).solve(sector))
        error, (points, envelope) = max(each.error for each in solved), _envelope(solved)
        worst = turn.worst._replace(tension=solved[0].tension, compression=solved[0].compression)
        survey = BearingSurvey(whole.race, turn, worst, points, envelope, error)
        return replace(solved[0], loading=_AtTheWorst(**vars(first), survey=survey), error=error)


def solve_solid(gear: GearOnBearing) -> tuple[list[Solved], BearingSurvey]:
    """The tooth under the first mesh at its worst, on successive meshes."""
    _check(gear)
    design, meshes = gear.design, gear.meshes
    lines = tuple(map(line_of, meshes.views, meshes.loads))
    loading = replace(SolidLoading.along(design, meshes.loads[0], lines[:1]), lines=lines)
    layout = replace(gear.pitch, teeth=centred_teeth(_TEETH, design.member.gear.teeth))
    steps = _Turning(**vars(loading), models=_Models(gear, lines)).refine(layout)
    last = steps[-1].loading
    assert isinstance(last, LoadingOnRollers)
    return steps, last.survey


def _check(gear: GearOnBearing) -> None:
    member = gear.design.member
    support = member.gear.key("rim.support")
    if member.double:
        raise DesignError(
            f'{support} = "bearing" has no model of a double helical gear, whose halves hold each '
            'other upright. Use "fixed".'
        )
    if member.gear.teeth <= _TEETH:
        raise DesignError(f'As a solid, {support} = "bearing" needs more than {_TEETH} teeth.')


def _sample(whole: SolidGear, side: int, seat: Seat) -> Sample:
    stress = whole.stress(seat)
    loaded, other = np.split(stress[0], [whole.points_after])[:: -1 if side else 1]
    return Sample(seat, loaded.max(), other.min(), stress.max(axis=0), stress.min(axis=0))


def _rivals(whole: SolidGear, turn: Turn, side: int) -> list[Root]:
    """Under each mesh and away from both; and those that set the range of stress at a peak."""
    positions = [sample.seat.position for sample in turn.samples]
    highest, lowest = turn.envelope
    ranged = [int(highest.argmax()), int((highest - lowest).argmax())]
    roots, loaded = [], np.zeros((len(positions), whole.race.strips.teeth), int)
    loaded[:, 0], loaded[np.arange(len(positions)), [each[1] for each in positions]] = 1, 2
    for sign in 1, -1:
        signed = (sign * whole.stress(sample.seat) for sample in turn.samples)
        kept = np.array([(each.max(1), each.argmax(1), *each[:, ranged].T) for each in signed])
        peaks, points, *at_ranged = kept.swapaxes(0, 1)
        choices = [(np.where(loaded == group, peaks, -np.inf), points) for group in range(3)]
        choices = [each for each in choices if each[0].max() >= (1 - _RIVAL) * peaks.max()]
        choices += zip(
            at_ranged, np.full((*peaks.shape, 2), ranged).transpose(2, 0, 1), strict=True
        )
        for values, where in choices:
            number, tooth = np.unravel_index(values.argmax(), values.shape)
            space = -int(where[number, tooth] >= whole.points_after)
            roots.append(Root(positions[number], int(tooth), space, sign))
    solved = Root(turn.worst.seat.position, 0, side, 1)
    return [root for root in dict.fromkeys(roots) if root != solved]


def _envelope(solved: list[SolidSolved]) -> tuple[Points, tuple[Floats, Floats]]:
    """(z, point), over both spaces of every solution, at points that are as dense as either's."""
    sector = solved[0].sector
    spaces = sector.space(0), sector.space(-1)
    outlines = [sector.region.along(segments, ALONG_SEGMENT)[0].ravel() for segments in spaces]
    runs = [run / run[-1] for run in map(lengths_along, outlines)]
    shares = np.union1d(*runs)
    highest, lowest = [], []
    for segments, run in zip(spaces, runs, strict=True):
        maps = [s.solid.surface_stress(segments, ALONG_SEGMENT, ALONG_SEGMENT) for s in solved]
        highest += [[np.interp(shares, run, row) for row in np.max([m.highest for m in maps], 0)]]
        lowest += [[np.interp(shares, run, row) for row in np.min([m.lowest for m in maps], 0)]]
    points = np.interp(shares, runs[0], outlines[0])
    return points, (np.max(highest, axis=0), np.min(lowest, axis=0))
