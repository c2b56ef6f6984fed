"""An idler's or a planet's mesh with [second_mate], which the result's keys do not cover."""

from collections.abc import Iterator

from ..case.tables.factors import GivenTable
from ..errors import DesignWarning
from ..gears.design import Design, design_of
from .results import Rating
from .verdicts import Margin, margins, verdicts_on

HOW_TO_RATE = "For all its factors, exchange [mate] and [second_mate], and change load.flank."


def second_mesh(design: Design) -> Design:
    """As a case of its own. What the case gives for the first mesh alone is left out."""
    case = design.case
    reversing = "none" if case.rating.reversed_bending == "none" else None
    conditions = {"given": GivenTable.model_construct(), "reversed_bending": reversing}
    changes = {
        "mate": case.second_mate,
        "second_mate": None,
        "load": design.in_second_mesh().load,
        "rating": case.rating.model_copy(update=conditions),
    }
    return design_of(case.model_copy(update=changes))


def second_mesh_warnings(rating: Rating) -> Iterator[DesignWarning]:
    """Its verdicts, and its safety factors."""
    every = [_renamed(margin) for margin in margins(rating)]
    yield from verdicts_on(every, rating.assumed)
    found = ", ".join(f"{margin} at {margin.place}" for margin in every) or "no safety factors"
    if others := sorted({each.code for each in rating.warnings} - {"overloaded", "low_safety"}):
        found += f", and the warnings {', '.join(others)}"
    yield about_second_mesh(f"That with [second_mate] has {found}.")


def about_second_mesh(finding: str) -> DesignWarning:
    return DesignWarning(
        "second_mesh", f"The results are of the mesh with [mate] only. {finding} {HOW_TO_RATE}"
    )


def _renamed(margin: Margin) -> Margin:
    if "mate" in margin.place:
        return margin._replace(place=margin.place.replace("mate", "second mate"))
    return margin._replace(place=f"{margin.place} in the second mesh")
