"""The planetary job: a set, with its report, cases, drawing, solids and pictures."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path

from ..files.outputs import Output, check_outputs, write_outputs
from ..files.text import FilePath
from ..files.toml_text import toml_text
from ..files.writing import write_text
from ..inputs.loading import Source, path_of
from ..planetary_sets.gear_set import GearSet
from ..planetary_sets.job import MEMBERS, Name, PlanetaryJob, load_planetary_job
from ..planetary_sets.naming import Roles
from ..planetary_sets.results import PlanetaryResult
from ..planetary_sets.solving import result_of
from ..planetary_sets.strength import Strength
from ..records import Progress, no_progress
from ..reports.units import display_units

_REPORT = "report.html"
_CASES = {name: (f"{name}.toml", f"{name}-stress.toml") for name in MEMBERS}


def planetary(
    job: PlanetaryJob | Source,
    *,
    output: FilePath | None = None,
    pictures: bool = True,
    units: str | None = None,
    progress: Progress | None = None,
) -> PlanetaryResult:
    """A planetary set's ratio and fit, and with a load each member's root stress and rating.

    `job` is a job file, a mapping of the same structure, or a loaded job. With `output`, that
    folder gets the report, each member's case, the set in mesh as DXF, STEP and 3MF, and unless
    `pictures` is false a picture and an animation. Raises `DesignError` for bad input.
    """
    with display_units(units):
        return present_set(load_planetary_job(job), path_of(job), output, pictures, progress)


def present_set(
    job: PlanetaryJob,
    file: FilePath | None,
    output: FilePath | None,
    pictures: bool,
    progress: Progress | None,
) -> PlanetaryResult:
    """`file` is the job's own, which no member's case may replace."""
    gear_set = GearSet.of(job)
    if output is not None:
        check_outputs(output, (_REPORT, *chain(*_CASES.values())), {"the job": file})
    strength = Strength.of(gear_set, progress or no_progress)
    result = result_of(strength)
    if output is None:
        return result
    # Matplotlib and the writers of solids take longer to import than a set takes to solve.
    from ..exports.planetary import set_outputs
    from ..reports.pages.planetary_page import set_page

    page = set_page(strength, result, Path(file).stem if file else None, pictures)
    outputs: list[Output] = [
        (_REPORT, partial(write_text, text=page)),
        *_cases(strength),
        *set_outputs(gear_set),
    ]
    return replace(result, files=write_outputs(output, [*outputs, *_pictures(gear_set, pictures)]))


def _cases(strength: Strength) -> Iterator[Output]:
    cases = strength.gear_set.cases
    for name, (mean, worst) in _CASES.items():
        to_rate = cases.rating_case(_weaker_by_rating(strength, name))
        to_solve = cases.stress_case(strength.roles(name))
        for file, case, use in (
            (mean, to_rate, f"the mean force, to rate. For stresses, use {worst}"),
            (worst, to_solve, f"the worst planet's force. To rate, use {mean}"),
        ):
            note = f"# The {name} of a planetary set with {use}.\n"
            if case is to_rate and name == "planet" and case.rim.support != "bearing":
                note += (
                    f"# THE PLANET IS [mate] HERE, and [gear] is its weaker mesh's other gear.\n"
                    f"# For the planet's geometry or an export, use {worst}.\n"
                )
            yield file, partial(write_text, text=note + toml_text(case.to_dict()))


def _weaker_by_rating(strength: Strength, name: Name) -> Roles:
    """A held planet has a case for each mesh. The one with more stress may be rated higher."""
    own = [roles for roles in strength.gear_set.designs if roles.gear == name]

    def root_safety(roles: Roles) -> float:
        rating = strength.ratings.get(Roles(roles.mate, name))
        return (rating and rating.mate_root_safety) or math.inf

    return min(own, key=root_safety)


def _pictures(gear_set: GearSet, wanted: bool) -> Iterator[Output]:
    from ..reports.plots.planetary import animate_set, save_set

    if wanted:
        yield "set.png", partial(save_set, gear_set)
        yield "set.gif", partial(animate_set, gear_set)
