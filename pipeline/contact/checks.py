"""The warnings of a mesh cycle."""

from collections.abc import Iterator

from ..errors import DesignWarning
from ..gears.checks import geometric_warnings
from ..stress.checks import apex_warnings, strain_warnings, support_warnings, width_warnings
from ..stress.refinement import convergence_warnings, stated_error
from ..stress.supports.whole_gear import survey_warnings
from ..stress.verdicts import on_the_mate, unrated_warnings
from .history import GearInMesh, History

#: Of the peak line load.
MOST_AT_EDGE = 0.9
# In modules: a strip wider than this no longer sees the tooth as a half-plane.
_WIDEST_STRIP = 0.8
# The tension beside a loaded corner is rough, so it counts from this many times the root stress.
_CORNER_MARGIN = 1.2


def stress_error(gear: GearInMesh) -> float:
    return stated_error(gear.influence.layout, max(gear.stress_error, gear.influence.extent_error))


def cycle_warnings(history: History) -> Iterator[DesignWarning]:
    own, mate = history.gears
    design, solid = own.influence.supported.design, history.z is not None
    for warning in geometric_warnings(design):
        # That one only sends the reader here.
        if warning.code != "high_contact_ratio":
            yield warning
    yield from _model_warnings(own, solid)
    yield from on_the_mate(_model_warnings(mate, solid))
    yield from apex_warnings(design)
    yield from unrated_warnings(design.member, design.mating.mate)
    if history.edge_share > MOST_AT_EDGE:
        yield DesignWarning(
            "edge_contact",
            "At or just inside an edge of the flank, the line load is over nine tenths of its "
            "peak. The peak pressure is then rough, and the real one is higher than Hertz's, so "
            "the flank may pit or scuff there. Tip relief and crowning move the load inward; "
            "`trochoid optimize --flanks` finds them.",
        )
    if (strip := history.widest_strip / history.meshing.module) > _WIDEST_STRIP:
        yield DesignWarning(
            "wide_contact",
            f"The contact strip is up to {strip:.2g} modules wide, too wide for Hertz's theory on "
            "a tooth, so pressure and stiffness are rough. Check the load and the materials.",
        )


def _model_warnings(gear: GearInMesh, solid: bool) -> Iterator[DesignWarning]:
    influence, tension = gear.influence, float(gear.tension.max())
    design = influence.supported.design
    if influence.extent_error > design.fe.tolerance:
        yield DesignWarning(
            "not_converged",
            f"The rim is so deep that {influence.teeth} teeth do not hold all of its deflection, "
            "so the stiffness is too high. Raise fe.teeth, or hold the rim nearer the teeth with "
            f"{design.tooth.gear.key('rim.thickness')}.",
        )
    else:
        error = max(stress_error(gear), influence.mesh_error)
        yield from convergence_warnings(influence.layout, error, design.fe.tolerance)
    if gear.corner_tension > _CORNER_MARGIN * tension:
        yield DesignWarning(
            "corner_stress",
            "The other gear's tip presses on this flank close to the fillet. Beside that spot the "
            f"tension is {gear.corner_tension / tension:.1f} times the root stress, by a rough "
            "estimate. The root stress and the safety factor leave that local stress out, but a "
            "crack can start there. More tip relief on the other gear lowers it.",
        )
    if not solid:
        yield from width_warnings(design, design.member.width, design.mating.mate.width)
    yield from support_warnings(design)
    yield from strain_warnings(design, tension)
    if gear.survey:
        yield from survey_warnings(design, gear.survey, tension)
    if influence.supported.support == "sides":
        yield DesignWarning(
            "sector_support",
            f"The rim is held only at the ends of {influence.teeth} teeth, so the stiffness "
            'depends on fe.teeth and has no limit to converge to. "bolts" models a real mounting.',
        )
