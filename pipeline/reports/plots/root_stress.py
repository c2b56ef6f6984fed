"""The picture of a root stress: the field on the section, beside the stress along the root."""

import numpy as np
from matplotlib.axes import Axes

from ...analysis.root_stress import Analysis
from ...arrays import Floats, lengths_along
from ...files.text import FilePath
from ...gears.gear import OTHER
from ...stress.plane.solved import Solved, Surface
from ...stress.solid.solved import SolidSolved
from ..labels.dimensions import headline
from ..labels.verdicts import support_text, verdict_of
from .captions import add_heading, add_warnings
from .root_map import away_from_tooth, fillet_length
from .sections import needs_close_view
from .solid_stress import draw_root_maps
from .solid_tooth import draw_solid_tooth
from .stress_field import draw_stress_field, signed_stress
from .style import BLUE, GREY, INK, RED, save_figure, styled_figure


def save_stress_plot(analysis: Analysis, shown: Solved, path: FilePath) -> None:
    """`shown` is the same model, perhaps on a finer mesh."""
    design, result = analysis.design, analysis.result
    solid = isinstance(shown, SolidSolved)
    widths = (9.0 if needs_close_view(analysis.solved) and not solid else 6.0), 5.0 + solid
    with styled_figure(sum(widths), 5.4) as figure:
        verdict = verdict_of(result.safety_factor, result.mate_safety_factor, bool(design.mate))
        subject = [headline(design.case), *([verdict.headline] if verdict else [])]
        add_heading(figure, design.case, ". ".join(subject))
        left, right = figure.subfigures(1, 2, width_ratios=widths, squeeze=False)[0]
        if isinstance(shown, SolidSolved):
            draw_solid_tooth(axes := left.subplots(), shown, analysis.load.flank)
            draw_root_maps(right, design, shown)
            shows = "One half, drawn at +z" if design.member.double else "The loaded tooth"
        else:
            draw_stress_field(left, analysis, shown)
            draw_surface_stress(axes := right.subplots(), analysis, shown)
            shows = "Along the root"
        axes.set_title(_chart_title(analysis, shows), size=10)
        note = f"The gear is {support_text(design.member)}. {result.plane_note or ''}"
        add_warnings(figure, result.warnings, note)
        save_figure(figure, path)


def _chart_title(analysis: Analysis, subject: str) -> str:
    if analysis.error > analysis.design.fe.tolerance:
        return "Not converged: the peaks depend on the mesh"
    return f"{subject}, with an estimated error of {100 * analysis.error:.2g} %"


def draw_surface_stress(axes: Axes, analysis: Analysis, solved: Solved) -> None:
    """Through both spaces of `solved`, from the loaded tooth to its neighbours."""
    flank, result = analysis.load.flank, analysis.result
    peaks = {1: result.root_stress_tension, -1: result.root_stress_compression}
    sides = (
        (solved.loaded_side, flank, 1, RED, "Beside the loaded flank"),
        (solved.other_side, OTHER[flank], -1, BLUE, "On the tooth's other side"),
    )
    for surface, own, sign, colour, label in sides:
        distance, stress = from_the_tooth(surface)
        axes.plot(distance, stress, color=colour, label=label, lw=2)
        on_fillet = distance <= fillet_length(analysis.design.tooth, own)
        axes.fill_between(distance[on_fillet], stress[on_fillet], color=colour, alpha=0.13, lw=0)
        peak = (sign * stress).argmax()
        axes.plot(distance[peak], stress[peak], "o", ms=5, mfc="white", mec=colour, mew=1.4)
        axes.annotate(
            signed_stress(peaks[sign]),
            (distance[peak], stress[peak]),
            (0, 11 * sign),
            textcoords="offset points",
            ha=("left", "center", "right")[
                np.searchsorted([0.1, 0.9], distance[peak] / distance[-1])
            ],
            va="center",
            color=colour,
            weight="bold",
        )
    axes.fill_between([], [], color=GREY, alpha=0.25, lw=0, label="The loaded tooth's fillet")
    axes.axhline(0, color=INK, lw=0.7)
    axes.margins(x=0, y=0.13)
    axes.set_xlabel("Distance from the foot of the flank toward the next tooth, mm")
    axes.set_ylabel("Stress along the surface, MPa")
    axes.legend(loc="best", fontsize=8.5)


def from_the_tooth(surface: Surface) -> tuple[Floats, Floats]:
    way = away_from_tooth(surface.points)
    return lengths_along(surface.points[::way]), surface.stress[::way]
