"""What a study is to compute: its base design, and a checked case for every row."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import DesignError, DesignWarning
from ...files.documents import MOST_BYTES
from ...files.text import read_text
from ...inputs.document import Document, as_written
from ...inputs.keys import flattened, spelt
from ...inputs.loading import Source, document_of, path_of
from ..subjects import Subject, subject_of
from . import vary as varying
from .design_table import DesignRow, Designs, DesignTable, design_table
from .drawings import folders_of, with_files_located
from .headings import Column
from .models import same_model_notice
from .tasks import Tasks
from .values import as_cell, value_in

Vary = Mapping[Any, Any]
StudySource = Document | Source


class PlannedRow(NamedTuple):
    """A row's own cells, and either its case, as a digest, or why it has none."""

    cells: list[Any]
    digest: str | None
    refusal: str = ""


@dataclass(frozen=True)
class Plan:
    """A study's rows. `inputs` is the base case under dotted keys; `columns` names the cells."""

    title: str
    inputs: dict[str, Any]
    columns: list[str]
    base: PlannedRow
    designs: list[PlannedRow]
    notices: list[DesignWarning]


def plan_study(
    case: StudySource, vary: Vary | None, designs: Designs | None, changes: Mapping[str, Any] | None
) -> tuple[Plan, Tasks]:
    """The plan, and each distinct design under its digest."""
    if vary is not None and designs is not None:
        raise DesignError("vary and designs exclude each other. Give one of them.")
    document, entries = _parted(
        as_written(case) if isinstance(case, Document) else document_of(case)
    )
    settings, changed_entries = _parted(changes or {})
    subject = subject_of([*flattened(document), *flattened(settings)])
    document = subject.document.changed(document, settings)
    entries = varying.entries_of(vary) if vary is not None else entries
    entries = varying.merged(entries, changed_entries)
    entries = {keys: values for keys, values in entries.items() if values is not None}
    path = Path(name) if (name := path_of(case)) else None
    if vary is None and designs is None:
        if path and path.is_file():
            varying.check_decimal_commas(read_text(path, MOST_BYTES))
        elif isinstance(case, str):
            varying.check_decimal_commas(case)
    if isinstance(case, Document) and not entries and designs is None and vary is None:
        raise DesignError(
            "Nothing is varied: a loaded case has no [vary] table. Give vary or designs, or the "
            "study file's path in place of the case."
        )
    table = _varied(subject.document, entries) if designs is None else design_table(designs)

    file_keys, beside = subject.document.file_keys, folders_of(path)
    # A name typed on the command line is first looked for where it was typed.
    located = with_files_located(
        document, flattened(settings).keys() & file_keys, [Path(), *beside]
    )
    located = with_files_located(located, file_keys, beside)
    (base, *rows), tasks = _planned(subject, located, table, folders_of(designs, path))
    if base.refusal and all(row.refusal == base.refusal for row in rows):
        raise DesignError(base.refusal)
    notices = table.notices + _overruled(flattened(settings), entries, designs is not None)
    notices += [same_model_notice(tasks.imposed)] if tasks.imposed else []
    inputs = {key: as_cell(value) for key, value in document.items() if value is not None}
    taken = subject.outcome_columns
    columns = [name + " (given)" * (name in taken) for _, name, _, _ in table.columns]
    return Plan(path.stem if path else "", inputs, columns, base, rows, notices), tasks


def _planned(
    subject: Subject, document: Mapping[str, Any], table: DesignTable, folders: list[Path]
) -> tuple[list[PlannedRow], Tasks]:
    """The base design comes first. What any design needs is known only after a first pass."""
    tasks = Tasks(subject)
    while True:
        rows = [
            _design(document, row, table.columns, tasks, folders)
            for row in (DesignRow({}), *table.rows)
        ]
        if tasks.shared or not tasks.needs:
            return rows, tasks
        tasks = Tasks(subject, shared=tasks.needs)


def _parted(document: Mapping[str, Any]) -> tuple[dict[str, Any], dict[varying.Keys, Any]]:
    """The keys of the case, and the entries of [vary]."""
    own: dict[str, Any] = {}
    entries: dict[varying.Keys, Any] = {}
    for key, value in document.items():
        table, dot, rest = str(key).partition(".")
        if spelt(table) == "vary":
            found = varying.entries_of(
                {rest.replace(",_", ",").strip('"'): value} if dot else value
            )
            entries = varying.merged(entries, found)
        else:
            own[key] = value
    return own, entries


def _varied(kind: type[Document], entries: Mapping[varying.Keys, Any]) -> DesignTable:
    if not entries:
        raise DesignError(
            'Nothing is varied. Add a [vary] table with a line such as "rim.thickness" = '
            "[1.5, 2.5], or give a table of designs; `trochoid example study` prints a study file."
        )
    axes = varying.axes_of(kind, entries)
    keys = [key for axis in axes for key in axis.keys]
    columns = [Column(place, key, True) for place, key in enumerate(keys)]
    return DesignTable(columns, [DesignRow(row) for row in varying.combinations(axes)], [])


def _overruled(
    settings: Mapping[str, Any], entries: Mapping[varying.Keys, Any], tabled: bool
) -> list[DesignWarning]:
    if tabled:
        message = "The table of designs takes the place of [vary], which is not used."
        return [DesignWarning("vary_unused", message)] if entries else []
    return [
        DesignWarning(
            "setting_varied",
            f"{key} is varied, so setting it changes only the base design. "
            f"To change its values, set vary.{', '.join(keys)} to a list.",
        )
        for keys in entries
        for key in keys
        if key in settings
    ]


def _design(
    base: Mapping[str, Any],
    row: DesignRow,
    columns: list[Column],
    tasks: Tasks,
    folders: list[Path],
) -> PlannedRow:
    kind = tasks.subject.document
    # A table where a value belongs is for the case to refuse, not to unfold.
    changes = {k: str(v) if isinstance(v, Mapping) else v for k, v in row.changes.items()}
    document = kind.changed(base, changes)
    cells = [
        as_cell(changes[name] if name in changes else value_in(document, name, tasks.subject))
        if is_key
        else row.carried.get(name)
        for _, name, is_key, _ in columns
    ]
    try:
        return PlannedRow(cells, tasks.add(with_files_located(document, kind.file_keys, folders)))
    except DesignError as error:
        return PlannedRow(cells, None, str(error))
