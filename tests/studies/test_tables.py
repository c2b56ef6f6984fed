"""The tables, from made-up results whose answers are known in closed form."""

import itertools

import numpy as np
import pandas as pd
import pytest

from trochoid import DesignError, study_tables
from trochoid.studies.compare.charts import chart_of
from trochoid.studies.compare.parameters import parameters_of

TIPS = "cutter.tip_radius, cutter.coast_tip_radius"


def results(columns, rows, stress):
    frame = pd.DataFrame(rows, columns=columns)
    return frame.assign(
        status="ok", message="", root_stress_tension=[stress(*row) for row in rows], warnings=""
    )


@pytest.fixture
def grid():
    levels = itertools.product(["fixed", "sides"], [1, 2, 4], [(0.1, 0.1), (0.2, 0.2), (0.4, 0.2)])
    return results(
        ["rim.support", "rim.thickness", *TIPS.split(", ")],
        [(support, rim, *tips) for support, rim, tips in levels],
        lambda support, rim, tip, _: 200 + 5 * (support == "sides") + 10 * rim - 200 * tip,
    )


def test_pivots_have_the_rim_down_and_the_tip_radii_across(grid):
    tables = study_tables(grid, base={"rim.thickness": 2, "cutter.tip_radius": 0.1})
    assert list(tables.pivots) == ["rim.support = fixed", "rim.support = sides"]
    pivot = tables.pivots["rim.support = sides"]
    assert (pivot.index.name, pivot.columns.name) == ("rim.thickness", TIPS)
    assert pivot.loc[4].to_dict() == {"0.1, 0.1": 225, "0.2, 0.2": 205, "0.4, 0.2": 165}
    change = tables.change_pivots["rim.support = sides"].loc[4]
    assert change.tolist() == pytest.approx([12.5, 2.5, -17.5])
    assert tables.designs["change_percent"].iloc[-1] == pytest.approx(-17.5)


def test_the_layout_can_be_chosen(grid):
    pivots = study_tables(grid, down="rim.support", across="rim.thickness").pivots
    assert pivots[f"{TIPS} = 0.2, 0.2"].loc["sides"].to_dict() == {1: 175, 2: 185, 4: 205}


def test_the_ranking_compares_only_designs_that_differ_in_one_parameter(grid):
    grid.loc[[0, 1, 2], ["status", "root_stress_tension"]] = "invalid", np.nan
    ranking = study_tables(grid).ranking
    assert ranking["parameter"].tolist() == [TIPS, "rim.thickness", "rim.support"]
    assert ranking["largest_effect"].tolist() == pytest.approx([60, 30, 5])
    assert ranking["effect"].tolist() == pytest.approx([60, 25, 5])
    assert ranking["effect_percent"][0] == pytest.approx(30)


def test_changes_of_one_thing_at_a_time_are_ranked_against_the_base_design():
    keys = ["gear.teeth", "mate.teeth", "cutter.teeth"]
    frame = results(keys, [(12, 10, 10), (10, 17, 10), (10, 10, 5)], lambda *row: sum(row))
    frame.attrs["trochoid"] = {"base": dict.fromkeys(keys, 10) | {"root_stress_tension": 30}}
    effects = study_tables(frame).ranking.set_index("parameter")["effect"]
    assert list(effects.items()) == [("mate.teeth", 7), ("cutter.teeth", 5), ("gear.teeth", 2)]


def test_scattered_designs_are_ranked_by_a_fit_and_have_no_pivot():
    rows = np.random.default_rng(1).random((40, 2))
    frame = results(["rim.thickness", "gear.addendum"], rows, lambda a, b: 100 + 3 * a - 20 * b)
    tables = study_tables(frame)
    assert tables.ranking["method"].tolist() == ["fit", "fit"]
    assert tables.ranking["effect"].tolist() == pytest.approx(np.ptp(rows, axis=0)[::-1] * [20, 3])
    assert not tables.pivots


def test_keys_that_cannot_be_told_apart_are_not_ranked():
    frame = results(["gear.teeth", "mate.teeth"], [(z, 99 - z) for z in range(20, 60)], min)
    assert study_tables(frame).ranking["effect"].isna().all()


def test_the_base_is_found_though_its_last_digit_was_misread():
    frame = results(["rim.thickness"], [(1.0,), (1.6666666666666,)], lambda rim: 100 * rim)
    assert study_tables(frame, base={"rim.thickness": 5 / 3}).base["rim.thickness"] > 1


def test_many_parameters_give_a_pivot_for_each_pair_through_the_base():
    keys = ["gear.teeth", "mate.teeth", "cutter.teeth", "rim.thickness"]
    frame = results(keys, list(itertools.product([1, 2, 3, 4], repeat=4)), lambda *row: sum(row))
    pivots = study_tables(frame, base=dict.fromkeys(keys, 3)).pivots
    assert len(pivots) == 6
    assert all(pivot.loc[1, 4] == 11 for pivot in pivots.values())


def test_the_best_design_is_the_least_in_size_and_its_warnings_are_not_hidden(grid):
    grid["root_stress_compression"] = -grid["root_stress_tension"]
    grid.loc[grid["rim.thickness"] == 1, "warnings"] = "thin_rim"
    best = study_tables(grid, quantity="root_stress_compression").best
    assert best["root_stress_compression"].to_dict() == {
        "base": -190,
        "best": -130,
        "best without warnings": -140,
    }


def test_a_chart_has_a_curve_for_each_level_of_the_others(grid):
    parameters = parameters_of(grid)
    chart = chart_of(parameters[1], parameters, study_tables(grid))
    assert (chart.colours.title, chart.dashes.title) == (
        "Cutter tip radius; Cutter tip radius, coast",
        "Support",
    )
    assert len(chart.curves) == 6
    last = chart.curves[-1]
    assert (last.x.tolist(), last.y.tolist(), last[2:]) == ([1, 2, 4], [135, 145, 165], (2, 1))


def test_lengths_for_a_key_in_modules_stand_on_a_scale_in_millimetres():
    rims = [("15.0 mm",), ("5.0 mm",), ("7.5 mm",)]
    frame = results(["rim.thickness"], rims, lambda rim: 200 - float(rim[:-3]))
    frame.attrs["trochoid"] = {
        "base": {"rim.thickness": None, "root_stress_tension": 180},
        "version": "1",
        "solver_version": "1",
    }
    tables, parameters = study_tables(frame), parameters_of(frame)
    chart = chart_of(parameters[0], parameters, tables)
    assert (chart.x_label, chart.curves[0].x.tolist()) == ("Rim thickness (mm)", [5, 7.5, 15])
    report = tables.to_markdown()
    assert "| best | 15 mm |" in report and "Rim thickness (modules)" not in report
    assert "default rim thickness (modules): 5, or" in report


@pytest.mark.parametrize(("rows", "status"), [(0, "ok"), (1, "ok"), (18, "invalid")])
def test_files_are_written_however_little_there_is(grid, tmp_path, rows, status):
    study_tables(grid.head(rows).assign(status=status), output=tmp_path)
    assert len(pd.read_excel(tmp_path / "results.xlsx")) == rows


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"quantity": "iso_note"}, "not a number"),
        ({"quantity": "safty_factor"}, "Did you mean safety_factor"),
        ({"quantity": "iso_root_stress"}, "needs the columns"),
        ({"base": {"rim.thickness": 9}}, "No design"),
        ({"base": {"gear.teeth": 9}}, "no column"),
        ({"down": "gear.teeth"}, "does not vary"),
        ({"down": "rim.support", "across": "rim.support"}, "two parameters"),
    ],
)
def test_bad_options_are_refused(grid, options, words):
    with pytest.raises(DesignError, match=words):
        study_tables(grid, **options)
