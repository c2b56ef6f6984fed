"""A diametral pitch as drawings give it: 10 DP, or 16/32 for a spline or a stub tooth."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from ..errors import DesignError
from .synonyms import cutter_kind, gear_kind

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
    for key, value in flat.items():
        if gives_tooth_height(key, value):
            plain[key], addendum, dedendum = _proportions(key, value)
            heights = _heights(flat, known, addendum, dedendum)
            plain |= {name: size for name, size in heights if name in known and name not in taken}
        elif _is_pitch(key, value):
            plain[key] = _without_unit(value)
    return plain


def _heights(
    flat: Mapping[str, Any], known: Collection[str], addendum: float, dedendum: float
) -> Iterator[tuple[str, float]]:
    """The keys that would give these heights to each gear of the file."""
    tables = dict.fromkeys(key.partition(".")[0] for key in flat)
    for gear in (table for table in tables if table not in ("cutter", "finishing")):
        yield f"{gear}.addendum", addendum
        cutter = "cutter" if gear == "gear" else f"{gear}.cutter"
        if flat.keys() & {f"{gear}.outline", f"{cutter}.outline"}:
            continue
        has_cutter = gear == "gear" or any(key.startswith(f"{cutter}.") for key in flat)
        # A ring that names no shaper is not cut, and a non-circular mate takes the gear's cutter.
        is_cut_alone = (
            f"{gear}.dedendum" in known and gear_kind(flat.get(f"{gear}.kind")) != "internal"
        )
        if cutter_kind(flat.get(f"{cutter}.kind")) == "formed":
            yield f"{gear}.dedendum", dedendum
        elif has_cutter or is_cut_alone:
            yield f"{cutter}.addendum", dedendum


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
