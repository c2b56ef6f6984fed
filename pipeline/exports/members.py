"""Gears and cutters as shapes, and a mate in its place beside the gear."""

import math
from dataclasses import replace

from ..gears.cutter_bodies import Shaper
from ..gears.design import Design
from ..gears.gear import Gear
from ..gears.member import Member
from .bodies import Body
from .parts import Part, part_of, whole_part
from .solids.shapes import Groove, Sweep

# In modules: how far the groove of a double helical gear lies below its root.
_GROOVE_DEPTH = 0.1


def shape_of(member: Member, *, mirrored: bool = False, section: Part | None = None) -> Sweep:
    """With a tooth on +x. Its drive flank is on the +y side, or if `mirrored` on the other."""
    section, gear = section or whole_part(member), member.gear
    depth = min(_GROOVE_DEPTH * gear.module, member.rim_thickness / 2)
    groove = Groove(member.gap, depth) if member.double else None
    section = section.mirrored() if mirrored else section
    return Sweep(section, member.face_width, twist=gear.twist, groove=groove)


def bodies_in(design: Design, part: str) -> list[Body]:
    """The one body that `part` names, or the two of a pair."""
    if part == "pair":
        return _in_mesh(design)
    if part == "mate":
        mate, pair = design.mating
        # A single helix is the same part either way up, but a double one is not.
        return [Body(part, shape_of(mate, mirrored=pair.internal and mate.double))]
    section = part_of(design, part)
    if part == "cutter":
        return [Body(part, _cutter(design, section))]
    return [Body(part, shape_of(design.member, section=section))]


def _cutter(design: Design, section: Part) -> Sweep:
    """Of a double helical gear, the cutter for the half at +z."""
    body, width = design.tooth.cutter.body, design.member.face_width
    if isinstance(body, Shaper):
        return Sweep(section, width, twist=body.pinion.twist)
    # A rack faces its gear turned about, so its own y runs against the gear's.
    return Sweep(section, width, slide=-math.tan(body.gear.helix))


def _in_mesh(design: Design) -> list[Body]:
    """The gear's tooth on +x stands in the middle of a space, with equal play on both flanks."""
    (mate, pair), gear = design.mating, design.member.gear
    own_radius, radius = pair.working_radius(gear), pair.working_radius(mate.gear)
    tooth = _lean(gear, own_radius) * own_radius / radius
    lean = _lean(mate.gear, radius)
    if pair.internal:
        centre = pair.center_distance * -gear.sense
        turn = tooth + lean + mate.gear.pitch_angle / 2
    else:
        centre, turn = pair.center_distance, math.pi - tooth - lean + mate.gear.pitch_angle / 2
    own, mates = shape_of(design.member), shape_of(mate, mirrored=pair.internal)
    bodies = Body("gear", own), Body("mate", mates, complex(centre), turn)
    return [*bodies] if own.width is None else _side_by_side(*bodies, _offset(design))


def _offset(design: Design) -> float:
    return float(getattr(design.case.mate, "offset", 0.0))


def _side_by_side(gear: Body, mate: Body, offset: float) -> list[Body]:
    """With the mate's mid-face `offset` above the gear's, and the lower of them on z = 0."""
    own, mates = gear.shape, mate.shape
    assert isinstance(own, Sweep) and isinstance(mates, Sweep)
    above = offset + (own.height - mates.height) / 2
    # A double helical pair floats along z until its halves share the load.
    if own.groove:
        above, offset = above - offset, 0.0
    mate = replace(mate, lift=max(above, 0.0), turn=mate.turn + mates.twist * offset)
    return [replace(gear, lift=max(-above, 0.0)), mate]


def _lean(gear: Gear, radius: float) -> float:
    """The polar angle of the tooth's middle on this circle; 0 unless it is asymmetric."""
    return (gear.half_angle("drive", radius) - gear.half_angle("coast", radius)) / 2
