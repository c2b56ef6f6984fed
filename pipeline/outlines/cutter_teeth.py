"""Telling one tooth of a rack cutter, as `export` writes it, from the gap between two teeth."""

from typing import NamedTuple

import numpy as np

from ..arrays import Points
from .scans.corners import key_points

# In pitches: how far from its datum line the gaps of an exported cutter end, and how exactly.
_EXPORTED_GAP, _GAP_WITHIN = 1.1 / np.pi, 0.01


class CutterTooth(NamedTuple):
    #: Whether it is surely a cutter's tooth, and not the gap between two.
    certain: bool


def cutter_tooth(points: Points, pitch: float, slack: float) -> CutterTooth | None:
    """One pitch that points to +x from the middle of one gap to the next, as cutters are exported.

    A cutter's tip is narrower than the bottom of its gap, and only the tip is rounded.
    """
    corners = points[key_points(points, slack)]
    corners = corners if corners[-1].imag > corners[0].imag else corners[::-1]
    if len(corners) < 5 or abs(corners[-1] - corners[0] - 1j * pitch) > 4 * slack + 1e-4 * pitch:
        return None
    floor, top = corners.real.min(), corners.real.max()
    lands, flanks = np.diff(corners)[[0, -1]], np.diff(corners)[[1, -2]]
    flat = np.abs(corners.real[[0, 1, -2, -1]] - floor).max() < 2 * slack
    centred = abs(lands[0] - lands[1]) < 4 * slack and corners[1].imag < 0 < corners[-2].imag
    sharp = np.abs(np.angle(flanks / lands)).min() > 0.5
    tip = np.ptp(corners.imag[corners.real > top - 2 * slack])
    if not (flat and centred and sharp and tip < lands.imag.sum() - 4 * slack):
        return None
    rounded = len(corners) > 8 and np.abs(flanks.real).min() > (top - floor) / 3
    widening = float(np.abs(flanks.imag / flanks.real).sum())
    height = (pitch / 2 - lands.imag.sum()) / widening if widening else 0.0
    return CutterTooth(bool(rounded or abs(height / pitch - _EXPORTED_GAP) < _GAP_WITHIN))
