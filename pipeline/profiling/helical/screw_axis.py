"""A first estimate of a scanned helicoid's axis and twist, from its normals.

A screw motion has the velocity c × x + d, and a surface that it sweeps has normals square to that.
This is linear in c and d (Pottmann and Randrup's fit of a linear complex).
"""

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Floats, Points

_PROBES, _NEIGHBOURS, _TRIALS, _REWEIGHTINGS = 5000, 24, 300, 15
# Sines of the angle by which a normal may lean: to count for a trial, and to count as on a flank.
_LEAN, _ON_FLANK = 0.08, 0.15
# With this share of flanks among the probes, end faces and cylinders are left out of the twist.
_ENOUGH_FLANKS = 0.05
# Of the points on flanks: this share at either end is left out, with the end faces and chamfers.
_ENDS = 0.01


class Axis(NamedTuple):
    origin: Floats
    direction: Floats
    #: In radians for each mm; positive for a right hand.
    twist: float

    @property
    def frame(self) -> Floats:
        """Unit vectors x, y and z as rows, with z along the axis."""
        hint = np.eye(3)[(np.abs(self.direction).argmax() + 1) % 3]
        across = np.cross(self.direction, hint)
        across /= np.linalg.norm(across)
        return np.array([np.cross(across, self.direction), across, self.direction])

    def local(self, points: Floats) -> tuple[Points, Floats]:
        """x + iy and z about this axis."""
        x, y, z = self.frame @ (points - self.origin).T
        return x + 1j * y, z


def rough_axis(points: Floats) -> tuple[Axis, float]:
    """The axis, and the length of the helical stretch, whose middle is the axis's origin."""
    probes, normals = points[:_PROBES], _normals(points)
    centre, size = probes.mean(axis=0), float(probes.std(axis=0).mean())
    spin, slide = np.split(_screw_motion((probes - centre) / size, normals), 2)
    direction = spin / np.linalg.norm(spin)
    direction *= np.sign(direction[np.abs(direction).argmax()])
    axis = Axis(centre + size * np.cross(spin, slide) / (spin @ spin), direction, 0.0)
    (across, z), (nx, ny, axial) = axis.local(probes), axis.frame @ normals.T
    forward = ((nx + 1j * ny) * across.conjugate()).imag
    # End faces fit a plain rotation, which has the same axis, so the twist is found on its own.
    flank = np.abs(forward) > _ON_FLANK * np.abs(across)
    flank = flank if flank.mean() > _ENOUGH_FLANKS else np.abs(axial) > _ON_FLANK
    twists = -axial[flank][:_TRIALS, None] / forward[flank][:_TRIALS, None]
    leans = (twists * forward + axial) / np.hypot(1, twists * np.abs(across))
    fitting = flank & (np.abs(leans[_costs(leans[:, flank]).argmin()]) < _LEAN)
    twist = -float(axial[fitting] @ forward[fitting] / (forward[fitting] @ forward[fitting]))
    start, end = np.quantile(z[fitting], [_ENDS, 1 - _ENDS])
    return Axis(axis.origin + (start + end) / 2 * direction, direction, twist), float(end - start)


def _normals(points: Floats) -> Floats:
    """The normal at each probed point: the direction in which its neighbours spread least."""
    near = points[cKDTree(points).query(points[:_PROBES], _NEIGHBOURS)[1]]
    near -= near.mean(axis=1, keepdims=True)
    return np.asarray(np.linalg.eigh(near.mT @ near)[1][..., 0])


def _screw_motion(points: Floats, normals: Floats) -> Floats:
    """c and d: the best of many fits to a few points, and then refined on all that agree."""
    rows = np.hstack([np.cross(points, normals), normals])
    few = np.random.default_rng(0).integers(len(rows), size=(_TRIALS, 7))
    trials = np.linalg.svd(rows[few])[2][:, -1]

    def speeds(motion: Floats) -> Floats:
        velocity = np.cross(motion[..., None, :3], points) + motion[..., None, 3:]
        return np.asarray(np.linalg.norm(velocity, axis=-1) + 1e-12)

    motion = trials[_costs(trials @ rows.T / speeds(trials)).argmin()]
    for _ in range(_REWEIGHTINGS):
        leans = rows @ motion / speeds(motion)
        weighted = rows / (1 + (2 * leans / _LEAN) ** 2)[:, None]
        motion = np.linalg.eigh(weighted.T @ weighted)[1][:, 0]
    return np.asarray(motion)


def _costs(leans: Floats) -> Floats:
    return np.asarray(np.minimum(leans**2, _LEAN**2).sum(axis=-1))
