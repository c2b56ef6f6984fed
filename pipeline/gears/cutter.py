"""The cutter of a gear: one tooth's profile, and how it rolls."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ..case.tables.cutter import CutterTable
from ..errors import DesignError, DesignWarning
from ..inputs.values import in_modules
from ..rolling import Chain, Piece, reverse
from ..rolling.labels import Label, Role
from .cutter_bodies import CutterBody, Rack, Shaper
from .cutter_tips import Tip, check_tip_exists, place, tips_of
from .gear import FLANKS, SIDE, Flank, Gear
from .protuberance import protuberant_flank
from .tip_curve import TipCurve, tip_pieces

_LEAST_PROTUBERANCE = 1e-5


class Drawing(NamedTuple):
    """What was found in reading an outline."""

    #: In mm: how far its flanks stray from the stated involute.
    deviation: float
    notices: tuple[DesignWarning, ...]


@dataclass(frozen=True)
class Cutter:
    """`profile` is one tooth, counter-clockwise; each piece is labelled for what it cuts."""

    body: CutterBody
    tips: dict[Flank, Tip]
    profile: Chain
    #: If it was read from an outline.
    drawing: Drawing | None = field(default=None, kw_only=True)

    @property
    def tip_radii(self) -> dict[Flank, float]:
        """In mm; a flank that ends in a free curve has none."""
        return {flank: tip for flank, tip in self.tips.items() if not isinstance(tip, TipCurve)}

    @property
    def tip_radii_in_modules(self) -> dict[Flank, float]:
        """As a case gives them, and so without the rounding error of the way through mm."""
        module = self.body.gear.module
        return {flank: round(radius / module, 12) for flank, radius in self.tip_radii.items()}

    def flank_end(self, flank: Flank) -> float:
        """Where the rounding is parallel to the main flank, as `Seat.flank_end` gives it."""
        seat = place(self.body, flank, self.tips[flank])
        assert seat is not None
        return seat.flank_end

    def relabelled(self, roles: Mapping[Role, Role]) -> "Cutter":
        labels = (Label(roles.get(p.label.role, p.label.role), p.label.flank) for p in self.profile)
        pieces = zip(self.profile, labels, strict=True)
        return replace(self, profile=tuple(replace(piece, label=label) for piece, label in pieces))

    @property
    def symmetric(self) -> bool:
        gear, radii = self.body.gear, self.tip_radii
        same_tips = self.tips["drive"] == self.tips["coast"] or (
            len(radii) == 2 and abs(radii["drive"] - radii["coast"]) < 1e-9 * gear.module
        )
        return same_tips and gear.drive_angle == gear.coast_angle


def cutter_for(gear: Gear, table: CutterTable, root_diameter: float | None = None) -> Cutter:
    if table.outline:
        # It needs SciPy, which is slow to load.
        from .drawn.cutters import drawn_cutter

        return drawn_cutter(gear, table)
    return cutter_on(cutter_body(gear, table, root_diameter), table)


def cutter_on(body: CutterBody, table: CutterTable) -> Cutter:
    """The body with the tip that the table states."""
    gear, angle = body.gear, math.radians(table.protuberance_angle)
    tips = tips_of(body, table)
    halves: dict[int, Chain] = {}
    lands: dict[int, float] = {}
    for flank in FLANKS:
        # A cutter faces an external gear turned about, and stands inside a ring the same way up.
        side = SIDE[flank] * gear.sense
        halves[side], lands[side] = _half(body, flank, side, tips[flank], angle)
    tip: list[Piece] = []
    if lands[1] - lands[-1] > 1e-7 * gear.module:
        tip.append(body.land(lands[-1], lands[1]))
    return Cutter(body, tips, (*halves[-1], *tip, *reverse(halves[1])))


def _half(body: CutterBody, flank: Flank, side: int, tip: Tip, angle: float) -> tuple[Chain, float]:
    """One side of the tooth from its root to its tip land, and where that land begins.

    `angle` is that of any protuberance.
    """
    placed = place(body, flank, tip)
    assert placed is not None
    point, to_flank, to_tip, flank_end, land = placed
    label, point = Role.FILLET.on(flank), complex(point.real, side * point.imag)
    rounding = tip_pieces(label, tip, point, side * to_flank, side * to_tip, body.gear.stretch)
    if body.protuberance:
        return (*protuberant_flank(body, flank, side, placed, tip, angle), *rounding), side * land
    return (*body.flank(flank, side, flank_end), *rounding), side * land


def cutter_body(
    gear: Gear, table: CutterTable, root_diameter: float | None, name: str = "cutter"
) -> CutterBody:
    shift, addendum = (in_modules(x, gear.module) for x in (table.profile_shift, table.addendum))
    check_kind(gear, table)
    body: CutterBody = Rack(gear, addendum)
    if table.teeth is not None:
        body = Shaper.meshing_with(gear, table.teeth, shift, addendum)
    if table.protuberance or name != body.table:
        protuberance = gear.module * in_modules(table.protuberance, gear.module)
        # A smaller one would give the trimming two curves that it cannot tell apart.
        protuberance *= protuberance > _LEAST_PROTUBERANCE * gear.module
        body = replace(body, protuberance=protuberance, table=name)
    if root_diameter is not None:
        deeper = gear.sense * (body.root_radius - root_diameter / 2) / gear.module
        body = replace(body, addendum=addendum + deeper)
    check_tip_exists(body, root_diameter is not None)
    return body


def check_kind(gear: Gear, table: CutterTable) -> None:
    teeth, kind = gear.key("cutter.teeth"), gear.key("cutter.kind")
    if table.kind == "formed":
        raise DesignError(f'{kind} = "formed" has no cutter, and this needs one. Write "rack".')
    if table.kind == "rack" and gear.sense < 0:
        raise DesignError(f'{kind} = "rack" cannot cut a ring. Give {teeth} for a shaper instead.')
    if table.kind == "rack" and table.teeth is not None:
        raise DesignError(f'{kind} = "rack" and {teeth} exclude each other. Keep one of them.')
    if table.teeth is None and (table.kind == "shaper" or gear.sense < 0):
        needs = "A ring is cut by a shaper" if gear.sense < 0 else "A shaper has teeth"
        formed = f', or set {kind} = "formed" if it is printed or wire-cut' * (table.kind is None)
        raise DesignError(f"{teeth} is missing. {needs}: give its tooth count{formed}.")
    if table.teeth is None and in_modules(table.profile_shift, gear.module):
        raise DesignError(
            f"{gear.key('cutter.profile_shift')} means nothing for a rack. "
            f"Remove it, or give {teeth} for a shaper."
        )
