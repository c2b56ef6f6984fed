"""ISO 6336-3 method B, with its critical section measured on the tooth as cut."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..errors import DesignWarning
from ..gears.design import Design
from ..gears.load import Load
from ..gears.tooth import Tooth
from ..rolling import Trace, reverse, where
from ..rolling.labels import Role


def form_factor(chord: float, arm: float, load_angle: float, pressure_angle: float) -> float:
    """Y_F, for the critical section's chord and the bending arm in modules."""
    return 6 * arm * math.cos(load_angle) / (chord**2 * math.cos(pressure_angle))


def stress_correction(chord: float, arm: float, notch: float) -> float:
    """Y_S, for the notch parameter q_s: the chord over twice the fillet's radius."""
    slenderness = chord / arm
    return (1.2 + 0.13 * slenderness) * math.pow(notch, 1 / (1.21 + 2.3 / slenderness))


def rim_factor_external(backup_ratio: float) -> float | None:
    """Y_B for the rim's thickness in tooth heights; None below the standard's range."""
    if backup_ratio <= 0.5:
        return None
    return 1.0 if backup_ratio >= 1.2 else 1.6 * math.log(2.242 / backup_ratio)


def rim_factor_internal(rim_modules: float) -> float | None:
    """Y_B for a ring's rim thickness in modules; None below the standard's range."""
    if rim_modules <= 1.75:
        return None
    return 1.0 if rim_modules >= 3.5 else 1.15 * math.log(8.324 / rim_modules)


@dataclass(frozen=True)
class RootForm:
    form_factor: float | None = None
    stress_correction: float | None = None
    rim_factor: float | None = None
    #: σ_F0 in MPa.
    root_stress: float | None = None
    #: Why a value is missing.
    note: str | None = None
    warnings: tuple[DesignWarning, ...] = ()


def iso_rating(design: Design, load: Load) -> RootForm:
    tooth, gear = design.tooth, design.tooth.gear
    if not tooth.cutter.symmetric:
        return RootForm(
            note="The standard covers only teeth with equal pressure angles and fillets."
        )
    angle = 30 if gear.sense > 0 else 60
    section = _critical_section(tooth, math.radians(angle))
    if section is None:
        return RootForm(note=f"The fillet has no {angle}° tangent to mark the critical section.")
    point, radius = section
    crossing = load.point.real - load.point.imag * load.direction.real / load.direction.imag
    chord, arm = 2 * point.imag / gear.module, gear.sense * (crossing - point.real) / gear.module
    if arm <= 1e-3:
        return RootForm(note="The load's line passes below the critical section: it has no arm.")
    notch = point.imag / radius
    form = form_factor(chord, arm, math.asin(abs(load.direction.real)), gear.drive_angle)
    correction = stress_correction(chord, arm, notch)
    rim, note = _rim_factor(design)
    width, stress = design.member.face_width, None
    if rim and width and load.normal_force:
        tangential = load.normal_force * math.cos(gear.drive_angle)
        stress = tangential / (width * gear.module) * form * correction * rim
    elif rim:
        note = "The stress needs a load and gear.face_width."
    return RootForm(form, correction, rim, stress, note, _range_warnings(notch))


def _critical_section(tooth: Tooth, angle: float) -> tuple[complex, float] | None:
    """The point nearest the root where the drive fillet has this tangent, and its radius there."""

    def steepness(trace: Trace) -> Floats:
        return np.asarray(np.abs(trace.tangent.real) - math.cos(angle))

    fillet = tooth.pieces(Role.FILLET.on("drive"))
    for piece in reverse(fillet) if tooth.gear.sense > 0 else fillet:
        if (t := where(piece, steepness)) is not None:
            point, _, speed, turn = piece.at(t)
            return complex(point[0]), abs(float(speed[0] / turn[0]))
    return None


def _rim_factor(design: Design) -> tuple[float | None, str | None]:
    tooth = design.tooth
    if tooth.gear.sense > 0:
        height = tooth.tip_radius - tooth.root_radius
        factor = rim_factor_external(round(design.member.rim_thickness / height, 9))
        least = "half a tooth height"
    else:
        factor = rim_factor_internal(round(design.member.rim_thickness / tooth.gear.module, 9))
        least = "1.75 modules"
    return factor, None if factor else f"The standard has no Y_B for a rim of {least} or less."


def _range_warnings(notch: float) -> tuple[DesignWarning, ...]:
    if 1 <= notch < 8:
        return ()
    message = (
        f"The notch parameter q_s is {notch:.3g}; ISO 6336-3 states Y_S for 1 to 8 only. "
        "Rely on the finite-element stress."
    )
    return (DesignWarning("iso_out_of_range", message),)
