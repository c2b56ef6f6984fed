"""What a model holds: some teeth of a gear with the rim behind them, or the whole gear.

Teeth are numbered counter-clockwise from 0, the one on +x. Space i lies between teeth i and i + 1.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...gears.gear import FLANKS, Flank
from ...gears.tooth import Tooth
from ...rolling.labels import Label, Role

#: In modules: no side is shorter, so a tighter notch counts as sharp.
SHORTEST_SIDE = 2e-5


class EdgeName(NamedTuple):
    """A stretch of the model's boundary."""

    label: Label
    #: Of the tooth, or for a root land of the space. The cut faces and the back have none.
    number: int | None = None


class LoadPoint(NamedTuple):
    """On the involute piece of a tooth's flank, at the parameter `t`."""

    tooth: int
    flank: Flank
    t: float


@dataclass(frozen=True)
class Layout:
    """What to mesh, and where it must be fine."""

    tooth: Tooth
    back_radius: float
    #: Consecutive; as many as the gear has make the whole gear.
    teeth: range
    #: The teeth whose two spaces are meshed for stress.
    studied: frozenset[int] = frozenset({0})
    #: Each becomes a vertex; at most one on a flank.
    loads: tuple[LoadPoint, ...] = ()
    #: Whether the back can bend, as it does unless all of it is held.
    free_back: bool = False
    #: Pairs of polar angles, rising, that bound arcs of a whole gear's back.
    held_arcs: tuple[tuple[float, float], ...] = ()
    #: The flanks, by tooth, that are meshed finely all along for a moving contact.
    contact: frozenset[tuple[int, Flank]] = frozenset()
    #: Whether copies of the sector are joined to a whole gear, so that its cut faces must match.
    repeating: bool = False
    #: If given, only these of `teeth` stand on the rim, which is a plain ring beyond them.
    standing: range | None = None

    @property
    def whole(self) -> bool:
        return len(self.teeth) == self.tooth.gear.teeth

    @cached_property
    def sharp(self) -> bool:
        """Whether the root has an inner corner, or a bend too tight to tell from one."""
        tooth = self.tooth
        return bool(tooth.inner_corner()) or any(_is_notched(tooth, flank) for flank in FLANKS)

    def wrapped(self, number: int) -> int:
        """Round a whole gear, the number that a tooth or space has within `teeth`."""
        first = self.teeth[0]
        return (number - first) % len(self.teeth) + first if self.whole else number


def centred_teeth(count: int, of: int) -> range:
    """`count` teeth about tooth 0, or all that the gear has."""
    count = min(count, of)
    return range(-(count // 2), count - count // 2)


def spaces_beside(flank: Flank) -> tuple[int, int]:
    """The space beside this flank of tooth 0, and the one on the tooth's other side."""
    return (0, -1) if flank == "drive" else (-1, 0)


def _is_notched(tooth: Tooth, flank: Flank) -> bool:
    least_radius = 5 * SHORTEST_SIDE * tooth.gear.module
    if not (fillet := tooth.pieces(Role.FILLET.on(flank))):
        return True
    tips = (tool.tip_radii.get(flank, 0.0) for tool in tooth.tools)
    if min(tips, default=0.0) >= 100 * least_radius:
        return False
    traces = (piece.at(np.linspace(0, 1, 25)) for piece in fillet)
    return any((trace.speed < -least_radius * trace.turn).any() for trace in traces)
