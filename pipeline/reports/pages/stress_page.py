"""The report of one analysis: its tables and figures, filled into the page."""

from ...analysis.root_stress import Analysis
from ...files.carried import with_file_names
from ...files.toml_text import toml_text
from ...stress.plane.comparisons import peaks_by_order, peaks_of
from ...stress.plane.solved import Solved
from ...stress.solid.solved import SolidSolved
from ..labels import dimensions, stress
from ..labels.quantities import QUANTITIES
from ..labels.verdicts import UNRATED, Verdict, support_text, verdict_of, verdict_of_pair
from ..plots.path_of_contact import POINTS_EXPLAINED
from . import default_title, render_page
from .convergence import HEADINGS, convergence_rows, second_opinion
from .stress_assumptions import stress_assumptions
from .stress_figures import stress_figures
from .stress_inputs import stress_inputs


def report_page(analysis: Analysis, shown: Solved, title: str | None, name: str | None) -> str:
    """The pictures are of `shown`: the same model, perhaps on a finer mesh."""
    case, result, solved = analysis.design.case, analysis.result, analysis.solved
    solid = isinstance(solved, SolidSolved)
    peaks = [[peaks_of(step)] if solid else peaks_by_order(step) for step in analysis.steps]
    return render_page(
        __package__,
        "stress.html.j2",
        title=title or case.title or default_title("Tooth root stress", name),
        headline=dimensions.headline(case),
        case=case,
        case_text=toml_text(with_file_names(case.to_dict())),
        result=result,
        converged=analysis.error <= case.fe.tolerance,
        verdict=_verdict(analysis).doubted_by(result.warnings),
        support=support_text(analysis.design.member),
        assumptions=list(stress_assumptions(analysis)),
        inputs=stress_inputs(analysis),
        stress_rows=stress.stress_rows(result, analysis.cycle) + stress.check_rows(result),
        rating_rows=dimensions.load_rows(result) + stress.comparison_rows(result),
        dimension_rows=dimensions.dimension_rows(result) + dimensions.cutter_rows(case, result),
        inspection_rows=dimensions.inspection_rows(result),
        pair_rows=dimensions.pair_rows(result),
        solved=solved,
        solid=solid,
        over_cycle=analysis.cycle is not None,
        points=POINTS_EXPLAINED,
        tools=len(analysis.design.tooth.tools),
        layout=solved.sector.layout,
        several_meshes=len(peaks) > 1,
        second_opinion=second_opinion(analysis),
        convergence_headings=HEADINGS,
        convergence_rows=list(convergence_rows(analysis, shown, peaks)),
        figures=stress_figures(analysis, shown, peaks),
    )


def _verdict(analysis: Analysis) -> Verdict:
    result, paired = analysis.result, analysis.design.mate is not None
    if cycle := analysis.cycle:
        tensions = analysis.worst_tension, cycle.mate_peak_root_stress_tension
        return verdict_of_pair((result.safety_factor, result.mate_safety_factor), tensions)
    tension = QUANTITIES["root_stress_tension"].with_unit(analysis.worst_tension)
    return verdict_of(result.safety_factor, result.mate_safety_factor, paired) or Verdict(
        f"Root stress {tension}", UNRATED + " The mate is not solved." * paired, False
    )
