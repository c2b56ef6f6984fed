"""ISO 6336-3:2019 method B, with its critical section measured on the tooth as cut.

A helical gear's virtual spur gear is cut for it, by the same tools.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Floats
from ..errors import DesignError, DesignWarning
from ..gears.design import Design
from ..gears.gear import Gear
from ..gears.grinding import notch_size
from ..gears.load import Load
from ..gears.pair import radius_at, roll_at
from ..gears.tooth import NoToothError, Tooth, origin
from ..gears.virtual import virtual_gear, virtual_tooth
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


def load_sharing_factor(virtual_contact_ratio: float, overlap_ratio: float) -> float:
    """f_ε, which Y_F includes since the edition of 2019."""
    high, overlap = virtual_contact_ratio >= 2, min(overlap_ratio, 1)
    if overlap == 0:
        return 0.7 if high else 1.0
    return math.sqrt((1 - overlap) / (2 if high else 1) + overlap / max(virtual_contact_ratio, 1))


def helix_factor(helix: float, overlap_ratio: float) -> float:
    """Y_β for a helix angle in radians, of which no more than 30° count."""
    angle = min(abs(helix), math.radians(30))
    return (1 - min(overlap_ratio, 1) * angle / math.radians(120)) / math.cos(angle) ** 3


def deep_tooth_factor(virtual_contact_ratio: float, tolerance_class: int) -> float:
    """Y_DT, for accurate gears whose profiles are modified for the load."""
    if tolerance_class > 4 or virtual_contact_ratio <= 2.05:
        return 1.0
    return max(2.366 - 0.666 * virtual_contact_ratio, 0.7)


def grinding_notch_factor(depth: float, radius: float) -> float | None:
    """Y_Sg / Y_S for a notch of this depth and radius; None past the standard's range."""
    return 1.3 / (1.3 - 0.6 * math.sqrt(depth / radius)) if depth < 4 * radius else None


@dataclass(frozen=True)
class RootForm:
    """Lengths are in mm and angles in radians, on the virtual spur gear."""

    #: Y_F, with `load_sharing` in it.
    form_factor: float | None = None
    #: Y_S, or Y_Sg if there is a grinding notch.
    stress_correction: float | None = None
    rim_factor: float | None = None
    #: σ_F0 in MPa, for Y_DT = 1.
    root_stress: float | None = None
    #: Why a value is missing, or how it departs from that of a spur pair by method B.
    note: str | None = None
    warnings: tuple[DesignWarning, ...] = ()
    helix_factor: float | None = None
    #: f_ε
    load_sharing: float | None = None
    #: q_s
    notch: float | None = None
    chord: float | None = None
    fillet_radius: float | None = None
    arm: float | None = None
    load_angle: float | None = None
    virtual_teeth: float | None = None
    virtual_contact_ratio: float | None = None
    #: The b of σ_F0.
    width: float | None = None


def root_form(design: Design) -> RootForm:
    """At the outer point of single contact, whatever `load.at` says. It needs a mate."""
    pair, gear, flank = design.mating.pair, design.member.gear, design.load.flank
    ratio = pair.contact_ratio(flank) / math.cos(gear.base_helix(flank)) ** 2
    radius = pair.single_contact_radius(flank)
    if gear.helix:
        virtual = virtual_gear(gear)
        active_tip = radius_at(gear, flank, pair.path_of_contact(flank)[1])
        active_tip += virtual.reference_radius - gear.reference_radius
        base_pitch = virtual.base_radius(flank) * virtual.pitch_angle
        roll = roll_at(virtual, flank, active_tip) - base_pitch * max(ratio - 1, 0)
        radius = radius_at(virtual, flank, max(gear.sense * roll, 0))
    sharing = load_sharing_factor(ratio, design.overlap_ratio or 0.0)
    form = _form_at(design, radius, sharing)
    if sharing != 1 or design.load.at == "cycle":
        form = _noted(form, f"At the outer point of single contact, with f_ε = {sharing:.3g}.")
    helix = helix_factor(gear.helix, design.overlap_ratio or 0.0)
    form = replace(form, load_sharing=sharing, helix_factor=form.helix_factor or helix)
    return replace(form, virtual_contact_ratio=ratio, width=_carrying_width(design))


def iso_rating(design: Design, load: Load) -> RootForm:
    """At `load.at`; but a helical pair has no one point of load, and takes the standard's."""
    gear, at = design.member.gear, design.load.at
    if design.pair and (gear.helix or at in (None, "hpstc", "cycle")):
        return root_form(design)
    radius = abs(load.point) + virtual_gear(gear).reference_radius - gear.reference_radius
    place = "the tip" if at in (None, "tip") else "load.at"
    return _noted(
        _form_at(design, radius, 1.0),
        f"With the whole load at {place}. Method B takes the outer point of single contact"
        + ("." if design.pair else ", which needs a mate."),
    )


def _noted(form: RootForm, note: str) -> RootForm:
    if form.form_factor is None:
        return form
    return replace(form, note=f"{form.note} {note}" if form.note else note)


def _form_at(design: Design, load_radius: float, sharing: float) -> RootForm:
    """With the load at this radius of the virtual gear."""
    if not design.tooth.symmetric:
        return RootForm(
            note="The standard covers only teeth with equal pressure angles and fillets."
        )
    if (overlap := design.overlap_ratio) is None:
        return RootForm(note="A helical gear's factors need gear.face_width.")
    try:
        tooth = virtual_tooth(design.member)
    except (NoToothError, DesignError):
        return RootForm(note="The standard's virtual spur gear cannot be cut.")
    gear, angle = tooth.gear, 30 if tooth.gear.sense > 0 else 60
    if (section := _critical_section(tooth, math.radians(angle))) is None:
        return RootForm(note=f"The fillet has no {angle}° tangent to mark the critical section.")
    point, radius, made_by = section
    crossing, load_angle = _load_line(gear, load_radius)
    chord, arm = 2 * point.imag, gear.sense * (crossing - point.real)
    if arm <= 1e-3 * gear.module:
        return RootForm(note="The load's line passes below the critical section: it has no arm.")
    notch = point.imag / radius
    form = form_factor(chord / gear.module, arm / gear.module, load_angle, gear.drive_angle)
    rim, note = _rim_factor(design)
    factors = RootForm(
        sharing * form,
        stress_correction(chord, arm, notch),
        rim,
        note=note,
        warnings=_range_warnings(notch),
        helix_factor=helix_factor(design.member.gear.helix, overlap),
        load_sharing=sharing,
        notch=notch,
        chord=chord,
        fillet_radius=radius,
        arm=arm,
        load_angle=load_angle,
        virtual_teeth=gear.teeth,
        width=_carrying_width(design),
    )
    if design.tooth.notches and made_by is not Role.NOTCH:
        factors = _with_grinding_notch(factors, design.tooth)
    return _with_stress(factors, design)


def _load_line(gear: Gear, radius: float) -> tuple[float, float]:
    """Where the load at this radius crosses the tooth's centre line, and its angle α_Fen."""
    base = gear.base_radius("drive")
    pressure = math.atan(gear.roll_length("drive", radius) / base)
    angle = pressure - gear.sense * gear.half_angle("drive", radius)
    return radius * math.cos(pressure) / math.cos(angle), abs(angle)


def _with_grinding_notch(form: RootForm, tooth: Tooth) -> RootForm:
    factor = grinding_notch_factor(*notch_size(tooth))
    if factor is None or form.stress_correction is None:
        note = "The grinding notch is too deep and sharp for the standard's Y_Sg."
        return replace(form, stress_correction=None, note=note)
    form = replace(form, stress_correction=form.stress_correction * factor)
    return _noted(form, f"With Y_S times {factor:.3g} for the grinding notch, a rough estimate.")


def _with_stress(form: RootForm, design: Design) -> RootForm:
    factors = form.form_factor, form.stress_correction, form.helix_factor, form.rim_factor
    if None in factors:
        return form
    gear, force = design.member.gear, design.normal_force
    if not (force and form.width):
        return _noted(form, "The stress needs a load and gear.face_width.")
    tangential = force * math.cos(gear.normal_angle("drive")) / gear.stretch
    nominal = tangential / (form.width * gear.module)
    return replace(form, root_stress=nominal * math.prod(filter(None, factors)))


def _carrying_width(design: Design) -> float | None:
    """Its own, but no more than the common one and a module at each end."""
    member, common = design.member, design.common_width
    if common is None:
        return None
    return min(member.helix_width, common + 2 * member.gear.module) * len(member.faces)


def _critical_section(tooth: Tooth, angle: float) -> tuple[complex, float, Role] | None:
    """The point nearest the root where the drive fillet has this tangent.

    With it come the fillet's radius there, and what made that part of it.
    """

    def steepness(trace: Trace) -> Floats:
        return np.asarray(np.abs(trace.tangent.real) - math.cos(angle))

    fillet = tooth.pieces(Role.FILLET.on("drive"))
    for piece in reverse(fillet) if tooth.gear.sense > 0 else fillet:
        if (t := where(piece, steepness)) is not None:
            point, _, speed, turn = piece.at(t)
            return complex(point[0]), abs(float(speed[0] / turn[0])), origin(piece)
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
