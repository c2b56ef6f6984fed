"""The contact stress: ISO 6336-2:2019, clauses 5 to 9. Angles are in radians."""

import math

from ..case.tables.material import MaterialTable
from ..case.tables.rating import FlankModification

#: f_ZCa of table 3.
_MODIFICATION_FACTORS: dict[FlankModification, float] = {
    "none": 1.2,
    "by-experience": 1.07,
    "by-analysis": 1.0,
}


def zone_factor(base_helix: float, transverse_angle: float, working_angle: float) -> float:
    """Z_H of 6.2.3."""
    return math.sqrt(2 * math.cos(base_helix) / math.tan(working_angle)) / math.cos(
        transverse_angle
    )


def curvature_ratio(pitch_roll: float, roll: float, roll_sum: float) -> float:
    """M_1 or M_2 of 6.3: Hertz's pressure at a point of the path, over that at the pitch point.

    Points are given by a gear's radius of curvature there. The two gears' add up to `roll_sum`.
    """
    return math.sqrt(pitch_roll * (roll_sum - pitch_roll) / (roll * (roll_sum - roll)))


def single_contact_factor(spur: float, overlap: float, modification: FlankModification) -> float:
    """Z_B or Z_D of 6.3, from the value that a spur pair would have."""
    return spur + min(overlap, 1) * (math.sqrt(_MODIFICATION_FACTORS[modification]) - spur)


def elasticity_factor(*materials: MaterialTable) -> float:
    """Z_E of clause 7, in √MPa."""
    compliance = sum((1 - each.poisson_ratio**2) / each.youngs_modulus for each in materials)
    return math.sqrt(1 / (math.pi * compliance))


def contact_ratio_factor(contact_ratio: float, overlap: float) -> float:
    """Z_ε of 8.2.2."""
    helical = min(overlap, 1)
    return math.sqrt((4 - contact_ratio) / 3 * (1 - helical) + helical / contact_ratio)


def flank_helix_factor(helix: float) -> float:
    """Z_β of clause 9."""
    return math.sqrt(1 / math.cos(helix))


def nominal_flank_stress(factors: float, load: float, diameter: float, ratio: float) -> float:
    """σ_H0 of 5.3 in MPa, from Z_H Z_E Z_ε Z_β, F_t / b and the pinion's diameter.

    The gear ratio is negative with a ring.
    """
    return factors * math.sqrt(load / diameter * (ratio + 1) / ratio)
