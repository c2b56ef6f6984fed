"""What a piece of an outline is. A tool's piece is labelled for what it cuts."""

from enum import StrEnum, auto
from typing import Literal, NamedTuple

Flank = Literal["drive", "coast"]


class Role(StrEnum):
    #: The working flank; on a gear, the involute.
    FLANK = auto()
    #: On a gear, all between the working flank and the root land.
    FILLET = auto()
    #: What a part of a fillet can come from, besides the cutter's tip rounding: its protuberance,
    #: its flank where that leaves stock to grind, and the tip of the grinding tool.
    RELIEF = auto()
    STOCK = auto()
    NOTCH = auto()
    #: Between the working flank and the tip land: a chamfer, or what the cutter trimmed.
    TRIM = auto()
    TIP = auto()
    ROOT = auto()
    #: Between two teeth of a tool, where it cuts nothing.
    GAP = auto()
    #: The faces where a sector is cut out of its gear, the rim's back, and a held arc of that.
    CUT = auto()
    BACK = auto()
    HELD = auto()
    #: The uncut surface of a blank.
    SURFACE = auto()
    #: A fan of normals at a kink.
    CORNER = auto()
    #: Any piece of a part whose pieces need not be told apart.
    OUTLINE = auto()

    def on(self, flank: Flank) -> "Label":
        return Label(self, flank)


class Label(NamedTuple):
    role: Role
    #: The side of the tooth, for the roles that it has on both.
    flank: Flank | None = None


TIP = Label(Role.TIP)
ROOT = Label(Role.ROOT)
GAP = Label(Role.GAP)
CUT = Label(Role.CUT)
BACK = Label(Role.BACK)
HELD = Label(Role.HELD)
SURFACE = Label(Role.SURFACE)
CORNER = Label(Role.CORNER)
OUTLINE = Label(Role.OUTLINE)
