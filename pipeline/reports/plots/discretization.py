"""The mesh of a solution, and how its root stresses converge."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from ...stress.plane.comparisons import Peaks
from ...stress.plane.solved import Solved
from . import sections
from .style import BLUE, GREY, RED, STEEL


def draw_meshes(figure: Figure, solved: Solved) -> None:
    """The whole mesh, and a close view of the root of the loaded tooth."""
    root = np.concatenate([solved.loaded_side.points, solved.other_side.points])
    close = sections.Window.round(sections.UPRIGHT * root, 0.04)
    height = 0.2j * close.size
    windows = (
        sections.whole_window(solved),
        sections.Window(close.low - height, close.high + height),
    )
    views = figure.subplots(1, 2)
    for axes, window in zip(views, windows, strict=True):
        sections.draw_mesh(axes, solved)
        sections.draw_outline(axes, solved)
        sections.frame(axes, window)
    sections.draw_supports(views[0], solved, windows[0])
    sections.draw_forces(views[0], solved, 0.11 * windows[0].size)


def draw_convergence(
    axes: Axes, meshes: Sequence[Sequence[Peaks]], check: Peaks | None, tolerance: float
) -> None:
    """Each mesh's peaks by the order of its elements, and a finer mesh's, against the result."""
    final = meshes[-1][-1]
    axes.axhspan(-100 * tolerance, 100 * tolerance, color=STEEL, lw=0, label="Tolerance")
    axes.axhline(0, color=GREY, lw=0.7)
    for name, colour, marker in ("tension", RED, "o"), ("compression", BLUE, "s"):
        runs: list[tuple[Sequence[Peaks], dict[str, Any]]] = [
            *((peaks, {"alpha": 0.35, "ls": "--"}) for peaks in meshes[:-1]),
            (meshes[-1], {"label": name.capitalize()}),
            ([final, check] if check else [], {"ls": ":", "mfc": "white", "markevery": [1]}),
        ]
        for peaks, style in filter(lambda run: run[0], runs):
            shares = [100 * (getattr(row, name) / getattr(final, name) - 1) for row in peaks]
            axes.plot([row.nodes for row in peaks], shares, color=colour, marker=marker, **style)
    labels = {row.nodes: f"order {row.order}" for row in meshes[-1]}
    for nodes, label in (labels | ({check.nodes: "finer"} if check else {})).items():
        axes.text(nodes, 1.02, label, ha="center", transform=axes.get_xaxis_transform(), size=8.5)
    axes.set(xscale="log", xlabel="Nodes", ylabel="Off the result, %")
    axes.xaxis.set(
        major_locator=LogLocator(subs=(1, 2, 5)),
        major_formatter=StrMethodFormatter("{x:.0f}"),
        minor_formatter=NullFormatter(),
    )
    axes.margins(0.08, 0.15)
    axes.legend(loc="center left", bbox_to_anchor=(1.02, 0.5))
