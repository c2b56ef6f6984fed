"""Kinds of value that several tables use."""

from typing import Annotated

from ...inputs.values import Length, Modules, Positive, between

Shift = Annotated[Modules, between(-20, 20, " modules")]
Addendum = Annotated[Modules, between(-20, 20, " modules")]
Size = Annotated[Length, Positive, between(1e-6, 1e8, " mm")]
Allowance = Annotated[Length, between(0, 1e5, " mm")]
