"""The figures of a stress report. Those with very many lines are bitmaps."""

from collections.abc import Iterator

from ...analysis.root_stress import Analysis
from ...stress.plane.comparisons import Peaks, peaks_of
from ...stress.plane.solved import Solved
from ...stress.solid.solved import SolidSolved
from ...stress.supports.bearing.survey import BearingSurvey
from ..plots.bearing import draw_turn
from ..plots.discretization import draw_convergence, draw_meshes
from ..plots.generation import draw_generation
from ..plots.root_stress import draw_surface_stress
from ..plots.sections import needs_close_view
from ..plots.solid_stress import draw_root_maps
from ..plots.solid_tooth import draw_solid_tooth
from ..plots.stress_field import draw_stress_field
from ..plots.style import styled_figure
from .cycle_page import contact_figures
from .figures import WIDTH, as_bitmap, as_vectors


def stress_figures(analysis: Analysis, shown: Solved, peaks: list[list[Peaks]]) -> dict[str, str]:
    """The source of each image, by its name in the template."""
    sources = dict(_of_the_section(analysis, shown))
    if isinstance(shown, SolidSolved):
        with styled_figure(WIDTH, 3.6) as figure:
            draw_solid_tooth(figure.subplots(), shown, analysis.load.flank)
            sources["tooth"] = as_bitmap(figure)
        with styled_figure(WIDTH, 4.4) as figure:
            draw_root_maps(figure, analysis.design, shown)
            sources["maps"] = as_bitmap(figure)
    else:
        with styled_figure(WIDTH, 3.6 if needs_close_view(analysis.solved) else 4.0) as figure:
            draw_stress_field(figure, analysis, shown)
            sources["field"] = as_bitmap(figure)
        check = None if shown is analysis.solved else peaks_of(shown)
        with styled_figure(WIDTH, 2.4) as figure:
            draw_convergence(figure.subplots(), peaks, check, analysis.design.fe.tolerance)
            sources["convergence"] = as_vectors(figure)
    if isinstance(analysis.survey, BearingSurvey):
        with styled_figure(WIDTH, 3.0) as figure:
            draw_turn(figure.subplots(), analysis.survey)
            sources["turn"] = as_vectors(figure)
    if analysis.cycle:
        sources |= contact_figures(analysis.design, analysis.cycle)
    return sources


def _of_the_section(analysis: Analysis, shown: Solved) -> Iterator[tuple[str, str]]:
    with styled_figure(WIDTH, 3.0) as figure:
        draw_surface_stress(figure.subplots(), analysis, shown)
        yield "surface", as_vectors(figure)
    with styled_figure(WIDTH, 3.4) as figure:
        draw_generation(figure, analysis.design.tooth)
        yield "generation", as_vectors(figure)
    with styled_figure(WIDTH, 3.0) as figure:
        draw_meshes(figure, analysis.solved)
        yield "mesh", as_bitmap(figure)
