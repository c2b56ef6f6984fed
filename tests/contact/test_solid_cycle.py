"""Pairs through their cycle in three dimensions."""

from functools import cache

import numpy as np
import pytest

from trochoid import DesignError, analyze, cycle, load_case
from trochoid.contact.flanks import Meshing
from trochoid.contact.results import history_of
from trochoid.contact.solid.elastic_pair import ElasticSolids
from trochoid.contact.solid.passage import SolidPassage, in_space, strips_of
from trochoid.gears.design import design_of

PAIR = {
    "gear": {"module": 3, "teeth": 23, "profile_shift": 0.2, "face_width": 30},
    "cutter": {"tip_radius": 0.3},
    "rim": {"thickness": 4},
    "mate": {"teeth": 47, "cutter": {"tip_radius": 0.3}, "rim": {"thickness": 5}},
    "fe": {"dimensions": 3},
    "load": {"normal_force": 9000},
}
LIGHT, CROWNED = {"load.normal_force": 90}, {"gear.crowning": 0.008}
HELICAL = {"gear.helix_angle": 20}


def relief(amount, length):
    keys = {"tip_relief": amount, "tip_relief_length": length}
    return {f"{gear}.{key}": value for gear in ("gear", "mate") for key, value in keys.items()}


RELIEVED, SPUR = HELICAL | relief(0.03, 3.5), relief(0.035, 5)
# Source: an independent model of both whole gears in NGSolve, with Hertz's flattening and without
# contact beyond the rigid pair's zone. The peak tension of the gear and the mate, then other keys.
REFERENCE = {
    "helical, light": (HELICAL | LIGHT, 2.0877, 2.0417, {"mesh_stiffness": 16.505}),
    "helical, crowned": (
        RELIEVED | CROWNED, 304.63, 306.21, {"peak_line_load": 496.11, "transmission_error": 1.1176}
    ),
    "helical, misaligned": (
        RELIEVED | {"mate.misalignment": 0.02}, 402.54, 336.53, {"critical_face_position": 11.625}
    ),
    "helical, both": (
        RELIEVED | CROWNED | {"mate.misalignment": -0.02}, 324.76, 363.23,
        {"critical_face_position": -7.875, "peak_line_load": 542.65},
    ),
    "spur, crowned": (
        SPUR | CROWNED, 324.31, 336.55, {"peak_line_load": 366.81, "transmission_error": 9.8024}
    ),
    "spur, misaligned": (
        SPUR | {"mate.misalignment": 0.02}, 395.66, 405.95, {"critical_face_position": 12.0}
    ),
    "spur, both": (
        SPUR | CROWNED | {"mate.misalignment": -0.02}, 367.72, 385.5,
        {"critical_face_position": -9.0, "peak_line_load": 413.56},
    ),
}  # fmt: skip
LIMITS = {
    "mesh_stiffness": 0.07,
    "peak_line_load": 0.1,
    "transmission_error": 0.15,
    "critical_face_position": 0.15,
}
slow = pytest.mark.validation


def design(changes):
    return design_of(load_case(PAIR, changes))


def codes(result):
    return [warning.code for warning in result.warnings]


@cache
def helical_solids():
    return ElasticSolids.of(design(HELICAL))


def passage(changes, phases=9):
    return SolidPassage.at(helical_solids(), design(HELICAL | changes), np.linspace(0, 1, phases))


@pytest.mark.parametrize(
    "name",
    [name if name == "helical, both" else pytest.param(name, marks=slow) for name in REFERENCE],
)
def test_the_reference_pairs(name):
    changes, own, mates, others = REFERENCE[name]
    result = cycle(load_case(PAIR, changes))
    peaks = result.peak_root_stress_tension, result.mate_peak_root_stress_tension
    assert peaks == pytest.approx((own, mates), rel=0.04)
    for key, value in others.items():
        assert getattr(result, key) == pytest.approx(value, rel=LIMITS[key])
    assert result.stress_error <= 0.005
    assert ("edge_contact" in codes(result)) == name.endswith(("light", "misaligned"))
    maps = history_of(result).maps
    assert maps.line_load.max() == pytest.approx(result.peak_line_load, rel=0.1)
    assert maps.root.stress.max() == pytest.approx(result.peak_root_stress_tension)


@slow
def test_a_lightly_loaded_spur_pair_peaks_where_one_tooth_first_carries_all():
    case = load_case(PAIR, LIGHT | {"material.allowable_root_stress": 100})
    result, alone = cycle(case), analyze(case.replace({"fe.teeth": 11}))
    assert result.peak_root_stress_tension == pytest.approx(alone.root_stress_tension, rel=0.01)
    assert result.mate_peak_root_stress_tension == pytest.approx(2.7629, rel=0.04)
    assert result.mesh_stiffness == pytest.approx(18.122, rel=0.07)


def test_the_forces_balance_the_torque_and_none_pulls_and_no_open_cell_overlaps():
    changes = RELIEVED | CROWNED | {"mate.misalignment": 0.03, "load.torque": 300}
    found, solids, view = passage(changes), helical_solids(), design(changes)
    forces, cells, window = found.forces[0, 0], found.cells, solids.window
    transverse = np.arctan(np.tan(np.radians(20)) / np.cos(np.radians(20)))
    base_radius = 3 * 23 / 2 / np.cos(np.radians(20)) * np.cos(transverse)
    slant = np.cos(np.arctan(np.tan(np.radians(20)) * np.cos(transverse)))
    assert forces.sum(axis=1) * slant * base_radius == pytest.approx(300e3)
    assert forces.min() == 0 and (forces > 0).any(axis=1).all()
    touch = Meshing.of(view).touch(cells.nominal)
    gap = slant * (touch.gap + window.gap_across(view, cells.z, 1))
    compliance = np.array([solids.position(phase).compliance[0] for phase in found.phases])
    flattening = strips_of(solids, cells).flattening(forces + 1e-9, in_space(touch, slant))
    sunk = (compliance @ forces[..., None])[..., 0] + flattening * forces
    left = gap + sunk - slant * found.approach[0, 0, :, None]
    assert np.abs(left[forces > 0]).max() < 1e-5
    assert left.min() > -1e-5


@pytest.mark.parametrize(
    ("changes", "gaps"),
    [
        ({"gear.crowning": 8}, [8, 2, 0, 2, 8]),
        ({"mate.end_relief": 8, "mate.end_relief_length": 10}, [8, 2, 0, 2, 8]),
        ({"gear.helix_slope": 8}, [0, 2, 4, 6, 8]),
        ({"mate.helix_slope": -8}, [8, 6, 4, 2, 0]),
        ({"mate.misalignment": 8}, [8, 6, 4, 2, 0]),
        ({"mate.crowning": 9, "mate.face_width": 90, "mate.offset": -30}, [1, 2.25, 4, 6.25, 9]),
    ],
)
def test_the_gaps_across_the_face(changes, gaps):
    sizes = ("length", "width", "offset")
    view = design({k: v if k.endswith(sizes) else f"{v} um" for k, v in changes.items()})
    window = helical_solids().window.of(view)
    assert 1000 * window.gap_across(view, np.linspace(-15, 15, 5), 1) == pytest.approx(gaps)


@pytest.mark.parametrize(
    ("changes", "gaps"),
    [
        ({"gear.profile_crowning": 0.008}, [8, 2, 0, 2, 8]),
        ({"gear.profile_slope": 0.008}, [0, 2, 4, 6, 8]),
        ({"gear.profile_slope": -0.008}, [8, 6, 4, 2, 0]),
        ({"mate.profile_slope": 0.008}, [8, 6, 4, 2, 0]),
        ({"gear.root_relief": 0.008, "gear.root_relief_length": 7.1265}, [8, 4, 0, 0, 0]),
    ],
)
def test_the_gaps_along_the_profile(changes, gaps):
    meshing = Meshing.of(design(changes))
    found = meshing.touch(np.linspace(meshing.start, meshing.end, 5)).gap
    assert 1000 * found == pytest.approx(gaps, abs=0.01)


def test_a_helix_slope_undoes_a_misalignment():
    undone = passage(relief(0.03, 3.5) | {"mate.misalignment": 0.02, "gear.helix_slope": 0.02})
    assert undone.forces == pytest.approx(passage(relief(0.03, 3.5)).forces, abs=0.5)


def test_the_results_settle_as_cells_and_positions_are_refined():
    view = design(RELIEVED | CROWNED | {"mate.misalignment": 0.02})
    usual = SolidPassage.through(helical_solids(), view)
    fine = SolidPassage.at(helical_solids().with_columns(68), view, np.linspace(0, 1, 129))
    assert usual.tension(0).max() == pytest.approx(fine.tension(0).max(), rel=0.002)
    assert usual.line_load.max() == pytest.approx(fine.line_load.max(), rel=0.01)
    assert np.ptp(usual.deflection) == pytest.approx(np.ptp(fine.deflection), rel=0.02)


@slow
def test_a_spur_pair_without_lateral_contraction_is_a_plane_problem():
    """With Poisson's ratio 0.3 even this thin face has 3 % more tension in its middle."""
    thin = {"gear.face_width": 1.5, "load.normal_force": 450, "material.poisson_ratio": 0}
    case = load_case(PAIR, SPUR | thin)
    solid, plane = cycle(case), cycle(case.replace({"fe.dimensions": 2}))
    for key in "peak_root_stress_tension", "mate_peak_root_stress_tension":
        assert getattr(solid, key) == pytest.approx(getattr(plane, key), rel=0.005)
    for key in "mesh_stiffness", "single_pair_stiffness":
        assert getattr(solid, key) == pytest.approx(getattr(plane, key), rel=0.025)
    assert solid.transmission_error == pytest.approx(plane.transmission_error, rel=0.05)


RING = {"mate.kind": "internal", "mate.teeth": 61, "mate.addendum": 0.8, "mate.cutter.teeth": 25}


@slow
@pytest.mark.parametrize(
    "pair", [{}, RING | {"mate.cutter.tip_radius": 0.2}], ids=["outer", "ring"]
)
def test_the_pair_is_the_same_seen_from_the_mate(pair):
    skewed = {"mate.misalignment": 0.015, "mate.offset": 4, "mate.face_width": 27}
    view = design(RELIEVED | pair | skewed | {"mate.helix_slope": -0.005})
    one, other = (
        SolidPassage.through(ElasticSolids.of(each), each) for each in (view, view.from_mate())
    )
    for gear in 0, 1:
        assert one.tension(gear).max() == pytest.approx(other.tension(1 - gear).max(), rel=0.01)
    assert one.line_load.max() == pytest.approx(other.line_load.max(), rel=0.01)


def test_each_half_of_a_double_helical_pair_carries_half_the_torque():
    doubled = {"gear.hand": "double", "gear.face_width": 60, "load.normal_force": 18_000}
    view = design(RELIEVED | doubled | {"mate.misalignment": 0.04})
    both = SolidPassage.at(helical_solids(), view, np.linspace(0, 1, 9))
    for half, sign in enumerate((1, -1)):
        alone = passage(RELIEVED | {"mate.misalignment": sign * 0.02})
        assert both.forces[half] == pytest.approx(alone.forces[0], abs=0.5)


def test_a_stress_takes_the_worst_position_of_a_plane_cycle():
    case = load_case(PAIR, SPUR | {"fe.dimensions": 2, "material.allowable_root_stress": 250})
    through, worst = cycle(case), analyze(case.replace({"load.at": "cycle"}))
    assert worst.root_stress_tension == pytest.approx(282, rel=0.01)
    assert worst.root_stress_tension == pytest.approx(through.peak_root_stress_tension, rel=0.003)
    assert worst.transmission_error == through.transmission_error
    assert worst.mate_safety_factor == through.mate_safety_factor
    assert codes(worst).count("overloaded") == 1
    assert "modifications_ignored" not in codes(worst)
    assert "modifications_ignored" in codes(analyze(case))


def test_a_misaligned_pair_is_solved_over_its_cycle_without_being_asked():
    result = analyze(load_case(PAIR, SPUR | {"fe.dimensions": None, "mate.misalignment": 0.02}))
    assert result.dimensions == 3
    assert result.root_stress_tension == pytest.approx(395.66, rel=0.04)
    assert result.critical_face_position > 0 and result.peak_line_load > 300


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"gear.crowning": 8}, 'gear.crowning = 8 mm is past the limit.*"8 um"'),
        ({"mate.misalignment": -20}, "mate.misalignment = -20 mm is past the limit"),
        ({"mate.offset": 31}, "the two faces do not meet"),
        ({"gear.face_width": 300}, "past a cycle's limit of 80 modules"),
        ({"gear.end_relief": 0.01, "gear.end_relief_length": 16}, "at most 15 mm"),
        ({"gear.crowning": 0.01, "fe.dimensions": 2}, "gear.crowning has no plane model"),
        (HELICAL | {"gear.hand": "double", "mate.offset": 1}, "floats along z"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(DesignError, match=message):
        cycle(load_case(PAIR, changes))
