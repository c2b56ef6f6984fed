"""A pair's flanks rated against pitting: ISO 6336-2:2019."""

import math

from ..case.tables.rating import FlankModification
from . import flank_strength, flank_stress
from .factor_sheet import FactorSheet
from .families import SOFT_STEELS, SURFACE_HARDENED, Family
from .fatigue import Fatigue, put_strength
from .life import Influence, Strength
from .rated_pair import RatedGear, RatedPair

#: In mm²/s: a thin gear oil.
_VISCOSITY = 68.0


def put_nominal_flank_stress(pair: RatedPair, sheet: FactorSheet) -> None:
    gear, flank = pair.pinion.gear, pair.design.load.flank
    angles = gear.base_helix(flank), gear.pressure_angle(flank), pair.mesh.working_angle(flank)
    materials = (rated.member.material for rated in pair.both)
    factors = {
        "zone_factor": flank_stress.zone_factor(*angles),
        "elasticity_factor": flank_stress.elasticity_factor(*materials),
        "contact_ratio_factor": flank_stress.contact_ratio_factor(pair.contact_ratio, pair.overlap),
        "flank_helix_factor": flank_stress.flank_helix_factor(gear.helix),
    }
    product = math.prod(sheet.put(name, value) for name, value in factors.items())
    load = sheet["tangential_force"] / pair.width
    stress = flank_stress.nominal_flank_stress(product, load, pair.pinion.diameter, pair.ratio)
    sheet.put("nominal_flank_stress", stress)


def flank_fatigue(
    pair: RatedPair, rated: RatedGear, shared: FactorSheet, overload: float, last: float
) -> Fatigue:
    """`overload` is K_A K_γ K_v, and `last` the life factor at the end of the curve."""
    sheet = shared.of(rated.prefix)
    uneven = shared["flank_face_load_factor"] * shared["flank_transverse_load_factor"]
    single = sheet.put("single_contact_factor", _single_contact_factor(pair, rated))
    stress = single * shared["nominal_flank_stress"] * math.sqrt(overload * uneven)
    strength = _strength(pair, rated, sheet, shared["pitch_line_velocity"], last)
    return Fatigue(sheet.put("flank_stress", stress), strength, sheet["load_cycles"])


def _single_contact_factor(pair: RatedPair, rated: RatedGear) -> float:
    """At the inner point of single contact, or of double contact where that is the least."""
    mesh, flank = pair.mesh, pair.design.load.flank
    start, end = mesh.path_of_contact(flank)
    lone = mesh.base_pitch(flank) * math.floor(pair.contact_ratio)
    rolls = [min(max(pair.pitch_roll, start), end)]
    if rated.gear.sense > 0:
        rolls.append(end - lone if rated is pair.pinion else start + lone)
    roll_sum = mesh.roll_sum(flank)
    spur = max(flank_stress.curvature_ratio(pair.pitch_roll, roll, roll_sum) for roll in rolls)
    if not pair.overlap:
        return spur
    unmodified: FlankModification = "none"
    given = pair.conditions.flank_modification
    modification = pair.assumed.take("rating.flank_modification", given, unmodified)
    return flank_stress.single_contact_factor(spur, pair.overlap, modification)


def _strength(
    pair: RatedPair, rated: RatedGear, sheet: FactorSheet, velocity: float, last: float
) -> Strength | None:
    table, take = pair.conditions, pair.assumed.take
    viscosity = take("rating.viscosity", table.viscosity, _VISCOSITY)
    limited = take("rating.limited_pitting", table.limited_pitting, False)
    softer = min(each.metal.flank_limit for each in pair.both)
    roughness = sum(each.flank_roughness for each in pair.both) / 2
    film = {
        "lubricant_factor": flank_strength.lubricant_factor(viscosity, softer),
        "velocity_factor": flank_strength.velocity_factor(velocity, softer),
        "roughness_factor": flank_strength.roughness_factor(
            roughness, pair.pitch_curvature, softer
        ),
    }
    influences: dict[str, Influence | None] = {name: Influence(z) for name, z in film.items()}
    influences["work_hardening_factor"] = _work_hardening(pair, rated, viscosity, velocity)
    influences["flank_size_factor"] = Influence(1.0)
    life_factors = flank_strength.flank_life_factors(rated.metal.family, limited, last)
    limit = sheet.put("flank_fatigue_limit", rated.metal.flank_limit)
    return put_strength(sheet, "flank", limit, life_factors, influences)


def _work_hardening(
    pair: RatedPair, rated: RatedGear, viscosity: float, velocity: float
) -> Influence:
    """Only a wheel gains, and only if the case states the hardness."""
    soft, hard = rated.metal, pair.other(rated).metal
    if rated.gear.teeth < pair.wheel.gear.teeth or soft.brinell is None:
        return Influence(1.0)
    if hard.family in SURFACE_HARDENED and soft.family in SOFT_STEELS:
        roughness = pair.other(rated).flank_roughness, rated.flank_roughness
        rubbing = flank_strength.equivalent_roughness(
            *roughness, pair.pitch_curvature, viscosity, velocity
        )
        return flank_strength.steel_work_hardening(soft.brinell, rubbing)
    if hard.family in SURFACE_HARDENED and soft.family is Family.NODULAR:
        return flank_strength.iron_work_hardening(soft.brinell)
    if hard.brinell and hard.family is soft.family is Family.THROUGH_HARDENED:
        harder = hard.brinell / soft.brinell
        return flank_strength.through_hardened_work_hardening(harder, abs(pair.ratio))
    return Influence(1.0)
