"""Whether two bodies in mesh get in each other's way. Each margin is in mm, negative if they do.

The functions of an `Engagement` cover many pairs at once. Their points lie on the +y side of a
tooth on +x, and run along the last axis of their arrays.
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Mask, Points
from ..rolling.labels import Role
from .cutter_bodies import Shaper
from .engagement import Engagement, Values
from .gear import FLANKS, SIDE, Flank
from .pair import Pair
from .tooth import Tooth

#: In modules: a mate that equals the cutter only grazes the fillet, and that is no hit.
GRAZING = 1e-4
# The standard rack's tip radius of 0.38 is rounded up, so that its flank ends 3e-5 module short of
# a mating rack's tip. This is that much along the line of action, with room to spare.
_ROUNDED_FORM = 3e-4
_FILLET_POINTS = 64


class Fillet(NamedTuple):
    points: Points
    #: The sine of the angle between the fillet and a circle about the axis.
    steepness: Floats


def fillet_of(tooth: Tooth, flank: Flank) -> Fillet:
    """The same number of points for any tooth, from the form circle to the root."""
    # A sharp corner that rolls on the root circle leaves no fillet, only the flank's foot.
    pieces = tooth.pieces(Role.FILLET.on(flank)) or tooth.pieces(Role.FLANK.on(flank))
    shares = np.array_split(np.arange(_FILLET_POINTS), len(pieces))
    traces = [
        piece.trace(np.linspace(0, 1, len(share)))
        for piece, share in zip(pieces, shares, strict=True)
    ]
    downward = SIDE[flank] * tooth.gear.sense
    points = np.concatenate([trace.point for trace in traces])[::downward]
    tangents = np.concatenate([trace.tangent for trace in traces])[::downward]
    if not tooth.pieces(Role.FILLET.on(flank)):
        points = np.full_like(points, points[-1])
    steepness = np.abs((tangents * points.conjugate()).real) / np.abs(points)
    return Fillet(points if SIDE[flank] > 0 else points.conjugate(), steepness)


def root_margin(pair: Pair, flank: Flank) -> float:
    """How far the mate's tip stays from running into this gear's fillet."""
    mesh, tooth = pair.engagement(flank), pair.own
    if not isinstance(tooth, Tooth):
        return float(root_margins(mesh, np.inf, False))
    gaps = fillet_gaps(mesh, fillet_of(tooth, flank), pair.mate.tip_edge(flank))
    return float(root_margins(mesh, gaps.min(), tooth.recessed[flank]))


def root_margins(mesh: Engagement, gap: Values, recessed: bool | Mask) -> Floats:
    """`gap` is the least of the `fillet_gaps`.

    Below the form circle a fillet stands proud of the involute, so the margin is the distance to
    that circle along the line of action. An undercut or relieved one falls back instead. Either
    kind is hit, too, wherever the path of the mate's tip crosses it further down.
    """
    to_form = mesh.mate_tip_roll - mesh.own.foot + _ROUNDED_FORM * mesh.gear.module
    gap = gap + GRAZING * mesh.gear.module
    return np.where(np.where(to_form < 0, recessed, gap < 0), gap, to_form)


def fillet_gaps(mesh: Engagement, fillet: Fillet, mate_edge: Points) -> Floats:
    """About how far each point of a fillet stays from the path of the mate's tip.

    The two flanks are taken to touch, as they do when any backlash is on the other side.
    """
    point, corner = fillet.points[..., None], mate_edge[..., None, :]
    radius, reach, distance = np.abs(point), np.abs(corner), _spread(mesh.center_distance)
    own, other, ratio = mesh.gear.sense, mesh.other.sense, mesh.other.teeth / mesh.gear.teeth
    # The corner passes each radius twice, at these angles either side of the line of centres.
    on_gear = other * (distance**2 + radius**2 - reach**2) / (2 * distance * radius)
    on_mate = own * (distance**2 + reach**2 - radius**2) / (2 * distance * reach)
    swing = np.abs(np.arccos(on_gear.clip(-1, 1)) - ratio * np.arccos(on_mate.clip(-1, 1)))
    own_half, mate_half = map(_spread, mesh.working_half_angles)
    nearest = own_half + ratio * (mate_half - np.angle(corner)) - swing
    gaps = (nearest - np.angle(point)) * radius * fillet.steepness[..., None]
    out_of_reach = own * (other * distance - radius) - other * reach
    gaps = np.where(out_of_reach > 0, np.maximum(gaps, 0) + out_of_reach, gaps)
    return np.asarray(gaps.min(axis=-1))


def tip_margin(pair: Pair, flank: Flank) -> float:
    """How far a ring's tips are past its pinion's when the two leave the mesh."""
    return float(tip_margins(*_from_ring(pair, flank)))


def tip_margins(mesh: Engagement, ring_edge: Points, pinion_edge: Points) -> Floats:
    """`mesh` is seen from the ring."""
    big, small, ring_lead, pinion_lag = _tips(mesh.working_half_angles, ring_edge, pinion_edge)
    distance = _spread(mesh.center_distance)
    on_pinion = (big**2 - small**2 - distance**2) / (2 * distance * small)
    on_ring = (big**2 - small**2 + distance**2) / (2 * distance * big)
    turned = (np.arccos(on_pinion.clip(-1, 1)) + pinion_lag) * mesh.other.teeth / mesh.gear.teeth
    margin = (turned + ring_lead - np.arccos(on_ring.clip(-1, 1))) * big
    # Tip circles that do not cross either never meet, or overlap all the way round.
    margin = np.where(on_pinion > 1, np.abs(margin), margin)
    return np.asarray(np.where(on_pinion < -1, -np.abs(margin), margin).min(axis=(-2, -1)))


def radial_assembly_margin(pair: Pair, flank: Flank) -> float:
    """How far a pinion's tips clear its ring's when it is moved along the line of centres."""
    return float(radial_assembly_margins(*_from_ring(pair, flank)))


def radial_assembly_margins(mesh: Engagement, ring_edge: Points, pinion_edge: Points) -> Floats:
    """`mesh` is seen from the ring."""
    tips = _tips(mesh.working_half_angles, ring_edge, pinion_edge)
    return _sideways_margins(tips, mesh.other.teeth / mesh.gear.teeth)


def infeed_margin(tooth: Tooth) -> float:
    """The gap between a ring's tips and a shaper that is fed in radially, in mm."""
    shaper, ring = tooth.cutter.body if tooth.tools else None, tooth.gear
    if ring.sense > 0 or not isinstance(shaper, Shaper):
        return np.inf
    margins = []
    for flank in FLANKS[: 1 if tooth.symmetric else 2]:
        t = np.linspace(0, 1, 9)
        tips = [p.trace(t).point for p in tooth.cutter.profile if p.label == Role.FILLET.on(flank)]
        corner = np.concatenate(tips)
        corner = corner.conjugate() if SIDE[flank] > 0 else corner
        on_ring, on_shaper = (
            body.half_angle(flank, shaper.scale * body.reference_radius)
            for body in (shaper.gear, shaper.pinion)
        )
        # The cutter may take the stock; what counts is the finished tip.
        edge = tooth.tip_edge(flank)
        both = _tips((on_ring, on_shaper), edge, corner)
        margins.append(float(_sideways_margins(both, shaper.pinion.teeth / ring.teeth)))
    return min(margins)


class _Tips(NamedTuple):
    """Each tip point of a ring against each of its pinion's, on the last two axes."""

    big: Floats
    small: Floats
    #: The angles by which the points fall back from their flanks on the working circles.
    ring_lead: Floats
    pinion_lag: Floats


def _tips(half_angles: tuple[Values, Values], ring_edge: Points, pinion_edge: Points) -> _Tips:
    outer, inner = ring_edge[..., None], pinion_edge[..., None, :]
    on_ring, on_pinion = map(_spread, half_angles)
    lead, lag = on_ring - np.angle(outer), on_pinion - np.angle(inner)
    return _Tips(np.abs(outer), np.abs(inner), lead, lag)


def _from_ring(pair: Pair, flank: Flank) -> tuple[Engagement, Points, Points]:
    pair = pair if pair.own.gear.sense < 0 else pair.swapped()
    return pair.engagement(flank), pair.own.tip_edge(flank), pair.mate.tip_edge(flank)


def _spread(values: Values) -> Floats:
    """With two more axes, for the points of two bodies."""
    return np.asarray(values)[..., None, None]


def _sideways_margins(tips: _Tips, ratio: float) -> Floats:
    """The least distance by which a ring's tip is further from the line of centres than the
    pinion's tip behind it, over all positions of the mesh."""
    big, small, start = tips.big, tips.small, tips.pinion_lag * ratio + tips.ring_lead
    # Past a quarter turn the pinion's tip moves away from the ring's as it is drawn out.
    angle = np.full(start.shape, np.pi / 2)
    # Newton's method on the slope, which is convex from its root up to there.
    for _ in range(7):
        turned = angle * ratio + start
        slope = big * ratio * np.cos(turned) - small * np.cos(angle)
        bend = small * np.sin(angle) - big * ratio**2 * np.sin(turned)
        angle = (angle - slope / np.maximum(bend, 1e-9 * small)).clip(0, np.pi / 2)
    sideways = big * np.sin(angle * ratio + start) - small * np.sin(angle)
    return np.asarray(np.minimum(sideways, big * np.sin(start)).min(axis=(-2, -1)))
