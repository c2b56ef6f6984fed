"""Which way up a table's heading or title says that its ratio is."""

import re
from collections.abc import Iterable

from .job import Reading

_SYMBOL = r"(?:n|w|ω|omega|v|r|z|t|m|d(?:phi|theta|φ|θ))[_ ]?"
_DRIVEN = rf"driven|output|follower|mate|abtrieb\w*|(?:{_SYMBOL})?out|{_SYMBOL}2"
_DRIVER = rf"driver|driving|input|antrieb\w*|(?:{_SYMBOL})?in|{_SYMBOL}1"
_WORDS = r"(?:(?:'s|’s)?(?: (?:the|gear|gear's|shaft|speed|rpm|velocity|radius|teeth|torque))*)"
_OVER = rf"{_WORDS}(?: ?[/:÷] ?| (?:over|per|to|by|divided by|zu) )(?:the |speed (?:of )?)*"
_QUOTIENTS: dict[Reading, str] = {
    "driven/driver": rf"\b(?:{_DRIVEN}){_OVER}(?:{_DRIVER})\b",
    "driver/driven": rf"\b(?:{_DRIVER}){_OVER}(?:{_DRIVEN})\b",
}
# Radii, teeth and torques stand in the inverse ratio of the speeds.
_NO_SPEEDS = r"radi(?:us|i)\b|teeth|torque|\b[rztm] ?(?:[12]|in|out)\b"
_DRIVEN_SPEED = r"(?:relative )?(?:driven|output|follower)(?: gear)?(?:'s)? (?:speed|velocity)\b"


def reading_in(texts: Iterable[str]) -> Reading | None:
    """By the first text that says, as "driven/driver", "n1:n2" or "output speed" do."""
    for text in texts:
        plain = re.sub(r"[\s_]+", " ", text[:300].lower())
        found = [way for way, form in _QUOTIENTS.items() if re.search(form, plain)]
        if len(found) == 1:
            inverse = re.search(_NO_SPEEDS, plain) and "speed" not in plain
            return next(way for way in _QUOTIENTS if (way in found) != bool(inverse))
        if re.match(_DRIVEN_SPEED, plain):
            return "driven/driver"
    return None
