"""Finding each gear's worst position in a passage, and solving the full solid there."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...gears.load import Load
from ...stress.plane.solved import Solved
from ...stress.solid.lines import ContactLine
from ...stress.solid.solved import SolidLoading
from ..supported import SHARING_MARGIN
from .cells import Cells
from .passage import SolidPassage

_MOST_COLUMNS, _MOST_REFINEMENTS = 160, 3
# The cells are judged against this many times as many. Under a light load, the contact beyond the
# path is so short that twice as many can miss it too.
_FINER = 4
# The share of the tolerance that the cells may take, and so may the positions. Errors add as
# squares, and the full solid has the rest of the tolerance, but at least the second share.
_SETTLED, _LEAST_FOR_SOLID = 0.6, 0.5
# The position with the most tension stands for that with the most compression, if it has this
# share of it.
_LIKE_PEAK = 0.8


class Worst(NamedTuple):
    """One gear at its position with the most tension."""

    load: Load
    steps: list[Solved]
    #: −1 if it is in the other half of a double helical gear, whose mirror image was solved.
    half: int
    #: The full model's tension and compression over those of the tables.
    gains: tuple[float, float]


def where_rim_bends(passage: SolidPassage) -> SolidPassage:
    """On bolts, the place where the rim bends most is tried too, if it may be the worse one."""
    for index, gear in enumerate(passage.solids.gears):
        if survey := gear.supported.survey:
            root, peak = (
                max(survey.roots, key=lambda root: root.unloaded),
                passage.tension(index).max(),
            )
            if SHARING_MARGIN * root.unloaded.tension > peak:
                solids = passage.solids.with_gear(index, replace(gear.supported, place=root.place))
                other = SolidPassage.through(solids, passage.design)
                passage = other if other.tension(index).max() > peak else passage
    return passage


def settled(passage: SolidPassage) -> tuple[SolidPassage, tuple[float, ...]]:
    """With more cells or positions, for as long as either moves a peak too much.

    The second value is how far each gear's tension may still move, relative to its peak.
    """
    allowed = _SETTLED * passage.design.fe.tolerance
    while max(cells := _error_of_cells(passage)) > allowed:
        if (more := 2 * passage.solids.window.columns) > _MOST_COLUMNS:
            break
        passage = SolidPassage.at(passage.solids.with_columns(more), passage.design, passage.phases)
    for _ in range(_MOST_REFINEMENTS):
        if max(_rise_between_phases(passage)) <= allowed:
            break
        passage = passage.divided(passage.round_peaks)
    return passage, tuple(np.hypot(cells, _rise_between_phases(passage)).tolist())


def _error_of_cells(passage: SolidPassage) -> list[float]:
    """Of each gear's peak tension, relative to it."""
    columns, errors = passage.solids.window.columns, []
    finer = passage.solids.with_columns(min(_FINER * columns, 2 * _MOST_COLUMNS))
    for gear in 0, 1:
        tension = passage.tension(gear).max(axis=0)
        # The peak may move to the next phase. The last phase of a passage only closes its pitch.
        round_peak = passage.phases[(tension.argmax() + np.array([-1, 0, 1, 1])) % len(tension)]
        again = SolidPassage.at(finer, passage.design, round_peak).tension(gear).max()
        # The error falls with a cell's length, so the finer cells still have a part of it.
        errors.append(float(abs(tension.max() / again - 1)) / (1 - columns / finer.window.columns))
    return errors


def _rise_between_phases(passage: SolidPassage) -> list[float]:
    """How far each gear's tension can rise above its highest sample, relative to that."""
    rises = []
    for tension in (passage.tension(gear).ravel() for gear in (0, 1)):
        # Even at a kink, the true peak is less above the highest sample than its neighbours are
        # below it.
        row = int(tension.argmax())
        rises.append(float(1 - tension[max(row - 1, 0) : row + 2].min() / tension[row]) / 2)
    return rises


def worst_of(passage: SolidPassage, index: int, unsettled: float) -> Worst:
    """Of the gear (0) or the mate (1), whose peak has the error `unsettled` from the passage."""
    whole, phases = passage.design.fe.tolerance, len(passage.phases) - 1
    tolerance = math.sqrt(max(whole**2 - unsettled**2, (_LEAST_FOR_SOLID * whole) ** 2))
    place, phase = divmod(int(passage.tension(index).argmax()), phases)
    worst = solved_at(passage, index, place, phase, tolerance)
    if index:
        return worst
    compression = passage.stress(0, 1).lowest.min(axis=(0, 3, 4))
    if compression[place, phase] < _LIKE_PEAK * compression.min():
        return worst
    # This position says too little about the gear's compression.
    place, phase = divmod(int(compression.argmin()), phases)
    elsewhere = solved_at(passage, 0, place, phase, whole, sign=-1)
    return worst._replace(gains=(worst.gains[0], elsewhere.gains[1]))


def solved_at(
    passage: SolidPassage, index: int, place: int, phase: int, tolerance: float, sign: int = 1
) -> Worst:
    """The gear (0) or the mate (1) in full, at these indices into the pitches and the phases.

    Of two halves, that is taken which has more tension, or for a `sign` of −1 more compression.
    """
    tables = passage.solids.gears[index]
    supported, layout = tables.supported, replace(tables.influence.layout, contact=frozenset())
    one = SolidPassage.at(passage.solids, passage.design, passage.phases[phase : phase + 2])
    highest = one.stress(index, 0).highest[:, place, 0].max(axis=(1, 2))
    lowest = one.stress(index, 1).lowest[:, place, 0].min(axis=(1, 2))
    half = int((highest if sign > 0 else -lowest).argmax())
    load, lines = _contact_lines(one, index, half, passage.pitches[place])
    # Of the mate, and of a position that is solved for its compression, one peak alone is used.
    judged = (sign,) if index or sign < 0 else (1, -1)
    loading = SolidLoading.along(supported.design, load, lines)
    layout = supported.without_far_teeth(layout, max(abs(line.tooth) for line in lines))
    steps = replace(loading, tolerance=tolerance, judged=judged).refine(layout)
    gains = float(steps[-1].tension / highest[half]), float(steps[-1].compression / lowest[half])
    return Worst(load, steps, 1 - 2 * half, gains)


def _contact_lines(
    passage: SolidPassage, index: int, half: int, pitch: int
) -> tuple[Load, list[ContactLine]]:
    """At the first phase, with tooth 0 in this pitch: the load of a result, and the lines."""
    window, tables = passage.solids.window, passage.solids.gears[index]
    supported, way = tables.supported, (1, -1)[index]
    cells = Cells(*(each[0] for each in passage.cells))
    forces = passage.forces[half, passage.nearest(pitch), 0]
    to_ends = cells.length[:, None] * np.array([-0.5, 0.5])
    touch = window.meshing.touch(cells.nominal[:, None] + window.climb * to_ends)
    rolls, z = tables.bending(touch.rolls[index]), cells.z[:, None] + to_ends
    z, lines = window.mates_z(z) if index else z, []
    for pair in np.unique(cells.pair[forces > 0]).tolist():
        own = np.flatnonzero((cells.pair == pair) & (forces > 0))
        own = own[cells.z[own].argsort()]
        teeth = supported.loaded_teeth(way * (pair - pitch), tables.influence.layout)
        lines += [
            ContactLine(tooth, supported.flank, z[own], rolls[own], forces[own]) for tooth in teeth
        ]
    # On a rim that bends, tooth 0 may carry nothing at its worst position.
    on_tooth = (cells.pair == pitch) * forces + 1e-30
    return supported.load_at(float(np.average(rolls.mean(axis=1), weights=on_tooth))), lines
