"""A study's report as Markdown and as a page."""

import re
from collections.abc import Iterable, Mapping

from ...errors import DesignWarning
from ...reports.pages import embedded, render_page
from ...reports.units import as_written
from . import contents
from .comparison import Comparison
from .contents import Grid, Section
from .wording import in_sentence, label_of

MOST_ROWS = 300
MOST_COLUMNS = 30
_MARKUP = re.compile(r"[\\`*\[\]|~$#]|(?<![^\W_])_|_(?![^\W_])|:(?=//)")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def _sections(tables: Comparison) -> tuple[list[Section], list[Section]]:
    """Those before the charts, and those after."""
    before = (
        contents.best_section,
        contents.warnings_section,
        contents.ranking_section,
        contents.pivot_section,
    )
    after = contents.unsolved_section, contents.designs_section, contents.inputs_section
    return _filled(part(tables) for part in before), _filled(part(tables) for part in after)


def _filled(sections: Iterable[Section]) -> list[Section]:
    return [_shortened(section) for section in sections if any(section[1:])]


def _shortened(section: Section) -> Section:
    grids = []
    for caption, columns, rows in section.grids:
        # Only a pivot table loses columns: in the others the results come last.
        width = MOST_COLUMNS if caption else len(columns)
        if len(rows) > MOST_ROWS or len(columns) > width:
            note = f"Only the start of {len(rows):,} rows is shown; the workbook has everything."
            caption = f"{caption}. {note}" if caption else note
        kept = [row[:width] for row in rows[:MOST_ROWS]]
        for at in (at for at, column in enumerate(columns[:width]) if not column.is_key):
            for words in (row[at] for row in kept if isinstance(row[at], str)):
                as_written(words)
        grids.append(Grid(caption, columns[:width], kept))
    return section._replace(grids=grids)


def page_of(tables: Comparison, charts: Mapping[str, bytes]) -> str:
    before, after = _sections(tables)
    return render_page(
        __package__,
        "report.html.j2",
        title=contents.title_of(tables),
        naming=contents.naming_of(tables),
        opening=contents.opening_of(tables),
        before=before,
        charts={_described(key): embedded(picture) for key, picture in charts.items()},
        after=after,
    )


def markdown_of(tables: Comparison, chart_paths: Mapping[str, str]) -> str:
    before, after = _sections(tables)
    pictures = [f"![{_described(key)}]({path})" for key, path in chart_paths.items()]
    blocks = [f"# {_escaped(contents.title_of(tables))}"]
    blocks += map(_escaped, contents.byline_of(tables) + contents.opening_of(tables))
    blocks += map(_markdown_section, before)
    blocks += ["## Charts", *pictures] if pictures else []
    blocks += map(_markdown_section, after)
    return "\n\n".join(blocks) + "\n"


def _described(key: str) -> str:
    return f"Chart against {in_sentence(label_of(key))}"


def _markdown_section(section: Section) -> str:
    blocks = [f"## {section.title}", *map(_markdown_warning, section.warnings)]
    blocks += map(_escaped, section.notes)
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


def _markdown_warning(warning: DesignWarning) -> str:
    """A message marks a command with backticks."""
    parts = re.split(r" ?(`[\w .=,'\"\[\]-]+`) ?", contents.sentence_of(warning))
    text = " ".join(part if at % 2 else _escaped(part) for at, part in enumerate(parts))
    return "> " + re.sub(r"` ([,.])", r"`\1", text).strip()


def _escaped(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split())).translate(_ENTITIES)
