"""The engine against the union of a polygon's poses, for tools that are no gear cutters."""

import math
from itertools import pairwise

import numpy as np
import pytest
import shapely

from tests.support.sweep import depth_inside, polygon
from tests.support.swept_cutters import deepest_cut
from trochoid.rolling import (
    Arc,
    Line,
    Rolling,
    RoundBlank,
    RoundCentrode,
    StraightBlank,
    StraightCentrode,
    cut_blank,
    polyline,
    with_corners,
)
from trochoid.rolling.labels import OUTLINE

RADIUS, REPEATS, TOOL_RADIUS, HEIGHT = 8.0, 10, 4.0, 0.6
PITCH = math.tau * RADIUS / REPEATS


def cornered(*points):
    """A tooth that points along +x from the pitch point, as a chain and as a polygon's points."""
    points = np.array(points, complex)
    lines = [Line(OUTLINE, *ends) for ends in pairwise(points)]
    return with_corners(lines), points


def pin(centre, radius):
    """A whole circle."""
    points = centre + radius * np.exp(1j * np.linspace(0, math.tau, 400, endpoint=False))
    return (Arc(OUTLINE, centre, radius, -math.pi, math.tau),), points


TOOLS = {
    "trapezoid": cornered(-2 - 1.6j, 1 - 0.4j, 1 + 0.4j, -2 + 1.6j),
    "square": cornered(-2 - 0.7j, 1 - 0.7j, 1 + 0.7j, -2 + 0.7j),
    "dovetail": cornered(-2 - 0.2j, 0.8 - 0.9j, 0.8 + 0.9j, -2 + 0.2j),
    "lopsided spike": cornered(-2 - 0.5j, 1.2 - 0.4j, -2 + 1.8j),
    "notched": cornered(-2 - 1.6j, 1 - 0.8j, 0.3, 0.9 + 0.8j, -2 + 1.6j),
    "corners on the pitch line": cornered(-2 - 1.5j, -0.6j, 0.6j, -2 + 1.5j),
    "pin on the pitch line": pin(0j, 0.9),
    "pin past the pitch line": pin(0.3 + 0j, 1.0),
}


def turn(angle):
    return np.exp(1j * angle)


# The engine's rolling and blank; the tool's pitch point; and, written out apart from the engine,
# where a point of the tool stands after rolling s.
MOTIONS = {
    "rack on a disc": (
        Rolling(StraightCentrode(-1), RoundCentrode(RADIUS)),
        RoundBlank(RADIUS + HEIGHT, REPEATS),
        0,
        lambda z, s: (RADIUS - z - 1j * s) * turn(s / RADIUS),
    ),
    "shaper on a disc": (
        Rolling(RoundCentrode(TOOL_RADIUS, -1), RoundCentrode(RADIUS)),
        RoundBlank(RADIUS + HEIGHT, REPEATS),
        TOOL_RADIUS,
        lambda z, s: (RADIUS + TOOL_RADIUS - z * turn(s / TOOL_RADIUS)) * turn(s / RADIUS),
    ),
    "shaper in a bore": (
        Rolling(RoundCentrode(TOOL_RADIUS, -1), RoundCentrode(RADIUS, -1)),
        RoundBlank(RADIUS - HEIGHT, REPEATS, -1),
        TOOL_RADIUS,
        lambda z, s: (RADIUS - TOOL_RADIUS + z * turn(s / TOOL_RADIUS)) * turn(-s / RADIUS),
    ),
    "wheel on a bar": (
        Rolling(RoundCentrode(TOOL_RADIUS, -1), StraightCentrode()),
        StraightBlank(HEIGHT, PITCH),
        TOOL_RADIUS,
        lambda z, s: TOOL_RADIUS - z * turn(s / TOOL_RADIUS) + 1j * s,
    ),
}


def cut(tool, motion):
    """One period of the cut, the tool's polygon, and the moves to its neighbouring periods."""
    (profile, points), (rolling, blank, origin, _) = TOOLS[tool], MOTIONS[motion]
    chain = cut_blank([piece.moved(1, origin) for piece in profile], rolling, blank, 1e-4)
    periods = np.arange(-2, 3)
    straight = isinstance(blank, StraightBlank)
    moves = (
        (1 + 0 * periods, 1j * PITCH * periods) if straight else (turn(periods * PITCH / RADIUS), 0)
    )
    return chain, points + origin, moves


@pytest.mark.parametrize("motion", MOTIONS)
@pytest.mark.parametrize("tool", TOOLS)
def test_every_point_of_the_cut_is_touched_and_none_is_gouged(tool, motion):
    chain, corners, (turns, shifts) = cut(tool, motion)
    _, blank, _, place = MOTIONS[motion]
    points = np.concatenate([piece.at(np.linspace(0, 1, 6)).point for piece in chain])
    copies = (points[:, None] * turns + shifts).reshape(-1, 1)

    def seen(s):
        return (copies - place(0, s)) / (place(1, s) - place(0, s))

    depths = deepest_cut(polygon(corners), seen, reach=9).reshape(len(points), -1).max(axis=1)
    assert depths.max() < 1e-4
    assert depths[blank.height(points) < -1e-9].min() > -1e-4
    ends = np.array([piece.at([0, 1]).point for piece in chain])
    assert ends[:-1, 1] == pytest.approx(ends[1:, 0], abs=1e-6)


@pytest.mark.parametrize("motion", ["rack on a disc", "shaper on a disc", "shaper in a bore"])
@pytest.mark.parametrize("tool", ["dovetail", "notched"])
def test_the_whole_outline_borders_the_union_of_the_poses(tool, motion):
    chain, corners, _ = cut(tool, motion)
    _, blank, _, place = MOTIONS[motion]
    turns = turn(blank.sense * math.tau * np.arange(REPEATS) / REPEATS)
    outline = polygon(np.outer(turns, polyline(chain, 1e-4)[:-1]).ravel())
    poses = place(corners, np.linspace(-9, 9, 601)[:, None])
    swept = shapely.union_all([polygon(pose) for pose in poses]).simplify(1e-3)
    border = shapely.get_coordinates(swept.exterior) @ [1, 1j]
    spaces = shapely.union_all([polygon(border * spoke) for spoke in turns])
    disc = shapely.Point(0, 0).buffer(blank.radius, quad_segs=64)
    left = disc.difference(spaces) if blank.sense > 0 else disc.union(spaces)
    # Between two poses a corner leaves a scallop. The sharpest corner here has 68°.
    travel = np.abs(np.diff(poses, axis=0))[blank.height(poses[1:]) < 0].max()
    scallop = travel / (2 * math.tan(math.radians(68 / 2)))
    errors = depth_inside(outline, shapely.get_coordinates(left.exterior) @ [1, 1j])
    assert outline.is_valid
    assert np.abs(errors).max() < scallop < 0.03
    assert left.symmetric_difference(outline).area < travel / 8 * outline.length
