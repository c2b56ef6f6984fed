"""Write the reference's tables from the source: `python docs/generate.py`.

Each page keeps what stands above its mark. A result's keys come from its class, and their labels
and units from `reports/labels`. The files in `notes/` add what a label has no room for.
"""

import dataclasses
import inspect
import re
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import typer

import trochoid
from trochoid.cli.app import build_app
from trochoid.inputs.descriptions import KeyDescription
from trochoid.inputs.document import Document
from trochoid.planetary_sets.teeth import ToothSet
from trochoid.reports.labels import cycle, planetary, rating, warnings
from trochoid.reports.labels.quantities import QUANTITIES
from trochoid.reports.labels.quantity import Quantity

DOCS = Path(__file__).parent
REFERENCE = DOCS / "reference"
MARK = "<!-- docs/generate.py writes the rest of this page from the source. -->"


def pages() -> dict[Path, str]:
    """What each generated page should hold."""
    blocks = {
        "keys": _case_keys(),
        "job-keys": _job_keys(),
        "results": _results(),
        "warnings": _warnings(),
        "commands": _commands(),
        "python": _public_names(),
    }
    paths = {REFERENCE / f"{name}.md": rest for name, rest in blocks.items()}
    return {
        path: path.read_text("utf-8").partition(MARK)[0] + "\n\n".join([MARK, *rest]) + "\n"
        for path, rest in paths.items()
    }


def _table(header: str, rows: Iterable[Iterable[str]]) -> str:
    names = header.split()
    cells = ([" ".join(cell.split()).replace("|", r"\|") for cell in row] for row in rows)
    return "\n".join(f"| {' | '.join(row)} |" for row in [names, ["---"] * len(names), *cells])


def _codes(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _notes(name: str) -> dict[str, Any]:
    return tomllib.loads((DOCS / "notes" / f"{name}.toml").read_text("utf-8"))


# The keys of case files and job files.


def _case_keys() -> Iterator[str]:
    return _key_tables(trochoid.Case, "##", {})


def _job_keys() -> Iterator[str]:
    jobs = {
        "A planetary set": trochoid.PlanetaryJob,
        "A tool or a cut": trochoid.ToolJob,
        "A non-circular pair": trochoid.NoncircularJob,
    }
    of_a_case: dict[tuple[str, ...], str] = {}
    for key in trochoid.Case.known_keys():
        table = key.rpartition(".")[0]
        place = f"a case's `[{table}]`" if table else "a case"
        of_a_case.setdefault(_identity(trochoid.Case.describe(key)), place)
    for title, job in jobs.items():
        yield f"## {title}"
        yield from _key_tables(job, "###", dict(of_a_case))


def _key_tables(
    kind: type[Document], level: str, listed: dict[tuple[str, ...], str]
) -> Iterator[str]:
    """`listed` says where a key with the same description stands already."""
    tables = defaultdict(list)
    # A member's own tables come last, so that `[rim]` is described and `[mate.rim]` refers to it.
    for key in sorted(kind.known_keys(), key=lambda key: _of_a_member(key) and key.count(".") > 1):
        tables[key.rpartition(".")[0]].append(kind.describe(key))
    copies = []
    for table, keys in tables.items():
        names = [_name(key) for key in keys]
        own, shared = [], defaultdict(list)
        for key in keys:
            if place := listed.get(_identity(key)):
                shared[place].append(_name(key))
            elif _name(key) == _name(key).removeprefix("mate_"):
                own.append(key)
        if not own and _of_a_member(table):
            copies.append(f"`[{table}]`")
            continue
        yield f"{level} `[{table}]`" if table else f"{level} Before the first table"
        if own:
            yield _table("key unit default meaning", (_key_row(kind, key, names) for key in own))
        yield from (f"As in {place}: {_codes(same)}." for place, same in shared.items())
        listed |= {_identity(key): f"`[{table}]`" for key in own}
    if copies:
        yield f"{level} Other tables"
        yield f"These have the keys of the same table of another gear: {', '.join(copies)}."


def _of_a_member(key: str) -> bool:
    return key.partition(".")[0] in ("mate", "second_mate", *planetary.NAMES)


def _name(key: KeyDescription) -> str:
    return key.key.rpartition(".")[2]


def _identity(key: KeyDescription) -> tuple[str, ...]:
    return _name(key), key.unit, _default(key), _range(key), key.meaning


def _key_row(kind: type[Document], key: KeyDescription, siblings: list[str]) -> list[str]:
    if not key.meaning:
        raise ValueError(f"{kind.__name__} does not describe {key.key}. Give it an About.")
    table = key.key.removesuffix(_name(key))
    others = [
        other.removeprefix(table)
        for group in kind.exclusive
        if key.key in group
        for other in group
        if other != key.key
    ]
    meaning = re.sub(r"\]\(([\w-]+\.md)", _page_link, key.meaning)
    meaning += f" Values: {_range(key)}." if _range(key) else ""
    meaning += f" Excludes {_codes(others)}." if others else ""
    names = [name for name in siblings if name.removeprefix("mate_") == _name(key)]
    return [_codes(names), key.unit, _default(key), meaning]


def _page_link(link: re.Match[str]) -> str:
    """The source names a page without its folder."""
    return link[0] if (REFERENCE / link[1]).exists() else f"](../{link[1]}"


def _default(key: KeyDescription) -> str:
    if key.required:
        return "required"
    if key.derived_default or key.default is None:
        return key.derived_default or ""
    if isinstance(key.default, str):
        return f'`"{key.default}"`'
    return str(key.default).lower().removesuffix(".0")


def _range(key: KeyDescription) -> str:
    if key.limits:
        return f"{_number(key.limits.low)} to {_number(key.limits.high)}"
    return ", ".join(f'`"{c}"`' if isinstance(c, str) else str(c) for c in key.choices)


def _number(value: float) -> str:
    digits, _, power = f"{value:g}".partition("e")
    if power:
        raised = str(int(power)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        digits = f"{digits}·10{raised}".removeprefix("1·")
    return digits.replace("-", "−")


# Results and warnings.

#: Keys that differ only by these share a row, unless they have a label or a note of their own.
_WHOSE_OR_WHEN = re.compile(
    r"^(recommended_)?(mate_|gear_|driver_|driven_|sun_|planet_|ring_)?|_before$|_after$"
)


def _results() -> Iterator[str]:
    of_a_gear = _keys_of(trochoid.Result)
    repeated = {f"{member}_{key}" for member in planetary.NAMES for key in of_a_gear}
    results = {
        "geometry": (_keys_of(trochoid.Geometry), {}),
        "stress": ([key for key in of_a_gear if key not in _keys_of(trochoid.Geometry)], {}),
        "cycle": (_keys_of(trochoid.CycleResult), cycle.CYCLE),
        "rate": (_keys_of(trochoid.Rating), rating.RATING),
        "planetary": (
            [key for key in _keys_of(trochoid.PlanetaryResult) if key not in repeated],
            planetary.OF_A_MEMBER | planetary.OF_THE_SET,
        ),
        "teeth": ([*_keys_of(trochoid.TeethResult), *ToothSet._fields], {}),
        "study": (_keys_of(trochoid.StudyResult), {}),
        "shifts": (_keys_of(trochoid.BlockingContour), {}),
        "optimize": (_keys_of(trochoid.BestTip), {}),
        "optimize --flanks": (_keys_of(trochoid.BestFlanks), {}),
        "export": (_keys_of(trochoid.Export), {}),
        "tool, cut": (_keys_of(trochoid.ProfilingResult), {}),
        "noncircular": (_keys_of(trochoid.NoncircularResult), {}),
    }
    for command, notes in _notes("results").items():
        keys, labels = results.pop(command)
        yield f"## {_codes(command.split(', '))}"
        if "_opening" in notes:
            yield notes.pop("_opening")
        yield _table("key unit meaning", result_rows(keys, QUANTITIES | labels, notes))
    if results:
        raise ValueError(f"notes/results.toml has no table for {_codes(results)}.")


def _keys_of(result: Any) -> list[str]:
    """Those of `to_dict`, but for the warnings, which every result has."""
    return [f.name for f in dataclasses.fields(result) if f.compare and f.name != "warnings"]


def result_rows(
    keys: list[str], labels: Mapping[str, Quantity], notes: Mapping[str, Any]
) -> Iterator[list[str]]:
    """A note follows the key's label. One given as [unit, meaning] stands in place of a label."""
    rows = defaultdict(list)
    for key in keys:
        rows[key if key in notes or key in labels else _WHOSE_OR_WHEN.sub("", key)].append(key)
    if unused := notes.keys() - rows.keys():
        raise ValueError(f"notes/results.toml describes {_codes(unused)}, which no result has.")
    for stem, names in rows.items():
        note = notes.get(stem, "")
        if isinstance(note, list):
            yield [_codes(names), *note]
        elif label := labels.get(stem):
            unit = label.unit.partition(",")[0].replace("%", "fraction")
            yield [_codes(names), unit, f"{label.label}. {note}"]
        else:
            raise ValueError(f"{_codes(names)} has no label. Describe it in notes/results.toml.")


def _warnings() -> Iterator[str]:
    groups = _notes("warnings")
    untold = warnings.TITLES.keys() - {code for notes in groups.values() for code in notes}
    if untold:
        raise ValueError(f"Add {_codes(untold)} to notes/warnings.toml.")
    for group, notes in groups.items():
        yield f"## {group}"
        rows = [
            (f"**`{code}`**" if code in warnings.SERIOUS else f"`{code}`", f"{title}. {note}")
            for code, note in notes.items()
            for title in [warnings.warning_title(code)]
        ]
        yield _table("code meaning", rows)


# The command line and the library.

#: An option that at least this many commands have is described once.
_SHARED_BY = 7


def _commands() -> Iterator[str]:
    commands = typer.main.get_command(build_app()).commands
    options = {name: [*map(_option_row, each.params)] for name, each in commands.items()}
    counts = Counter(row for rows in options.values() for row in rows if row[0].startswith("`-"))
    shared = [row for row, count in counts.items() if count >= _SHARED_BY]
    yield "## Shared options"
    yield _table("option default meaning", shared)
    for name, command in commands.items():
        yield f"## `{name}`"
        yield inspect.cleandoc(command.help)
        yield _table("argument default meaning", (r for r in options[name] if r not in shared))
        if also := [row[0] for row in options[name] if row in shared]:
            yield f"Also {', '.join(also)}."


def _option_row(option: Any) -> tuple[str, str, str]:
    if option.param_type_name == "argument":
        written = f"`{option.metavar or option.name.upper()}`"
    else:
        flags = sorted([*option.opts, *option.secondary_opts], key=len)
        written = _codes([*flags[:-1], f"{flags[-1]} {option.metavar or ''}".strip()])
    return written, "required" if option.required else str(option.default or ""), option.help


def _public_names() -> Iterator[str]:
    public = {name: getattr(trochoid, name) for name in trochoid.__all__}
    yield "## Functions"
    for name, function in public.items():
        if not inspect.isclass(function):
            signature = inspect.signature(function)
            bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
            call = re.sub(r"=<.*?>", "=…", str(inspect.Signature(bare)))
            yield from (f"### `{name}`", f"`{name}{call}`", inspect.getdoc(function))
    yield "## Classes"
    classes = {name: each for name, each in public.items() if inspect.isclass(each)}
    yield _table(
        "name meaning", ((f"`{name}`", inspect.getdoc(each)) for name, each in classes.items())
    )


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, "utf-8")
