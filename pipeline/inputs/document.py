"""The base of every case and job: frozen tables that remember what the user wrote."""

import reprlib
import typing
from collections.abc import Mapping
from functools import cache
from typing import Annotated, Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from ..errors import DesignError
from .descriptions import About, KeyDescription, description_of
from .hints import meant_key
from .keys import flattened, nested
from .pitches import gives_tooth_height, with_plain_pitches
from .values import Text

# By its main table, each kind of file and what reads it. The first two have a [gear] too.
_KINDS = {
    "sun": ("a planetary set", "`trochoid planetary`"),
    "pitch_curve": ("a non-circular job", "`trochoid noncircular`"),
    "gear": ("a gear's case", "a command such as `trochoid stress`"),
    "part": ("a tool job", "`trochoid tool` or `trochoid cut`"),
}


_AS_WRITTEN = "_as_written"


class Table(BaseModel):
    """One table of a TOML file."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Document(Table):
    """A whole file. Build one with `from_mapping`, which turns every fault into a `DesignError`."""

    title: Annotated[Text | None, About("Title", "The heading of the reports.")] = None
    author: Annotated[Text | None, About("Author", "Who made the design, for the reports.")] = None

    #: The table that tells this kind of file from the others.
    main_table: ClassVar[str]
    #: Tables that a file may hold for another reader.
    passed_over: ClassVar[tuple[str, ...]] = ()
    #: Keys that may name a file, which is looked for beside the document's own.
    file_keys: ClassVar[tuple[str, ...]] = ()
    #: Groups of dotted keys of which at most one may be given.
    exclusive: ClassVar[tuple[tuple[str, ...], ...]] = ()
    #: What to tell someone who writes one of these names, which are not keys.
    redirections: ClassVar[Mapping[str, str]] = {}

    @classmethod
    def known_keys(cls) -> tuple[str, ...]:
        """Every dotted key that may be given."""
        return tuple(_fields_of(cls))

    @classmethod
    def describe(cls, key: str) -> KeyDescription:
        """The label, unit, default, range and meaning of a dotted key."""
        return _description(cls, key)

    @classmethod
    def check_key(cls, key: str) -> None:
        """Refuse a dotted key that is not known, suggesting the nearest."""
        known = cls.known_keys()
        if key in known:
            return
        inside = [other for other in known if other.startswith(key + ".")]
        owner = next((other for other in known if key.startswith(other + ".")), None)
        if inside:
            raise DesignError(f"{key} is a table. Give one of its keys, such as {inside[0]}.")
        if owner:
            raise DesignError(f"{owner} is given a table. Give it a single value.")
        remedy = cls.redirections.get(key.rpartition(".")[2]) or cls._hint_for(key)
        raise DesignError(f"{key[:100]} is not a known key. {remedy}")

    @classmethod
    def _hint_for(cls, key: str) -> str:
        known = cls.known_keys()
        if nearest := meant_key(key, {other: cls.describe(other).synonyms for other in known}):
            # Whoever wrote hp = 5 or fillet_radius = 0.8 must not just rename the key.
            unit = cls.describe(nearest).unit
            remark = f" A plain number there is in {unit}." if unit not in ("", "°") else ""
            return f"Did you mean {nearest}?{remark}"
        table = key.rpartition(".")[0]
        neighbours = [other for other in known if other.rpartition(".")[0] == table]
        tables = dict.fromkeys(f"[{other.partition('.')[0]}]" for other in known if "." in other)
        listed = neighbours if table and neighbours else [*neighbours, *tables]
        return f"Known are {', '.join(listed)}."

    @classmethod
    def from_mapping(cls, document: Mapping[str, Any]) -> Self:
        """From nested tables or dotted keys, in any letter case; None counts as not given."""
        flat = {key: value for key, value in flattened(document).items() if value is not None}
        _check_kind(cls.main_table, {key.partition(".")[0] for key in flat})
        for key in flat:
            cls.check_key(key)
        for group in cls.exclusive:
            if len(given := [key for key in group if key in flat]) > 1:
                raise DesignError(f"{' and '.join(given)} exclude each other. Keep one of them.")
        plain = with_plain_pitches(flat, cls.known_keys(), cls.exclusive)
        try:
            checked = cls.model_validate(nested(plain))
        except ValidationError as error:
            raise DesignError(_explained(error.errors()[0], cls)) from None
        if pitches := {key: text for key, text in flat.items() if gives_tooth_height(key, text)}:
            # Kept beside the fields, as a cached property is, so that it is not compared.
            vars(checked)[_AS_WRITTEN] = pitches | dict.fromkeys(plain.keys() - flat.keys())
        return checked

    def to_dict(self) -> dict[str, Any]:
        """What the user wrote, in the product's units, as nested tables without the defaults."""
        return self.model_dump(mode="json", exclude_unset=True)

    def replace(self, changes: Mapping[str, Any]) -> Self:
        """A copy with dotted keys changed, and the defaults derived afresh.

        Setting one of several keys that exclude each other drops the others. None unsets a key
        or a whole table.
        """
        return self.from_mapping(self.changed(as_written(self), changes))

    @classmethod
    def changed(cls, document: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
        """The dotted keys of a document after `changes`; the values are not yet checked."""
        if not isinstance(changes, Mapping):
            raise DesignError(
                f"A {type(changes).__name__} cannot be read as changes. "
                'Give a mapping of dotted keys, such as {"table.key": 2.5}.'
            )
        flat, changes = flattened(document), flattened(changes)
        for key, value in changes.items():
            if value is None:
                dropped = [other for other in cls.known_keys() if other.startswith(key + ".")]
            else:
                dropped = cls.displaced_by(key, value, flat)
            if value is not None or not (dropped or key in flat):
                cls.check_key(key)
            for other in dropped:
                flat.pop(other, None)
        return flat | changes

    @classmethod
    def displaced_by(cls, key: str, value: Any, given: Mapping[str, Any]) -> list[str]:
        """The keys that must go when `key` is set to `value`."""
        return [other for group in cls.exclusive if key in group for other in group]


def as_written(document: Document) -> dict[str, Any]:
    """As `to_dict`, but with a pitch such as "6/8" in place of the heights that it gave."""
    if not (original := vars(document).get(_AS_WRITTEN)):
        return document.to_dict()
    flat = flattened(document.to_dict()) | original
    return nested({key: value for key, value in flat.items() if value is not None})


def _check_kind(wanted: str, tables: set[str]) -> None:
    found = next((table for table in _KINDS if table in tables), wanted)
    if found != wanted and (wanted not in tables or found in ("sun", "pitch_curve")):
        raise DesignError(
            f"This is {_KINDS[found][0]}, for {_KINDS[found][1]}. What is needed here is "
            f"{_KINDS[wanted][0]}, with a [{wanted}] table; `trochoid example` lists some."
        )


@cache
def _fields_of(table: type[Table]) -> dict[str, FieldInfo]:
    """Under their dotted keys, with those of the tables within."""
    fields: dict[str, FieldInfo] = {}
    for name, field in table.model_fields.items():
        kinds = (field.annotation, *typing.get_args(field.annotation))
        inner = [kind for kind in kinds if isinstance(kind, type) and issubclass(kind, Table)]
        if inner:
            fields |= {f"{name}.{key}": each for key, each in _fields_of(inner[0]).items()}
        else:
            fields[name] = field
    return fields


@cache
def _description(table: type[Table], key: str) -> KeyDescription:
    return description_of(key, _fields_of(table)[key])


def _explained(error: ErrorDetails, document: type[Document]) -> str:
    key = ".".join(part for part in error["loc"] if isinstance(part, str))
    value = error["input"]
    shown = f'"{value[:60]}"' if isinstance(value, str) else _shown(value)
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, DesignError):
        return str(cause)
    if error["type"] == "missing":
        if key in document.known_keys():
            return f"{key} is missing. Add it; `trochoid example` lists complete files."
        return f"The table [{key}] is missing. Add it; `trochoid example` lists complete files."
    if error["type"] == "literal_error":
        choices = error["ctx"]["expected"].replace("'", '"')
        return f"{key} = {shown} is not one of the choices. Write {choices}."
    return f"{key} = {shown} {cause or 'is not valid. ' + error['msg'] + '.'}"


def _shown(value: Any) -> str:
    if isinstance(value, int) and value.bit_length() > 200:
        return "a huge number"
    return str(value) if isinstance(value, int | float) else reprlib.repr(value)
