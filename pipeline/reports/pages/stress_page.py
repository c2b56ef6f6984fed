"""The report of one analysis: its tables and figures, filled into the page."""

from ...files.toml_text import toml_text
from ...stress.plane.comparisons import Peaks, peaks_by_order, peaks_of
from ...stress.plane.solved import Solved
from ...stress.root_stress import Analysis
from ...stress.supports.bearing.survey import BearingSurvey
from ..labels import dimensions, stress
from ..labels.quantities import QUANTITIES
from ..labels.verdicts import Verdict, support_text, verdict_of
from ..plots.bearing import draw_turn
from ..plots.discretization import draw_convergence, draw_meshes
from ..plots.generation import draw_generation
from ..plots.root_stress import draw_surface_stress
from ..plots.sections import needs_close_view
from ..plots.stress_field import draw_stress_field
from ..plots.style import styled_figure
from . import default_title, render_page
from .convergence import HEADINGS, convergence_rows, second_opinion
from .figures import WIDTH, as_bitmap, as_vectors
from .stress_assumptions import stress_assumptions
from .stress_inputs import stress_inputs


def report_page(analysis: Analysis, shown: Solved, title: str | None, name: str | None) -> str:
    """The pictures are of `shown`: the same model, perhaps on a finer mesh."""
    case, result, solved = analysis.design.case, analysis.result, analysis.solved
    peaks = [peaks_by_order(step) for step in analysis.steps]
    return render_page(
        __package__,
        "stress.html.j2",
        title=title or case.title or default_title("Tooth root stress", name),
        headline=dimensions.headline(case),
        case=case,
        case_text=toml_text(case.to_dict()),
        result=result,
        converged=analysis.error <= case.fe.tolerance,
        verdict=_verdict(analysis),
        support=support_text(analysis.design.member),
        assumptions=list(stress_assumptions(analysis)),
        inputs=stress_inputs(analysis),
        stress_rows=stress.stress_rows(result) + stress.check_rows(result),
        rating_rows=dimensions.load_rows(result) + stress.comparison_rows(result),
        dimension_rows=dimensions.dimension_rows(result) + dimensions.cutter_rows(case, result),
        inspection_rows=dimensions.inspection_rows(result),
        pair_rows=dimensions.pair_rows(result),
        solved=solved,
        layout=solved.sector.layout,
        several_meshes=len(peaks) > 1,
        second_opinion=second_opinion(analysis),
        convergence_headings=HEADINGS,
        convergence_rows=list(convergence_rows(analysis, shown, peaks)),
        figures=_figures(analysis, shown, peaks),
    )


def _verdict(analysis: Analysis) -> Verdict:
    result, paired = analysis.result, analysis.design.mate is not None
    tension = QUANTITIES["root_stress_tension"].text(analysis.worst_tension)
    unrated = "No allowable stress is given, so there is no safety factor."
    return verdict_of(result.safety_factor, result.mate_safety_factor, paired) or Verdict(
        f"Root stress {tension} MPa", unrated + " The mate is not solved." * paired, False
    )


def _figures(analysis: Analysis, shown: Solved, peaks: list[list[Peaks]]) -> dict[str, str]:
    """Line drawings are vectors; the two that can have very many lines are bitmaps."""
    sources, check = {}, None if shown is analysis.solved else peaks_of(shown)
    with styled_figure(WIDTH, 3.6 if needs_close_view(analysis.solved) else 4.0) as figure:
        draw_stress_field(figure, analysis, shown)
        sources["field"] = as_bitmap(figure)
    with styled_figure(WIDTH, 3.0) as figure:
        draw_surface_stress(figure.subplots(), analysis, shown)
        sources["surface"] = as_vectors(figure)
    with styled_figure(WIDTH, 3.2) as figure:
        draw_generation(figure.subplots(), analysis.design.tooth)
        sources["generation"] = as_vectors(figure)
    with styled_figure(WIDTH, 3.0) as figure:
        draw_meshes(figure, analysis.solved)
        sources["mesh"] = as_bitmap(figure)
    with styled_figure(WIDTH, 2.4) as figure:
        draw_convergence(figure.subplots(), peaks, check, analysis.design.fe.tolerance)
        sources["convergence"] = as_vectors(figure)
    if isinstance(analysis.survey, BearingSurvey):
        with styled_figure(WIDTH, 3.0) as figure:
            draw_turn(figure.subplots(), analysis.survey)
            sources["turn"] = as_vectors(figure)
    return sources
