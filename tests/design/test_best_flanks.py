"""The search for relief and crowning, against fresh cycles and a dense grid."""

import pytest
from PIL import Image

import trochoid
from tests.support.cases import starter
from tests.support.command_line import refusal, trochoid_json
from tests.support.flank_grid import best_of_grid, figures_of, misaligned
from trochoid import DesignError, example
from trochoid.design.flanks.duties import Duties
from trochoid.jobs.flanks import optimize_flanks


def test_ranges_are_read_like_the_keys_of_a_case():
    duties = Duties.of(starter("pinion"), ("100 N*m", 40), ["-15 um", 0.01])
    assert duties == Duties((40, 100), (-0.015, 0.01))
    assert duties.heaviest == (100, -0.015) and len(duties.checked) == 12


def test_without_ranges_the_cases_own_load_is_the_only_duty():
    case = starter("pinion", {"load.tangential_force": 2000, "mate.misalignment": 0.01})
    # On a reference radius of 25 mm.
    assert Duties.of(case, None, None).checked == [pytest.approx((50, 0.01))]


@pytest.mark.parametrize(
    ("changes", "options", "cause"),
    [
        ({"mate": None}, {}, r"mate\.teeth is missing"),
        ({"gear.kind": "rack", "rim": None, "load.normal_force": 3000}, {}, "Make the pinion"),
        ({"load": None}, {}, "load is missing"),
        ({}, {"minimize": "noise"}, "Choose root-stress"),
        ({}, {"torque": (0, 80)}, r"load\.torque"),
        ({}, {"torque": (1, 2, 3)}, "torque is no range"),
        ({}, {"misalignment": (-20, 20)}, "For micrometres"),
    ],
)
def test_bad_input_is_refused_before_any_work(changes, options, cause):
    calls = []
    with pytest.raises(DesignError, match=cause):
        optimize_flanks(starter("pinion", changes), progress=lambda *a: calls.append(a), **options)
    assert calls == []


def test_the_two_searches_do_not_take_each_others_options(tmp_path):
    (case := tmp_path / "pair.toml").write_text(example("pinion"))
    command = "optimize", case, "-o", tmp_path / "best.toml"
    assert "--torque is for --flanks" in refusal(*command, "--torque", 1, 2)
    assert "--reversing is for the cutter tip" in refusal(*command, "--flanks", "--reversing")


@pytest.mark.validation
def test_the_command_writes_flanks_that_hold_at_both_ends_of_the_range(tmp_path):
    (tmp_path / "pair.toml").write_text(example("pinion") + "[fe]\ntolerance = 0.02\n")
    options = "--flanks", "--misalignment", -0.005, "15 um", "--minimize", "pressure"
    result = trochoid_json("optimize", "pair.toml", "-o", "best.toml", *options, cwd=tmp_path)
    assert result["edge_share_before"] > 0.9 >= result["edge_share_after"]
    cycle = trochoid.cycle(trochoid.load_case(tmp_path / "best.toml", {"mate.misalignment": 0.015}))
    assert cycle.peak_contact_pressure == pytest.approx(result["pressure_after"])
    assert cycle.peak_contact_pressure < 0.95 * result["pressure_before"]
    assert cycle.warnings == () and result["warnings"] == []
    assert Image.open(tmp_path / "best.png").width > 1000


@pytest.mark.validation
@pytest.mark.parametrize(
    ("case", "goal"),
    [
        (misaligned(20, 0.02, 0.03, 3.5), "root_stress"),
        (misaligned(0, -0.02, 0.035, 5, 0.008), "transmission_error"),
    ],
)
def test_the_flanks_are_as_good_as_the_best_of_a_dense_grid(case, goal):
    found = trochoid.cycle(optimize_flanks(case, minimize=goal).case)
    grid = trochoid.cycle(best_of_grid(case)[goal])
    assert figures_of(found)[goal] <= 1.02 * figures_of(grid)[goal]
    # The search does not limit the local stress beside an entering corner.
    assert {warning.code for warning in found.warnings} <= {"corner_stress"}


@pytest.mark.validation
def test_a_ring_is_not_crowned_to_a_point_to_lower_its_root_stress():
    """Its teeth deflect by about 20 µm. With 250 µm of crowning, the pressure would double."""
    case = starter("ring", {"fe.tolerance": 0.03})
    found = optimize_flanks(case, misalignment=(-0.005, 0.01))
    assert found.crowning < 0.06 and found.edge_share_after <= 0.9
    (message,) = (w.message for w in found.warnings if w.code == "stress_rises")
    assert "raise the contact pressure" in message


@pytest.mark.validation
def test_the_transmission_error_is_low_at_corners_of_both_ranges():
    case = starter("pinion", {"fe.tolerance": 0.03})
    found = optimize_flanks(case, minimize="te", torque=(40, 80), misalignment=(0, 0.01))
    assert found.gain > 0.6 and found.warnings == ()
    for torque, tilt in (40, 0.01), (80, 0):
        corner = found.case.replace({"load.torque": torque, "mate.misalignment": tilt})
        assert trochoid.cycle(corner).transmission_error <= 1.02 * found.transmission_error_after


@pytest.mark.validation
def test_double_helical_flanks_with_less_pressure_say_what_that_costs_the_root():
    double = {"gear.helix_angle": 25, "gear.hand": "double", "gear.gap": 3, "fe.tolerance": 0.03}
    found = optimize_flanks(starter("pinion", double), minimize="pressure", misalignment=(0, 0.015))
    assert found.gain > 0.2
    (warning,) = (each for each in found.warnings if each.code != "corner_stress")
    assert warning.code == "stress_rises"
    assert f"{found.root_stress_after:.0f} MPa" in warning.message
