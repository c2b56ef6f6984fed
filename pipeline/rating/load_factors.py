"""The factors K of a pair under one load, in the order of ISO 6336-1:2019, 4.1.18."""

import math
from collections.abc import Callable
from statistics import fmean

from ..case.tables.rating import ContactPattern, HelixModification, ShaftArrangement
from . import dynamics, stiffness, tolerances
from . import load_distribution as distribution
from .factor_sheet import FactorSheet
from .families import Family
from .rated_pair import RatedGear, RatedPair
from .running_in import helix_running_in, pitch_running_in, worn_tip_relief

#: The bearing span that is assumed, over the pinion's whole width.
_SPAN_PER_WIDTH = 2.5


def put_load_factors(pair: RatedPair, sheet: FactorSheet, load: float, speed: float) -> None:
    """`load` is K_A K_γ F_t / b in N/mm, and `speed` the gear's in rpm."""
    for rated in pair.both:
        _put_tolerances(rated, sheet.of(rated.prefix))
    _put_stiffness(pair, sheet, load)
    load *= _put_dynamic_factor(pair, sheet, load, speed)
    load *= _put_face_load_factors(pair, sheet, load)
    _put_transverse_load_factors(pair, sheet, load)


def _put_tolerances(rated: RatedGear, sheet: FactorSheet) -> None:
    module, grade, width = rated.gear.module, rated.tolerance_class, rated.member.helix_width
    sheet.put("pitch_tolerance", tolerances.pitch_tolerance(rated.diameter, module, grade))
    sheet.put("profile_form_tolerance", tolerances.profile_form_tolerance(module, grade))
    slope = tolerances.helix_slope_tolerance(rated.diameter, width, grade)
    sheet.put("helix_slope_tolerance", slope)


def _larger(sheet: FactorSheet, tolerance: str) -> float:
    return max(sheet[tolerance], sheet[f"mate_{tolerance}"])


def _base_pitch_deviation(pair: RatedPair, sheet: FactorSheet) -> float:
    angle = pair.own.gear.pressure_angle(pair.design.load.flank)
    return _larger(sheet, "pitch_tolerance") * math.cos(angle)


def _worn_off(
    pair: RatedPair,
    sheet: FactorSheet,
    formula: Callable[[float, Family, float, float], float],
    deviation: float,
) -> float:
    """The mean for the two materials."""
    metals, velocity = (rated.metal for rated in pair.both), sheet["pitch_line_velocity"]
    return fmean(formula(deviation, each.family, each.flank_limit, velocity) for each in metals)


def _put_stiffness(pair: RatedPair, sheet: FactorSheet, load: float) -> None:
    pinion, wheel = pair.pinion.gear, pair.wheel.gear
    virtual = 1 / math.cos(pinion.base_helix(pair.design.load.flank)) ** 2 / math.cos(pinion.helix)
    wheel_teeth = virtual * wheel.teeth if wheel.sense > 0 else math.inf
    theoretical = stiffness.theoretical_stiffness(
        virtual * pinion.teeth, wheel_teeth, pinion.shift, wheel.shift
    )
    angle = fmean((pinion.normal_angle("drive"), pinion.normal_angle("coast")))
    corrections = (
        fmean(stiffness.rack_factor(rated.dedendum, angle) for rated in pair.both)
        * min(map(_blank_factor, pair.both))
        * stiffness.material_factor(*(rated.member.material.youngs_modulus for rated in pair.both))
    )
    single = stiffness.single_stiffness(theoretical, corrections, pinion.helix, load)
    mesh = stiffness.mesh_stiffness(sheet.put("single_stiffness", single), pair.contact_ratio)
    mesh = sheet.put("dynamic_mesh_stiffness", mesh)
    sheet.put("face_mesh_stiffness", stiffness.face_mesh_stiffness(mesh))


def _blank_factor(rated: RatedGear) -> float:
    member = rated.member
    if (web := member.toothing.web_thickness) is None:
        return 1.0
    return stiffness.blank_factor(web / member.width, member.rim_thickness / rated.gear.module)


def _equivalent_mass(rated: RatedGear) -> float:
    """A ring is taken as held by its housing, as in 6.5.8.4."""
    member = rated.member
    if rated.gear.sense < 0:
        return math.inf
    hollow = member.toothing.web_thickness is not None or member.rim.support == "bearing"
    mean, inner = 2 * member.tooth.tip_radius - rated.height, 2 * member.back_radius * hollow
    base = 2 * rated.gear.base_radius(rated.view.load.flank)
    return dynamics.equivalent_mass(mean, inner, base, rated.metal.density)


def _relief(pair: RatedPair) -> float | None:
    """In µm, at the end of the path that has less. None if the teeth are too coarse for it."""
    if pair.tolerance_class > dynamics.RELIEF_CLASS:
        return None
    worn = fmean(worn_tip_relief(rated.metal.flank_limit) for rated in pair.both)
    gear, mate = (rated.member.toothing for rated in pair.both)
    crowning = gear.profile_crowning + mate.profile_crowning
    ends = gear.tip_relief + mate.root_relief, mate.tip_relief + gear.root_relief
    return min(1000 * (end + crowning) or worn for end in ends)


def _put_dynamic_factor(pair: RatedPair, sheet: FactorSheet, load: float, speed: float) -> float:
    central, other = sorted(pair.both, key=lambda rated: -rated.meshes)
    masses = _equivalent_mass(central), _equivalent_mass(other)
    mass = dynamics.reduced_mass(*masses, central.meshes)
    mass, mesh = sheet.put("reduced_mass", mass), sheet["dynamic_mesh_stiffness"]
    resonance = dynamics.resonance_speed(pair.own.gear.teeth, mesh, mass)
    ratio = sheet.put("resonance_ratio", speed / sheet.put("resonance_speed", resonance))
    made = _base_pitch_deviation(pair, sheet), _larger(sheet, "profile_form_tolerance")
    pitch, profile = (each - _worn_off(pair, sheet, pitch_running_in, each) for each in made)
    b = dynamics.excitation(sheet["single_stiffness"], load, pitch, profile, _relief(pair))
    for name, value in b._asdict().items():
        sheet.put(f"{name}_excitation", value)
    return sheet.put("dynamic_factor", dynamics.dynamic_factor(ratio, b, pair.total_ratio, load))


def pinion_shaft(pair: RatedPair) -> distribution.Shaft:
    table, take, member = pair.conditions, pair.assumed.take, pair.pinion.member
    fitted = member.rim.diameter is not None
    usual: ShaftArrangement = "a"
    if table.pinion_offset == 0:
        return distribution.Shaft(usual, 1.0, 0.0, pair.pinion.diameter, not fitted)
    whole_width = member.width + member.gap
    span = take("rating.bearing_span", table.bearing_span, _SPAN_PER_WIDTH * whole_width)
    radius = member.back_radius if fitted else member.tooth.root_radius
    return distribution.Shaft(
        take("rating.shaft_arrangement", table.shaft_arrangement, usual),
        span,
        take("rating.pinion_offset", table.pinion_offset, distribution.FARTHEST_OFFSET * span),
        take("rating.pinion_shaft_diameter", table.pinion_shaft_diameter, 2 * radius),
        integral=not fitted,
    )


def _shaft_misalignment(pair: RatedPair, load: float) -> float:
    """The pinion's, or that of a sun which twists more though it is the larger."""
    suns = (rated for rated in pair.both if rated.meshes > 1 and rated.gear.sense > 0)
    return max(_deflection(pair, rated, load) for rated in (pair.pinion, *suns))


def _deflection(pair: RatedPair, rated: RatedGear, load: float) -> float:
    # The planets' forces on a sun cancel, and do not bend its shaft.
    shaft = pinion_shaft(pair) if rated.meshes == 1 else None
    bending = distribution.shaft_bending(shaft, rated.diameter) if shaft else 0.0
    aspect = pair.helix_width / rated.diameter
    return distribution.shaft_misalignment(load, aspect, bending, rated.member.double, rated.meshes)


def misalignments(
    pair: RatedPair,
    sheet: FactorSheet,
    load: float,
    modification: HelixModification,
    pattern: ContactPattern,
) -> tuple[float, float]:
    """F_βx and F_βy in µm, from the sheet's f_sh and f_ma. `load` is F_m / b."""
    of_shaft, of_making = distribution.LEFT_BY[modification]
    class_5 = (
        tolerances.helix_slope_tolerance(rated.diameter, rated.member.helix_width, 5)
        for rated in pair.both
    )
    initial = distribution.initial_misalignment(
        pattern,
        of_shaft * sheet["shaft_misalignment"],
        of_making * sheet["manufacturing_misalignment"],
        max(class_5),
        distribution.least_misalignment(load, _larger(sheet, "helix_slope_tolerance")),
    )
    initial = sheet.given.get("initial_misalignment", initial)
    effective = initial - _worn_off(pair, sheet, helix_running_in, initial)
    # The formula must not rate the pair as better aligned than the case says that it is.
    mate = pair.design.case.mate
    stated = 1000 * of_making * abs(mate.misalignment) * pair.helix_share if mate else 0.0
    return initial, sheet.given.get("effective_misalignment", max(effective, stated))


def _put_face_load_factors(pair: RatedPair, sheet: FactorSheet, load: float) -> float:
    table, take = pair.conditions, pair.assumed.take
    deflected = sheet.stated("shaft_misalignment")
    deflected = _shaft_misalignment(pair, load) if deflected is None else deflected
    sheet.put("shaft_misalignment", deflected)
    slopes = sheet["helix_slope_tolerance"], sheet["mate_helix_slope_tolerance"]
    sheet.put("manufacturing_misalignment", distribution.manufacturing_misalignment(*slopes))
    unmodified: HelixModification = "none"
    unproven: ContactPattern = "unproven"
    modification = take("rating.helix_modification", table.helix_modification, unmodified)
    pattern = take("rating.contact_pattern", table.contact_pattern, unproven)
    initial, effective = misalignments(pair, sheet, load, modification, pattern)
    sheet.put("initial_misalignment", initial)
    sheet.put("effective_misalignment", effective)
    flank = distribution.flank_face_load_factor(effective, sheet["face_mesh_stiffness"], load)
    flank = sheet.put("flank_face_load_factor", flank)
    slenderness = min(rated.member.helix_width / rated.height for rated in pair.both)
    sheet.put("root_face_load_factor", distribution.root_face_load_factor(flank, slenderness))
    return flank


def profile_fits_load(pair: RatedPair) -> bool:
    return pair.assumed.take("rating.profile_fits_load", pair.conditions.profile_fits_load, False)


def _put_transverse_load_factors(pair: RatedPair, sheet: FactorSheet, load: float) -> None:
    deviation = max(_base_pitch_deviation(pair, sheet), _larger(sheet, "profile_form_tolerance"))
    deviation /= 2 if profile_fits_load(pair) else 1
    deviation -= sheet.put("pitch_running_in", _worn_off(pair, sheet, pitch_running_in, deviation))
    ratios = pair.total_ratio, pair.contact_ratio
    factor = distribution.transverse_load_factor(
        deviation, sheet["dynamic_mesh_stiffness"], load, pair.total_ratio
    )
    flank_limit = distribution.flank_transverse_limit(*ratios, sheet["contact_ratio_factor"])
    root_limit = distribution.root_transverse_limit(*ratios)
    sheet.put("flank_transverse_load_factor", min(factor, flank_limit))
    sheet.put("root_transverse_load_factor", min(factor, root_limit))
