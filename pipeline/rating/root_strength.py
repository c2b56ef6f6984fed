"""The factors on a root's strength: ISO 6336-3:2019, clauses 12 to 15. Stresses are in MPa."""

import math

import numpy as np

from .families import NITROGEN_HARDENED, SURFACE_HARDENED, Family
from .life import LAST_CYCLE, Influence, Knees

#: Y_ST of 7.4: the stress correction of the gears that σ_Flim was measured on.
TEST_GEAR_CORRECTION = 2.0
#: What ISO 6336-5 leaves of σ_Flim where every cycle bends the tooth both ways.
REVERSED_BENDING = 0.7
#: The largest Rz in µm that Y_RrelT covers.
ROUGHEST = 40
#: Table 4: the slip layer's thickness in mm, by the yield strength where that matters.
_TEMPERED = {500: 0.0281, 600: 0.0194, 800: 0.0064, 1000: 0.0014}
SLIP_LAYERS = {
    Family.NORMALIZED: {300: 0.0833, 400: 0.0445},
    Family.THROUGH_HARDENED: _TEMPERED,
    Family.NODULAR: _TEMPERED,
    Family.MALLEABLE: _TEMPERED,
    Family.GREY: {0: 0.3124},
    Family.CASE_HARDENED: {0: 0.0030},
    Family.NITRIDED: {0: 0.1005},
    Family.NITROCARBURIZED: {0: 0.1005},
}


def root_life_factors(family: Family, last: float) -> Knees:
    """Y_NT of table 3, which ends at `last`."""
    static = {
        Family.CASE_HARDENED: (1e3, 2.5),
        Family.GREY: (1e3, 1.6),
        Family.NITRIDED: (1e3, 1.6),
        Family.NITROCARBURIZED: (1e3, 1.1),
    }.get(family, (1e4, 2.5))
    return static, (3e6, 1.0), (LAST_CYCLE, last)


def notch_sensitivity(family: Family, notch: float, yield_strength: float) -> float:
    """Y_δrelT of 13.3.2.1, for the notch parameter q_s. The test gear's is 2.5."""
    layers = SLIP_LAYERS[family]
    layer = float(np.interp(yield_strength, list(layers), list(layers.values())))
    own, test = (1 + math.sqrt(layer * (1 + 2 * each) / 5) for each in (notch, 2.5))
    return own / test


def static_notch_sensitivity(family: Family, correction: float, yield_strength: float) -> float:
    """Y_δrelT of 13.3.2.2, for the stress correction factor Y_S."""
    if family is Family.NORMALIZED:
        support = 0.93 * math.pow(200 / yield_strength, 0.25)
    elif family in (Family.THROUGH_HARDENED, Family.NODULAR):
        support = 0.82 * math.pow(300 / yield_strength, 0.25)
    else:
        slopes = {Family.CASE_HARDENED: 0.44, Family.MALLEABLE: 0.075, Family.GREY: 0.0}
        return 1 + slopes.get(family, 0.2) * (correction - TEST_GEAR_CORRECTION)
    return (1 + support * (correction - 1)) / (1 + support)


def surface_factor(family: Family, roughness: float) -> Influence | None:
    """Y_RrelT of 14.3.2, for Rz in µm. None past the standard's range."""
    if roughness > ROUGHEST:
        return None
    if family is Family.NORMALIZED:
        polished, rough = 1.07, 5.306 - 4.203 * math.pow(roughness + 1, 0.01)
    elif family is Family.GREY or family in NITROGEN_HARDENED:
        polished, rough = 1.025, 4.299 - 3.259 * math.pow(roughness + 1, 0.005)
    else:
        polished, rough = 1.12, 1.674 - 0.529 * math.pow(roughness + 1, 0.1)
    return Influence(polished if roughness < 1 else rough)


def root_size_factor(family: Family, module: float) -> Influence:
    """Y_X of 15.3.3."""
    slope, largest = (0.01, 25) if family in SURFACE_HARDENED else (0.006, 30)
    if family is Family.GREY:
        slope, largest = 0.015, 25
    return Influence(1 - slope * (min(max(module, 5), largest) - 5))
