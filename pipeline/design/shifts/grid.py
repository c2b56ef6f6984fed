"""How far a pair is from each of its limits, over a grid of profile shifts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from ...arrays import Floats, Mask
from ...gears import checks, limits
from ...gears.collisions import (
    GRAZING,
    Fillet,
    fillet_gaps,
    radial_assembly_margins,
    root_margins,
    tip_margins,
)
from ...gears.engagement import Engagement, FlankLimits, Values, reference_distance
from ...gears.gear import FLANKS, Flank, tight_mesh_scale
from .teeth import Cut, ShiftedGear, Top

#: Beside `feasible` and `limits`, the columns of the table. Lengths are in mm.
COLUMNS = (
    "center_distance",
    "contact_ratio",
    "gear.addendum",
    "mate.addendum",
    "gear_tip_thickness",
    "mate_tip_thickness",
    "gear_undercut_margin",
    "mate_undercut_margin",
    "gear_root_margin",
    "mate_root_margin",
    "tip_collision_margin",
    "assembly_margin",
    "tip_clearance",
    "backlash",
)
_FLAGS = "tip_trimmed", "infeed_trimming", "grinding_notch"
_LANDS = "gear_normal_land", "mate_normal_land"
_FOR_CHARTS = "gear_smooth_margin", "mate_smooth_margin"
#: In modules.
SOUND_TIP = 0.3
_POINTS_AT_ONCE = 4000
# A share of the fillet's length; see `_smooth_margin`.
_NEAR_THE_FLANK = 0.05


@dataclass(frozen=True)
class ShiftGrid:
    """Each array has a row for each shift of the gear and a column for each of the mate."""

    module: float
    gear_shifts: Floats
    mate_shifts: Floats
    #: NaN where a value does not apply, or the pair cannot be made.
    values: dict[str, Floats]
    #: Of a helical pair; `contact_ratio` is the transverse one.
    overlap_ratio: float

    @cached_property
    def codes(self) -> dict[str, Mask]:
        """Where each warning applies, to either gear or to the pair."""
        ratio, least, land = self.values["contact_ratio"], self._least, self._least_land
        made = ~np.isnan(ratio)
        thin = [self.values[name] / self.module for name in _LANDS]
        hits = least("gear_root_margin", "mate_root_margin", "tip_collision_margin")
        return {
            "invalid": ~made,
            "undercut": made & (least("gear_undercut_margin", "mate_undercut_margin") < 0),
            "pointed": limits.pointed(land) < 0,
            "thin_tip": np.any([limits.thin_tip(each) < 0 for each in thin], axis=0),
            **{code: self.values[code] > 0 for code in _FLAGS},
            "interference": (limits.collision(hits) < 0)
            | (limits.overlap(least("tip_clearance", "backlash")) < 0),
            "axial_assembly_only": limits.collision(least("assembly_margin")) < 0,
            "low_contact_ratio": (limits.low_contact_ratio(ratio + self.overlap_ratio) < 0)
            | (limits.lost_contact(ratio) < 0),
            "high_contact_ratio": limits.high_contact_ratio(ratio) < 0,
        }

    @cached_property
    def feasible(self) -> Mask:
        codes = self.codes
        steady = limits.lost_contact(self.values["contact_ratio"]) >= 0
        return steady & ~codes["interference"] & ~codes["pointed"]

    @cached_property
    def sound(self) -> Mask:
        """Feasible, with a transverse contact ratio of 1.2 and tips of 0.3 module or more."""
        steady = limits.low_contact_ratio(self.values["contact_ratio"]) >= 0
        return self.feasible & steady & (self._least_land >= SOUND_TIP)

    def limits(self) -> list[str]:
        """The codes at each point, joined by spaces, row after row."""
        found = np.array([mask.ravel() for mask in self.codes.values()]).T.tolist()
        return [" ".join(c for c, on in zip(self.codes, row, strict=True) if on) for row in found]

    @property
    def _least_land(self) -> Floats:
        return self._least(*_LANDS)

    def _least(self, *names: str) -> Floats:
        """In modules."""
        return np.asarray(np.fmin.reduce([self.values[name] for name in names]) / self.module)


@dataclass(frozen=True)
class ShiftedPair:
    gear: ShiftedGear
    mate: ShiftedGear
    #: The flank whose contact ratio counts.
    flank: Flank
    shorten_tips: bool
    overlap_ratio: float

    def grid(self, gear_shifts: Floats, mate_shifts: Floats) -> ShiftGrid:
        shape = len(gear_shifts), len(mate_shifts)
        values = {
            name: np.full(shape, np.nan) for name in (*COLUMNS, *_FLAGS, *_LANDS, *_FOR_CHARTS)
        }
        rows, columns = (
            {i: cut for i, shift in enumerate(shifts.tolist()) if (cut := body.cut(shift))}
            for body, shifts in ((self.gear, gear_shifts), (self.mate, mate_shifts))
        )
        blocks = 1 + len(rows) * len(columns) // _POINTS_AT_ONCE
        for block in np.array_split(np.fromiter(rows, int), blocks) if rows and columns else ():
            found = self._values([rows[i] for i in block], list(columns.values()))
            lands = found["gear_tip_thickness"] + found["mate_tip_thickness"]
            made = ~np.isnan(found["center_distance"] + lands)
            for name, value in found.items():
                values[name][np.ix_(block, np.fromiter(columns, int))] = np.where(
                    made, value, np.nan
                )
        return ShiftGrid(
            self.gear.gear.module, gear_shifts, mate_shifts, values, self.overlap_ratio
        )

    def point(self, gear_shift: float, mate_shift: float) -> ShiftGrid:
        return self.grid(np.array([gear_shift]), np.array([mate_shift]))

    def center_distance(self, shift_sum: float) -> float:
        """Without play at the nominal shifts; NaN if the base circles would overlap."""
        gear, mate = self.gear.gear, self.mate.gear
        scale = tight_mesh_scale(gear, mate.sense * mate.teeth, shift_sum)
        return np.nan if scale is None else scale * reference_distance(gear, mate)

    def _values(self, rows: list[Cut], columns: list[Cut]) -> dict[str, Any]:
        sums = np.add.outer(*([cut.tooth.gear.shift for cut in cuts] for cuts in (rows, columns)))
        distance = np.vectorize(cache(self.center_distance))(sums.round(9))
        flanks = checks.distinct_flanks(*(cut.tooth for cut in (*rows, *columns)))
        off_gear = self._shortening(self.gear, rows, self.mate, columns, distance)
        off_mate = self._shortening(self.mate, columns, self.gear, rows, distance.T)
        own = self.gear.tops(rows, off_gear, flanks)
        mates = _transposed(self.mate.tops(columns, off_mate, flanks))
        meshes = {
            flank: Engagement(
                self.gear.gear,
                self.mate.gear,
                flank,
                own.limits[flank],
                mates.limits[flank],
                distance,
            )
            for flank in flanks
        }
        mesh, module = meshes.get(self.flank, meshes["drive"]), self.gear.gear.module
        swapped = [each.swapped() for each in meshes.values()]
        return {
            "center_distance": distance,
            "contact_ratio": mesh.contact_ratio,
            "gear.addendum": self.gear.addendum - off_gear / module,
            "mate.addendum": self.mate.addendum - off_mate.T / module,
            "gear_tip_thickness": own.land,
            "mate_tip_thickness": mates.land,
            "gear_normal_land": own.normal_land,
            "mate_normal_land": mates.normal_land,
            "gear_undercut_margin": np.array([[cut.undercut_margin] for cut in rows]),
            "mate_undercut_margin": np.array([cut.undercut_margin for cut in columns]),
            **_root_margins(self.gear, rows, 1, list(meshes.values()), mates),
            **_root_margins(self.mate, columns, 0, swapped, own),
            "tip_clearance": np.minimum(mesh.root_clearance, mesh.swapped().root_clearance),
            "backlash": sum(each.play for each in meshes.values()) * len(FLANKS) / len(flanks),
            "tip_trimmed": own.trimmed + mates.trimmed,
            **{code: _on_either(code, rows, columns) for code in _FLAGS[1:]},
            **(_ring_margins(list(meshes.values()), own, mates) if mesh.gear.sense < 0 else {}),
            **(_ring_margins(swapped, mates, own) if mesh.other.sense < 0 else {}),
        }

    def _shortening(
        self,
        body: ShiftedGear,
        cuts: list[Cut],
        other: ShiftedGear,
        others: list[Cut],
        distance: Floats,
    ) -> Floats:
        """In mm, what must come off each tip to keep the clearance that it has without shifts."""
        if not self.shorten_tips:
            return np.zeros((len(cuts), 1))
        tips = FlankLimits(0, 0, 0, 0, np.array([[cut.tooth.gear.tip_radius] for cut in cuts]))
        roots = FlankLimits(0, 0, 0, np.array([cut.tooth.root_radius for cut in others]), 0)
        clearance = Engagement(other.gear, body.gear, "drive", roots, tips, distance).root_clearance
        excess = other.dedendum - body.addendum * body.gear.module - clearance
        return np.asarray(np.fmax(excess, 0).round(12))


def _on_either(code: str, rows: list[Cut], columns: list[Cut]) -> Mask:
    return np.logical_or.outer(*([code in cut.codes for cut in cuts] for cuts in (rows, columns)))


def _transposed(top: Top) -> Top:
    return Top(
        {flank: FlankLimits(*map(np.transpose, each)) for flank, each in top.limits.items()},
        {flank: edge.swapaxes(0, 1) for flank, edge in top.edges.items()},
        *(values.T for values in (top.land, top.normal_land, top.trimmed)),
    )


def _root_margins(
    body: ShiftedGear, cuts: list[Cut], across: int, meshes: Sequence[Engagement], tips: Top
) -> dict[str, Floats]:
    """`across` is the axis along which the other gear's shift changes."""
    margins: list[Values] = []
    smooth: list[Values] = []
    for mesh in meshes:
        if body.cutter is None:
            margins.append(root_margins(mesh, np.inf, False))
            smooth.append(margins[-1])
            continue
        parts = zip(*(cut.fillets[mesh.flank] for cut in cuts), strict=True)
        fillet = Fillet(*(np.expand_dims(part, across) for part in parts))
        recessed = np.expand_dims([cut.recessed[mesh.flank] for cut in cuts], across)
        gaps = fillet_gaps(mesh, fillet, tips.edges[mesh.flank])
        margins.append(root_margins(mesh, gaps.min(axis=-1), recessed))
        smooth.append(_smooth_margin(mesh, gaps, recessed))
        if body.assumed:
            # With no cutter stated, nobody has promised the undercut that lets a tip pass.
            margins.append(mesh.mate_tip_roll)
            smooth.append(mesh.mate_tip_roll)
    return {
        f"{body.gear.table}_{name}_margin": np.min(np.array(values), axis=0)
        for name, values in (("root", margins), ("smooth", smooth))
    }


def _smooth_margin(mesh: Engagement, gaps: Floats, recessed: Mask) -> Floats:
    """It has the sign of the root margin, but does not jump where a tip first hits a fillet.

    A tip always grazes the fillet's upper end, so the gaps there are magnified.
    """
    depth = np.linspace(0, 1, gaps.shape[-1]) + _NEAR_THE_FLANK
    gap = ((gaps + GRAZING * mesh.gear.module) / depth**2).min(axis=-1)
    to_form = mesh.mate_tip_roll - mesh.own.foot
    return np.asarray(np.where(recessed, gap, np.minimum(gap, to_form)))


def _ring_margins(meshes: Sequence[Engagement], ring: Top, pinion: Top) -> dict[str, Floats]:
    return {
        name: np.min(
            [margins(m, ring.edges[m.flank], pinion.edges[m.flank]) for m in meshes], axis=0
        )
        for name, margins in (
            ("tip_collision_margin", tip_margins),
            ("assembly_margin", radial_assembly_margins),
        )
    }
