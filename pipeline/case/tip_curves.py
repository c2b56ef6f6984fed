"""The stored form of a free cutter tip: its radius of curvature from the flank to the tip.

Each point is [position, radius]. The position is the share of the curve's whole turn, and the
radius changes linearly between points. Such a curve is convex, and fits any flank tangentially.
"""

from itertools import pairwise
from typing import Any

from ..files.documents import parse_value
from ..inputs.values import plain_number

TipPoints = tuple[tuple[float, float], ...]

MOST_POINTS = 24
#: In modules.
LARGEST_RADIUS = 20
_LEAST_STEP = 1e-3
_FORM = "Write [position, radius] pairs, such as [[0, 0.8], [0.5, 0.4], [1, 0.3]]."


def tip_points(value: Any) -> TipPoints:
    """The checked points. Text, as from a spreadsheet's cell, is read like a TOML value."""
    if isinstance(value, str) and len(value) < 100 * MOST_POINTS:
        value = parse_value(value)
    value = _as_list(value)
    if not value or len(value) < 2:
        raise ValueError(f"is not a list of two or more points. {_FORM}")
    if len(value) > MOST_POINTS:
        raise ValueError(f"has {len(value)} points, past the limit of {MOST_POINTS}. Give fewer.")
    points = tuple(_point(number, entry) for number, entry in enumerate(value, 1))
    _check_positions([position for position, _ in points])
    return points


def _as_list(value: Any) -> list[Any] | None:
    value = value.tolist() if hasattr(value, "tolist") else value
    return list(value) if isinstance(value, list | tuple) else None


def _point(number: int, entry: Any) -> tuple[float, float]:
    try:
        position, radius = map(plain_number, _as_list(entry) or ())
    except ValueError:
        raise ValueError(f"does not have two plain numbers at point {number}. {_FORM}") from None
    if radius < 0:
        raise ValueError(
            f"has a negative radius at point {number}, so it is not convex. Give 0 or more."
        )
    if radius > LARGEST_RADIUS:
        raise ValueError(
            f"has a radius of {radius:g} at point {number}. Give at most {LARGEST_RADIUS} modules."
        )
    return position, radius


def _check_positions(positions: list[float]) -> None:
    if positions[0] != 0 or positions[-1] != 1:
        raise ValueError(
            f"runs from position {positions[0]:g} to {positions[-1]:g}. It must begin at 0, on "
            f"the flank, and end at 1, on the tip. {_FORM}"
        )
    for number, (before, position) in enumerate(pairwise(positions), 2):
        if position != before and position - before < _LEAST_STEP - 1e-12:
            raise ValueError(
                f"goes from position {before:g} to {position:g} at point {number}. Positions must "
                f"rise by {_LEAST_STEP:g} or more, or repeat for a step in the radius."
            )
