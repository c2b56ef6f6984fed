"""What commands print: results on standard output, everything else on standard error."""

import json
import os
import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import DesignWarning
from ..records import Progress, Record
from ..reports.labels.quantity import Row
from ..reports.units import shown_message, shown_row, shown_text

_MOST_LISTED = 12
_RESULT_SUFFIXES = ".csv", ".dxf", ".png", ".gif", ".html", ".step", ".stl", ".3mf"


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))


def _print_rows(title: str, sections: Iterable[Sequence[Row]]) -> None:
    """A titled table of (label, value, unit or remark), with a blank line between sections."""
    from rich.console import Console
    from rich.table import Table

    table = Table(box=None, show_header=False, padding=(0, 0, 0, 2))
    for justify in ("left", "right", "left"):
        table.add_column(justify=justify, overflow="fold")
    for rows in filter(None, sections):
        table.add_row()
        for row in rows:
            table.add_row(*shown_row(row))
    console = Console(markup=False, emoji=False, highlight=False)
    console.width = console.width if console.is_terminal else 100
    with console.capture() as captured:
        console.print(table)
    lines = (line.rstrip() for line in captured.get().splitlines())
    print(shown_text(title), *lines, sep="\n")


def print_result(
    result: Record,
    as_json: bool,
    title: str,
    *sections: Sequence[Row],
    files: Sequence[Path] = (),
    folder: Path | None = None,
    inputs: Sequence[Path] = (),
) -> None:
    """How every command ends: its table or JSON, its warnings, and the files that it wrote.

    `folder` is the one that holds them all, for a command that is given a folder.
    """
    if as_json:
        print_json(result.to_dict())
    else:
        _print_rows(title, sections)
    _print_warnings(result.warnings)
    if folder:
        names = (os.path.relpath(file, folder) for file in files)
        _notify_wrapped(f"wrote to {folder}: {', '.join(names)}")
    elif files:
        notify("wrote " + " and ".join(map(str, files)))
    if folder and (earlier := _earlier_files(folder.resolve(), [*files, *inputs])):
        _notify_wrapped(f"{folder} also holds, from before: {', '.join(earlier)}")


def _earlier_files(folder: Path, own: Sequence[Path]) -> list[str]:
    """Drawings, solids, tables, pictures and reports that could pass for part of this result."""
    if folder.samefile(Path.cwd()):
        return []
    known = {file.resolve() for file in own}
    others = (file for file in sorted(folder.iterdir()) if file.resolve() not in known)
    names = [file.name for file in others if file.suffix in _RESULT_SUFFIXES]
    return names if len(names) <= _MOST_LISTED else [*names[:_MOST_LISTED], "…"]


def _print_warnings(warnings: Iterable[DesignWarning]) -> None:
    for warning in warnings:
        _notify_wrapped(f"warning ({warning.code}): {shown_message(warning)}")


def _notify_wrapped(text: str) -> None:
    lines = textwrap.wrap(text, 100, break_on_hyphens=False, break_long_words=False)
    notify("\n  ".join(lines))


def notify(message: str) -> None:
    print(end="", flush=True)
    print(message, file=sys.stderr)


@contextmanager
def progress_bar(description: str) -> Iterator[Progress]:
    """Give a function of (done, total) that shows a bar with the time left.

    The bar is made at the first call, since it takes longer to load than a plane solve takes.
    """
    with ExitStack() as stack:
        bar = cache(lambda: stack.enter_context(_shown_bar(description)))
        yield lambda done, total: bar()(done, total)


@contextmanager
def _shown_bar(description: str) -> Iterator[Progress]:
    """Where standard error is no terminal, it prints a line for each tenth of the work."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn
    from rich.progress import Progress as Bars

    console = Console(stderr=True)
    columns = (*Bars.get_default_columns(), MofNCompleteColumn())
    with Bars(
        *columns, console=console, disable=not console.is_terminal, redirect_stdout=False
    ) as bar:
        task = bar.add_task(description, total=None)
        tenths_shown = 0

        def update(done: int, total: int) -> None:
            nonlocal tenths_shown
            bar.update(task, completed=done, total=total)
            if not console.is_terminal and (tenths := 10 * done // max(total, 1)) > tenths_shown:
                tenths_shown = tenths
                left = bar.tasks[0].time_remaining
                notify(f"{description}: {done}/{total}" + (f", {left:.0f} s left" if left else ""))

        yield update
