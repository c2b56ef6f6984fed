"""Which model each design of a study gets, and how long it may take."""

import json

import pytest

import trochoid
from tests.support.cases import starter
from trochoid.gears.design import design_of
from trochoid.rating.pair_rating import safeties_of
from trochoid.stress.model_choice import over_cycle
from trochoid.studies.defaults import TIMEOUT, seconds_for
from trochoid.studies.plan.planning import plan_study
from trochoid.studies.run import workers
from trochoid.studies.run.outcome import Outcome

PINION = starter("pinion", {"mate": None, "gear.face_width": 8})


def planned(vary, case=PINION):
    plan, tasks = plan_study(case, vary, None, None)
    return plan, [tasks[design.digest] for design in plan.designs]


def test_if_one_design_needs_three_dimensions_all_get_them():
    result = trochoid.study(PINION, {"gear.helix_angle": [0, 10]}, jobs=1)
    solid = trochoid.analyze(PINION.replace({"fe.dimensions": 3}))
    assert result.results["dimensions"].tolist() == [3, 3]
    assert result.base_stress == result.results["root_stress_tension"][0]
    assert result.base_stress == pytest.approx(solid.root_stress_tension)
    assert result.warnings[0].code == "same_model"


def test_beside_a_crowned_design_a_straight_one_is_solved_over_the_cycle_too():
    pair = starter("pinion")
    for vary, expected in (
        ({"gear.crowning": [0, 0.01]}, [True, True]),
        ({"mate.misalignment": [0, 0.01], "fe.dimensions": [3]}, [True, True]),
        ({"gear.crowning": [0, 0.01], "load.at": ["hpstc"]}, [False, False]),
        ({"fe.dimensions": [2, 3]}, [False, False]),
    ):
        cases = [trochoid.load_case(json.loads(task.case)) for task in planned(vary, pair)[1]]
        assert [over_cycle(design_of(case)) for case in cases] == expected, vary


def test_dimensions_that_a_design_states_are_left_alone():
    plan, tasks = planned({"fe.dimensions": [2, 3, "none"]})
    stated = [json.loads(task.case).get("fe", {}).get("dimensions") for task in tasks]
    assert (stated, plan.notices) == ([2, 3, None], [])


def test_a_helical_design_is_the_same_beside_a_spur_one():
    helical = PINION.replace({"gear.helix_angle": 10})
    alone, mixed = (planned({"gear.helix_angle": angles}, helical)[0] for angles in ([10], [0, 10]))
    assert alone.designs[0].digest == mixed.designs[1].digest
    assert not alone.notices


def test_the_two_solvers_can_be_compared():
    table = trochoid.sweep(PINION, {"fe.solver": ["fast", "plain"]}, jobs=1)
    fast, plain = table["root_stress_tension"]
    assert fast != plain and fast == pytest.approx(plain, rel=table["stress_error"].sum())


def test_the_usual_timeout_grows_with_the_model_and_a_given_one_does_not(monkeypatch):
    given = []

    def solve(self, case, timeout):
        given.append(timeout)
        return Outcome("failed")

    monkeypatch.setattr(workers.Worker, "solve", solve)
    for options in {}, {"timeout": 60}:
        trochoid.sweep(PINION, {"fe.dimensions": [3]}, jobs=1, **options)
    assert given == [60, 600, 60, 60]
    bolted = starter("bolted-ring")
    few, many = (task.effort for task in planned({"gear.teeth": [48, 480]}, bolted)[1])
    assert seconds_for(TIMEOUT, many) == pytest.approx(10 * seconds_for(TIMEOUT, few), rel=0.01)


def test_a_default_written_out_is_another_design_where_it_overrules_another_key():
    iron = PINION.replace({"material.kind": "grey_iron"})
    plan, _ = planned({"material.youngs_modulus": [206_000, "none"]}, iron)
    assert plan.designs[0].digest != plan.designs[1].digest == plan.base.digest


def test_a_case_with_a_speed_and_a_material_gets_the_standards_safety_factors():
    rated = starter("pinion", {"load.speed": 1000, "material.kind": "case_hardened"})
    result = trochoid.study(rated, {"gear.face_width": [10, 30, 20]}, jobs=1)
    for row in result.results.to_dict("records"):
        alone = safeties_of(design_of(rated.replace({"gear.face_width": row["gear.face_width"]})))
        assert {key: row[key] for key in alone.values} == pytest.approx(alone.values)
        assert {warning.code for warning in alone.warnings} <= set(row["warnings"].split())
    assert result.best_design == result.tables.designs["least_safety_factor"].argmax() + 1 == 2
    assert "flank_safety" not in trochoid.sweep(PINION, {"gear.face_width": [10]}).columns
