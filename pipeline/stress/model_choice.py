"""Which model a case is solved with: plane or solid, and under one load or through a cycle."""

from collections.abc import Iterator, Mapping

from ..case import Case
from ..case.tables.gear import Toothing
from ..case.tables.modifications import ACROSS_FACE, ALONG_PROFILE, OUT_OF_LINE
from ..errors import DesignError, DesignWarning
from ..gears.design import Design

#: The range is that of the survey in docs/reference/solid.md.
PLANE_NOTE = (
    "As a solid, a steel tooth has 2 to 11 % more tension, and a plastic tooth still more. "
    "Set fe.dimensions = 3 to solve that."
)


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
    return not _on_bearing(design) and any(_solid_keys(design.case, _tables_in(design)))


def modification_warnings(design: Design) -> Iterator[DesignWarning]:
    """For a stress under one force, which the gaps between the flanks do not change."""
    remedy = 'Set load.at = "cycle"' + ("" if design.mate else " and give a [mate]")
    if key := _on_bearing(design):
        remedy = f'A gear on a bearing has no cycle; set {key} = "fixed" and load.at = "cycle"'
        if design.load.at is None and design.mate and design.member.gear.helix:
            yield DesignWarning(
                "one_contact_line",
                "One contact line carries the whole force here, though helical teeth share it. So "
                f"this stress is too high, often by a third or more. {remedy} to solve the "
                "contact.",
            )
    if given := list(_given(_tables_in(design), (*ALONG_PROFILE, *ACROSS_FACE, *OUT_OF_LINE))):
        yield DesignWarning(
            "modifications_ignored",
            f"One tooth carries an even load here, so this stress ignores {', '.join(given)}. "
            f"{remedy} to solve the contact.",
        )


def _on_bearing(design: Design) -> str | None:
    """The key that puts the gear or its mate on a bearing."""
    members = (each for each in (design.member, design.mate) if each)
    return next((m.gear.key("rim.support") for m in members if m.rim.support == "bearing"), None)


def _tables_of(case: Case) -> dict[str, Toothing]:
    tables = {"gear": case.gear, "mate": case.mate, "second_mate": case.second_mate}
    return {name: table for name, table in tables.items() if table}


def _tables_in(design: Design) -> dict[str, Toothing]:
    members = design.member, *(mating.mate for mating in design.matings)
    return {member.gear.table: member.toothing for member in members}


def _solid_keys(case: Case, tables: Mapping[str, Toothing]) -> Iterator[str]:
    if case.gear.helix_angle:
        yield "gear.helix_angle"
    yield from _given(tables, (*ACROSS_FACE, *OUT_OF_LINE))


def _given(tables: Mapping[str, Toothing], names: tuple[str, ...]) -> Iterator[str]:
    return (
        f"{key}.{name}" for key, table in tables.items() for name in names if vars(table).get(name)
    )
