"""The best cutter tip: what it gains, and the limits that it keeps."""

from functools import cache

import numpy as np
import pytest

import trochoid
from tests.support.cases import starter
from tests.support.command_line import refusal, trochoid_json
from tests.support.pair_sweep import deepest_overlap
from trochoid import DesignError
from trochoid.gears.design import design_of
from trochoid.jobs.optimize import optimize
from trochoid.starters import example

FINE = {"fe.tolerance": 0.001}
# Tension and compression from an independent solution with NGSolve.
GIVEN = {"pinion": (216.79, -256.78), "ring": (193.28, -224.08)}


@cache
def best(name, **options):
    return optimize(starter(name), **options)


@pytest.fixture(scope="module")
def kept(tmp_path_factory):
    """A search that keeps the form diameter, beside a weak mate; its progress; and its file."""
    calls, output = [], tmp_path_factory.mktemp("tip") / "best.json"
    allowed = {"material.allowable_root_stress": 900, "mate.material.allowable_root_stress": 100}
    found = optimize(
        starter("pinion", allowed | {"load.flank": "coast"}),
        reversing=True,
        keep_form_diameter=True,
        output=output,
        pictures=False,
        progress=lambda *call: calls.append(call),
    )
    return found, calls, output


def overlap(case, longer=0.0):
    design = design_of(case.replace({"mate.addendum": case.mate.addendum + longer}))
    return deepest_overlap(design.tooth, design.mating.mate.tooth, design.pair.center_distance)


def form_radii(case):
    tooth = design_of(case).tooth
    return tooth.gear.sense * np.array([tooth.form_radius[flank] for flank in ("drive", "coast")])


@pytest.mark.parametrize(
    ("name", "options", "gain"),
    [
        ("pinion", {}, 0.14),
        pytest.param("pinion", {"keep_form_diameter": True}, 0.08, marks=pytest.mark.validation),
        ("ring", {}, 0.14),
    ],
)
def test_the_gain_holds_on_a_fine_mesh_within_the_limits(name, options, gain):
    found, (tension, compression) = best(name, **options), GIVEN[name]
    fine = trochoid.analyze(found.case.replace(FINE))
    assert fine.root_stress_tension <= (1 - gain) * tension
    assert fine.root_stress_compression >= compression
    assert found.root_stress_before == pytest.approx(tension, rel=0.005)
    assert found.root_stress_after == pytest.approx(fine.root_stress_tension, rel=0.005)
    assert fine.root_diameter == trochoid.geometry(starter(name)).root_diameter
    assert {warning.code for warning in found.warnings} <= {"support_matters"}
    assert found.trials < 160
    assert overlap(found.case) < 1e-4


@pytest.mark.parametrize("name", GIVEN)
def test_the_margin_is_kept_and_used(name):
    assert overlap(best(name).case, longer=0.05) < 1e-4
    assert overlap(best(name).case, longer=0.07) > 1e-3


def test_a_kept_form_diameter_does_not_rise_on_either_flank(kept):
    assert (form_radii(kept[0].case) <= form_radii(starter("pinion"))).all()
    assert (form_radii(best("pinion").case) > form_radii(starter("pinion"))).any()


@pytest.mark.validation
def test_the_ring_beats_every_pair_of_circles():
    tensions = []
    for drive in np.arange(0.3, 0.66, 0.025):
        for coast in (0.05, 0.15, "full"):
            case = starter("ring", {"cutter.tip_radius": drive, "cutter.coast_tip_radius": coast})
            try:
                result = trochoid.analyze(case)
            except DesignError:
                continue
            # Circles may even use up the margin, and raise the compression.
            if "interference" not in [warning.code for warning in result.warnings]:
                tensions.append(result.root_stress_tension)
    assert len(tensions) > 15
    assert best("ring").root_stress_after < 0.99 * min(tensions)


@pytest.mark.validation
def test_a_reversing_load_gains_on_both_flanks_of_an_asymmetric_tooth():
    given = starter("asymmetric", {"cutter.teeth": 30, "cutter.tip_radius": 0.15})
    found = optimize(given, reversing=True)
    before, after = (
        [trochoid.analyze(case.replace({"load.flank": flank})) for flank in ("drive", "coast")]
        for case in (given, found.case)
    )
    assert found.root_stress_before == max(result.root_stress_tension for result in before)
    assert found.root_stress_after == max(result.root_stress_tension for result in after)
    assert found.gain > 0.05
    assert (
        min(result.root_stress_compression for result in after)
        >= found.root_stress_compression_before
    )
    assert overlap(found.case) < 1e-4


def test_without_a_mate_an_undercut_gear_keeps_its_form_diameter():
    given = starter("pinion", {"mate": None, "rim": None, "gear.teeth": 12})
    found = optimize(given, reversing=True)
    assert (found.keep_form_diameter, found.margin, found.coast_tip_curve) == (True, None, None)
    assert (form_radii(found.case) <= form_radii(given)).all()
    assert found.gain > 0.03


def test_a_tip_that_cannot_be_beaten_is_returned_as_given():
    given = best("pinion", reversing=True).case
    found = optimize(given, reversing=True, margin=0.15)
    assert found.case == given
    assert found.root_stress_after == found.root_stress_before
    assert [warning.code for warning in found.warnings] == ["not_improved"]


def test_a_sharp_corner_cannot_be_rounded_without_moving_the_form_circle():
    given = starter("ring", {"mate": None, "cutter.tip_radius": 0})
    found = optimize(given)
    assert (found.case, found.gain, found.trials) == (given, 0, 0)
    assert "not_improved" in [warning.code for warning in found.warnings]


def test_the_command_repeats_the_search_and_its_case_serves_other_commands(tmp_path):
    (case := tmp_path / "pinion.toml").write_text(example("pinion"))
    result = trochoid_json("optimize", case, "-o", out := tmp_path / "best.toml", "--reversing")
    assert result == best("pinion", reversing=True).to_dict()
    assert trochoid.analyze(out).root_stress_tension == result["root_stress_after"]
    assert (tmp_path / "best.png").read_bytes().startswith(b"\x89PNG")
    assert "would be overwritten" in refusal("optimize", case, "-o", case)
    assert case.read_text() == example("pinion")


def test_progress_rises_to_its_end_and_json_holds_the_case(kept):
    found, calls, output = kept
    assert calls == sorted(calls)
    assert len(calls) == found.trials + 1
    assert calls[-1][0] == calls[-1][1]
    assert list(output.parent.iterdir()) == [output]
    assert trochoid.load_case(output) == found.case


@pytest.mark.parametrize(
    ("changes", "options", "cause"),
    [
        ({}, {"margin": -0.1}, "margin"),
        ({}, {"margin": float("nan")}, "margin"),
        ({}, {"margin": 0.3}, "Lower the margin"),
        ({}, {"output": "best.png"}, r"\.toml or \.json"),
        ({"load": None}, {}, "load is missing"),
    ],
)
def test_bad_input_is_refused(changes, options, cause):
    with pytest.raises(DesignError, match=cause):
        optimize(starter("pinion", changes), **options)


def test_a_better_tip_does_not_hide_an_overloaded_mate(kept):
    result, *_ = kept
    assert result.safety_factor_after == pytest.approx(900 / result.root_stress_after)
    assert result.mate_safety_factor < 1 < result.safety_factor_before < result.safety_factor_after
    assert result.warnings[0].code == "overloaded" and "the mate's" in result.warnings[0].message


@pytest.mark.validation
@pytest.mark.parametrize(
    "changes",
    [
        {"gear.helix_angle": 20, "load.at": "hpstc"},
        {"finishing.stock": 0.08, "cutter.protuberance": 0.05, "cutter.addendum": 1.4},
        {"gear.kind": "rack", "rim": None, "load.normal_force": 3000},
    ],
)
def test_helical_and_ground_gears_and_racks_gain_in_their_own_model(changes):
    case = starter("pinion", changes | {"cutter.tip_radius": 0.3})
    found = optimize(case)
    before, after = map(trochoid.analyze, (case, found.case))
    assert after.root_stress_tension == pytest.approx(found.root_stress_after)
    assert after.root_stress_tension < 0.92 * before.root_stress_tension
    assert after.warnings == before.warnings
    assert found.confirmed_gain == pytest.approx(found.gain, abs=0.01)
    assert found.confirmed_gain != found.gain


@pytest.mark.validation
def test_a_planets_tip_serves_both_flanks_and_keeps_its_margin_to_both_mates():
    ring = {"kind": "internal", "teeth": 64, "addendum": 0.8, "cutter.teeth": 32}
    given = trochoid.load_case(
        {
            "gear": {"module": 2, "teeth": 22, "face_width": 18},
            "mate": {"teeth": 20, "addendum": 0.85},
            "second_mate": ring | {"cutter.tip_radius": 0.2},
            "rim": {"support": "bearing", "diameter": 26, "rollers": 10},
            "load": {"tangential_force": 1500},
        }
    )
    found = optimize(given)
    assert (found.reversing, found.coast_tip_curve) == (True, None)
    before, after = map(trochoid.analyze, (given, found.case))
    assert after.root_stress_max < 0.95 * before.root_stress_max
    longer = trochoid.geometry(found.case.replace({"second_mate.addendum": 0.85}))
    assert "interference" not in {warning.code for warning in longer.warnings}


def test_a_gear_without_a_cutter_is_refused_by_its_key(tmp_path):
    with pytest.raises(DesignError, match=r'cutter\.kind = "formed"'):
        optimize(starter("pinion", {"cutter.kind": "formed"}))
    trochoid.export(starter("pinion"), drawing := tmp_path / "gear.dxf")
    with pytest.raises(DesignError, match=r"gear\.outline fixes"):
        optimize(starter("pinion", {"cutter": None, "gear.outline": drawing}))
