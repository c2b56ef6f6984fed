"""What an SVG drawing shows, and at what size, by the rules of SVG."""

import math

import numpy as np
import pytest

from trochoid.files.svg_outlines import read_svg

PAGE = 'width="100mm" height="100mm" viewBox="0 0 100 100"'
SQUARE = '<rect width="10" height="10"/>'
ARCS = 'd="M10 0 A10 10 0 0 1 -10 0 A10 10 0 0 1 10 0"'


def points_of(body, page=PAGE):
    content = f'<svg xmlns="http://www.w3.org/2000/svg" {page}>{body}</svg>'
    figure = read_svg(content.encode(), "part.svg")
    return np.concatenate([line.points for line in figure.lines])


def box_of(body, page=PAGE):
    points = points_of(body, page)
    return points.real.min(), points.real.max(), points.imag.min(), points.imag.max()


@pytest.mark.parametrize("size", ['width="400mm"', 'height="20cm"', 'width="400mm" height="100%"'])
def test_one_side_of_the_page_gives_the_scale(size):
    box = box_of(SQUARE, f'{size} viewBox="-50, -20, 200, 100"')
    assert box == pytest.approx((0, 20, -20, 0), abs=1e-6)


@pytest.mark.parametrize("shape", ['circle r="10"', f"path {ARCS}"])
@pytest.mark.parametrize(
    ("transform", "undone"),
    [
        ("skewX(45)", lambda x, y: (x - y, y)),
        ("scale(2 1) rotate(30)", lambda x, y: (x / 2, y)),
        ("translate(5 7) scale(-1 1)", lambda x, y: (x - 5, y - 7)),
    ],
)
def test_arcs_follow_any_transform(shape, transform, undone):
    points = points_of(f'<{shape} transform="{transform}"/>')
    x, y = undone(points.real, -points.imag)
    assert np.hypot(x, y) == pytest.approx(10, abs=1e-6)
    assert np.ptp(np.arctan2(y, x)) > 1.9 * math.pi


@pytest.mark.parametrize("group", ["mask", "marker", "symbol", 'g visibility="collapse"'])
def test_what_is_not_shown_is_not_read(group):
    unseen = f'<{group}><rect x="50" width="9" height="9"/></{group.split()[0]}><marker/>'
    assert box_of(unseen + SQUARE) == pytest.approx((0, 10, -10, 0), abs=1e-6)


def test_a_symbol_is_read_where_it_is_used():
    body = f'<symbol id="a">{SQUARE}</symbol><use href="#a" x="20"/>'
    assert box_of(body) == pytest.approx((20, 30, -10, 0), abs=1e-6)
