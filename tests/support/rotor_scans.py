"""Made-up scans of a rotor whose section is known in closed form."""

import math

import numpy as np
from scipy.spatial.transform import Rotation

LEAD, LENGTH = 96.0, 70.0
#: Where the scanner has the rotor.
TURN, SHIFT = Rotation.from_euler("xyz", [25, -50, 70], degrees=True), np.array([120.0, -35, 60])


def section(t):
    """Three lopsided lobes, with their outward normals."""
    radius = 20 + 4 * np.cos(3 * t) + np.sin(6 * t)
    slope = -12 * np.sin(3 * t) + 6 * np.cos(6 * t)
    normals = (radius - 1j * slope) * np.exp(1j * t)
    return radius * np.exp(1j * t), normals / np.abs(normals)


def nominal(**keys):
    points = section(np.linspace(0, math.tau, 721))[0]
    return {"points": np.column_stack([points.real, points.imag])} | keys


def surface(t, z, lead=LEAD, error=None):
    """`error(t, z)` is added along the surface's normal."""
    (points, normals), twist = section(t), math.tau / lead
    axial = -twist * (normals * points.conjugate()).imag
    amount = error(t, z) / np.hypot(1, axial) if error else 0
    across = (points + amount * normals) * np.exp(1j * twist * z)
    return np.stack([across.real, across.imag, z + amount * axial], axis=-1)


def scan(count=40_000, noise=0.005, lead=LEAD, error=None, seed=1):
    """With end faces, a journal at each end, and some stray points."""
    random = np.random.default_rng(seed)
    flanks = surface(*random.uniform(0, [math.tau, LENGTH], (count, 2)).T, lead, error)
    t, share, side = random.uniform(0, [math.tau, 1, 2], (count // 5, 3)).T
    faces = surface(t, LENGTH * (side // 1), lead)
    faces[:, :2] *= np.sqrt(0.2 + 0.8 * share)[:, None]
    beyond = np.where(side < 1, -25 * share, LENGTH + 15 * share)
    journals = np.column_stack([8 * np.cos(t), 8 * np.sin(t), beyond])
    strays = flanks[: count // 200] + random.normal(0, 1, (count // 200, 3))
    points = np.concatenate([flanks, faces, journals, strays])
    return TURN.apply(points + random.normal(0, noise, points.shape)) + SHIFT


def bump(t, z):
    """0.05 mm too much, on a patch of one lobe."""
    return 0.05 * np.exp(-((((t - 1.0) / 0.25) ** 2 + ((z - 45) / 7) ** 2) ** 2))


def write_table(path, points):
    np.savetxt(path, points, "%.5f", ",", header="x,y,z", comments="")
    return path
