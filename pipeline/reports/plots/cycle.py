"""The charts of a mesh cycle."""

from matplotlib.axes import Axes

from ...contact.results import CycleResult, columns_of
from ...files.text import FilePath
from .style import BLUE, GREY, INK, RED, STEEL, save_figure, styled_figure

_POSITION = "Position along the line of action, mm"


def draw_cycle(result: CycleResult, path: FilePath) -> None:
    """Six charts over the position of one tooth, with the theoretical path of contact shaded."""
    with styled_figure(10, 9) as figure:
        (share, pressure), (stress, point), (stiffness, deflection) = figure.subplots(3, 2)
        title = f"Load share: {result.loaded_contact_ratio:.2f} pairs in contact on average"
        _curve(share, result, "load_share", title, "Share of the load")
        title = f"Hertzian pressure: peak {result.peak_contact_pressure:.4g} MPa"
        _curve(pressure, result, "contact_pressure", title, "MPa")
        _root_stresses(stress, result)
        _critical_point(point, result)
        # On bolts, the stiffness also changes from one pitch to the next.
        pitch = "" if result.bolt_angle is None else " in one pitch"
        title = f"Mesh stiffness: mean {result.mesh_stiffness:.3g} N/(mm·µm){pitch}"
        _curve(stiffness, result, "mesh_stiffness", title, "N/(mm·µm)")
        title = f"Transmission error: {result.transmission_error:.3g} µm peak to peak{pitch}"
        _curve(deflection, result, "deflection", title, "Deflection, µm")
        for axes in (share, pressure, stiffness):
            axes.set_ylim(0, 1.05 * axes.dataLim.y1)
        for axes in figure.axes:
            axes.axvspan(0, result.path_length, color=STEEL, alpha=0.45, linewidth=0, zorder=0)
            axes.set_xlabel(_POSITION)
        figure.supxlabel("Shaded: the path of contact of rigid teeth.", color=GREY, size=9)
        save_figure(figure, path)


def _curve(axes: Axes, result: CycleResult, key: str, title: str, unit: str) -> None:
    columns, _ = columns_of(result)
    axes.plot(columns["position"], columns[key], color=BLUE)
    axes.set(title=title, ylabel=unit)


def _root_stresses(axes: Axes, result: CycleResult) -> None:
    columns, _ = columns_of(result)
    for key, label, colour in (
        ("mate_root_stress_tension", "Mate, tension", GREY),
        ("root_stress_tension", "Tension", RED),
        ("root_stress_compression", "Compression", BLUE),
    ):
        axes.plot(columns["position"], columns[key], color=colour, label=label)
    axes.set(title=f"Root stress: peak {result.peak_root_stress_tension:.4g} MPa", ylabel="MPa")
    axes.legend()


def _critical_point(axes: Axes, result: CycleResult) -> None:
    mean, amplitude = result.root_stress_mean, result.root_stress_amplitude
    axes.axhline(0, color=GREY, linewidth=0.8)
    axes.axhline(mean, color=INK, linewidth=0.8, linestyle="--")
    _, passage = columns_of(result)
    axes.plot(passage["position"], passage["critical_point_stress"], color=RED)
    axes.set(title=f"At the critical point: {mean:.4g} ± {amplitude:.4g} MPa", ylabel="MPa")
