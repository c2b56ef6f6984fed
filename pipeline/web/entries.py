"""A design as the page holds it: for each dotted key, the text in its box."""

import json
import typing
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Annotated, Any, Literal

from ..case import Case
from ..errors import DesignError
from ..files.documents import parse_value
from ..inputs.keys import flattened
from .folder import Folder

Entries = dict[str, str]
KeyKind = Literal["number", "count", "choice", "text", "file", "other"]
# A tip curve is the longest value.
_LONGEST_ENTRY = 20_000


@cache
def kind_of(key: str) -> KeyKind:
    types = set(_types_in(Case.describe(key).annotation)) - {type(None)}
    if key in Case.file_keys:
        return "file"
    if types <= {Literal, bool}:
        return "choice"
    if float in types or int in types:
        return "number" if float in types else "count"
    return "text" if types == {str} else "other"


def _types_in(annotation: Any) -> Iterator[Any]:
    origin, inner = typing.get_origin(annotation), typing.get_args(annotation)
    if origin in (None, Literal, tuple, list):
        yield origin or annotation
    else:
        for each in inner[:1] if origin is Annotated else inner:
            yield from _types_in(each)


def entry_of(value: Any) -> str:
    """A value as it would be typed."""
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return value if isinstance(value, str) else json.dumps(value, default=str)


def entries_of(document: Mapping[str, Any]) -> Entries:
    """Only the keys are checked, so that a bad value can be mended on the page."""
    flat = flattened(document)
    given = {key: value for key, value in flat.items() if value is not None}
    own = {key: value for key, value in given.items() if key.split(".")[0] not in Case.passed_over}
    if not own or not own.keys() <= set(Case.known_keys()):
        Case.from_mapping(own)  # It has the best words for a wrong key, or another kind of file.
    return {key: entry_of(value) for key, value in own.items()}


def checked_entries(sent: Any) -> Entries:
    """What a request holds as its design."""
    if not isinstance(sent, dict) or not all(isinstance(text, str) for text in sent.values()):
        raise DesignError("A design must give a text for each of its keys.")
    for key, text in sent.items():
        # Another spelling would be accepted later, and so could get past the check on files.
        Case.check_key(key)
        if len(text) > _LONGEST_ENTRY:
            raise DesignError(f"{key} is longer than the limit of {_LONGEST_ENTRY:,} characters.")
    return sent


def values_of(entries: Entries, folder: Folder) -> dict[str, Any]:
    """Each entry read as `--set` reads it. A file must be one that was uploaded."""
    values = {key: _value(key, text, folder) for key, text in entries.items()}
    return {key: values[key] for key in Case.known_keys() if values.get(key) is not None}


def _value(key: str, text: str, folder: Folder) -> Any:
    if kind_of(key) == "file" and text:
        if not (file := folder.upload(text)):
            raise DesignError(
                f'{key} = "{text[:100]}" has not been uploaded, and the page opens no file by its '
                "name. Choose the file with the button beside the key."
            )
        return file
    if kind_of(key) == "text":
        return text or None
    value = parse_value(text)
    if isinstance(value, Mapping):
        raise DesignError(f"{key} is given a table. Give it a single value.")
    return value


def displaced(entries: Entries, edited: Iterable[str]) -> list[str]:
    """The keys that must go because others were edited, of which the last has the say."""
    kept = dict(entries)
    for key in reversed(list(edited)):
        if key in kept:
            value = parse_value(kept[key])
            for other in set(Case.displaced_by(key, value, kept)) - {key}:
                kept.pop(other, None)
    return [key for key in entries if key not in kept]
