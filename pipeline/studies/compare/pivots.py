"""Results laid out with one parameter down and another across."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ...arrays import Floats, Indices, Mask
from ...errors import DesignError
from ...inputs.keys import spelt
from .parameters import Parameter, held_at, rows_at

MOST_PIVOTS = 12
#: Where in a pivot's `attrs` its `Margins` travel.
MARGINS = "trochoid"
_WIDE = 12


class Margins(NamedTuple):
    """The values behind a pivot's labels: down and across, and the keys that are held."""

    levels: list[list[tuple[Any, ...]]]
    held: list[tuple[str, Any]]


def pivots_of(
    parameters: Sequence[Parameter],
    values: Floats,
    base: Mapping[str, Any],
    layout: tuple[str | None, str | None],
) -> dict[str, pd.DataFrame]:
    """Each table under words that say where the other parameters are held.

    There is one for each combination of the others. If those are many, there is one for each pair
    of parameters instead, through the levels nearest to the base design.
    """
    pair = _pair(parameters, *layout)
    if not pair:
        return {}
    tables = {}
    for shown, others, codes in _slices(parameters, pair, base, chosen=any(layout)):
        rows = rows_at(others, codes, len(values))
        if (table := _pivot(shown, rows, values)) is not None:
            table.attrs[MARGINS] = Margins(
                [_levels(parameter, rows) for parameter in shown],
                [pair for at, other in enumerate(others) for pair in other.settings(codes[at])],
            )
            tables[held_at(others, codes)] = table
    return tables


def _levels(parameter: Parameter, rows: Mask) -> list[tuple[Any, ...]]:
    return [parameter.levels[code] for code in np.unique(parameter.codes[rows])]


def _pair(parameters: Sequence[Parameter], *names: str | None) -> list[Parameter]:
    """Those asked for; else the two with the most levels, in their order unless that is wide."""
    asked = [_named(parameters, name) if name else None for name in names]
    if asked[0] and asked[0] is asked[1]:
        raise DesignError(f"down and across are both {asked[0].name}. Choose two parameters.")
    free = sorted((p for p in parameters if p not in asked), key=lambda p: -len(p.levels))
    free = sorted(free[: asked.count(None)], key=parameters.index)
    if len(free) == 2 and len(free[1].levels) > max(_WIDE, len(free[0].levels)):
        free.reverse()
    return list(filter(None, (one or (free.pop(0) if free else None) for one in asked)))


def _named(parameters: Sequence[Parameter], name: str) -> Parameter:
    for parameter in parameters:
        if spelt(name.split(",")[0]) in parameter.keys:
            return parameter
    varied = ", ".join(parameter.name for parameter in parameters) or "nothing"
    raise DesignError(f"{name} does not vary in this table. Choose from what does: {varied}.")


def _slices(
    parameters: Sequence[Parameter], pair: list[Parameter], base: Mapping[str, Any], chosen: bool
) -> Iterator[tuple[Sequence[Parameter], list[Parameter], Sequence[int]]]:
    others = [parameter for parameter in parameters if parameter not in pair]
    if math.prod(len(other.levels) for other in others) <= MOST_PIVOTS:
        for codes in itertools.product(*(range(len(other.levels)) for other in others)):
            yield pair, others, codes
        return
    pairs = [pair] if chosen else itertools.combinations(parameters, 2)
    for shown in itertools.islice(pairs, MOST_PIVOTS):
        others = [parameter for parameter in parameters if parameter not in shown]
        yield shown, others, [other.code_of(base) for other in others]


def _pivot(shown: Sequence[Parameter], rows: Mask, values: Floats) -> pd.DataFrame | None:
    """None where designs are so few or so scattered that the table would be nearly empty."""
    found = [np.unique(parameter.codes[rows], return_inverse=True) for parameter in shown]
    shape = [len(levels) for levels, _ in found]
    if np.isfinite(values[rows]).sum() < 2 or math.prod(shape) > max(4 * rows.sum(), 50):
        return None
    cells = np.full(shape, np.nan)
    cells[tuple(places for _, places in found)] = values[rows]
    index, *columns = (_index(p, levels) for p, (levels, _) in zip(shown, found, strict=True))
    return pd.DataFrame(cells, index=index, columns=columns[0] if columns else ["value"])


def _index(parameter: Parameter, codes: Indices) -> "pd.Index[Any]":
    plain = len(parameter.keys) == 1 and (None,) not in parameter.levels
    labels = [parameter.levels[code][0] if plain else parameter.label(code) for code in codes]
    return pd.Index(labels, name=parameter.name)
