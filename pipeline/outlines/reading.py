"""The one line that a file is wanted for, in mm."""

import numpy as np

from ..arrays import place_of
from ..errors import DesignError, DesignWarning
from ..files.figures import DrawnLine, Figure
from ..files.outline_files import read_figure
from ..files.strokes import size_of
from ..files.text import FilePath
from ..inputs.units import factor
from .choosing import chosen_line
from .drawn import Drawn, OutlineKeys
from .key_names import KeyNames
from .scans import Scan

#: In mm: how far from the origin an outline may reach.
SMALLEST, LARGEST = 0.05, 100_000.0
# In mm: a gap worth a word.
_NOTABLE_GAP = 1e-3
# In a file's own unit: numbers this small suit inches better than millimetres.
_INCH_REACH, _INCH_SIZE = 12, 5
# Radii in mm that cast doubt on the unit: under the first if it was assumed, under the second or
# over the last in any case, and over the third unless it is mm.
_SMALL, _TINY, _LARGE, _HUGE = 5, 2.5, 500, 5000


def read_outline(path: FilePath, keys: OutlineKeys, sense: int = 1) -> Drawn:
    """The outline in a file. `sense` is −1 for a bore, the inner one of two toothed loops."""
    figure = read_figure(path, keys.layer, keys.names.layer, keys.repeats)
    return drawn_in(figure, str(path), keys, sense)


def drawn_in(figure: Figure, source: str, keys: OutlineKeys, sense: int = 1) -> Drawn:
    line, passed_over = chosen_line(figure.lines, source, keys, sense)
    unit, doubts = (keys.unit, []) if keys.unit else _unit_of(figure, line, source, keys.names)
    scale = factor(unit, "mm")
    if not scale:
        raise DesignError(
            f'{source} names "{unit[:40]}" as its unit. Give a length as {keys.names.unit}.'
        )
    reach = float(np.abs(line.points - (keys.center or 0) / scale).max()) * scale
    if not SMALLEST <= reach <= LARGEST:
        raise DesignError(
            f"Read in {unit}, {source} reaches {reach:.3g} mm from the origin; the limits are "
            f"{SMALLEST:g} and {LARGEST:g} mm. Give its true unit as {keys.names.unit}, or its "
            f"axis as {keys.names.center}."
        )
    notices = (*figure.notices, *doubts, *passed_over, *_gap_notices(line, scale, source))
    named = None if keys.unit or doubts else bool(figure.units)
    sizes = line.rounding * scale, line.gap * scale
    return Drawn(source, line.points * scale, unit, scale, named, *sizes, notices)


def _unit_of(
    figure: Figure, line: DrawnLine, source: str, names: KeyNames
) -> tuple[str, list[DesignWarning]]:
    if len(figure.units) > 1:
        unit, cause = figure.units[0], f"names the units {' and '.join(figure.units)}"
    elif figure.imperial and not figure.units:
        small = np.abs(line.points).max() < _INCH_REACH or size_of(line.points) < _INCH_SIZE
        unit, cause = "in" if small else "mm", "names no unit, but was set up for inches"
    else:
        return figure.units[0] if figure.units else "mm", []
    return unit, [_doubt(f"{source} {cause}.", unit, names)]


def _doubt(cause: str, unit: str, names: KeyNames) -> DesignWarning:
    other = "in" if unit == "mm" else "mm"
    return DesignWarning(
        "check_units",
        f'{cause} It was read with the unit "{unit}". If that is wrong, give the true one, as in '
        f'{names.unit} = "{other}".',
    )


def size_doubts(drawn: Drawn, scan: Scan, names: KeyNames) -> tuple[DesignWarning, ...]:
    """A warning if the part is of a size that suggests another unit."""
    pitch = getattr(scan.outline.layout, "pitch", None)
    # A wheel of the usual 20 teeth has a radius of about three pitches.
    radius = 3 * pitch if pitch else scan.outline.extent[1]
    small = radius < (_TINY if drawn.unit_named else _SMALL) and drawn.scale <= 1
    large = radius > (_HUGE if drawn.scale == 1 else _LARGE)
    if drawn.unit_named is None or not (small or large):
        return ()
    size = f"a pitch of {pitch:.5g} mm" if pitch else f"a radius of {radius:.5g} mm"
    cause = f"The outline in {drawn.source} has {size}, which is very "
    return (_doubt(cause + ("small." if small else "large."), drawn.unit, names),)


def _gap_notices(line: DrawnLine, scale: float, source: str) -> list[DesignWarning]:
    if line.gap * scale < _NOTABLE_GAP:
        return []
    message = (
        f"The curves in {source} miss each other by up to {line.gap * scale:.3g} mm, at "
        f"{place_of(line.gap_place)} in the drawing. They were drawn together, so the outline "
        "may be off by as much."
    )
    return [DesignWarning("gaps_bridged", message)]
