"""Arguments and options that commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..errors import DesignError

if TYPE_CHECKING:
    from ..case import Case

CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="A case file, TOML or JSON.")]
JobFile = Annotated[Path, typer.Argument(metavar="JOB", help="A job file, TOML or JSON.")]
OutputFolder = Annotated[
    Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")
]
Report = Annotated[
    Path | None, typer.Option("--report", metavar="FILE.html", help="Write a report to print.")
]
NoPictures = Annotated[bool, typer.Option("--no-pictures", help="Write no pictures.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document instead of a table.")]
Units = Annotated[
    str | None,
    typer.Option(
        "--units", metavar="inch", help="Show inches, lbf and psi. JSON and CSV stay metric."
    ),
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Change a key of the file; none unsets it. May repeat."
    ),
]


def case_from(file: Path, settings: list[str] | None) -> "Case":
    """Call it before importing a solver, so that a fault in the file is reported at once."""
    from ..case import load_case

    return load_case(file, changes_from(settings))


def changes_from(settings: list[str] | None) -> dict[str, Any]:
    """The dotted keys and values of every --set; the last one for a key wins."""
    from ..files.documents import parse_value
    from ..inputs.keys import spelt

    changes: dict[str, Any] = {}
    for setting in settings or []:
        key, equals, value = setting.partition("=")
        if not equals or not key.strip():
            raise DesignError(
                f"--set {setting} is not KEY=VALUE. Write it like --set rim.thickness=2.5."
            )
        changes[spelt(key)] = parse_value(value)
    return changes
