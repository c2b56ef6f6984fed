"""The model of a gear as a section: its outline, mesh, supports and load, and a scale bar.

Sections are turned a quarter turn, so that the loaded tooth stands on the vertical.
"""

import math
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patheffects import withStroke

from ...arrays import Points, as_pairs
from ...gears.tooth import Tooth
from ...stress.plane.solved import Solved
from ...stress.supports.bearing.planet import LoadingOnRollers
from ..units import shown
from .bearing import draw_rollers
from .style import BLUE, INK

UPRIGHT = 1j
# In modules: the most rim that a view of the loaded tooth shows.
_DEEPEST_RIM = 7.0
_ALONG_SIDE = np.linspace(0, 1, 9)


class Window(NamedTuple):
    """The lower left and upper right corner of a view."""

    low: complex
    high: complex

    @classmethod
    def round(cls, points: Points, margin: float) -> "Window":
        x, y = points.real, points.imag
        room = margin * max(np.ptp(x), np.ptp(y)) * (1 + 1j)
        return cls(complex(x.min(), y.min()) - room, complex(x.max(), y.max()) + room)

    @property
    def size(self) -> float:
        return max((self.high - self.low).real, (self.high - self.low).imag)


def whole_window(solved: Solved) -> Window:
    return Window.round(UPRIGHT * solved.sector.mesh.segments, 0.06)


def needs_close_view(solved: Solved) -> bool:
    """Whether the loaded tooth is too small to be seen in a view of the whole model."""
    layout = solved.sector.layout
    rim = abs(layout.back_radius - layout.tooth.root_radius) / layout.tooth.gear.module
    return len(layout.teeth) > 5 or rim > _DEEPEST_RIM


def close_window(solved: Solved) -> Window:
    """The loaded tooth and its two neighbours."""
    layout = solved.sector.layout
    tooth, gear = layout.tooth, layout.tooth.gear
    rim = min(abs(layout.back_radius - tooth.root_radius), 3.5 * gear.module)
    radii = [tooth.tip_radius + gear.sense * gear.module, tooth.root_radius - gear.sense * rim]
    turns = np.exp(1j * gear.pitch_angle * np.linspace(-1.5, 1.5, 13))
    return Window.round(UPRIGHT * np.outer(radii, turns), 0.04)


def frame(axes: Axes, window: Window, scale_bar: bool = True) -> None:
    """True proportions, and a scale bar in place of axes."""
    low, high = window
    axes.set(xlim=(low.real, high.real), ylim=(low.imag, high.imag), aspect="equal")
    axes.set_axis_off()
    if not scale_bar:
        return
    size, unit = shown(window.size, "mm")
    power = 10 ** math.floor(math.log10(size / 5))
    length = max(step * power for step in (1, 2, 5) if step * power <= size / 4.99)
    start, end = 0.02, 0.02 + length * window.size / size / (high - low).real
    line, *_ = axes.plot([start, end], [-0.02, -0.02], color=INK, transform=axes.transAxes)
    line.set(clip_on=False, solid_capstyle="butt")
    axes.text(end + 0.015, -0.02, f"{length:g} {unit}", va="center", transform=axes.transAxes)


def draw_outline(axes: Axes, solved: Solved) -> None:
    region = solved.sector.region
    points, _ = region.along(np.arange(len(region.segments)), _ALONG_SIDE)
    axes.add_collection(
        LineCollection(list(as_pairs(UPRIGHT * points)), colors=INK, linewidths=0.8)
    )


def draw_mesh(axes: Axes, solved: Solved) -> None:
    u, zero = _ALONG_SIDE, 0 * _ALONG_SIDE
    reference = np.array([[*u, *(1 - u), *zero], [*zero, *u, *(1 - u)]])
    points, _ = solved.sector.region.inside(reference)
    axes.add_collection(
        LineCollection(list(as_pairs(UPRIGHT * points)), colors=BLUE, linewidths=0.45)
    )


def draw_supports(axes: Axes, solved: Solved, window: Window) -> None:
    """A heavy line along each held edge, hatched on its outer side; or the rollers."""
    if isinstance(solved.loading, LoadingOnRollers):
        draw_rollers(axes, solved.loading.survey, solved.sector.layout.back_radius, UPRIGHT)
        return
    points, rates = solved.sector.region.along(solved.sector.held, np.linspace(0, 1, 129))
    points, rates = UPRIGHT * points, UPRIGHT * rates
    axes.add_collection(LineCollection(list(as_pairs(points[:, ::8])), colors=INK, linewidths=2.6))
    step = window.size / 60
    run = np.abs(np.diff(points, axis=1, prepend=points[:, :1])).cumsum()
    marks = run.searchsorted(np.linspace(0, run[-1], max(round(run[-1] / step), 2) + 2)[1:-1])
    feet, headings = points.ravel()[marks], rates.ravel()[marks]
    tips = feet + step * (1 - 1j) * headings / np.abs(headings)
    hatching = as_pairs(np.column_stack([feet, tips]))
    axes.add_collection(LineCollection(list(hatching), colors=INK, linewidths=0.7))


def draw_forces(axes: Axes, solved: Solved, length: float, label: str = "") -> None:
    """An arrow of this length for each force; the label goes beyond the tip of the tooth on +x."""
    arrows = [
        UPRIGHT * (point - np.array([length * force / abs(force), 0]))
        for point, force in solved.loading.forces.items()
    ]
    style = {"arrowstyle": "-|>", "color": INK, "lw": 2, "shrinkA": 0, "shrinkB": 0}
    halo = [withStroke(linewidth=3.6, foreground="white")]
    for tail, head in arrows:
        arrow = style | {"mutation_scale": 13, "path_effects": halo}
        axes.annotate("", (head.real, head.imag), (tail.real, tail.imag), arrowprops=arrow)
    if label:
        tail, _ = max(arrows, key=lambda arrow: arrow[1].imag)
        place = _beyond_tips(solved.sector.layout.tooth, tail)
        axes.text(place.real, place.imag, label, ha="center", va="center", weight="bold")


def _beyond_tips(tooth: Tooth, point: complex) -> complex:
    sense = tooth.gear.sense
    radius = sense * (max(sense * tooth.tip_radius, sense * abs(point)) + 0.4 * tooth.gear.module)
    return point * radius / abs(point)
