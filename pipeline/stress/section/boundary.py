"""The boundary of a model, divided finely where its stress is read."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from trochoid.meshing import Edge

from ...gears.tooth import Tooth
from ...rolling import Arc, Line, Piece
from ...rolling.labels import BACK, CUT, HELD, ROOT, TIP, Role
from .layout import SHORTEST_SIDE, EdgeName, Layout
from .spacing import Spacing, Stretch, divided


class _Sizes(NamedTuple):
    """As in `Stretch`, at a scale of 1. `longest` is in modules, and `haste` is the extra part."""

    longest: float
    turn: float
    haste: float = 0.0
    radius_change: float = math.inf


# Tuned on random gears, so that nine in ten meet the default tolerance on their first mesh.
_STUDIED_FILLET = _Sizes(0.25, 0.42, radius_change=1.0)
# A rim that bends moves the peak toward the root land. This is `Stretch.turn_at_land` for it.
_AT_BENT_LAND = 0.15
_STUDIED_SPACE = _Sizes(0.9, 1.0)
_LOADED_TOOTH = _Sizes(1.5, 0.6)
_CONTACT = _Sizes(0.25, 0.6)
# The flank across a studied space still shapes the stress there; the rest only adds stiffness.
_ACROSS_SPACE = _Sizes(2.6, 1.0, 1.2)
_ELSEWHERE = _Sizes(2.6, 1.0, 8.0)
# Times the side at a cut face's corner. A bolt's end is as singular as a crack's tip: its error
# reaches every root, and falls so slowly with the order that the estimate would miss half of it.
_AT_BOLT_END = 0.1
# How fast sizes grow with distance.
_GROWTH = 0.7
#: In modules. The stress in a sharp notch has no limit, so shorter sides would only raise it.
SHORTEST_IN_NOTCH = 1e-2


def boundary_of(layout: Layout, scale: float, follow_details: bool) -> list[list[Edge]]:
    """The closed loops of edges, with sides `scale` times their usual length."""
    module, growth = layout.tooth.gear.module, _GROWTH * math.sqrt(min(scale, 1.0))
    shortest = SHORTEST_IN_NOTCH if layout.sharp else SHORTEST_SIDE
    spacing = Spacing(growth, shortest * module, SHORTEST_SIDE * module, follow_details)
    edges = [divided(loop, spacing) for loop in stretches_of(layout, scale)]
    return [_with_equal_cuts(edges[0], layout)] if layout.repeating else edges


def _with_equal_cuts(loop: list[Edge], layout: Layout) -> list[Edge]:
    """The last cut face is divided like the first, node for node."""
    *teeth, last, back, first = loop
    gear, sides = layout.tooth.gear, first.segments.copy()
    sides[-1, -1] = teeth[0].segments[0, 0]
    turn = cmath.exp(1j * gear.sense * len(layout.teeth) * gear.pitch_angle)
    return [*teeth, last._replace(segments=turn * sides[::-1, ::-1]), back, first]


def stretches_of(layout: Layout, scale: float) -> list[list[Stretch]]:
    """The closed loops of curves, each with the size of element that it asks for."""
    teeth = list(_teeth(layout, scale))
    if layout.standing:
        sense = layout.tooth.gear.sense
        every, standing = layout.teeth[::sense], layout.standing[::sense]
        before = _bare_rim(layout, scale, every[0], standing[0])
        teeth = before + teeth + _bare_rim(layout, scale, standing[-1] + sense, every[-1] + sense)
    return [teeth, _whole_back(layout, scale)] if layout.whole else [_closed(teeth, layout, scale)]


def _teeth(layout: Layout, scale: float) -> Iterator[Stretch]:
    """The toothed side, with the material on its left."""
    tooth, gear = layout.tooth, layout.tooth.gear
    body = [piece for piece in tooth.chain if piece.label != ROOT]
    first_half, whole_land, last_half = _lands(tooth)
    loads = {(load.tooth, Role.FLANK.on(load.flank)): load.t for load in layout.loads}
    studied = {layout.wrapped(number) for number in layout.studied}
    spaces = {layout.wrapped(number - side) for number in studied for side in (0, 1)}
    touched = {(layout.wrapped(number), Role.FLANK.on(flank)) for number, flank in layout.contact}
    numbers = (layout.standing or layout.teeth)[:: gear.sense]
    closed = layout.whole and not layout.standing

    def stretch(piece: Piece, number: int, named: int, sizes: _Sizes) -> Stretch:
        rotation = cmath.exp(1j * number * gear.pitch_angle)
        longest, turn = scale * sizes.longest * gear.module, min(scale * sizes.turn, 1.0)
        haste = 1 + sizes.haste * min(scale, 1.0) ** 2
        bent = layout.free_back and sizes is _STUDIED_FILLET
        return Stretch(
            EdgeName(piece.label, named),
            piece,
            rotation,
            longest,
            turn,
            haste=haste,
            radius_change=scale * sizes.radius_change,
            turn_at_land=scale * _AT_BENT_LAND if bent else math.inf,
        )

    def land(piece: Piece, number: int, side: int) -> Stretch:
        space = layout.wrapped(number - (side < 0))
        return stretch(piece, number, space, _STUDIED_SPACE if space in spaces else _ELSEWHERE)

    if not closed:
        yield land(first_half, numbers[0], -gear.sense)
    for number in numbers:
        for piece in body:
            in_fillet = piece.label.role is Role.FILLET
            space = layout.wrapped(number - (piece.label.flank == "coast"))
            if (number, piece.label) in touched:
                sizes = _CONTACT
            elif number in studied:
                sizes = _STUDIED_FILLET if in_fillet else _LOADED_TOOTH
            elif space in spaces and piece.label != TIP:
                sizes = _STUDIED_SPACE if in_fillet else _ACROSS_SPACE
            else:
                sizes = _ELSEWHERE
            whole = stretch(piece, number, number, sizes)
            t = loads.get((number, piece.label))
            yield from [whole] if t is None else _split_at_load(whole, t, tooth, scale)
        last = number == numbers[-1] and not closed
        yield land(last_half if last else whole_land, number, gear.sense)


def _bare_rim(layout: Layout, scale: float, first: int, end: int) -> list[Stretch]:
    """The root circle in place of the teeth from `first` up to `end`, if there are any."""
    tooth, pitch = layout.tooth, layout.tooth.gear.pitch_angle
    start, (longest, turn, _) = tooth.first_ends[0], _back_sizes(layout, scale)
    arc = Arc(ROOT, 0j, tooth.root_radius, cmath.phase(start), (end - first) * pitch)
    rotation, haste = cmath.exp(1j * first * pitch), 1 + _ELSEWHERE.haste * min(scale, 1.0) ** 2
    longest = max(longest, scale * _ELSEWHERE.longest * tooth.gear.module)
    bare = Stretch(EdgeName(ROOT), arc, rotation, longest, turn, haste=haste)
    return [bare] if first != end else []


def _lands(tooth: Tooth) -> tuple[Piece, Piece, Piece]:
    """The half land before a tooth, the whole one after it, and the first half of that."""
    gear, chain = tooth.gear, tooth.chain
    start, end = map(cmath.phase, tooth.first_ends)
    half = end - start if chain[0].label == ROOT else 0.0
    onward = start + gear.sense * gear.pitch_angle - half
    arcs = (start, half), (onward, 2 * half), (onward, half)
    first, whole, last = (Arc(ROOT, 0j, tooth.root_radius, *arc) for arc in arcs)
    return first, whole, last


def _split_at_load(flank: Stretch, t: float, tooth: Tooth, scale: float) -> list[Stretch]:
    """The force's own stress peak must die out before the fillet."""
    ends = flank.piece.at([0.0, t, 1.0]).point
    foot = ends[0] if tooth.gear.sense * (abs(ends[2]) - abs(ends[0])) > 0 else ends[2]
    size = scale * max(abs(ends[1] - foot), 1e-2 * tooth.gear.module)
    return [
        flank._replace(piece=flank.piece.part(0.0, t)),
        flank._replace(piece=flank.piece.part(t, 1.0), at_start=size),
    ]


def _back_sizes(layout: Layout, scale: float) -> tuple[float, float, float]:
    """The longest side, its turn, and the side where a held edge meets a free one.

    The stress at such a corner has no limit, so sides there shrink faster than elsewhere.
    """
    module = layout.tooth.gear.module
    rim = abs(layout.back_radius - layout.tooth.root_radius)
    longest = scale * max(rim, 0.3 * module) * (1.0 if layout.free_back else 1.3)
    if layout.repeating:
        # No edge is held, but rollers press on the back.
        return 0.5 * longest, min(0.7 * scale, 0.7), scale * min(0.5 * rim, module)
    corner = scale**2 * (0.25 * rim if layout.free_back else min(rim, 2 * module))
    return longest, min(0.7 * scale, 0.7), corner


def _closed(teeth: list[Stretch], layout: Layout, scale: float) -> list[Stretch]:
    """Join the toothed side's ends by the two cut faces and the back."""
    tooth, sense = layout.tooth, layout.tooth.gear.sense
    longest, turn, corner = _back_sizes(layout, scale)
    start = tooth.first_ends[0] * teeth[0].rotation
    sweep = sense * len(layout.teeth) * tooth.gear.pitch_angle
    end, inward = start * cmath.exp(1j * sweep), layout.back_radius / abs(start)
    back = Arc(BACK, 0j, layout.back_radius, cmath.phase(end), -sweep)
    back_corner = corner if layout.free_back else math.inf
    return [
        teeth[0]._replace(at_start=corner),
        *teeth[1:],
        Stretch(EdgeName(CUT), Line(CUT, end, end * inward), 1, longest, turn, corner),
        Stretch(EdgeName(BACK), back, 1, longest, turn, back_corner),
        Stretch(EdgeName(CUT), Line(CUT, start * inward, start), 1, longest, turn, back_corner),
    ]


def _whole_back(layout: Layout, scale: float) -> list[Stretch]:
    longest, turn, corner = _back_sizes(layout, scale)
    marks: Sequence[float] = [angle for arc in layout.held_arcs for angle in arc] or [0.0]
    at_joint = _AT_BOLT_END * corner if layout.held_arcs else math.inf
    stretches = []
    for index, (start, end) in enumerate(
        zip(marks, [*marks[1:], marks[0] + math.tau], strict=True)
    ):
        label = HELD if layout.held_arcs and index % 2 == 0 else BACK
        arc: Piece = Arc(label, 0j, layout.back_radius, start, end - start)
        arc = arc.reversed() if layout.tooth.gear.sense > 0 else arc
        stretches.append(Stretch(EdgeName(label), arc, 1, longest, turn, at_joint))
    return stretches[:: -layout.tooth.gear.sense]
