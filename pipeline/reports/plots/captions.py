"""What stands above and below a picture, so that it can be sent on alone."""

import textwrap
from collections.abc import Iterable

from matplotlib.figure import Figure
from matplotlib.text import Annotation

from ...case import Case
from ...errors import DesignWarning
from ..labels.warnings import warning_titles
from ..units import as_written, shown_text
from .style import RED, SLATE

_LETTERS_AN_INCH = 14
_LONGEST_NAMES = 90


def add_heading(figure: Figure, case: Case, subject: str) -> None:
    """Under the case's title, part and author, if it has any."""
    names = " · ".join(filter(None, (case.title, case.part, case.author)))
    names = as_written(textwrap.shorten(names, _LONGEST_NAMES, placeholder=" …"))
    heading = "\n".join(filter(None, (names, _wrapped(figure, subject, 0.75))))
    figure.suptitle(heading, x=0.01, ha="left", size=12, weight="bold")


def add_warnings(figure: Figure, warnings: Iterable[DesignWarning], note: str = "") -> None:
    """In words, under any note."""
    titles = warning_titles(warning.code for warning in warnings)
    lines = [_wrapped(figure, text) for text in (note, titles and f"Warnings: {titles}.") if text]
    if not lines:
        return
    # The note keeps the room for both, and the warnings are written into its last lines.
    room = "\n " * len(lines[-1].splitlines()) if titles else ""
    text = lines[0] + room if note else room[1:]
    caption = figure.supxlabel(text, x=0.01, ha="left", ma="left", color=SLATE, size=9.5)
    if titles:
        figure.add_artist(
            Annotation(lines[-1], (0, 0), xycoords=caption, va="bottom", color=RED, size=9.5)
        )


def _wrapped(figure: Figure, text: str, share: float = 1.0) -> str:
    return textwrap.fill(shown_text(text), int(share * _LETTERS_AN_INCH * figure.get_figwidth()))
