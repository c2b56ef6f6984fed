"""STEP, STL and 3MF files, against sections that the tests turn themselves."""

import math
import re
import sys
from collections import Counter

import ezdxf
import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.support.solids import (
    is_watertight,
    read_3mf,
    read_stl,
    section_at,
    step_model,
    volume,
)
from tests.support.sweep import points_of, polygon
from trochoid import DesignError, export, geometry, load_case
from trochoid.exports.bodies import Body, write_solids
from trochoid.exports.parts import part_of
from trochoid.exports.solids.shapes import Loft
from trochoid.gears.design import design_of

PINION = {"gear.module": 2, "gear.teeth": 9, "gear.face_width": 12, "gear.helix_angle": 25}
RING = {"gear.kind": "internal", "gear.teeth": 30, "cutter.teeth": 12, "rim.thickness": 2}
DOUBLE = {"gear.hand": "double", "gear.gap": 3}
LOPSIDED = {"gear.coast_pressure_angle": 28, "cutter.tip_radius": 0.15}
LOPSIDED_MATE = LOPSIDED | {"mate.cutter.tip_radius": 0.15}


def true_section(case, part="gear"):
    section = part_of(design_of(case), part)
    face = polygon(section.loop(2e-6 * case.module))
    if section.rim_radius:
        face ^= shapely.Point(0, 0).buffer(section.rim_radius, quad_segs=1000)
    return face


def unscrewed(case, places):
    """Where points of the solid lie in the mid-face section: it turns by tan β / r a millimetre."""
    gear = case.gear
    twist = 2 * math.sin(math.radians(gear.helix_angle or 0)) / (case.module * gear.teeth)
    z = places[..., 2] - (gear.face_width + gear.gap) / 2
    turn = {"right": z, "left": -z, "double": np.abs(z)}[gear.hand] * twist
    return (places[..., 0] + 1j * places[..., 1]) * np.exp(-1j * turn)


def on_teeth(case, places):
    """Whether points lie inside the toothed width, and so on no end face and in no gap."""
    z = np.abs(places[..., 2] - (case.gear.face_width + case.gear.gap) / 2) - case.gear.gap / 2
    return (z > 1e-4) & (z < case.gear.face_width / 2 - 1e-4)


def farthest_from(face, points):
    rings = [np.array(ring.coords) for ring in (face.exterior, *face.interiors)]
    sides = shapely.linestrings(np.concatenate([np.stack([r[:-1], r[1:]], 1) for r in rings]))
    return shapely.STRtree(sides).query_nearest(points_of(points), return_distance=True)[1].max()


def true_volume(case, part="gear"):
    """The gap's floor is 0.1 module behind the root."""
    sizes = geometry(case)
    floor = sizes.root_diameter + case.module * (0.2 if case.gear.kind == "internal" else -0.2)
    in_gap = math.pi / 4 * abs(floor**2 - sizes.rim_diameter**2)
    in_gap /= case.gear.teeth if part == "tooth" else 1
    return true_section(case, part).area * case.gear.face_width + in_gap * case.gear.gap


@pytest.mark.parametrize(
    ("changes", "part"),
    [
        ({}, "gear"),
        ({"gear.hand": "left"} | LOPSIDED, "tooth"),
        ({"gear.hand": "double", "gear.teeth": 7}, "gear"),
        (DOUBLE | {"gear.teeth": 7}, "gear"),
        (DOUBLE | RING, "tooth"),
        (DOUBLE | {"gear.helix_angle": 0}, "tooth"),
        ({"gear.helix_angle": 45, "gear.face_width": 90}, "tooth"),
    ],
    ids=["right", "left", "herringbone", "gap", "ring", "spur with a gap", "more than a turn"],
)
def test_a_helical_step_is_one_solid_on_the_true_surface(tmp_path, changes, part):
    case = load_case(PINION | changes)
    export(case, tmp_path / "a.step", part=part)
    with step_model(tmp_path / "a.step") as model:
        (solid,) = model.getEntities(3)
        assert model.occ.getMass(*solid) == pytest.approx(true_volume(case, part), rel=5e-5)
        places = []
        for face in model.getEntities(2):
            if model.getType(*face) == "BSpline surface":
                u, v = np.linspace(*model.getParametrizationBounds(*face), 13).T
                places += list(model.getValue(*face, np.stack(np.meshgrid(u, v), -1).ravel()))
        for edge in model.getEntities(1):
            along = np.linspace(*model.getParametrizationBounds(*edge), 13).ravel()
            places += list(model.getValue(*edge, along))
    places = np.reshape(places, (-1, 3))
    assert (places[:, 2].min(), places[:, 2].max()) == pytest.approx(
        (0, case.gear.face_width + case.gear.gap), abs=1e-9
    )
    found = unscrewed(case, places[on_teeth(case, places)])
    assert farthest_from(true_section(case, part), found) < 1e-4 * case.module


def test_helical_lands_stay_cylinders(tmp_path):
    export(PINION, tmp_path / "a.step")
    with step_model(tmp_path / "a.step") as model:
        kinds = [model.getType(*face) for face in model.getEntities(2)]
    assert (len(kinds), kinds.count("Cylinder"), kinds.count("Plane")) == (57, 19, 2)


def test_every_step_edge_is_run_through_once_each_way(tmp_path):
    """OpenCASCADE mends a wrong orientation as it reads; other programs do not."""
    export(PINION | DOUBLE | RING, tmp_path / "a.step")
    uses = re.findall(r"ORIENTED_EDGE\('',\*,\*,(#\d+),\.(.)\.", (tmp_path / "a.step").read_text())
    forth, back = (sorted(edge for edge, way in uses if way == sense) for sense in "TF")
    assert forth == back and len(set(forth)) == len(forth) > 30 * 6 * 6


def test_the_step_header_is_in_the_standards_order_and_needs_no_console(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    export(PINION, tmp_path / "a.step", part="tooth")
    header = (tmp_path / "a.step").read_text().partition("ENDSEC")[0]
    assert re.findall(r"^FILE_(\w+)", header, re.M) == ["DESCRIPTION", "NAME", "SCHEMA"]


def test_parts_carry_the_users_name_whatever_is_in_it(tmp_path):
    name = 'Zahnrad ü 齿 \'); #1=<a & "b"> \\X2\\'
    export(PINION | {"part": name}, tmp_path / "a.step")
    assert (tmp_path / "a.step").read_bytes().isascii()
    with step_model(tmp_path / "a.step") as model:
        assert model.getEntityName(3, 1).endswith(name)
    export(PINION | {"title": name, "mate.teeth": 9}, tmp_path / "a.3mf", part="pair")
    assert list(read_3mf(tmp_path / "a.3mf")) == [f"{name}, gear", f"{name}, mate"]


@settings(max_examples=8)
@given(
    teeth=st.integers(7, 30),
    helix=st.sampled_from([0, 3, 20, 45]),
    hand=st.sampled_from([{}, {"gear.hand": "left"}, {"gear.hand": "double"}, DOUBLE]),
    kind=st.sampled_from([{}, RING, LOPSIDED, {"cutter.tip_radius": 0, "gear.tip_chamfer": 0.1}]),
    part=st.sampled_from(["gear", "tooth"]),
    tolerance=st.sampled_from([5e-4, 3e-3, 0.02]),
)
def test_an_stl_is_closed_and_true_between_its_vertices(
    tmp_path_factory, teeth, helix, hand, kind, part, tolerance
):
    path = tmp_path_factory.mktemp("stl") / "a.stl"
    try:
        case = load_case(PINION | {"gear.teeth": teeth, "gear.helix_angle": helix} | hand | kind)
        face = true_section(case, part)
    except DesignError:
        assume(False)
    written = export(case, path, part=part, tolerance=tolerance)
    triangles = read_stl(path)
    assert len(triangles) == written.triangles and is_watertight(triangles)
    slack = 2 * tolerance * case.module * face.length * 15
    assert volume(triangles) == pytest.approx(true_volume(case, part), abs=slack / 2)
    some = triangles[:: 1 + len(triangles) // 1500]
    weights = np.array([[3, 3, 0], [0, 3, 3], [3, 0, 3], [2, 2, 2]]) / 6
    places = (weights @ some).reshape(-1, 3)
    found = unscrewed(case, places[on_teeth(case, places)])
    assert farthest_from(face, found) < tolerance * case.module


PAIRS = {
    "external": {"mate.teeth": 14, "gear.profile_shift": 0.4, "mate.face_width": 9},
    "ring and pinion": RING | {"mate.teeth": 14, "gear.addendum": 0.7},
    "pinion and ring": {"gear.teeth": 14, "mate.kind": "internal", "mate.teeth": 31}
    | {"mate.cutter.teeth": 14, "mate.addendum": 0.7},
}


def overlaps_and_gaps(gear, mate):
    low, high = mate[..., 2].min(), mate[..., 2].max()
    heights = low + (high - low) * np.array([0.0013, 0.21, 0.37, 0.79, 0.9987])
    cuts = [(section_at(gear, z), section_at(mate, z)) for z in heights]
    return np.array([[(one & other).area, one.distance(other)] for one, other in cuts]).T


@pytest.mark.parametrize(
    ("pair", "hand"),
    [
        ("external", DOUBLE),
        ("external", {"mate.offset": 1.2}),
        pytest.param("ring and pinion", {"gear.hand": "left"}, marks=pytest.mark.validation),
        pytest.param("pinion and ring", DOUBLE, marks=pytest.mark.validation),
    ],
)
def test_a_pair_in_mesh_has_the_same_play_at_every_z(tmp_path, pair, hand):
    case = load_case(PINION | PAIRS[pair] | hand | LOPSIDED_MATE | {"gear.tooth_thinning": 0.04})
    export(case, tmp_path / "a.3mf", part="pair", tolerance="2 um")
    bodies = read_3mf(tmp_path / "a.3mf")
    assert all(map(is_watertight, bodies.values()))
    overlaps, gaps = overlaps_and_gaps(*bodies.values())
    assert not overlaps.any()
    # Half the backlash, along the normal of the steeper flank.
    assert gaps == pytest.approx(0.02 * math.cos(math.radians(30)), abs=0.004)


@pytest.mark.parametrize(
    "pair", ["external", pytest.param("ring and pinion", marks=pytest.mark.validation)]
)
def test_a_mate_of_the_wrong_hand_overlaps(tmp_path, pair):
    found = {}
    for hand in ("right", "left"):
        case = PINION | PAIRS[pair] | {"gear.hand": hand}
        export(case, tmp_path / "a.3mf", part="pair", tolerance=0.002)
        found[hand] = read_3mf(tmp_path / "a.3mf")
    assert overlaps_and_gaps(*found["right"].values())[0].max() < 0.005
    assert overlaps_and_gaps(found["right"]["gear"], found["left"]["mate"])[0].max() > 5


@pytest.mark.validation
def test_a_step_pair_is_an_assembly_placed_like_the_printed_one(tmp_path):
    case = PINION | PAIRS["external"]
    for name in ("a.step", "a.3mf"):
        export(case, tmp_path / name, part="pair", tolerance=0.002)
    printed = read_3mf(tmp_path / "a.3mf")
    with step_model(tmp_path / "a.step") as model:
        solids = {model.getEntityName(*s).rpartition("/")[2]: s for s in model.getEntities(3)}
        assert solids.keys() == printed.keys()
        for name, solid in solids.items():
            corners = model.getBoundary([solid], combined=False, recursive=True)
            places = shapely.points([model.getValue(*corner, []) for corner in corners])
            assert shapely.get_z(places).max() == pytest.approx(printed[name][..., 2].max())
            vertices = shapely.multipoints(printed[name].reshape(-1, 3))
            assert shapely.distance(vertices, places[::7]).max() < 1e-6


def test_a_loft_passes_through_sections_that_differ(tmp_path):
    """A square frustum with a bore."""
    heights, corners = np.linspace(0, 6, 5), 1j ** np.arange(5)
    sides = np.linspace(corners[:-1], corners[1:], 4).T
    body = Body("frustum", Loft(heights, [np.outer(10 - heights, side) for side in sides], 1.0))
    wanted = 6 / 3 * (200 + 80 + 32) - 6 * math.pi
    for name in ("a.step", "a.stl"):
        write_solids(tmp_path / name, [body], 1e-3)
    with step_model(tmp_path / "a.step") as model:
        assert model.occ.getMass(3, 1) == pytest.approx(wanted)
    assert is_watertight(read_stl(tmp_path / "a.stl"))
    assert volume(read_stl(tmp_path / "a.stl")) == pytest.approx(wanted, rel=1e-4)


RACK = {"mate.kind": "rack", "mate.teeth": 6, "gear.teeth": 14, "gear.profile_shift": 0.3}


@pytest.mark.parametrize(
    "changes",
    [RACK, RACK | DOUBLE, {"gear.kind": "rack", "gear.teeth": 5, "mate.teeth": 18}],
    ids=["pinion and rack", "double", "rack and pinion"],
)
def test_a_helical_rack_meshes_with_its_pinion(tmp_path, changes):
    case = PINION | changes | LOPSIDED_MATE | {"gear.tooth_thinning": 0.04}
    export(case, tmp_path / "a.3mf", part="pair", tolerance="2 um")
    bodies = read_3mf(tmp_path / "a.3mf")
    assert all(map(is_watertight, bodies.values()))
    overlaps, gaps = overlaps_and_gaps(*bodies.values())
    assert not overlaps.any()
    assert gaps == pytest.approx(0.02 * math.cos(math.radians(30)), abs=0.004)


def test_a_racks_flanks_are_planes(tmp_path):
    rack = {"gear.kind": "rack", "gear.teeth": 4, "cutter.kind": "formed", "gear.root_radius": 0}
    export(PINION | rack | {"gear.addendum": 1.25, "rim.thickness": 2}, tmp_path / "a.step")
    length = 4 * 2 * math.pi / math.cos(math.radians(25))
    with step_model(tmp_path / "a.step") as model:
        assert model.occ.getMass(3, 1) == pytest.approx(length * (2.5 + 4) * 12, rel=1e-5)
        kinds = [model.getType(*face) for face in model.getEntities(2)]
    assert kinds == ["Plane"] * (4 * 4 + 1 + 5)


def test_a_rack_needs_its_length_to_be_exported(tmp_path):
    with pytest.raises(DesignError, match=r"mate\.teeth is missing"):
        export(PINION | {"mate.kind": "rack"}, tmp_path / "a.stl", part="pair")


def test_dxf_curves_are_few_closed_and_true(tmp_path):
    ring = {"gear.kind": "internal", "gear.module": 1, "gear.teeth": 20, "cutter.kind": "formed"}
    case = load_case(ring | {"gear.addendum": 0.5, "gear.root_radius": 0.2})
    export(case, tmp_path / "a.dxf", curves=True)
    drawing = ezdxf.readfile(tmp_path / "a.dxf")
    assert not drawing.audit().has_errors
    curves = drawing.modelspace().query("*[layer=='OUTLINE']")
    assert Counter(curve.dxftype() for curve in curves) == {"SPLINE": 40, "ARC": 80}
    runs = [np.array(list(curve.flattening(1e-6))) @ [1, 1j, 0] for curve in curves]
    ends = np.array([run[[0, -1]] for run in runs]).ravel()
    assert ((np.abs(ends[:, None] - ends) < 1e-9).sum(axis=1) == 2).all()
    assert farthest_from(true_section(case), np.concatenate(runs)[::5]) < 1e-4
