"""The charts of a mesh cycle."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...contact.results import CycleResult, columns_of
from ...files.text import FilePath
from ...gears.design import Design
from ..labels.cycle import CYCLE
from ..labels.members import member_name, pair_name
from .captions import add_heading, add_warnings
from .path_of_contact import POINTS_EXPLAINED, mark_path
from .style import BLUE, GREY, INK, ORANGE, RED, save_figure, styled_figure

_POSITION = "Position along the line of action, mm"


def draw_cycle(design: Design, result: CycleResult, path: FilePath) -> None:
    with styled_figure(10, 9.8) as figure:
        add_heading(figure, design.case, f"Mesh cycle of the {pair_name(design)}")
        draw_cycle_charts(figure, design, result)
        add_warnings(figure, result.warnings, POINTS_EXPLAINED)
        save_figure(figure, path)


def draw_cycle_charts(figure: Figure, design: Design, result: CycleResult) -> None:
    """Six charts over the position of one tooth, with the rigid teeth's path of contact marked."""
    (share, pressure), (stress, point), (stiffness, deflection) = figure.subplots(3, 2)
    title = f"Load share: {result.loaded_contact_ratio:.2f} pairs in contact on average"
    _curve(share, result, "load_share", title, "Share of the load")
    title = f"Hertzian pressure: peak {_said(result, 'peak_contact_pressure')}"
    _curve(pressure, result, "contact_pressure", title, "MPa")
    _root_stresses(stress, design, result)
    _critical_point(point, result)
    # On bolts, the stiffness also changes from one pitch to the next.
    pitch = "" if result.bolt_angle is None else " in one pitch"
    title = f"Mesh stiffness: mean {result.mesh_stiffness:.3g} N/(mm·µm){pitch}"
    _curve(stiffness, result, "mesh_stiffness", title, "N/(mm·µm)")
    title = f"Transmission error: {result.transmission_error:.3g} µm peak to peak{pitch}"
    _curve(deflection, result, "deflection", title, "Deflection, µm")
    for axes in (share, pressure, stiffness):
        axes.set_ylim(0, 1.05 * axes.dataLim.y1)
    for axes in (share, pressure, stress, point, stiffness, deflection):
        axes.set_xlabel(_POSITION)
        mark_path(axes, design)


def _curve(axes: Axes, result: CycleResult, key: str, title: str, unit: str) -> None:
    columns, _ = columns_of(result)
    axes.plot(columns["position"], columns[key], color=BLUE)
    axes.set(title=title, ylabel=unit)


def _root_stresses(axes: Axes, design: Design, result: CycleResult) -> None:
    columns, _ = columns_of(result)
    gear, mate = (member_name(each.gear) for each in (design.member, design.mating.mate))
    for key, label, colour in (
        ("root_stress_tension", f"Tension, {gear}", RED),
        ("mate_root_stress_tension", f"Tension, {mate}", ORANGE),
        ("root_stress_compression", "Compression, gear", BLUE),
    ):
        axes.plot(columns["position"], columns[key], color=colour, label=label)
    peaks = (_said(result, f"{whose}peak_root_stress_tension") for whose in ("", "mate_"))
    axes.set(title="Root stress: gear {}, mate {}".format(*peaks), ylabel="MPa")
    axes.legend(fontsize=8.5, loc="best", frameon=True, edgecolor="none")


def _critical_point(axes: Axes, result: CycleResult) -> None:
    axes.axhline(0, color=GREY, linewidth=0.8)
    axes.axhline(result.root_stress_mean, color=INK, linewidth=0.8, linestyle="--")
    _, passage = columns_of(result)
    axes.plot(passage["position"], passage["critical_point_stress"], color=RED)
    mean, amplitude = (_said(result, f"root_stress_{name}") for name in ("mean", "amplitude"))
    axes.set(title=f"At the gear's critical point: {mean} ± {amplitude}", ylabel="MPa")


def _said(result: CycleResult, key: str) -> str:
    return CYCLE[key].with_unit(getattr(result, key))
