"""The tooth of a gear whose outline the case gives."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...case.tables.gear import Toothing
from ...errors import DesignError, DesignWarning
from ...rolling import Chain, Stretched, polyline, reverse
from ..cutter import Drawing
from ..gear import FLANKS, Gear
from ..inspection import measured_thinning
from ..racks import rolled_up, straightened
from ..tooth import Tooth
from .reading import Pitch, round_pitch, straight_pitch, tightest_hollow
from .recognition import Recognised, recognised

# All in modules. Flanks that stray further are not those of a sound gear with these numbers.
_MOST_DEVIATION = 0.01
# A stated size that misses the drawn one by more is worth a word.
_MISMATCH = 0.01
# Without a stated shift, a tooth that is thinner than the unshifted one by up to this has none.
_USUAL_THINNING = 0.12
# One that is thicker by more than this is shifted, or it would jam at the default centre distance.
_NO_THICKER = 5e-4
# How far beyond the tooth its reference circle may lie, and the heights that a tooth can have.
_FURTHEST_REFERENCE, _HEIGHTS = 1.5, (0.5, 5)
# A rounded corner takes up more height than this, and five times more than a sharp one.
_ROUNDED = 0.03
# As a share of the tightest fillet's radius. With less, noisy scans gave the stress within 3 %.
_MOST_SCATTER = 0.006


def drawn_tooth(stated: Gear, table: Toothing) -> Tooth:
    """The drawn tooth. `stated` has the module, teeth and angles; the tooth's gear the sizes."""
    return _drawn_tooth(stated, table, frozenset(table.model_fields_set))


@lru_cache(maxsize=8)
def _drawn_tooth(stated: Gear, table: Toothing, given: frozenset[str]) -> Tooth:
    """`given` is for the cache: two tables are equal even if only one states a default."""
    name = stated.table
    if stated.rack:
        pitch = straight_pitch(table, name, stated, 1)
    else:
        pitch = round_pitch(table, name, stated)
    found, notices = tooth_in(pitch, stated, name, str(table.outline))
    gear = found.tooth.gear
    has_usual_thinning = -_NO_THICKER < gear.thinning / gear.module < _USUAL_THINNING
    if not (gear.rack or "profile_shift" in given or has_usual_thinning):
        gear = replace(gear, shift=gear.cut_shift, thinning=0.0)
    notices += tuple(_overridden(stated, replace(found.tooth, gear=gear), table))
    if not any(notice.code == "coarse_outline" for notice in notices):
        notices += tuple(_scatter_warnings(pitch, name, str(table.outline)))
    return replace(found.tooth, gear=gear, drawing=Drawing(found.deviation, notices))


def tooth_in(
    pitch: Pitch, gear: Gear, name: str, source: str, *, tool: bool = False
) -> tuple[Recognised, tuple[DesignWarning, ...]]:
    """The tooth on a pitch of a gear or of a `tool`, seen from the side that suits its numbers."""
    _check_size(pitch.chain, gear, name, source)
    found, notices = recognised(pitch.chain, gear, pitch.scatter), pitch.notices
    if not pitch.sided and _is_inside_out(found.tooth, tool):
        pitch = pitch._replace(chain=_inside_out(found.tooth))
        found = recognised(pitch.chain, gear, pitch.scatter)
        rounded = "tips" if tool else "roots"
        message = (
            f"{source} is an open line, and its rounded side was taken for the {rounded}. "
            f"If that is wrong, give {name}.outline_rotation = 0 or 180."
        )
        notices += (DesignWarning("outline_turned", message),)
    if gear.drive_angle != gear.coast_angle:
        mirrored = reverse([Stretched(piece.label, piece, -1.0) for piece in pitch.chain])
        if (other := recognised(mirrored, gear, pitch.scatter)).deviation < found.deviation / 2:
            message = (
                f"The drive flanks in {source} face the other way, so it was taken to be seen "
                "from the gear's other face."
            )
            found, notices = other, (*notices, DesignWarning("outline_mirrored", message))
    return found, (*notices, *_deviation_warnings(found, pitch.scatter, source))


def _check_size(chain: Chain, gear: Gear, name: str, source: str) -> None:
    radii = np.abs(polyline(chain, 1e-3 * gear.module))
    low, high, slack = radii.min(), radii.max(), _FURTHEST_REFERENCE * gear.module
    height = (high - low) / gear.module
    if not low - slack < gear.reference_radius < high + slack:
        module = gear.module * (low + high) / 2 / gear.reference_radius
        inches = 0.8 < 25.4 * module / gear.module < 1.25
        raise DesignError(
            f"The teeth in {source} lie between diameters of {2 * low:.5g} and {2 * high:.5g} mm, "
            f"far from the reference diameter of {2 * gear.reference_radius:.5g} mm. "
            + (
                f'If the file is in inches, give {name}.outline_unit = "in".'
                if inches
                else f"They suit a gear.module of about {module:.3g}; check that, "
                f"gear.helix_angle and {name}.outline_unit."
            )
        )
    if not _HEIGHTS[0] <= height <= _HEIGHTS[1]:
        raise DesignError(
            f"The teeth in {source} are {height:.3g} modules high, and no gear's. Check "
            f"gear.module, and that {name}.outline_layer or {name}.outline_loop picks the teeth."
        )


def _is_inside_out(tooth: Tooth, tool: bool) -> bool:
    """A rack's roots are rounded and its tips sharp; a cutter's are the other way round."""
    at_tip = tooth.tip_radius - max(tooth.tip_form_radius.values())
    at_root = min(tooth.form_radius.values()) - tooth.root_radius
    blunt, sharp = (at_root, at_tip) if tool else (at_tip, at_root)
    return blunt > max(_ROUNDED * tooth.gear.module, 5 * sharp)


def _inside_out(rack: Tooth) -> Chain:
    gear = rack.gear
    top = gear.tip_radius + rack.root_radius - 2 * gear.reference_radius
    return rolled_up(reverse([p.moved(-1, top) for p in straightened(rack.chain, gear)]), gear)


def _deviation_warnings(found: Recognised, scatter: float, source: str) -> Iterator[DesignWarning]:
    gear = found.tooth.gear
    if found.deviation <= max(_MOST_DEVIATION * gear.module, 2 * scatter):
        return
    tangents = (math.tan(found.flanks[flank].pressure_angle) / gear.stretch for flank in FLANKS)
    angles = dict.fromkeys(f"{math.degrees(math.atan(tangent)):.1f}°" for tangent in tangents)
    yield DesignWarning(
        "not_involute",
        f"The flanks in {source} stray up to {found.deviation:.3g} mm from the stated involute; "
        f"a pressure angle of {' and '.join(angles)} would fit them best. Check gear.module, "
        "gear.pressure_angle and gear.helix_angle. The root is solved as drawn, but the force, "
        "the pair's figures and the contact are those of the stated involute.",
    )


def _scatter_warnings(pitch: Pitch, name: str, source: str) -> Iterator[DesignWarning]:
    """The stress follows a fillet's curvature, which scattered points fix only roughly."""
    curvature = tightest_hollow(pitch.chain)
    if pitch.scatter * curvature > _MOST_SCATTER:
        yield DesignWarning(
            "coarse_outline",
            f"The fit of {source} may be off by {pitch.scatter:.2g} mm, which is much for a "
            f"fillet with a radius of {1 / curvature:.2g} mm. The root stress may be off by 3 % or "
            "more, beyond its estimated error. Scan all the teeth, so that they can be averaged, "
            f"and give no wide {name}.outline_tolerance.",
        )


def _overridden(stated: Gear, tooth: Tooth, table: Toothing) -> Iterator[DesignWarning]:
    gear, given = tooth.gear, table.model_fields_set
    thinning = measured_thinning(replace(gear, thinning=0.0), table)
    misses = {
        ("addendum", "tip_diameter"): gear.tip_radius - stated.tip_radius,
        ("root_diameter",): tooth.root_radius - (table.root_diameter or 0) / 2,
        ("tooth_thinning", "tooth_thickness", "span", "ball_dimension"): gear.thinning - thinning,
    }
    for keys, miss in misses.items():
        for key in given.intersection(keys) if abs(miss) > _MISMATCH * gear.module else ():
            yield DesignWarning(
                "outline_overrides",
                f"{gear.key(key)} is not used: the outline gives that size, and differs from it by "
                f"{abs(miss):.3g} mm.",
            )
