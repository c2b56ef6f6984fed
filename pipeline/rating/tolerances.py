"""Flank tolerances in µm from the class: ISO 1328-1:2013, clause 5. Sizes are in mm."""

import math

#: The teeth, reference diameter, normal module and face width that the standard covers.
RANGES = {
    "tooth count": (5, 1000),
    "reference diameter": (5, 15_000),
    "module": (0.5, 70),
    "face width": (4, 1200),
}


def _of_class(at_class_5: float, tolerance_class: int) -> float:
    """5.2: each class is √2 times the one before, and the result is rounded."""
    exact = at_class_5 * math.sqrt(2) ** (tolerance_class - 5)
    steps = 1 if exact > 10 else 2 if exact >= 5 else 10
    return math.floor(exact * steps + 0.5 + 1e-9) / steps


def pitch_tolerance(diameter: float, module: float, tolerance_class: int) -> float:
    """f_pT, 5.3.1."""
    return _of_class(0.001 * diameter + 0.4 * module + 5, tolerance_class)


def profile_form_tolerance(module: float, tolerance_class: int) -> float:
    """f_fαT, 5.3.3."""
    return _of_class(0.55 * module + 5, tolerance_class)


def helix_slope_tolerance(diameter: float, width: float, tolerance_class: int) -> float:
    """f_HβT, 5.3.4, for the width of one helix."""
    return _of_class(0.05 * math.sqrt(diameter) + 0.35 * math.sqrt(width) + 4, tolerance_class)
