"""Warnings that a stress is not what its reader takes it for, however fine the mesh."""

from collections.abc import Iterator

from ..errors import DesignWarning
from ..gears.design import Design
from .supports.bolt_survey import Survey

# In modules: ISO 6336-3 counts this much overhang at each end of the wider gear as carrying load.
_OVERHANG = 1.0
# Twice what the hardest steel takes elastically, and about the limit of a plastic.
_LARGEST_STRAIN = 0.02
# The survey of a bolted gear is good to about half this share.
_CLEARLY_HIGHER = 1.02


def width_warnings(design: Design, width: float, common_width: float) -> Iterator[DesignWarning]:
    gear = design.tooth.gear
    carrying = common_width + 2 * _OVERHANG * gear.module
    if width > carrying * (1 + 1e-9):
        yield DesignWarning(
            "unequal_widths",
            f"The face is {width:g} mm wide but touches over {common_width:g} mm. The plane model "
            "spreads the load over all of it, which understates the root stress. To count only "
            f"what ISO 6336-3 does, give {gear.key('face_width')} = {carrying:g}.",
        )


def strain_warnings(design: Design, stress: float) -> Iterator[DesignWarning]:
    modulus = design.member.material.youngs_modulus
    if stress > _LARGEST_STRAIN * modulus:
        yield DesignWarning(
            "large_strain",
            f"{stress:.4g} MPa strains the root by {100 * stress / modulus:.3g} %, past what a "
            "gear takes elastically. Check the units: a torque is in N·m, gear.face_width in mm "
            "and material.youngs_modulus in MPa.",
        )


def span_warnings(design: Design) -> Iterator[DesignWarning]:
    """Three teeth are the published model; more look like a refinement of it, and are none."""
    if design.member.rim.support == "sides" and design.fe.teeth > 3:
        yield DesignWarning(
            "sector_support",
            f"The rim is held only at the ends of {design.fe.teeth} teeth, so fe.teeth sets the "
            "span that bends. The stress beside the loaded tooth may rise or fall with it, and "
            'that at the ends is not reported. "bolts" models a real mounting.',
        )


def unloaded_root_warnings(survey: Survey, tension: float) -> Iterator[DesignWarning]:
    """`tension` is the one that is reported, beside a loaded flank."""
    highest = survey.extremes[0]
    if highest > _CLEARLY_HIGHER * max(survey.worst.tension, tension):
        yield DesignWarning(
            "higher_stress_elsewhere",
            f"Bending of the rim gives another root about {highest:.3g} MPa of tension, more than "
            f"the {tension:.3g} MPa beside the loaded flank, on which any safety factor rests. "
            "More bolts or a thicker rim lower it.",
        )
