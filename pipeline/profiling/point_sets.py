"""How much of a part or a tool is handed out as points."""

import numpy as np
import shapely

from ..arrays import Points, as_pairs, lengths_along
from ..outlines.outline import Outline, moved_on
from ..rolling import RoundBlank, parameters_within
from .machining import Machining

_STRAIGHT_PITCHES = 3


def part_points(work: Machining, part: Outline) -> Points:
    """A round part's whole loop; of a straight one, `part.repeats` pitches about the x axis."""
    if isinstance(part.layout, RoundBlank):
        return part.loop(_points(part))
    count = work.job.part.repeats or _STRAIGHT_PITCHES
    return _strip(part, -(count // 2), count)


def tool_points(work: Machining, tool: Outline) -> Points:
    """A round tool's whole loop. A rack covers at least a pitch on either side of the x axis.

    If the part came as a whole outline, the rack goes on for a whole turn of it.
    """
    if isinstance(tool.layout, RoundBlank):
        return tool.loop(_points(tool))
    whole = work.job.part.points is not None and work.job.part.repeats is None
    ahead = work.pairing.part.repeats if whole and isinstance(work.pairing.part, RoundBlank) else 1
    return _strip(tool, -1, ahead + 2)


def _strip(outline: Outline, first: int, count: int) -> Points:
    """`count` pitches toward +y, from the last start of the chain below pitch `first`."""
    points = _points(outline)
    sense, pitches = outline.layout.sense, outline.pitches
    lowest = sense * outline.layout.phase(points[[0, -1]])
    shift = np.floor((first - lowest.min()) / pitches + 1e-9) * pitches
    copies = -(-count // pitches) + (pitches > 1)
    points = moved_on(outline.layout, points, sense * shift)
    return outline.repeated(0 if sense > 0 else 1 - copies, copies, points)[::sense]


def _points(outline: Outline) -> Points:
    """Points from the deepest on, with several on every piece so that a fit finds the corners."""
    runs = []
    for piece in outline.chain:
        t = parameters_within(piece, outline.precision / 2)
        t = t if len(t) > 8 else np.interp(np.linspace(0, 1, 9), np.linspace(0, 1, len(t)), t)
        runs.append(piece.trace(t).point)
    points = np.concatenate([run[:-1] for run in runs])
    points = points[np.isfinite(points)]
    deepest = int(outline.layout.height(points).argmin())
    onward = moved_on(outline.layout, points[: deepest + 1], outline.pitches)
    points = np.append(points[deepest:], onward)
    apart = np.abs(np.diff(points, prepend=np.inf)) > outline.precision / 10
    apart[1:] &= np.abs(points[1:] - points[-1]) > outline.precision / 10
    apart[-1] = True
    return _without_loops(points[apart])


def _without_loops(points: Points) -> Points:
    """The points without the small loops that chords make at a cusp or at tiny pieces."""
    if shapely.LineString(as_pairs(points)).is_simple:
        return points
    steps = shapely.linestrings(as_pairs(np.stack([points[:-1], points[1:]], axis=1)))
    along, points = lengths_along(points), points.copy()
    kept = np.ones(len(points), bool)
    first, second = shapely.STRtree(steps).query(steps, "intersects")
    for i, j in sorted(zip(first, second, strict=True), key=lambda pair: (pair[0], -pair[1])):
        if j > i + 1 and kept[i : j + 1].all() and along[j] - along[i + 1] < along[-1] / 10:
            points[i + 1] = complex(*shapely.get_coordinates(steps[i] & steps[j])[0])
            kept[i + 2 : j + 1] = False
    return np.compress(kept, points)
