"""The ways in which programs write a DXF file, and what it does not show."""

import math

import numpy as np
import pytest

from tests.support.drawings import (
    circle,
    codes,
    drawing,
    is_like,
    loop,
    pairs,
    read,
    wheel,
)
from trochoid import DesignError

FIVE_LOBES = 5, 18.5, 21.5


def five_lobes(count):
    angle = math.tau * np.arange(count) / count
    return (20 + 1.5 * np.cos(5 * angle)) * np.exp(1j * angle)


@pytest.mark.parametrize(
    "header", ["", "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n0\nENDSEC\n"]
)
@pytest.mark.parametrize(
    ("entity", "codes_of_point"),
    [("LWPOLYLINE\n8\n0\n90\n720\n70\n1", (10, 20)), ("SPLINE\n70\n1\n71\n3\n8\n0", (11, 21))],
)
def test_a_file_without_subclass_markers(tmp_path, header, entity, codes_of_point):
    first, second = codes_of_point
    points = "".join(f"{first}\n{x:.6f}\n{second}\n{y:.6f}\n" for x, y in pairs(wheel()[:-1]))
    text = f"{header}0\nSECTION\n2\nENTITIES\n0\n{entity}\n{points}0\nENDSEC\n0\nEOF\n"
    (path := tmp_path / "plain.txt").write_text(text)
    scan = read(path)
    assert is_like(scan)
    assert (scan.unit, scan.warnings) == ("mm", ())


def test_the_frame_of_a_spline_fit_polyline_is_no_part_of_it(tmp_path):
    def fitted(space):
        polyline = space.add_polyline2d([], dxfattribs={"flags": 5})
        polyline.append_vertices(pairs(1.1 * five_lobes(30)), dxfattribs={"flags": 16})
        polyline.append_vertices(pairs(five_lobes(600)), dxfattribs={"flags": 8})

    assert is_like(read(drawing(tmp_path, fitted, version="R12")), FIVE_LOBES)


@pytest.mark.parametrize("repeated", [0, 1])
def test_a_spline_of_fit_points_that_its_flag_closes(tmp_path, repeated):
    def closed(space):
        space.add_spline(pairs(np.resize(five_lobes(40), 40 + repeated))).closed = True

    assert is_like(read(drawing(tmp_path, closed)), FIVE_LOBES)


def test_a_faulty_spline_is_not_dropped_in_favour_of_the_bore(tmp_path):
    def without_knots(space):
        space.add_spline().control_points = [(*xy, 0) for xy in pairs(five_lobes(40))]

    with pytest.raises(DesignError, match=r"damaged \(SPLINE"):
        read(drawing(tmp_path, without_knots, circle(5)))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Außenkontur", "cp1252"),
        ("Koło", "cp1250"),
        ("Зуб", "cp1251"),
        ("歯形", "cp932"),
        ("齿", "cp1252"),
    ],
)
@pytest.mark.parametrize("version", ["R2000", "R2013"])
def test_a_layer_named_outside_ascii(tmp_path, name, encoding, version):
    parts = loop(), loop(five_lobes(400), layer=name)
    path = drawing(tmp_path, *parts, version=version, encoding=encoding)
    assert is_like(read(path, layer=name.lower()), FIVE_LOBES)
    with pytest.raises(DesignError, match=f"one of 0, {name}"):
        read(path, layer="other")


@pytest.mark.parametrize("way", ["freeze", "off", "invisible"])
def test_what_is_not_shown_is_not_read(tmp_path, way):
    def hidden(space):
        layer = space.doc.layers.add("old")
        loop(layer="old", invisible=int(way == "invisible"))(space)
        getattr(layer, way, lambda: None)()

    path = drawing(tmp_path, hidden, loop(five_lobes(400)))
    scan = read(path)
    assert is_like(scan, FIVE_LOBES)
    assert codes(scan) == ["lines_passed_over"]
    assert way == "invisible" or is_like(read(path, layer="old"))


def test_a_sketch_in_another_plane(tmp_path):
    scan = read(drawing(tmp_path, loop(extrusion=(0, -1, 0), elevation=7)))
    assert is_like(scan)
    assert codes(scan) == ["outline_turned"]


def test_inches_with_few_decimals_still_have_equal_teeth(tmp_path):
    points = np.round(five_lobes(150) * np.exp(0.1j) / 25.4, 4)
    scan = read(drawing(tmp_path, loop(points), circle(0.2), header={"$INSUNITS": 1}))
    assert is_like(scan, FIVE_LOBES, 0.004)


@pytest.mark.parametrize(
    ("size", "expected"),
    [('width="100mm" height="100mm"', []), ("", ["check_units"])],
)
def test_an_svg_drawing_with_transforms(tmp_path, size, expected):
    scale = 1 if size else 96 / 25.4
    steps = " ".join(f"{x / 2},{-y / 2}" for x, y in pairs(wheel()))
    (path := tmp_path / "part.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="-50 -50 100 100">'
        f'<g transform="scale({2 * scale})"><polyline points="{steps}"/></g></svg>'
    )
    scan = read(path)
    assert is_like(scan)
    assert codes(scan) == expected
