"""The figures of a non-circular pair."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..arrays import Floats, as_pairs
from ..errors import DesignWarning
from ..gears.cutter_bodies import Shaper
from ..records import Record, as_frame
from .checks import numbers_of, pair_warnings, steepest_pressure_angle
from .cutting import CutGear
from .cutting_motion import cutting_motion
from .pair import NoncircularPair

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True)
class NoncircularResult(Record):
    """Lengths are in mm, but a cutter's addendum and tip radius in modules; angles in degrees.

    A ratio is the driver's speed over the driven gear's.
    """

    center_distance: float
    module: float
    transverse_module: float
    helix_angle: float
    hand: str | None
    face_width: float | None
    cycle_angle: float
    min_ratio: float
    max_ratio: float
    ratio_scale: float | None
    ratio_deviation: float | None
    ratio_of: str | None
    ratio_curve: str | None
    contact_ratio: float
    coast_contact_ratio: float
    overlap_ratio: float
    max_pressure_angle: float
    max_overlap: float
    backlash: float
    tip_clearance: float
    undercut: bool
    driver_teeth: int
    driver_order: int
    driver_min_radius: float
    driver_max_radius: float
    driver_cutter: str
    driver_cutter_teeth: int | None
    driver_cutter_addendum: float
    driver_cutter_tip_radius: float | None
    driver_tip_thickness: float
    driver_undercut_teeth: tuple[int, ...]
    driven_teeth: int
    driven_order: int
    driven_min_radius: float
    driven_max_radius: float
    driven_cutter: str
    driven_cutter_teeth: int | None
    driven_cutter_addendum: float
    driven_cutter_tip_radius: float | None
    driven_tip_thickness: float
    driven_undercut_teeth: tuple[int, ...]
    warnings: tuple[DesignWarning, ...]
    _pair: NoncircularPair = field(repr=False, compare=False)
    files: tuple[Path, ...] = field(default=(), compare=False)

    @property
    def driver_points(self) -> Floats:
        """What driver.csv holds: rows of x and y about the driver's axis, in the starting pose."""
        return as_pairs(self._pair.driver.outline)

    @property
    def driven_points(self) -> Floats:
        """What driven.csv holds: the same about the driven gear's own axis."""
        return as_pairs(self._pair.driven.outline)

    @property
    def motion(self) -> "pd.DataFrame":
        """What motion.csv holds."""
        return as_frame(self._pair.motion())

    @property
    def driver_cutting(self) -> "pd.DataFrame":
        """What driver_cutting.csv holds."""
        return as_frame(cutting_motion(self._pair.driver))

    @property
    def driven_cutting(self) -> "pd.DataFrame":
        """What driven_cutting.csv holds."""
        return as_frame(cutting_motion(self._pair.driven))

    @property
    def teeth(self) -> "pd.DataFrame":
        """What teeth.csv holds."""
        return as_frame(tooth_columns(self._pair))


def result_of(pair: NoncircularPair) -> NoncircularResult:
    law, nominal = pair.curves.law, pair.driver.nominal
    ratios = law.ratio(pair.curves.follower.x)[0]
    of_gears = {
        f"{name}_{key}": value
        for name, gear in _named(pair)
        for key, value in _figures(pair, gear).items()
    }
    return NoncircularResult(
        center_distance=pair.curves.center_distance,
        module=pair.module,
        transverse_module=nominal.transverse_module,
        helix_angle=round(abs(math.degrees(nominal.helix)), 12),
        hand=_hand(pair),
        face_width=pair.face.width if pair.face else None,
        cycle_angle=float(round(math.degrees(pair.curves.cycle))),
        min_ratio=float(ratios.min()),
        max_ratio=float(ratios.max()),
        ratio_scale=law.scale,
        ratio_deviation=law.deviation,
        ratio_of=law.reading,
        ratio_curve=law.curve,
        overlap_ratio=pair.overlap_ratio,
        contact_ratio=pair.contact_ratios["drive"].value,
        coast_contact_ratio=pair.contact_ratios["coast"].value,
        max_pressure_angle=steepest_pressure_angle(pair),
        max_overlap=pair.overlap.value,
        backlash=sum(gear.nominal.thinning for gear in pair.gears),
        tip_clearance=min(_clearance(*pair.gears), _clearance(*pair.gears[::-1])),
        undercut=bool(of_gears["driver_undercut_teeth"] or of_gears["driven_undercut_teeth"]),
        **of_gears,
        warnings=tuple(pair_warnings(pair)),
        _pair=pair,
    )


def _hand(pair: NoncircularPair) -> str | None:
    if not (pair.face and (helix := pair.driver.nominal.helix)):
        return None
    return "double" if pair.face.double else "right" if helix > 0 else "left"


def _named(pair: NoncircularPair) -> Iterator[tuple[str, CutGear]]:
    return zip(("driver", "driven"), pair.gears, strict=True)


def _figures(pair: NoncircularPair, gear: CutGear) -> dict[str, Any]:
    radii, body = abs(gear.curve.lobe[0]), gear.cutter.body
    return {
        "teeth": len(gear.teeth),
        "order": gear.curve.order,
        "min_radius": float(radii.min()),
        "max_radius": float(radii.max()),
        "cutter": "shaper" if isinstance(body, Shaper) else "rack",
        "cutter_teeth": body.pinion.teeth if isinstance(body, Shaper) else None,
        "cutter_addendum": round(body.addendum, 12),
        "cutter_tip_radius": gear.cutter.tip_radii_in_modules.get("drive"),
        "tip_thickness": min(t.tip_thickness for cut in pair.cuts_of(gear) for t in cut.teeth),
        "undercut_teeth": tuple(numbers_of(pair, gear, lambda tooth: tooth.undercut)),
    }


def _clearance(tips: CutGear, roots: CutGear) -> float:
    return roots.nominal.reference_radius - roots.cutter.body.root_radius - tips.blank.addendum


def tooth_columns(pair: NoncircularPair) -> dict[str, list[Any]]:
    rows = [row for name, gear in _named(pair) for row in _tooth_rows(name, gear)]
    return {key: [row[key] for row in rows] for key in rows[0]}


def _tooth_rows(name: str, gear: CutGear) -> Iterator[dict[str, Any]]:
    for tooth in gear.teeth:
        yield {
            "gear": name,
            "tooth": tooth.number,
            "angle": round(math.degrees(cmath.phase(tooth.point)), 9) % 360,
            "pitch_radius": abs(tooth.point),
            "curvature": tooth.curvature,
            "drive_undercut": tooth.flanks["drive"].undercut,
            "coast_undercut": tooth.flanks["coast"].undercut,
            "tip_thickness": tooth.tip_thickness,
            "tip_trimmed": tooth.trimmed,
        }
