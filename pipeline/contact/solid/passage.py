"""One tooth's passage through the mesh, with the load shared over the cells at each position."""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from trochoid.fem.solid import SurfaceStress

from ...arrays import Floats, Mask
from ...gears.design import Design
from ..flanks import Meshing, Touch
from ..sharing import check_deflection, share
from ..strips import hertz_pressure
from .cells import Cells
from .elastic_pair import ElasticSolids, Loaded

_STEPS_IN_PITCH = 32
# Where a step between two phases is divided.
_DIVISIONS = np.arange(1, 4) / 4
# A step in which a pair's share jumps this much is divided once.
_LARGEST_JUMP = 0.08
# In modules. A free face gives way, so the load peaks just inside it. The first zone counts as the
# edge itself. The second counts with a weight that passes the limit only if the peak lies there.
_EDGE_ZONE, _PEAK_ZONE, _PEAK_WEIGHT = 0.3, 0.5, 0.91
# The forces settle to this share of the load.
_TOLERANCE = 1e-5


@dataclass(frozen=True)
class SolidPassage:
    """A double helical pair has two halves, each with half the force. Any other has one.

    Tooth 0 is followed from pitch to pitch; a position is a phase within one of the `pitches`.
    """

    solids: ElasticSolids
    design: Design
    #: From 0 to 1, of a base pitch.
    phases: Floats
    #: (half, followed pair, phase, cell) in N, normal to the flank.
    forces: Floats
    #: (half, followed pair, phase) in mm, transverse: the approach, and that less the least gap.
    approach: Floats
    elastic: Floats

    @classmethod
    def at(cls, solids: ElasticSolids, design: Design, phases: Floats) -> "SolidPassage":
        """`design` may differ from that of the solids in its modifications, alignment and force."""
        window, cells = solids.window, solids.window.cells(phases)
        touch, halves = Meshing.of(design).touch(cells.nominal), (1, -1)[: 1 + design.member.double]
        flattening = partial(
            solids.strips(cells.length).flattening, touch=in_space(touch, window.slant)
        )
        compliance = np.stack([solids.position(phase).compliance for phase in phases.tolist()], 1)
        gaps = np.array([touch.gap + window.gap_across(design, cells.z, half) for half in halves])
        force = design.force / len(halves)
        shared = [
            [share(each, window.slant * gap, flattening, force, _TOLERANCE) for each in compliance]
            for gap in gaps
        ]
        forces = np.array([[each.forces for each in half] for half in shared])
        approach = np.array([[each.approach for each in half] for half in shared]) / window.slant
        elastic = approach - gaps.min(axis=2)[:, None]
        check_deflection(elastic, window.meshing.module)
        return cls(solids, design, phases, forces, approach, elastic)

    @classmethod
    def through(cls, solids: ElasticSolids, design: Design, refinements: int = 2) -> "SolidPassage":
        """At even phases, and then more closely round the peaks and the jumps."""
        passage = cls.at(solids, design, np.linspace(0, 1, _STEPS_IN_PITCH + 1))
        for done in range(refinements):
            passage = passage.divided(passage.round_peaks | (passage.abrupt & (done == 0)))
        return passage

    def divided(self, steps: Mask) -> "SolidPassage":
        added = (self.phases[:-1, None] + np.diff(self.phases)[:, None] * _DIVISIONS)[steps].ravel()
        more = self.at(self.solids, self.design, added)
        order = np.append(self.phases, added).argsort()
        joined = (
            np.concatenate([vars(self)[name], vars(more)[name]], axis=2)[:, :, order]
            for name in ("forces", "approach", "elastic")
        )
        return SolidPassage(self.solids, self.design, np.append(self.phases, added)[order], *joined)

    @property
    def round_peaks(self) -> Mask:
        """The steps between phases that may hide a higher peak of a result."""
        peaks = [self.tension(gear).max(axis=0) for gear in (0, 1)]
        peaks += [self.deflection, -self.deflection, self.pressure.max(axis=(0, 1, 3))[:-1]]
        steps = np.zeros(len(self.phases) - 1, bool)
        for values in peaks:
            phase = int(values[: len(steps)].argmax())
            steps[[phase - 1, phase]] = True
        return steps

    @property
    def abrupt(self) -> Mask:
        forces = self.in_middle_pitch(self.forces)[0]
        shares = self.on_pairs(forces).sum(axis=-1) / forces[0].sum()
        return np.asarray(np.abs(np.diff(shares, axis=0)).max(axis=1) > _LARGEST_JUMP)

    @cached_property
    def cells(self) -> Cells:
        return self.solids.window.cells(self.phases)

    @property
    def pitches(self) -> range:
        pairs, lead = (
            self.solids.window.pairs,
            max(g.supported.felt_within for g in self.solids.gears),
        )
        return range(pairs.start - lead, pairs.stop + lead)

    def nearest(self, pitch: int) -> int:
        """The index of the followed pair that stands for this pitch."""
        followed = self.solids.followed
        return min(max(pitch - followed.start, 0), len(followed) - 1)

    def in_middle_pitch(self, values: Floats) -> Floats:
        """From (half, followed pair, phase, …) to (half, phase, …).

        That pitch is centred on the path of contact. On bolts, the others differ from it.
        """
        rows = self.solids.window.rows
        pitches = rows // 2 - (rows % 2 == 0) * (self.phases >= 0.5)
        return values[:, list(map(self.nearest, pitches.tolist())), np.arange(len(self.phases))]

    @property
    def deflection(self) -> Floats:
        """(phase) in mm, in the middle pitch: the mean of the halves."""
        return np.asarray(self.in_middle_pitch(self.approach).mean(axis=0))

    @property
    def line_load(self) -> Floats:
        """Like `forces`, in N per mm of contact line."""
        return self.forces * self.solids.window.slant / self.cells.length

    @cached_property
    def pressure(self) -> Floats:
        """Like `forces`, in MPa."""
        window, meshing = self.solids.window, self.solids.window.meshing
        radius = meshing.touch(self.cells.nominal.clip(meshing.start, meshing.end)).radius
        moduli = tuple(gear.supported.hertz_modulus for gear in self.solids.gears)
        return hertz_pressure(self.line_load, radius / window.slant, moduli)

    @property
    def edge_shares(self) -> Floats:
        """Like `forces`: the line load at a face, a tip or an active root, over the peak."""
        window, meshing, cells = self.solids.window, self.solids.window.meshing, self.cells
        reach = abs(window.climb) * cells.length * 0.501 + 1e-3 * meshing.module
        at_ends = (cells.nominal < meshing.start + reach) | (cells.nominal > meshing.end - reach)
        from_face = np.minimum(window.middles - window.low, window.high - window.middles)
        unit = min(meshing.module, from_face.max())
        at_face = (from_face < _EDGE_ZONE * unit) | (from_face < 1.01 * from_face[0])
        weights = np.maximum(at_face, _PEAK_WEIGHT * (from_face < _PEAK_ZONE * unit))
        weights = np.maximum(at_ends, np.tile(weights, window.rows))
        return np.asarray(self.line_load * weights / self.line_load.max())

    @property
    def edge_share(self) -> float:
        return float(self.edge_shares.max())

    @property
    def fills_window(self) -> bool:
        """Whether a tooth touches so early or so late that the window may be too short."""
        window, meshing = self.solids.window, self.solids.window.meshing
        from_middle = np.abs(self.cells.nominal - (meshing.start + meshing.end) / 2)
        at_ends = from_middle > meshing.base_pitch * (window.rows / 2 - 1 / _STEPS_IN_PITCH)
        return bool((self.forces * at_ends).any())

    def on_pairs(self, values: Floats) -> Floats:
        """From (…, phase, cell) to (…, phase, pair, cell), with zero for the other pairs' cells."""
        pairs = np.array(self.solids.window.pairs)[:, None]
        return np.asarray(values[..., None, :] * (self.cells.pair[:, None] == pairs))

    def on_tooth(self, values: Floats) -> Floats:
        """From an array like `forces` to (half, pitch, phase, cell), for tooth 0's own cells."""
        own = [
            values[:, self.nearest(pitch)] * (self.cells.pair == pitch) for pitch in self.pitches
        ]
        return np.stack(own, axis=1)[:, :, :-1]

    def stress(self, gear: int, side: int) -> SurfaceStress:
        """(half, pitch, phase, z, point), in a space beside tooth 0 of the gear (0) or mate (1)."""
        return self.solids.gears[gear].stress(side, self._bending_loads[gear])

    def tension(self, gear: int) -> Floats:
        """(pitch, phase) in MPa: the most anywhere beside the loaded flank, in either half."""
        return self._tensions[gear]

    def corner_tension(self, gear: int) -> float:
        """Roughly, in MPa: the most with the contact's own stress, which `tension` keeps out.

        That reaches into the fillet where a line ends close to the form circle.
        """
        tables, own = self.solids.gears[gear], self._loaded(gear)
        rolls = np.array([each.rolls for each in own])
        weights = {count: tables.patches.weights(count, rolls) for count in own[0].bending}
        return float(tables.stress(0, self._table_loads(gear, weights)).highest.max())

    @cached_property
    def _tensions(self) -> list[Floats]:
        return [self.stress(gear, 0).highest.max(axis=(0, 3, 4)).astype(float) for gear in (0, 1)]

    @cached_property
    def _bending_loads(self) -> list[Floats]:
        found = []
        for gear, own in enumerate(map(self._loaded, (0, 1))):
            weights = {n: np.array([each.bending[n] for each in own]) for n in own[0].bending}
            found.append(self._table_loads(gear, weights))
        return found

    def _loaded(self, gear: int) -> list[Loaded]:
        return [self.solids.position(phase).gears[gear] for phase in self.phases[:-1].tolist()]

    def _table_loads(self, gear: int, weights: dict[int, Floats]) -> Floats:
        """(half, pitch, phase, load of the gear's tables).

        `weights` are (phase, cell, patch), for each number of patches that a tooth may have.
        """
        tables, sign = self.solids.gears[gear], (1, -1)[gear]
        shapes = np.array([each.shapes for each in self._loaded(gear)])
        forces = self.on_pairs(self.forces)[:, :, :-1, :, None]
        sums = {n: (forces * each.mT[:, None]) @ shapes[:, None] for n, each in weights.items()}
        size = len(forces), len(self.pitches), len(shapes), len(tables.stresses[0])
        loads = np.zeros(size, np.float32)
        for place, pitch in enumerate(self.pitches):
            for column, pair in enumerate(self.solids.window.pairs):
                if (rank := sign * (pair - pitch)) in tables.loads:
                    part = sums[tables.count(rank)][:, self.nearest(pitch), :, column]
                    loads[:, place, :, tables.loads[rank]] = part.reshape(*part.shape[:2], -1)
        return loads


def in_space(touch: Touch, slant: float) -> Touch:
    """Seen normal to the contact line, and not in the transverse section."""
    return touch._replace(gap=slant * touch.gap, radius=touch.radius / slant)
