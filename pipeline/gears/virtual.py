"""The virtual spur gear, which stands for a helical gear's normal section in the standards."""

import math
from dataclasses import replace
from typing import cast

import numpy as np
from numpy.polynomial import Chebyshev

from ..arrays import Floats
from ..case.tables.cutter import FULL, CutterTable
from ..case.tables.finishing import FinishingTable
from ..case.tables.gear import Toothing
from ..errors import DesignError
from ..rolling import Chain, Envelope, Parametric, Piece
from ..rolling.labels import Role
from .cutter import Cutter, cutter_for
from .cutting import UNGROUND, cut_or_fail
from .gear import Gear
from .member import Member
from .tooth import Tooth, origin

# Of the polynomial that stands for one smooth piece of a fillet.
_DEGREE = 20


def virtual_gear(gear: Gear) -> Gear:
    """Its teeth are z / (cos²β_b cos β), which is no whole number, and as high as the gear's."""
    if not gear.helix:
        return gear
    teeth = gear.teeth * _teeth_factor(gear)
    return replace(
        gear,
        teeth=cast(int, teeth),
        helix=0.0,
        drive_angle=gear.normal_angle("drive"),
        coast_angle=gear.normal_angle("coast"),
        tip_radius=gear.module * teeth / 2 + gear.tip_radius - gear.reference_radius,
        thinning=gear.thinning / gear.stretch,
        chamfer=0.0,
        rounding=0.0,
    )


def virtual_tooth(member: Member) -> Tooth:
    """As the member's own tools would cut it. Raises `NoToothError` if they leave none.

    Only its fillets are sure to be there. Those of a formed or drawn gear are the ones of its real
    normal section.
    """
    tooth, gear = member.tooth, virtual_gear(member.gear)
    if not member.gear.helix:
        return tooth
    if tooth.drawing or not tooth.tools:
        fillets = (piece for piece in tooth.chain if piece.label.role is Role.FILLET)
        chain = tuple(_in_normal_section(piece, member.gear, gear) for piece in fillets)
        return replace(tooth, gear=gear, chain=chain)
    cutter = member.cutter or CutterTable()
    teeth = cutter.teeth and cutter.teeth * _teeth_factor(member.gear)
    cutter = cutter.model_copy(update={"teeth": teeth, "addendum": tooth.cutter.body.addendum})
    finishing = member.finishing.model_copy(update={"addendum": tooth.tools[-1].body.addendum})
    table = member.toothing.model_copy(update={"root_diameter": None})
    if any(origin(piece) is Role.NOTCH for piece in tooth.chain):
        return _recut(gear, table, cutter, finishing)
    # The fillet is the first cutter's alone.
    rough = virtual_gear(tooth.cutter.body.gear)
    if teeth or any(tooth.undercut.values()):
        return replace(_recut(rough, table, cutter, UNGROUND), gear=gear)
    return replace(tooth, gear=gear, chain=_untrimmed_fillets(cutter_for(rough, cutter)))


def _untrimmed_fillets(rack: Cutter) -> Chain:
    """What its roundings generate: far quicker than a cut, and the same without undercut."""
    roundings = (piece for piece in reversed(rack.profile) if piece.label.role is Role.FILLET)
    return tuple(Envelope(each.label, each.reversed(), rack.body.rolling, 1) for each in roundings)


def _recut(gear: Gear, table: Toothing, cutter: CutterTable, finishing: FinishingTable) -> Tooth:
    try:
        return cut_or_fail(gear, table, cutter, finishing)
    except DesignError:
        # Roundings that just fit on a shaper may just overlap on its virtual one.
        tips = dict.fromkeys(("coast_tip_radius", "tip_curve", "coast_tip_curve"))
        full = cutter.model_copy(update=tips | {"tip_radius": FULL})
        return cut_or_fail(gear, table, full, finishing)


def _teeth_factor(gear: Gear) -> float:
    return gear.stretch / math.cos(gear.base_helix("drive")) ** 2


def _in_normal_section(piece: Piece, gear: Gear, virtual: Gear) -> Piece:
    """Where the piece's helices cross the plane that is normal to the tooth at its pitch point."""
    t = (1 - np.cos(np.linspace(0, np.pi, 8 * _DEGREE))) / 2
    points = piece.trace(t).point
    radius, angle = np.abs(points), np.angle(points)
    lag = gear.twist * math.tan(gear.helix) * radius
    there: Floats = np.zeros(angle.shape)
    for _ in range(6):
        there = there - (there + lag * np.sin(there) - angle) / (1 + lag * np.cos(there))
    x = radius * np.cos(there) - gear.reference_radius
    y = radius * np.sin(there) * gear.stretch
    curve = Chebyshev.fit(t, x + 1j * y, _DEGREE) + virtual.reference_radius
    return Parametric(piece.label, lambda at, order: np.asarray(curve.deriv(order)(at)))
