"""Which way up a table's heading or title says that its ratio is."""

import re
import unicodedata
from collections.abc import Iterable

from .job import Reading

_SYMBOL = r"(?:n|w|ω|omega|v|r|z|t|m|d(?:phi|theta|φ|θ)?)[_ ]?"
_DRIVEN = rf"driven|output|follower|mate|abtrieb\w*|(?:{_SYMBOL})?out|{_SYMBOL}2"
_DRIVER = rf"driver|driving|input|antrieb\w*|(?:{_SYMBOL})?in|{_SYMBOL}1"
_WORDS = r"(?:(?:'s|’s)?(?: (?:the|gear|gear's|shaft|speed|rpm|velocity|radius|teeth|torque))*)"
_OVER = rf"{_WORDS}(?: ?[/:÷] ?| (?:over|per|to|by|divided by|zu) )(?:the |speed (?:of )?)*"
_QUOTIENTS: dict[Reading, str] = {
    "driven/driver": rf"\b(?:{_DRIVEN}){_OVER}(?:{_DRIVER})\b",
    "driver/driven": rf"\b(?:{_DRIVER}){_OVER}(?:{_DRIVEN})\b",
}
_DRIVEN_SPEED = r"(?:relative )?(?:driven|output|follower)(?: gear)?(?:'s)? (?:speed|velocity)\b"
# Radii, diameters, teeth and torques stand in the inverse ratio of the speeds.
_INVERSE = r"(?:radi(?:us|i)|diameters?|teeth|tooth|torques?)"
_INVERSE_SYMBOL = r"\b[rdztm] ?(?:[12]|in|out)\b"
_SPEED = r"speed|rpm|velocity|\b(?:n|w|ω|omega|v|d(?:phi|theta|φ|θ)) ?(?:[12]|in|out)\b"


def reading_in(texts: Iterable[str]) -> Reading | None:
    """Which speed is divided by which, by the first text that says so, as "n1:n2" does."""
    for text in texts:
        plain = re.sub(r"[\s_]+", " ", unicodedata.normalize("NFKC", text[:300]).lower())
        found = {way: at for way, form in _QUOTIENTS.items() if (at := re.search(form, plain))}
        if len(found) == 1:
            (quotient,) = found.values()
            return next(way for way in _QUOTIENTS if (way in found) != _is_inverse(quotient))
        if re.match(_DRIVEN_SPEED, plain):
            return "driven/driver"
    return None


def _is_inverse(quotient: re.Match[str]) -> bool:
    """Whether a quotient is one of radii, teeth or torques.

    Only its own words count, and those that name it: a title may also mention 24 teeth.
    """
    if re.search(f"{_INVERSE_SYMBOL}|{_INVERSE}", quotient[0]):
        return True
    text = quotient.string
    if re.search(_SPEED, quotient[0]) or "speed ratio" in text:
        return False
    before, after = text[: quotient.start()], text[quotient.end() :]
    return bool(
        re.search(rf"{_INVERSE} ratio|ratio of (?:the )?(?:pitch )?{_INVERSE}", text)
        or re.search(rf"(?<!\d )\b{_INVERSE}[ :=(\[]*$", before)
        or re.match(rf"[ (\[]+(?:gear |pitch )?{_INVERSE}\b(?![ :=]*\d)", after)
    )
