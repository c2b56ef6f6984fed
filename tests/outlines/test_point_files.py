"""The same rounded square from every kind of file."""

import math

import ezdxf
import numpy as np
import pytest

from tests.support.drawings import read
from trochoid.errors import DesignError

SQUARE = [(10.5, -10.5), (10.5, 10.5), (-10.5, 10.5), (-10.5, -10.5)]
TURNS = 1, 1j, -1, -1j


def outline_in(path, **keys):
    return read(path, **keys).outline


def xy(point):
    return point.real, point.imag


@pytest.mark.parametrize(
    ("name", "head", "row", "encoding"),
    [
        ("a.csv", "x,y\n", "{x},{y}\n", "utf-8"),
        ("a.csv", "Y;X\r\n", "{y};{x}\r\n", "utf-16"),
        ("a.asc", "# scan 3\n", "{x}  {y}  7.0\n", "cp1252"),
        ("a.txt", "no\tx [mm]\ty [mm]\n", "1\t{x}\t{y}\n", "utf-8-sig"),
    ],
)
def test_a_table_however_it_was_saved(tmp_path, name, head, row, encoding):
    text = head + "".join(row.format(x=x, y=y) for x, y in SQUARE)
    (tmp_path / name).write_bytes((text.replace(".", ",") if ";" in row else text).encode(encoding))
    outline = outline_in(tmp_path / name)
    assert outline.layout.repeats == 4
    assert outline.extent == pytest.approx((10.5, 10.5 * 2**0.5))


def test_unit_centre_and_rotation(tmp_path):
    (path := tmp_path / "a.csv").write_text("x (in),y (in)\n2,-1\n2,1\n0,1\n0,-1\n")
    loop = outline_in(path, center=["1 in", 0], rotation=45).loop()
    assert loop.real.max() == pytest.approx(25.4 * 2**0.5)
    assert outline_in(path, center=[10, 0], unit="cm").extent[0] == pytest.approx(10)


def test_the_numbers_of_rows_without_a_header_are_not_taken_for_x(tmp_path):
    (path := tmp_path / "a.csv").write_text(
        "".join(f"{i},{x},{y}\n" for i, (x, y) in enumerate(SQUARE))
    )
    assert outline_in(path).extent == pytest.approx((10.5, 10.5 * 2**0.5))


def lines_and_arcs(space):
    for index in (2, 0, 3, 1):
        turn = TURNS[index]
        space.add_line(xy((10 + 7j) * turn), xy((10 - 7j) * turn))
        space.add_arc(xy((7 + 7j) * turn), 3, 90 * index, 90 * index + 90)
    space.add_line((10, -7), (10, 7))  # Drawn twice.
    space.add_line((-15, 0), (15, 0))
    space.add_circle((0, 0), 4)
    space.add_text("shaft")


def bulged_polyline(space):
    corners = [((10 - 7j, 0), (10 + 7j, math.tan(math.pi / 8)))[i % 2] for i in range(8)]
    rows = [(*xy(point * TURNS[i // 2]), bulge) for i, (point, bulge) in enumerate(corners)]
    return space.add_lwpolyline(rows, format="xyb", close=True)


def mirrored_block(space):
    bulged_polyline(space.doc.blocks.new("square"))
    space.add_blockref("square", (0, 0), dxfattribs={"xscale": -1})


def splines(space):
    for turn in TURNS:
        space.add_line(xy((10 - 7j) * turn), xy((10 + 7j) * turn))
        control = [xy(point * turn) for point in (10 + 7j, 10 + 10j, 7 + 10j)]
        space.add_rational_spline(control, [1, 0.5**0.5, 1], degree=2)


def drawing(path, *parts, units=4, fmt="asc"):
    document = ezdxf.new(units=units)
    for part in parts:
        part(document.modelspace())
    document.saveas(path, fmt=fmt)
    return path


@pytest.mark.parametrize("part", [lines_and_arcs, bulged_polyline, mirrored_block, splines])
def test_a_drawing_however_it_was_drawn(tmp_path, part):
    outline = outline_in(drawing(tmp_path / "a.DXF", part))
    points = outline.loop()
    beyond = np.maximum(np.abs([points.real, points.imag]) - 7, 0)
    assert outline.layout.repeats == 4
    assert np.hypot(*beyond) == pytest.approx(3, abs=2e-4)


def test_a_binary_drawing_in_inches(tmp_path):
    path = drawing(tmp_path / "a.dxf", bulged_polyline, units=1, fmt="bin")
    assert outline_in(path).extent[0] == pytest.approx(254, abs=3e-4)


def test_of_two_outlines_the_layer_picks_one(tmp_path):
    def frame(space):
        space.add_lwpolyline(2 * np.array(SQUARE), close=True, dxfattribs={"layer": "Frame"})

    path = drawing(tmp_path / "a.dxf", bulged_polyline, frame)
    assert outline_in(path, layer="0").extent[0] == pytest.approx(10, abs=2e-4)
    assert outline_in(path, layer="frame").extent[0] == pytest.approx(21)


def test_a_file_that_is_no_drawing(tmp_path):
    (path := tmp_path / "a.dxf").write_text("x,y\n1,2\n")
    with pytest.raises(DesignError, match="not a DXF drawing"):
        outline_in(path)


@pytest.mark.parametrize("ending", ["  \n", "\r\n", "\r"])
def test_a_drawing_with_other_line_ends(tmp_path, ending):
    path = drawing(tmp_path / "a.dxf", bulged_polyline)
    path.write_text(path.read_text().replace("\n", ending), newline="")
    assert outline_in(path).extent[0] == pytest.approx(10, abs=2e-4)


def test_outlines_that_touch_stay_apart(tmp_path):
    def both(space):
        space.add_lwpolyline(SQUARE, close=True)
        other = [SQUARE[0], (5, 12), (-12, 5), (-5, -12)]
        space.add_lwpolyline(other, close=True, dxfattribs={"layer": "other"})

    outline = outline_in(drawing(tmp_path / "a.dxf", both), repeats=4)
    assert outline.extent == pytest.approx((10.5, 10.5 * 2**0.5))


def test_a_drawing_that_crosses_itself_has_no_points_to_reorder(tmp_path):
    def tangle(space):
        space.add_lwpolyline(
            [(10, -9), (10, 9), (-10, 9), (-10, -9), (2, -12), (-2, -12), (10, -9)]
        )

    with pytest.raises(DesignError, match=r"crosses itself.*Remove the lines"):
        outline_in(drawing(tmp_path / "a.dxf", tangle))
