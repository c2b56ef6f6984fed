"""σ_Hlim and σ_Flim in MPa from the kind, quality and hardness: ISO 6336-5:2016, table 1."""

from typing import NamedTuple

from ..case.tables.material import MaterialKind, Quality
from ..case.tables.service import BRINELL_PER_VICKERS, vickers


class Line(NamedTuple):
    """A limit that rises with the Vickers hardness, between the two that were tested."""

    slope: float
    intercept: float
    softest: float
    hardest: float

    def at(self, hardness: float) -> float:
        """Formula 2. Hardness past the range earns nothing."""
        return self.slope * min(hardness, self.hardest) + self.intercept


def _brinell(slope: float, intercept: float, softest: float, hardest: float) -> Line:
    scale = BRINELL_PER_VICKERS
    return Line(slope * scale, intercept, softest / scale, hardest / scale)


def _level(softest: float, hardest: float, *limits: float) -> tuple[Line, ...]:
    return tuple(Line(0, limit, softest, hardest) for limit in limits)


# The table starts quality MQ of case-hardened steel at 660 HV or 58 HRC, which is a little less.
_CASE = vickers("58 HRC")
#: σ_Flim of case-hardened steel of quality MQ with a hard core, and how hard that is.
_HARD_CORE_LIMIT, _HARD_CORE = 500.0, vickers("30 HRC")
SOFTEST_CORE = vickers("25 HRC")

# Each has the lines of ML, MQ and ME. Where there are two, the first serves both ML and MQ.
_FLANK: dict[MaterialKind, tuple[Line, ...]] = {
    "normalized": (_brinell(1.000, 190, 110, 210), _brinell(1.520, 250, 110, 210)),
    "cast-normalized": (_brinell(0.986, 131, 140, 210), _brinell(1.143, 237, 140, 210)),
    "malleable-iron": (_brinell(1.371, 143, 135, 250), _brinell(1.333, 267, 175, 250)),
    "nodular-iron": (_brinell(1.434, 211, 175, 300), _brinell(1.500, 250, 200, 300)),
    "grey-iron": (_brinell(1.033, 132, 150, 240), _brinell(1.465, 122, 175, 275)),
    "through-hardened-carbon": (
        Line(0.963, 283, 135, 210),
        Line(0.925, 360, 135, 210),
        Line(0.838, 432, 135, 210),
    ),
    "through-hardened-alloy": (
        Line(1.313, 188, 200, 360),
        Line(1.313, 373, 200, 360),
        Line(2.213, 260, 200, 390),
    ),
    "cast-carbon": (Line(0.831, 300, 130, 215), Line(0.951, 345, 130, 215)),
    "cast-alloy": (Line(1.276, 298, 200, 360), Line(1.350, 356, 200, 360)),
    "case-hardened": (*_level(600, 800, 1300), *_level(_CASE, 800, 1500, 1650)),
    "induction-hardened": (
        Line(0.740, 602, 485, 615),
        Line(0.541, 882, 500, 615),
        Line(0.505, 1013, 500, 615),
    ),
    "nitriding-steel": _level(650, 900, 1125, 1250, 1450),
    "nitrided": _level(450, 650, 788, 998, 1217),
    "nitrocarburized": (Line(0, 650, 300, 650), *2 * [Line(1.167, 425, 300, 450)]),
}
_ROOT: dict[MaterialKind, tuple[Line, ...]] = {
    "normalized": (_brinell(0.455, 69, 110, 210), _brinell(0.386, 147, 110, 210)),
    "cast-normalized": (_brinell(0.313, 62, 140, 210), _brinell(0.254, 137, 140, 210)),
    "malleable-iron": (_brinell(0.345, 77, 135, 250), _brinell(0.403, 128, 175, 250)),
    "nodular-iron": (_brinell(0.350, 119, 175, 300), _brinell(0.380, 134, 200, 300)),
    "grey-iron": (_brinell(0.256, 8, 150, 240), _brinell(0.200, 53, 175, 275)),
    "through-hardened-carbon": (
        Line(0.250, 108, 115, 215),
        Line(0.240, 163, 115, 215),
        Line(0.283, 202, 115, 215),
    ),
    "through-hardened-alloy": (
        Line(0.423, 104, 200, 360),
        Line(0.425, 187, 200, 360),
        Line(0.358, 231, 200, 390),
    ),
    "cast-carbon": (Line(0.224, 117, 130, 215), Line(0.286, 167, 130, 215)),
    "cast-alloy": (Line(0.364, 161, 200, 360), Line(0.356, 186, 200, 360)),
    "case-hardened": (*_level(600, 800, 312), *_level(_CASE, 800, 425, 525)),
    "induction-hardened": (
        Line(0.305, 76, 485, 615),
        Line(0.138, 290, 500, 570),
        Line(0.271, 237, 500, 615),
    ),
    "nitriding-steel": _level(650, 900, 270, 420, 468),
    "nitrided": _level(450, 650, 258, 363, 432),
    "nitrocarburized": (Line(0, 224, 300, 650), *2 * [Line(0.653, 94, 300, 450)]),
}


def _line(
    table: dict[MaterialKind, tuple[Line, ...]], kind: MaterialKind, quality: Quality
) -> Line:
    lines = table["nodular-iron" if kind == "ferritic-nodular-iron" else kind]
    return lines[{"ML": 0, "MQ": -2, "ME": -1}[quality]]


def flank_line(kind: MaterialKind, quality: Quality) -> Line:
    return _line(_FLANK, kind, quality)


def root_line(kind: MaterialKind, quality: Quality, core_hardness: float = 0.0) -> Line:
    line = _line(_ROOT, kind, quality)
    if (kind, quality) == ("case-hardened", "MQ") and core_hardness >= _HARD_CORE:
        return line._replace(intercept=_HARD_CORE_LIMIT)
    return line
