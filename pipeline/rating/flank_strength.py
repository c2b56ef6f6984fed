"""The factors on a flank's strength: ISO 6336-2:2019, clauses 11 to 13.

`limit` is the lower σ_Hlim of the pair in MPa. Roughness is Rz in µm, viscosity is in mm²/s at
40 °C, velocity in m/s, and `curvature` is the reduced radius at the pitch point in mm.
"""

import math

from .families import Family
from .life import LAST_CYCLE, Influence, Knees

#: The viscosities that Z_L covers. A thicker oil counts as the thickest.
THINNEST_OIL, _THICKEST_OIL = 10, 500


def flank_life_factors(family: Family, limited_pitting: bool, last: float) -> Knees:
    """Z_NT of table 5, which ends at `last`."""
    end = LAST_CYCLE, last
    if family is Family.NITROCARBURIZED:
        return (1e5, 1.1), (2e6, 1.0), end
    if family in (Family.GREY, Family.NITRIDED):
        return (1e5, 1.3), (2e6, 1.0), end
    if limited_pitting:
        return (6e5, 1.6), (1e7, 1.3), (1e9, 1.0), end
    return (1e5, 1.6), (5e7, 1.0), end


def _hardness_share(limit: float) -> float:
    """From 0 for soft flanks to 1 for hard ones, which depend less on the oil film."""
    return min(max((limit - 850) / 350, 0), 1)


def lubricant_factor(viscosity: float, limit: float) -> float:
    """Z_L of 12.3.2.1."""
    c_zl = 0.83 + 0.08 * _hardness_share(limit)
    return c_zl + 4 * (1 - c_zl) / (1.2 + 134 / min(viscosity, _THICKEST_OIL)) ** 2


def velocity_factor(velocity: float, limit: float) -> float:
    """Z_v of 12.3.2.2."""
    c_zv = 0.85 + 0.08 * _hardness_share(limit)
    return c_zv + 2 * (1 - c_zv) / math.sqrt(0.8 + 32 / velocity)


def roughness_factor(mean_roughness: float, curvature: float, limit: float) -> float:
    """Z_R of 12.3.2.3."""
    relative = mean_roughness * math.cbrt(10 / curvature)
    return math.pow(3 / relative, 0.15 - 0.07 * _hardness_share(limit))


def equivalent_roughness(
    hard: float, soft: float, curvature: float, viscosity: float, velocity: float
) -> float:
    """Rz_H of 13.3.1.1, from the roughness of the hard and of the soft flank."""
    film = viscosity * velocity / 1500
    return min(max(hard * math.pow(10 / curvature / film * (hard / soft) ** 2, 0.33), 3), 16)


def steel_work_hardening(brinell: float, roughness: float) -> Influence:
    """Z_W of 13.3.1: soft steel against a hardened surface of this equivalent roughness."""
    harder = min(max(brinell, 130), 470) - 130
    lasting = (1.2 - harder / 1700) * math.pow(3 / roughness, 0.15)
    return Influence(max(lasting, 1.0), 1.05 - harder / 6800)


def through_hardened_work_hardening(hardness_ratio: float, gear_ratio: float) -> Influence:
    """Z_W of 13.3.2: a through-hardened wheel against a harder through-hardened pinion."""
    if hardness_ratio < 1.2:
        return Influence(1.0)
    return Influence(1 + (0.00898 * min(hardness_ratio, 1.7) - 0.00829) * (min(gear_ratio, 20) - 1))


def iron_work_hardening(brinell: float) -> Influence:
    """Z_W of 13.3.3: nodular iron against a hardened surface."""
    return Influence(min(max(1.2 - (1.87 * brinell - 303.6) / 1700, 1.0), 1.2))
