"""One pitch of a drawn gear or cutter, by the reader and the fitting that tools use."""

import cmath
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...case.tables.outline import Outlined
from ...errors import DesignError, DesignWarning
from ...outlines.drawn import Drawn, OutlineKeys
from ...outlines.key_names import names_in_case
from ...outlines.reading import read_outline
from ...outlines.scans import Scan
from ...outlines.scans.scan import distinct
from ...outlines.straight_parts import straight_outline
from ...rolling import Chain
from ..gear import Gear
from ..racks import rolled_up
from .corners import without_false_corners
from .scans import COARSE, gear_scan, one_tooth

# In radians: a fillet that turns by more from point to point is not pinned down.
_COARSEST_TURN = 0.45


class Pitch(NamedTuple):
    """One fitted pitch about the gear's axis, with the material on its left."""

    chain: Chain
    #: In mm: how far the fit may be from the true outline.
    scatter: float
    notices: tuple[DesignWarning, ...]
    #: Whether the drawing shows on which side of it the material lies.
    sided: bool = True


def round_pitch(table: Outlined, name: str, gear: Gear) -> Pitch:
    """One pitch of a drawn gear or shaper. `name` is the dotted name of the table."""
    keys = _keys(table, name, gear.teeth)
    drawn = _drawn(table, keys, gear.sense)
    scan = gear_scan(drawn, keys, gear)
    return _pitch(drawn, scan, scan.outline.chain, gear)


def straight_pitch(table: Outlined, name: str, gear: Gear, sense: int) -> Pitch:
    """One pitch of a drawn rack, bent onto `gear`. `sense` is −1 if it is drawn as a tool is."""
    keys = _keys(table, name, None)
    drawn = _drawn(table, keys, sense)
    try:
        scan = straight_outline(drawn, keys, sense, gear.pitch)
    except DesignError:
        if keys.rotation is not None or not (rotation := _upright(drawn, sense)):
            raise
        scan = straight_outline(drawn, replace(keys, rotation=rotation), sense, gear.pitch)
    scan = one_tooth(scan, drawn.source, keys.names)
    # The reader turns only a rack that shows which way it faces, and a case needs no frame.
    kept = (w for w in scan.warnings if w.code != "outline_turned" or w in drawn.notices)
    scan = replace(scan, warnings=tuple(kept))
    lift = gear.tip_radius - gear.reference_radius - scan.outline.heights[1]
    chain = rolled_up(tuple(piece.moved(sense, lift) for piece in scan.outline.chain), gear)
    sided = abs(drawn.points[-1] - drawn.points[0]) < gear.pitch / 4 or keys.rotation is not None
    return _pitch(drawn, scan, chain, gear)._replace(sided=sided)


def _keys(table: Outlined, name: str, teeth: int | None) -> OutlineKeys:
    center = None if table.outline_center is None else complex(*table.outline_center)
    stated = table.outline_unit, table.outline_layer, table.outline_loop, center, teeth
    return OutlineKeys(
        names_in_case(name), *stated, table.outline_rotation, table.outline_tolerance
    )


def _drawn(table: Outlined, keys: OutlineKeys, sense: int) -> Drawn:
    assert table.outline is not None
    return read_outline(table.outline, keys, sense)


def _upright(drawn: Drawn, sense: int) -> float | None:
    """The turn in degrees that lays an open profile along y, with its ends at the roots."""
    if not (run := complex(drawn.points[-1] - drawn.points[0])):
        return None
    turn = 1j * abs(run) / run
    heights = ((drawn.points - drawn.points[0]) * turn).real
    return math.degrees(cmath.phase(turn * sense * (1 if heights.mean() > 0 else -1)))


def _pitch(drawn: Drawn, scan: Scan, chain: Chain, gear: Gear) -> Pitch:
    notices = list(scan.warnings)
    scatter = (scan.tolerance or 0.0) / 2
    spacing = float(np.median(np.abs(np.diff(drawn.points))))
    if spacing > COARSE * gear.module:
        notices += _coarseness_warnings(drawn, chain)
    return Pitch(without_false_corners(chain, gear, scatter, spacing), scatter, tuple(notices))


def tightest_hollow(chain: Chain) -> float:
    """The greatest concave curvature, in 1/mm, away from the pieces' very ends."""
    traces = [piece.at(np.linspace(0.02, 0.98, 49)) for piece in chain]
    return max(float((-trace.turn / trace.speed).max()) for trace in traces)


def _coarseness_warnings(drawn: Drawn, chain: Chain) -> list[DesignWarning]:
    """A warning if a fillet turns too far between two points of the drawing."""
    step = float(np.quantile(np.abs(np.diff(distinct(drawn.points))), 0.25))
    if tightest_hollow(chain) * step < _COARSEST_TURN:
        return []
    message = (
        f"The fillets in {drawn.source} have few points, about {step:.2g} mm apart or more. The "
        "smooth curve through them is a guess, and its stress may be off by 5 % or more. Export "
        "the drawing with arcs or splines, or with a finer tolerance."
    )
    return [DesignWarning("coarse_outline", message)]
