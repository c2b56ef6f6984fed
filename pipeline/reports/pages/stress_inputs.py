"""The defaults that a root stress depends on, and so are shown although nobody typed them."""

from collections.abc import Iterator, Mapping
from typing import Any

from ...analysis.root_stress import Analysis
from ...gears.design import Design
from ...gears.member import Member
from ...stress.supports.bearing.survey import BearingSurvey
from .inputs import Input, input_groups


def stress_inputs(analysis: Analysis) -> list[tuple[str, list[Input]]]:
    return design_inputs(analysis.design, analysis.result.dimensions, dict(_of_the_model(analysis)))


def design_inputs(
    design: Design, dimensions: int, derived: Mapping[str, Any]
) -> list[tuple[str, list[Input]]]:
    """With the defaults that shape and hold the gear, and those in `derived`."""
    shown = ["rim.support load.flank material.youngs_modulus material.poisson_ratio fe.tolerance"]
    shown += ["gear.pressure_angle", *["gear.hand"] * bool(design.case.gear.helix_angle)]
    shown += ["fe.plane"] * (dimensions == 2)
    for member in filter(None, (design.member, design.mate)):
        names = [
            "kind",
            *["addendum"] * (not member.toothing.outline),
            *["profile_shift"] * (not member.gear.rack),
        ]
        shown += map(member.gear.key, names)
    defaults = dict(_of_the_making(design.member)) | {"fe.dimensions": dimensions}
    return input_groups(design.case, " ".join(shown), defaults | dict(derived))


def _of_the_making(member: Member) -> Iterator[tuple[str, Any]]:
    tools, cutter = member.tooth.tools, member.cutter
    yield "rim.thickness", round(member.rim_thickness / member.gear.module, 3)
    if cutter and cutter.kind == "formed" and not member.toothing.outline:
        yield "gear.dedendum", member.toothing.dedendum
        yield "gear.root_radius", member.toothing.root_radius
    if not (cutter and tools):
        return
    yield "cutter.kind", "shaper" if cutter.teeth else "rack"
    yield "cutter.profile_shift", 0 if cutter.teeth else None
    yield "cutter.protuberance_angle", cutter.protuberance_angle if cutter.protuberance else None
    for table, tool in zip(("cutter", "finishing"), tools, strict=False):
        if not tool.tips:  # It is drawn.
            continue
        yield f"{table}.addendum", round(tool.body.addendum, 4)
        yield f"{table}.tip_radius", tool.tip_radii_in_modules.get("drive")


def _of_the_model(analysis: Analysis) -> Iterator[tuple[str, Any]]:
    design, layout = analysis.design, analysis.solved.sector.layout
    if layout.held_arcs:
        start, end = layout.held_arcs[0]
        yield "rim.bolt_width", float(f"{abs(end - start) * layout.back_radius:.4g}")
        yield "load.planets", design.load.planets
    elif isinstance(analysis.survey, BearingSurvey):
        rollers = analysis.survey.race.rollers
        yield "rim.rollers", rollers.count
        yield "rim.roller_stiffness", float(f"{rollers.stiffness:.3g}")
        yield "rim.clearance", rollers.clearance
    else:
        yield "fe.teeth", len(layout.teeth)
    yield "load.at", "cycle" if analysis.cycle else "hpstc" if design.pair else "tip"
