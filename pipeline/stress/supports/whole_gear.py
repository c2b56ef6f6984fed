"""Solving a gear whose support needs all of it: a survey of positions, and then the worst one."""

from collections.abc import Iterator

from ...errors import DesignWarning
from ...gears.design import Design
from ...gears.load import Load
from ..checks import unloaded_root_warnings
from ..plane.solved import Solved
from .bearing.checks import bearing_warnings
from .bearing.planet import GearOnBearing
from .bearing.solid_planet import solve_solid
from .bearing.survey import BearingSurvey
from .bolt_survey import Survey
from .bolted import BoltedGear

AnySurvey = Survey | BearingSurvey


def needs_whole_gear(design: Design) -> bool:
    return design.member.rim.support in ("bolts", "bearing")


def in_the_plane(
    design: Design, load: Load, survey: AnySurvey | None
) -> tuple[list[Solved], AnySurvey]:
    """A survey that is at hand is not made again."""
    if design.member.rim.support == "bolts":
        bolted = BoltedGear.of(design, load)
        places = survey if isinstance(survey, Survey) else bolted.survey()
        return bolted.solve(places.worst), places
    planet = GearOnBearing.of(design, load)
    turn = survey if isinstance(survey, BearingSurvey) else planet.survey()
    return planet.solve(turn), turn


def as_a_solid(design: Design, load: Load) -> tuple[list[Solved], AnySurvey]:
    if design.member.rim.support == "bearing":
        return solve_solid(GearOnBearing.of(design, load))
    bolted = BoltedGear.of(design, load)
    return bolted.solve_solid(bolted.survey())


def survey_warnings(design: Design, survey: AnySurvey, tension: float) -> Iterator[DesignWarning]:
    """`tension` is the one that is reported, beside a loaded flank."""
    highest, loaded = survey.extremes[0], max(survey.worst.tension, tension)
    yield from unloaded_root_warnings(design, highest, loaded, tension)
    yield from bearing_warnings(design, max(highest, tension))
