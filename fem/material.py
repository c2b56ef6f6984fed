"""An isotropic, linear material in plane stress or plane strain."""

import math
from dataclasses import dataclass
from typing import Literal

from .arrays import Floats, Points


@dataclass(frozen=True)
class Material:
    youngs_modulus: float
    poisson_ratio: float
    plane: Literal["stress", "strain"] = "stress"

    @property
    def shear_modulus(self) -> float:
        return self.youngs_modulus / (2 * (1 + self.poisson_ratio))

    @property
    def lame(self) -> float:
        """Lamé's first parameter, as it acts in the plane."""
        nu = self.poisson_ratio
        return 2 * self.shear_modulus * nu / (1 - nu if self.plane == "stress" else 1 - 2 * nu)

    @property
    def edge_modulus(self) -> float:
        """Stress over strain along a free edge."""
        return self.youngs_modulus / (1 - self.transverse_ratio**2)

    @property
    def transverse_ratio(self) -> float:
        """The stress across the plane, over the sum of the normal stresses in it."""
        return 0.0 if self.plane == "stress" else self.poisson_ratio

    @property
    def edge_von_mises(self) -> float:
        """The von Mises stress on a free edge, over the size of the stress along it."""
        return math.sqrt(1 - self.transverse_ratio + self.transverse_ratio**2)

    def stresses(self, by_x: Points, by_y: Points) -> tuple[Floats, Floats, Floats, Floats]:
        """xx, yy, zz and xy, from the displacement's derivatives by x and by y."""
        pressure, shear = self.lame * (by_x.real + by_y.imag), self.shear_modulus
        xx, yy = pressure + 2 * shear * by_x.real, pressure + 2 * shear * by_y.imag
        return xx, yy, self.transverse_ratio * (xx + yy), shear * (by_y.real + by_x.imag)
