"""Figures as the sources of a page's images."""

import matplotlib as mpl
from matplotlib.figure import Figure

from ..plots.style import figure_bytes
from . import embedded

#: In inches: the printed width of a page's text.
WIDTH = 7.6


def as_bitmap(figure: Figure) -> str:
    """For a figure with very many lines or facets. Call it inside `styled_figure`."""
    with mpl.rc_context({"savefig.dpi": 200}):
        return embedded(figure_bytes(figure))


def as_vectors(figure: Figure) -> str:
    """For a line drawing. Call it inside `styled_figure`."""
    return embedded(figure_bytes(figure, "svg"), "svg")
