"""A study's report as Markdown and as a page."""

import re
from collections.abc import Iterable, Mapping

from ...reports.pages import embedded, render_page
from . import contents
from .comparison import Comparison
from .contents import Grid, Section

MOST_ROWS = 300
MOST_COLUMNS = 30
_MARKUP = re.compile(r"[\\`*\[\]|~$#]|(?<![^\W_])_|_(?![^\W_])|:(?=//)")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def _sections(tables: Comparison) -> tuple[list[Section], list[Section]]:
    """Those before the charts, and those after."""
    before = contents.best_section, contents.ranking_section, contents.pivot_section
    after = contents.unsolved_section, contents.designs_section, contents.inputs_section
    return _filled(part(tables) for part in before), _filled(part(tables) for part in after)


def _filled(sections: Iterable[Section]) -> list[Section]:
    return [_shortened(section) for section in sections if section.notes or section.grids]


def _shortened(section: Section) -> Section:
    grids = []
    for caption, headings, quantities, rows in section.grids:
        # Only a pivot table loses columns: in the others the results come last.
        width = MOST_COLUMNS if caption else len(headings)
        if len(rows) > MOST_ROWS or len(headings) > width:
            note = f"Only the start of {len(rows):,} rows is shown; the workbook has everything."
            caption = f"{caption}. {note}" if caption else note
        kept = [row[:width] for row in rows[:MOST_ROWS]]
        grids.append(Grid(caption, headings[:width], quantities[:width], kept))
    return section._replace(grids=grids)


def page_of(tables: Comparison, charts: Mapping[str, bytes]) -> str:
    before, after = _sections(tables)
    return render_page(
        __package__,
        "report.html.j2",
        title=contents.title_of(tables),
        counts=contents.counts_of(tables),
        before=before,
        charts={key: embedded(picture) for key, picture in charts.items()},
        after=after,
    )


def markdown_of(tables: Comparison, chart_paths: Mapping[str, str]) -> str:
    before, after = _sections(tables)
    pictures = [f"![Stress against {key}]({path})" for key, path in chart_paths.items()]
    blocks = [f"# {_escaped(contents.title_of(tables))}", contents.counts_of(tables)]
    blocks += map(_markdown_section, before)
    blocks += ["## Charts", *pictures] if pictures else []
    blocks += map(_markdown_section, after)
    return "\n\n".join(blocks) + "\n"


def _markdown_section(section: Section) -> str:
    blocks = [f"## {section.title}", *map(_escaped, section.notes)]
    for grid in section.grids:
        rule = ["---:" if numeric else "---" for numeric in grid.numeric]
        rows = [
            map(_escaped, grid.headings),
            rule,
            *(map(_escaped, grid.texts(r)) for r in grid.rows),
        ]
        blocks += [_escaped(grid.caption)] if grid.caption else []
        blocks.append("\n".join(f"| {' | '.join(cells)} |" for cells in rows))
    return "\n\n".join(blocks)


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split())).translate(_ENTITIES)
