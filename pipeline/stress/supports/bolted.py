"""A whole gear on its bolts, with the planets at their worst position.

A survey moves the planets round tooth by tooth, with the bolts at a few places behind the teeth.
The worst position lies between its samples, and is solved on meshes that are fine only there.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ...arrays import Floats
from ...gears.design import Design
from ...gears.load import Load
from ...records import Progress, no_progress, stage
from ..methods import FAST
from ..plane.solved import Loading, Solved
from ..refinement import ALONG_SEGMENT, refined
from ..section.layout import Layout, LoadPoint, centred_teeth
from ..section.sector import Sector
from ..solid.lines import line_of
from ..solid.solved import SolidLoading
from .bolt_survey import Place, Resolved, Root, Survey
from .bolts import Bolts, planet_teeth

# A solid's stress is less than this many times the plane one.
_SOLID_MARGIN = 1.3
# Load cases solved at once, which bounds the memory.
_BATCH = 32
# The survey mainly ranks positions, and its error is nearly the same at each.
_SURVEY_TOLERANCE = 0.005
# Its step along the back follows the rim's thickness, within these fractions of a pitch.
_STEP_IN_RIMS, _STEP_IN_PITCHES = 0.3, (1 / 12, 1 / 5)


@dataclass(frozen=True)
class _Roots:
    roots: list[Root]
    #: For `refined`, which then stops at the first mesh that can be made.
    error: float = 0.0


@dataclass(frozen=True)
class BoltedGear:
    design: Design
    load: Load
    bolts: Bolts
    planets: list[int]

    @classmethod
    def of(cls, design: Design, load: Load) -> "BoltedGear":
        gear = design.tooth.gear
        bolts = Bolts.of(gear, design.member.rim, design.member.back_radius)
        return cls(design, load, bolts, planet_teeth(gear, design.load.planets))

    def survey(self, progress: Progress = no_progress) -> Survey:
        """One factorisation serves every tooth, so only the steps within a pitch need their own."""
        gear, bolts = self.design.tooth.gear, self.bolts
        in_pitches = _STEP_IN_RIMS * self.design.member.rim_thickness / gear.pitch
        step = gear.pitch_angle * float(np.clip(in_pitches, *_STEP_IN_PITCHES))
        between_teeth = bolts.spacing / bolts.period
        count = math.ceil(between_teeth / step - 1e-9)
        roots: list[Root] = []
        for index in range(count):
            angle = between_teeth * index / count
            within = stage(progress, 100 * index // count, 100 * (index + 1) // count)
            layout = self._layout(angle, range(bolts.period + 1), range(gear.teeth))
            steps = refined(layout, _SURVEY_TOLERANCE, partial(self._roots, angle, within))
            roots += steps[-1].roots
        return Survey(sorted(roots, key=lambda root: root.place.bolt_angle), bolts.spacing)

    def solve(self, place: Place) -> list[Solved]:
        """On successive meshes, with the tooth of this place as tooth 0."""
        loading = Loading.of(self.design, self.load, place.planets)
        layout = self._layout(place.bolt_angle, range(1), place.planets)
        return refined(layout, self.design.fe.tolerance, loading.solve, loading.method)

    def solve_solid(self, survey: Survey) -> tuple[list[Solved], Survey]:
        """At the worst place that the plane survey found, and at those of its two extremes."""
        steps = self._solid(survey.worst, (1, -1))
        return steps, self.solid_extremes(survey, steps[-1].tension)

    def solid_extremes(self, survey: Survey, tension: float) -> Survey:
        """`tension` is the loaded root's. An unloaded one is solved if it may have more."""
        least = self._solid(min(root.lowest for root in survey.roots), (-1,))[-1]
        most, error = tension, least.error
        unloaded = max(root.unloaded for root in survey.roots)
        if _SOLID_MARGIN * unloaded.tension > tension:
            other = self._solid(unloaded, (1,))[-1]
            most, error = max(most, other.tension), max(error, other.error)
        return Resolved(survey.roots, survey.span, tension, (most, least.compression), error)

    def _solid(self, place: Place, judged: tuple[int, ...]) -> list[Solved]:
        line = line_of(self.design, self.load)
        lines = [replace(line, tooth=tooth) for tooth in place.planets]
        loading = replace(SolidLoading.along(self.design, self.load, lines), judged=judged)
        return loading.refine(self._layout(place.bolt_angle, range(1), place.planets))

    @property
    def _behind(self) -> int:
        """A tooth's number less that of the space beside its loaded flank."""
        return int(self.load.flank == "coast")

    def _layout(self, bolt_angle: float, studied: range, loaded: range | tuple[int, ...]) -> Layout:
        design, teeth = self.design, self.design.tooth.gear.teeth
        layout = Layout(
            design.tooth,
            design.member.back_radius,
            centred_teeth(teeth, teeth),
            frozenset(studied),
            free_back=True,
            held_arcs=self.bolts.arcs(bolt_angle),
        )
        loads = (LoadPoint(layout.wrapped(tooth), self.load.flank, self.load.t) for tooth in loaded)
        return replace(layout, loads=tuple(loads))

    def _roots(self, bolt_angle: float, progress: Progress, sector: Sector) -> _Roots:
        gear, roots = self.design.tooth.gear, []
        # After this many teeth, the planets load the same ones again.
        firsts = range(gear.teeth // math.gcd(gear.teeth, len(self.planets)))
        highest, lowest = np.concatenate(list(self._extremes(sector, firsts, progress)), axis=1)

        def place(tooth: int, first: int, stresses: Floats) -> Place:
            angle = math.remainder(bolt_angle - tooth * gear.pitch_angle, self.bolts.spacing)
            planets = tuple(first + planet - tooth for planet in self.planets)
            return Place(float(stresses[first]), angle, planets)

        for space in range(self.bolts.period):
            tooth, other = space + self._behind, space + 1 - self._behind
            loading = [first for first in firsts if (tooth - first) % gear.teeth in self.planets]
            high, low = highest[:, space], lowest[:, space]
            idle = np.where(np.isin(firsts, loading), 0.0, high)
            roots.append(
                Root(
                    place(tooth, loading[high[loading].argmax()], high),
                    place(tooth, int(high.argmax()), high),
                    place(other, int(low.argmin()), low),
                    place(tooth, int(idle.argmax()), idle),
                )
            )
        return _Roots(roots)

    def _extremes(self, sector: Sector, firsts: range, progress: Progress) -> Iterator[Floats]:
        """In batches of (highest or lowest, first planet's tooth, space)."""
        body = replace(Loading.of(self.design, self.load), method=FAST).body(sector, FAST.orders[1])
        spaces = [sector.space(number) for number in range(self.bolts.period)]
        starts = np.cumsum([0, *map(len, spaces[:-1])])
        for start in range(0, len(firsts), _BATCH):
            loadings = (
                Loading.of(self.design, self.load, [first + planet for planet in self.planets])
                for first in firsts[start : start + _BATCH]
            )
            forces = np.array([body.nodal_forces(each.vertex_forces(sector)) for each in loadings])
            stress = body.solve(forces).edge_stress(np.concatenate(spaces), ALONG_SEGMENT)
            highest = np.maximum.reduceat(stress.max(axis=2), starts, axis=1)
            progress(min(start + _BATCH, len(firsts)), len(firsts))
            yield np.array([highest, np.minimum.reduceat(stress.min(axis=2), starts, axis=1)])
