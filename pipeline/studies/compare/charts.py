"""What the chart of each parameter shows."""

import itertools
import warnings
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...reports.plots.study import DASHES, Chart, Curve, Legend, chart_png
from ...reports.plots.style import SERIES
from .comparison import CHANGE, Comparison
from .contents import heading_for
from .parameters import Parameter, held_at, parameters_of, rows_at


def charts_of(tables: Comparison) -> dict[str, bytes]:
    """A PNG picture for each parameter, under its first key."""
    if tables.designs[CHANGE].isna().all():
        return {}
    parameters = parameters_of(tables.designs)
    rank = tables.ranking["parameter"].tolist()
    by_rank = sorted(parameters, key=lambda parameter: rank.index(parameter.name))
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # A refused value may be in any script.
        return {p.keys[0]: chart_png(chart_of(p, by_rank, tables)) for p in parameters}


def chart_of(parameter: Parameter, by_rank: Sequence[Parameter], tables: Comparison) -> Chart:
    """Curves for the levels of up to two other parameters; the rest stay near the base design."""
    others = [other for other in by_rank if other is not parameter]
    few = [other for other in others if len(other.levels) <= len(SERIES)]
    dashed = [other for other in few[1:] if len(other.levels) <= len(DASHES)]
    series = sorted(few[:2], key=lambda p: -len(p.levels))
    series = series if series and len(series[-1].levels) <= len(DASHES) else few[:1] + dashed[:1]
    held = [other for other in others if other not in series]
    held_codes = [other.code_of(tables.base) for other in held]

    positions = parameter.positions
    x = parameter.codes.astype(float) if positions is None else positions[parameter.codes]
    stress = tables.designs[tables.quantity].where(tables.designs[CHANGE].notna())
    y = stress.to_numpy(float, na_value=np.nan)
    undrawn = ~np.isnan(y)
    curves = []
    for codes in itertools.product(*(range(len(other.levels)) for other in series)):
        rows = np.flatnonzero(rows_at([*series, *held], [*codes, *held_codes], len(y)))
        rows = rows[np.argsort(x[rows], kind="stable")]
        if len(rows) > 1:
            curves.append(Curve(x[rows], y[rows], *codes))
            undrawn[rows] = False

    legends = [Legend(p.name, _labels(p)) for p in series] if curves else []
    colours, dashes = [*legends, None, None][:2]
    notes = [f"Lines at {held_at(held, held_codes)}"] if held and curves else []
    notes += ["grey dots: the other designs"] if curves and undrawn.any() else []
    warned = tables.designs.get("warnings", pd.Series("", tables.designs.index)).fillna("")
    colliding = warned.astype(str).str.contains("interference").to_numpy(bool) & ~np.isnan(y)
    notes += ["×: the pair collides"] if colliding.any() else []
    following = f", with {', '.join(parameter.keys[1:])}" if len(parameter.keys) > 1 else ""
    return Chart(
        parameter.heading if positions is None else heading_for(parameter.keys[0]) + following,
        heading_for(tables.quantity),
        "; ".join(notes),
        curves,
        Curve(x[undrawn], y[undrawn]),
        Curve(x[colliding], y[colliding]),
        _labels(parameter) if positions is None else (),
        colours,
        dashes,
    )


def _labels(parameter: Parameter) -> list[str]:
    return [parameter.label(code) for code in range(len(parameter.levels))]
