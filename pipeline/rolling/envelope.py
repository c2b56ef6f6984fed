"""The curve that a profile touches as it rolls, before any trimming."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..arrays import Floats
from .centrodes import Rolling
from .curves import Piece, Trace


@dataclass(frozen=True)
class Envelope(Piece):
    """What one piece of a tool generates, in the blank's frame.

    `source` is that piece run backwards, so with the blank on its left. A normal crosses a circle
    twice, and `side` picks the crossing. Points are NaN where there is none. Where the speed is
    negative the envelope has passed a cusp, and the tool removes it a moment before or after.
    """

    source: Piece
    rolling: Rolling
    side: int

    def trace(self, t: Floats) -> Trace:
        point, tangent, speed, turn = self.source.trace(t if self.side > 0 else 1 - t)
        rolled = self.rolling.tool.contact(point, tangent, self.side)
        on_tool, tool_heading, tool_curvature = self.rolling.tool.frame(rolled)
        on_blank, blank_heading, blank_curvature = self.rolling.blank.frame(rolled)
        backwards = tangent.conjugate()
        arm = point - on_tool
        reach = (arm * backwards).imag
        rolling_rate = (speed + turn * reach) / (tool_heading * backwards).real
        spin = (blank_curvature - tool_curvature) * rolling_rate
        rotation = blank_heading * tool_heading.conjugate()
        return Trace(
            on_blank + arm * rotation,
            tangent * rotation,
            self.side * (speed - spin * reach),
            self.side * (turn + spin),
        )

    def rolled(self, t: Floats) -> Floats:
        """How far the centrodes have rolled when these points are cut."""
        point, tangent, _, _ = self.source.trace(t if self.side > 0 else 1 - t)
        return self.rolling.tool.contact(point, tangent, self.side)

    @property
    def resolution(self) -> int:
        return self.source.resolution


def envelope(profile: Sequence[Piece], rolling: Rolling) -> tuple[Envelope, ...]:
    """Both branches of the envelope of every piece of a tool's profile."""
    backwards = [piece.reversed() for piece in reversed(profile)]
    return tuple(
        Envelope(piece.label, piece, rolling, side) for side in (1, -1) for piece in backwards
    )
