"""The stress on a free side of the solid, from how that surface is stretched."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Indices
from ..elements import line_shapes
from .section import Section, unknowns_of


class SurfaceStress(NamedTuple):
    """Along the section's outline, at right angles to that in the surface, and their shear."""

    along: Floats
    across: Floats
    shear: Floats

    @property
    def highest(self) -> Floats:
        """The greater principal stress in the surface."""
        return np.asarray((self.along + self.across) / 2 + self._radius)

    @property
    def lowest(self) -> Floats:
        return np.asarray((self.along + self.across) / 2 - self._radius)

    @property
    def von_mises(self) -> Floats:
        return np.sqrt(((self.along + self.across) / 2) ** 2 + 3 * self._radius**2)

    @property
    def _radius(self) -> Floats:
        return np.sqrt(((self.along - self.across) / 2) ** 2 + self.shear**2)


def surface_stresses(
    section: Section, segments: Indices, u: Floats, fields: Floats
) -> tuple[Floats, Floats]:
    """For fields (unknown, field) on the section, at the fractions `u` of boundary segments.

    A displacement field × φ(z) has the stress first × φ + second × φ′. Each of the two is
    (component, point, field).
    """
    places, rates = (each.reshape(-1, 1) for each in section.region.along(segments, u))
    nodal = fields[unknowns_of(section.numbering.of_segments[segments])]
    nodal = nodal.reshape(len(segments), section.order + 1, -1)
    moved, slope = (
        (shapes @ nodal).reshape(len(places), 3, -1) for shapes in line_shapes(section.order, u)
    )
    slope /= np.abs(rates)[:, None]
    tangent = rates / np.abs(rates)
    # For each unit of z the helix moves `lean` along the outline and `outward` across it.
    helix = 1j * section.twist * places / tangent
    lean, outward = helix.real, helix.imag
    length = np.hypot(1, outward)

    def split(vector: Floats) -> tuple[Floats, Floats]:
        """Its parts along the surface's two directions."""
        local = (vector[:, 0] + 1j * vector[:, 1]) * tangent.conjugate()
        return local.real, (outward * local.imag + vector[:, 2]) / length

    turned = section.twist * np.stack([-moved[:, 1], moved[:, 0], 0 * moved[:, 2]], axis=1)
    by_outline, by_z = split(slope), split(moved / length[:, None])
    sideways = split((turned - lean[:, None] * slope) / length[:, None])
    strains = (
        (by_outline[0], sideways[1], by_outline[1] + sideways[0]),
        (0 * by_z[0], by_z[1], by_z[0]),
    )
    nu = section.material.poisson_ratio
    hooke = np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
    first, second = (np.tensordot(hooke, np.array(strain), 1) for strain in strains)
    modulus = section.material.youngs_modulus / (1 - nu**2)
    return modulus * first, modulus * second
