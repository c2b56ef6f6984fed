"""The heart of a study's report, as rows for the terminal."""

from ...reports.labels.quantity import Row
from . import contents
from .comparison import Comparison, quantities_in
from .measures import DERIVED, LEAST_SAFETY
from .supports import support_rows
from .wording import in_sentence, result_column


def summary_rows(tables: Comparison) -> list[list[Row]]:
    return [support_rows(tables), _best_rows(tables), _effect_rows(tables)]


def _best_rows(tables: Comparison) -> list[Row]:
    if "best" not in tables.best_rows:
        return []
    (grid,) = contents.best_section(tables).grids
    rule = tables.best_note.removeprefix("The best design ").partition(". ")[0].rstrip(".")
    rows = [("Best design", f"No. {tables.best_rows['best'] + 1}", rule)]
    cells = zip(grid.headings, grid.texts(grid.rows[1]), grid.texts(grid.rows[0]), strict=True)
    for heading, text, base in list(cells)[1:]:
        if heading == "Warnings":
            rows += [("  Warning", "", title) for title in text.split("; ") if title]
        elif text:
            compared = base and "from base" not in heading
            rows.append((f"  {heading}", text, f"base: {base}" if compared else ""))
    other = tables.best_rows.get("best without warnings")
    if other is None:
        rows.append(("Best without warnings", "none", ""))
    elif other != tables.best_rows["best"]:
        key = LEAST_SAFETY if LEAST_SAFETY in tables.designs.columns else tables.quantity
        label, value, unit = quantities_in(tables)[key].row(tables.designs[key].iloc[other])
        remark = f"{in_sentence(label)} {value}" if key in DERIVED else f"{value} {unit}"
        rows.append(("Best without warnings", f"No. {other + 1}", remark.strip()))
    return rows


def _effect_rows(tables: Comparison) -> list[Row]:
    quantity = result_column(quantities_in(tables)[tables.quantity]).quantity
    unit = f"{quantity.unit}, " if quantity and quantity.unit else ""
    return [
        (
            f"Effect of {' and '.join(map(in_sentence, name.split('; ')))}",
            effect,
            f"{unit}{percent} % of base",
        )
        for grid in contents.ranking_section(tables).grids
        for name, effect, percent, *_ in (grid.texts(r) for r in grid.rows if r[1] is not None)
    ]
