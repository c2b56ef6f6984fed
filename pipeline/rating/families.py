"""The families of materials that the formulas of ISO 6336 tell apart."""

from enum import Enum, auto

from ..case.tables.material import MaterialKind


class Family(Enum):
    """Each comment gives the standard's abbreviations."""

    #: St and St (cast).
    NORMALIZED = auto()
    #: V and V (cast).
    THROUGH_HARDENED = auto()
    #: GGG, pearlitic or bainitic.
    NODULAR = auto()
    #: GTS.
    MALLEABLE = auto()
    #: GG, and ferritic GGG.
    GREY = auto()
    #: Eh, and IF with a hardened root.
    CASE_HARDENED = auto()
    #: NT, and nitrided NV.
    NITRIDED = auto()
    NITROCARBURIZED = auto()


FAMILIES: dict[MaterialKind, Family] = {
    "normalized": Family.NORMALIZED,
    "cast-normalized": Family.NORMALIZED,
    "through-hardened-alloy": Family.THROUGH_HARDENED,
    "through-hardened-carbon": Family.THROUGH_HARDENED,
    "cast-alloy": Family.THROUGH_HARDENED,
    "cast-carbon": Family.THROUGH_HARDENED,
    "nodular-iron": Family.NODULAR,
    "malleable-iron": Family.MALLEABLE,
    "ferritic-nodular-iron": Family.GREY,
    "grey-iron": Family.GREY,
    "case-hardened": Family.CASE_HARDENED,
    "induction-hardened": Family.CASE_HARDENED,
    "nitriding-steel": Family.NITRIDED,
    "nitrided": Family.NITRIDED,
    "nitrocarburized": Family.NITROCARBURIZED,
}
NITROGEN_HARDENED = frozenset({Family.NITRIDED, Family.NITROCARBURIZED})
SURFACE_HARDENED = NITROGEN_HARDENED | {Family.CASE_HARDENED}
SOFT_STEELS = frozenset({Family.NORMALIZED, Family.THROUGH_HARDENED})
IRONS = frozenset({Family.NODULAR, Family.MALLEABLE, Family.GREY})
