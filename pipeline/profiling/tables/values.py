"""Kinds of value that several of the tables use."""

from typing import Annotated, Any, Literal

from pydantic import PlainValidator

from ...inputs.units import factor
from ...inputs.values import AnyCase, Length, between
from ...outlines.reading import LARGEST


def _unit(value: Any) -> str:
    if not isinstance(value, str) or not factor(value.strip(), "mm"):
        raise ValueError('is not a unit of length. Write one such as "mm" or "in".')
    return value.strip()


LengthUnit = Annotated[str, PlainValidator(_unit)]
Hand = Annotated[Literal["right", "left"], AnyCase]
Size = Annotated[Length, between(0.01, LARGEST, " mm")]
SizeOrZero = Annotated[Length, between(0, LARGEST, " mm")]
Position = Annotated[Length, between(-LARGEST, LARGEST, " mm")]
Tolerance = Annotated[Length, between(1e-4, 100, " mm")]
