"""Which model a case is solved with: plane or solid, and under one load or through a cycle."""

from collections.abc import Iterator, Mapping

from ..case import Case
from ..case.tables.gear import Toothing
from ..case.tables.modifications import ACROSS_FACE, ALONG_PROFILE, OUT_OF_LINE
from ..errors import DesignError, DesignWarning
from ..gears.design import Design


def dimensions_of(case: Case) -> int:
    """2 or 3, as the case says or as its gears need."""
    return case.fe.dimensions or (3 if any(_solid_keys(case, _tables_of(case))) else 2)


def dimensions_in(design: Design) -> int:
    """The same for one member's view. Raises `DesignError` if its keys ask for what cannot be."""
    cause = next(_solid_keys(design.case, _tables_in(design)), None)
    if cause and design.fe.dimensions == 2:
        raise DesignError(f"{cause} has no plane model. Leave out fe.dimensions, or set it to 3.")
    dimensions = design.fe.dimensions or (3 if cause else 2)
    if dimensions == 3 and design.fe.solver == "plain":
        raise DesignError(
            f'fe.solver = "plain" works in two dimensions only, and {cause or "fe.dimensions"} '
            "asks for three. Leave it out; `--verify` checks a solid on a finer mesh."
        )
    return dimensions


def over_cycle(design: Design) -> bool:
    """Whether the load is that of the pair's contact at its worst position."""
    if design.load.at is not None or design.mate is None:
        return design.load.at == "cycle"
    on_bearing = "bearing" in (design.member.rim.support, design.mate.rim.support)
    return not on_bearing and any(_solid_keys(design.case, _tables_in(design)))


def modification_warnings(design: Design) -> Iterator[DesignWarning]:
    """For a stress under one force, which the gaps between the flanks do not change."""
    if given := list(_given(_tables_in(design), (*ALONG_PROFILE, *ACROSS_FACE, *OUT_OF_LINE))):
        remedy = 'Set load.at = "cycle"' + ("" if design.mate else " and give a [mate]")
        yield DesignWarning(
            "modifications_ignored",
            f"One tooth carries an even load here, so this stress ignores {', '.join(given)}. "
            f"{remedy} to solve the contact.",
        )


def _tables_of(case: Case) -> dict[str, Toothing]:
    return {"gear": case.gear} | ({"mate": case.mate} if case.mate else {})


def _tables_in(design: Design) -> dict[str, Toothing]:
    members = design.member, design.mate
    return {member.gear.table: member.toothing for member in members if member}


def _solid_keys(case: Case, tables: Mapping[str, Toothing]) -> Iterator[str]:
    if case.gear.helix_angle:
        yield "gear.helix_angle"
    yield from _given(tables, (*ACROSS_FACE, *OUT_OF_LINE))


def _given(tables: Mapping[str, Toothing], names: tuple[str, ...]) -> Iterator[str]:
    return (
        f"{key}.{name}" for key, table in tables.items() for name in names if vars(table).get(name)
    )
