"""Jobs: what is reported, what is chosen, and what is refused."""

import math

import numpy as np
import pytest
import shapely

from tests.support.drawings import codes
from tests.support.sweep import polygon
from tests.support.tool_sweep import Sweep, complex_of, distance_to, starter_job
from trochoid.errors import DesignError
from trochoid.jobs.profiling import cut, tool
from trochoid.profiling import load_tool_job

RACK = {"tool.kind": "rack", "tool.feed": None}


def job(name, *changes):
    return load_tool_job(starter_job(name), {key: part[key] for part in changes for key in part})


def test_the_chosen_radius_of_a_spline_shaft_is_near_the_handbook_s():
    """√(R² − 0.75 h²) is the least at which a flank h from the axis is cut up to its tip."""
    result = tool(job("spline-shaft", RACK, {"part.rolling_radius": None}))
    assert result.rolling_radius_chosen
    assert result.rolling_radius == pytest.approx(math.sqrt(12**2 - 0.75 * 3**2), abs=0.35)
    assert (
        result.max_leftover
        < tool(job("spline-shaft", RACK, {"part.rolling_radius": 12})).max_leftover
    )


@pytest.mark.parametrize(
    ("name", "radius", "expected"),
    [
        ("spline-shaft", 12, ["transition"]),
        ("spline-shaft", 11, ["transition", "unreachable"]),
        ("square-shaft", 18, ["unreachable"]),
        ("square-shaft", 29, []),
    ],
)
def test_leftovers_are_told_apart(name, radius, expected):
    result = tool(job(name, RACK, {"part.rolling_radius": radius}))
    assert codes(result) == expected
    assert (result.unreachable_length > 0) == ("unreachable" in expected)
    assert (result.transition_length > 0) == ("transition" in expected)


def test_the_scallops_are_those_of_single_strokes():
    made = tool(job("star", {"tool.feed": 1.0, "part.rolling_radius": 20}))
    sweep, left = Sweep(complex_of(made.tool_points), made.to_dict()), complex_of(made.cut_points)
    edge = shapely.get_coordinates(sweep.body.simplify(1e-3)) @ [1, 1j]
    window = polygon(np.append(21 * np.exp(1j * np.linspace(-0.7, 0.7, 20)), 0))
    highest = 0
    for phase in np.arange(8) / 8:
        stock = window
        for rolled in np.arange(-32, 32) + phase:
            origin, unit = sweep.in_tool_frame(np.array([0, 1]), rolled)
            stock -= polygon((edge - origin) / (unit - origin))
        corners = shapely.get_coordinates(stock) @ [1, 1j]
        corners = corners[(np.abs(np.angle(corners)) < 0.65) & (np.abs(corners) > 1)]
        highest = max(highest, distance_to(np.append(left, left[0]), corners).max())
    assert made.scallop_height == pytest.approx(highest, rel=0.1)


@pytest.mark.parametrize("name", ["spline-shaft", "spline-bore", "ball-screw", "ratchet", "star"])
def test_a_tool_s_own_points_cut_the_same_part(name):
    made = tool(job(name))
    given = {"tool.points": made.tool_points, "part.rolling_radius": made.rolling_radius}
    again = cut(job(name, given))
    assert again.max_leftover == pytest.approx(made.max_leftover, abs=5e-4)
    assert again.max_gouge < 5e-4
    assert again.max_tool_correction < 5e-4


@pytest.mark.parametrize(
    ("name", "radius"),
    [("spline-shaft", 10.5), pytest.param("undercut-gear", 6.33, marks=pytest.mark.validation)],
)
def test_a_hob_for_an_undercut_rack_never_gouges(name, radius):
    hob = {"tool.kind": "hob", "tool.radius": 40, "tool.starts": 2}
    assert tool(job(name, hob, {"part.rolling_radius": radius})).max_gouge < 3e-4


def test_a_measured_tool_that_cuts_a_sharp_corner():
    setting = {"part.rolling_radius": 6.35}
    made = tool(job("undercut-gear", setting))
    again = cut(job("undercut-gear", setting, {"tool.points": made.tool_points}))
    assert again.max_leftover == pytest.approx(made.max_leftover, abs=1e-3)


@pytest.mark.parametrize(("offset", "passes"), [(0.03, False), (-0.01, True)])
def test_a_rack_set_off_deviates_by_as_much(offset, passes):
    made = tool(job("cycloid-disc")).tool_points
    result = cut(
        job("cycloid-disc", {"tool.points": made + np.array([offset, 0]), "part.tolerance": 0.02})
    )
    expected = max(offset, 0), max(-offset, 0), abs(offset)
    found = result.max_leftover, result.max_gouge, result.max_tool_correction
    assert found == pytest.approx(expected, abs=2e-4)
    assert result.within_tolerance is passes
    assert codes(result) == ([] if passes else ["out_of_tolerance"])


def test_a_thin_flank_leaves_its_normal_share_and_relief_is_no_fault():
    result = cut(job("worn-rack"))
    normal = 0.03 * math.cos(math.radians(20))
    assert (result.max_leftover, result.max_tool_correction) == pytest.approx(
        (normal,) * 2, abs=1e-3
    )
    assert result.max_radius == pytest.approx(22)


def test_a_built_in_rack_cuts_involutes():
    rack = {"shape": "trapezoid", "pitch": math.tau, "height": 5}
    part = {"repeats": 40, "rolling_radius": 40, "blank_radius": 42}
    left = complex_of(cut({"part": part, "tool": rack}).cut_points)
    radius = np.linspace(39, 42, 20)
    angle = np.arccos(40 * math.cos(math.radians(20)) / radius)
    half_tooth = math.pi / 80 + 0.0149044 - (np.tan(angle) - angle)
    assert distance_to(left, radius * np.exp(1j * half_tooth)).max() < 2e-4


def test_the_second_pump_rotor_against_a_scan():
    exact = complex_of(cut(job("screw-pump")).cut_points)
    noise = np.random.default_rng(1).normal(0, 0.001, (len(exact), 2)) @ [1, 1j]
    scan = {"part.points": exact * 1.002 * np.exp(0.3j) + noise, "part.tolerance": 0.01}
    result = cut(job("screw-pump", scan, {"part.rotation": "best"}))
    assert result.best_rotation == pytest.approx(-math.degrees(0.3), abs=0.03)
    assert result.max_gouge == pytest.approx(0.024, abs=0.004)
    assert result.within_tolerance is False


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("cycloid-disc", {"part.pin_diameter": 30}, r"pin_diameter = 30 .* cusps .* at \(\d"),
        ("cycloid-disc", {"part.eccentricity": 4}, "eccentricity = 4 .* cusp .* 20°"),
        ("k-profile", {"part.eccentricity": 2}, "cusps. Make it 1.999 or less"),
        ("spline-shaft", {"part.width": 11}, "part.width = 11 is too large"),
        ("spline-shaft", {"tool.radius": 2}, "tool.radius = 2 is too small"),
        ("spline-shaft", {"tool.radius": None}, "tool.radius is missing"),
        ("sprocket", {"part.outer_diameter": 90}, "end in points"),
        ("ball-screw", {"part.pitch": 5}, "grooves run into each other"),
        ("hexagon-bore", {"tool.repeats": 6}, "does not fit inside"),
        ("hexagon-bore", {"tool.kind": "rack"}, 'Write "shaper"'),
        ("hexagon-bore", {"tool.repeats": None}, "tool.repeats is missing"),
        ("star", {"tool.repeats": 1, "part.rolling_radius": 14}, "passes over the tool's axis"),
        ("star", {"part.sides": 4}, "part.sides is no size of a star"),
        ("star", {"part.repeats": 4}, "repeats 5 times"),
        ("star", {"part.shape": "polygon"}, "part.sides is missing"),
        ("star", {"part.shape": "blob"}, "Choose from polygon"),
        ("star", {"part.rolling_radius": 500}, "far from where it rolls"),
        ("star", {"part.rolling_radius": -5}, "too small"),
        ("star", {"part.roling_radius": 5}, "Did you mean part.rolling_radius"),
        ("star", {"tool.feed": 50}, "too coarse"),
        ("spline-shaft", {"tool.flutes": 1}, "too few"),
        ("star", {"tool.starts": 2}, "belongs to tool.kind"),
        ("screw-pump", {}, "The part has no outline"),
        ("worn-rack", {}, "run `trochoid cut`"),
    ],
)
def test_a_bad_job_names_its_key_and_remedy(name, changes, message):
    with pytest.raises(DesignError, match=message):
        tool(job(name, changes))


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("star", {}, "The tool has no outline"),
        ("screw-pump", {"part.rolling_radius": None}, "part.rolling_radius is missing"),
        ("screw-pump", {"part.repeats": None}, "part.repeats is missing"),
        ("screw-pump", {"part.rolling_radius": 9}, "past the part's axis"),
    ],
)
def test_a_bad_cut_job(name, changes, message):
    with pytest.raises(DesignError, match=message):
        cut(job(name, changes))


def test_stock_in_an_even_corner_is_not_said_to_run_from_a_radius_to_itself():
    (warning,) = tool(job("star")).warnings
    assert "with both ends at radius 14.0" in warning.message
