"""The units that people read: metric, or inches, lbf and psi.

Everything is computed and worded in metric units. Tables, figures and pages are converted as they
leave the program. A number changes only together with its unit, so one that is missed stays right.
"""

from .system import as_written, display_units, in_inches, shown
from .text import shown_label, shown_message, shown_row, shown_text

__all__ = [
    "as_written",
    "display_units",
    "in_inches",
    "shown",
    "shown_label",
    "shown_message",
    "shown_row",
    "shown_text",
]
