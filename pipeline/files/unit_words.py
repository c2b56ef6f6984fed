"""Units of length and angle, as headings, titles and notes name them."""

import re
from collections.abc import Iterable

_LENGTHS = {
    "mm": r"mm|millimet(?:er|re|ro)s?",
    "cm": r"cm|[cz]entimet(?:er|re|ro)s?",
    "µm": r"[µμu]m|microns?|mi[ck]romet(?:er|re)s?",
    "in": r"inch(?:es)?|zoll|pouces?|pulgadas?|pollici|imperial",
    "thou": r"thou|mils",
    "ft": r"feet",
    "m": r"met(?:er|re)s",
}
# These mean a unit only where a unit is expected.
_SHORT_LENGTHS = {"in": r'ins?\.?|["″]', "thou": "mil", "ft": "ft", "m": "m|met(?:er|re)"}
_ANGLES = {"deg": r"°|deg(?:rees?|rés?)?|grad", "rad": r"rad(?:ians?)?"}
_LEAD_IN = r"\b(?:units?|uom|einheit(?:en)?|unités?|unidad(?:es)?)\b\W{0,6}(?:are |is )?"


def length_unit(word: str) -> str | None:
    """The symbol for a word that is a unit of length."""
    return _symbol(word, _LENGTHS) or _symbol(word, _SHORT_LENGTHS)


def angle_unit(word: str) -> str | None:
    return _symbol(word, _ANGLES)


def _symbol(word: str, spellings: dict[str, str]) -> str | None:
    found = (unit for unit, forms in spellings.items() if re.fullmatch(forms, word.strip(), re.I))
    return next(found, None)


def length_units_in(texts: Iterable[str]) -> list[str]:
    """Those that the texts state, as "Units: in" does; or else those that they mention."""
    stated: list[str | None] = []
    mentioned: list[str | None] = []
    for text in texts:
        stated += map(length_unit, re.findall(rf"{_LEAD_IN}(?:in +)?([^\W\d_]+)", text, re.I))
        stated += map(length_unit, re.findall(r"[\[(]([^\W\d_]+)[\])]", text))
        stated.append(length_unit(text))
        mentioned += (_symbol(word, _LENGTHS) for word in _words_without_number(text))
    return _distinct(stated) or _distinct(mentioned)


def angle_units_in(texts: Iterable[str]) -> list[str]:
    return _distinct(angle_unit(word) for text in texts for word in _words_without_number(text))


def _words_without_number(text: str) -> list[str]:
    """In "probe 2 mm" or "1/2 inch chain", the unit is that number's alone."""
    return [word for number, word in re.findall(r"(\d[ -]?)?([^\W\d_]+|°)", text) if not number]


def _distinct(units: Iterable[str | None]) -> list[str]:
    return list(dict.fromkeys(unit for unit in units if unit))
