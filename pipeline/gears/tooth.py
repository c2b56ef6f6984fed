"""The tooth that a cutter leaves."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..advice import last_that_holds
from ..arrays import Points
from ..errors import DesignError
from ..rolling import (
    Chain,
    Envelope,
    OpenCutError,
    Piece,
    RoundBlank,
    Span,
    cut_in_turn,
    where,
)
from ..rolling.labels import ROOT, SURFACE, TIP, Label, Role
from .chamfer import chamfered, rounded_off
from .cutter import Cutter, Drawing
from .gear import FLANKS, SIDE, Flank, Gear

#: In modules: the shallowest notch that the trimming is sure to notice.
TRIM_TOLERANCE = 2e-4
# A relief may run out into the flank at a very small angle.
_RELIEF_TOLERANCE = 2e-5
# In modules of length. A shorter notch is shallower than that.
_LEAST_NOTCH = 5e-3
# In radians: a smaller kink is the mismatch of two fitted curves.
_LEAST_KINK = 0.02
# In modules: about the least tip radius of a tool that is meant to make a whole fillet.
_FILLET_GRINDING_RADIUS = 0.2


class NoToothError(ValueError):
    """The cutter leaves no tooth with two involute flanks; the message says how."""


@dataclass(frozen=True)
class ToothLimits:
    """Where a tooth and its involutes begin and end, as radii in mm."""

    gear: Gear
    root_radius: float
    tip_radius: float
    form_radius: dict[Flank, float]
    tip_form_radius: dict[Flank, float]

    def tip_edge(self, flank: Flank) -> Points:
        """Points from the involute's end to the tip land, mirrored to the +y side if need be."""
        radius = self.tip_form_radius[flank]
        return np.array([cmath.rect(radius, self.gear.half_angle(flank, radius))])

    def shortened(self, less: float) -> "ToothLimits":
        """With the tip this many mm nearer the root. Only a stated chamfer or rounding is kept."""
        gear = replace(self.gear, tip_radius=self.tip_radius - self.gear.sense * less)
        limits = nominal_limits(gear, 2 * self.root_radius)
        return replace(limits, form_radius=self.form_radius)


@dataclass(frozen=True)
class Tooth(ToothLimits):
    """A tooth as cut, standing on +x with its drive flank on the +y side.

    `chain` is one pitch, from the middle of one root land to the next, with the material on its
    left: counter-clockwise on an external gear, clockwise on a ring. Its pieces are the root and
    tip lands, and on each side the fillet, the flank, and any trim at the tip.
    """

    #: What cut it, in their order: the cutter, and any grinding tool. A formed tooth has none.
    tools: tuple[Cutter, ...]
    chain: Chain
    undercut: dict[Flank, bool]
    #: Whether the fillet falls back from the involute, by undercut or by an intended relief.
    recessed: dict[Flank, bool]
    #: Whether the cutter took anything off the tips.
    trimmed: bool
    #: Whether each side is the mirror image of the other.
    symmetric: bool
    #: The sides on which grinding ends in a notch, with the radius at which it does.
    notches: dict[Flank, float]
    #: If it or its cutter was read from an outline.
    drawing: Drawing | None = None

    @property
    def cutter(self) -> Cutter:
        """For work that cannot do without one."""
        if not self.tools:
            key = self.gear.key
            remedy = f'Set {key("cutter.kind")} = "rack", or give a shaper\'s teeth.'
            if self.drawing:
                remedy = f"Remove {key('outline')}, or find that tool with `trochoid tool`."
            raise DesignError(
                f"The {self.gear.table} is {'drawn' if self.drawing else 'formed'}, and this needs "
                f"the tool that cuts it. {remedy}"
            )
        return self.tools[0]

    def pieces(self, label: Label) -> Chain:
        return tuple(piece for piece in self.chain if piece.label == label)

    @cached_property
    def first_ends(self) -> list[complex]:
        """Where the first piece of `chain` begins and ends."""
        return list(self.chain[0].at([0.0, 1.0]).point.tolist())

    @property
    def tip_thickness(self) -> float:
        t = np.linspace(0.05, 0.95, 10) if self.drawing else 0.0
        return sum(float(piece.at(t).speed.mean()) for piece in self.pieces(TIP)) + 0.0

    @property
    def normal_tip_thickness(self) -> float:
        return self.gear.in_normal_section(self.tip_thickness, self.tip_radius)

    def inner_corner(self) -> complex | None:
        """A formed or drawn root may have one, and so may a rack that is cut by a sharp tool."""
        gear, chain = self.gear, self.chain
        if self.tools and not gear.rack:
            return None
        ends = np.array([piece.at([0, 1]).tangent for piece in chain])
        starts = np.append(ends[1:, 0], ends[0, 0] * cmath.exp(1j * gear.sense * gear.pitch_angle))
        in_root = np.array([piece.label.role in (Role.FILLET, Role.ROOT) for piece in chain])
        kinks = np.angle(starts / ends[:, 1]) * (in_root | np.roll(in_root, -1))
        return chain[int(kinks.argmin())].point(1.0) if kinks.min() < -_LEAST_KINK else None

    def flank_parameter(self, flank: Flank, radius: float) -> float:
        """The t on the involute piece at this radius, or at its nearer end."""
        ends = self.form_radius[flank], self.tip_form_radius[flank]
        if self.drawing and min(ends) < radius < max(ends):
            piece = self.pieces(Role.FLANK.on(flank))[0]
            return where(piece, lambda trace: np.abs(trace.point) - radius) or 0.0
        # The cutter's flank, and so this one, is traced at an even rate of roll.
        foot, tip, roll = (self.gear.roll_length(flank, each) for each in (*ends, radius))
        upward = min(max((roll - foot) / (tip - foot), 0.0), 1.0) if tip != foot else 0.0
        return upward if SIDE[flank] * self.gear.sense < 0 else 1 - upward

    def tip_edge(self, flank: Flank) -> Points:
        trims = [piece.at(np.linspace(0, 1, 9)).point for piece in self.pieces(Role.TRIM.on(flank))]
        mirrored = [points if SIDE[flank] > 0 else points.conjugate() for points in trims]
        return np.concatenate([super().tip_edge(flank), *mirrored])


def nominal_root_radius(gear: Gear) -> float:
    return gear.reference_radius - gear.sense * gear.module * (1.25 - gear.shift)


def nominal_limits(gear: Gear, root_diameter: float | None = None) -> ToothLimits:
    """For a gear without a cutter: involutes down to the base circle, and a dedendum of 1.25."""
    root = nominal_root_radius(gear) if root_diameter is None else root_diameter / 2
    tip = gear.tip_radius
    if gear.thickness(tip) < 0:
        tip = last_that_holds(lambda radius: gear.thickness(radius) >= 0, root, tip)
    tip_form = gear.sense * min(gear.sense * tip, gear.sense * gear.tip_radius - gear.chamfer)

    def end(flank: Flank) -> float:
        if not gear.rounding:
            return max(tip_form, gear.base_radius(flank))
        centre = gear.roll_length(flank, tip - gear.sense * gear.rounding)
        return math.hypot(gear.base_radius(flank), max(centre + gear.sense * gear.rounding, 0))

    return ToothLimits(
        gear,
        root,
        tip,
        {flank: gear.base_radius(flank) if gear.sense > 0 else root for flank in FLANKS},
        {flank: end(flank) for flank in FLANKS},
    )


def cut_tooth(*tools: Cutter) -> Tooth:
    """Roll the tools against their gear's blank; the last one finishes the flanks.

    Raises `NoToothError` if nothing usable is left.
    """
    gear = tools[-1].body.gear
    blank = RoundBlank(gear.tip_radius, gear.teeth, gear.sense)
    passes = [(tool.profile, tool.body.rolling) for tool in tools]
    relieved = len(tools) > 1 or tools[0].body.protuberance > 0 or bool(tools[0].drawing)
    tolerance = _RELIEF_TOLERANCE if relieved else TRIM_TOLERANCE
    try:
        cut = cut_in_turn(passes, blank, tolerance * gear.module)
    except OpenCutError:
        raise NoToothError("the cutter removes the teeth") from None
    rising, falling = FLANKS[:: -gear.sense]
    pieces = _from_flank(cut, gear, rising, _main_flank(cut, rising, gear, relieved))
    down = _main_flank(pieces, falling, gear, relieved)
    up_flank, crown, down_flank, space = pieces[0], pieces[1:down], pieces[down], pieces[down + 1 :]
    recessed = {rising: up_flank.start > 1e-9, falling: down_flank.end < 1 - 1e-9}
    undercut = dict(recessed)
    if relieved:
        for flank, below in (rising, space[-1]), (falling, space[0]):
            # It is no intended relief if the tool would cut in even without a protuberance.
            tool = tools[-1 if origin(below) is Role.NOTCH else 0]
            undercut[flank] &= tool.body.undercuts(flank, tool.flank_end(flank))
    root = gear.sense * min(gear.sense * tool.body.root_radius for tool in tools)
    top = up_flank, *_named_crown(crown, up_flank, gear, rising, falling), down_flank
    tooth = joined_tooth(gear, top, space, root)
    return replace(
        tooth,
        tools=tools,
        undercut=undercut,
        recessed=recessed,
        drawing=tools[0].drawing,
        symmetric=tools[0].symmetric,
        notches=_notches(tooth, tools) if len(tools) > 1 else {},
    )


def joined_tooth(gear: Gear, top: Chain, space: Sequence[Piece], root_radius: float) -> Tooth:
    """`top` runs from the foot of one involute over the tip, and `space` on to the next tooth.

    The tooth has no tools, and nothing that tools leave.
    """
    rising, falling = FLANKS[:: -gear.sense]
    trimmed = any(piece.label != TIP for piece in top[1:-1])
    if gear.chamfer or gear.rounding:
        top = (chamfered if gear.chamfer else rounded_off)(top, gear, rising, falling)
    feet, shoulders = np.abs([top[0].at([0, 1]).point, top[-1].at([1, 0]).point]).T.tolist()
    before, after = _halved_space(space, gear, rising, falling)
    return Tooth(
        gear,
        root_radius=root_radius,
        tip_radius=_tip_radius(top, gear),
        form_radius={rising: feet[0], falling: feet[1]},
        tip_form_radius={rising: shoulders[0], falling: shoulders[1]},
        tools=(),
        chain=(*before, *top, *after),
        undercut=dict.fromkeys(FLANKS, False),
        recessed=dict.fromkeys(FLANKS, False),
        trimmed=trimmed,
        symmetric=gear.drive_angle == gear.coast_angle,
        notches={},
    )


def origin(piece: Piece) -> Role:
    """For a piece of a fillet: `RELIEF`, `STOCK`, `NOTCH`, or else `FILLET`."""
    role = (piece.whole if isinstance(piece, Span) else piece).label.role
    return role if role in (Role.RELIEF, Role.STOCK, Role.NOTCH) else Role.FILLET


def _notches(tooth: Tooth, tools: Sequence[Cutter]) -> dict[Flank, float]:
    """A root that is ground all the way down has none, if the tool was rounded for that."""
    gear, found = tooth.gear, {}
    cutter, grinder = tools
    meant = min(grinder.tip_radii.values()) >= _FILLET_GRINDING_RADIUS * gear.module
    meant &= grinder.body.root_radius == tooth.root_radius and not cutter.body.protuberance
    for flank in FLANKS:
        fillet = tooth.pieces(Role.FILLET.on(flank))
        ends = [piece.at([0, 1]).point for piece in fillet if origin(piece) is Role.NOTCH]
        all_ground = meant and len(ends) == len(fillet)
        length = sum(abs(end - start) for start, end in ends)
        if length > _LEAST_NOTCH * gear.module and not all_ground:
            found[flank] = gear.sense * float((gear.sense * np.abs(ends)).min())
    return found


def is_working_flank(piece: Span, flank: Flank) -> bool:
    """Whether the cutter's flank made this piece as it rolled by, and not on its way out."""
    generated = piece.whole
    return (
        piece.label == Role.FLANK.on(flank)
        and isinstance(generated, Envelope)
        and generated.side > 0
    )


def _main_flank(cut: Sequence[Span], flank: Flank, gear: Gear, relieved: bool) -> int:
    """Of several pieces of a flank the lowest, unless a relief may have cut one off below."""
    found = [i for i, piece in enumerate(cut) if is_working_flank(piece, flank)]
    if not found:
        raise NoToothError(f"no involute is left on the {flank} flank")
    if relieved:
        return max(found, key=lambda i: cut[i].end - cut[i].start)
    return min(found, key=lambda i: -SIDE[flank] * gear.sense * cut[i].start)


def _from_flank(cut: tuple[Span, ...], gear: Gear, rising: Flank, first: int) -> list[Span]:
    """The same period, begun with this piece, which becomes a flank of the tooth on +x."""
    foot = cut[first].point(0.0)
    stray = cmath.phase(foot) - SIDE[rising] * gear.half_angle(rising, abs(foot))
    back = -round(stray / gear.pitch_angle) * gear.pitch_angle
    turn, onward = cmath.exp(1j * back), cmath.exp(1j * (back + gear.sense * gear.pitch_angle))
    return [*(piece.moved(turn) for piece in cut[first:]), *(p.moved(onward) for p in cut[:first])]


def _named_crown(
    crown: list[Span], flank: Span, gear: Gear, rising: Flank, falling: Flank
) -> list[Span]:
    """Between the two involutes, whatever is not the blank's surface was trimmed by the cutter."""
    if all(piece.label == SURFACE for piece in crown):
        return [replace(piece, label=TIP) for piece in crown]
    heights = [gear.sense * abs(piece.point(1.0)) for piece in (flank, *crown)]
    summit = int(np.argmax(heights))
    sides = [rising if i < summit else falling for i in range(len(crown))]
    return [
        replace(piece, label=TIP if piece.label == SURFACE else Role.TRIM.on(side))
        for piece, side in zip(crown, sides, strict=True)
    ]


def _tip_radius(top: Chain, gear: Gear) -> float:
    if any(piece.label == TIP for piece in top):
        return gear.tip_radius
    return gear.sense * max(gear.sense * abs(piece.point(1.0)) for piece in top)


def _halved_space(
    space: Sequence[Piece], gear: Gear, rising: Flank, falling: Flank
) -> tuple[list[Piece], list[Piece]]:
    """The halves of the space that belong before and after the tooth, parted mid-land."""
    after: list[Piece] = []
    before: list[Piece] = []
    back = cmath.exp(-1j * gear.sense * math.tau / gear.teeth)
    for piece in space:
        if piece.label == ROOT and not before:
            after.append(piece.part(0.0, 0.5))
            before.append(piece.part(0.5, 1.0).moved(back))
        elif before or piece.label.flank == rising:
            before.append(replace(piece, label=Role.FILLET.on(rising)).moved(back))
        else:
            after.append(replace(piece, label=Role.FILLET.on(falling)))
    return before, after
