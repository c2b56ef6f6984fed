"""Where a pair, or its load, lies outside what ISO 6336:2019 covers."""

import math
from collections.abc import Collection, Iterator

from ..errors import DesignWarning
from ..gears import limits
from ..gears.tooth import Tooth
from . import dynamics, tolerances
from .families import SURFACE_HARDENED
from .flank_strength import THINNEST_OIL
from .life import LAST_CYCLE
from .load_distribution import FARTHEST_OFFSET
from .load_factors import pinion_shaft
from .rated_pair import RatedGear, RatedPair
from .root_strength import ROUGHEST
from .single_load import LoadRating
from .stiffness import LIGHT_LOAD

#: In MPa: no steel or iron is less stiff.
_SOFTEST_METAL = 60_000
#: In m/s: under it wear, and not pitting, often ends a gear's life.
_SLOW = 1.0
#: Over the deflection. In the worked examples, 3.6 and 9 gave about 1.6 times the root stress.
_LARGE_RELIEF = 2.0


def _out_of_range(message: str) -> DesignWarning:
    return DesignWarning("iso_out_of_range", message)


def about(rated: RatedGear, warning: DesignWarning) -> DesignWarning:
    """A warning that says whose it is, if it is the mate's."""
    if not rated.prefix:
        return warning
    message = f"On the mate, {warning.message[0].lower()}{warning.message[1:]}"
    return DesignWarning(warning.code, message)


def exclusions(pair: RatedPair, codes: Collection[str]) -> Iterator[DesignWarning]:
    """Where no formula applies, by clause 1 of part 1. `codes` are of the geometric warnings."""
    play = min(pair.mesh.backlash, pair.mesh.tip_clearance) / pair.own.gear.module
    faults = {"teeth that jam": limits.overlap(play) < 0, "pointed teeth": "pointed" in codes}
    if causes := " or ".join(fault for fault, found in faults.items() if found):
        message = f"There are no safety factors: ISO 6336 does not apply to {causes}."
        yield DesignWarning("not_rated", message)


def collision_warnings(codes: Collection[str]) -> Iterator[DesignWarning]:
    """Tips that graze a fillet are mended by shortening them, which leaves the same contact."""
    if "interference" in codes:
        yield _out_of_range(
            "ISO 6336 does not apply to teeth that collide. Only the contact between the involutes "
            "is rated, so this holds only once the tips are shortened."
        )


def pair_range_warnings(pair: RatedPair) -> Iterator[DesignWarning]:
    yield from map(_out_of_range, _geometry_faults(pair))
    yield from map(_out_of_range, _condition_faults(pair))
    if pair.reversal_ignored:
        yield DesignWarning(
            "reversal_ignored",
            'With rating.reversed_bending = "none", the roots keep their full strength, though a '
            "planet, an idler or a reversing torque loads both flanks. Unless reversals are rare, "
            "remove the key: such a root has 0.7 of the strength.",
        )
    for rated in pair.both:
        own = (*rated.form.warnings, *map(_out_of_range, _gear_faults(rated)))
        yield from (about(rated, warning) for warning in own)
        yield from map(_out_of_range, _material_faults(rated))


def _geometry_faults(pair: RatedPair) -> Iterator[str]:
    pinion, wheel = pair.pinion.gear, pair.wheel.gear
    flank = pair.design.load.flank
    sine = math.sin(pair.mesh.working_angle(flank)) * math.cos(pinion.base_helix(flank))
    proven = {
        "normal working pressure angle": (math.degrees(math.asin(sine)), 15, 25, "°"),
        "helix angle": (abs(math.degrees(pinion.helix)), 0, 30, "°"),
        "transverse contact ratio": (pair.contact_ratio, 1, 2.5, ""),
    }
    for name, (value, low, high, unit) in proven.items():
        if not low <= round(value, 6) <= high:
            yield (
                f"The {name} is {value:.3g}{unit}; ISO 6336 is proven for {low} to {high}{unit}. "
                "Confirm the rating by experience."
            )
    shifts_fit = pinion.shift >= wheel.shift and -0.5 <= pinion.shift + wheel.shift <= 2
    if not shifts_fit and vars(pair.conditions.given)["single_stiffness"] is None:
        yield (
            "The formula for the stiffness c′ needs a pinion with no less shift than its wheel, "
            "and a sum of -0.5 to 2. `trochoid cycle` finds the stiffness of these teeth."
        )
    widest = 1.2 if pair.pinion.metal.family in SURFACE_HARDENED else 1.5
    if (aspect := pair.width / pair.pinion.diameter) > widest:
        yield (
            f"The face is {aspect:.2f} times the pinion's diameter. Over {widest}, ISO 6336-1 "
            "advises an analysis of the shafts and the contact in place of the formula for K_Hβ."
        )


def _condition_faults(pair: RatedPair) -> Iterator[str]:
    table = pair.conditions
    if table.viscosity and table.viscosity < THINNEST_OIL:
        yield f"The lubricant factor Z_L is not stated for an oil under {THINNEST_OIL} mm²/s."
    corrected = (table.helix_modification or "").startswith("correction")
    computed = vars(table.given)["shaft_misalignment"] is None
    offset = (
        table.pinion_offset / pinion_shaft(pair).span if table.pinion_offset and computed else 0
    )
    if offset > FARTHEST_OFFSET + 1e-9 and not corrected:
        yield (
            f"rating.pinion_offset is {offset:.2f} of the bearing span; the formula for f_sh "
            f"covers {FARTHEST_OFFSET}. Give rating.given.shaft_misalignment from the real shaft."
        )


def _gear_faults(rated: RatedGear) -> Iterator[str]:
    sizes = rated.gear.teeth, rated.diameter, rated.gear.module, rated.member.helix_width
    ranges = zip(tolerances.RANGES.items(), sizes, strict=True)
    if outside := [name for (name, (low, high)), size in ranges if not low <= size <= high]:
        yield (
            f"The tolerances of ISO 1328-1 are used outside their range of {' and '.join(outside)}."
            " Give those of the drawing in [rating.given]."
        )
    if rated.form.form_factor and _has_free_fillet(rated.member.tooth):
        yield (
            "The fillet is drawn, or its cutter's tip is no circle. ISO 6336 reads a fillet at one "
            "point, and may miss its peak stress by far. Check the root with `trochoid rate --fe`."
        )


def _has_free_fillet(tooth: Tooth) -> bool:
    if tooth.drawing:
        return True
    return bool(tooth.tools) and tooth.cutter.tip_radii_in_modules.get("drive") is None


def _material_faults(rated: RatedGear) -> Iterator[str]:
    metal = rated.metal
    if hardest := metal.credited_hardness:
        yield (
            f"{metal.table}.hardness is over the {hardest:.0f} HV at which ISO 6336-5 ends for "
            "this material. The strength is that of the limit."
        )
    if rated.member.material.youngs_modulus < _SOFTEST_METAL:
        yield (
            f"{metal.table}.youngs_modulus is not that of steel or cast iron, and ISO 6336 covers "
            "no other material."
        )


def resonance_warnings(rating: LoadRating) -> Iterator[DesignWarning]:
    sheet, ratio = rating.sheet, rating.sheet["resonance_ratio"]
    if dynamics.resonance_start(sheet["line_load"]) < ratio < dynamics.SUPERCRITICAL:
        yield DesignWarning(
            "resonance",
            f"The speed of {rating.duty.speed:.0f} rpm is near the mesh's resonance at "
            f"{sheet['resonance_speed']:.0f} rpm. The real dynamic factor may be 40 % off, and one "
            "over 2 needs a dynamic analysis. Avoid this speed.",
        )


def capped_dynamics_warnings(rating: LoadRating) -> Iterator[DesignWarning]:
    sheet = rating.sheet
    if sheet.stated("dynamic_factor") is None and sheet["dynamic_factor"] == dynamics.LARGEST:
        yield _out_of_range(
            f"At {rating.duty.speed:.0f} rpm the formula gives a dynamic factor over 2, and it is "
            "held to 2. The flanks may part, and the real load may be higher. Use a finer "
            "tolerance class, or give rating.given.dynamic_factor from a dynamic analysis."
        )


def _relief_warnings(rating: LoadRating) -> Iterator[DesignWarning]:
    """A spur tooth carries the whole load anyway. Helical ones are rated as sharing it."""
    pair, sheet = rating.pair, rating.sheet
    relief = 1000 * max(each.member.toothing.tip_relief for each in pair.both)
    deflection = sheet["line_load"] * sheet["dynamic_factor"] / sheet["dynamic_mesh_stiffness"]
    shared = sheet["load_sharing_factor"] < 1 and "fe_root" not in rating.fatigue
    if shared and relief > _LARGE_RELIEF * deflection:
        yield DesignWarning(
            "large_relief",
            f"The tip relief is {relief:.3g} µm, and the teeth deflect by {deflection:.2g} µm. So "
            "fewer teeth share the load than the formulas assume, and the real stresses are higher."
            " Check the root with `trochoid rate --fe`.",
        )


def load_range_warnings(rating: LoadRating) -> Iterator[DesignWarning]:
    sheet = rating.sheet
    load, velocity = sheet["line_load"], sheet["pitch_line_velocity"]
    yield from resonance_warnings(rating)
    yield from capped_dynamics_warnings(rating)
    yield from _relief_warnings(rating)
    if load < LIGHT_LOAD and sheet.stated("dynamic_factor") is None:
        yield _out_of_range(
            f"The line load is {load:.3g} N/mm. Under {LIGHT_LOAD:.0f} N/mm the flanks may "
            "rattle, so the dynamic factor is uncertain."
        )
    if velocity < _SLOW:
        yield _out_of_range(
            f"The pitch line velocity is {velocity:.2g} m/s. Under {_SLOW:.0f} m/s wear often ends "
            "the flanks' life first, and ISO 6336 does not rate it."
        )


def cycle_warnings(cycles: float) -> Iterator[DesignWarning]:
    if cycles > LAST_CYCLE:
        yield _out_of_range(
            f"The life has {cycles:.3g} load cycles. The life factors end at 10¹⁰, and keep the "
            "value that they have there."
        )


def unrated_roots(rating: LoadRating) -> Iterator[DesignWarning]:
    for rated in rating.pair.both:
        fatigue = rating.fatigue[f"{rated.prefix}root"]
        if fatigue.strength is None:
            cause = f"It has no surface factor for a root rougher than {ROUGHEST} µm."
        elif fatigue.stress is None:
            solved = f"{rated.prefix}fe_root" in rating.fatigue
            cause = f"{rated.form.note}" + " `trochoid rate --fe` rates such a root." * (not solved)
        else:
            continue
        yield about(
            rated, DesignWarning("not_rated", f"The root has no ISO safety factor. {cause}")
        )
