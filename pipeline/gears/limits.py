"""The limits of a sound gear, each as a margin that is negative when the limit is broken.

Every function takes numbers or arrays. Lengths are in modules. A value that is NaN breaks nothing.
"""

import numpy as np

from ..arrays import Floats
from .engagement import Values

THIN_TIP = 0.2
LOW_CONTACT_RATIO = 1.2
HIGH_CONTACT_RATIO = 2
#: What rounding errors leave of a gap that is exactly zero.
ROUNDING = 1e-6
#: A drawing's sizes, rounded to their last digit, can overlap by this much.
PERMITTED_OVERLAP = 1e-3
#: Below these ISO 6336-3 no longer takes a rim as solid: in modules, and in tooth heights.
THIN_RING_RIM, THIN_EXTERNAL_RIM = 3.5, 1.2
#: A larger modification or misalignment is no small gap, and was probably meant in µm.
MOST_MODIFICATION = 0.2


def pointed(land: Values) -> Floats:
    """A tooth needs some tip land."""
    return np.asarray(land - np.finfo(float).tiny)


def thin_tip(land: Values) -> Floats:
    """A pointed tooth breaks the limit above, and not this one."""
    return np.where(pointed(land) < 0, np.inf, land - THIN_TIP)


def collision(gap: Values) -> Floats:
    """For the gap between two bodies that must not touch."""
    return np.asarray(gap + ROUNDING)


def overlap(play: Values) -> Floats:
    """For a backlash or a tip clearance."""
    return np.asarray(play + PERMITTED_OVERLAP)


def lost_contact(ratio: Values) -> Floats:
    return np.asarray(ratio - 1)


def low_contact_ratio(ratio: Values) -> Floats:
    return np.asarray(ratio - LOW_CONTACT_RATIO)


def high_contact_ratio(ratio: Values) -> Floats:
    """From a ratio of 2 on, no tooth ever carries the load alone."""
    return np.asarray(np.nextafter(HIGH_CONTACT_RATIO, 0) - ratio)


def thin_rim(thickness: Values, internal: bool) -> Floats:
    """`thickness` is in modules on a ring, and in tooth heights on an external gear."""
    return np.asarray(thickness - (THIN_RING_RIM if internal else THIN_EXTERNAL_RIM) + ROUNDING)
