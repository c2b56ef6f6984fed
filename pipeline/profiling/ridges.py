"""The ridges that a tool leaves between its strokes, or a hob between its passes."""

import numpy as np
import shapely

from ..arrays import Floats, Points, as_pairs
from ..outlines.distances import Gauge
from ..outlines.outline import Outline, moved_on
from ..rolling import cross
from .contact import ContactPath, contacts_of
from .pairing import Pairing

_HALVINGS = 9


def scallop_height(pairing: Pairing, tool: Outline, cut: Outline, feed: float) -> float:
    """The highest ridge between two strokes that lie `feed` apart along the centrode.

    Each point's ridge is highest when the strokes before and after it leave equally much there.
    """
    contacts = contacts_of(cut)
    if not contacts:
        return 0.0
    point, normal, rolled = contact = ContactPath(*map(np.concatenate, zip(*contacts, strict=True)))
    reach = min(feed, float(np.ptp(tool.heights)) + feed**2)
    edge = _Edge(tool)

    def stock(moment: Floats) -> Floats:
        return edge.distance(*contact.on_tool(pairing, moment), reach)

    early, late = rolled - feed, rolled
    height = np.zeros(len(point))
    for _ in range(_HALVINGS):
        middle = (early + late) / 2
        before, after = stock(middle), stock(middle + feed)
        height = np.maximum(height, np.minimum(before, after))
        early, late = (
            np.where(before > after, middle, early),
            np.where(before > after, late, middle),
        )
    # In a hollow, a ridge stands nearer to the opposite wall than to the point below it.
    return max(float(Gauge(cut).nearest(point + height * normal).distance.max()), 0.0)


class _Edge:
    """A tool's cutting edge, for casting rays at."""

    def __init__(self, tool: Outline) -> None:
        self._tool = tool
        self._points = tool.covering(-1, tool.pitches + 1)
        ends = as_pairs(np.stack([self._points[:-1], self._points[1:]], axis=1))
        self._tree = shapely.STRtree(shapely.linestrings(ends))

    def distance(self, origins: Points, directions: Points, reach: float) -> Floats:
        """Along each ray to where it enters the tool, or `reach` if that is less."""
        layout, pitches = self._tool.layout, self._tool.pitches
        fold = -pitches * np.floor(layout.phase(origins) / pitches)
        # Rays start a little early, since the edge's chords may pass behind their origins.
        back = 3 * self._tool.precision
        starts, ends = (moved_on(layout, origins + s * directions, fold) for s in (-back, reach))
        rays, edges = self._tree.query(shapely.linestrings(as_pairs(np.stack([starts, ends], 1))))
        ray, step = (ends - starts)[rays], np.diff(self._points)[edges]
        gap, sine = self._points[edges] - starts[rays], cross(ray, step)
        with np.errstate(invalid="ignore", divide="ignore"):
            along, across = cross(gap, step) / sine, cross(gap, ray) / sine
        hit = (along >= 0) & (np.abs(across - 0.5) <= 0.5)
        nearest = np.ones(len(origins))
        np.minimum.at(nearest, rays[hit], along[hit])
        return nearest * (reach + back) - back


def feed_mark_height(pairing: Pairing, cut: Outline, hob_radius: float, feed: float) -> float:
    """The ridge between two passes of a hob, `feed` apart along the part's axis.

    Each point of the edge runs on a circle about the hob's axis, which leaves it by a sagitta.
    """
    highest = 0.0
    for point, normal, rolled in contacts_of(cut):
        at_rest = pairing.at_rest(point, rolled)
        radius = pairing.radius + hob_radius - at_rest.real
        sagitta = radius - np.sqrt(np.maximum(radius**2 - feed**2 / 4, 0))
        facing = (pairing.at_rest(point + normal, rolled) - at_rest).real
        highest = max(highest, float((sagitta * np.abs(facing)).max()))
    return highest
