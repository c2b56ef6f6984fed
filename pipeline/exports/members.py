"""Gears and cutters as shapes, and a mate in its place beside the gear."""

import math

from ..gears.cutter_bodies import Shaper
from ..gears.design import Design
from ..gears.fitting import lean
from ..gears.member import Member
from .bodies import Body
from .parts import Part, part_of, whole_part
from .solids.shapes import Groove, Sweep

# In modules: how far the groove of a double helical gear lies below its root.
_GROOVE_DEPTH = 0.1


def shape_of(member: Member, *, mirrored: bool = False, section: Part | None = None) -> Sweep:
    """A gear's shape with a tooth on +x, and its drive flank toward +y unless `mirrored`."""
    section, gear = section or whole_part(member), member.gear
    depth = min(_GROOVE_DEPTH * gear.module, member.rim_thickness / 2)
    groove = Groove(member.gap, depth) if member.double else None
    section = section.mirrored() if mirrored else section
    if gear.rack:
        return Sweep(section, member.face_width, slide=math.tan(gear.helix), groove=groove)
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
    """The cutter's shape; for a double helical gear, that for the half at +z."""
    body, width = design.tooth.cutter.body, design.member.face_width
    if isinstance(body, Shaper):
        return Sweep(section, width, twist=body.pinion.twist)
    # A rack faces its gear turned about, so its own y runs against the gear's.
    return Sweep(section, width, slide=-math.tan(body.gear.helix))


def _in_mesh(design: Design) -> list[Body]:
    """Both gears, with the gear's tooth on +x in the middle of the mate's space."""
    (mate, pair), member = design.mating, design.member
    gear, other = member.gear, mate.gear
    # A double helical pair floats along z until its halves share the load.
    offset = design.case.mate.offset if design.case.mate and not member.double else 0.0
    leans = sum(lean(pair, each) * pair.working_radius(each) for each in (gear, other))
    # How far the mate rolls, counter-clockwise along its working circle.
    rolled = leans if pair.internal else -leans
    rolled += pair.scale * (other.pitch / 2 + offset * math.tan(other.helix))
    centre = complex(pair.reported_distance * (-gear.sense if pair.internal else 1))
    turn = 0.0 if pair.internal else math.pi
    if other.rack:
        # A pitch back, which brings the rack's middle to the pinion.
        centre -= 1j * (rolled - other.pitch)
    else:
        turn += rolled / pair.working_radius(other)
    own, mates = shape_of(member), shape_of(mate, mirrored=pair.internal)
    above = offset + (own.height - mates.height) / 2 if own.width else 0.0
    return [
        Body("gear", own, lift=max(-above, 0.0)),
        Body("mate", mates, centre, turn, lift=max(above, 0.0)),
    ]
