"""Where a line of points stops being smooth."""

import numpy as np
import shapely

from ...arrays import Floats, Indices, Mask, Points, as_pairs


def key_points(points: Points, slack: float) -> Indices:
    """The few points, both ends among them, whose polyline stays within `slack` of the rest."""
    numbered = np.column_stack([as_pairs(points), np.arange(len(points))])
    # In two halves, because Shapely may drop the ends of a line that closes.
    middle = int(np.abs(points - points[0]).argmax())
    halves = [half for half in (numbered[: middle + 1], numbered[middle:]) if len(half) > 1]
    lines = shapely.simplify(list(map(shapely.LineString, halves)), slack, preserve_topology=False)
    return np.unique(shapely.get_coordinates(lines, include_z=True)[:, 2].astype(int))


def loop_corners(loop: Points, slack: float) -> tuple[Points, Indices]:
    """A loop as a closed line that starts at its outermost point, and that line's key points."""
    start = int(np.abs(loop - loop.mean()).argmax())
    line = np.append(np.roll(loop, -start), loop[start])
    return line, key_points(line, slack)


def turns_at(vertices: Points, rotation: complex) -> Floats:
    """The left turn at each vertex but the last, which is the first turned by `rotation`."""
    chords = np.diff(vertices)
    return np.angle(chords / np.append(chords[-1] / rotation, chords[:-1]))


def breaks_among(
    points: Points, keys: Indices, turns: Floats, slack: float, corner_angle: float
) -> Mask:
    """Which key points of one period are corners, or join a straight line to a curve."""
    ahead = np.abs(np.diff(points[keys]))
    behind = np.roll(ahead, 1)
    # Points along a chord prove that it is straight. A bare one may stand for an arc.
    widest = np.maximum.reduceat(np.abs(np.diff(points)), keys[:-1])
    bare = widest > 0.6 * ahead
    doubt = slack * np.where(bare, 2, 6) / ahead
    doubt += np.roll(doubt, 1)
    size = np.abs(turns)
    corners = size >= corner_angle - 1e-3
    for _ in range(2):
        curvature = np.where(corners, 0, 2 * size / (ahead + behind))
        from_behind = np.roll(curvature, 1) * np.roll(bare, 1) * behind / 2
        from_ahead = np.roll(curvature, -1) * bare * ahead / 2
        corners |= size > 3 * (from_behind + from_ahead) + doubt
        # A corner that falls between two points shares its turn out between them.
        around = np.maximum(np.roll(curvature, 1), np.roll(curvature, -2))
        spanned = ahead + (behind * np.roll(bare, 1) + np.roll(ahead * bare, -1)) / 2
        shared = np.minimum(size, np.roll(size, -1)) > 4 * around * spanned + doubt
        shared &= bare & (turns * np.roll(turns, -1) > 0)
        corners |= shared | np.roll(shared, 1)
    line_ahead = (widest > 3 * behind) & (3 * curvature < np.roll(curvature, 1))
    line_behind = (np.roll(widest, 1) > 3 * ahead) & (3 * curvature < np.roll(curvature, -1))
    return np.asarray(corners | line_ahead | line_behind)
