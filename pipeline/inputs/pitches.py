"""A diametral pitch as drawings give it: 10 DP, or 16/32 for a spline or a stub tooth."""

import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from ..errors import DesignError

_NUMBER = r"\d{1,4}(?:\.\d{1,4})?"
_TWO_PITCHES = re.compile(rf"({_NUMBER})\s*/\s*({_NUMBER})")
_UNIT = re.compile(r"(?i)\s*(?:d\.?p\.?|p|pitch|(?:\s1\s*)?/\s*in(?:ch)?|(?:teeth )?per inch)$")
# These are stub pitches, and also the fractional pitches of very large gears.
_AMBIGUOUS = ((1, 2), (3, 4))
# In modules: the fillet root of ANSI B92.1 and ISO 4156 at 30°.
_SPLINE_DEDENDUM = 0.9
# In addenda: the Fellows stub tooth.
_STUB_DEDENDUM = 1.25


def gives_tooth_height(key: str, value: Any) -> bool:
    return _is_pitch(key, value) and bool(_TWO_PITCHES.fullmatch(_without_unit(value)))


def with_plain_pitches(
    flat: Mapping[str, Any], known: Collection[str], exclusive: Iterable[tuple[str, ...]]
) -> dict[str, Any]:
    """The second of two pitches sets the teeth's height, where no key does."""
    plain = dict(flat)
    taken = {key for group in exclusive if flat.keys() & group for key in group} | flat.keys()
    tables = {key.partition(".")[0] for key in flat}
    for key, value in flat.items():
        if gives_tooth_height(key, value):
            plain[key], addendum, dedendum = _proportions(key, value)
            heights = {f"{key.partition('.')[0]}.addendum": addendum}
            if flat.get("cutter.kind") == "formed":
                heights["gear.dedendum"] = dedendum
            else:
                heights["cutter.addendum"] = dedendum
            if "mate" in tables:
                heights["mate.addendum"] = addendum
            plain |= {k: v for k, v in heights.items() if k in known and k not in taken}
        elif _is_pitch(key, value):
            plain[key] = _without_unit(value)
    return plain


def _is_pitch(key: str, value: Any) -> bool:
    return key.endswith(".diametral_pitch") and isinstance(value, str) and len(value) < 100


def _without_unit(value: str) -> str:
    return _UNIT.sub("", value.strip())


def _proportions(key: str, value: str) -> tuple[float, float, float]:
    """The diametral pitch, and the addendum and dedendum in modules."""
    pitch, stub = map(float, _without_unit(value).split("/"))
    if not pitch < stub <= 2 * pitch or (pitch, stub) in _AMBIGUOUS:
        raise DesignError(
            f'{key} = "{value}" could be a fraction, or a pitch and a stub pitch as in 16/32. '
            "Write the pitch with decimals; give a stub tooth's height as its addendum."
        )
    addendum = pitch / stub
    return pitch, addendum, _SPLINE_DEDENDUM if stub == 2 * pitch else _STUB_DEDENDUM * addendum
