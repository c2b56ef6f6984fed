"""The tables and charts of a study, from its DataFrame."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ...files.text import FilePath
from ..defaults import QUANTITY
from .comparison import Comparison, compared
from .outputs import write_study


class StudyTables(Comparison):
    """A study's tables as DataFrames, and as documents. A notebook shows it as the report."""

    # Matplotlib and Jinja are imported only when a document is asked for.
    def charts(self) -> dict[str, bytes]:
        """A PNG picture of the quantity against each parameter, under its first key."""
        from .charts import charts_of

        return charts_of(self)

    def to_markdown(self) -> str:
        """The report without its charts."""
        from .documents import markdown_of

        return markdown_of(self, {})

    def to_html(self) -> str:
        """The report as a page that needs no other file."""
        from .documents import page_of

        return page_of(self, self.charts())

    def _repr_markdown_(self) -> str:
        return self.to_markdown()


def study_tables(
    results: pd.DataFrame,
    *,
    quantity: str = QUANTITY,
    base: Mapping[str, Any] | None = None,
    down: str | None = None,
    across: str | None = None,
    output: FilePath | None = None,
    pictures: bool = True,
) -> StudyTables:
    """Pivot tables, changes from the base design, a ranking and the best design.

    `results` is from `sweep` or `read_study`, whole or filtered, or results.csv read with pandas.
    `quantity` is the key of any result. If it is given, it also chooses the best design.
    `base` picks the base design by its values. `down` and `across` name the pivots' keys.
    With `output`, the files of `trochoid study` are written to that folder, with charts
    unless `pictures` is false.
    """
    tables = StudyTables(**compared(results, quantity, base, (down, across)))
    if output is not None:
        write_study(tables, output, pictures)
    return tables
