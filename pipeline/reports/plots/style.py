"""The one plot style, and the ways a figure leaves the program."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import MaxNLocator

from ...errors import DesignError
from ...files.text import FilePath
from ...files.writing import replacing
from ..units.figures import show_figure_units

INK = "#1d2733"
GREY = "#8792a0"
SLATE = "#556170"
STEEL = "#dfe5ec"
BLUE = "#1f6fb2"
RED = "#c8372d"
GREEN = "#2a8a5b"
ORANGE = "#e08a1e"
PURPLE = "#7b54a8"
SERIES = (BLUE, RED, GREEN, ORANGE, PURPLE, "#1b9aaa", "#8a5a3c", GREY)
PICTURE_FORMATS = (".png", ".svg", ".pdf", ".jpg")

_STYLE: Any = {
    "axes.prop_cycle": cycler(color=SERIES),
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 11,
    "axes.titlelocation": "left",
    "axes.formatter.useoffset": False,
    "figure.constrained_layout.use": True,
    "font.size": 9.5,
    "grid.color": "#e8ebef",
    "legend.frameon": False,
    "lines.linewidth": 1.6,
    "savefig.dpi": 130,
    "svg.hashsalt": "trochoid",
    "text.color": INK,
    "text.parse_math": False,  # A design named $x$ stays text.
    "xtick.color": INK,
    "ytick.color": INK,
}
# Matplotlib keeps its settings in one global table.
_LOCK = threading.RLock()


@contextmanager
def styled_figure(width: float, height: float) -> Iterator[Figure]:
    """A figure of this size in inches. Draw it and save it inside the block."""
    with _LOCK, mpl.rc_context(_STYLE):
        yield Figure(figsize=(width, height))


def add_colour_bar(axes: Axes, colours: ScalarMappable, label: str) -> None:
    bar = axes.figure.colorbar(colours, ax=axes, label=label, pad=0.02)
    bar.locator = MaxNLocator(6, steps=[1, 2, 2.5, 5, 10])
    bar.outline.set_visible(False)
    bar.ax.grid(visible=False)


def lay_out(figure: Figure) -> None:
    """Fix the axes where they are to stand, so that lengths on the paper are known."""
    show_figure_units(figure)
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    figure.set_layout_engine("none")


def check_picture_path(path: FilePath) -> None:
    if Path(path).suffix.lower() not in PICTURE_FORMATS:
        raise DesignError(
            f"{path} has no known picture extension. Use one of {', '.join(PICTURE_FORMATS)}."
        )


def save_figure(figure: Figure, path: FilePath) -> None:
    check_picture_path(path)
    show_figure_units(figure)
    with replacing(path) as draft:
        figure.savefig(draft)


def figure_bytes(figure: Figure, kind: str = "png") -> bytes:
    """The figure as the content of a file of this kind, to embed in a page."""
    show_figure_units(figure)
    buffer = io.BytesIO()
    figure.savefig(buffer, format=kind, metadata={"Date": None} if kind == "svg" else None)
    return buffer.getvalue()
