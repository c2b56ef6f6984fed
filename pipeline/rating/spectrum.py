"""Damage, life and safety under a load spectrum, by Miner's rule: ISO 6336-6:2019, clause 5."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from ..advice import last_that_holds
from ..arrays import Columns
from ..errors import DesignError, DesignWarning
from ..gears.design import Design
from ..gears.gear import OTHER
from .fatigue import Fatigue
from .mesh_rating import result_of
from .rated_pair import RatedGear, RatedPair, rated_pair
from .results import Rating
from .single_load import Duty, LoadRating, load_rating
from .spectrum_table import Bin, Spectrum
from .validity import capped_dynamics_warnings, cycle_warnings, resonance_warnings

#: In rpm: a gear that stands under load is rated at this speed, and for no cycles.
_STANDING = 1e-6
#: The safety factor is looked for between e to the minus and the plus of this.
_SEARCHED = 40.0
#: The endings of the factors that cannot be given for a spectrum.
_OF_ONE_LOAD = "load_cycles", "life_factor"


class RatedBin(NamedTuple):
    bin: Bin
    rating: LoadRating


def damages(loads: Sequence[Fatigue], factor: float = 1.0) -> list[float]:
    """5.1: the share of the life that each load uses up, with its stress times `factor`."""
    total = sum(load.cycles for load in loads)
    return [
        load.strength.damage(factor * load.stress, load.cycles, total)
        for load in loads
        if load.strength and load.stress
    ]


def safety(loads: Sequence[Fatigue]) -> float:
    """5.4: the factor on every stress that makes the damage 1, or reaches the static strength."""

    def lasts(logarithm: float) -> bool:
        return sum(damages(loads, math.exp(logarithm))) <= 1

    return math.exp(last_that_holds(lasts, -_SEARCHED, _SEARCHED))


def rated_loads(design: Design, spectrum: Spectrum) -> list[LoadRating]:
    """Each loaded row, with the load factors of its own torque and speed."""
    given = design.case.rating.given
    if fixed := [name for name, value in given if value and name.endswith(_OF_ONE_LOAD)]:
        raise DesignError(
            f"rating.given.{fixed[0]} is for a single load. Remove it: under a spectrum it follows "
            "from each row."
        )
    senses = {each.torque > 0 for each in spectrum.loaded}
    pairs = {forward: _pair(design, forward, reversing=len(senses) > 1) for forward in senses}
    return [_rating(pairs[each.torque > 0], each) for each in spectrum.loaded]


def _pair(design: Design, forward: bool, reversing: bool) -> RatedPair:
    if not forward:
        design = replace(
            design, load=design.load.model_copy(update={"flank": OTHER[design.load.flank]})
        )
    return rated_pair(design, reversing)


def _rating(pair: RatedPair, load: Bin) -> LoadRating:
    shocks = pair.assumed.take("rating.application_factor", pair.conditions.application_factor, 1.0)
    force = 2000 * abs(load.torque) / (pair.own.diameter * pair.design.load.planets)
    running = load.hours if load.speed else 0.0
    return load_rating(pair, Duty(force, load.speed or _STANDING, running, shocks))


def spectrum_result(spectrum: Spectrum, ratings: Sequence[LoadRating]) -> Rating:
    """The factors are those of the largest torque at which the gears turn."""
    bins = [RatedBin(*each) for each in zip(spectrum.loaded, ratings, strict=True)]
    shown = max((each for each in bins if each.bin.speed), key=lambda each: abs(each.bin.torque))
    hours = sum(each.hours for each in spectrum.bins)
    values: dict[str, Any] = {"hours": hours, "spectrum_row": shown.bin.row}
    columns = {name: [getattr(each.bin, name) for each in bins] for name in Bin._fields}
    sums = []
    for place in shown.rating.fatigue:
        loads = [each.rating.fatigue[place] for each in bins]
        if all(load.safety for load in loads):
            rated = shown.rating.pair.mate if place.startswith("mate_") else shown.rating.pair.own
            values[f"{place}_safety"], damage, parts = _miner(loads, _rows_by_side(bins, rated))
            values[f"{place}_damage"] = damage if math.isfinite(damage) else None
            columns |= {
                f"{place}_stress": [load.stress for load in loads],
                f"{place}_damage": parts,
            }
            sums.append(damage)
        else:
            values[f"{place}_safety"] = None
    life = hours / worst if (worst := max(sums)) else math.inf
    # Without a root's damage, the least life is not known.
    known = all(
        values[f"{who}root_safety"] or values.get(f"{who}fe_root_safety") for who in ("", "mate_")
    )
    values["life"] = life if math.isfinite(life) and known else None
    bin_columns: Columns = {name: np.array(column) for name, column in columns.items()}
    warnings = *spectrum.warnings, *_warnings(bins, shown, hours, worst)
    if not known:
        warnings = *warnings, _unknown_life(life)
    return result_of(shown.rating, values | {"bins": bin_columns}, warnings)


def _unknown_life(most: float) -> DesignWarning:
    bound = f" The other places limit it to {most:.4g} hours at most." * math.isfinite(most)
    return DesignWarning("not_rated", f"The life is not known, since a root is not rated.{bound}")


def _rows_by_side(bins: Sequence[RatedBin], rated: RatedGear) -> list[list[int]]:
    """For each side of a tooth that is loaded, the rows that load it.

    Under a reversed torque, an idler's two meshes exchange flanks. So every row loads each side.
    """
    sides: dict[bool, list[int]] = {}
    for at, each in enumerate(bins):
        sides.setdefault(rated.between_two_meshes or each.bin.torque > 0, []).append(at)
    return list(sides.values())


def _miner(loads: Sequence[Fatigue], sides: list[list[int]]) -> tuple[float, float, list[float]]:
    """The safety and the damage of the tooth's worse side, and each row's damage to its side."""
    parts, safeties, sums = [0.0] * len(loads), [], []
    for rows in sides:
        side = [loads[at] for at in rows]
        for at, part in zip(rows, damages(side), strict=True):
            parts[at] = part
        safeties.append(safety(side))
        sums.append(sum(parts[at] for at in rows))
    return min(safeties), max(sums), parts


def _warnings(
    bins: Sequence[RatedBin], shown: RatedBin, hours: float, damage: float
) -> Iterator[DesignWarning]:
    design, shocks = shown.rating.pair.design, shown.rating.duty.application_factor
    if math.isinf(damage):
        yield DesignWarning(
            "static_overload",
            "A load of the spectrum is over the static strength, so it has no damage sum: one "
            "cycle may spoil the teeth.",
        )
    if shocks > 1:
        yield DesignWarning(
            "shocks_counted_twice",
            f"Every torque of the spectrum is multiplied by rating.application_factor = {shocks:g}."
            " If the spectrum holds the shocks already, as ISO 6336-6 assumes, set it to 1.",
        )
    if design.load.life and not math.isclose(design.load.life, hours, rel_tol=1e-3):
        yield DesignWarning(
            "life_unused",
            f"The rating is for the spectrum's {hours:.6g} hours, and not for load.life = "
            f"{design.load.life:.6g}. To scale the spectrum to that life, give shares for hours.",
        )
    for check in (resonance_warnings, capped_dynamics_warnings):
        yield from islice((found for each in bins for found in check(each.rating)), 1)
    # One of each kind, and that of the shown row if it has one.
    yield from {
        found.code: found for each in (*bins, shown) for found in each.rating.warnings
    }.values()
    cycles = ("load_cycles", "mate_load_cycles")
    yield from cycle_warnings(max(sum(each.rating.sheet[key] for each in bins) for key in cycles))
