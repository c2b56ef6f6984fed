"""One tooth's passage through the mesh, with the load shared out at each position."""

import math
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ..flanks import Meshing, Touch
from ..patches import Patches
from ..sharing import Shared, check_deflection, too_many_pairs
from ..supported import Supported
from .elastic_pair import ElasticPair
from .influence import PATCHES, influence_of

MOST_PAIRS = 12
_STEPS_IN_PITCH = 60
# A step in which a pair engages, or a share jumps this much, is divided, and then once more.
_LARGEST_JUMP = 0.02
_DIVISIONS = np.arange(1, 6) / 6


@dataclass(frozen=True)
class Passage:
    """A window of some base pitches about the path of contact, with one pair of teeth in each.

    Tooth 0 of both gears is followed from pitch to pitch, and `lead` pitches either side.
    """

    meshing: Meshing
    contact: ElasticPair
    #: From 0 to 1, of a base pitch.
    phases: Floats
    #: (phase, pair)
    touch: Touch
    #: The solution while tooth 0 is in each pitch of the window.
    shared: list[Shared]
    lead: int

    @property
    def pairs(self) -> int:
        return len(self.shared)

    @property
    def pitches(self) -> range:
        return range(-self.lead, self.pairs + self.lead)

    @property
    def nominal(self) -> Floats:
        """Tooth 0's nominal roll at each position."""
        return _nominal(self.meshing, self.pairs, self.phases[:-1], self.pitches).T.ravel()

    @property
    def forces(self) -> Floats:
        """On tooth 0, at each position."""
        inside = [shared.forces[:-1, pitch] for pitch, shared in enumerate(self.shared)]
        return np.pad(np.concatenate(inside), self.lead * len(inside[0]))

    def repeated(self, values: list[Floats]) -> Floats:
        """At each position, from values (phase) for each pitch of the window."""
        return np.concatenate([values[self.nearest(pitch)][:-1] for pitch in self.pitches])

    def leaning(self, gear: int) -> Floats:
        """A tip's corner is pushed along the other flank's normal, which leans toward the root."""
        from_tip = self.meshing.flanks[gear].tip - self.touch.rolls[gear]
        return np.asarray(self.touch.wedge_angle * (from_tip < 1e-5 * self.meshing.module))

    def stresses(self, gear: int, side: int) -> Floats:
        """(position, point) in a space beside tooth 0 of the gear (0) or the mate (1)."""
        influence, sign = self.contact.gears[gear], (1, -1)[gear]
        rolls = influence.patches.on_patches(self.touch.rolls[gear])
        weights = influence.patches.weights(PATCHES, rolls)
        table, found = influence.stresses[side], []
        leaning = self.leaning(gear)
        for pitch in self.pitches:
            forces = self.shared[self.nearest(pitch)].forces
            loads = (weights * forces[:, :, None])[:-1]
            ranks = sign * (np.arange(self.pairs) - pitch)
            felt = np.abs(ranks) <= len(table) // 2
            found.append(np.tensordot(loads[:, felt], table[ranks[felt]]))
            found[-1] += np.outer((forces * leaning)[:-1] @ (ranks == 0), influence.rootward[side])
        return np.concatenate(found)

    def nearest(self, pitch: int) -> int:
        return min(max(pitch, 0), self.pairs - 1)


def passage_of(meshing: Meshing, members: tuple[Supported, Supported], force: float) -> Passage:
    """The window is widened until no pair touches at its ends."""
    patches = Patches.on_both(meshing)
    lead = max(supported.felt_within for supported in members)
    pairs = math.ceil(meshing.path_length / meshing.base_pitch) + 1
    most = min(MOST_PAIRS, *(supported.design.tooth.gear.teeth for supported in members))
    while pairs <= most:
        own, mates = (
            influence_of(supported, patch, pairs)
            for supported, patch in zip(members, patches, strict=True)
        )
        passage = _sampled(meshing, ElasticPair((own, mates), force), pairs, lead)
        approaches = np.array([shared.approach for shared in passage.shared])
        check_deflection(approaches - passage.touch.gap.min(axis=1), meshing.module)
        if passage.shared[0].forces[0, 0] == passage.shared[-1].forces[-1, -1] == 0:
            return passage
        pairs = most if pairs < most < pairs + 2 else pairs + 2
    raise too_many_pairs(most - 1)


def _nominal(meshing: Meshing, pairs: int, phases: Floats, pitches: range) -> Floats:
    """(phase, pitch), with the window centred on the path."""
    return meshing.window(pairs, phases[:, None] + np.array(pitches))


def _sampled(meshing: Meshing, contact: ElasticPair, pairs: int, lead: int) -> Passage:
    """Peaks lie where a pair engages or leaves, so the positions gather there."""

    def solved(phases: Floats) -> Passage:
        touch = meshing.touch(_nominal(meshing, pairs, phases, range(pairs)))
        if all(gear.supported.teeth_alike for gear in contact.gears):
            shared = [contact.share(touch, 0)] * pairs
        else:
            shared = [contact.share(touch, followed) for followed in range(pairs)]
        return Passage(meshing, contact, phases, touch, shared, lead)

    passage = solved(np.linspace(0, 1, _STEPS_IN_PITCH + 1))
    for _ in range(2):
        shares = np.hstack([shared.forces for shared in passage.shared]) / contact.force
        abrupt = np.diff(shares > 0, axis=0) | (np.abs(np.diff(shares, axis=0)) > _LARGEST_JUMP)
        steps, phases = np.flatnonzero(abrupt.any(axis=1)), passage.phases
        added = phases[steps, None] + np.diff(phases)[steps, None] * _DIVISIONS
        passage = solved(np.union1d(phases, added))
    return passage
