"""The report of a rating: every factor with its clause, and where it came from."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...case import Case
from ...case.tables.factors import GEAR_FACTORS, PAIR_FACTORS
from ...files.carried import with_file_names
from ...files.toml_text import toml_text
from ...rating.rated_pair import RatedGear
from ...rating.results import Rating
from ...rating.single_load import PLACES, LoadRating
from ...rating.verdicts import margins
from ..labels.quantity import Quantity
from ..labels.rating import RATING, headline, minimum_of, rated_text
from ..labels.verdicts import Verdict
from ..plots.rating import draw_strengths
from ..plots.style import styled_figure
from . import default_title, render_page
from .figures import WIDTH, as_vectors
from .inputs import Input, assumed_row, input_groups

_SAFETY = (
    "root_safety fe_root_safety flank_safety root_damage fe_root_damage flank_damage life hours"
)
_SECTIONS = {
    "Load": "torque speed load_cycles tangential_force pitch_line_velocity "
    "application_factor mesh_load_factor line_load",
    "Dynamic load": "pitch_tolerance profile_form_tolerance single_stiffness "
    "dynamic_mesh_stiffness reduced_mass resonance_speed resonance_ratio pitch_excitation "
    "profile_excitation relief_excitation dynamic_factor",
    "Load distribution": "helix_slope_tolerance shaft_misalignment manufacturing_misalignment "
    "initial_misalignment effective_misalignment face_mesh_stiffness flank_face_load_factor "
    "root_face_load_factor contact_ratio overlap_ratio pitch_running_in "
    "flank_transverse_load_factor root_transverse_load_factor",
    "Flank": "zone_factor elasticity_factor contact_ratio_factor flank_helix_factor "
    "nominal_flank_stress single_contact_factor flank_stress flank_fatigue_limit flank_life_factor "
    "lubricant_factor velocity_factor roughness_factor work_hardening_factor flank_size_factor "
    "flank_strength",
    "Root": "root_chord fillet_radius bending_arm load_angle notch_parameter load_sharing_factor "
    "form_factor stress_correction root_helix_factor rim_factor deep_tooth_factor "
    "nominal_root_stress root_stress root_fatigue_limit root_life_factor notch_sensitivity_factor "
    "surface_factor root_size_factor mean_stress_factor root_strength",
    "Root by finite elements": "fe_misalignment fe_root_stress fe_stress_error",
}
_SOURCES = {key: factor.source for key, factor in (PAIR_FACTORS | GEAR_FACTORS).items()} | {
    "flank_fatigue_limit": "5, table 1",
    "root_fatigue_limit": "5, table 1",
}
_RESULTS = "dynamic_factor flank_stress flank_strength root_stress root_strength fe_root_stress"


class Cell(NamedTuple):
    text: str
    given: bool


class Line(NamedTuple):
    label: str
    #: One for the pair, or the gear's and the mate's.
    cells: list[Cell]
    unit: str
    source: str
    strong: bool


def rating_page(
    result: Rating, loads: Sequence[LoadRating], title: str | None, name: str | None
) -> str:
    pair = loads[0].pair
    case = pair.design.case
    with styled_figure(WIDTH, 3.2) as figure:
        draw_strengths(figure, loads)
        curves = as_vectors(figure)
    given = {*result.given, *_given_limits(pair.both)}
    sections = {heading: _lines(result, keys, given) for heading, keys in _SECTIONS.items()}
    options = " --fe" * (result.fe_root_stress is not None) + " --spectrum TABLE" * bool(
        result.bins
    )
    return render_page(
        __package__,
        "rating.html.j2",
        title=title or case.title or default_title("Load capacity", name),
        headline=headline(case),
        case=case,
        case_text=toml_text(with_file_names(case.to_dict())),
        options=options,
        result=result,
        verdict=_verdict(result).doubted_by(result.warnings),
        safeties=_safety_lines(result),
        sections={heading: lines for heading, lines in sections.items() if lines},
        gears=_gear_lines(pair.both),
        assumed=[assumed_row(line, Case) for line in result.assumed],
        inputs=_inputs(case),
        bins=_bin_table(result),
        curves=curves,
    )


def _verdict(result: Rating) -> Verdict:
    unrated = [place for place in PLACES if getattr(result, f"{place}_safety") is None]
    unrated = [place for place in unrated if not getattr(result, _solved(place), None)]
    if not (every := margins(result)):
        return Verdict("No safety factor", "ISO 6336 does not apply to this pair.", True)
    worst = (
        min(every, key=lambda each: each.safety) if any(m.safety < 1 for m in every) else every[0]
    )
    short = worst.safety < worst.minimum
    state = ": overloaded" if worst.safety < 1 else ": too low" * short
    detail = f"At least {worst.minimum:g} is asked there."
    codes = {warning.code for warning in result.warnings}
    second_short = not short and bool(codes & {"overloaded", "low_safety"})
    if unrated:
        detail += " Not every root and flank has a safety factor, so the pair is not proven."
    elif second_short:
        detail += " The second mesh falls short of its minimum: see the warnings."
    elif "second_mesh" in codes:
        detail += " This is of the first mesh only: see the warnings for the second."
    elif not short:
        detail += " Every other safety factor is further above its minimum."
    failed = short or second_short or bool(unrated)
    return Verdict(f"Safety factor {worst} at {worst.place}{state}", detail, failed)


def _solved(place: str) -> str:
    return f"{place.replace('root', 'fe_root')}_safety"


def _given_limits(gears: Sequence[RatedGear]) -> list[str]:
    keys = "flank_fatigue_limit", "root_fatigue_limit"
    return [
        each.prefix + key for each in gears for key in keys if getattr(each.member.material, key)
    ]


def _lines(result: Rating, keys: str, given: set[str]) -> list[Line]:
    lines = []
    for key in keys.split():
        names = [name for name in (key, f"mate_{key}") if hasattr(result, name)]
        values, quantity = [getattr(result, name) for name in names], RATING[key]
        if any(value is not None for value in values) or key in ("root_safety", "flank_safety"):
            cells = [Cell(rated_text(result, name), name in given) for name in names]
            source = "" if given.issuperset(names) else _SOURCES.get(key, "")
            source = f"6336-{source}" if source[:1].isdigit() else source.removeprefix("ISO ")
            strong = key in _RESULTS.split() or key.endswith("_safety")
            lines.append(Line(quantity.label, cells, quantity.unit, source, strong))
    return lines


def _safety_lines(result: Rating) -> list[Line]:
    return [
        line._replace(source=f"{minimum_of(result, key):g}" * line.strong)
        for key in _SAFETY.split()
        for line in _lines(result, key, set())
    ]


def _gear_lines(gears: Sequence[RatedGear]) -> list[Line]:
    """What is rated, whether the case states it or it follows."""
    facts: dict[Quantity, list[Any]] = {
        Quantity("Teeth", "", "d"): [each.gear.teeth for each in gears],
        Quantity("Pressure angle", "°", "g"): [gears[0].view.case.gear.pressure_angle],
        Quantity("Helix angle", "°", "g"): [gears[0].view.case.gear.helix_angle],
        Quantity("Reference diameter", "mm"): [each.diameter for each in gears],
        Quantity("Tip diameter", "mm"): [2 * each.member.tooth.tip_radius for each in gears],
        Quantity("Root diameter", "mm"): [2 * each.member.tooth.root_radius for each in gears],
        Quantity("Profile shift as cut x_E", "", "z.4f"): [each.gear.cut_shift for each in gears],
        Quantity("Face width", "mm"): [each.member.width for each in gears],
        Quantity("Centre distance", "mm"): [gears[0].view.mating.pair.center_distance],
        Quantity("Material", "", "s"): [each.metal.kind for each in gears],
        Quantity("Tolerance class", "", "d"): [each.tolerance_class for each in gears],
    }
    return [
        Line(what.label, [Cell(what.text(value), False) for value in values], what.unit, "", False)
        for what, values in facts.items()
    ]


def _inputs(case: Case) -> list[tuple[str, list[Input]]]:
    groups = input_groups(
        case, "gear.pressure_angle material.youngs_modulus material.poisson_ratio"
    )
    given = "rating.given."
    return [("Given factors" if given in rows[0].key else name, rows) for name, rows in groups]


def _bin_table(result: Rating) -> tuple[list[str], list[list[str]]]:
    """Each row's load and its damage."""
    columns = {"row": Quantity("Row", "", "d")} | {
        key: RATING[key] for key in ("torque", "speed", "hours")
    }
    for key in result.bins:
        if key.endswith("_damage"):
            damage = RATING[key.removeprefix("mate_")]
            whose = ", mate" if key.startswith("mate_") else ", gear"
            columns[key] = damage._replace(label=damage.label + whose)
    headings = [", ".join(filter(None, (each.label, each.unit))) for each in columns.values()]
    texts = (
        [each.text(value) for value in result.bins.get(key, ())] for key, each in columns.items()
    )
    return headings, [
        [text.replace("inf", "∞") for text in row] for row in zip(*texts, strict=True)
    ]
