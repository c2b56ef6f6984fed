"""What the chart of each parameter shows."""

import itertools
import warnings
from collections.abc import Sequence

import numpy as np

from ...reports.plots.study import DASHES, Chart, Curve, Legend, chart_png
from ...reports.plots.style import SERIES
from ..subjects import describe
from .comparison import Comparison, quantities_in, warning_codes
from .measures import values_of
from .parameters import Parameter, parameters_of, rows_at
from .wording import in_sentence, label_of, labels_of, unit_alone, with_unit


def charts_of(tables: Comparison) -> dict[str, bytes]:
    """A PNG picture for each parameter, under its first key."""
    if np.isnan(values_of(tables.designs, tables.quantity)).all():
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
    quantity = quantities_in(tables)[tables.quantity]
    y = values_of(tables.designs, tables.quantity) * (100 if quantity.unit == "%" else 1)
    undrawn = ~np.isnan(y)
    curves = []
    for codes in itertools.product(*(range(len(other.levels)) for other in series)):
        rows = np.flatnonzero(rows_at([*series, *held], [*codes, *held_codes], len(y)))
        rows = rows[np.argsort(x[rows], kind="stable")]
        if len(rows) > 1:
            curves.append(Curve(x[rows], y[rows], *codes))
            undrawn[rows] = False

    legends = [Legend(labels_of(p.keys), _labels(p)) for p in series] if curves else []
    colours, dashes = [*legends, None, None][:2]
    places = zip(held, held_codes, strict=True)
    where = "; ".join(f"{in_sentence(labels_of(p.keys))}: {p.words(code)}" for p, code in places)
    notes = [f"Lines at {where}"] if held and curves else []
    notes += ["grey dots: the other designs"] if curves and undrawn.any() else []
    collides = warning_codes(tables.designs).str.contains("interference").to_numpy(bool)
    colliding = collides & ~np.isnan(y)
    notes += ["×: the pair collides"] if colliding.any() else []
    return Chart(
        _axis_label(parameter),
        with_unit(quantity.label, unit_alone(quantity)),
        "; ".join(notes),
        curves,
        Curve(x[undrawn], y[undrawn]),
        Curve(x[colliding], y[colliding]),
        _labels(parameter) if positions is None else (),
        colours,
        dashes,
    )


def _axis_label(parameter: Parameter) -> str:
    """Values that stand on no scale carry their own units."""
    first, *following = parameter.keys
    if parameter.positions is None:
        return labels_of(parameter.keys)
    unit = "mm" if parameter.is_in_millimetres else describe(first).unit
    label = with_unit(label_of(first), unit)
    return f"{label}, with {in_sentence(labels_of(following))}" if following else label


def _labels(parameter: Parameter) -> list[str]:
    return [parameter.words(code) for code in range(len(parameter.levels))]
