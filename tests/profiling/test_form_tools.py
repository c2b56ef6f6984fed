"""Discs and end mills, against the involute helicoid's closed form and a brute-force sweep."""

import math

import numpy as np
import pytest
import shapely

from tests.support.sweep import depth_inside, points_of, polygon
from trochoid import DesignError, cut, tool

GEAR = {"shape": "gear", "teeth": 23, "module": 3}
ROTOR = {"shape": "pump_rotor", "outer_diameter": 40, "inner_diameter": 24, "lead": 80}
SCREW = {"shape": "ball_screw", "pitch": 10, "outer_diameter": 32, "ball_diameter": 6}
BORE = {"shape": "spline", "kind": "internal", "teeth": 8, "width": 10, "lead": 600}
BORE |= {"outer_diameter": 60, "inner_diameter": 52}
DISC, MILL = {"kind": "disc", "radius": 60}, {"kind": "end_mill"}


def involute_disc(helix, distance, setting, rolls):
    """Points −ρ + ih of the disc for the +y flank of an unshifted right-hand gap on +x.

    The flank's normal lies in a plane that touches the base cylinder at the angle φ, and leans by
    the base helix angle. It meets the disc's axis for just one z, which is linear in all else.
    """
    radius = 3 * 23 / 2 / math.cos(helix)
    pressure = math.atan(math.tan(math.radians(20)) / math.cos(helix))
    base, twist = radius * math.cos(pressure), math.tan(helix) / radius
    start = math.pi / 46 - (math.tan(pressure) - pressure)
    axis = np.array([0, math.cos(setting), -math.sin(setting)])
    spoke = np.stack([np.cos(rolls), np.sin(rolls), 0 * rolls], axis=1)
    forward = np.stack([-np.sin(rolls), np.cos(rolls), 0 * rolls], axis=1)
    normal = forward - [0, 0, twist * base]
    at_zero = base * (spoke - (rolls - start)[:, None] * forward) - [distance, 0, 0]
    ruling = twist * base * forward + [0, 0, 1]
    z = -(np.cross(at_zero, normal) @ axis) / (np.cross(ruling, normal) @ axis)
    places = at_zero + z[:, None] * ruling
    radii = np.hypot(places[:, 0] + distance, places[:, 1])
    on_flank = (radii > radius - 1.5) & (radii < radius + 2.95) & (rolls - start > twist * z)
    places = places[on_flank]
    profile = -np.linalg.norm(np.cross(places, axis), axis=1) + 1j * places @ axis
    return profile, places + np.array([distance, 0, 0])


@pytest.mark.parametrize(("helix", "setting"), [(25, 25), (35, 33)])
def test_a_disc_for_an_involute_helicoid_is_the_closed_form(tmp_path, helix, setting):
    job = {"part": GEAR | {"helix_angle": helix}, "tool": DISC | {"setting_angle": setting}}
    found = tool(job, output=tmp_path, pictures=False)
    angles = math.radians(helix), found.center_distance, math.radians(setting)
    profile, contact = involute_disc(*angles, np.linspace(0.1, 0.8, 700))
    assert len(profile) > 100
    edge = shapely.LineString(found.tool_points)
    assert shapely.distance(edge, points_of(np.append(profile, profile.conj()))).max() < 1e-4
    written = np.loadtxt(tmp_path / "contact_line.csv", delimiter=",", skiprows=1)[:, :3]
    assert np.linalg.norm(written - contact[::10, None], axis=2).min(axis=1).max() < 0.02
    assert max(found.max_leftover, found.max_gouge) < 2e-4 and not found.warnings


def deepest_entry(found, places):
    """How deep each point of the part (point, xyz) gets into the tool, along its own helix."""
    twist = (math.tau / found.lead if found.lead else 0) * (-1 if found.hand == "left" else 1)
    profile = found.tool_points @ [1, 1j]
    sense = -1 if found.part_kind == "internal" else 1
    behind = 0 if found.tool_kind == "disc" else profile[0].real + sense * 50
    body = polygon(np.append(profile, behind + 1j * profile[[-1, 0]].imag))
    shapely.prepare(body)
    across = (places[:, 0] + 1j * places[:, 1]) * np.exp(-1j * twist * places[:, 2])
    # Into the pitch of the gap that the tool stands in, turned onto +x.
    pitch = math.tau / found.repeats if found.repeats else abs(twist) * found.pitch
    angle = (np.angle(across) - math.radians(found.gap_angle) + pitch / 2) % pitch - pitch / 2
    lean = math.copysign(math.radians(found.setting_angle or 0), twist)

    def depth(z):
        turned = np.abs(across)[:, None] * np.exp(1j * (angle[:, None] + twist * z))
        x, y = turned.real, turned.imag
        if found.tool_kind == "end_mill":
            return depth_inside(body, x + 1j * np.hypot(y, z))
        along, round_ = (
            y * math.cos(lean) - z * math.sin(lean),
            y * math.sin(lean) + z * math.cos(lean),
        )
        return depth_inside(body, -sense * np.hypot(x - found.center_distance, round_) + 1j * along)

    middle, reach = np.zeros((len(places), 1)), 30.0
    for count in (121, 9, 9, 9, 9, 9):
        z = middle + np.linspace(-reach, reach, count)
        depths = depth(z)
        middle, reach = np.take_along_axis(z, depths.argmax(axis=1)[:, None], 1), 2 * reach / count
    return depths.max(axis=1)


@pytest.mark.parametrize(
    ("part", "cutter", "exact"),
    [
        (GEAR | {"helix_angle": 25, "hand": "left"}, MILL, True),
        pytest.param(GEAR, DISC, True, marks=pytest.mark.validation),
        (SCREW | {"lead": 20, "hand": "left"}, DISC, True),
        pytest.param(ROTOR, DISC, False, marks=pytest.mark.validation),
        pytest.param(GEAR | {"helix_angle": 45}, DISC, True, marks=pytest.mark.validation),
        pytest.param(SCREW, MILL, True, marks=pytest.mark.validation),
        pytest.param(ROTOR, MILL, False, marks=pytest.mark.validation),
        pytest.param(BORE, DISC | {"radius": 15}, False, marks=pytest.mark.validation),
    ],
)
def test_swept_by_brute_force_the_tool_touches_the_cut_and_never_enters_it(part, cutter, exact):
    found = tool({"part": part, "tool": cutter})
    assert found.max_gouge < 0.001 and (found.max_leftover < 0.001) == exact
    assert [warning.code for warning in found.warnings] == ["unreachable"] * (not exact)
    line = shapely.LineString(found.cut_points)
    x, y = shapely.get_coordinates(line.interpolate(np.linspace(0, 1, 101), normalized=True)).T
    places = np.column_stack([x, y, 0 * x] if found.repeats else [x, 0 * x, y])
    blank = found.min_radius if found.part_kind == "internal" else found.max_radius
    machined = np.abs(np.hypot(*places.T[:2]) - blank) > 0.01
    depths = deepest_entry(found, places)
    assert machined.sum() > 40
    assert depths.max() < 0.0005 and depths[machined].min() > -0.0005


@pytest.mark.parametrize(("cutter", "name"), [(DISC, "tool.dxf"), (MILL, "tool.csv")])
def test_a_written_tool_reads_back_and_a_wrong_setting_shows(tmp_path, cutter, name):
    job = {"part": GEAR | {"helix_angle": 20, "tolerance": 0.001}, "tool": cutter}
    tool(job, output=tmp_path, pictures=False)
    job["tool"] = cutter | {"points": tmp_path / name}
    assert cut(job).within_tolerance
    job["tool"] |= {"center": [0.1, 0]}
    deeper = cut(job)
    assert deeper.max_gouge == pytest.approx(0.1, abs=0.001) and not deeper.within_tolerance


@pytest.mark.parametrize(
    ("part", "cutter", "words"),
    [
        (ROTOR, {"kind": "disc"}, "tool.radius is missing"),
        (ROTOR, DISC | {"radius": 5}, "no core. Give 12"),
        (BORE, DISC, "too large for the bore. Give 6"),
        (ROTOR, MILL | {"setting_angle": 5}, "belongs to tool.kind"),
        (ROTOR | {"rolling_radius": 12}, DISC, "a tool that rolls"),
        (ROTOR, {"kind": "hob", "radius": 40}, "no model of a part with a lead"),
        (SCREW | {"lead": 14}, DISC, "For 1 start, give 10"),
        (GEAR | {"hand": "left"}, DISC, "needs part.lead"),
        (GEAR | {"helix_angle": 9, "lead": 90}, DISC, "part.lead"),
    ],
)
def test_bad_jobs_are_refused_by_name(part, cutter, words):
    with pytest.raises(DesignError, match=words):
        tool({"part": part, "tool": cutter})
