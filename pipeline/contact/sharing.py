"""The force on each contact, at many positions at once.

A contact is a pair of teeth, or in three dimensions a cell of its contact line. Every loaded
contact closes by the same approach of the two gears, no open one overlaps, and the forces add up
to the load.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Mask
from ..errors import DesignError

_MOST_ROUNDS = 300
# For this many rounds every wrong contact changes its state. That is quick, but can go in circles;
# after them only the first one does (Murty's rule), which cannot.
_BOLD_ROUNDS = 25
# As a share of the load: an open contact is given the flattening of this force.
_LEAST_FORCE = 1e-6


class Shared(NamedTuple):
    #: (position, contact), in N.
    forces: Floats
    #: (position), in mm.
    approach: Floats


def share(
    compliance: Floats,
    gap: Floats,
    flattening: Callable[[Floats], Floats],
    force: float,
    tolerance: float = 1e-7,
) -> Shared:
    """For a compliance (position, contact, contact) in mm/N, and gaps that may be infinite.

    `flattening` gives what each contact adds to its own compliance under given forces. The forces
    settle to `tolerance` of the load.
    """
    meets, own = np.isfinite(gap), np.arange(gap.shape[1])
    reach = gap.min(axis=1, keepdims=True) + force * compliance.mean(axis=(1, 2))[:, None].clip(0)
    closed, gap = gap <= reach, np.where(meets, gap, 0.0)
    forces = force * closed / closed.sum(axis=1, keepdims=True)
    approach, moving = np.zeros(len(gap)), np.arange(len(gap))
    for rounds in range(_MOST_ROUNDS):
        local = flattening(np.maximum(forces, _LEAST_FORCE * force))[moving]
        matrix, before = compliance[moving], forces[moving]
        matrix[:, own, own] += local
        found, approach[moving] = _balanced(matrix, gap[moving], closed[moving], force)
        left = gap[moving] + (matrix @ found[:, :, None])[:, :, 0] - approach[moving, None]
        overlap = meets[moving] & (left < -tolerance * force * np.abs(local))
        wrong = np.where(closed[moving], found < 0, overlap)
        closed[moving] ^= wrong if rounds < _BOLD_ROUNDS else wrong & (wrong.cumsum(axis=1) == 1)
        forces[moving] = found
        moving = moving[
            wrong.any(axis=1) | (np.abs(found - before).max(axis=1) >= tolerance * force)
        ]
        if not len(moving):
            return Shared(forces, approach)
    raise DesignError(
        "The load sharing does not settle, as the teeth deflect too far for linear theory. "
        "Check the load and material.youngs_modulus, and their units."
    )


def _balanced(matrix: Floats, gap: Floats, closed: Mask, force: float) -> Shared:
    """With the `closed` contacts touching, and no force on the others."""
    system = np.where(closed[:, :, None] & closed[:, None], matrix, np.eye(gap.shape[1]))
    sides = np.stack([closed, closed * gap], axis=2)
    per_approach, for_gap = np.linalg.solve(system, sides).transpose(2, 0, 1)
    approach = (force + for_gap.sum(axis=1)) / per_approach.sum(axis=1)
    return Shared(per_approach * approach[:, None] - for_gap, approach)


def check_deflection(elastic: Floats, module: float) -> None:
    """For the approach less the least gap, in mm."""
    if np.abs(elastic).max() > module:
        raise DesignError(
            f"The mesh deflects by {np.abs(elastic).max():.3g} mm, more than a module, which "
            "linear theory cannot follow. Check the load, the rim, and material.youngs_modulus, "
            "which is in MPa."
        )
    if elastic.min() <= 0:
        raise DesignError(
            "The other planets move the rim further than this one does, so its mesh has no "
            "stiffness of its own. Give more rim.bolts, or load.planets = 1."
        )


def too_many_pairs(most: int) -> DesignError:
    return DesignError(
        f"More than {most} pairs of teeth touch at once, which is past the limit. Check the "
        "load, the face width and material.youngs_modulus, and their units."
    )
