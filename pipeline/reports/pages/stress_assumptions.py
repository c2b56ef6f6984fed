"""What a root stress rests on, in sentences."""

from collections.abc import Iterator

from ...analysis.root_stress import Analysis
from ...gears.design import Design
from ...gears.member import Member
from ..labels.quantities import QUANTITIES
from ..labels.verdicts import support_text

_SHAPE = (
    "The teeth have exactly the shape that is described, without errors of manufacture, roughness "
    "or residual stress."
)
_SAFETY = "A safety factor is the allowable stress over the highest tension in any root."
_ERROR = "The estimated error is that of the mesh alone; it does not cover these assumptions."


def stress_assumptions(analysis: Analysis) -> Iterator[str]:
    design, result = analysis.design, analysis.result
    if analysis.cycle:
        yield from cycle_assumptions(design, result.dimensions)
        return
    yield _model(design.member, design.fe.plane if result.dimensions == 2 else None)
    yield _material(design.member)
    yield _SHAPE
    yield _extent(analysis)
    yield _load(analysis)
    yield "The stresses are nominal: no application, dynamic or load factor is applied."
    if result.safety_factor or result.mate_safety_factor:
        yield _SAFETY
    if design.mate and result.mate_root_stress_tension:
        yield f"The mate is solved under the same force, and is {support_text(design.mate)}."
    yield _ERROR


def cycle_assumptions(design: Design, dimensions: int) -> Iterator[str]:
    members = design.member, design.mating.mate
    for member in members:
        model = _model(member, design.fe.plane if dimensions == 2 else None)
        yield f"{model} It is {support_text(member)}."
    yield from map(_material, members)
    yield _SHAPE
    yield (
        f"A steady force of {QUANTITIES['normal_force'].text(design.force)} N acts on the "
        f"{design.load.flank} flanks. The teeth share it as their deflections and the gaps between "
        "them require. The flanks flatten by Hertz's theory, and there is no friction."
    )
    yield (
        "The gears turn slowly, and no application or dynamic factor is applied. Shafts, bearings "
        "and housing are rigid, so their deflection counts only as far as it is given as a "
        "misalignment."
    )
    if dimensions == 3 and any(member.rim.support == "fixed" for member in members):
        yield (
            "On a rim that is held all over its back, the teeth far from the mesh may be left "
            "out. That changes the root stress by less than 0.1 %."
        )
    if any(member.material.allowable_root_stress for member in members):
        yield _SAFETY
    yield _ERROR


def _model(member: Member, plane: str | None) -> str:
    """`plane` is "stress" or "strain", or None for a solid."""
    name, width = member.gear.table, f"{member.helix_width:.6g} mm wide"
    if plane:
        return f"The {name} is in plane {plane}, {width}, with the load even across that width."
    half = " That is one half of the double helical gear." * member.double
    return f"The {name} is a solid, {width}, with free end faces.{half}"


def _material(member: Member) -> str:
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
    planet = analysis.design.member.rim.support == "bearing"
    faces = "move as those of the whole gear do" if planet else "are held rigidly"
    return (
        f"The model is a sector of {len(layout.teeth)} teeth, cut through the root lands. Its two "
        f"cut faces {faces}. The gear is {held}."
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
