"""The stress over a gear's section, with its load and supports."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure, SubFigure
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import Triangulation

from ...analysis.root_stress import Analysis
from ...arrays import Floats
from ...stress.plane.solved import Solved
from ..labels.quantities import QUANTITIES
from . import sections
from .sections import UPRIGHT, Window
from .style import BLUE, GREY, INK, RED

# From light to dark, so that it reads in grey too.
STRESS_COLOURS = LinearSegmentedColormap.from_list(
    "stress",
    [
        (0.0, "#f3f6f9"),
        (0.1, "#b3d5ea"),
        (0.22, "#74c3b4"),
        (0.37, "#ecdc5a"),
        (0.55, "#f09530"),
        (0.76, "#d2382b"),
        (1.0, "#8a1236"),
    ],
).with_extremes(over="#560c2a")
# About this many flat triangles make the picture.
_FACETS = 120_000


def draw_stress_field(figure: Figure | SubFigure, analysis: Analysis, solved: Solved) -> None:
    """The whole model, and beside a large one a close view of the loaded tooth.

    The colours show `solved`, which may be finer than the analysis; the labels give the result.
    """
    result = analysis.result
    facets, stress = sampled_stress(solved)
    levels = np.asarray(
        MaxNLocator(28, steps=[1, 2, 2.5, 5, 10]).tick_values(0, result.root_stress_von_mises)
    )
    windows = [sections.whole_window(solved)]
    if sections.needs_close_view(solved):
        windows.append(sections.close_window(solved))
    views = list(figure.subplots(1, len(windows), squeeze=False)[0])
    for axes, window in zip(views, windows, strict=True):
        bands = axes.tricontourf(facets, stress, levels, cmap=STRESS_COLOURS, extend="max")
        sections.draw_outline(axes, solved)
        sections.draw_supports(axes, solved, window)
        sections.frame(axes, window)
    if len(views) > 1:
        _mark_overview(views[0], solved, *windows)
    force = QUANTITIES["normal_force"].with_unit(result.normal_force).replace(".0 ", " ")
    sections.draw_forces(views[-1], solved, 1.5 * analysis.design.tooth.gear.module, force)
    _label_peaks(views[-1], analysis.solved)
    _colour_bar(figure, views, bands, levels[-1])


def sampled_stress(solved: Solved, facets: int = _FACETS) -> tuple[Triangulation, Floats]:
    """Each curved element as a grid of flat triangles, with the von Mises stress at its points."""
    count = len(solved.sector.mesh.triangles)
    steps = min(max(math.isqrt(facets // count), 3), 12)
    i, j = np.array([(i, j) for i in range(steps + 1) for j in range(steps + 1 - i)]).T
    number = np.zeros((steps + 2, steps + 2), int)
    number[i, j] = np.arange(len(i))
    upward = np.column_stack([number[i, j], number[i + 1, j], number[i, j + 1]])
    downward = np.column_stack([number[i + 1, j], number[i + 1, j + 1], number[i, j + 1]])
    grid = np.concatenate([upward[i + j < steps], downward[i + j < steps - 1]])
    field = solved.solution.field(np.array([i, j]) / steps)
    # Neighbouring elements disagree a little where they meet; joining them takes the mean.
    points = UPRIGHT * field.points.ravel()
    grain = 1e-8 * solved.sector.layout.tooth.gear.module
    _, first, joined = np.unique(np.round(points / grain), return_index=True, return_inverse=True)
    triangles = joined.reshape(count, -1)[:, grid].reshape(-1, 3)
    points, stress = points[first], np.bincount(joined, field.von_mises.ravel())
    a, b, c = points[triangles.T]
    clockwise = ((b - a).conjugate() * (c - a)).imag < 0
    triangles[clockwise] = triangles[clockwise, ::-1]
    return Triangulation(points.real, points.imag, triangles), stress / np.bincount(joined)


def _mark_overview(axes: Axes, solved: Solved, whole: Window, close: Window) -> None:
    sections.draw_forces(axes, solved, 0.11 * whole.size)
    low, size = close.low, close.high - close.low
    box = Rectangle((low.real, low.imag), size.real, size.imag, fill=False, ec=GREY, ls="--")
    axes.add_patch(box).set_clip_on(False)


def _label_peaks(axes: Axes, solved: Solved) -> None:
    """The labels lie on the rim's side, where they hide neither the fillets nor the force."""
    sense = solved.sector.layout.tooth.gear.sense
    for surface, sign, colour in (solved.loaded_side, 1, RED), (solved.other_side, -1, BLUE):
        peak = (sign * surface.stress).argmax()
        point = UPRIGHT * surface.points[peak]
        axes.annotate(
            signed_stress(surface.stress[peak]),
            (point.real, point.imag),
            (math.copysign(42, point.real), -sense * 46),
            textcoords="offset points",
            ha="center",
            va="center",
            color=colour,
            weight="bold",
            bbox={"boxstyle": "round,pad=0.3", "fc": "white", "ec": colour, "lw": 0.8},
            arrowprops={"arrowstyle": "-|>", "color": INK, "lw": 0.8, "shrinkA": 0, "shrinkB": 3},
        )


def signed_stress(stress: float) -> str:
    return ("−" if stress < 0 else "+") + QUANTITIES["root_stress_tension"].with_unit(abs(stress))


def _colour_bar(
    figure: Figure | SubFigure, views: list[Axes], bands: ScalarMappable, top: float
) -> None:
    bar = figure.colorbar(bands, ax=views, location="bottom", shrink=0.7, aspect=36, pad=0.03)
    bar.set_label("von Mises stress, MPa")
    ticks = MaxNLocator(7, steps=[1, 2, 2.5, 5, 10]).tick_values(0, top)
    bar.set_ticks([tick for tick in ticks if tick <= top])
    bar.outline.set_visible(False)
    bar.ax.grid(visible=False)
