"""The values of a case's keys in their one spelling, as a study's table holds them."""

import json
import math
import os
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from ...files.carried import with_file_names
from ...inputs import values
from ...inputs.pitches import gives_tooth_height
from ..subjects import GEAR, Subject, describe, design_keys

# Left out, these follow from other keys, whatever their table's own default is.
_INHERITED = (
    "mate.material.",
    "second_mate.",
    *(f"{member}.rim.support" for member in ("sun", "planet", "ring")),
)
# In any unit, one of these is within a key's range.
_SIZES = (1, 50, 1000, 0.01)


@cache
def _adapter(key: str) -> TypeAdapter[Any]:
    return TypeAdapter(describe(key).annotation)


def normalised(key: str, value: Any) -> Any:
    """A value as a case holds it, in the product's units; as it was given if the case refuses it.

    The word "none" unsets a key, since TOML has no null.
    """
    if hasattr(value, "tolist"):
        value = value.tolist()
    if value is None or values.word(value) == "none":
        return None
    if _names_a_file(key):
        return os.fspath(value) if isinstance(value, os.PathLike) else value
    if gives_tooth_height(key, value):
        return value
    try:
        checked = _adapter(key).validate_python(value)
    except ValidationError:
        whole = isinstance(value, float) and value.is_integer() and abs(value) < 2**53
        return int(value) if whole else value
    # 0.75 in should read 19.05, and not 19.049999999999997.
    converted = isinstance(checked, float) and isinstance(value, str)
    return tidy(checked) if converted and not _is_exact(value, checked) else checked


def _names_a_file(key: str) -> bool:
    return key in design_keys() and key in design_keys()[key].file_keys


def is_name(key: str) -> bool:
    """Whether its value is text even if it looks like a number, as the DXF layer "0" does."""
    return _names_a_file(key) or key.endswith(".outline_layer")


def unit_size(key: str, unit: str) -> str | None:
    """The same text for all ways to write one unit of this key; None for any other word."""
    for size in _SIZES if unit and describe(key).unit else ():
        with suppress(ValidationError):
            value = _adapter(key).validate_python(f"{size} {unit}")
            return f"{value / float(size):.9g}" if isinstance(value, float) else str(value)
    return None


def _is_exact(text: str, number: float) -> bool:
    return values.split_quantity(text)[0] == number


def tidy(number: float) -> float:
    """A computed value without its rounding error."""
    return float(f"{number:.14g}")


def as_cell(value: Any) -> str | float | None:
    """A value in a form that every kind of table can hold."""
    if value is None or isinstance(value, str):
        return value and str(with_file_names(value))
    if isinstance(value, list | tuple):
        return json.dumps(value, default=str)
    if isinstance(value, int) and not isinstance(value, bool):
        return value if abs(value) < 2**53 else "a huge number" if abs(value) > 1e99 else str(value)
    return value if isinstance(value, float) and math.isfinite(value) else str(value)


def value_in(document: Mapping[str, Any], key: str, subject: Subject = GEAR) -> Any:
    """A key's value in a flat document, or its fixed default; None if it is derived or absent."""
    if isinstance(document.get(key), Path):
        return document[key].name
    if key in document:
        return normalised(key, document[key])
    kind = subject.document
    displaced = any(document.get(other) is not None for other in kind.displaced_by(key, 0, {}))
    no_mate = key.startswith("mate.") and not any(name.startswith("mate.") for name in document)
    about = kind.describe(key)
    of_its_kind = key.endswith(".youngs_modulus") and f"{key.rpartition('.')[0]}.kind" in document
    derived = about.derived_default or key.startswith(_INHERITED) or of_its_kind
    return None if displaced or no_mate or derived else about.default
