"""The warnings of a mesh cycle."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..errors import DesignWarning
from ..gears.checks import geometric_warnings, member_warnings
from ..stress.checks import strain_warnings, width_warnings
from ..stress.refinement import convergence_warnings, stated_error
from ..stress.supports.whole_gear import survey_warnings
from .plane.influence import Influence
from .plane.passage import Passage

# In modules: a strip wider than this no longer sees the tooth as a half-plane.
_WIDEST_STRIP = 0.8


def stress_error(gear: Influence) -> float:
    return stated_error(gear.layout, max(gear.stress_error, gear.extent_error))


def cycle_warnings(passage: Passage) -> Iterator[DesignWarning]:
    own, mate = passage.contact.gears
    for warning in geometric_warnings(own.supported.design):
        # That one only sends the reader here.
        if warning.code != "high_contact_ratio":
            yield warning
    yield from _model_warnings(passage, 0)
    mates = member_warnings(mate.supported.design.member)
    for warning in (*mates, *_model_warnings(passage, 1)):
        yield replace(warning, message=f"On the mate: {warning.message}")
    forces = np.maximum(passage.shared[0].forces, 1e-6 * passage.contact.force)
    strip = 2 * passage.contact.half_width(forces, passage.touch).max() / passage.meshing.module
    if strip > _WIDEST_STRIP:
        yield DesignWarning(
            "wide_contact",
            f"The contact strip is up to {strip:.2g} modules wide, too wide for Hertz's theory on "
            "a tooth, so pressure and stiffness are rough. Check the load and the materials.",
        )


def _model_warnings(passage: Passage, index: int) -> Iterator[DesignWarning]:
    gear = passage.contact.gears[index]
    design, width = gear.supported.design, gear.supported.width
    tolerance = design.fe.tolerance
    if gear.extent_error > tolerance:
        yield DesignWarning(
            "not_converged",
            f"The rim is so deep that {gear.teeth} teeth do not hold all of its deflection, so the "
            "stiffness is too high. Raise fe.teeth, or hold the rim nearer the teeth with "
            f"{design.tooth.gear.key('rim.thickness')}.",
        )
    else:
        error = max(stress_error(gear), gear.mesh_error)
        yield from convergence_warnings(gear.layout, error, tolerance)
    yield from width_warnings(design, width, passage.contact.width)
    tension = float(passage.stresses(index, 0).max())
    yield from strain_warnings(design, tension)
    if gear.supported.survey:
        yield from survey_warnings(design, gear.supported.survey, tension)
    if gear.supported.support == "sides":
        yield DesignWarning(
            "sector_support",
            f"The rim is held only at the ends of {gear.teeth} teeth, so the stiffness depends on "
            'fe.teeth and has no limit to converge to. "bolts" models a real mounting.',
        )
