"""A design's two gears in the terms of ISO 6336: all that does not depend on the load."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..case.tables.rating import RatingTable
from ..errors import DesignError
from ..gears.design import Design
from ..gears.gear import Gear
from ..gears.member import Member
from ..gears.pair import Pair, roll_at
from .assumptions import Assumptions
from .metal import Metal, metal_of
from .root_form import RootForm, root_form

#: Those of a hobbed gear that is not finished. Roughness is Rz in µm.
WORKMANSHIP = {"tolerance_class": 8, "flank_roughness": 18.0, "root_roughness": 20.0}
#: The gears that each value of rating.reversed_bending stands for.
_NAMED = {"none": set[str](), "gear": {"gear"}, "mate": {"mate"}, "both": {"gear", "mate"}}


@dataclass(frozen=True)
class RatedGear:
    #: The design with this gear in view.
    view: Design
    metal: Metal
    form: RootForm
    tolerance_class: int
    flank_roughness: float
    root_roughness: float
    #: How often a tooth is loaded in one turn.
    meshes: int
    reversed_bending: bool
    #: Whether it is a planet or an idler, whose two flanks are both loaded in every turn.
    between_two_meshes: bool

    @property
    def member(self) -> Member:
        return self.view.member

    @property
    def gear(self) -> Gear:
        return self.member.gear

    @property
    def name(self) -> str:
        return self.gear.table

    @property
    def prefix(self) -> str:
        """Of its keys in the result."""
        return "" if self.name == "gear" else "mate_"

    @property
    def diameter(self) -> float:
        return 2 * self.gear.reference_radius

    @property
    def dedendum(self) -> float:
        """Of the basic rack that would leave its root, in modules."""
        gear = self.gear
        depth = gear.sense * (gear.reference_radius - self.member.tooth.root_radius)
        return depth / gear.module + gear.cut_shift

    @property
    def height(self) -> float:
        """Of a tooth that is not thinned."""
        gear = self.gear
        addendum = gear.sense * (self.member.tooth.tip_radius - gear.reference_radius)
        return addendum + gear.module * (self.dedendum - gear.shift)


@dataclass(frozen=True)
class RatedPair:
    own: RatedGear
    mate: RatedGear
    assumed: Assumptions
    #: Whether a gear is loaded on both flanks, and the case says not to count that.
    reversal_ignored: bool

    @property
    def design(self) -> Design:
        return self.own.view

    @property
    def conditions(self) -> RatingTable:
        return self.design.case.rating

    @property
    def both(self) -> tuple[RatedGear, RatedGear]:
        return self.own, self.mate

    def other(self, rated: RatedGear) -> RatedGear:
        return self.mate if rated is self.own else self.own

    @cached_property
    def pinion(self) -> RatedGear:
        """The smaller; of two equal ones, that with more shift."""
        return min(self.both, key=lambda rated: (rated.gear.teeth, -rated.gear.shift))

    @property
    def wheel(self) -> RatedGear:
        return self.other(self.pinion)

    @property
    def ratio(self) -> float:
        """u, which is negative with a ring."""
        return self.wheel.gear.sense * self.wheel.gear.teeth / self.pinion.gear.teeth

    @property
    def mesh(self) -> Pair:
        """Seen from the pinion."""
        return self.pinion.view.mating.pair

    @cached_property
    def helix_width(self) -> float:
        """Over which one helix meets the mate's."""
        return self.design.common_width or 0.0

    @property
    def width(self) -> float:
        return self.helix_width * len(self.own.member.faces)

    @property
    def helix_share(self) -> float:
        """How much of a misalignment over the whole face falls on one helix."""
        return self.helix_width / (self.width + self.own.member.gap)

    @cached_property
    def contact_ratio(self) -> float:
        return self.mesh.contact_ratio(self.design.load.flank)

    @cached_property
    def overlap(self) -> float:
        return self.own.gear.overlap_ratio(self.helix_width)

    @property
    def total_ratio(self) -> float:
        return self.contact_ratio + self.overlap

    @property
    def tolerance_class(self) -> int:
        """The coarser of the two."""
        return max(rated.tolerance_class for rated in self.both)

    @cached_property
    def pitch_roll(self) -> float:
        """The pinion's radius of curvature at the pitch point."""
        gear = self.pinion.gear
        return roll_at(gear, self.design.load.flank, self.mesh.working_radius(gear))

    @property
    def pitch_curvature(self) -> float:
        """ρ_red: the reduced radius of curvature at the pitch point."""
        return self.pitch_roll * self.ratio / (self.ratio + 1)

    def tangential_force(self, normal_force: float) -> float:
        gear, flank = self.own.gear, self.design.load.flank
        return normal_force * math.cos(gear.normal_angle(flank)) * math.cos(gear.helix)

    def velocity(self, speed: float) -> float:
        """On the reference circles in m/s, for the gear's speed in rpm."""
        return math.pi * self.own.diameter * speed / 60_000


def rated_pair(design: Design, reversing: bool = False) -> RatedPair:
    """`reversing` is for a torque that changes its sense.

    Raises `DesignError` for a pair that ISO 6336 has no formulas for.
    """
    if design.member.gear.rack or design.mating.mate.gear.rack:
        raise DesignError(
            "A rack cannot be rated: its load cycles depend on its stroke. Rate the pinion "
            "against a wheel of many teeth, such as mate.teeth = 1000, or use `trochoid stress`."
        )
    _ = design.member.width
    views, assumed = (design.with_mate_cut(), design.from_mate()), Assumptions()
    stated, idlers = design.case.rating.reversed_bending, _planets_and_idlers(design)
    found = _NAMED["both"] if reversing else idlers
    bent = _bent_both_ways(stated, found, assumed)
    # "both" stands for a torque that changes its sense, and one gear's name for an idler.
    idlers |= {"gear", "mate"} & {stated}
    own, mate = (_rated_gear(view, assumed, _central(design), bent, idlers) for view in views)
    pair = RatedPair(own, mate, assumed, reversal_ignored=bool(found - bent))
    if pair.width <= 0:
        raise DesignError("The two faces do not overlap. Make mate.offset smaller.")
    if pair.contact_ratio < 1:
        raise DesignError(
            f"The transverse contact ratio is {pair.contact_ratio:.3f}, and ISO 6336 does not "
            "apply under 1. Raise the addenda, or lower the centre distance."
        )
    return pair


def _rated_gear(
    view: Design, assumed: Assumptions, central: str, bent: set[str], idlers: set[str]
) -> RatedGear:
    case, member, name = view.case, view.member, view.member.gear.table
    material = "material" if member.material is case.material else f"{name}.material"
    workmanship: dict[str, Any] = {}
    for key, default in WORKMANSHIP.items():
        gears = assumed.take(f"gear.{key}", getattr(case.gear, key), default)
        workmanship[key] = assumed.take(f"{name}.{key}", getattr(member.toothing, key), gears)
    _note_shape(member, assumed)
    metal = metal_of(member.material, material, assumed)
    if name != "gear":
        assumed.take(f"{name}.face_width", member.toothing.face_width, member.width)
        if material == "material":
            assumed.note(f"{name}.material.kind", f"{metal.kind}, with all else of [material]")
    return RatedGear(
        view,
        metal,
        root_form(view),
        meshes=case.load.planets if name == central else 1,
        reversed_bending=name in bent,
        between_two_meshes=name in idlers,
        **workmanship,
    )


def _central(design: Design) -> str:
    """The planets stand round a ring, or else round the gear, unless that alone is on a bearing."""
    members = design.member, design.mating.mate
    first = min(members, key=lambda each: (each.gear.sense, each.rim.support == "bearing"))
    return first.gear.table


def _planets_and_idlers(design: Design) -> set[str]:
    """The gears that the case shows to be such, by a bearing or by load.planets."""
    members = design.member, design.mating.mate
    names = {each.gear.table for each in members if each.rim.support == "bearing"}
    return names | (_NAMED["both"] - {_central(design)} if design.load.planets > 1 else set())


def _bent_both_ways(stated: str | None, found: set[str], assumed: Assumptions) -> set[str]:
    """Naming one gear does not clear the other. Only "none" does."""
    bent = set() if stated == "none" else found | _NAMED[stated or "none"]
    word = next(word for word, names in _NAMED.items() if names == bent)
    if word != stated:
        assumed.take("rating.reversed_bending", None, word)
    return bent


def _note_shape(member: Member, assumed: Assumptions) -> None:
    """The defaults of the tooth and the rim that the root stress depends on."""
    key, cutter = member.gear.key, member.cutter
    stated = cutter.model_fields_set if cutter else set()
    if member.tooth.tools and not stated & {"tip_radius", "tip_curve", "outline"}:
        radius = member.tooth.cutter.tip_radii_in_modules["drive"]
        assumed.take(key("cutter.tip_radius"), None, radius)
    if member.rim.thickness is None and member.rim.diameter is None:
        assumed.take(key("rim.thickness"), None, member.rim_thickness / member.gear.module)
