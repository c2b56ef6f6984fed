"""One gear of a design, with its cutter, rim, width and material."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..advice import inch_hint, rounded
from ..case import Case
from ..case.tables.cutter import CutterTable
from ..case.tables.finishing import FinishingTable
from ..case.tables.gear import MateTable, Toothing
from ..case.tables.material import MaterialTable
from ..case.tables.rim import RimTable
from ..errors import DesignError
from ..inputs.values import in_modules
from .cutting import SMALLEST_BORE_RADIUS, THINNEST_RIM, UNGROUND, check_height, gear_of, tooth_of
from .gear import Gear
from .inspection import check_measurement
from .tooth import (
    Tooth,
    ToothLimits,
    nominal_limits,
)


class Face(NamedTuple):
    """From z = `start` to `end`, from mid-face. At z the section is turned by twist × z."""

    start: float
    end: float
    twist: float


@dataclass(frozen=True)
class Member:
    """The gear and its mates are all of this one kind. Each is cut when it is first needed."""

    gear: Gear
    toothing: Toothing
    #: None if the case names no cutter.
    cutter: CutterTable | None
    rim: RimTable
    material: MaterialTable
    #: On a double helical gear, both halves without the gap.
    face_width: float | None
    #: Whether it is double helical. `gear` then describes the half at +z.
    double: bool = False
    gap: float = 0.0
    finishing: FinishingTable = UNGROUND

    @classmethod
    def gear_in(cls, case: Case) -> "Member":
        table, gear = case.gear, gear_of(case, case.gear, "gear")
        rest = table.face_width, _is_double(table), table.gap, case.finishing
        return cls(gear, table, _cutter(table, case.cutter), case.rim, case.material, *rest)

    @classmethod
    def mate_in(cls, case: Case, table: MateTable, name: str = "mate") -> "Member":
        """It has the gear's width, gap and material unless it states its own."""
        material, width = table.material or case.material, table.face_width or case.gear.face_width
        gap = table.gap if "gap" in table.model_fields_set else case.gear.gap
        gear, double = gear_of(case, table, name), _is_double(case.gear)
        rest = width, double, gap * double, table.finishing
        return cls(gear, table, _cutter(table, table.cutter), table.rim, material, *rest)

    @cached_property
    def tooth(self) -> Tooth:
        """As cut by its own cutter, or else by the default rack."""
        return tooth_of(self.gear, self.toothing, self.cutter or CutterTable(), self.finishing)

    @cached_property
    def limits(self) -> ToothLimits:
        """What the checks of a pair go by: the tooth, or without a cutter the plain involutes."""
        limits: ToothLimits
        if self.cutter or self.finishing.stock:
            limits = self.tooth
        else:
            limits = nominal_limits(self.gear, self.toothing.root_diameter)
            check_height(self.gear, self.toothing, limits.root_radius)
        if not self.toothing.outline:
            check_measurement(limits, self.toothing)
        return limits

    @property
    def shape(self) -> ToothLimits:
        """The tooth, or its limits if it is a ring whose shaper is left open."""
        return self.limits if self.cutter is None and self.gear.sense < 0 else self.tooth

    @cached_property
    def back_radius(self) -> float:
        """Of the bore, or of a ring's outside."""
        return _back_radius(self.shape, self.rim)

    @property
    def rim_thickness(self) -> float:
        """In mm."""
        return abs(self.back_radius - self.shape.root_radius)

    @property
    def width(self) -> float:
        """The face width, for work that cannot do without it."""
        if self.face_width is None:
            raise DesignError(
                "gear.face_width is missing. A stress or a solid needs it; give it in mm."
            )
        return self.face_width

    @property
    def helix_width(self) -> float:
        """The width of one helix: the face, or one half of a double helical gear."""
        return self.width / (2 if self.double else 1)

    @property
    def faces(self) -> tuple[Face, ...]:
        """The toothed stretches along z, rising. There are two on a double helical gear."""
        twist, half = self.gear.twist, self.width / 2
        if not self.double:
            return (Face(-half, half, twist),)
        inner = self.gap / 2
        return Face(-inner - half, -inner, -twist), Face(inner, inner + half, twist)

    @property
    def hand(self) -> str | None:
        """As a case would give it; None for a spur gear."""
        if not self.gear.helix:
            return None
        return "double" if self.double else "right" if self.gear.helix > 0 else "left"


def _cutter(table: Toothing, stated: CutterTable | None) -> CutterTable | None:
    """A drawn gear has no cutter, like a formed one."""
    return CutterTable.model_construct(kind="formed") if table.outline else stated


def _is_double(table: Toothing) -> bool:
    return table.hand == "double" and bool(table.helix_angle or table.gap)


def _back_radius(tooth: ToothLimits, rim: RimTable) -> float:
    gear, root = tooth.gear, tooth.root_radius
    thinnest = THINNEST_RIM * gear.module
    thickest = root - SMALLEST_BORE_RADIUS * gear.module if gear.sense > 0 else 1e4 * gear.module
    if rim.diameter is not None:
        if not thinnest <= gear.sense * (root - rim.diameter / 2) <= thickest:
            low, high = sorted(2 * (root - gear.sense * depth) for depth in (thinnest, thickest))
            raise DesignError(
                f"{gear.key('rim.diameter')} = {rim.diameter:g} leaves no rim behind the root "
                f"diameter of {2 * root:.6g} mm. Give {rounded(low, 1)} to {rounded(high, -1)}."
                + inch_hint(rim.diameter, 2 * root)
            )
        return rim.diameter / 2
    if rim.thickness is None:
        return root - gear.sense * min(5 * gear.module, root / 2 if gear.sense > 0 else math.inf)
    thickness = in_modules(rim.thickness, gear.module)
    if not THINNEST_RIM <= thickness <= thickest / gear.module:
        cause = "thinner than the limit" if thickness < THINNEST_RIM else "thicker than the gear"
        raise DesignError(
            f"{gear.key('rim.thickness')} = {thickness:.4g} modules is {cause}. "
            f"Give {THINNEST_RIM} to {rounded(thickest / gear.module, -1)}."
        )
    return root - gear.sense * thickness * gear.module
