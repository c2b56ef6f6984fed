"""Warnings that a stress is not what its reader takes it for, however fine the mesh."""

import math
from collections.abc import Iterator

from ..errors import DesignError, DesignWarning
from ..gears import limits
from ..gears.design import Design

# In modules: ISO 6336-3 counts this much overhang at each end of the wider gear as carrying load.
_OVERHANG = 1.0
# Twice what the hardest steel takes elastically, and about the limit of a plastic.
_LARGEST_STRAIN = 0.02
# The Young's moduli of plastics in MPa, and the strain past which a slip of units is likelier.
_PLASTICS, _LARGEST_PLASTIC_STRAIN = (300, 25_000), 0.2
_NOTABLE_RISE = 0.2
# The survey of a bolted gear is good to about half this share.
_CLEARLY_HIGHER = 1.02


def width_warnings(design: Design, width: float, common_width: float) -> Iterator[DesignWarning]:
    gear = design.tooth.gear
    carrying = common_width + 2 * _OVERHANG * gear.module
    if width > carrying * (1 + 1e-9):
        yield DesignWarning(
            "unequal_widths",
            f"The face is {width:g} mm wide but touches over {common_width:g} mm. The model "
            "spreads the load over all of it, which understates the root stress. To count only "
            f"what ISO 6336-3 does, give {gear.key('face_width')} = {carrying:g}.",
        )


def overlap_warnings(design: Design) -> Iterator[DesignWarning]:
    """For one even load. Raises `DesignError` if the faces do not meet at all."""
    member, common = design.member, design.common_width or 0.0
    if design.mate and not common:
        key = design.mate.gear.key("gap" if member.double else "offset")
        raise DesignError(f"With this {key} the two faces do not meet. Make it smaller.")
    halves = 2 if member.double else 1
    touched = min([halves * common, *(mating.mate.width for mating in design.matings)])
    yield from width_warnings(design, member.width, touched)


def strain_warnings(design: Design, stress: float) -> Iterator[DesignWarning]:
    modulus = design.member.material.youngs_modulus
    if stress <= _LARGEST_STRAIN * modulus:
        return
    strain = stress / modulus
    opening = f"{stress:.4g} MPa strains the root by {100 * strain:.3g} %, "
    if _PLASTICS[0] <= modulus <= _PLASTICS[1] and strain < _LARGEST_PLASTIC_STRAIN:
        message = (
            f"past the limit of the linear model, which is about {100 * _LARGEST_STRAIN:g} % for a "
            "plastic. The real root yields or creeps, so this stress is only a guide. Lower the "
            "load, or make the tooth larger."
        )
    else:
        message = (
            "past what a gear takes elastically. Check the units: a torque is in N·m, "
            "gear.face_width in mm and material.youngs_modulus in MPa."
        )
    yield DesignWarning("large_strain", opening + message)


def support_warnings(design: Design) -> Iterator[DesignWarning]:
    """A ring that is not thin by the standard can still bend between its bolts."""
    member = design.member
    rim = member.rim_thickness / member.gear.module
    held = member.gear.sense < 0 and member.rim.support in ("fixed", "sides")
    rise = _rise_on_six_bolts(member.gear.teeth, rim)
    # A thinner rim has `thin_rim`, which says the same.
    if held and rise > _NOTABLE_RISE and limits.thin_rim(rim, internal=True) >= 0:
        key = member.gear.key
        yield DesignWarning(
            "support_matters",
            "This stress is for a ring that is held rigidly beside the loaded tooth. On a few "
            "bolts its rim would bend, and the stress could be higher by a fifth or much more. "
            f'Unless a stiff housing holds it all round, set {key("rim.support")} = "bolts" and '
            f"give {key('rim.bolts')}.",
        )


def _rise_on_six_bolts(teeth: int, rim: float) -> float:
    """The tension's share, fitted to rings of 30 to 200 teeth and 3.5 to 8 modules of rim."""
    return 0.39 * math.pow(teeth / 48, 0.4) * math.pow(3.5 / rim, 3.2)


def span_warnings(design: Design) -> Iterator[DesignWarning]:
    """Three teeth are the published model; more look like a refinement of it, and are none."""
    if design.member.rim.support == "sides" and design.fe.teeth > 3:
        yield DesignWarning(
            "sector_support",
            f"The rim is held only at the ends of {design.fe.teeth} teeth, so fe.teeth sets the "
            "span that bends. The stress beside the loaded tooth may rise or fall with it, and "
            'that at the ends is not reported. "bolts" models a real mounting.',
        )


def unloaded_root_warnings(
    design: Design, highest: float, loaded: float, tension: float
) -> Iterator[DesignWarning]:
    """For the most that any root and a loaded root see, and the tension that is reported."""
    if highest > _CLEARLY_HIGHER * loaded:
        cause, remedy = (
            ("Bending of the rim", "More bolts or a thicker rim lower it.")
            if design.member.rim.support == "bolts"
            else ("The second mesh or bending of the rim", "A thicker rim lowers the rim's part.")
        )
        yield DesignWarning(
            "higher_stress_elsewhere",
            f"{cause} gives another root about {highest:.3g} MPa of tension, more than the "
            f"{tension:.3g} MPa beside the loaded flank. Any safety factor rests on it. {remedy}",
        )


def disagreement_warnings(
    stresses: tuple[float, float], errors: tuple[float, float], other: str
) -> Iterator[DesignWarning]:
    """For a result and its second opinion, which `other` names, with their estimated errors."""
    difference = abs(stresses[1] - stresses[0]) / max(map(abs, stresses))
    if difference > sum(errors):
        yield DesignWarning(
            "solvers_disagree",
            f"{other} gives a tension of {stresses[1]:.5g} MPa. That is {100 * difference:.2g} % "
            f"away, more than the {100 * sum(errors):.2g} % that the two estimates allow. Rely on "
            "the higher stress, or lower fe.tolerance until they agree.",
        )


def apex_warnings(design: Design) -> Iterator[DesignWarning]:
    if design.member.double and not design.member.gap:
        yield DesignWarning(
            "joined_halves",
            "The two halves meet in a V, which is a sharp notch in one fillet. The model has each "
            "half end in a free face, so it does not show the stress in that notch. A groove "
            f"removes it: give {design.member.gear.key('gap')}.",
        )
