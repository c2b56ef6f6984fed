"""The report of a mesh cycle."""

from collections.abc import Iterator

from ...contact.results import CycleResult
from ...files.carried import with_file_names
from ...files.toml_text import toml_text
from ...gears.design import Design
from ..labels.cycle import cycle_rows
from ..labels.dimensions import headline
from ..labels.verdicts import support_text, verdict_of_pair
from ..plots.cycle import draw_cycle_charts
from ..plots.flank_maps import draw_flank_maps
from ..plots.harmonics import draw_harmonics
from ..plots.path_of_contact import POINTS_EXPLAINED
from ..plots.style import styled_figure
from . import default_title, render_page
from .figures import WIDTH, as_bitmap, as_vectors
from .stress_assumptions import cycle_assumptions
from .stress_inputs import design_inputs

# Six charts need more room than a page's width gives them at full size.
_CHARTS_WIDTH = 1.25 * WIDTH


def cycle_page(design: Design, result: CycleResult, name: str | None) -> str:
    case, sections = design.case, cycle_rows(result)
    tensions = result.peak_root_stress_tension, result.mate_peak_root_stress_tension
    verdict = verdict_of_pair((result.safety_factor, result.mate_safety_factor), tensions)
    figures = dict(contact_figures(design, result))
    with styled_figure(_CHARTS_WIDTH, 8.6) as figure:
        draw_cycle_charts(figure, design, result)
        figures["charts"] = as_vectors(figure)
    return render_page(
        __package__,
        "cycle.html.j2",
        title=case.title or default_title("Mesh cycle", name),
        headline=headline(case),
        case=case,
        case_text=toml_text(with_file_names(case.to_dict())),
        result=result,
        verdict=verdict.doubted_by(result.warnings),
        supports=[support_text(member) for member in (design.member, design.mating.mate)],
        columns=[sections[0] + sections[1], [row for section in sections[2:] for row in section]],
        inputs=design_inputs(design, result.dimensions, {}),
        assumptions=list(cycle_assumptions(design, result.dimensions)),
        points=POINTS_EXPLAINED,
        figures=figures,
    )


def contact_figures(design: Design, result: CycleResult) -> Iterator[tuple[str, str]]:
    """Those of `contact.html.j2`, by name."""
    if result.dimensions == 3:
        with styled_figure(WIDTH, 7.4) as figure:
            draw_flank_maps(figure, design, result)
            yield "flank", as_bitmap(figure)
    with styled_figure(WIDTH, 3.2) as figure:
        draw_harmonics(figure.subplots(), result)
        yield "harmonics", as_vectors(figure)
