"""One gear of a pair at many profile shifts. Each is cut once, whatever its mate's shift."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Points
from ...case.tables.cutter import CutterTable
from ...case.tables.finishing import FinishingTable
from ...case.tables.gear import Toothing
from ...errors import DesignError
from ...gears.checks import distinct_flanks, tooth_warnings
from ...gears.collisions import Fillet, fillet_of
from ...gears.cutting import cut_or_fail
from ...gears.engagement import FlankLimits
from ...gears.gear import FLANKS, Flank, Gear
from ...gears.grinding import stock_of
from ...gears.member import Member
from ...gears.pair import flank_limits, roll_at
from ...gears.tooth import NoToothError, Tooth, ToothLimits, nominal_limits
from ...inputs.values import in_modules

_EDGE_POINTS = 7


class Cut(NamedTuple):
    """A tooth at its full height and with sharp edges; both are changed later."""

    tooth: ToothLimits
    fillets: dict[Flank, Fillet]
    recessed: dict[Flank, bool]
    #: Along the line of action, in mm: how far the involutes are from being undercut.
    undercut_margin: float
    #: The warnings that do not depend on the tip or on the mate.
    codes: frozenset[str]


class Top(NamedTuple):
    """The ends of a tooth's flanks, with a row for each of its tip radii."""

    limits: dict[Flank, FlankLimits]
    edges: dict[Flank, Points]
    #: In mm; negative for a pointed tooth, and NaN where no land or no involute is left.
    land: Floats
    normal_land: Floats
    trimmed: Floats


@dataclass(frozen=True)
class ShiftedGear:
    gear: Gear
    table: Toothing
    #: None for a ring that the case gives no cutter.
    cutter: CutterTable | None
    #: Whether the case leaves the cutter open, so that `geometry` takes a plain involute.
    assumed: bool
    finishing: FinishingTable
    _cuts: dict[float, Cut | None] = field(default_factory=dict)

    @classmethod
    def of(cls, member: Member) -> "ShiftedGear":
        gear, table, cutter = member.gear, member.toothing, member.cutter
        default = CutterTable() if gear.sense > 0 else None
        return cls(
            gear, table, cutter or default, not (cutter or member.finishing.stock), member.finishing
        )

    @property
    def addendum(self) -> float:
        return in_modules(self.table.addendum, self.gear.module)

    @property
    def dedendum(self) -> float:
        """In mm, as it would be if the cutter were a rack."""
        gear = self.gear
        if self.cutter and self.cutter.kind == "formed":
            return gear.module * in_modules(self.table.dedendum, gear.module)
        if self.cutter and not self.assumed:
            addendum, stock = (
                in_modules(self.cutter.addendum, gear.module),
                stock_of(gear, self.finishing),
            )
            standing_off = sum(gear.along_reference(f, stock) for f in FLANKS) / gear.tangent_sum
            return gear.module * (addendum + gear.shift - gear.cut_shift) - standing_off
        root = nominal_limits(gear, self.table.root_diameter).root_radius
        return gear.sense * (gear.reference_radius - root) + gear.module * gear.shift

    def cut(self, shift: float) -> Cut | None:
        """None if the gear cannot be made with this shift."""
        if (shift := round(shift, 9)) not in self._cuts:
            try:
                self._cuts[shift] = _described(self._tooth(shift))
            except (DesignError, NoToothError):
                self._cuts[shift] = None
        return self._cuts[shift]

    def _tooth(self, shift: float) -> ToothLimits:
        gear = self.gear
        moved = gear.sense * gear.module * (shift - gear.shift)
        shifted = replace(gear, shift=shift, tip_radius=gear.tip_radius + moved)
        shifted = replace(shifted, chamfer=0.0, rounding=0.0)
        root = gear.reference_radius + gear.sense * (gear.module * shift - self.dedendum)
        if self.cutter is None:
            return nominal_limits(shifted, 2 * root)
        tooth = cut_or_fail(shifted, self.table, self.cutter, self.finishing)
        return replace(tooth, root_radius=root) if self.assumed else tooth

    def tops(self, cuts: Sequence[Cut], shortening: Floats, flanks: Sequence[Flank]) -> Top:
        """With a row for each cut, and a column for each of its shortenings in mm."""
        count = _EDGE_POINTS if any(_is_trimmed(cut.tooth) for cut in cuts) else 1
        tops = [
            _top(cut.tooth, row, self.gear, flanks, count)
            for cut, row in zip(cuts, shortening, strict=True)
        ]
        limits = {
            flank: FlankLimits(*map(np.array, zip(*(t.limits[flank] for t in tops), strict=True)))
            for flank in flanks
        }
        edges = {flank: np.array([top.edges[flank] for top in tops]) for flank in flanks}
        return Top(limits, edges, *np.array([top[2:] for top in tops]).swapaxes(0, 1))


def _is_trimmed(tooth: ToothLimits) -> bool:
    return isinstance(tooth, Tooth) and tooth.trimmed


def _described(tooth: ToothLimits) -> Cut:
    if not isinstance(tooth, Tooth):
        return Cut(tooth, {}, {}, np.nan, frozenset())
    fillets = {flank: fillet_of(tooth, flank) for flank in distinct_flanks(tooth)}
    fillets.setdefault("coast", fillets["drive"])
    # An undercut climbs the involute half as fast as the cutter passes the base circle.
    margin = min(
        tooth.gear.roll_length(flank, tooth.form_radius[flank])
        * (-2 if tooth.undercut[flank] else 1)
        for flank in FLANKS
    )
    codes = frozenset(warning.code for warning in tooth_warnings(tooth))
    return Cut(tooth, fillets, tooth.recessed, margin if tooth.tools else np.nan, codes)


def _top(
    tooth: ToothLimits, shortening: Floats, edged: Gear, flanks: Sequence[Flank], count: int
) -> Top:
    """Heights are radii that count negative on a ring, so that they grow toward the tip.

    `edged` has the chamfer or the rounding that the tooth is to get.
    """
    gear, sense, chamfer = tooth.gear, tooth.gear.sense, edged.chamfer
    asked = sense * gear.tip_radius - shortening
    tip = np.minimum(asked, sense * tooth.tip_radius)
    limits, edges, land, trimmed = {}, {}, tip - asked, np.zeros(len(tip), bool)
    for flank in flanks:
        whole, form = flank_limits(tooth, flank), sense * tooth.tip_form_radius[flank]
        end = np.minimum(tip - chamfer, form)
        rolls = np.array([roll_at(gear, flank, abs(height)) for height in end.tolist()])
        edges[flank] = _edge(tooth, flank, end, tip, chamfer, count)
        if edged.rounding:
            rounded_at, edges[flank] = _rounded_edge(tooth, flank, tip, edged.rounding)
            rolls = np.minimum(rolls, rounded_at)
        origin, foot, _, root, _ = (np.full(1, value) for value in whole)
        limits[flank] = FlankLimits(origin, foot, rolls, root, sense * tip)
        land = land + np.abs(tip) * np.angle(edges[flank][:, -1]) * 2 / len(flanks)
        land = np.where((rolls > foot) | (not isinstance(tooth, Tooth)), land, np.nan)
        trimmed |= _is_trimmed(tooth) & (tip > form + 1e-9 * gear.module)
    if chamfer or edged.rounding:
        land = np.where(land > 0, land, np.nan)
    return Top(limits, edges, land, land / np.hypot(1, gear.twist * tip), trimmed.astype(float))


def _edge(
    tooth: ToothLimits, flank: Flank, end: Floats, tip: Floats, chamfer: float, count: int
) -> Points:
    """From the involute's end along whatever the cutter trimmed, to the corner of the tip land."""
    heights = end[:, None] + np.outer(tip - chamfer - end, np.arange(count) / max(count - 1, 1))
    if chamfer:
        heights = np.column_stack([heights, tip])
    angles = _half_angles(tooth, flank, heights)
    angles[:, -1] -= chamfer / np.abs(tip)
    return np.asarray(np.abs(heights) * np.exp(1j * angles))


def _rounded_edge(
    tooth: ToothLimits, flank: Flank, tip: Floats, radius: float
) -> tuple[Floats, Points]:
    """The roll at which a rounding leaves the involute, and its arc from there to the tip land."""
    gear, base = tooth.gear, tooth.gear.base_radius(flank)
    levels = np.abs(tip - radius)
    # The centre lies on the same involute, turned toward the middle of the tooth.
    centres = levels * np.exp(1j * (_half_angles(tooth, flank, tip - radius) - radius / base))
    rolls = np.sqrt(np.maximum(levels**2 - base**2, 0))
    turns = np.outer(np.arctan2(base, rolls), np.linspace(gear.sense, 0, _EDGE_POINTS))
    outward = gear.sense * radius * (centres / levels)[:, None]
    return gear.sense * rolls + radius, centres[:, None] + outward * np.exp(1j * turns)


def _half_angles(tooth: ToothLimits, flank: Flank, heights: Floats) -> Floats:
    gear, form = tooth.gear, tooth.gear.sense * tooth.tip_form_radius[flank]
    angles = [gear.half_angle(flank, abs(min(height, form))) for height in heights.ravel().tolist()]
    on_involute = np.reshape(angles, heights.shape)
    if not _is_trimmed(tooth):
        return on_involute
    edge = tooth.tip_edge(flank)
    edge = edge[np.argsort(gear.sense * np.abs(edge))]
    on_trim = np.interp(heights, gear.sense * np.abs(edge), np.angle(edge))
    return np.where(heights > form, on_trim, on_involute)
