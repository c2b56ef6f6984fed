"""Conversion of a unit that a user wrote into the product's own."""

import re
from functools import cache, lru_cache
from itertools import product
from typing import Any

# Shop spellings in any letter case. No key is a mass, so "lb" and "kg" are forces.
_LENGTHS = {
    **{name: name for name in ("mm", "cm", "m", "in", "ft")},
    **{"inch": "in", "inches": "in", "foot": "ft", "feet": "ft"},
}
_FORCES = {
    **{name.lower(): name for name in ("N", "kN", "cN", "daN", "lbf", "ozf", "kgf", "gf", "kip")},
    **dict.fromkeys(("lb", "lbs", "pound", "pounds"), "lbf"),
    **dict.fromkeys(("oz", "ounce", "ounces"), "ozf"),
    **{"kg": "kgf", "kp": "kgf", "g": "gf", "kips": "kip"},
}
_TORQUES = {
    # Only in inch units does the length come first: "mN" is a force.
    joined: f"({_FORCES[force]}*{_LENGTHS[length]})"
    for force, length in product(_FORCES, _LENGTHS)
    for joined in (force + length, *[length + force] * (_LENGTHS[length] in ("in", "ft")))
}
_SPELLINGS = {
    **_TORQUES,
    **_LENGTHS,
    **_FORCES,
    **{name.lower(): name for name in ("kPa", "MPa", "GPa", "psi", "ksi", "kpsi", "Mpsi")},
    **{name.lower(): name for name in ("W", "kW", "hp", "thou")},
    **{"msi": "Mpsi", "mil": "thou", "mils": "thou", "um": "µm", "uin": "µin", "ins": "in"},
    **dict.fromkeys(("ps", "cv"), "metric_horsepower"),
}
# Their letter case tells a thousandth from a million.
_CASED = {"mNm": "(mN*m)", "mNmm": "(mN*mm)", "MNm": "(MN*m)"}
_INCH_MARKS = ('"', "″", "”", "“", "''", "′′", "’’")
_TERM = r"[^\W\d_]+(?:\^?[23²³]|\*\*[23])?"
_TIMES = r"\s*[*·⋅•×.\- ]\s*"
_UNIT = re.compile(rf"{_TERM}(?:(?:{_TIMES}|\s*/\s*){_TERM}){{0,3}}")


@lru_cache(maxsize=256)
def factor(unit: str, target: str) -> float | None:
    """How many of `target` make one `unit`; None if it is no unit of that kind."""
    if unit.lower() == target.lower():
        return 1.0
    if len(unit) > 40 or not _UNIT.fullmatch(unit := _tidied(unit)):
        return None
    import pint

    formula = re.sub(r"(?<=[a-zA-Z])([23])", r"^\1", re.sub(_TIMES, "*", unit.replace("**", "^")))
    for spelling in (re.sub(r"[^\W\d_²³]+", _respelt, formula), formula):
        try:
            return float(_registry().Quantity(1.0, spelling).to(target).magnitude)
        # Pint answers some text, such as "dB*mm", with a bare assertion.
        except (pint.PintError, ValueError, TypeError, AssertionError):
            continue
    return None


def _tidied(unit: str) -> str:
    """Without the full stops of abbreviations, as in "in.-lb.", and with signs for words."""
    if unit in _INCH_MARKS:
        return "in"
    unit = re.sub(r"\.(?![^\W\d_])", "", unit)
    unit = re.sub(r"(?i)\bsq(?:uare)?[ .]*([a-z]+)", r"\g<1>2", unit)
    return re.sub(r"\s*/\s*|\s+per\s+", "/", unit)


def _respelt(word: re.Match[str]) -> str:
    return _CASED.get(word[0]) or _SPELLINGS.get(word[0].lower(), word[0])


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
