"""Two elastic solids in mesh. Modifications change only the gaps, so this serves them all."""

from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Indices
from ...gears.design import Design
from ...records import Progress, no_progress
from ..patches import Patches
from ..plane.influence import PATCHES
from ..plane.passage import MOST_PAIRS
from ..sharing import too_many_pairs
from ..strips import Strips
from ..supported import Supported
from . import half_space
from .cells import Cells, Window
from .tables import SolidTables, tables_of

# In a cell's length: where its load is taken to act.
_GAUSS = np.array([-0.5, 0.5]) / np.sqrt(3)
# In patch widths: the tables cannot tell a wider strip's flattening from that of the tooth.
_WIDEST_STRIP = 2.5


class Loaded(NamedTuple):
    """How the cells of one phase load one gear."""

    #: (cell): where on this gear's flank each touches, or the lowest patch.
    rolls: Floats
    #: By the number of patches: (cell, patch), for the deflection and for the root's stress.
    weights: dict[int, Floats]
    bending: dict[int, Floats]
    #: (cell, node of the layers)
    shapes: Floats

    def vectors(self, count: int, cells: Indices) -> Floats:
        """(cell, patch × node)"""
        outer = self.weights[count][cells, :, None] * self.shapes[cells, None]
        return outer.reshape(len(cells), -1)


class Position(NamedTuple):
    gears: tuple[Loaded, ...]
    #: (followed pair, cell, cell) in mm/N, without flattening.
    compliance: Floats


@dataclass(frozen=True)
class ElasticSolids:
    gears: tuple[SolidTables, SolidTables]
    window: Window
    _positions: dict[float, Position] = field(default_factory=dict)

    @classmethod
    def of(
        cls, design: Design, progress: Progress = no_progress, more_rows: int = 0
    ) -> "ElasticSolids":
        """On bolts, each gear stands at the place that is worst under one force."""
        window = Window.of(design)
        window = replace(window, rows=window.rows + more_rows)
        views, gears = (design.with_mate_cut(), design.from_mate()), list[SolidTables]()
        most = min(MOST_PAIRS, *(view.tooth.gear.teeth // 2 + 1 for view in views))
        if window.at_once > most:
            raise too_many_pairs(most - 1)
        common = np.array([window.low, window.high])
        faces = common, window.mates_z(common)
        for view, patches, ends in zip(views, Patches.on_both(window.meshing), faces, strict=True):
            gears.append(tables_of(Supported.candidates(view)[0], patches, window.at_once, ends))
            progress(len(gears), 2)
        return cls((gears[0], gears[1]), window)

    def with_gear(self, index: int, supported: Supported) -> "ElasticSolids":
        """With the gear (0) or the mate (1) at another place on its bolts."""
        ends, gears = np.array([self.window.low, self.window.high]), list(self.gears)
        ends = self.window.mates_z(ends) if index else ends
        gears[index] = tables_of(supported, gears[index].patches, self.window.at_once, ends)
        return ElasticSolids((gears[0], gears[1]), self.window)

    def with_columns(self, columns: int) -> "ElasticSolids":
        return ElasticSolids(self.gears, replace(self.window, columns=columns))

    @property
    def followed(self) -> range:
        """The pairs that tooth 0 can be in, as far as that changes the mesh."""
        return (
            range(1)
            if all(gear.supported.teeth_alike for gear in self.gears)
            else self.window.pairs
        )

    def position(self, phase: float) -> Position:
        if phase not in self._positions:
            self._positions[phase] = self._position(phase)
        return self._positions[phase]

    def strips(self, lengths: Floats) -> Strips:
        """For cells of these lengths along z."""
        moduli = tuple(gear.supported.hertz_modulus for gear in self.gears)
        patches = tuple(gear.patches.half_width for gear in self.gears)
        return Strips(lengths / self.window.slant, moduli, patches, _WIDEST_STRIP)

    def _position(self, phase: float) -> Position:
        window = self.window
        cells = Cells(*(each[0] for each in window.cells(np.array([phase]))))
        lines = {n: np.flatnonzero(cells.pair == n) for n in np.unique(cells.pair).tolist()}
        rolls = window.meshing.touch(cells.nominal).rolls
        z = cells.z[:, None] + cells.length[:, None] * _GAUSS
        loads, compliance = [], np.zeros((len(self.followed), len(z), len(z)))
        for gear, roll, places, sign in zip(
            self.gears, rolls, (z, window.mates_z(z)), (1, -1), strict=True
        ):
            loads.append(_loaded(gear, roll, places))
            for_all = gear.supported.teeth_alike
            compliance += [
                _far(gear, loads[-1], {sign * (n - pair): own for n, own in lines.items()})
                for pair in (range(1) if for_all else self.followed)
            ]
        for own in lines.values():
            along, strips = cells.z[own] / window.slant, self.strips(cells.length[own])
            compliance[:, own[:, None], own] += half_space.of_cells(
                along, strips, window.meshing.module
            )
        return Position(tuple(loads), compliance)


def _loaded(gear: SolidTables, rolls: Floats, z: Floats) -> Loaded:
    """For cells at these rolls, whose load acts in equal parts at the places z (cell, any)."""
    rolls = gear.patches.on_patches(rolls)
    counts, both = set(map(gear.count, gear.loads)), np.array([rolls, gear.bending(rolls)])
    weights = {count: gear.patches.weights(count, both) for count in counts}
    deflecting, bending = ({n: each[use] for n, each in weights.items()} for use in (0, 1))
    shapes = gear.layers.at(z.ravel())[0].reshape(*z.shape, -1).mean(axis=1)
    return Loaded(rolls, deflecting, bending, shapes)


def _far(gear: SolidTables, loaded: Loaded, lines: dict[int, Indices]) -> Floats:
    """(cell, cell), from the finite elements. `lines` holds the cells on each rank of tooth."""
    alike, near = gear.supported.teeth_alike, max(gear.deflection)
    # A tooth that is far outside the window sees the mesh as the last one inside does.
    shift = 0 if alike else max(max(lines) - near, 0) + min(min(lines) + near, 0)
    vectors = cache(lambda rank, count: loaded.vectors(count, lines[rank]))
    blocks = []
    for read in lines:
        origin = read if alike else shift
        table, row = gear.deflection[read - origin], []
        for rank in lines:
            felt = vectors(read, PATCHES) @ table[:, gear.loads[rank - origin]]
            row.append(felt @ vectors(rank, gear.count(rank - origin)).T)
        blocks.append(np.hstack(row))
    back = np.concatenate(list(lines.values())).argsort()
    matrix = np.vstack(blocks).take(back, 0).take(back, 1)
    # Where all teeth are alike, reciprocity gives each value twice.
    return (matrix + matrix.T) / 2 if alike else matrix
