"""What is said of a key, once, beside its definition. Docs, forms, reports and hints read it."""

import typing
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import AfterValidator
from pydantic.fields import FieldInfo

from .synonyms import shared_synonyms
from .values import Range, Unit


@dataclass(frozen=True)
class About:
    label: str
    #: One or two sentences, in Markdown.
    meaning: str
    #: In words, where the default follows from other keys.
    default: str | None = None
    #: Other names that engineers use for it.
    synonyms: tuple[str, ...] = ()


@dataclass(frozen=True)
class KeyDescription:
    key: str
    label: str
    meaning: str
    #: The unit that a plain number is in.
    unit: str
    required: bool
    #: The fixed default, and the default in words if it is not fixed.
    default: Any
    derived_default: str | None
    limits: Range | None
    choices: tuple[Any, ...]
    synonyms: tuple[str, ...]
    #: The type, with all its validators.
    annotation: Any


def description_of(key: str, field: FieldInfo) -> KeyDescription:
    annotation = _annotation(field)
    parts = list(_parts(annotation))
    plain = About(key.rpartition(".")[2].replace("_", " ").capitalize(), "")
    about = next((part for part in parts if isinstance(part, About)), plain)
    checks = [part.func for part in parts if isinstance(part, AfterValidator)]
    literals = [part for part in parts if typing.get_origin(part) is Literal]
    return KeyDescription(
        key,
        about.label,
        about.meaning,
        unit=next((part.symbol for part in parts if isinstance(part, Unit)), ""),
        required=field.is_required(),
        default=None if field.is_required() else field.default,
        derived_default=about.default,
        limits=next((check for check in checks if isinstance(check, Range)), None),
        choices=tuple(choice for literal in literals for choice in typing.get_args(literal)),
        synonyms=tuple(dict.fromkeys((*about.synonyms, *shared_synonyms(key)))),
        annotation=annotation,
    )


def _annotation(field: FieldInfo) -> Any:
    return Annotated[(field.annotation, *field.metadata)] if field.metadata else field.annotation


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    for inner in typing.get_args(annotation):
        yield from _parts(inner)
