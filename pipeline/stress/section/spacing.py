"""Dividing a boundary into the curved sides of elements, short where it bends or matters."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from trochoid.meshing import Edge

from ...arrays import Floats, Indices, Points
from ...rolling import Piece, Trace
from ...rolling.labels import ROOT
from .layout import EdgeName

ORDER = 4
_STEPS = 32
_T = np.arange(_STEPS + 1) / _STEPS
_U = np.arange(ORDER + 1) / ORDER
# A radius of curvature counts as straight from this many times the one at which it limits a side.
_STRAIGHT = 4


class Stretch(NamedTuple):
    """A piece of boundary, turned about the origin, and the sides that it asks for.

    Stretches that share one `piece` object share the work of tracing it.
    """

    name: EdgeName
    piece: Piece
    rotation: complex
    #: The longest side in mm, and the most that one may turn in radians.
    longest: float
    turn: float
    #: The longest side at the stretch's start.
    at_start: float = np.inf
    #: How much faster than usual sizes may grow along it and inward from it.
    haste: float = 1.0
    #: The most that the logarithm of the radius of curvature may change along one side. The stress
    #: follows the curvature, and peaks where the fillet is tightest.
    radius_change: float = np.inf
    #: The most that a side may turn beside a root land, where the curvature jumps.
    turn_at_land: float = np.inf


class Spacing(NamedTuple):
    #: How fast sides may grow with the distance from a shorter one.
    growth: float
    #: No stretch is divided into sides shorter than this.
    shortest: float
    #: A stretch shorter than this is left out.
    sliver: float
    #: Whether the sides beside a short stretch shrink to its length.
    follow_details: bool


def divided(loop: Sequence[Stretch], spacing: Spacing) -> list[Edge]:
    """The edges of one closed loop."""
    traced = {id(stretch.piece): stretch.piece for stretch in loop}
    tables = {key: _table(piece.trace(_T)) for key, piece in traced.items()}
    loop = _without_slivers(loop, {key: table[0].sum() for key, table in tables.items()}, spacing)
    steps = np.array([tables[id(stretch.piece)][0] for stretch in loop])
    radii = np.array([tables[id(stretch.piece)][1] for stretch in loop])
    along = np.concatenate([[0.0], steps.cumsum()])
    sizes = _sizes(loop, steps, radii, spacing)
    counts, breaks = _breaks(along, sizes)
    owner = np.repeat(np.arange(len(loop)), counts)
    places = breaks[:-1, None] + (breaks[1:] - breaks[:-1])[:, None] * _U
    t = (np.interp(places, along, np.arange(len(along)) / _STEPS) - owner[:, None]).clip(0, 1)
    points = _evenly_traced(loop, owner, t)
    ends = counts.cumsum().tolist()
    return [
        Edge(stretch.name, points[end - count : end], spacing.growth * stretch.haste)
        for stretch, end, count in zip(loop, ends, counts.tolist(), strict=True)
    ]


def _table(trace: Trace) -> tuple[Floats, Floats]:
    """The length of each step along a piece, and its radius of curvature there."""
    lengths = np.abs(trace.point[1:] - trace.point[:-1])
    turns = np.abs(trace.tangent[1:] - trace.tangent[:-1])
    radii = lengths / np.maximum(turns, 1e-12)
    # An involute's curvature has no limit at its base circle, but a convex bend raises no stress.
    if trace.turn[_STEPS // 2] > 0:
        radii = np.maximum(radii, 0.5 * lengths.sum() / max(turns.sum(), 1e-12))
    return lengths * (1 + turns**2 / 24), radii


def _without_slivers(
    loop: Sequence[Stretch], lengths: dict[int, float], spacing: Spacing
) -> list[Stretch]:
    kept: list[Stretch] = []
    inherited = np.inf
    for stretch in loop:
        inherited = min(inherited, stretch.at_start)
        if lengths[id(stretch.piece)] >= spacing.sliver:
            kept.append(stretch._replace(at_start=inherited))
            inherited = np.inf
    kept[0] = kept[0]._replace(at_start=min(inherited, kept[0].at_start))
    return kept


def _sizes(loop: Sequence[Stretch], steps: Floats, radii: Floats, spacing: Spacing) -> Floats:
    """The wanted length of a side at each sample of the loop."""
    longest, turn, at_start, haste, change, at_land = np.array([each[3:] for each in loop]).T
    if spacing.follow_details:
        longest, haste = np.minimum(longest, steps.sum(axis=1)), np.minimum(haste, 2)
    on_steps = np.minimum(longest[:, None], turn[:, None] * radii)
    bends = np.maximum(np.minimum(radii, (_STRAIGHT * longest / turn)[:, None]), spacing.shortest)
    on_steps /= 1 + on_steps * _radius_rates(steps, bends) / change[:, None]
    for index in np.flatnonzero(at_land < np.inf).tolist():
        for end, beside in (0, loop[index - 1]), (-1, loop[(index + 1) % len(loop)]):
            if beside.name.label == ROOT:
                on_steps[index, end] = min(on_steps[index, end], at_land[index] * radii[index, end])
    on_steps = on_steps.ravel()
    sizes = np.minimum(on_steps, np.concatenate([on_steps[-1:], on_steps[:-1]]))
    sizes[::_STEPS] = np.minimum(sizes[::_STEPS], at_start)
    # Twice round, so that growth is limited across the loop's start too.
    sizes = np.tile(np.maximum(sizes, spacing.shortest), 2)
    rise = (steps * (spacing.growth * haste[:, None])).ravel()
    slope = np.concatenate([[0.0], rise, rise[:-1]]).cumsum()
    onward = np.minimum.accumulate(sizes - slope) + slope
    backward = np.minimum.accumulate((sizes + slope)[::-1])[::-1] - slope
    sizes = np.minimum(onward[len(on_steps) :], backward[: len(on_steps)])
    return np.append(sizes, sizes[0])


def _radius_rates(steps: Floats, radii: Floats) -> Floats:
    """How much the logarithm of the radius of curvature changes in a mm, at each step."""
    changes = np.abs(np.log(radii[:, 1:] / radii[:, :-1]))
    padded = np.concatenate([changes[:, :1], changes, changes[:, -1:]], axis=1)
    return np.asarray((padded[:, 1:] + padded[:, :-1]) / (2 * steps + 1e-12))


def _breaks(along: Floats, sizes: Floats) -> tuple[Indices, Floats]:
    """How many sides each stretch gets, and where all sides begin and end along the loop."""
    lengths = along[1:] - along[:-1]
    # Exact where the size changes linearly within a step, as it does away from a fine spot.
    rate = (sizes[1:] - sizes[:-1]) / lengths
    rate = np.where(np.abs(rate) < 1e-6, 1e-6, rate)
    needed = np.concatenate([[0.0], (np.log1p(rate * lengths / sizes[:-1]) / rate).cumsum()])
    at_joints = needed[::_STEPS]
    counts = np.maximum(np.ceil(at_joints[1:] - at_joints[:-1] - 0.25), 1).astype(int)
    marks = np.concatenate([[0], counts.cumsum()])
    wanted = np.interp(np.arange(marks[-1] + 1), marks, at_joints)
    step = (np.searchsorted(needed, wanted, side="right") - 1).clip(0, len(rate) - 1)
    beyond = sizes[step] * np.expm1(rate[step] * (wanted - needed[step])) / rate[step]
    return counts, along[step] + beyond


def _evenly_traced(loop: Sequence[Stretch], owner: Indices, t: Floats) -> Points:
    """The points of each side, slid along the curve until they are evenly spaced over its chord."""
    sharing = defaultdict(list)
    for row, index in enumerate(owner.tolist()):
        sharing[id(loop[index].piece)].append(row)
    point, tangent = np.empty((2, *t.shape), complex)
    speed, turn = np.empty((2, *t.shape))
    for rows in sharing.values():
        point[rows], tangent[rows], speed[rows], turn[rows] = loop[owner[rows[0]]].piece.trace(
            t[rows]
        )
    chord = point[:, -1:] - point[:, :1]
    inner = np.s_[:, 1:-1]
    slide = (_U[1:-1] - ((point[inner] - point[:, :1]) / chord).real) / (
        tangent[inner] / chord
    ).real
    point[inner] += slide * tangent[inner] * (1 + 0.5j * slide * turn[inner] / speed[inner])
    return np.asarray(point * np.array([stretch.rotation for stretch in loop])[owner, None])
