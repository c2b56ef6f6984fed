"""The files in a study's folder, beside its store."""

from functools import partial
from pathlib import Path

from ...files.csv_writing import write_csv
from ...files.outputs import Output, write_outputs
from ...files.text import FilePath
from ...files.workbook_writing import write_workbook
from ...files.writing import remove_drafts, write_bytes, write_text
from ..run.frames import columns_of
from ..subjects import design_keys
from .comparison import Comparison
from .measures import DERIVED
from .workbook import sheets_of

FILE_NAMES = _CSV, _WORKBOOK, _MARKDOWN, _PAGE = (
    "results.csv",
    "results.xlsx",
    "report.md",
    "report.html",
)
_CHARTS = "charts"


def write_study(tables: Comparison, folder: FilePath, pictures: bool) -> tuple[Path, ...]:
    """The results go first, so that they are safe whatever becomes of the rest."""
    from .documents import markdown_of, page_of

    written = write_outputs(folder, [(_CSV, partial(_write_results, tables))])
    charts: dict[str, bytes] = {}
    if pictures:
        from .charts import charts_of

        charts = charts_of(tables)
    links = {key: f"{_CHARTS}/{key}.png" for key in charts}
    outputs: list[Output] = [
        (_WORKBOOK, partial(_write_workbook, tables, charts)),
        (_MARKDOWN, partial(write_text, text=markdown_of(tables, links))),
        (_PAGE, partial(write_text, text=page_of(tables, charts))),
        *((links[key], partial(write_bytes, content=chart)) for key, chart in charts.items()),
    ]
    written += write_outputs(folder, outputs)
    # An earlier study's chart would pass for one of this study's.
    for key in design_keys().keys() - charts.keys():
        if (stale := Path(folder, _CHARTS, f"{key}.png")).is_file():
            stale.unlink()
    return written


def _write_results(tables: Comparison, path: Path) -> None:
    write_csv(path, columns_of(tables.designs.drop(columns=list(DERIVED), errors="ignore")))


def _write_workbook(tables: Comparison, charts: dict[str, bytes], path: Path) -> None:
    write_workbook(path, sheets_of(tables, charts))


def clear_drafts(folder: FilePath) -> None:
    """Of a run that was killed; only while no other run writes."""
    for name in FILE_NAMES:
        remove_drafts(Path(folder), name)
    remove_drafts(Path(folder, _CHARTS), "*.png")
