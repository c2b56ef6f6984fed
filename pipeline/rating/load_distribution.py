"""How unevenly the teeth carry the load: ISO 6336-1:2019, 7.5 (method C), 7.6 and 8.3.

Line loads are in N/mm, stiffnesses in N/(mm·µm), deviations in µm and sizes in mm.
"""

import math
from typing import NamedTuple

from ..case.tables.rating import ContactPattern, HelixModification, ShaftArrangement

#: The largest offset of the pinion that figure 13 covers, over the bearing span.
FARTHEST_OFFSET = 0.3
#: B_1 and B_2 of table 12: what a modification leaves of f_sh and of f_ma.
LEFT_BY: dict[HelixModification, tuple[float, float]] = {
    "none": (1, 1),
    "crowning": (1, 0.5),
    "full-crowning": (0.5, 0.5),
    "correction": (0.1, 1),
    "correction-and-crowning": (0.1, 0.5),
    "end-relief": (0.7, 0.7),
}
#: K′ of figure 13, where the pinion's body stiffens the shaft and where it does not.
_OFFSET_CONSTANTS: dict[ShaftArrangement, tuple[float, float]] = {
    "a": (0.48, 0.8),
    "b": (-0.48, -0.8),
    "c": (1.33, 1.33),
    "d": (-0.36, -0.6),
    "e": (-0.6, -1.0),
}


class Shaft(NamedTuple):
    """The pinion's, as in figure 13."""

    arrangement: ShaftArrangement
    span: float
    offset: float
    diameter: float
    #: Whether the pinion is cut on it, and not fitted to it.
    integral: bool


def shaft_bending(shaft: Shaft, pinion_diameter: float) -> float:
    """The term with K′ in 7.5.3.5.2."""
    slenderness = pinion_diameter / shaft.diameter
    stiffened, bare = _OFFSET_CONSTANTS[shaft.arrangement]
    constant = stiffened if shaft.integral and slenderness >= 1.15 else bare
    return constant * shaft.span * shaft.offset / pinion_diameter**2 * slenderness**4


def shaft_misalignment(
    load: float, aspect: float, bending: float, double: bool, meshes: int = 1
) -> float:
    """f_sh of 7.5.3.5.2. `aspect` is one helix's width over the pinion's diameter.

    A sun twists under the torque of all its `meshes`.
    """
    twist = meshes * (1.5 if double else 1)
    return load * (0.046 if double else 0.023) * (abs(twist + bending - 0.3) + 0.3) * aspect**2


def manufacturing_misalignment(helix_slope: float, other_helix_slope: float) -> float:
    """f_ma of 7.5.4.4, for an average control of quality."""
    return math.hypot(helix_slope, other_helix_slope)


def least_misalignment(load: float, helix_slope: float) -> float:
    """F_βx,min of 7.5.3.4 c."""
    return max(0.005 * load, 0.5 * helix_slope)


def initial_misalignment(
    pattern: ContactPattern, deflected: float, made: float, class_5_slope: float, least: float
) -> float:
    """F_βx of 7.5.3.4, from B_1 f_sh and B_2 f_ma."""
    if pattern == "ideal":
        return least
    added = -class_5_slope if pattern == "favourable" else made
    return max(abs(1.33 * deflected + added), least)


def flank_face_load_factor(misalignment: float, stiffness: float, load: float) -> float:
    """K_Hβ of 7.5.1. From 2 on, a part of the face carries nothing."""
    tilt = misalignment * stiffness / (2 * load)
    return 1 + tilt if tilt < 1 else 2 * math.sqrt(tilt)


def root_face_load_factor(flank_factor: float, width_over_height: float) -> float:
    """K_Fβ of 7.6."""
    ratio = max(width_over_height, 3)
    return math.pow(flank_factor, ratio**2 / (1 + ratio + ratio**2))


def transverse_load_factor(
    deviation: float, stiffness: float, load: float, total_ratio: float
) -> float:
    """K_Hα and K_Fα of 8.3.2, before their upper limits."""
    error = stiffness * deviation / load
    if total_ratio <= 2:
        return max(total_ratio / 2 * (0.9 + 0.4 * error), 1.0)
    return max(0.9 + 0.4 * math.sqrt(2 * (total_ratio - 1) / total_ratio) * error, 1.0)


def flank_transverse_limit(total_ratio: float, contact_ratio: float, z_epsilon: float) -> float:
    """8.3.4: one pair of teeth carries all."""
    return max(total_ratio / (contact_ratio * z_epsilon**2), 1.0)


def root_transverse_limit(total_ratio: float, contact_ratio: float) -> float:
    """8.3.5."""
    return total_ratio / (0.25 * contact_ratio + 0.75)
