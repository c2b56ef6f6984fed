"""How a half-space gives way close to a load.

Finite elements cannot resolve the narrow strip of contact. So the near part of Boussinesq's
kernel, exp(−r/L) / (πE′r), is taken out of their tables for the patches that they were loaded
with, and is put back for the true strip. What remains in the tables is smooth.
"""

import math

import numpy as np

from trochoid.fem.solid import Layers

from ...arrays import Floats
from ..patches import Patches
from ..strips import Strips

# In modules: the range L, and about the least distance between two cells that a strip can tell.
_RANGE, _BLUR = 1.0, 0.15
# Wave numbers across a patch, times its half-width.
_WAVES = np.linspace(0.01, 30, 1500)


def of_patches(patches: Patches, count: int, layers: Layers, module: float, slant: float) -> Floats:
    """Times E′: (patch, node, patch, node). `slant` is the cosine of the helix angle."""
    half, places = slant * patches.half_width, slant * patches.flank.arc(patches.rolls(count))
    squares, modes = layers.modes
    waves, step = _WAVES / half, (_WAVES[1] - _WAVES[0]) / half
    # The Fourier transform of a parabolic pressure, and that of the kernel for each mode.
    pressure = 3 * (np.sin(_WAVES) - _WAVES * np.cos(_WAVES)) / _WAVES**3
    kernel = step / np.sqrt(waves[:, None] ** 2 + slant**2 * squares + (_RANGE * module) ** -2)
    by_mode = (pressure**2 * np.cos((places[:, None] - places)[..., None] * waves)) @ kernel
    nodal = np.einsum("ijk,ak,bk->iajb", by_mode, modes, modes, optimize=True)
    return np.asarray(2 / math.pi * slant * nodal)


def of_cells(along: Floats, strips: Strips, module: float) -> Floats:
    """(cell, cell) in mm/N for both gears, at these places along one line and as wide as a patch.

    Each cell's own term makes an even load sink as far as it does in the plane.
    """
    reach, lengths = _RANGE * module, np.asarray(strips.length)
    distance = np.sqrt((along[:, None] - along) ** 2 + (_BLUR * module) ** 2)
    softness = 2 / math.pi / np.array(strips.moduli)
    kernel = softness.sum() / 2 * np.exp(-distance / reach) / distance
    # −∫∫ p p ln|x − y| for Hertz's pressure, with the constant that the range adds.
    even = np.log(reach / np.array(strips.patches)) + 1 / 4 + 2 * math.log(2) - np.euler_gamma
    return np.asarray(kernel + np.diag((softness @ even - kernel @ lengths) / lengths))
