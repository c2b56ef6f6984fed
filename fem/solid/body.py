"""A supported solid, solved by conjugate gradients without its stiffness ever being formed."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Indices
from ..field import Field
from .layers import Layers
from .preconditioner import Preconditioner
from .section import BY_Z, Section, unknowns_of
from .surface import SurfaceStress, surface_stresses

MOST_ITERATIONS = 400
# The error is judged from the last of this many parts of the steps so far.
_LOOK_BACK = 6


class NotConvergedError(RuntimeError):
    """The iteration did not reach its tolerance."""


class SolidBody:
    """The boundary segments `held` cannot move, over the whole width. The end faces are free.

    Forces and displacements are (unknown of the section, mode of the layers).
    """

    def __init__(self, section: Section, layers: Layers, held: Indices) -> None:
        self.section, self.layers, self.order = section, layers, section.order
        self.held = unknowns_of(section.numbering.of_segments[held]).ravel()
        self._squares, self.modes = layers.modes
        self._mixed = self.modes.T @ layers.mixed @ self.modes
        self.approximate = Preconditioner(section, self._squares, held)

    def pushed(self, segments: Indices, u: Floats, z: Floats, forces: Floats) -> Floats:
        """The nodal forces of point forces along the inward normal."""
        across = forces[:, None] * self.layers.at(z)[0]
        return np.asarray(self.section.pushes(segments, u) @ across @ self.modes)

    def reaction(self, moved: Floats) -> Floats:
        """K times a displacement."""
        section = self.section
        local, mixed = (each.take(section.unknowns, 0) for each in (moved, moved @ self._mixed.T))
        forces = section.k00 @ local
        forces += section.k01 @ mixed
        forces += section.k11 @ local * self._squares
        total: Floats = (
            section.summed(forces) + section.summed(section.k01.mT @ local) @ self._mixed
        )
        total[self.held] = 0
        return np.asarray(total)

    def solve(self, forces: Floats, tolerance: float) -> "SolidSolution":
        """Until the error is about `tolerance` of the displacement, measured by its energy."""
        moved, residual = np.zeros_like(forces), forces.copy()
        direction = self.approximate(residual)
        left, gains = float(np.vdot(residual, direction)), []
        for iteration in range(1, MOST_ITERATIONS + 1):
            reaction = self.reaction(direction)
            step = left / float(np.vdot(direction, reaction))
            moved += step * direction
            # Each step takes this much out of the error's energy, so the latest steps tell how
            # large that was. Looking back further allows for slow convergence.
            gains.append(step * left)
            if sum(gains[-max(2, iteration // _LOOK_BACK) :]) <= tolerance**2 * sum(gains):
                return SolidSolution(self, moved @ self.modes.T, iteration)
            residual -= step * reaction
            correction = self.approximate(residual)
            before, left = left, float(np.vdot(residual, correction))
            direction = correction + left / before * direction
        raise NotConvergedError(f"{MOST_ITERATIONS} iterations did not reach the tolerance.")


@dataclass(frozen=True)
class SolidField(Field):
    """On one section. Places and components are in the frame that turns with it."""

    xz: Floats
    yz: Floats
    axial_displacement: Floats

    @property
    def von_mises(self) -> Floats:
        return np.asarray(np.hypot(super().von_mises, np.sqrt(3) * np.hypot(self.xz, self.yz)))

    @property
    def tensor(self) -> Floats:
        """(…, 3, 3)"""
        rows = (self.xx, self.xy, self.xz), (self.xy, self.yy, self.yz), (self.xz, self.yz, self.zz)
        return np.moveaxis(np.array(rows), (0, 1), (-2, -1))

    @property
    def largest_principal(self) -> Floats:
        """The principal stress that is largest in size, with its sign."""
        least, _, greatest = np.moveaxis(np.linalg.eigvalsh(self.tensor), -1, 0)
        return np.asarray(np.where(greatest > -least, greatest, least))


@dataclass(frozen=True)
class SolidSolution:
    body: SolidBody
    #: (unknown of the section, node of the layers)
    displacement: Floats
    iterations: int

    def surface_stress(self, segments: Indices, u: Floats, across: Floats) -> SurfaceStress:
        """(z, point), at the fractions `u` of the segments and `across` of each layer."""
        first, second = surface_stresses(self.body.section, segments, u, self.displacement)
        values, slopes = self.body.layers.in_each(across)
        return SurfaceStress(*(values @ first.mT + slopes @ second.mT))

    def fields(self, reference: Floats, z: Floats) -> SolidField:
        """(z, triangle, point), at the same reference points (2, point) of every triangle."""
        section = self.body.section
        places, shapes, strains = section.strains(reference)
        nodal, by_z = (
            (self.displacement @ each.T)[section.unknowns] for each in self.body.layers.at(z)
        )

        def at_points(values: Floats) -> Floats:
            by_node = values.reshape(len(places), len(shapes), 3, -1)
            return np.asarray(np.einsum("tncz,np->cztp", by_node, shapes, optimize=True))

        strain = (strains @ nodal[:, None]).transpose(1, 3, 0, 2)
        strain[BY_Z] += at_points(by_z)
        xx, yy, zz, xy, xz, yz = np.tensordot(section.hooke, strain, 1)
        u, v, w = at_points(nodal)
        return SolidField(np.broadcast_to(places, u.shape), u + 1j * v, xx, yy, zz, xy, xz, yz, w)

    def field(self, reference: Floats, z: float) -> SolidField:
        """(triangle, point), on one section."""
        return SolidField(
            *(each[0] for each in vars(self.fields(reference, np.array([z]))).values())
        )
