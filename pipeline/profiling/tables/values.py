"""Kinds of value that several of the tables use."""

from typing import Annotated, Literal

from ...inputs.values import AnyCase, Length, between
from ...outlines.reading import LARGEST

Hand = Annotated[Literal["right", "left"], AnyCase]
Size = Annotated[Length, between(0.01, LARGEST, " mm")]
SizeOrZero = Annotated[Length, between(0, LARGEST, " mm")]
Position = Annotated[Length, between(-LARGEST, LARGEST, " mm")]
Tolerance = Annotated[Length, between(1e-4, 100, " mm")]
