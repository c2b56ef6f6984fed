"""3D scans of rotors, made up from a known section, lead and error."""

import math

import meshio
import numpy as np
import pytest

from tests.support.rotor_scans import (
    LEAD,
    SHIFT,
    TURN,
    bump,
    nominal,
    scan,
    section,
    surface,
    write_table,
)
from trochoid import DesignError, cut, export, tool

DISC = {"kind": "disc", "radius": 60}


def test_a_noisy_scan_gives_its_axis_its_lead_and_the_planted_error(tmp_path):
    path = write_table(tmp_path / "scan.csv", scan(25_000, 0.01, error=bump))
    job = {"part": nominal(scan=path, tolerance=0.03), "tool": DISC}
    found = tool(job, output=tmp_path / "out", pictures=False)
    assert (found.scan_lead, found.hand) == (pytest.approx(LEAD, rel=1e-4), "right")
    assert found.scan_noise == pytest.approx(0.01, rel=0.05)
    assert abs(TURN.apply([0, 0, 1]) @ found.scan_axis_direction) > math.cos(1e-4)
    assert np.hypot(*TURN.inv().apply(found.scan_axis_point - SHIFT)[:2]) < 0.003
    assert found.scan_excess == pytest.approx(0.05, abs=0.008) and found.scan_shortfall < 0.012
    planted = TURN.apply(surface(np.array(1.0), np.array(45.0))) + SHIFT
    assert np.linalg.norm(found.scan_worst_point - planted) < 4
    assert not found.within_tolerance and found.warnings[0].code == "out_of_tolerance"
    z, _, _, most = np.loadtxt(tmp_path / "out/scan_deviation.csv", delimiter=",", skiprows=1).T
    assert most[np.abs(z - found.scan_worst_position) > 14].max() < 0.012


@pytest.mark.validation
def test_a_wrong_lead_shows_as_a_deviation_that_grows_toward_the_ends(tmp_path):
    path = write_table(tmp_path / "scan.csv", scan(12_000, 0.002, lead=-LEAD * 1.002))
    found = tool({"part": nominal(scan=path, lead=LEAD), "tool": DISC})
    assert found.hand == "left"
    assert found.scan_lead_error == pytest.approx(0.002 * LEAD, rel=0.03)
    # A turn moves a flank by its normal's arm, and that normal leans by atan(arm × twist).
    (points, normals), twist = section(np.linspace(0, math.tau, 999)), math.tau / LEAD
    arm = np.abs((points.conj() * normals).imag).max()
    at_ends = 0.002 * twist * found.scan_length / 2 * arm / math.hypot(1, arm * twist)
    assert found.scan_excess == pytest.approx(at_ends, rel=0.06)


@pytest.mark.validation
@pytest.mark.parametrize("name", ["gear.stl", "gear.ply"])
def test_an_exported_gear_is_found_again_with_its_bore_and_faces(tmp_path, name):
    sizes = {"teeth": 13, "module": 3, "helix_angle": 30, "hand": "left"}
    export({"gear": sizes | {"face_width": 25}}, tmp_path / "gear.stl")
    mesh = meshio.read(tmp_path / "gear.stl")
    mesh.points = (TURN.apply(mesh.points) + SHIFT) / 25.4
    meshio.write(tmp_path / name, mesh, binary=name.endswith("ply"))
    part = {"scan": tmp_path / name, "scan_unit": "in"}
    found = tool({"part": {"shape": "gear"} | sizes | part, "tool": DISC})
    assert found.scan_lead == pytest.approx(math.pi * 3 * 13 / 0.5, rel=1e-4)
    assert max(found.scan_excess, found.scan_shortfall) < 0.003


@pytest.mark.validation
def test_a_scan_alone_gives_the_disc_that_its_section_gives(tmp_path):
    path = write_table(tmp_path / "scan.csv", scan())
    found, wanted = (tool({"part": p, "tool": DISC}) for p in ({"scan": path}, nominal(lead=LEAD)))
    assert found.repeats == 3 and found.max_leftover < 0.002
    assert found.center_distance == pytest.approx(wanted.center_distance, abs=0.002)
    assert found.max_radius == pytest.approx(wanted.max_radius, abs=0.002)


@pytest.mark.validation
def test_cut_compares_a_scan_with_what_the_tool_leaves(tmp_path):
    tool({"part": nominal(rolling_radius=18)}, output=tmp_path, pictures=False)
    path = write_table(tmp_path / "scan.csv", scan(error=bump))
    rack = {"points": tmp_path / "tool.csv"}
    found = cut({"part": {"scan": path, "rolling_radius": 18}, "tool": rack})
    assert found.scan_excess == pytest.approx(0.05, abs=0.008)


@pytest.mark.parametrize(
    ("points", "keys", "words"),
    [
        (lambda: scan(2000), {}, "distinct points"),
        (lambda: scan(6000, lead=1e9), {}, "No helix"),
        (lambda: np.random.default_rng(0).normal(0, 9, (6000, 3)), {}, "No helix"),
        (lambda: scan(6000), {"hand": "left"}, "right-hand helix"),
        (
            lambda: scan(6000),
            {"scan_unit": "cm", "shape": "polygon", "sides": 3, "across_flats": 9},
            "nominal part has",
        ),
    ],
    ids=["few", "straight", "no surface", "hand", "unit"],
)
def test_what_is_no_scan_of_the_part_is_refused(tmp_path, points, keys, words):
    with pytest.raises(DesignError, match=words):
        tool({"part": {"scan": write_table(tmp_path / "a.csv", points())} | keys, "tool": DISC})


def test_a_damaged_file_is_called_that(tmp_path):
    (tmp_path / "a.stl").write_bytes(bytes(80) + (900).to_bytes(4, "little") + b"\x80\x01" * 700)
    with pytest.raises(DesignError, match="damaged, or cut short"):
        tool({"part": {"scan": tmp_path / "a.stl"}})
