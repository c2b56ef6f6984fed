"""A part and its tool rolling on each other, seen with the pitch point held still."""

import math
from pathlib import Path

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from ...arrays import Points, as_pairs
from ...outlines.outline import Outline, Repetition
from ...profiling import Machining
from ...profiling.contact import contact_path
from ...rolling import RoundBlank, polyline
from .animation import save_animation
from .style import BLUE, GREEN, GREY, INK, RED, STEEL, styled_figure

TOOL_FILL = "#cfe2f3"
_FRAMES = 36
# With more teeth than this, only those near the pitch point are shown.
_MOST_TEETH_SHOWN = 20


def body(outline: Outline, reach: float) -> Points:
    """A polygon of the material, as far as `reach` from the origin."""
    coarse = polyline(outline.chain, 20 * outline.precision)
    if isinstance(outline.layout, RoundBlank):
        loop = outline.loop(coarse)
        if outline.layout.sense > 0:
            return loop
        outside = 2 * reach * loop[0] / abs(loop[0]) * np.exp(-1j * np.linspace(0, math.tau, 9))
        return np.concatenate([loop, loop[:1], outside])
    copies = math.ceil(reach / (outline.layout.pitch * outline.pitches)) + 2
    middle = round(float(outline.layout.phase(coarse[:1])[0]) / outline.pitches)
    line = outline.repeated(-copies - middle, 2 * copies, coarse)
    back = line.real.mean() - outline.layout.sense * 2 * reach
    return np.append(line, back + 1j * line[[-1, 0]].imag)


def edge_of(shape: Points, layout: Repetition) -> Points:
    """A ring's `body` has a seam out to its frame, which is no edge."""
    return shape[:-10] if isinstance(layout, RoundBlank) and layout.sense < 0 else shape


class RollingScene:
    """Draws itself on `axes`. `pose` moves the two bodies."""

    def __init__(self, axes: Axes, work: Machining) -> None:
        self._pairing = pairing = work.pairing
        centre, half = _view(work)
        reach = abs(centre) + 2 * half
        self._part, self._tool = body(work.cut, reach), body(work.edge, reach)
        corner = np.zeros((3, 2))
        self._patches = (
            Polygon(corner, facecolor=STEEL, edgecolor="none", label="part"),
            Polygon(corner, facecolor=TOOL_FILL, edgecolor="none", label="tool"),
            Polygon(corner, fill=False, edgecolor=BLUE),
            Polygon(corner, fill=False, edgecolor=INK),
        )
        for patch in self._patches:
            axes.add_patch(patch)
        self.artists: list[Artist] = list(self._patches)
        rolled = np.linspace(-1, 1, 721)
        for centrode, origin in (
            (pairing.cutting.blank, 0),
            (pairing.cutting.tool, pairing.tool_origin),
        ):
            extent = math.pi * getattr(centrode, "radius", reach)
            line = origin + centrode.frame(rolled * extent)[0]
            self.artists += axes.plot(line.real, line.imag, "-.", color=GREY, lw=0.8)
        path = np.concatenate([[], *([*run, np.nan] for run in contact_path(pairing, work.cut))])
        self.artists += axes.plot(path.real, path.imag, color=GREEN, lw=1, label="contact path")
        self.artists += axes.plot(pairing.radius, 0, "o", color=RED, ms=4, label="pitch point")
        axes.set(xlim=(centre - half, centre + half), ylim=(-half, half), aspect="equal")
        axes.set(xlabel="x (mm)", ylabel="y (mm)")
        axes.grid(False)
        self.pose(0.0)

    def pose(self, rolled: float) -> None:
        moment, pairing = np.array([rolled]), self._pairing
        part = pairing.at_rest(self._part, moment)
        tool = pairing.at_rest(pairing.cutting.place(self._tool, moment), moment)
        edges = edge_of(tool, pairing.tool), edge_of(part, pairing.part)
        for patch, points in zip(self._patches, (part, tool, *edges), strict=True):
            patch.set_xy(as_pairs(points))


def _view(work: Machining) -> tuple[float, float]:
    """The x at the middle of a square view, and half its width."""
    pairing, (low, high) = work.pairing, work.cut.extent
    if not isinstance(pairing.part, RoundBlank) or pairing.part.repeats > _MOST_TEETH_SHOWN:
        return pairing.radius, max(1.8 * pairing.pitch, 1.5 * (high - low))
    if pairing.tool_sense < 0:
        return pairing.tool_origin, 1.15 * max(work.edge.extent[1], pairing.tool_radius or 0)
    right = max(high, pairing.radius) + (0.6 * high if pairing.part.sense > 0 else 0)
    return (right - high) / 2, 0.56 * (right + high)


def animate_rolling(work: Machining, path: Path) -> None:
    """One pitch of rolling, which loops without a seam."""
    with styled_figure(5.6, 5.6) as figure:
        axes = figure.add_subplot()
        scene = RollingScene(axes, work)
        step = work.pairing.pitch / _FRAMES
        save_animation(figure, scene.artists, lambda i: scene.pose(i * step), _FRAMES, path, 2.5)
