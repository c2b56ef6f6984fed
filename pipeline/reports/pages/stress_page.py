"""The report of one analysis: its tables and figures, filled into the page."""

from ...files.toml_text import toml_text
from ...stress.plane.comparisons import Peaks, peaks_by_order, peaks_of
from ...stress.plane.solved import Solved
from ...stress.root_stress import Analysis
from ..labels import dimensions, stress
from ..labels.quantities import QUANTITIES
from ..plots.discretization import draw_convergence, draw_meshes
from ..plots.generation import draw_generation
from ..plots.root_stress import draw_surface_stress
from ..plots.sections import needs_close_view
from ..plots.stress_field import draw_stress_field
from ..plots.style import styled_figure
from . import default_title, render_page
from .figures import WIDTH, as_bitmap, as_vectors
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
        converged=all(warning.code != "not_converged" for warning in result.warnings),
        quantities=QUANTITIES,
        inputs=stress_inputs(analysis),
        stress_rows=stress.stress_rows(result),
        rating_rows=dimensions.load_rows(result) + stress.comparison_rows(result),
        dimension_rows=dimensions.dimension_rows(result) + dimensions.cutter_rows(case, result),
        inspection_rows=dimensions.inspection_rows(result),
        pair_rows=dimensions.pair_rows(result),
        solved=solved,
        layout=solved.sector.layout,
        material=solved.loading.material,
        meshes=list(zip(analysis.steps, peaks, strict=True)),
        check=None if shown is solved else shown,
        figures=_figures(analysis, shown, peaks),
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
    return sources
