"""Curves that carry their own names, each where it is in the way of least else."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patheffects import AbstractPathEffect, withStroke
from scipy.spatial import KDTree

from ...arrays import Floats, Points, as_pairs, lengths_along

HALO: list[AbstractPathEffect] = [withStroke(linewidth=2.5, foreground="white")]
# In points: the type's size, a letter's mean width, and the step between the places tried.
_SIZE, _LETTER, _STEP = 8.5, 4.6, 4.0
_BESIDE = 0.85 * _SIZE
_ALONG_LABEL = np.linspace(-0.5, 0.5, 17)
# What a place costs, beside its distance in points from where the reader looks.
_COST_OF_CROSSING, _COST_OF_BENDING, _COST_OF_COVERING, _COST_OF_OTHER_SIDE = 60, 25, 1e4, 25


class Curve(NamedTuple):
    label: str
    colour: str
    #: In the axes' data. A label prefers the right of the way that they run.
    pieces: Sequence[Points]


def label_curves(axes: Axes, curves: Sequence[Curve], focus: Points, taken: Points) -> None:
    """Call it once the figure is laid out. Labels go near `focus`, and keep off `taken`."""
    resampled = [[_resampled(axes, piece) for piece in curve.pieces] for curve in curves]
    pieces = [piece for each in resampled for piece in each]
    if not pieces:
        return
    lines, near = _tree(np.concatenate(pieces)), _tree(_on_paper(axes, focus))
    covered = _on_paper(axes, taken)
    # A short curve has the least choice, so it chooses first.
    for curve, own in sorted(
        zip(curves, resampled, strict=True), key=lambda c: sum(map(len, c[1]))
    ):
        width = _LETTER * len(curve.label)
        choices = [_best_place(axes, piece, width, lines, near, covered) for piece in own]
        for rank, (cost, place) in enumerate(sorted(choices, key=lambda choice: choice[0])):
            crowded = _distances(_tree(covered), place).min() < _SIZE
            if np.isfinite(cost) and (rank == 0 or (cost < _COST_OF_COVERING and not crowded)):
                _write(axes, curve, place)
                covered = np.append(covered, place)


def _best_place(
    axes: Axes, piece: Points, width: float, lines: KDTree, near: KDTree, covered: Points
) -> tuple[float, Points]:
    """The cost, and points along the label's middle line."""
    steps = np.arange(len(piece))
    half = round(width / _STEP / 2)
    before, after = piece[(steps - half).clip(0)], piece[(steps + half).clip(None, len(piece) - 1)]
    heading = np.exp(1j * np.angle(after - before))
    middle = (before + after + 2 * piece) / 4
    sides = np.array([-1j, 1j])[:, None] * _BESIDE * heading
    places = (middle + sides)[..., None] + width * heading[:, None] * _ALONG_LABEL
    overhang = (width - np.abs(after - before)).clip(0)
    cost = (
        _distances(near, places).mean(axis=-1)
        + _COST_OF_CROSSING * (_distances(lines, places) < 0.6 * _SIZE).sum(axis=-1)
        + _COST_OF_BENDING * np.abs(middle - piece)
        + _COST_OF_COVERING * (_distances(_tree(covered), places) < 1.3 * _SIZE).any(axis=-1)
        + _COST_OF_OTHER_SIDE * np.array([[0], [1]])
        + 3 * overhang
    )
    inside = axes.bbox.padded(-0.5 * _SIZE * _pixels(axes))
    x, y = places.real * _pixels(axes), places.imag * _pixels(axes)
    cost[((x < inside.x0) | (x > inside.x1) | (y < inside.y0) | (y > inside.y1)).any(-1)] = np.inf
    best = np.unravel_index(cost.argmin(), cost.shape)
    return float(cost[best]), places[best]


def _write(axes: Axes, curve: Curve, place: Points) -> None:
    middle = place.mean() * _pixels(axes)
    x, y = axes.transData.inverted().transform((middle.real, middle.imag))
    slant = (np.angle(place[-1] - place[0], deg=True) + 89) % 180 - 89
    text = axes.text(x, y, curve.label, color=curve.colour, size=_SIZE, ha="center", va="center")
    text.set(rotation=slant, rotation_mode="anchor", path_effects=HALO, in_layout=False)


def _pixels(axes: Axes) -> float:
    """In a point."""
    return float(axes.figure.dpi) / 72


def _on_paper(axes: Axes, points: Points) -> Points:
    """In points."""
    x, y = axes.transData.transform(as_pairs(points)).T / _pixels(axes)
    return np.asarray(x + 1j * y)


def _resampled(axes: Axes, piece: Points) -> Points:
    points = _on_paper(axes, piece)
    along = lengths_along(points)
    return np.asarray(np.interp(np.arange(0, along[-1] + _STEP / 2, _STEP), along, points))


def _tree(points: Points) -> KDTree:
    return KDTree(as_pairs(points))


def _distances(tree: KDTree, points: Points) -> Floats:
    return np.asarray(tree.query(as_pairs(points))[0])
