"""One trial of a cutter tip: from a vector of radii to a gear and the stress along its root."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...analysis.root_stress import Analysis, analysis_of, plane_analysis
from ...arrays import Floats
from ...gears.cutter_tips import CURVE_KEYS
from ...gears.design import Design
from ...gears.gear import FLANKS, OTHER, Flank
from ...gears.member import Member
from ...stress.model_choice import dimensions_in
from ...stress.plane.solved import Surface

CONFIRMING_TOLERANCE = 0.001
#: Where along a curve's turn the radii are free.
POSITIONS = (0.0, 0.15, 0.3, 0.45, 0.65, 0.85, 1.0)
_STATIONS = np.linspace(0, 1, 121)


class WorstStresses(NamedTuple):
    """In MPa, both positive, and the worst over the ways that the gear is loaded."""

    tension: float
    compression: float


@dataclass(frozen=True)
class TipTrials:
    given: Design
    reversing: bool

    @cached_property
    def mirrored(self) -> bool:
        """Whether one curve serves both flanks, because both do the same work."""
        gear = self.given.tooth.gear
        return self.reversing and gear.drive_angle == gear.coast_angle

    @property
    def flanks(self) -> tuple[Flank, ...]:
        """Those with a curve of their own, in the order of the radii."""
        return FLANKS[:1] if self.mirrored else FLANKS

    def changes(self, radii: Floats) -> dict[str, Any]:
        """The keys that give a case this tip."""
        changes: dict[str, Any] = dict.fromkeys(("cutter.coast_tip_radius", CURVE_KEYS["coast"]))
        for flank, own in zip(self.flanks, radii.reshape(-1, len(POSITIONS)), strict=True):
            changes[CURVE_KEYS[flank]] = np.column_stack([POSITIONS, own.round(4)]).tolist()
        return changes

    def design(self, radii: Floats) -> Design:
        """Raises `DesignError` if the tip does not fit. The mate is not cut again."""
        case = self.given.case.replace(self.changes(radii))
        return replace(self.given, case=case).with_member(Member.gear_in(case))

    def analyses(self, design: Design, tolerance: float) -> list[Analysis]:
        """In the case's own model: one for each way of loading that gives other stresses."""
        solid = dimensions_in(design) == 3
        return [analysis_of(view, verify=solid) for view in self._views(design, tolerance)]

    def finer(self, design: Design, analyses: list[Analysis]) -> list[Analysis]:
        """These analyses on a finer mesh. A solid keeps its load, as a cycle takes long."""
        checks = [each.check for each in analyses if each.check]
        return checks or self.analyses(design, CONFIRMING_TOLERANCE)

    def plane_analyses(self, design: Design, tolerance: float) -> list[Analysis]:
        """The same of the transverse section, which is what is searched."""
        return [plane_analysis(view) for view in self._views(design, tolerance)]

    def _views(self, design: Design, tolerance: float) -> list[Design]:
        views = [replace(design, fe=design.fe.model_copy(update={"tolerance": tolerance}))]
        if self.reversing and not (self.mirrored and design.tooth.symmetric):
            reverse = design.load.model_copy(update={"flank": OTHER[design.load.flank]})
            views.append(replace(views[0], load=reverse))
        return views


def peaks_of(analyses: list[Analysis]) -> WorstStresses:
    return WorstStresses(
        max(analysis.solved.tension for analysis in analyses),
        max(-analysis.solved.compression for analysis in analyses),
    )


def stresses_along(analyses: list[Analysis]) -> tuple[Floats, Floats]:
    """Tension and compression, at stations that correspond from one shape to the next."""
    module = analyses[0].design.tooth.gear.module
    return (
        np.concatenate([_at_stations(each.solved.loaded_side, module) for each in analyses]),
        np.concatenate([-_at_stations(each.solved.other_side, module) for each in analyses]),
    )


def _at_stations(surface: Surface, module: float) -> Floats:
    """Spaced by length and by turning, so that a peak keeps its station when its bend moves."""
    distinct = np.append(np.abs(np.diff(surface.points)) > 1e-9 * module, True)
    steps = np.diff(surface.points[distinct])
    turns = np.abs(np.angle(steps[1:] / steps[:-1]))
    along = np.concatenate([[0], np.cumsum(np.abs(steps) / module + np.append(turns, 0))])
    return np.asarray(np.interp(_STATIONS * along[-1], along, surface.stress[distinct]))
