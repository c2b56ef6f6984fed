"""A drawn or measured rack or shaper, set up to cut a gear."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ...advice import rounded
from ...case.tables.cutter import CutterTable
from ...errors import DesignError
from ...rolling import Chain, Piece, Stretched, with_corners
from ...rolling.labels import TIP, Label, Role
from ..cutter import Cutter, Drawing, check_kind
from ..cutter_bodies import CutterBody, Rack, Shaper
from ..gear import FLANKS, OTHER, RACK_TEETH, SIDE, Flank, Gear
from ..racks import straightened
from ..tooth import Tooth
from .reading import round_pitch, straight_pitch
from .teeth import tooth_in

# In modules: how far its root must stay from the blank.
_ROOT_CLEARANCE = 1e-3
_ALONG = np.linspace(0, 1, 65)


@dataclass(frozen=True)
class DrawnCutter(Cutter):
    """A cutter from a drawing. It has no `tips`: its tip land counts as part of the fillets."""

    ends: dict[Flank, float]
    mirrored: bool

    def flank_end(self, flank: Flank) -> float:
        return self.ends[flank]

    @property
    def symmetric(self) -> bool:
        return self.mirrored


def drawn_cutter(gear: Gear, table: CutterTable) -> Cutter:
    """The drawn cutter, fed in until its mean flanks give the gear its thickness."""
    check_kind(gear, table)
    name = gear.key("cutter.outline").removesuffix(".outline")
    tooth, drawing = _cutter_tooth(_as_gear(gear, table), table, name)
    own, pieces = tooth.gear, tooth.chain
    addendum = (own.tip_radius - own.reference_radius) / gear.module - own.cut_shift
    body: CutterBody
    if table.teeth:
        body = Shaper.meshing_with(gear, table.teeth, own.cut_shift, addendum)
    else:
        body = Rack(gear, addendum)
        lower, stretch = (own.cut_shift + gear.cut_shift) * gear.module, gear.stretch / own.stretch
        pieces = tuple(
            Stretched(piece.label, piece, stretch).moved(shift=-lower)
            for piece in straightened(pieces, own)
        )
    _check_root(body, own.tip_radius - tooth.root_radius, str(table.outline))
    profile = with_corners(_labelled(pieces, gear.sense))
    stand_outs = {flank: _stand_out(body, profile, flank) for flank in FLANKS}
    protuberance = min(amount for amount, _ in stand_outs.values())
    # What is no more than its flanks' own waviness relieves nothing.
    body = replace(body, protuberance=protuberance * (protuberance > 2 * drawing.deviation))
    ends = {flank: end for flank, (_, end) in stand_outs.items()}
    return DrawnCutter(body, {}, profile, ends, tooth.symmetric, drawing=drawing)


def _as_gear(gear: Gear, table: CutterTable) -> Gear:
    """The cutter as a plain gear. Inside a ring it has the drive flank on the other side."""
    drive, coast = (gear.drive_angle, gear.coast_angle)[:: gear.sense]
    teeth, rack = table.teeth or RACK_TEETH, not table.teeth
    own = Gear(gear.module, teeth, 1, drive, coast, 0.0, 0.0, helix=abs(gear.helix), rack=rack)
    return replace(own, tip_radius=own.reference_radius + 1.25 * gear.module)


@lru_cache(maxsize=8)
def _cutter_tooth(own: Gear, table: CutterTable, name: str) -> tuple[Tooth, Drawing]:
    """The cutter's tooth, as a gear's. A helical rack is tried in both its sections."""
    sections = [own]
    if own.rack and own.helix:
        drive, coast = map(own.normal_angle, FLANKS)
        normal = replace(own, drive_angle=drive, coast_angle=coast, helix=0.0)
        sections.insert(0, replace(normal, tip_radius=normal.reference_radius + 1.25 * own.module))
    readings, errors = [], []
    for gear in sections:
        try:
            read = (
                straight_pitch(table, name, gear, -1)
                if own.rack
                else round_pitch(table, name, gear)
            )
            found, notices = tooth_in(read, gear, name, str(table.outline), tool=True)
            readings.append((found.tooth, Drawing(found.deviation, notices)))
        except DesignError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    return min(readings, key=lambda reading: (len(reading[1].notices), reading[1].deviation))


def _check_root(body: CutterBody, height: float, source: str) -> None:
    gear = body.gear
    reach = body.root_radius + gear.sense * (height - _ROOT_CLEARANCE * gear.module)
    if gear.sense * (gear.tip_radius - reach) > 0:
        addendum = gear.sense * (reach - gear.reference_radius) / gear.module - gear.shift
        raise DesignError(
            f"The roots of the cutter in {source} would cut the gear's tips down to "
            f"{gear.place_of(reach)}. Make {gear.key('addendum')} {rounded(addendum, -1)} or "
            "less, or draw the cutter's flanks further down."
        )


def _labelled(pieces: Chain, sense: int) -> Chain:
    """The pieces labelled for what they cut: the tip cuts fillets, and the root trims tips."""
    roles = {Role.FLANK: Role.FLANK, Role.TRIM: Role.FILLET, Role.FILLET: Role.TRIM}
    found: list[Piece] = []
    side: Flank = "coast"
    for piece in pieces:
        side = piece.label.flank or side
        role = Role.FILLET if piece.label == TIP else roles[piece.label.role]
        found.append(replace(piece, label=Label(role, side if sense > 0 else OTHER[side])))
    return tuple(found)


def _stand_out(body: CutterBody, profile: Chain, flank: Flank) -> tuple[float, float]:
    """How far the tip stands out from the main flank, and where along that flank it does most."""
    gear, side = body.gear, SIDE[flank] * body.gear.sense
    ends = next(p for p in profile if p.label == Role.FLANK.on(flank)).at([0, 1]).point
    tip = [p.at(_ALONG).point for p in profile if p.label == Role.FILLET.on(flank)]
    points = np.concatenate([ends[[ends.real.argmax()]], *tip])
    past = body.past_flank(flank, side, points)
    scale = body.pinion.reference_radius if isinstance(body, Shaper) else 1.0
    amount = float(past.max()) * scale / gear.along_reference(flank, 1.0)
    return amount, body.along_flank(flank, complex(points[past.argmax()]))
