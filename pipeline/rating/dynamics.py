"""The dynamic factor K_v: ISO 6336-1:2019, clause 6, method B.

Line loads are K_A K_γ F_t / b in N/mm, stiffnesses are in N/(mm·µm), and deviations in µm.
"""

import math
from typing import NamedTuple

from .stiffness import LIGHT_LOAD

#: The resonance ratios at which the main resonance ends, and the supercritical range begins.
RESONANCE_END, SUPERCRITICAL = 1.15, 1.5
#: 6.2.6: the most that K_v is taken to be away from resonance.
LARGEST = 2.0
#: The coarsest tolerance class in which a relief counts: 6.5.4.
RELIEF_CLASS = 5


class Excitation(NamedTuple):
    """B_p, B_f and B_k of 6.5.4."""

    pitch: float
    profile: float
    relief: float


def equivalent_mass(mean: float, inner: float, base: float, density: float) -> float:
    """m* of 6.5.9 in kg/mm: a gear's inertia at its base circle, from three diameters in mm.

    `mean` is halfway up the teeth and `inner` inside the rim. The density is in kg/m³.
    """
    return math.pi / 8 * (mean**4 - inner**4) / base**2 * density * 1e-9


def reduced_mass(central: float, other: float, planets: int) -> float:
    """m_red of 6.5.3, and of 6.5.8.4 where the central gear meets several of the other."""
    return 1 / (planets / central + 1 / other)


def resonance_speed(teeth: int, stiffness: float, mass: float) -> float:
    """n_E of 6.5.3, in rpm of the gear with these teeth."""
    return 30_000 / (math.pi * teeth) * math.sqrt(stiffness / mass)


def resonance_start(load: float) -> float:
    """N_S of 6.5.3."""
    return 0.5 + 0.35 * math.sqrt(min(load / LIGHT_LOAD, 1))


def excitation(
    stiffness: float, load: float, pitch: float, profile: float, relief: float | None
) -> Excitation:
    """6.5.4, for the deviations after running in. `relief` is None where it does not count."""
    deflection = load / stiffness
    unrelieved = 1.0 if relief is None else abs(1 - relief / deflection)
    return Excitation(pitch / deflection, profile / deflection, unrelieved)


def _from_deviations(b: Excitation, total_ratio: float) -> float:
    """C_v1 B_p + C_v2 B_f, with table 8."""
    return 0.32 * b.pitch + (0.34 if total_ratio <= 2 else 0.57 / (total_ratio - 0.3)) * b.profile


def subcritical(resonance_ratio: float, b: Excitation, total_ratio: float) -> float:
    """6.5.4."""
    c_v3 = 0.23 if total_ratio <= 2 else 0.096 / (total_ratio - 1.56)
    return 1 + resonance_ratio * (_from_deviations(b, total_ratio) + c_v3 * b.relief)


def resonant(b: Excitation, total_ratio: float) -> float:
    """6.5.5."""
    c_v4 = 0.9 if total_ratio <= 2 else max(0.57 - 0.05 * total_ratio, 0) / (total_ratio - 1.44)
    return 1 + _from_deviations(b, total_ratio) + c_v4 * b.relief


def supercritical(b: Excitation, total_ratio: float) -> float:
    """6.5.6."""
    c_v6 = 0.47 if total_ratio <= 2 else 0.12 / (total_ratio - 1.74)
    c_v7 = 0.875 + 0.125 * math.sin(math.pi * (min(max(total_ratio, 1.5), 2.5) - 2))
    return 0.47 * b.pitch + c_v6 * b.profile + c_v7


def dynamic_factor(resonance_ratio: float, b: Excitation, total_ratio: float, load: float) -> float:
    """K_v in whichever range the speed lies, with 6.5.7 between the last two."""
    if resonance_ratio <= resonance_start(load):
        return min(subcritical(resonance_ratio, b, total_ratio), LARGEST)
    beyond = min(max((resonance_ratio - RESONANCE_END) / (SUPERCRITICAL - RESONANCE_END), 0), 1)
    fast = min(supercritical(b, total_ratio), LARGEST)
    return max((1 - beyond) * resonant(b, total_ratio) + beyond * fast, 1.0)
