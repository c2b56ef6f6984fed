"""A part and a tool set up to roll on each other, and what each leaves of the other."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats, Points, place_of
from ..errors import DesignError
from ..outlines.outline import Outline, Repetition, blank_at, round_layout, straight_layout
from ..rolling import (
    OpenCutError,
    Rolling,
    RoundBlank,
    RoundCentrode,
    StraightCentrode,
    cut_blank,
)

Centrode = RoundCentrode | StraightCentrode


@dataclass(frozen=True)
class Pairing:
    """A part and a tool on their centrodes, starting with the pitch point at (`radius`, 0).

    `tool_repeats` is None for a rack. `tool_sense` is −1 for a ring that goes round the part.
    """

    part: Repetition
    radius: float
    tool_repeats: int | None
    tool_sense: int = 1

    @property
    def pitch(self) -> float:
        """The pitch along the centrodes, in mm."""
        if isinstance(self.part, RoundBlank):
            return math.tau * self.radius / self.part.repeats
        return self.part.pitch

    @property
    def tool(self) -> Repetition:
        if self.tool_repeats is None:
            return straight_layout(self.pitch, -1)
        return round_layout(self.tool_repeats, self.tool_sense)

    @property
    def tool_radius(self) -> float | None:
        return None if self.tool_repeats is None else self.tool_repeats * self.pitch / math.tau

    @property
    def tool_origin(self) -> float:
        """The x of the tool's origin in the part's frame at the start."""
        return self.radius + self.part.sense * self.tool_sense * (self.tool_radius or 0.0)

    @property
    def cutting(self) -> Rolling:
        """The tool's motion against the part."""
        part, tool = self._centrodes()
        return Rolling(replace(tool, sense=-tool.sense), part)

    @property
    def generating(self) -> Rolling:
        """The same motion with the roles swapped, so that it runs the other way."""
        part, tool = self._centrodes()
        return Rolling(replace(part, sense=-part.sense), tool)

    def _centrodes(self) -> tuple[Centrode, Centrode]:
        """The part's and the tool's, each run with its own body on the left."""
        sense = self.part.sense
        is_round = isinstance(self.part, RoundBlank)
        part = RoundCentrode(self.radius, sense) if is_round else StraightCentrode(1, self.radius)
        if self.tool_radius is None:
            return part, StraightCentrode(-1)
        return part, RoundCentrode(self.tool_radius, self.tool_sense, -sense * self.tool_sense)

    def facing(self, height: float) -> float:
        """The height on the tool that passes nearest to this height on the part, or the reverse."""
        return self.part.sense * self.tool_origin - height

    def tool_for(self, part: Outline) -> Outline:
        """The largest tool that never enters the part."""
        low, high = part.heights
        if self.tool_repeats is not None and self.tool_sense > 0 >= self.facing(high):
            raise DesignError(
                f"With tool.repeats = {self.tool_repeats} the part passes over the tool's axis. "
                "Give the tool more repeats, or move part.rolling_radius toward the part's tips."
            )
        stock = self.facing(low) + _spare(part)
        return _cut(part, self.generating, self.tool, stock, "tool")

    def part_left_by(self, tool: Outline, blank_radius: float | None = None) -> Outline:
        """The part that a tool leaves. Without a `blank_radius` it cuts the tips too."""
        low, high = tool.heights
        if isinstance(self.part, RoundBlank) and self.part.sense > 0 >= self.facing(high):
            raise DesignError(
                f"At part.rolling_radius = {self.radius:g} the tool reaches past the part's axis. "
                "Check that radius, and that the tool's points are in the tool's own frame."
            )
        stock = self.facing(low) + _spare(tool)
        if isinstance(self.part, RoundBlank) and self.part.sense < 0:
            stock = min(stock, self.facing(low) / 2)
        if blank_radius is not None:
            stock = self.part.sense * blank_radius
        return _cut(tool, self.cutting, self.part, stock, "part")

    def at_rest(self, points: Points, rolled: Floats) -> Points:
        """Where points of the part stand after rolling, seen with the pitch point held still."""
        on_part, heading, _ = self.cutting.blank.frame(rolled)
        return np.asarray((points - on_part) * (1j * self.part.sense / heading) + self.radius)


def _spare(outline: Outline) -> float:
    """Stock to spare, so that no surface of the blank is left."""
    return 0.02 * float(np.ptp(outline.heights)) + 100 * outline.precision


def _cut(cutter: Outline, rolling: Rolling, layout: Repetition, stock: float, what: str) -> Outline:
    try:
        chain = cut_blank(cutter.profile, rolling, blank_at(layout, stock), cutter.precision)
    except OpenCutError as error:
        raise DesignError(
            f"Rolling leaves no closed outline of the {what}: it breaks off at "
            f"{place_of(error.where)} in the {what}'s frame. "
            "Try another part.rolling_radius, or another number of repeats."
        ) from None
    return Outline(chain, layout)
