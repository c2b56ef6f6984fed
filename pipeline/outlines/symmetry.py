"""What the form of a line shows: its middle, its teeth, and the axis that they stand round."""

import numpy as np
import shapely

from ..arrays import Points, as_pairs
from ..files.strokes import size_of
from ..rolling import cross
from .outline import round_layout
from .scans.corners import key_points
from .scans.periods import ROUGHLY, first_period, likely_repeats
from .scans.scan import distinct

# As a share of a line's size: the least that counts as a tooth, and not as roughness.
_LEAST_TOOTH = 5e-4
_FEWEST_TIPS = 5


def centroid_of(loop: Points) -> complex:
    """The centroid of the area within a loop."""
    start = complex(loop.mean())
    here = loop - start
    onward = np.roll(here, -1)
    areas = cross(here, onward)
    if abs(areas.sum()) < 1e-9 * size_of(loop) ** 2:
        return start
    return start + complex((areas * (here + onward)).sum() / (3 * areas.sum()))


def encloses(loop: Points, point: complex) -> bool:
    return len(loop) > 2 and bool(
        shapely.contains_xy(shapely.Polygon(as_pairs(loop)), point.real, point.imag)
    )


def is_circle(points: Points, slack: float = 0.0) -> bool:
    """Whether a line is a circle. A polygon is none, though its corners lie on one."""
    middle, size = centroid_of(points), size_of(points)
    radii = np.abs(np.append(points, (points[1:] + points[:-1]) / 2) - middle)
    return bool(np.ptp(radii) < max(1e-3 * size, 2 * slack))


def turn_of(points: Points, slack: float) -> Points | None:
    """One counter-clockwise loop of the points, or None if they do not come back to the start."""
    points = distinct(points)
    if len(points) < 3:
        return None
    middle, layout = centroid_of(points), round_layout(1)
    if cross(points - middle, np.roll(points, -1) - middle).sum() < 0:
        points = points[::-1]
    if abs(points[-1] - points[0]) < 1e-9:
        return np.asarray(points[:-1])
    if np.ptp(layout.phase(points - middle)) < 0.6:
        return None
    period = first_period(points - middle, layout, 1, slack)
    return period.points + middle if period and len(period.points) > 2 else None


def order_about(loop: Points, axis: complex, slack: float, share: float = ROUGHLY) -> int:
    """How often a loop roughly repeats about a point."""
    if is_circle(loop, slack):
        return 1
    return next(likely_repeats(loop - axis, slack, share), 1)


def bumps_on(points: Points) -> float:
    """How often a line turns from hollow to rounded and back."""
    chords = np.diff(points[key_points(points, _LEAST_TOOTH * size_of(points))])
    return int(np.diff(cross(chords[:-1], chords[1:]) > 0).sum()) / 2


def middle_of_tips(loop: Points, slack: float) -> complex | None:
    """The centre of a circle that many separate tips reach, as those of a gear with a flaw do."""
    hull = shapely.MultiPoint(as_pairs(loop)).convex_hull
    middle = complex(*shapely.get_coordinates(shapely.minimum_bounding_circle(hull).centroid)[0])
    radii = np.abs(loop - middle)
    depth = radii.max() - radii
    marks = depth[(depth < 3 * slack) | (depth > 30 * slack)] < 3 * slack
    return middle if np.count_nonzero(marks & ~np.roll(marks, 1)) >= _FEWEST_TIPS else None
