"""Finding each gear's worst position in a passage, and solving the full solid there."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...gears.load import Load
from ...stress.plane.solved import Solved
from ...stress.solid.lines import ContactLine
from ...stress.solid.solved import SolidLoading
from ..supported import SHARING_MARGIN
from .passage import SolidPassage

_MOST_COLUMNS, _MOST_REFINEMENTS = 160, 3
# The share of the tolerance that the cells and the positions may take.
_SETTLED = 0.5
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
    """With more cells or positions, for as long as either moves a peak too much."""
    allowed = _SETTLED * passage.design.fe.tolerance
    for _ in range(_MOST_REFINEMENTS):
        cells, positions = zip(*(_unsettled(passage, gear) for gear in (0, 1)), strict=True)
        columns = passage.solids.window.columns
        if max(cells) > allowed and 2 * columns <= _MOST_COLUMNS:
            passage = SolidPassage.at(
                passage.solids.with_columns(2 * columns), passage.design, passage.phases
            )
        elif max(positions) > allowed:
            passage = passage.divided(passage.round_peaks)
        else:
            break
    else:
        cells, positions = zip(*(_unsettled(passage, gear) for gear in (0, 1)), strict=True)
    return passage, tuple(np.hypot(cells, positions).tolist())


def _unsettled(passage: SolidPassage, gear: int) -> tuple[float, float]:
    """How far the peak moves with twice the cells, and how far it can rise between two phases."""
    tension = passage.tension(gear)
    peak, row = float(tension.max()), int(tension.argmax())
    finer = passage.solids.with_columns(2 * passage.solids.window.columns)
    phases = passage.phases[row % tension.shape[1] :][:2]
    again = SolidPassage.at(finer, passage.design, phases).tension(gear).max()
    # Even at a kink, the true peak is less above the highest sample than its neighbours are below.
    around = tension.ravel()[max(row - 1, 0) : row + 2]
    return float(abs(again / peak - 1)), float(np.sort(peak - around)[-1] / 2 / peak)


def worst_of(passage: SolidPassage, index: int) -> Worst:
    place, phase = divmod(int(passage.tension(index).argmax()), len(passage.phases) - 1)
    worst = solved_at(passage, index, place, phase)
    compression = passage.stress(0, 1).lowest.min(axis=(0, 3, 4))
    if index or compression[place, phase] < _LIKE_PEAK * compression.min():
        return worst
    # This position says too little about the gear's compression.
    elsewhere = divmod(int(compression.argmin()), len(passage.phases) - 1)
    return worst._replace(gains=(worst.gains[0], solved_at(passage, 0, *elsewhere, -1).gains[1]))


def solved_at(passage: SolidPassage, index: int, place: int, phase: int, sign: int = 1) -> Worst:
    """The gear (0) or the mate (1) in full, at these indices into the pitches and the phases.

    Of two halves, that is taken which has more tension, or for a `sign` of −1 more compression.
    """
    window, tables = passage.solids.window, passage.solids.gears[index]
    supported, layout = tables.supported, replace(tables.influence.layout, contact=frozenset())
    design, way = supported.design, (1, -1)[index]
    one = SolidPassage.at(passage.solids, passage.design, passage.phases[phase : phase + 2])
    highest = one.stress(index, 0).highest[:, place, 0].max(axis=(1, 2))
    lowest = one.stress(index, 1).lowest[:, place, 0].min(axis=(1, 2))
    half, pitch, cells = (
        int((highest if sign > 0 else -lowest).argmax()),
        passage.pitches[place],
        one.cells,
    )
    forces = one.forces[half, one.nearest(pitch), 0]
    z = cells.z[0, :, None] + cells.length[0, :, None] * np.array([-0.5, 0.5])
    rolls = window.meshing.touch(
        cells.nominal[0, :, None] + window.climb * (z - cells.z[0, :, None])
    ).rolls[index]
    rolls = tables.bending(rolls)
    z, lines = (z, window.mates_z(z))[index], []
    for pair in np.unique(cells.pair[0, forces > 0]).tolist():
        own = np.flatnonzero((cells.pair[0] == pair) & (forces > 0))
        own = own[cells.z[0, own].argsort()]
        teeth = supported.loaded_teeth(way * (pair - pitch), layout)
        lines += [
            ContactLine(tooth, supported.flank, z[own], rolls[own], forces[own]) for tooth in teeth
        ]
    followed = (cells.pair[0] == pitch) * forces + 1e-30
    load = supported.load_at(float(np.average(rolls.mean(axis=1), weights=followed)))
    loading = replace(
        SolidLoading.along(design, load, lines),
        tolerance=np.sqrt(1 - _SETTLED**2) * design.fe.tolerance,
    )
    steps = loading.refine(layout)
    gains = float(steps[-1].tension / highest[half]), float(steps[-1].compression / lowest[half])
    return Worst(load, steps, 1 - 2 * half, gains)
