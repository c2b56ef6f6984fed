"""The shapes that can be drawn: the gear, one tooth, the mate and the cutter."""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ..advice import last_that_holds
from ..arrays import Floats, Points
from ..errors import DesignError
from ..gears.cutter import Cutter
from ..gears.cutter_bodies import Shaper
from ..gears.design import Design
from ..gears.member import Member
from ..gears.racks import straightened
from ..gears.tooth import Tooth
from ..rolling import Arc, Chain, Line, Piece, Stretched, polyline, reverse, where
from ..rolling.labels import BACK, CUT, GAP, ROOT

MOST_POINTS = 2_000_000
MOST_RACK_TEETH = 1000
# In modules: the depth of material drawn behind a rack's tooth, and the least gap between teeth.
_RACK_BACKING, _LEAST_GAP = 2.0, 1e-3
# In modules: how far a rack's straight pieces bend on the gear that stands for it.
_RACK_FLATNESS = 2e-5


@dataclass(frozen=True)
class Part:
    """A counter-clockwise outline: `pitch` repeated round the origin, or once with a `closure`."""

    pitch: Chain
    repeats: int = 1
    #: From the end of a single pitch back to its start, round the material behind it.
    closure: Chain = ()
    #: Of the bore, or of a ring's outside.
    rim_radius: float | None = None

    def profile(self, tolerance: float) -> Points:
        """The toothed side alone: from end to end, or a loop without its first point repeated."""
        points = polyline(self.pitch, tolerance)
        if self.closure:
            return points
        self.check_size(len(points) - 1)
        return np.outer(self.turns, points[:-1]).ravel()

    @property
    def turns(self) -> Points:
        """The unit numbers that turn the first pitch into each of the others."""
        return np.exp(1j * math.tau * np.arange(self.repeats) / self.repeats)

    def check_size(self, points_a_pitch: int) -> None:
        if (count := self.repeats * points_a_pitch) > MOST_POINTS:
            raise DesignError(
                f"The part would have {count} points, past the limit of {MOST_POINTS}. "
                "Give a larger tolerance, or export one tooth."
            )

    def mirrored(self) -> "Part":
        """Its mirror image in the x axis."""
        pitch, closure = (
            reverse([Stretched(piece.label, piece, -1.0) for piece in chain])
            for chain in (self.pitch, self.closure)
        )
        return replace(self, pitch=pitch, closure=closure)

    def loop(self, tolerance: float) -> Points:
        if self.closure:
            return polyline((*self.pitch, *self.closure), tolerance)[:-1]
        return self.profile(tolerance)


def part_of(design: Design, name: str) -> Part:
    if name == "cutter":
        return cutter_part(design.tooth.cutter)
    if name == "tooth" and design.member.gear.rack:
        return _rack(design.member, 1)
    if name == "tooth":
        return _one_tooth(design.tooth, design.member.back_radius)
    return whole_part(design.member if name == "gear" else design.mating.mate)


def whole_part(member: Member) -> Part:
    """A whole gear or rack. It begins where a root land ends, so that each land is one curve."""
    tooth = member.tooth
    if tooth.gear.rack:
        if member.toothing.teeth is None:
            key = tooth.gear.key("teeth")
            raise DesignError(f"{key} is missing. Give the number of the rack's teeth to export.")
        return _rack(member, member.toothing.teeth)
    chain = tooth.chain if tooth.gear.sense > 0 else reverse(tooth.chain)
    if chain[0].label == ROOT:
        start = cmath.phase(chain[-1].point(0.0))
        sweep = cmath.phase(chain[0].point(1.0)) + tooth.gear.pitch_angle - start
        chain = (*chain[1:-1], Arc(ROOT, 0j, tooth.root_radius, start, sweep))
    return Part(chain, tooth.gear.teeth, rim_radius=member.back_radius)


def _rack(member: Member, teeth: int) -> Part:
    """A rack with its datum line at x = 0, and a tooth on +x in or just below its middle."""
    gear = member.gear
    if teeth > MOST_RACK_TEETH:
        raise DesignError(
            f"{gear.key('teeth')} = {teeth} is past the limit of {MOST_RACK_TEETH} for an exported "
            "rack. Export a shorter piece, and pattern it in CAD."
        )
    one = [_exact(piece, gear.module) for piece in straightened(member.tooth.chain, gear)]
    shifts = 1j * gear.pitch * (np.arange(teeth) - (teeth - 1) // 2)
    pieces: list[Piece] = []
    for piece in (piece.moved(shift=shift) for shift in shifts.tolist() for piece in one):
        if pieces and piece.label == pieces[-1].label == ROOT:
            pieces[-1] = Line(ROOT, pieces[-1].point(0.0), piece.point(1.0))
        else:
            pieces.append(piece)
    return _backed(tuple(pieces), member.rim_thickness)


def _exact(piece: Piece, module: float) -> Piece:
    """The piece as a line if it is one: a rack's flank is computed as a very flat involute."""
    points = piece.at(np.linspace(0, 1, 9)).point
    chord = complex(points[-1] - points[0])
    sag = np.abs(((points - points[0]) * chord.conjugate()).imag).max()
    straight = sag < _RACK_FLATNESS * module * abs(chord)
    return Line(piece.label, complex(points[0]), complex(points[-1])) if straight else piece


def _backed(profile: Chain, depth: float) -> Part:
    """A straight profile that runs along +y, closed by this much material behind its ends."""
    first, last = profile[0].point(0.0), profile[-1].point(1.0)
    corners = last, last - depth, first - depth, first
    return Part(profile, closure=tuple(Line(BACK, *ends) for ends in pairwise(corners)))


def _one_tooth(tooth: Tooth, back_radius: float) -> Part:
    start, end = tooth.chain[0].point(0.0), tooth.chain[-1].point(1.0)
    inward, sweep = back_radius / abs(start), -tooth.gear.sense * tooth.gear.pitch_angle
    closure = (
        Line(CUT, end, end * inward),
        Arc(BACK, 0j, back_radius, cmath.phase(end), sweep),
        Line(CUT, start * inward, start),
    )
    return Part(tooth.chain, closure=closure)


def cutter_part(cutter: Cutter) -> Part:
    """The cutter. Its root never touches the blank, and is drawn where the flanks end."""
    body, module = cutter.body, cutter.body.gear.module
    if isinstance(body, Shaper):
        angle, gap = body.pinion.pitch_angle, _LEAST_GAP * module / body.tip
        tooth = _clear_of_neighbours(cutter.profile, np.abs, np.angle, angle - gap)
        start, end = tooth[0].point(0.0), tooth[-1].point(1.0)
        root = Arc(GAP, 0j, abs(end), cmath.phase(end), angle - cmath.phase(end / start))
        return Part((*tooth, root), body.pinion.teeth)
    pitch = body.gear.pitch
    tooth = _clear_of_neighbours(cutter.profile, np.real, np.imag, pitch - _LEAST_GAP * module)
    start, end = tooth[0].point(0.0), tooth[-1].point(1.0)
    half_gap, depth = (1j * pitch - (end - start)) / 2, _RACK_BACKING * module
    first, last = start - half_gap, end + half_gap
    return _backed((Line(GAP, first, start), *tooth, Line(GAP, end, last)), depth)


def _clear_of_neighbours(
    profile: Chain,
    height: Callable[[Points], Floats],
    across: Callable[[Points], Floats],
    widest: float,
) -> Chain:
    """The tooth down to a level foot, which is raised if the next tooth would overlap it."""

    def fits(level: float) -> bool:
        tooth = _above(profile, height, level)
        return bool(np.ptp(across(np.array([tooth[0].point(0.0), tooth[-1].point(1.0)]))) <= widest)

    joints = height(np.concatenate([piece.at([0.0, 1.0]).point for piece in profile]))
    foot = float(max(joints[0], joints[-1]))
    if not fits(foot):
        foot = last_that_holds(fits, (foot + float(joints.max())) / 2, foot)
    return _above(profile, height, foot)


def _above(profile: Chain, height: Callable[[Points], Floats], level: float) -> Chain:
    kept: list[Piece] = []
    for piece in profile:
        starts_above, ends_above = height(piece.at([0.0, 1.0]).point) >= level
        if starts_above and ends_above:
            kept.append(piece)
        elif starts_above or ends_above:
            t = where(piece, lambda trace: height(trace.point) - level) or 0.0
            kept.append(piece.part(0.0, t) if starts_above else piece.part(t, 1.0))
    return tuple(kept)
