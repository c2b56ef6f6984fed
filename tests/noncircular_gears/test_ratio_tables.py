"""Tables of ratios: how they are read, smoothed and closed."""

import math

import numpy as np
import pytest

from tests.support.meshing_sweep import Outline
from tests.support.noncircular import codes, oval
from tests.support.tool_sweep import complex_of
from trochoid.errors import DesignError
from trochoid.jobs.noncircular import noncircular
from trochoid.noncircular_gears import load_noncircular_job
from trochoid.noncircular_gears.pitch_curves import pitch_curves
from trochoid.noncircular_gears.ratio_tables import tabled_law

DEGREES = np.arange(0, 360, 10.0)
PROBES = np.linspace(-1, 8, 50)


def elliptical(degrees, e=0.3):
    return (1 + e**2 - 2 * e * np.cos(np.radians(degrees))) / (1 - e**2)


def job(table, changes=None):
    return {"pitch_curve.ratio": table, "gear.module": 1, "gear.teeth": 24, **(changes or {})}


def law(angles, ratios, changes=None):
    return tabled_law(load_noncircular_job(job(np.column_stack([angles, ratios]), changes)))


def test_a_table_of_an_ellipse_gives_the_elliptical_gears():
    tabled = noncircular(job(np.column_stack([DEGREES, elliptical(DEGREES)])))
    exact = noncircular(oval(0.3, 1, 24))
    assert tabled.center_distance == pytest.approx(exact.center_distance, rel=1e-5)
    assert (
        Outline(complex_of(exact.driven_points)).distance(complex_of(tabled.driven_points)).max()
        < 1e-3
    )
    assert not tabled.warnings


def test_the_motion_follows_a_lopsided_table():
    def driven(angle):
        return angle + 0.2 * np.sin(angle) + 0.04 * (1 - np.cos(2 * angle))

    angles = np.radians(DEGREES)
    speeds = 1 + 0.2 * np.cos(angles) + 0.08 * np.sin(2 * angles)
    motion = noncircular(job(np.column_stack([DEGREES, 1 / speeds]))).motion
    expected = -np.degrees(driven(np.radians(motion["driver_angle"])))
    assert motion["driven_angle"].to_numpy() == pytest.approx(expected.to_numpy(), abs=1e-3)


@pytest.mark.parametrize(
    "angles",
    [DEGREES[::-1], DEGREES - 175, np.append(DEGREES, 360), np.append(DEGREES, [15, 20, 123])],
    ids=["falling", "from elsewhere", "closed", "uneven, with a row twice"],
)
def test_rows_may_come_in_any_order_and_start_anywhere(angles):
    ratios = law(angles, elliptical(angles)).ratio(PROBES)[0]
    assert ratios == pytest.approx(elliptical(np.degrees(PROBES)), abs=1e-4)


@pytest.mark.parametrize("decimals", [2, 3, 4])
def test_the_rounding_of_a_dense_table_makes_no_hollows(decimals):
    angles = np.arange(0, 360, 0.5)
    fitted = law(angles, elliptical(angles).round(decimals))
    assert not pitch_curves(fitted).driver.concave
    assert 0 < fitted.deviation <= 10**-decimals
    unsmoothed = law(angles, elliptical(angles).round(decimals), {"pitch_curve.tolerance": 0})
    assert pitch_curves(unsmoothed).driver.concave


@pytest.mark.parametrize(
    ("angles", "ratios", "changes", "orders"),
    [
        (DEGREES, 2 * elliptical(DEGREES), {}, (1, 2)),
        (DEGREES / 2, 1.5 * elliptical(DEGREES), {"pitch_curve.order": 2}, (2, 3)),
        (DEGREES, 1.5 * elliptical(2 * DEGREES), {}, (2, 3)),
        (DEGREES, elliptical(2 * DEGREES), {"pitch_curve.order": 2}, (2, 2)),
        (DEGREES, 0.5 + 0 * DEGREES, {}, (2, 1)),
        (DEGREES, 1.25 + 0 * DEGREES, {"mate.teeth": 30}, (4, 5)),
    ],
)
def test_the_lobes_of_both_gears_are_read_from_the_table(angles, ratios, changes, orders):
    found = law(angles, ratios, changes)
    assert (found.driver_order, found.driven_order) == orders
    assert found.ratio(np.radians(angles))[0] == pytest.approx(ratios, rel=1e-4)
    assert not found.warnings


def test_a_table_that_nearly_closes_is_scaled_and_says_so():
    found = law(DEGREES, 1.04 * elliptical(DEGREES))
    assert codes(found) == ["ratio_scaled"]
    assert found.scale == pytest.approx(1 / 1.04, rel=1e-5)
    assert found.ratio(PROBES)[0] == pytest.approx(elliptical(np.degrees(PROBES)), abs=1e-4)


def test_a_table_that_closes_only_against_its_heading_is_read_so_with_a_warning(tmp_path):
    rows = (f"{angle},{elliptical(angle)}" for angle in DEGREES)
    (path := tmp_path / "table.csv").write_text("\n".join(["angle,ratio (driven/driver)", *rows]))
    found = tabled_law(load_noncircular_job(job(path)))
    assert (found.reading, codes(found)) == ("driver/driven", ["ratio_inverted"])


def test_a_table_the_other_way_up_is_noticed():
    speeds = 1 + 0.3 * np.cos(np.radians(DEGREES))
    guessed = law(DEGREES, speeds)
    stated = law(DEGREES, speeds, {"pitch_curve.ratio_of": "Driven / Driver"})
    assert (codes(guessed), codes(stated)) == (["ratio_inverted"], [])
    for found in (guessed, stated):
        assert 1 / found.ratio(PROBES)[0] == pytest.approx(1 + 0.3 * np.cos(PROBES), abs=1e-4)
    forced = law(DEGREES, speeds, {"pitch_curve.ratio_of": "driver/driven"})
    assert forced.scale == pytest.approx(1 / math.sqrt(1 - 0.3**2), rel=1e-5)


@pytest.mark.parametrize(
    ("header", "row", "encoding"),
    [
        ("angle,ratio", lambda a, i: f"{a},{i}", "utf-8"),
        ("angle,ratio\n-,-", lambda a, i: f"{a},{i}", "utf-8"),
        ("", lambda a, i: f"{a}  {i}", "utf-8"),
        ("Ratio;Angle [°]", lambda a, i: f"{i};{a}".replace(".", ","), "utf-16"),
        ("driver_angle [rad]\tratio", lambda a, i: f"{math.radians(a)}\t{i}", "utf-8-sig"),
    ],
)
def test_a_file_beside_the_job_is_read_however_it_was_saved(header, row, encoding, tmp_path):
    rows = map(row, DEGREES.tolist(), elliptical(DEGREES).tolist())
    (tmp_path / "table.csv").write_text("\n".join([header, *rows]), encoding)
    path = tmp_path / "job.toml"
    path.write_text('[pitch_curve]\nratio = "table.csv"\n[gear]\nmodule = 1\nteeth = 24\n')
    ratios = tabled_law(load_noncircular_job(path)).ratio(PROBES)[0]
    assert ratios == pytest.approx(elliptical(np.degrees(PROBES)), abs=1e-4)


@pytest.mark.parametrize(
    ("rows", "changes", "words"),
    [
        ([], {}, "too few rows"),
        ([[0, 1], [180, 1]], {}, "too few rows"),
        ([[0, 1], [90, 0], [180, 1], [270, 1]], {}, "row 2: the ratio 0 is out of range"),
        ([[0, 1], [90, 1], [90, 1.2], [240, 1]], {}, "rows 2 and 3, give two ratios at 90°"),
        ([[0, 1], [90, 1.2], [180, 1]], {}, "must cover 360°.*pitch_curve.order"),
        ([[0, 1], [200, 1.1], [400, 1]], {}, "more than a turn"),
        ([[0, 1], [120, 1], [240, 1], [360, 1.1]], {}, "row 4: the ratio at 360° is 1.1"),
        ([[0, 1.2], [120, 1.3], [240, 1.4]], {}, r"does not close.*Multiply its ratios by 0\.77"),
        ([[0, 1], [120, 0.9], [240, 1.1]], {"pitch_curve.order": 2}, "not repeat every 180°"),
        ([1, 1.1, 0.9], {}, "is not a table"),
        ("nowhere.csv", {}, "nowhere.csv"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(rows, changes, words):
    with pytest.raises(DesignError, match=words):
        noncircular(job(rows, changes))


TWO_SPEEDS = [0, 140, 180, 320], [0.8, 0.8, 1.2, 1.2]
OF_SPEEDS = {"pitch_curve.ratio_of": "driven/driver", "gear.teeth": 60}


def speeds_at(degrees):
    return np.interp(degrees, *TWO_SPEEDS, period=360)


def test_dwells_and_ramps_turn_the_mate_as_their_table_says():
    found = law(*TWO_SPEEDS, OF_SPEEDS)
    speeds = 1 / found.ratio(np.radians(np.arange(360.0)))[0]
    assert (speeds.min(), speeds.max()) == pytest.approx((0.8, 1.2), abs=1e-5)
    turned = np.degrees(pitch_curves(found).driven_angle(np.radians([70, 140, 180, 320])))
    assert turned == pytest.approx([-56, -112, -152, -320], abs=1e-3)


@pytest.mark.validation
def test_dwells_and_ramps_give_gears_with_the_motion_of_their_table():
    result = noncircular(job(np.column_stack(TWO_SPEEDS), OF_SPEEDS))
    assert (1 / result.max_ratio, 1 / result.min_ratio) == pytest.approx((0.8, 1.2), abs=1e-5)
    assert (result.ratio_scale, result.ratio_curve) == (pytest.approx(1, abs=1e-6), "ramps")
    turned = np.interp([70, 140, 180, 320], *result.motion.to_numpy().T[:2])
    assert turned == pytest.approx([-56, -112, -152, -320], abs=1e-3)
    assert not {"ratio_scaled", "interference"}.intersection(codes(result))


@pytest.mark.parametrize("teeth", [60, pytest.param(61, marks=pytest.mark.validation)])
def test_the_same_law_every_five_degrees_gives_a_pair(teeth):
    angles = np.arange(0, 360, 5.0)
    rows = np.column_stack([angles, speeds_at(angles).round(2)])
    result = noncircular(job(rows, OF_SPEEDS | {"gear.teeth": teeth}))
    assert result.max_overlap < 1e-3
    motion = result.motion
    assert 1 / motion["ratio"].to_numpy() == pytest.approx(
        speeds_at(motion["driver_angle"]), abs=0.01
    )


def test_corners_that_no_cutter_could_follow_are_rounded_with_a_warning():
    angles = np.arange(0, 360, 0.25)
    found = law(angles, speeds_at(angles), OF_SPEEDS)
    assert codes(found) == ["ratio_rounded"]
    speeds = 1 / found.ratio(np.radians(angles))[0]
    assert 0 < np.abs(speeds - speeds_at(angles)).max() == pytest.approx(found.deviation, abs=1e-6)
    assert 0.8 - 1e-6 < speeds.min() < speeds.max() < 1.2 + 1e-6
    with pytest.raises(DesignError, match="No shaper fits"):
        rows = np.column_stack([angles, speeds_at(angles)])
        noncircular(job(rows, OF_SPEEDS | {"pitch_curve.tolerance": 0}))


@pytest.mark.parametrize(
    ("head", "at_start"),
    [
        ("angle,driven/driver", 1 / 1.04),
        ("angle,driver/driven", 1.04),
        ("Driver [deg];Speed ratio (output : input)", 1 / 1.04),
        ("phi,n2/n1", 1 / 1.04),
        ("theta,ω1/ω2", 1.04),
        ("angle,w_out/w_in", 1 / 1.04),
        ("angle,r2/r1", 1.04),
        ("angle,r1/r2", 1 / 1.04),
        ("angle,output speed", 1 / 1.04),
        ("Ratio = driven speed over driver speed\nangle,ratio", 1 / 1.04),
        ("angle,ratio", 1.04),
        ("angle,ω₂/ω₁", 1 / 1.04),
        ("angle,d1/d2", 1 / 1.04),
        ("angle,radius ratio driven/driver", 1.04),
        ("angle,output/input torque", 1.04),
        ("angle,torque (out/in)", 1.04),
        # Words about other things do not turn a ratio over.
        ("Ratio n2/n1 of a pair with 30 teeth\nangle,ratio", 1 / 1.04),
        ("Ratio driven/driver at full torque\nangle,ratio", 1 / 1.04),
        ("Oval of 24 teeth: driven/driver\nangle,ratio", 1 / 1.04),
        ("Radius ratio r2/r1 of the speed variator\nangle,ratio", 1.04),
    ],
)
def test_a_heading_says_which_way_up_a_table_is(tmp_path, head, at_start):
    separator = ";" if ";" in head else ","
    rows = (f"{a}{separator}{1 + 0.04 * math.cos(math.radians(a)):.4f}" for a in range(0, 360, 30))
    (path := tmp_path / "table.csv").write_text("\n".join([head, *rows]), "utf-8")
    found = tabled_law(load_noncircular_job(job(path)))
    assert found.ratio(np.zeros(1))[0] == pytest.approx(at_start, abs=1e-3)
    assert (found.reading == "driver/driven", found.warnings) == (at_start > 1, ())
    stated = tabled_law(load_noncircular_job(job(path, {"pitch_curve.ratio_of": "driver/driven"})))
    assert (stated.reading, codes(stated)) == ("driver/driven", ["ratio_inverted"] * (at_start < 1))


@pytest.mark.parametrize(
    "form", [lambda i: f"{i:.5f}:1", lambda i: f"1 : {1 / i:.5f}", lambda i: f"{2 * i:.5f}/2"]
)
def test_a_ratio_written_as_a_quotient(tmp_path, form):
    rows = (f"{a},{form(i)}" for a, i in zip(DEGREES, elliptical(DEGREES), strict=True))
    (path := tmp_path / "table.csv").write_text("\n".join(["angle,ratio", *rows]))
    ratios = tabled_law(load_noncircular_job(job(path))).ratio(PROBES)[0]
    assert ratios == pytest.approx(elliptical(np.degrees(PROBES)), abs=1e-4)
