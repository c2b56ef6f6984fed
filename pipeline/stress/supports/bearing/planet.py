"""A gear on its bearing, in the plane.

A survey on one pitch finds the rollers' forces and every root's stress at all positions. The
worst position is then solved as a whole gear under those forces, like any other model.
"""

import cmath
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....arrays import Indices, Points
from ....gears.design import Design
from ....gears.load import Load
from ...methods import FAST, AnyBody
from ...plane.solved import Loading, Solved, Surface
from ...refinement import ALONG_SEGMENT, peak_error, refined
from ...section.layout import Layout, LoadPoint, centred_teeth, spaces_beside
from ...section.sector import Sector
from .meshes import TwoMeshes
from .pitch import PlaneGear, space_points, strip_loads
from .rollers import Rollers, Strips
from .seating import Seat
from .survey import BearingSurvey, Sample, turn_of

# Of an involute's length: how far from the tip a vertex is put on the tooth that is held.
_NEAR_TIP = 0.15
# Of the tolerance; the rest is for the whole gear.
_SURVEY_SHARE = 0.5


@dataclass(frozen=True, kw_only=True)
class LoadingOnRollers(Loading):
    """At the worst position of a survey."""

    survey: BearingSurvey


@dataclass(frozen=True, kw_only=True)
class _WholeGear(LoadingOnRollers):
    """The forces balance, so the tip of an idle tooth can be held without carrying any."""

    idle_tooth: int

    def body(self, sector: Sector, order: int) -> AnyBody:
        held = self._idle_tip(sector)
        return self.method.body(sector.region, self.material, self.width, held, order)

    def nodal_forces(self, sector: Sector, body: AnyBody) -> Points:
        on_strips = self.survey.worst.seat.loads[:, :-2].ravel()
        pressed = np.flatnonzero(on_strips)
        rollers = strip_loads(sector, body.order, self.survey.race.strips, pressed)
        return np.asarray(super().nodal_forces(sector, body) + rollers.T @ on_strips[pressed])

    def solve(self, sector: Sector) -> Solved:
        """The error is at most the survey's, plus the distance from the survey's two peaks."""
        if self.method is not FAST:
            return super().solve(sector)
        solution, sides = self.solution(sector, FAST.orders[0]), []
        for segments in map(sector.space, self.spaces):
            points = sector.region.along(segments, ALONG_SEGMENT)[0].ravel()
            sides.append(Surface(points, solution.edge_stress(segments, ALONG_SEGMENT).ravel()))
        worst, peaks = self.survey.worst, (sides[0].stress.max(), sides[1].stress.min())
        apart = np.abs(np.divide(peaks, (worst.tension, worst.compression)) - 1).max()
        return Solved(sector, self, solution, sides[0], sides[1], self.survey.error + float(apart))

    def _idle_tip(self, sector: Sector) -> Indices:
        turn = cmath.exp(-1j * self.idle_tooth * sector.layout.tooth.gear.pitch_angle)
        return np.array([(sector.mesh.segments * turn).real.min(axis=1).argmax()])


@dataclass(frozen=True)
class GearOnBearing:
    design: Design
    meshes: TwoMeshes
    rollers: Rollers
    strips: Strips

    @classmethod
    def of(cls, design: Design, load: Load) -> "GearOnBearing":
        rollers = Rollers.of(design.member)
        return cls(design, TwoMeshes.of(design, load), rollers, Strips.of(design.member, rollers))

    @property
    def pitch(self) -> Layout:
        """One tooth, with the load points of both meshes."""
        loads = tuple(LoadPoint(0, load.flank, load.t) for load in self.meshes.loads)
        return replace(self._layout(range(1), loads), repeating=True)

    def survey(self) -> BearingSurvey:
        return refined(self.pitch, _SURVEY_SHARE * self.design.fe.tolerance, self._surveyed)[-1]

    def solve(self, survey: BearingSurvey) -> list[Solved]:
        """The worst position, on successive meshes."""
        seat, gear = survey.worst.seat, self.design.tooth.gear
        teeth, second = centred_teeth(gear.teeth, gear.teeth), seat.position.second_tooth
        # A quarter turn from the first mesh, or with three teeth the one that is left.
        idle = max(gear.teeth // 4, 1) * (-1 if second == 1 else 1)
        own, other = map(Loading.of, self.meshes.views, self.meshes.loads, ([0], [second]))
        loading = _WholeGear(
            **vars(replace(own, forces=own.forces | other.forces)), survey=survey, idle_tooth=idle
        )
        first, opposite = self.meshes.loads
        loads = (
            LoadPoint(0, first.flank, first.t),
            LoadPoint(
                second if second in teeth else second - gear.teeth, opposite.flank, opposite.t
            ),
            LoadPoint(idle, "drive", _NEAR_TIP),
        )
        tolerance = max(self.design.fe.tolerance, survey.error / _SURVEY_SHARE)
        return refined(self._layout(teeth, loads), tolerance, loading.solve, loading.method)

    def _layout(self, teeth: range, loads: tuple[LoadPoint, ...]) -> Layout:
        member = self.design.member
        return Layout(member.tooth, member.back_radius, teeth, loads=loads, free_back=True)

    def _surveyed(self, sector: Sector) -> BearingSurvey:
        quartic, cubic = (
            PlaneGear.of(sector, order, self.meshes, self.rollers, self.strips) for order in (4, 3)
        )
        beside = spaces_beside(self.design.load.flank)
        turn = turn_of(quartic.race, self.meshes.opposite_teeth, partial(_sample, quartic, beside))
        errors = []
        peaks = (
            (turn.worst, 1, beside[0]),
            (turn.worst, -1, beside[1]),
            (turn.most_tension, 1, None),
            (turn.most_compression, -1, None),
        )
        for sample, sign, number in peaks:
            fine = sign * quartic.stress(sample.seat)
            rough = sign * cubic.stress(cubic.race.seat(sample.seat.position))
            space = fine.max(axis=1).argmax() if number is None else number
            errors.append(peak_error(fine[space], rough[space]))
        envelope = turn.envelope[0][None], turn.envelope[1][None]
        points = space_points(sector)
        return BearingSurvey(quartic.race, turn, turn.worst, points, envelope, max(errors))


def _sample(gear: PlaneGear, beside: tuple[int, int], seat: Seat) -> Sample:
    stress = gear.stress(seat)
    tension, compression = float(stress[beside[0]].max()), float(stress[beside[1]].min())
    return Sample(seat, tension, compression, stress.max(axis=0), stress.min(axis=0))
