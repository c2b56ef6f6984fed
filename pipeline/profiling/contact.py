"""When and where a tool touches what it leaves."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Points, lengths_along
from ..outlines.outline import Outline
from ..rolling import Envelope, Span, parameters_within
from .pairing import Pairing

_SAMPLES_A_PITCH = 400


class ContactPath(NamedTuple):
    """Points of one piece of a cut, their normals, and how far it has rolled as each is cut."""

    point: Points
    normal: Points
    rolled: Floats

    def on_tool(self, pairing: Pairing, moment: Floats) -> tuple[Points, Points]:
        """Its points and normals in the tool's frame, after rolling this far."""
        on_tool, tool_heading, _ = pairing.cutting.tool.frame(moment)
        on_part, part_heading, _ = pairing.cutting.blank.frame(moment)
        turn = tool_heading / part_heading
        return on_tool + (self.point - on_part) * turn, self.normal * turn


def contacts_of(cut: Outline) -> list[ContactPath]:
    """The contact on each piece that the tool has made, in the pitch where it was rolled."""
    step = lengths_along(cut.points)[-1] / _SAMPLES_A_PITCH
    found = []
    for piece in cut.chain:
        if isinstance(piece, Span) and isinstance(made := piece.whole, Envelope):
            t = parameters_within(piece, 100 * cut.precision)
            along = lengths_along(np.nan_to_num(piece.trace(t).point))
            t = np.interp(np.linspace(0, along[-1], int(along[-1] / step) + 9), along, t)
            t = piece.start + (piece.end - piece.start) * t
            trace = made.trace(t)
            real = np.isfinite(trace.point)
            found.append(ContactPath(trace.point[real], trace.normal[real], made.rolled(t)[real]))
    return found


def contact_path(pairing: Pairing, cut: Outline) -> list[Points]:
    """The path of contact, in the part's frame at the start, where the pitch point is still."""
    return [pairing.at_rest(contact.point, contact.rolled) for contact in contacts_of(cut)]
