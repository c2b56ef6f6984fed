"""What a root stress rests on, in sentences."""

from collections.abc import Iterator

from ...gears.member import Member
from ...stress.root_stress import Analysis
from ..labels.quantities import QUANTITIES
from ..labels.verdicts import support_text

NOMINAL = (
    "The stresses are nominal: no application, dynamic or load distribution factor is applied."
)


def stress_assumptions(analysis: Analysis) -> Iterator[str]:
    design, result = analysis.design, analysis.result
    yield model_sentence(design.member, design.fe.plane if result.dimensions == 2 else None)
    yield material_sentence(design.member)
    yield (
        "The tooth has exactly the shape that is described, without errors of manufacture, "
        "roughness or residual stress."
    )
    yield _extent(analysis)
    yield _load(analysis)
    yield NOMINAL
    if result.safety_factor or result.mate_safety_factor:
        yield "A safety factor is the allowable stress over the highest tension in any root."
    if design.mate and result.mate_root_stress_tension:
        yield f"The mate is solved under the same force, and is {support_text(design.mate)}."
    yield "The estimated error is that of the mesh alone; it does not cover these assumptions."


def model_sentence(member: Member, plane: str | None) -> str:
    """`plane` is "stress" or "strain", or None for a solid."""
    name, width = member.gear.table, f"{member.helix_width:.6g} mm wide"
    if plane:
        return f"The {name} is in plane {plane}, {width}, with the load even across that width."
    half = " It is one half of the double helical gear, with half the force." * member.double
    return f"The {name} is a solid, {width}, with free end faces.{half}"


def material_sentence(member: Member) -> str:
    material = member.material
    return (
        f"The {member.gear.table}'s material is isotropic and linearly elastic, with "
        f"E = {material.youngs_modulus:.6g} MPa and ν = {material.poisson_ratio:g}. "
        "Displacements are small."
    )


def _extent(analysis: Analysis) -> str:
    layout, held = analysis.solved.sector.layout, support_text(analysis.design.member)
    if layout.whole:
        return f"The model is the whole gear, {held}."
    return (
        f"The model is a sector of {len(layout.teeth)} teeth, cut through the root lands. Its two "
        f"cut faces are held rigidly. The gear is {held}."
    )


def _load(analysis: Analysis) -> str:
    result, teeth = analysis.result, len(analysis.solved.loading.forces)
    planet = analysis.design.member.rim.support == "bearing"
    opening = (
        "One static force"
        if teeth == 1 or planet
        else f"On each of {teeth} teeth, one static force"
    )
    force = QUANTITIES["normal_force"].text(result.normal_force)
    where = f"the diameter {result.load_diameter:.3f} mm" if result.load_diameter else ""
    where = where or f"{result.load_height:z.3f} mm above the datum line"
    where = (
        f", at {where}" if result.dimensions == 2 else ", spread evenly along one line of contact"
    )
    return (
        f"{opening} of {force} N acts along the normal of the {analysis.load.flank} flank{where}. "
        "There is no friction, and no other tooth shares that force."
    ) + " A second mesh, half a turn away on the other flank, balances the torque." * planet
