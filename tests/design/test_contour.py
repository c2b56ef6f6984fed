"""The blocking contour against `geometry`, polygon sweeps and closed forms."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy.ndimage import maximum_filter, minimum_filter

import trochoid
from tests.support.cases import starter
from tests.support.command_line import refusal, trochoid_json
from tests.support.pair_sweep import deepest_overlap
from tests.support.shifted_pairs import KEYS, PAIRS, pair, swapped
from trochoid import DesignError
from trochoid.design.shifts.contour import survey_of
from trochoid.design.shifts.smoothing import smoothed
from trochoid.gears.design import design_of
from trochoid.jobs.shifts import shifts
from trochoid.starters import example

SLOW = pytest.mark.validation
#: One of each kind of tooth and of mesh. The others differ from these in a detail.
QUICK = "pinion", "asymmetric", "helical ring", "ground", "printed", "in a ring"
NEIGHBOURHOODS = minimum_filter, maximum_filter
NOT_LIMITS = {"thin_rim", "iso_out_of_range"}


def judged_by_geometry(case):
    """The warning codes of both gears, and the lower contact ratio."""
    try:
        both = trochoid.geometry(case), trochoid.geometry(swapped(case))
    except DesignError:
        return {"invalid"}, math.nan
    codes = {warning.code for result in both for warning in result.warnings} - NOT_LIMITS
    return codes, min(result.contact_ratio for result in both)


def some_rows(table, count):
    """From every combination of limits that occurs, as far as the count allows."""
    shuffled = table.sample(frac=1, random_state=1)
    rank = shuffled.groupby(["feasible", "limits"]).cumcount()
    return shuffled.loc[rank.sort_values(kind="stable").index[:count]].to_dict("records")


def at(case, row):
    return case.replace({key: row[key] for key in KEYS if not math.isnan(row[key])})


@pytest.mark.parametrize("shorten_tips", [False, True])
@pytest.mark.parametrize("name", [pytest.param(n, marks=[] if n in QUICK else SLOW) for n in PAIRS])
def test_rows_agree_with_geometry_on_both_gears(name, shorten_tips):
    case = pair(name)
    table = shifts(case, shorten_tips=shorten_tips, step=0.3).table
    assert 0 < table.feasible.sum() < len(table)
    # A pair that cannot be made has no shortened addenda to try.
    rows = table.dropna(subset="contact_ratio") if shorten_tips else table
    for row in some_rows(rows, 8 if shorten_tips else 18):
        codes, ratio = judged_by_geometry(at(case, row))
        assert set(row["limits"].split()) == codes, row
        assert row["contact_ratio"] == pytest.approx(ratio, abs=1e-6, nan_ok=True)
        if row["feasible"] and case.gear.tip_rounding:
            land = trochoid.geometry(at(case, row)).tip_thickness
            assert row["gear_tip_thickness"] == pytest.approx(land)
        assert row["feasible"] == (ratio >= 1 and not codes & {"interference", "pointed"})


@pytest.mark.parametrize("name", ["pinion", "small", "ring", "tight ring"])
def test_feasible_pairs_pass_a_sweep_and_colliding_ones_fail_it(name):
    case = pair(name)
    table = shifts(case, step=0.15).table
    margins = ["gear_root_margin", "mate_root_margin", "tip_collision_margin"]
    table["room"] = table[margins].min(axis=1) / case.module

    def overlap(row):
        design = design_of(at(case, row))
        return deepest_overlap(
            design.tooth, design.mating.mate.tooth, design.pair.center_distance, 30
        )

    for row in table[table.feasible].nsmallest(3, "room").to_dict("records"):
        assert overlap(row) < 2e-4
    (row,) = (
        table[table.room < max(-0.4, 0.5 * table.room.min())].nlargest(1, "room").to_dict("records")
    )
    assert overlap(row) > 5e-4


def test_a_mate_without_a_cutter_must_pass_as_stated_and_as_hobbed():
    case = starter("pinion", {"gear.teeth": 30, "mate.teeth": 12, "rim": None})
    for row in some_rows(shifts(case, step=0.15).table, 25):
        codes, ratio = judged_by_geometry(at(case, row))
        assert row["feasible"] == (ratio >= 1 and not codes & {"interference", "pointed"})


def test_a_ring_without_a_cutter_is_checked_as_geometry_does_and_says_so():
    case = starter("pinion", {"mate.kind": "internal", "mate.teeth": 33, "rim": None})
    result = shifts(case, step=0.3)
    assert [warning.code for warning in result.warnings] == ["mate_not_cut"]
    for row in some_rows(result.table.dropna(subset="contact_ratio"), 20):
        codes = [warning.code for warning in trochoid.geometry(at(case, row)).warnings]
        assert ("interference" in row["limits"]) == ("interference" in codes)
    with pytest.raises(DesignError, match=r"mate\.cutter\.teeth is missing"):
        shifts(case, stress=True)


def test_undercut_begins_where_the_rack_passes_the_base_circle():
    sine = math.sin(math.radians(20))
    limit = 1.25 - 0.38 * (1 - sine) - 25 / 2 * sine**2
    table = shifts(pair("pinion"), gear_range=(-0.6, -0.3), mate_range=(0, 0.1), step=0.1).table
    line = table[table["mate.profile_shift"] == 0]
    found = np.interp(0, line.gear_undercut_margin, line["gear.profile_shift"])
    assert found == pytest.approx(limit, abs=0.002)


def test_tips_are_shortened_by_the_usual_amount():
    table = shifts(pair("pinion"), shorten_tips=True, step=0.3).table
    table = table[table.feasible]
    # ISO 21771: k·m = a − a_d − m·(x₁ + x₂).
    k = (table.center_distance - 65) / 2 - table["gear.profile_shift"] - table["mate.profile_shift"]
    assert k.min() < -0.2
    assert table["gear.addendum"].to_numpy() == pytest.approx(1 + k)
    assert table["mate.addendum"].to_numpy() == pytest.approx(1 + k)
    assert table.tip_clearance.to_numpy() == pytest.approx(0.5)


def test_sizes_from_a_drawing_move_with_the_shift():
    plain = pair("pinion").replace({"gear.profile_shift": 0.25, "gear.tooth_thinning": 0.08})
    sizes = trochoid.geometry(plain)
    drawn = plain.replace(
        {f"gear.{key}": getattr(sizes, key) for key in ("tip_diameter", "root_diameter")}
        | {"gear.span": sizes.span, "gear.span_teeth": sizes.span_teeth, "load.at": 51}
    )
    pd.testing.assert_frame_equal(
        shifts(drawn, step=0.3).table, shifts(plain, step=0.3).table, atol=1e-7
    )


def test_the_line_of_a_centre_distance_has_the_published_sum_of_shifts():
    # The FZG type C pair: 0.1818 + 0.1715 at 91.5 mm.
    case = {"gear": {"module": 4.5, "teeth": 16, "tooth_thinning": 0.08}, "mate": {"teeth": 24}}
    assert shifts(case, center_distance=91.5, step=0.3).shift_sum == pytest.approx(0.3532, abs=2e-4)


@pytest.mark.parametrize(("distance", "codes"), [(66, []), (200, ["center_distance_not_feasible"])])
def test_a_centre_distance_that_no_shifts_reach_is_said_to_be_so(distance, codes):
    result = shifts(pair("pinion"), center_distance=distance, step=0.3)
    assert [warning.code for warning in result.warnings] == codes


def test_a_second_mesh_is_said_to_be_left_out():
    idler = {"rim.support": "bearing", "second_mate.teeth": 31}
    result = shifts(pair("pinion").replace(idler), step=0.3)
    assert [warning.code for warning in result.warnings] == ["second_mesh"]


def test_shifts_that_cannot_mesh_are_no_centre_distance_to_warn_of():
    result = shifts(starter("ring", {"gear.profile_shift": 0.7}), step=0.3)
    assert (result.center_distance, result.feasible, result.warnings) == (None, False, ())


def test_a_case_that_collides_at_its_own_centre_distance_is_not_passed_as_feasible():
    result = shifts(starter("small-pinion", {"mate.center_distance": 67}), step=0.3)
    assert (
        result.tight_center_distance == trochoid.geometry(starter("small-pinion")).center_distance
    )
    assert [warning.code for warning in result.warnings] == ["interference"]


@pytest.mark.parametrize("teeth", [(12, 16), (100, 125)])
def test_the_usual_range_holds_the_sound_region(teeth):
    case = pair("pinion").replace({"gear.teeth": teeth[0], "mate.teeth": teeth[1]})
    table = shifts(case).table
    thick = table[["gear_tip_thickness", "mate_tip_thickness"]].min(axis=1) > 0.6
    sound = table[table.feasible & thick & (table.contact_ratio > 1.2)]
    assert len(sound) > 50
    for key in KEYS[:2]:
        assert sound[key].isin([table[key].min(), table[key].max()]).sum() <= 2


@pytest.mark.parametrize(
    "name", ["small", pytest.param("ring", marks=SLOW), pytest.param("tight ring", marks=SLOW)]
)
def test_the_charts_smooth_limits_lie_where_the_true_ones_do(name):
    survey = survey_of(pair(name), False, None, None, None, None)
    chart = smoothed(survey.pair, survey.grid)
    rows, columns = np.random.default_rng(1).choice(len(chart.gear_shifts), (2, 25))
    true = survey.pair.grid(chart.gear_shifts[rows], chart.mate_shifts[columns]).feasible
    # A hundredth of the chart's width from its limits, either way.
    inner, outer = (near(chart.feasible, 11)[np.ix_(rows, columns)] for near in NEIGHBOURHOODS)
    assert inner.any() and (inner <= true).all() and (true <= outer).all()


@pytest.mark.parametrize(
    ("changes", "options", "cause"),
    [
        ({"mate": None}, {}, r"mate\.teeth is missing"),
        ({"cutter.tip_radius": 0.6}, {}, r"cutter\.tip_radius = 0\.6 is too large"),
        ({"gear.kind": "internal", "gear.teeth": 90}, {}, r"cutter\.teeth is missing"),
        ({"load": None}, {"stress": True, "step": 0.3}, "load is missing"),
        ({"mate.kind": "rack"}, {}, r'mate\.kind = "rack" has no profile shift'),
        ({}, {"step": 0}, "step"),
        ({}, {"step": math.nan}, "step"),
        ({}, {"step": 0.001}, "limits are 2 and 401"),
        ({}, {"gear_range": (1, 0)}, "gear's range"),
        ({}, {"mate_range": 1}, "mate's range"),
        ({}, {"center_distance": 40}, "too small"),
    ],
)
def test_bad_input_is_refused(changes, options, cause):
    with pytest.raises(DesignError, match=cause):
        shifts(starter("pinion", changes), **options)


def test_the_command_writes_the_table_and_the_chart(tmp_path):
    (case := tmp_path / "ring.toml").write_text(example("ring"))
    window = "--gear-range", -0.3, 0, "--mate-range", -0.3, 0.3, "--step", 0.3
    result = trochoid_json("shifts", case, "-o", tmp_path / "out", "--stress", *window)
    table = pd.read_csv(tmp_path / "out/shifts.csv")
    assert (result["feasible"], result["points"]) == (True, len(table))
    assert table.feasible.sum() == result["feasible_points"]
    own = table[(table["gear.profile_shift"] == 0) & (table["mate.profile_shift"] == 0)]
    # From an independent solution with NGSolve.
    assert own.contact_ratio.item() == pytest.approx(1.7154, abs=1e-4)
    assert own.gear_root_stress.item() == pytest.approx(193.28, rel=0.005)
    assert (tmp_path / "out/shifts.png").read_bytes().startswith(b"\x89PNG")
    assert "not a folder" in refusal("shifts", case, "-o", case)
