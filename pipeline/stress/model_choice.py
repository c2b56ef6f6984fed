"""Which model a case is solved with: plane or solid, and under one load or through a cycle."""

from collections.abc import Iterator

from ..case import Case
from ..case.tables.gear import Toothing
from ..errors import DesignError
from ..gears.design import Design


def dimensions_of(case: Case) -> int:
    """2 or 3, as the case says or as its gears need."""
    return case.fe.dimensions or (3 if any(_solid_keys(case, case.gear, case.mate)) else 2)


def dimensions_in(design: Design) -> int:
    """The same for one member's view. Raises `DesignError` if its keys ask for what cannot be."""
    member, mate = design.member, design.mate
    tables = (member.toothing, mate.toothing if mate else None)[
        :: 1 if member.gear.table == "gear" else -1
    ]
    cause = next(_solid_keys(design.case, *tables), None)
    if cause and design.fe.dimensions == 2:
        raise DesignError(f"{cause} has no plane model. Leave out fe.dimensions, or set it to 3.")
    dimensions = design.fe.dimensions or (3 if cause else 2)
    if dimensions == 3 and design.fe.solver == "plain":
        raise DesignError(
            f'fe.solver = "plain" works in two dimensions only, and {cause or "fe.dimensions"} '
            "asks for three. Leave it out; `--verify` checks a solid on a finer mesh."
        )
    return dimensions


def _solid_keys(case: Case, gear: Toothing | None, mate: Toothing | None) -> Iterator[str]:
    if case.gear.helix_angle:
        yield "gear.helix_angle"
