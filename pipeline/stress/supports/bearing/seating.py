"""How the gear settles on its rollers: which of them it touches, and with what force."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....arrays import Floats, Points
from ....errors import DesignError
from .rollers import Rollers, Strips

# The gear hangs on a spring this much softer than a roller, which is moved until it is slack.
_SOFT = 1e-5
_IMBALANCE = 1e-6
_MOST_ROUNDS = 50


class Position(NamedTuple):
    """Of the rollers and the second mesh, with the first mesh on tooth 0."""

    #: The polar angle of one roller at mid-face.
    roller_angle: float
    second_tooth: int


class Seat(NamedTuple):
    position: Position
    #: (roller, slice), in N.
    roller_forces: Floats
    #: (tooth, load): how much of each of the race's loads acts at each tooth.
    loads: Floats


@dataclass(frozen=True)
class Race:
    """The free gear's bore, in strips that are cut into slices across the face.

    The *loads* at a tooth are one newton on each slice of each strip behind it, and then the two
    meshes at their full size. The plane model has one slice.
    """

    rollers: Rollers
    strips: Strips
    #: The z of each slice's middle, and its share of the face.
    heights: Floats
    widths: Floats
    #: How far the strips turn for each mm along z, as the teeth do. The rollers are straight.
    twist: float
    #: (tooth, slice of a strip, load): the outward movement under each load at tooth 0.
    movement: Floats
    #: (mesh, order): the force of each on tooth 0, and in space also its moment as force times z.
    mesh_resultants: Points

    def seat(self, position: Position) -> Seat:
        slices, teeth = len(self.heights), self.strips.teeth
        angles = self.rollers.angles(position.roller_angle)[:, None] - self.twist * self.heights
        strips, shares = self.strips.under(angles.ravel())
        tooth, strip = np.divmod(strips, self.strips.per_tooth)
        layer = np.tile(np.arange(slices), self.rollers.count)
        load = strip * slices + layer[:, None]
        between = self.movement[np.subtract.outer(tooth, tooth), load[:, :, None, None], load]
        compliance = np.einsum("ia,iajb,jb->ij", shares, between, shares)
        compliance += np.diag(1 / (self.rollers.stiffness * self.widths[layer]))
        meshes = self.movement[tooth, load, -2]
        meshes = meshes + self.movement[tooth - position.second_tooth, load, -1]
        gaps = self.rollers.clearance + (shares * meshes).sum(axis=1)
        pushes = (shares * self.strips.resultants(strips)).sum(axis=1)
        pushes *= np.exp(1j * self.twist * self.heights[layer])
        turn = np.exp(2j * np.pi * position.second_tooth / teeth)
        carried = -(self.mesh_resultants[0] + turn * self.mesh_resultants[1])
        orders = np.arange(len(carried))
        unit = self._arm**orders
        levers = pushes[:, None] * self.heights[layer, None] ** orders / unit
        forces = _pushing(compliance, gaps, levers.view(float).T, (carried / unit).view(float))
        loads = np.zeros((teeth, self.movement.shape[2]))
        np.add.at(loads, (tooth, load), shares * forces[:, None])
        loads[0, -2] = loads[position.second_tooth, -1] = 1
        return Seat(position, forces.reshape(-1, slices), loads)

    def ovalization(self, seat: Seat) -> float:
        """The bore's largest diameter less its smallest, in mm, as the mean over the face."""
        radii = round_the_gear(self._waves, seat.loads).reshape(self.strips.count, -1) @ self.widths
        return float(np.ptp(radii.reshape(2, -1).sum(axis=0)))

    @property
    def _arm(self) -> float:
        """A length that makes moments as large as forces."""
        return float(np.abs(self.heights).max()) or 1.0

    @cached_property
    def _waves(self) -> Points:
        return np.fft.rfft(self.movement, axis=0)


def round_the_gear(waves: Points, loads: Floats) -> Floats:
    """(tooth, reading), from the Fourier transform (wave, reading, load) of a tooth's influence."""
    product = waves @ np.fft.rfft(loads, axis=0)[:, :, None]
    return np.fft.irfft(product[:, :, 0], len(loads), axis=0)


def _pushing(compliance: Floats, gaps: Floats, levers: Floats, carried: Floats) -> Floats:
    """The forces of least complementary energy that all push, with `levers` @ forces = `carried`.

    With the balance as a penalty this is a least-squares problem without negative unknowns, and
    the method of multipliers then removes the penalty's error.
    """
    from scipy.linalg import solve_triangular
    from scipy.optimize import nnls

    scale = compliance.diagonal().min()
    factor = np.linalg.cholesky((compliance + compliance.T) / (2 * scale))
    # The spring must also let the load carry the gear across any clearance in one round.
    load = np.abs(carried).max()
    weight = np.sqrt(max(1 / _SOFT, np.abs(gaps).max() / (scale * load * 100 * _IMBALANCE)))
    matrix = np.vstack([factor.T, weight * levers])
    closing, aim = -solve_triangular(factor, gaps / scale, lower=True), carried
    for _ in range(_MOST_ROUNDS):
        forces: Floats = nnls(matrix, np.append(closing, weight * aim), maxiter=30 * len(gaps))[0]
        missing = carried - levers @ forces
        if np.abs(missing).max() <= _IMBALANCE * max(forces.sum(), load):
            return forces
        aim = aim + missing
    raise DesignError(
        "The gear does not settle on its rollers, as the load is too small to close the clearance. "
        "Check the load, rim.clearance and rim.roller_stiffness, and their units."
    )
