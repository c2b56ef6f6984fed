"""A tooth space unrolled, with its stress as a map over the face."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.ticker import MaxNLocator

from ...arrays import Floats, Points, lengths_along
from ...gears.gear import Flank
from ...gears.member import Member
from ...gears.tooth import Tooth
from ...rolling import polyline
from ...rolling.labels import Role
from .curve_labels import HALO
from .stress_field import STRESS_COLOURS, signed_stress
from .style import BLUE, INK, SLATE, add_colour_bar

FACE_POSITION = "Position across the face, mm"
_COMPRESSION_COLOURS = LinearSegmentedColormap.from_list(
    "compression", ["#0b2d52", BLUE, "#f3f6f9"]
)


class Space(NamedTuple):
    """A principal stress over the space on one side of the tooth on +x."""

    flank: Flank
    #: Along the outline, in the section before it is turned.
    points: Points
    #: From the middle of one helix.
    z: Floats
    #: (z, point), in MPa.
    stress: Floats
    #: 1 if its peak is a tension, and −1 if it is a compression.
    sign: int = 1


def draw_root_map(
    axes: Axes, member: Member, space: Space, name: str, exact: tuple[float, float] | None = None
) -> None:
    """The loaded tooth's flank is at the top. `exact` is the peak and its z, if known better."""
    way = away_from_tooth(space.points)
    along, stress = lengths_along(space.points[::way]), space.stress[:, ::way].T
    z = face_middle(member) + space.z
    peak = float(space.sign * (space.sign * stress).max())
    levels = stress_levels(peak)
    colours = STRESS_COLOURS if space.sign > 0 else _COMPRESSION_COLOURS
    bands = axes.contourf(z, along, stress.clip(levels[0], levels[-1]), levels, cmap=colours)
    end = fillet_length(member.tooth, space.flank)
    axes.axhline(end, color=SLATE, lw=0.7, ls="--")
    note = axes.annotate("end of the fillet", (z[0], end), (4, -3), textcoords="offset points")
    note.set(va="top", size=8, color=SLATE, path_effects=HALO)
    row, column = np.unravel_index((space.sign * stress).argmax(), stress.shape)
    peak, at = exact or (peak, z[column])
    mark_peak(axes, at, along[row])
    if member.double and z[0] < 0:
        axes.axvspan(-member.gap / 2, member.gap / 2, color="white", lw=0, zorder=2.5)
    axes.set(ylim=(along[-1], 0), xlabel=FACE_POSITION, ylabel="From the flank, mm")
    place = f"{at:z.2f}".replace("-", "−")
    axes.set_title(f"{name}: {signed_stress(peak)}, at z = {place} mm", size=10)
    axes.grid(visible=False)
    add_colour_bar(axes, bands, "Principal stress, MPa")


def mark_peak(axes: Axes, x: float, y: float) -> None:
    axes.plot(x, y, "o", ms=7, mfc="white", mec=INK, mew=1.3, clip_on=False, zorder=5)


def stress_levels(peak: float) -> Floats:
    """Round values from 0 to the peak, rising."""
    ends = sorted((0.0, peak or 1.0))
    return np.asarray(MaxNLocator(20, steps=[1, 2, 2.5, 5, 10]).tick_values(*ends))


def face_middle(member: Member) -> float:
    """The z of the middle of the helix that is modelled."""
    return (member.faces[-1].start + member.faces[-1].end) / 2


def away_from_tooth(points: Points) -> int:
    """The step with which a space's points lead away from the tooth on +x."""
    first, last = np.abs(np.angle(points[[0, -1]]))
    return 1 if first < last else -1


def fillet_length(tooth: Tooth, flank: Flank) -> float:
    fillet = tooth.pieces(Role.FILLET.on(flank))
    return float(lengths_along(polyline(fillet, 1e-5 * tooth.gear.module))[-1]) if fillet else 0.0
