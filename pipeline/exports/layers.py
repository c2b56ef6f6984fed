"""Dividing the face into second-order layers, thin where the root stress peaks."""

import math

import numpy as np

from ..arrays import Floats
from ..stress.solid.solved import SolidSolved

# All tuned against CalculiX. In modules: the thinnest layer, the thickest at a peak, and anywhere.
_THINNEST, _AT_PEAK, _THICKEST = 0.02, 1.0, 6.0
# How fast layers grow with the distance from a thinner one.
_GROWTH = 0.5
# What a layer may add to the stress: this share of the tolerance, and of the way up to the peak.
_OF_TOLERANCE, _OF_RESERVE = 0.5, 0.1
_FINEST_TOLERANCE = 0.002
_SAMPLES, _TRIALS = 600, 40


def layer_faces(solved: SolidSolved, count: int | None) -> Floats:
    """The z of the layers' faces, from the middle of the helix; `count` layers, or as needed."""
    z = solved.loading.width / 2 * -np.cos(np.linspace(0, math.pi, _SAMPLES))
    maps = (solved.loaded_map, 1), (solved.other_map, -1)
    sizes = np.minimum(*(_sizes(solved, z, root.z, sign * root.stress) for root, sign in maps))
    sizes = (sizes + _GROWTH * np.abs(z[:, None] - z)).min(axis=1)
    needed = np.append(0, (2 * np.diff(z) / (sizes[1:] + sizes[:-1])).cumsum())
    steps = np.linspace(0, needed[-1], (count or math.ceil(needed[-1])) + 1)
    return np.asarray(np.interp(steps, needed, z))


def _sizes(solved: SolidSolved, z: Floats, map_z: Floats, stress: Floats) -> Floats:
    """The thickest layer about each z that does not falsify the peak of a stress (z, point).

    A layer's stress is about linear across it, so its faces overshoot a crest that bends.
    """
    module, half = solved.sector.layout.tooth.gear.module, z[-1]
    thickest = min(_THICKEST * module, half)
    trials = np.geomspace(min(_THINNEST * module, thickest), thickest, _TRIALS)[:, None]
    middles = z.clip(trials / 2 - half, half - trials / 2)
    crest = stress.max(axis=1) / stress.max()
    below, middle, above = (
        np.interp(middles + side * trials / 2, map_z, crest) for side in (-1, 0, 1)
    )
    reserve = 1 - np.maximum(middle, np.maximum(below, above))
    allowed = (
        _OF_TOLERANCE * max(solved.loading.tolerance, _FINEST_TOLERANCE) + _OF_RESERVE * reserve
    )
    fits = np.abs(below - 2 * middle + above) / 3 <= allowed
    fits &= trials <= module * (_AT_PEAK + _THICKEST * reserve)
    return np.asarray(trials[np.maximum(fits.cumprod(axis=0).sum(axis=0) - 1, 0), 0])
