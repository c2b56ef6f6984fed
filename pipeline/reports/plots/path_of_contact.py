"""The points A to E of ISO 21771 on a chart over the line of action."""

from matplotlib.axes import Axes

from ...gears.design import Design
from ...gears.pair import roll_at
from .style import GREY, STEEL

POINTS_EXPLAINED = (
    "Rigid teeth touch from A, at the gear's root, to E, at its tip. C is the pitch point. "
    "B and D lie a base pitch from E and from A."
)
# A share of the axis: points that are closer share one label.
_CLOSEST = 0.03


def path_points(design: Design) -> dict[str, float]:
    """Each point's distance from A in mm, without a pitch point that lies off the path."""
    pair, flank, gear = design.with_mate_cut().mating.pair, design.load.flank, design.member.gear
    (start, end), pitch = pair.path_of_contact(flank), pair.base_pitch(flank)
    rolls = start, end - pitch, roll_at(gear, flank, pair.working_radius(gear)), start + pitch, end
    points = zip("ABCDE", rolls, strict=True)
    return {name: roll - start for name, roll in points if start <= roll <= end}


def mark_path(axes: Axes, design: Design, upright: bool = False, shaded: bool = True) -> None:
    """Along the x axis, or if `upright` along y. Call it once that axis has its limits."""
    points = path_points(design)
    low, high = axes.get_ylim() if upright else axes.get_xlim()
    groups: list[list[str]] = []
    for name in sorted(points, key=points.__getitem__):
        line = axes.axhline if upright else axes.axvline
        line(points[name], color=GREY, linewidth=0.7, linestyle=":")
        if groups and points[name] - points[groups[-1][-1]] < _CLOSEST * (high - low):
            groups[-1].append(name)
        else:
            groups.append([name])
    if shaded:
        axes.axvspan(0, points["E"], color=STEEL, alpha=0.45, linewidth=0, zorder=0)
    side = axes.secondary_yaxis("right") if upright else axes.secondary_xaxis("top")
    places = [(points[group[0]] + points[group[-1]]) / 2 for group in groups]
    side.set_ticks(places, [" ".join(group) for group in groups], weight="bold", size=8.5)
    side.tick_params(length=0, pad=2)
    side.spines[:].set_visible(False)
