"""The teeth against a swept cutter, a round gear, and closed forms."""

import math

import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from scipy.special import ellipe

from tests.support.meshing_sweep import Outline
from tests.support.noncircular import codes, oval
from tests.support.swept_cutters import SweptRack, SweptShaper, deepest_cut
from tests.support.tool_sweep import complex_of
from trochoid.case import load_case
from trochoid.gears.design import design_of
from trochoid.jobs.noncircular import noncircular
from trochoid.rolling import polyline

ANGLE = math.radians(20)
SLOW = pytest.mark.validation


class OvalCurve:
    """r = p / (1 − e cos nθ) through close points, `teeth` pitches of module 1 long."""

    def __init__(self, eccentricity, order, teeth):
        angle = np.linspace(0, math.tau, 40_001)
        points = np.exp(1j * angle) / (1 - eccentricity * np.cos(order * angle))
        self.length = math.pi * teeth
        self.points = points * self.length / np.abs(np.diff(points)).sum()
        self.arcs = np.append(0, np.abs(np.diff(self.points)).cumsum())
        self.at = CubicSpline(self.arcs, self.points, extrapolate="periodic")

    def normal(self, arc):
        return -1j * np.sign(self.at(arc + 0.01) - self.at(arc - 0.01))

    def curvature(self, arc):
        return np.angle(self.normal(arc + 0.05) / self.normal(arc - 0.05)) / 0.1


@pytest.mark.parametrize(
    ("shape", "changes", "cutter"),
    [
        pytest.param(
            (0.3, 1, 31), {}, SweptRack((ANGLE, ANGLE), (0.38, 0.38), 1.25, 0), marks=SLOW
        ),
        ((0.7, 1, 17), {"cutter.tip_radius": 0}, SweptRack((ANGLE, ANGLE), (0, 0), 1.25, 0)),
        pytest.param(
            (0.25, 2, 25),
            {"gear.coast_pressure_angle": 25, "gear.profile_shift": 0.2, "cutter.tip_radius": 0.2},
            SweptRack((ANGLE, math.radians(25)), (0.2, 0.2), 1.25, 0.2),
            marks=SLOW,
        ),
        (
            (0.25, 3, 39),
            {"cutter.teeth": 12, "cutter.tip_radius": 0.1, "gear.profile_shift": 0.1},
            SweptShaper((ANGLE, ANGLE), (0.1, 0.1), 1.25, 12, -0.1),
        ),
    ],
    ids=["ellipse", "undercut by sharp corners", "asymmetric oval", "concave"],
)
def test_the_outline_is_what_a_swept_cutter_leaves(shape, changes, cutter):
    outline = complex_of(noncircular(oval(*shape, changes)).driver_points)
    points, curve = outline[:: len(outline) // 250, None], OvalCurve(*shape)
    shift = changes.get("gear.profile_shift", 0)
    nearest = curve.arcs[::8][np.abs(points - curve.points[::8]).argmin(axis=1)][:, None]

    def seen(moments):
        arc = nearest + moments
        past_flank = arc - math.pi / 4 - shift * math.tan(ANGLE)
        return cutter.sees((points - curve.at(arc)) / curve.normal(arc), past_flank)

    depths = deepest_cut(cutter.shape, seen, reach=9)
    heights = ((points - curve.at(nearest)) / curve.normal(nearest)).real[:, 0]
    assert depths.max() < 3e-4
    assert heights.max() == pytest.approx(1 + shift, abs=1e-4)
    assert depths[heights < 1 + shift - 1e-4].min() > -3e-4


@pytest.mark.parametrize(
    "keys",
    [
        {"gear.teeth": 31},
        {"gear.teeth": 19, "cutter.tip_curve": [[0, 0.5], [1, 0.1]]},
        {"gear.teeth": 12, "gear.coast_pressure_angle": 25, "gear.tooth_thinning": 0.1},
        {"gear.teeth": 24, "cutter.teeth": 30, "cutter.tip_radius": 0.2},
    ],
)
def test_eccentricity_zero_gives_the_round_gear(keys):
    keys = {"gear.module": 2, **keys}
    result = noncircular({"pitch_curve": {"shape": "ellipse", "eccentricity": 0}, **keys})
    mate = {f"mate.{key}": value for key, value in keys.items() if key.startswith("cutter")}
    mate |= {"mate.teeth": keys["gear.teeth"], "mate.cutter.addendum": 1.25}
    design = design_of(load_case(keys | mate))
    points, pitch = complex_of(result.driver_points), math.tau / keys["gear.teeth"]
    tooth = polyline(design.tooth.chain, 1e-6)
    on_first_tooth = points * np.exp(-1j * pitch * np.floor(np.angle(points / tooth[0]) / pitch))
    assert Outline(np.append(tooth, 0)).distance(on_first_tooth).max() < 2e-6
    assert result.center_distance == pytest.approx(2 * keys["gear.teeth"], rel=1e-10)
    assert result.contact_ratio == pytest.approx(design.pair.contact_ratio("drive"), abs=1e-6)
    assert result.coast_contact_ratio == pytest.approx(design.pair.contact_ratio("coast"), abs=1e-6)
    assert result.driver_tip_thickness == pytest.approx(design.tooth.tip_thickness, abs=1e-6)
    for flank, undercut in design.tooth.undercut.items():
        assert {
            row[f"{flank}_undercut"]
            for row in result.teeth.to_dict("records")
            if row["gear"] == "driver"
        } == {undercut}


def test_elliptical_gears_follow_their_closed_forms():
    e, teeth = 0.3, 31
    result = noncircular(oval(e, 1, teeth))
    major = math.pi * teeth / (4 * ellipe(e**2))
    assert result.center_distance == pytest.approx(2 * major, rel=1e-10)
    assert result.driver_min_radius == pytest.approx(major * (1 - e), rel=1e-10)
    assert result.max_ratio == pytest.approx((1 + e) / (1 - e), rel=1e-10)
    assert result.max_pressure_angle == pytest.approx(20 + math.degrees(math.asin(e)), abs=1e-4)
    half = np.radians(result.motion["driver_angle"]) / 2
    follower = 2 * np.unwrap(np.arctan2((1 + e) * np.sin(half), (1 - e) * np.cos(half)))
    assert result.motion["driven_angle"].to_numpy() == pytest.approx(
        -np.degrees(follower), abs=1e-8
    )
    # With an odd count both are the same part, and stand the same way round.
    assert (
        Outline(complex_of(result.driver_points)).distance(complex_of(result.driven_points)).max()
        < 2e-4
    )


def test_undercut_is_reported_flank_by_flank():
    """A rack undercuts where its flank cuts deeper than sin²α times the radius of curvature."""
    shape = (0.3, 2, 36)
    result, curve = noncircular(oval(*shape)), OvalCurve(*shape)
    depth = 1.25 - 0.38 * (1 - math.sin(ANGLE))
    # The flank's end cuts when the pitch point is this far from the middle of the tooth.
    lead = math.pi / 4 + depth / (math.sin(ANGLE) * math.cos(ANGLE))
    middles = math.pi * np.arange(36)
    rows = [row for row in result.teeth.to_dict("records") if row["gear"] == "driver"]
    undercut = set()
    for flank, side in (("drive", 1), ("coast", -1)):
        path = middles[:, None] + side * np.linspace(lead, math.pi / 4, 50)
        cusp = curve.curvature(path) * np.linspace(depth, 0, 50) > math.sin(ANGLE) ** 2
        assert [row[f"{flank}_undercut"] for row in rows] == cusp.any(axis=1).tolist()
        undercut |= set(np.flatnonzero(cusp.any(axis=1)) + 1)
    assert 0 < len(undercut) < 36
    assert result.driver_undercut_teeth == tuple(sorted(undercut))
    assert [row["curvature"] for row in rows] == pytest.approx(curve.curvature(middles), abs=1e-4)
    assert codes(result) == ["undercut"]


def test_pointed_teeth_are_named():
    result = noncircular(oval(0.3, 2, 24, {"gear.profile_shift": 0.7, "gear.addendum": 1.1}))
    radii = np.abs(complex_of(result.driver_points))
    assert radii.max() < result.driver_max_radius + 1.8 - 0.01
    assert result.driver_tip_thickness == 0 < result.driven_tip_thickness
    (message,) = (warning.message for warning in result.warnings if warning.code == "pointed")
    assert "driver's teeth 1," in message and "driven" not in message


def test_a_tooth_that_is_cut_off_is_named():
    result = noncircular(oval(0.3, 2, 10, {"gear.tooth_thinning": 0.5}))
    (message,) = (warning.message for warning in result.warnings if warning.code == "missing_flank")
    assert "on the driver's teeth 1, 6." in message
    assert complex_of(result.driver_points).real.max() < result.driver_max_radius
    assert result.contact_ratio < 1


def test_a_shaper_is_taken_just_where_an_oval_turns_concave():
    """That is at an eccentricity of 1 / (n² − 1)."""
    assert noncircular(oval(1 / 8 - 1e-3, 3, 30)).driver_cutter == "rack"
    assert noncircular(oval(1 / 8 + 1e-3, 3, 30)).driver_cutter == "shaper"


def test_a_steep_pitch_curve_is_warned_of():
    assert "high_pressure_angle" in codes(noncircular(oval(0.5, 2, 30)))
