"""The blocking contour: the profile shifts with which a pair can be made and run."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ...arrays import Columns, Floats
from ...case import Case
from ...errors import DesignError, DesignWarning
from ...gears.checks import geometric_warnings
from ...gears.design import Design, Mating, design_of
from ...gears.fitting import shift_sum_without_play
from ...gears.member import Member
from ...gears.pair import Pair, check_sizes
from ...gears.tooth import nominal_limits
from ...records import Record, as_frame
from .cases import check_movable, mate_of, movable
from .grid import COLUMNS, ShiftedPair, ShiftGrid
from .ranges import Range, axes_of
from .teeth import ShiftedGear

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True)
class BlockingContour(Record):
    """Shifts and addenda are in modules, lengths in mm and stresses in MPa."""

    #: The case's own point, at the centre distance where it has no play.
    gear_profile_shift: float
    mate_profile_shift: float
    tight_center_distance: float | None
    feasible: bool
    limits: str
    #: The line that is marked.
    center_distance: float | None
    shift_sum: float
    step: float
    points: int
    feasible_points: int
    shorten_tips: bool
    recommended_gear_profile_shift: float | None = None
    recommended_mate_profile_shift: float | None = None
    recommended_gear_addendum: float | None = None
    recommended_mate_addendum: float | None = None
    recommended_center_distance: float | None = None
    recommended_contact_ratio: float | None = None
    recommended_tip_clearance: float | None = None
    recommended_gear_root_stress: float | None = None
    recommended_mate_root_stress: float | None = None
    recommended_gear_safety_factor: float | None = None
    recommended_mate_safety_factor: float | None = None
    recommended_limits: str | None = None
    #: Given if the table's stresses are scaled from a cheaper model than the case's own.
    stress_note: str | None = None
    warnings: tuple[DesignWarning, ...]
    _columns: Columns = field(repr=False, compare=False)
    files: tuple[Path, ...] = field(default=(), compare=False)

    @property
    def table(self) -> "pd.DataFrame":
        """What shifts.csv holds: a row for each pair of shifts."""
        return as_frame(self._columns)


@dataclass(frozen=True)
class ShiftSurvey:
    """A result with all that lies behind it."""

    #: As `movable` gives it.
    case: Case
    pair: ShiftedPair
    grid: ShiftGrid
    #: Whether the case or the caller fixes the centre distance.
    distance_given: bool
    result: BlockingContour
    #: Both gears' root stress over the whole grid, interpolated.
    stresses: Floats | None = None
    #: Both gears' allowable stress, if the recommendation goes by safety factors.
    allowables: tuple[float, float] | None = None

    @property
    def columns(self) -> Columns:
        return self.result._columns


def survey_of(
    given: Case,
    shorten_tips: bool,
    center_distance: float | str | None,
    gear_range: Range | None,
    mate_range: Range | None,
    step: float | None,
) -> ShiftSurvey:
    check_movable(given)
    collisions = _own_collisions(given)
    if center_distance is not None:
        given = given.replace({"mate.center_distance": center_distance})
    moving = movable(given)
    pair, distance = _pair_of(moving, shorten_tips), mate_of(given).center_distance
    shift_sum = _shift_sum(pair, distance)
    *axes, step = axes_of(pair, gear_range, mate_range, step)
    grid = pair.grid(*axes)
    if grid.codes["invalid"].all():
        # Its error says why.
        design_of(given)
    result = _result(pair, grid, shift_sum, step)
    unreached = () if distance is None else _distance_warnings(pair, grid, distance)
    warnings = *collisions, *result.warnings, *unreached, *_second_mesh_warnings(given)
    result = replace(result, warnings=warnings)
    return ShiftSurvey(moving, pair, grid, distance is not None, result)


def _own_collisions(case: Case) -> list[DesignWarning]:
    """At the case's own centre distance, which its point on the chart does not show."""
    if mate_of(case).center_distance is None:
        return []
    try:
        found = [w for w in geometric_warnings(design_of(case)) if w.code == "interference"]
    except DesignError:  # Other shifts may still work.
        return []
    opening = "The case's own shifts do not suit its mate.center_distance. "
    return [replace(warning, message=opening + warning.message) for warning in found]


def _second_mesh_warnings(case: Case) -> Iterator[DesignWarning]:
    if case.second_mate:
        yield DesignWarning(
            "second_mesh",
            "The limits and any recommended shifts are of the mesh with [mate] only. The gear's "
            "shift changes its mesh with [second_mate] too: check that with `trochoid geometry`.",
        )


def _pair_of(case: Case, shorten_tips: bool) -> ShiftedPair:
    members = Member.gear_in(case), Member.mate_in(case, mate_of(case))
    gears = ShiftedGear.of(members[0]), ShiftedGear.of(members[1])
    check_sizes(gears[0].gear, gears[1].gear)
    # It follows from the widths alone, so the pair need not mesh at the case's own shifts.
    own, mates = (nominal_limits(member.gear) for member in members)
    mating = Mating(members[1], Pair(own, mates, math.nan))
    overlap = Design(case, members[0], (mating,), case.load, case.fe).overlap_ratio
    return ShiftedPair(*gears, case.load.flank, shorten_tips, overlap or 0.0)


def _shift_sum(pair: ShiftedPair, distance: float | None) -> float:
    """The sum with which the gears mesh at this distance, with no play but their thinning."""
    gear, mate = (replace(body.gear, thinning=0.0) for body in (pair.gear, pair.mate))
    if distance is None:
        return gear.shift + mate.shift
    mesh = Pair.of(nominal_limits(gear), nominal_limits(mate), distance)
    return shift_sum_without_play(mesh)


def _result(pair: ShiftedPair, grid: ShiftGrid, shift_sum: float, step: float) -> BlockingContour:
    own = pair.point(pair.gear.gear.shift, pair.mate.gear.shift)
    both = np.meshgrid(grid.gear_shifts, grid.mate_shifts, indexing="ij")
    distance = pair.center_distance(shift_sum)
    tight = pair.center_distance(pair.gear.gear.shift + pair.mate.gear.shift)
    return BlockingContour(
        gear_profile_shift=pair.gear.gear.shift,
        mate_profile_shift=pair.mate.gear.shift,
        tight_center_distance=None if math.isnan(tight) else tight,
        feasible=own.feasible.item(),
        limits=own.limits()[0],
        center_distance=None if math.isnan(distance) else distance,
        shift_sum=shift_sum,
        step=step,
        points=grid.feasible.size,
        feasible_points=int(grid.feasible.sum()),
        shorten_tips=pair.shorten_tips,
        warnings=tuple(_warnings(pair, grid)),
        _columns={
            "gear.profile_shift": both[0].ravel(),
            "mate.profile_shift": both[1].ravel(),
            "feasible": grid.feasible.ravel(),
            "limits": np.array(grid.limits(), object),
            **{name: grid.values[name].ravel() for name in COLUMNS},
        },
    )


def _warnings(pair: ShiftedPair, grid: ShiftGrid) -> Iterator[DesignWarning]:
    if pair.mate.cutter is None:
        yield DesignWarning(
            "mate_not_cut",
            "The ring has no cutter, so its fillet is not checked. Give mate.cutter.teeth.",
        )
    if not grid.feasible.any():
        yield DesignWarning(
            "no_feasible_shifts",
            "No point of the grid is feasible. Try a finer step, another range, shortened tips, "
            "or other addenda or tooth counts.",
        )


def _distance_warnings(
    pair: ShiftedPair, grid: ShiftGrid, wanted: float
) -> Iterator[DesignWarning]:
    sums = np.add.outer(grid.gear_shifts, grid.mate_shifts)[grid.feasible]
    step = grid.gear_shifts[1] - grid.gear_shifts[0]
    if len(sums) and not sums.min() - step < _shift_sum(pair, wanted) < sums.max() + step:
        low, high = sorted(pair.center_distance(end) for end in (sums.min(), sums.max()))
        yield DesignWarning(
            "center_distance_not_feasible",
            f"No feasible point has the centre distance of {wanted:.6g} mm. Those of the grid lie "
            f"between {low:.5g} and {high:.5g} mm. Change the ranges, the module or the teeth.",
        )
