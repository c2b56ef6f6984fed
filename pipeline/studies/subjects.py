"""What a study can vary and solve. The rest of the engine is the same for every kind of file."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, fields, replace
from functools import cache
from typing import Any

from ..analysis.results import Result
from ..case import Case
from ..case.tables.rating import RatingTable
from ..errors import DesignError
from ..inputs.descriptions import KeyDescription
from ..inputs.document import Document
from ..inputs.keys import spelt
from ..planetary_sets.job import MEMBERS, PlanetaryJob
from ..planetary_sets.results import PlanetaryResult
from ..records import Record
from ..reports.labels.planetary import SET_QUANTITIES
from ..reports.labels.quantities import QUANTITIES
from ..reports.labels.quantity import Quantity
from ..reports.labels.rating import SAFETIES

#: They name a study and change no result.
NAMING_KEYS = ("title", "part", "author")
_SAFETIES = ("safety_factor", "root_safety", "flank_safety")
# Every row of a rated design says what is asked of it, so that any table of results can be ranked.
_MINIMUMS = {
    "minimum_root_safety": Quantity("Minimum root safety", "", "g"),
    "minimum_flank_safety": Quantity("Minimum flank safety", "", "g"),
}


@dataclass(frozen=True)
class Subject:
    document: type[Document]
    result: type[Record]
    quantities: Mapping[str, Quantity]
    #: A design's flat result.
    solve: Callable[[Any], dict[str, Any]]
    #: The cases that solving a design takes.
    cases: Callable[[Any], list[Case]]
    #: What the keys of each gear begin with, and its name in a sentence.
    members: Mapping[str, str]
    #: The results that say how strong a design is. The first tension is the usual quantity.
    safeties: tuple[str, ...]
    tensions: tuple[str, ...]

    @property
    def result_keys(self) -> tuple[str, ...]:
        return tuple(field.name for field in fields(self.result) if field.compare)

    @property
    def outcome_columns(self) -> set[str]:
        """Every column that solving can add to a table."""
        return {"status", "message", *self.result_keys, *self.quantities}


def _solve_gear(case: Case) -> dict[str, Any]:
    """With the standard's safety factors too, if the case has a speed and a kind of material."""
    from ..analysis.root_stress import analyze
    from ..gears.design import design_of
    from ..rating.pair_rating import is_rated, safeties_of

    result = analyze(case)
    if not is_rated(case) or (rated := safeties_of(design_of(case))) is None:
        return result.to_dict()
    warnings = tuple(dict.fromkeys((*result.warnings, *rated.warnings)))
    return replace(result, warnings=warnings).to_dict() | rated.values | _minimums(case.rating)


def _minimums(table: RatingTable) -> dict[str, float]:
    from ..rating.mesh_rating import MINIMUM_SAFETIES

    return {key: getattr(table, key) or usual for key, usual in MINIMUM_SAFETIES.items()}


def _solve_set(job: PlanetaryJob) -> dict[str, Any]:
    """With each member's support, whose default follows from other keys."""
    from ..planetary_sets.cases import driving_torque, support_of
    from ..planetary_sets.solving import analyze_set

    if driving_torque(job) is None:
        raise DesignError("A study compares stresses, which need load.torque or load.power.")
    supports = {f"{name}_support": support_of(job, name) for name in MEMBERS}
    result = analyze_set(job)
    rated = result.root_safety or result.flank_safety
    return result.to_dict() | supports | (_minimums(job.rating) if rated else {})


def _cases_of_set(job: PlanetaryJob) -> list[Case]:
    from ..planetary_sets.cases import Cases

    cases = Cases.of(job)
    return [cases.case(roles) for roles in cases.roles]


GEAR = Subject(
    Case,
    Result,
    QUANTITIES | SAFETIES | _MINIMUMS,
    _solve_gear,
    cases=lambda case: [case],
    members={"": "gear", "mate.": "mate"},
    safeties=tuple(prefix + key for key in _SAFETIES for prefix in ("", "mate_")),
    tensions=("root_stress_tension", "root_stress_max", "mate_root_stress_tension"),
)
PLANETARY_SET = Subject(
    PlanetaryJob,
    PlanetaryResult,
    SET_QUANTITIES
    | _MINIMUMS
    | {f"{name}_support": Quantity("Support", "", "") for name in MEMBERS},
    _solve_set,
    cases=_cases_of_set,
    members={f"{name}.": name for name in MEMBERS},
    safeties=tuple(f"{name}_{key}" for key in (*_SAFETIES, "fe_root_safety") for name in MEMBERS),
    tensions=("root_stress_max", *(f"{name}_root_stress_max" for name in MEMBERS)),
)
SUBJECTS = (GEAR, PLANETARY_SET)


def subject_of(names: Iterable[object]) -> Subject:
    """From the dotted keys of a document, or from the columns of a table of results."""
    keys = (spelt(name) for name in names)
    of_a_set = any(key.startswith(("sun.", "sun_root_stress")) for key in keys)
    return PLANETARY_SET if of_a_set else GEAR


@cache
def design_keys() -> dict[str, type[Document]]:
    """Every key that describes a design of any kind, with a kind of file that has it."""
    documents = [subject.document for subject in reversed(SUBJECTS)]
    return {key: kind for kind in documents for key in kind.known_keys() if key not in NAMING_KEYS}


def describe(key: str) -> KeyDescription:
    return design_keys().get(key, Case).describe(key)
