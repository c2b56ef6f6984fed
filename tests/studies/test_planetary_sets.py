"""A planetary job goes through the same engine as a case."""

import tomllib

import pandas as pd
import pytest

import trochoid
from trochoid.planetary_sets.job import load_planetary_job
from trochoid.planetary_sets.solving import analyze_set
from trochoid.studies.plan.planning import plan_study

SET = tomllib.loads(trochoid.example("planetary"))
HELD = {"ring.rim.bolts": None, "planet.rim": None, "planet.rim.support": "fixed"}
HELD |= {"fe.tolerance": 0.05}


def test_a_study_of_a_set_gives_each_jobs_result_and_states_every_support(tmp_path):
    vary = {"ring.rim.thickness": [5, 3], "planet.count": [3, 0]}
    job = load_planetary_job(SET, HELD)
    result = trochoid.study(job, vary, output=tmp_path, pictures=False, jobs=1)
    assert result.results["status"].tolist() == ["ok", "invalid"] * 2
    alone = analyze_set(job.replace({"ring.rim.thickness": 3}))
    for key in "ratio", "ring_root_stress_max", "planet_root_safety", "root_stress_max":
        assert result.results[key][2] == pytest.approx(getattr(alone, key)), key
    assert result.quantity == "root_stress_max"
    assert "--set ring.rim.support=bolts" in result.warnings[0].message
    report = (tmp_path / "report.md").read_text()
    assert all(f"the {name} is held rigidly" in report for name in ("sun", "planet", "ring"))
    assert "Ring's rim thickness (modules)" in report
    pd.testing.assert_frame_equal(trochoid.read_study(tmp_path), result.results)
    again = trochoid.study_tables(pd.read_csv(tmp_path / "results.csv"))
    assert (again.quantity, again.best_rows) == (result.quantity, result.tables.best_rows)
    replanned, _ = plan_study(job, None, tmp_path / "results.csv", None)
    assert replanned.columns == list(vary)


def test_a_planet_that_is_said_to_be_fixed_is_not_one_on_its_bearing():
    plan, _ = plan_study(SET, {"planet.rim.support": ["fixed", "none"]}, None, None)
    assert plan.designs[0].digest != plan.designs[1].digest == plan.base.digest
    assert plan.base.cells == [None]


def test_a_spur_set_beside_a_helical_one_is_solved_as_a_solid():
    changes = {"planet.profile_shift": None}
    plan, tasks = plan_study(SET, {"gear.helix_angle": [0, 10]}, None, changes)
    assert '"dimensions": 3' in tasks[plan.designs[0].digest].case


def test_a_remark_in_a_gears_table_may_have_the_name_of_a_sets_key_or_result():
    designs = [{"Sun": "a", "ratio": "2:1", "count": 4, "gear.teeth": 25}]
    plan, _ = plan_study(trochoid.example("pinion"), None, designs, None)
    assert plan.columns == ["Sun", "ratio", "count", "gear.teeth"]


def test_a_misspelt_key_of_a_set_gets_the_sets_hint():
    with pytest.raises(trochoid.DesignError, match=r"Did you mean planet\.rim\.thickness"):
        plan_study(SET, None, [{"planet.rim.thicknes": 3}], None)
