"""The inputs of a report: what the case gave, and the defaults that the analysis used."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ...case import Case
from ...inputs.keys import flattened
from ...stress.root_stress import Analysis

# Defaults that bear on the result, and so are shown although nobody typed them.
_FIXED_DEFAULTS = (
    "gear.kind gear.pressure_angle gear.profile_shift gear.addendum cutter.addendum mate.kind "
    "mate.profile_shift mate.addendum rim.support load.flank material.youngs_modulus "
    "material.poisson_ratio fe.plane fe.tolerance"
)


class Input(NamedTuple):
    key: str
    value: str
    unit: str
    given: bool


def input_rows(analysis: Analysis) -> list[Input]:
    """In the order of a case file's tables."""
    case = analysis.design.case
    given, everything = flattened(case.to_dict()), flattened(case.model_dump(mode="json"))
    defaults = {key: everything.get(key) for key in _FIXED_DEFAULTS.split()}
    defaults |= dict(_derived_defaults(analysis))
    taken = {key for group in case.exclusive if given.keys() & group for key in group}
    values = {key: value for key, value in defaults.items() if key not in taken} | given
    order = sorted(case.known_keys(), key=lambda key: not key.endswith(("module", "_pitch")))
    return [
        Input(key, *_value_and_unit(key, values[key]), key in given)
        for key in order
        if values.get(key) is not None
    ]


def _derived_defaults(analysis: Analysis) -> Iterator[tuple[str, Any]]:
    design, layout = analysis.design, analysis.solved.sector.layout
    case, radii = design.case, design.tooth.cutter.tip_radii_in_modules
    yield "cutter.kind", "shaper" if case.cutter.teeth else "rack"
    if case.cutter.teeth:
        yield "cutter.profile_shift", 0
    if "drive" in radii:
        yield "cutter.tip_radius", radii["drive"]
    yield "rim.thickness", design.member.rim_thickness / case.module
    if layout.held_arcs:
        start, end = layout.held_arcs[0]
        yield "rim.bolt_width", float(f"{abs(end - start) * layout.back_radius:.4g}")
        yield "load.planets", case.load.planets
    else:
        yield "fe.teeth", len(layout.teeth)
    yield "load.at", "hpstc" if design.pair else "tip"


def _value_and_unit(key: str, value: Any) -> tuple[str, str]:
    if isinstance(value, list | tuple):
        return f"{len(value)} points", ""
    if isinstance(value, str):
        number, _, unit = value.partition(" ")
        return (f"{float(number):.7g}", unit) if unit == "mm" else (value, "")
    return f"{value:z.7g}", Case.describe(key).unit
