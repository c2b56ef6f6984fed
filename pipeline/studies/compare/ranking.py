"""Which parameter matters most."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...arrays import Floats, Mask
from .parameters import Parameter

# Past this condition number, a fit cannot tell the parameters' effects apart.
_WORST_CONDITION = 30


def ranking_of(
    parameters: Sequence[Parameter],
    values: Floats,
    base: Mapping[str, Any],
    base_value: float,
) -> pd.DataFrame:
    """How far each parameter moves the values over its range, the largest first.

    The effect is the spread among designs that differ in that parameter alone, averaged over all
    such groups. Where there are none, the base design joins the table, for studies that change one
    thing at a time. Where designs are scattered, the effect comes from a linear fit.
    """
    fitted = _fitted_effects(parameters, values, ~np.isnan(values))
    extended = [parameter.extended(base) for parameter in parameters]
    rows = []
    for parameter, with_base, fit in zip(parameters, extended, fitted, strict=True):
        spreads = _spreads(parameter, parameters, values)
        if not len(spreads):
            spreads = _spreads(with_base, extended, np.append(values, base_value))
        if len(spreads):
            rows.append((parameter.name, spreads.mean(), spreads.max(), "direct"))
        else:
            rows.append((parameter.name, fit, math.nan, "unknown" if math.isnan(fit) else "fit"))
    table = pd.DataFrame(rows, columns=["parameter", "effect", "largest_effect", "method"])
    table.insert(2, "effect_percent", 100 * table["effect"] / (abs(base_value) or math.nan))
    return table.sort_values("effect", ascending=False, kind="stable", ignore_index=True)


def _spreads(parameter: Parameter, parameters: Sequence[Parameter], values: Floats) -> Floats:
    solved = ~np.isnan(values)
    others = [other.codes[solved] for other in parameters if other is not parameter]
    rows = pd.DataFrame({"value": values[solved], "level": parameter.codes[solved]})
    groups = rows.groupby(others or [np.zeros(len(rows), np.intp)])
    spreads = groups["value"].max() - groups["value"].min()
    return spreads[groups["level"].nunique() > 1].to_numpy(float)


def _fitted_effects(parameters: Sequence[Parameter], values: Floats, solved: Mask) -> list[float]:
    unknown = [math.nan] * len(parameters)
    blocks = [_regressors(parameter)[solved] for parameter in parameters]
    widths = [block.shape[1] for block in blocks]
    if not blocks or not all(widths) or solved.sum() <= sum(widths) + 1:
        return unknown
    matrix = np.hstack(blocks)
    if not np.ptp(matrix, axis=0).all():
        return unknown
    matrix = (matrix - matrix.mean(axis=0)) / matrix.std(axis=0)
    slopes, _, _, singular = np.linalg.lstsq(matrix, values[solved] - values[solved].mean())
    if singular[0] > _WORST_CONDITION * singular[-1]:
        return unknown
    terms = np.split(matrix * slopes, np.cumsum(widths)[:-1], axis=1)
    return [float(np.ptp(term.sum(axis=1))) for term in terms]


def _regressors(parameter: Parameter) -> Floats:
    """A number as it is, or a 0/1 column for each word after the first, if they are few."""
    if (positions := parameter.positions) is not None:
        return positions[parameter.codes, None]
    words = np.arange(1, len(parameter.levels) if len(parameter.levels) <= 20 else 0)
    return np.array(parameter.codes[:, None] == words, float)
