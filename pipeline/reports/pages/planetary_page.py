"""The report of a planetary set."""

from collections.abc import Iterator
from typing import Any

from ...files.carried import with_file_names
from ...files.toml_text import toml_text
from ...planetary_sets.cases import assumed_workmanship, support_of
from ...planetary_sets.gear_set import SUN_MESH
from ...planetary_sets.job import MEMBERS, PlanetaryJob
from ...planetary_sets.results import PlanetaryResult
from ...planetary_sets.strength import Strength
from ...rating.assumptions import Assumptions
from ...stress.plane.comparisons import finer
from ...stress.supports.bearing.survey import BearingSurvey
from ..labels import planetary
from ..labels.rating import RATING
from ..labels.verdicts import Verdict, safety_text, support_text
from ..plots.bearing import draw_turn
from ..plots.planetary import draw_set
from ..plots.stress_field import draw_stress_field
from ..plots.style import styled_figure
from . import default_title, render_page
from .figures import WIDTH, as_bitmap, as_vectors
from .inputs import assumed_row, input_groups

_SIZES = (
    "teeth profile_shift reference_diameter tip_diameter root_diameter rim_diameter tip_thickness "
    "tooth_thinning span span_teeth ball_dimension ball_diameter"
)
_MESH = "working_pressure_angle contact_ratio overlap_ratio backlash tip_clearance"
_FACTORS = (
    "speed tangential_force application_factor mesh_load_factor dynamic_factor "
    "flank_face_load_factor root_face_load_factor flank_transverse_load_factor "
    "root_transverse_load_factor load_cycles flank_stress flank_strength flank_safety root_stress "
    "mean_stress_factor root_strength root_safety"
)
_DEFAULTS = "gear.pressure_angle load.held load.flank fe.tolerance"


def set_page(strength: Strength, result: PlanetaryResult, name: str | None, pictures: bool) -> str:
    gear_set, job = strength.gear_set, strength.gear_set.job
    meshes = planetary.member_grid(result, *_MESH.split())
    return render_page(
        __package__,
        "planetary.html.j2",
        title=job.title or default_title("Planetary set", name),
        headline=planetary.headline(result),
        job=job,
        job_text=toml_text(with_file_names(job.to_dict())),
        result=result,
        verdict=_verdict(result).doubted_by(result.warnings),
        motion_rows=planetary.motion_rows(result),
        fit_rows=planetary.fit_rows(result),
        strength_grid=planetary.member_grid(result, *planetary.STRENGTH),
        size_grid=planetary.member_grid(result, *_SIZES.split()),
        mesh_grid=[(label, sun, ring, unit) for label, sun, _, ring, unit in meshes],
        rating_grid=list(_rating_grid(strength)),
        assumed=_assumed(strength),
        supports={each: support_text(gear_set.member(each)) for each in MEMBERS},
        inputs=input_groups(job, _DEFAULTS, dict(_derived_defaults(strength, result))),
        figures=dict(_figures(strength)) if pictures else {},
    )


def _verdict(result: PlanetaryResult) -> Verdict:
    codes = {warning.code for warning in result.warnings}
    known = sorted(
        (value, planetary.OF_THE_SET[key].label, name)
        for key in planetary.SAFETIES
        for name in MEMBERS
        if (value := getattr(result, f"{name}_{key}")) is not None
    )
    if not known:
        return Verdict(f"Ratio {result.ratio:.6g}", "The set has no safety factor.", False)
    value, label, name = known[0]
    state = ": overloaded" if value < 1 else ""
    detail = "No other safety factor is lower."
    if doubts := codes & {"low_safety", "member_unrated", "not_rated"}:
        detail = "A safety factor is under its minimum or missing; see the warnings."
    if "root_above_rating" in codes:
        doubts.add("root_above_rating")
        detail = "A root has more stress than ISO 6336 assumes; see the warnings."
    headline = f"{label} {safety_text(value)}, on the {name}{state}"
    return Verdict(headline, detail, value < 1 or bool(doubts))


def _rating_grid(strength: Strength) -> Iterator[tuple[str, ...]]:
    """For the sun, the planet with it, the planet with the ring, and the ring."""
    if len(strength.ratings) < 2:
        return
    inner, outer = (vars(rating) for rating in strength.ratings.values())
    for key in _FACTORS.split():
        quantity, mates = RATING[key], f"mate_{key}"
        planets = [each.get(mates, each[key]) for each in (inner, outer)]
        if key == "speed":
            planets = [strength.gear_set.designs[strength.roles("planet")].load.speed] * 2
        rows = [quantity.row(value) for value in (inner[key], *planets, outer[key])]
        label = "Speed past the carrier" if key == "speed" else quantity.label
        yield label, *(row[1] for row in rows), rows[0][2]


def _assumed(strength: Strength) -> list[tuple[str, str, str]]:
    """In the order of a job file."""
    lines = [mesh.worded(line) for mesh, each in strength.ratings.items() for line in each.assumed]
    # The ratings are told the planet's defaults, and so do not list them.
    planets = Assumptions()
    for key, default in assumed_workmanship(strength.gear_set.job, "planet").items():
        planets.take(f"mate.{key}", None, default)
    lines += map(SUN_MESH.worded, planets.lines())
    return [
        assumed_row(line, PlanetaryJob)
        for key in PlanetaryJob.known_keys()
        for line in dict.fromkeys(lines)
        if line.startswith(f"{key} = ")
    ]


def _derived_defaults(strength: Strength, result: PlanetaryResult) -> Iterator[tuple[str, Any]]:
    gear_set, job = strength.gear_set, strength.gear_set.job
    yield "gear.center_distance", result.center_distance
    yield "load.driving", result.driving
    yield "rating.mesh_load_factor", round(result.mesh_load_factor, 3)
    for name in MEMBERS:
        member = gear_set.member(name)
        yield f"{name}.profile_shift", round(member.gear.shift, 4)
        yield f"{name}.rim.support", support_of(job, name)
        yield f"{name}.rim.thickness", round(member.rim_thickness / member.gear.module, 3)
        if member.cutter and not member.toothing.outline:
            chosen = member.cutter.model_dump(
                include={"kind", "teeth", "tip_radius"}, exclude_unset=True
            )
            yield from ((f"{name}.cutter.{key}", value) for key, value in chosen.items())
    for survey in _bearings(strength):
        rollers = survey.race.rollers
        yield "planet.rim.rollers", rollers.count
        yield "planet.rim.roller_stiffness", float(f"{rollers.stiffness:.3g}")
        yield "planet.rim.clearance", rollers.clearance


def _bearings(strength: Strength) -> list[BearingSurvey]:
    surveys = (each.survey for roles, each in strength.analyses.items() if roles.gear == "planet")
    return [survey for survey in surveys if isinstance(survey, BearingSurvey)]


def _figures(strength: Strength) -> Iterator[tuple[str, str]]:
    with styled_figure(WIDTH, 4.4) as figure:
        axes = figure.subplots()
        draw_set(axes, strength.gear_set)
        axes.set(xlabel="x (mm)", ylabel="y (mm)")
        picture = as_bitmap(figure)
    yield "set", picture
    for name in MEMBERS if strength.analyses else ():
        analysis = strength.analyses[strength.roles(name)]
        with styled_figure(WIDTH, 3.6) as figure:
            draw_stress_field(figure, analysis, finer(analysis.solved))
            picture = as_bitmap(figure)
        yield name, picture
    for survey in _bearings(strength):
        with styled_figure(WIDTH, 3.0) as figure:
            draw_turn(figure.subplots(), survey)
            picture = as_vectors(figure)
        yield "turn", picture
