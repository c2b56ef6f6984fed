"""`rate --fe`: what the contact is solved under, and what multiplies its stress."""

import math
from types import SimpleNamespace

import pytest
from pytest import approx

from tests.support.iso_examples import iso_example
from trochoid import DesignError, analyze, load_case, rate
from trochoid.jobs import solved_roots
from trochoid.stress.verdicts import unrated_warnings

ASYMMETRIC = {
    "gear": {"module": 3, "teeth": 22, "face_width": 12, "coast_pressure_angle": 16},
    "mate": {"teeth": 25},
    "material": {"kind": "case-hardened", "allowable_root_stress": 10},
    "load": {"torque": 40, "speed": 3000},
    "rating": {"application_factor": 1.3, "mesh_load_factor": 1.1},
    "fe": {"tolerance": 0.03},
}
BOLTED_RING = {
    "gear": {"kind": "internal", "module": 2, "teeth": 48, "face_width": 10, "addendum": 0.75},
    "gear.tolerance_class": 5,
    "cutter": {"teeth": 24, "tip_radius": 0.2},
    "mate": {"teeth": 21, "misalignment": 0},
    "rim": {"thickness": 2.5, "support": "bolts", "bolts": 4},
    "material": {"kind": "case-hardened"},
    "load": {"torque": 150, "speed": 500, "planets": 3, "life": 1000},
    "fe": {"tolerance": 0.03},
}


@pytest.fixture
def solves(monkeypatch):
    """The cases that are solved, by a stand-in whose stress is worst in one sense for each gear."""
    cases = []

    def stand_in(design, progress):
        cases.append(design.case)
        stress, tilt = design.force / 300, 1000 * design.case.mate.misalignment
        gears = [SimpleNamespace(worst_root=stress + sense * tilt) for sense in (1, -1)]
        history = SimpleNamespace(gears=gears)
        warnings = tuple(unrated_warnings(design.member, design.mate))
        return SimpleNamespace(_history=history, stress_error=0.001, warnings=warnings)

    monkeypatch.setattr(solved_roots, "cycle_of", stand_in)
    return cases


def tilts(cases):
    return [1000 * case.mate.misalignment for case in cases]


@pytest.mark.validation
def test_a_root_that_the_standard_cannot_rate(tmp_path, monkeypatch):
    found, solve = [], solved_roots.cycle_of

    def watched(design, progress):
        found.extend((design.case, solve(design, progress)))
        return found[1]

    monkeypatch.setattr(solved_roots, "cycle_of", watched)
    r = rate(ASYMMETRIC, fe=True, report=tmp_path / "r.html")
    assert (r.root_safety, r.root_transverse_load_factor > 1.02) == (None, True)
    case, solved = found
    assert case.load.tangential_force == approx(40_000 / 33 * 1.3 * 1.1 * r.dynamic_factor)
    assert tilts([case]) == approx([r.effective_misalignment])
    for prefix in ("", "mate_"):
        stress = (
            getattr(solved, f"{prefix}peak_root_stress_tension") * r.root_transverse_load_factor
        )
        strength = getattr(r, f"{prefix}root_strength")
        assert getattr(r, f"{prefix}fe_root_safety") == approx(strength / stress, rel=1e-4)
    assert all("allowable" not in warning.message for warning in r.warnings)
    assert f"{r.fe_root_safety:.2f}" in (tmp_path / "r.html").read_text("utf-8")


@pytest.mark.validation
def test_a_ring_on_bolts_has_about_the_stress_of_its_plane_model():
    """A solid has 2 to 11 % more, and the share of the neighbouring teeth takes some off."""
    case = load_case(BOLTED_RING)
    r = rate(case, fe=True)
    force = 150_000 / 48 / 3 * 1.25 * r.mesh_load_factor * r.dynamic_factor
    plane = analyze(case.replace({"load.tangential_force": force, "mate.misalignment": None}))
    assert (plane.dimensions, r.root_transverse_load_factor) == (2, 1)
    assert 0.9 < r.fe_root_stress / plane.root_stress_max < 1.11
    assert r.fe_root_safety == approx(r.root_strength / r.fe_root_stress)
    assert "support_unrated" not in {warning.code for warning in r.warnings}


@pytest.mark.validation
def test_each_row_of_a_spectrum_has_the_stress_of_its_own_rating(tmp_path):
    (table := tmp_path / "duty.csv").write_text("torque,speed,hours\n40,3000,1\n-55,1000,500")
    under_spectrum = rate(ASYMMETRIC, fe=True, spectrum=table)
    row = {"load.torque": 55, "load.speed": 1000, "load.life": 500, "load.flank": "coast"}
    alone = rate(load_case(ASYMMETRIC, row | {"rating.reversed_bending": "both"}), fe=True)
    assert under_spectrum.bins["fe_root_stress"][1] == approx(alone.fe_root_stress)
    for key in "fe_root_safety", "mate_fe_root_safety":
        assert getattr(under_spectrum, key) == approx(getattr(alone, key))


@pytest.mark.parametrize("table", ["material", "mate.material"])
def test_an_allowable_stress_that_one_gear_lacks_is_no_concern_of_a_rating(solves, table):
    kinds = {"material.kind": "case-hardened", "mate.material.kind": "case-hardened"}
    case = iso_example(4, kinds | {f"{table}.allowable_root_stress": 400})
    assert not {w.code for w in rate(case, fe=True).warnings} & {"gear_unrated", "mate_unrated"}


def test_each_gear_is_rated_by_its_worst_root_which_sees_the_support(solves):
    result = rate(iso_example(4, {"mate.rim.support": "sides"}), fe=True)
    stress = solves[0].load.tangential_force / math.cos(math.radians(20)) / 300
    assert (result.fe_root_stress, result.mate_fe_root_stress) == approx(
        (stress + result.fe_misalignment, stress - result.fe_misalignment)
    )
    assert "support_unrated" not in {warning.code for warning in result.warnings}


def test_each_gear_of_a_helical_pair_gets_its_worse_sense(solves):
    result = rate(iso_example(1), fe=True)
    assert tilts(solves) == approx([26.86, -26.86], abs=0.01)
    assert solves[0].load.tangential_force == approx(127_352.381 * 1.00292, rel=1e-5)
    assert result.fe_root_stress == approx(result.mate_fe_root_stress)


@pytest.mark.parametrize("given", [0, -50])
def test_the_cases_own_misalignment_is_kept(solves, given):
    result = rate(iso_example(1, {"mate.misalignment": f"{given} um"}), fe=True)
    assert tilts(solves) == approx([given])
    assert result.effective_misalignment == approx(max(26.86, -given), abs=0.01)


def test_the_misalignment_of_a_double_helical_pair_is_that_of_one_helix(solves):
    result = rate(iso_example(7), fe=True)
    assert tilts(solves) == approx([result.effective_misalignment * (165.1 + 50.8) / 82.55])


@pytest.mark.parametrize(
    ("stated", "modelled", "credited"),
    [
        ("full-crowning", None, "full-crowning"),
        ("full-crowning", "crowning", "none"),
        ("end-relief", "end_relief", "none"),
        ("correction-and-crowning", "crowning", "correction"),
        ("correction-and-crowning", "helix_slope", "crowning"),
        ("correction", "helix_slope", "none"),
    ],
)
def test_a_modification_is_not_credited_twice(solves, stated, modelled, credited):
    changes = {f"mate.{modelled}": "10 um"} if modelled else {}
    solved = rate(iso_example(4, changes | {"rating.helix_modification": stated}), fe=True)
    formula = rate(iso_example(4, {"rating.helix_modification": credited}))
    assert solved.fe_misalignment == approx(formula.effective_misalignment)
    assert len(solves) == (2 if modelled == "helix_slope" else 1)


def test_each_row_of_a_spectrum_is_solved(solves, tmp_path):
    table = tmp_path / "duty.csv"
    table.write_text("9000,360,50000", "utf-8")
    one = rate(iso_example(4), fe=True, spectrum=table)
    assert one.fe_root_safety == approx(rate(iso_example(4), fe=True).fe_root_safety)
    table.write_text("9000,360,100\n-4000,100,100", "utf-8")
    assert rate(iso_example(4), fe=True, spectrum=table).fe_root_damage > 0
    assert [case.load.flank for case in solves[2:]] == ["drive", "coast"]
    table.write_text("9000,360,100\n" * 13, "utf-8")
    with pytest.raises(DesignError, match="limit of 12"):
        rate(iso_example(4), fe=True, spectrum=table)
