"""A gear on its bearing: the rollers with their forces, and what a root sees in a turn."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from ...arrays import lengths_along
from ...stress.supports.bearing.survey import BearingSurvey
from .style import BLUE, GREY, INK, RED, STEEL

# Over the bore's radius: the largest roller that is drawn, and the line of the largest force.
_ROLLER, _FORCE = 0.1, 0.5


def draw_rollers(axes: Axes, survey: BearingSurvey, bore_radius: float, turn: complex) -> None:
    """At the worst position, turned by `turn`. Each has a line as long as its force."""
    rollers, seat = survey.race.rollers, survey.worst.seat
    size = bore_radius * min(_ROLLER, 0.38 * rollers.spacing)
    forces = seat.roller_forces.sum(axis=1)
    outward = turn * np.exp(1j * rollers.angles(seat.position.roller_angle))
    for way, share in zip(outward, forces / forces.max(), strict=True):
        centre = way * (bore_radius - size)
        fill, edge = (STEEL, INK) if share else ("white", GREY)
        axes.add_patch(Circle((centre.real, centre.imag), size, fc=fill, ec=edge, lw=0.8))
        line = centre - way * (size + np.array([0, _FORCE * bore_radius * share]))
        axes.plot(line.real, line.imag, color=INK, lw=2, solid_capstyle="butt")


def draw_turn(axes: Axes, survey: BearingSurvey) -> None:
    """The range of stress at each point of a tooth space, which is the same for every space."""
    through_peak = survey.envelope[0].max(axis=1).argmax()
    highest, lowest = (each[through_peak] for each in survey.envelope)
    distance = lengths_along(survey.points)
    axes.fill_between(distance, lowest, highest, color=STEEL, lw=0)
    axes.plot(distance, highest, color=RED, label="Highest")
    axes.plot(distance, (highest - lowest) / 2, color=INK, ls=":", label="Amplitude")
    axes.plot(distance, (highest + lowest) / 2, color=INK, ls="--", lw=1.1, label="Mean")
    axes.plot(distance, lowest, color=BLUE, label="Lowest")
    axes.axhline(0, color=INK, lw=0.7)
    axes.margins(x=0)
    axes.set_xlabel("Distance along a space, from a drive flank to the next coast flank, mm")
    axes.set_ylabel("Stress over a turn, MPa")
    axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5))
