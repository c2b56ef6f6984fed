"""A pair's roots rated against breakage: ISO 6336-3:2019."""

import math

from . import root_strength
from .factor_sheet import FactorSheet
from .fatigue import Fatigue, put_strength
from .life import Influence, Strength
from .load_factors import profile_fits_load
from .rated_pair import RatedGear, RatedPair
from .root_form import deep_tooth_factor, stress_correction

#: q_s and Y_S for a root that the standard cannot measure: a blunt notch, which gains least.
_BLUNT_NOTCH, _BLUNT_CORRECTION = 1.0, 1.4


def put_shared_root_factors(pair: RatedPair, sheet: FactorSheet) -> None:
    form = pair.own.form
    sheet.put("load_sharing_factor", form.load_sharing or 1.0)
    sheet.put("root_helix_factor", form.helix_factor or 1.0)
    deep = deep_tooth_factor(form.virtual_contact_ratio or 1.0, pair.tolerance_class)
    sheet.put("deep_tooth_factor", deep if profile_fits_load(pair) else 1.0)


def root_fatigue(rated: RatedGear, shared: FactorSheet, overload: float, last: float) -> Fatigue:
    """`overload` is K_A K_γ K_v, and `last` the life factor at the end of the curve."""
    sheet = shared.of(rated.prefix)
    nominal = sheet.put("nominal_root_stress", _nominal_stress(rated, shared))
    uneven = shared["root_face_load_factor"] * shared["root_transverse_load_factor"]
    stress = sheet.put("root_stress", nominal and nominal * overload * uneven)
    return Fatigue(stress, _strength(rated, sheet, last), sheet["load_cycles"])


def _nominal_stress(rated: RatedGear, shared: FactorSheet) -> float | None:
    """σ_F0 of 5.3."""
    form, sheet = rated.form, shared.of(rated.prefix)
    sheet.put("root_chord", form.chord)
    sheet.put("fillet_radius", form.fillet_radius)
    sheet.put("bending_arm", form.arm)
    sheet.put("load_angle", form.load_angle and math.degrees(form.load_angle))
    sheet.put("notch_parameter", form.notch)
    sharing = shared["load_sharing_factor"] / (form.load_sharing or 1.0)
    factors = (
        sheet.put("form_factor", form.form_factor and form.form_factor * sharing),
        sheet.put("stress_correction", form.stress_correction),
        sheet.put("rim_factor", form.rim_factor),
        shared["root_helix_factor"] * shared["deep_tooth_factor"],
    )
    known = [factor for factor in factors if factor]
    if len(known) < len(factors) or not form.width:
        return None
    return shared["tangential_force"] / (form.width * rated.gear.module) * math.prod(known)


def _strength(rated: RatedGear, sheet: FactorSheet, last: float) -> Strength | None:
    family, yields, form = rated.metal.family, rated.metal.yield_strengths, rated.form
    notch, correction = _BLUNT_NOTCH, _BLUNT_CORRECTION
    if form.chord and form.arm and form.notch:
        # That of the fillet: a grinding notch must not raise the static strength.
        notch, correction = form.notch, stress_correction(form.chord, form.arm, form.notch)
    reversing = root_strength.REVERSED_BENDING if rated.reversed_bending else 1.0
    influences = {
        "notch_sensitivity_factor": Influence(
            min(root_strength.notch_sensitivity(family, notch, each) for each in yields),
            min(
                root_strength.static_notch_sensitivity(family, correction, each) for each in yields
            ),
        ),
        "surface_factor": root_strength.surface_factor(family, rated.root_roughness),
        "root_size_factor": root_strength.root_size_factor(family, rated.gear.module),
        "mean_stress_factor": Influence(reversing, reversing),
    }
    limit = sheet.put("root_fatigue_limit", rated.metal.root_limit)
    limit *= root_strength.TEST_GEAR_CORRECTION
    life_factors = root_strength.root_life_factors(family, last)
    return put_strength(sheet, "root", limit, life_factors, influences)
