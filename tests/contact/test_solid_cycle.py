"""Pairs through their cycle in three dimensions."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tests.support.cases import starter
from tests.support.reference_pairs import (
    CROWNED,
    HELICAL,
    LIGHT,
    PAIR,
    REFERENCE,
    RELIEVED,
    SPUR,
    design,
    relief,
)
from trochoid import DesignError, analyze, cycle, load_case
from trochoid.contact.flanks import Meshing
from trochoid.contact.results import history_of
from trochoid.contact.solid.cells import Window
from trochoid.contact.solid.elastic_pair import ElasticSolids
from trochoid.contact.solid.passage import SolidPassage, in_space
from trochoid.contact.solid.peaks import settled
from trochoid.contact.supported import Supported
from trochoid.gears.load import load_of
from trochoid.stress.plane.solved import Loading
from trochoid.stress.section.layout import LoadPoint
from trochoid.stress.section.sector import mesh_sector

LIMITS = {
    "mesh_stiffness": 0.07,
    "peak_line_load": 0.1,
    "transmission_error": 0.15,
    "critical_face_position": 0.15,
}
RING = {"mate.kind": "internal", "mate.teeth": 61, "mate.addendum": 0.8}
RING |= {"mate.cutter.teeth": 25, "mate.cutter.tip_radius": 0.2}
slow = pytest.mark.validation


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
    done = []
    result = cycle(load_case(PAIR, changes), progress=lambda step, of: done.append(step / of))
    assert done == sorted(done) and len(set(done)) > 3 and done[-1] == 1
    peaks = result.peak_root_stress_tension, result.mate_peak_root_stress_tension
    assert peaks == pytest.approx((own, mates), rel=0.04)
    for key, value in others.items():
        assert getattr(result, key) == pytest.approx(value, rel=LIMITS[key])
    assert result.stress_error <= 0.005
    assert ("edge_contact" in codes(result)) == name.endswith(("light", "misaligned"))
    assert ("corner_stress" in codes(result)) == name.endswith("light")
    maps = history_of(result).maps
    assert maps.line_load.max() == pytest.approx(result.peak_line_load, rel=0.1)
    assert maps.root.stress.max() == pytest.approx(result.peak_root_stress_tension)


@slow
def test_a_lightly_loaded_spur_pair_peaks_where_one_tooth_first_carries_all():
    """The other model has 2.7886 for the pinion. Real contact in CalculiX does not confirm that."""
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
    flattening = solids.strips(cells.length).flattening(forces + 1e-9, in_space(touch, slant))
    sunk = (compliance @ forces[..., None])[..., 0] + flattening * forces
    left = gap + sunk - slant * found.approach[0, 0, :, None]
    assert np.abs(left[forces > 0]).max() < 1e-5
    assert left.min() > -1e-5


def test_a_helix_slope_undoes_a_misalignment():
    undone = passage(relief(0.03, 3.5) | {"mate.misalignment": 0.02, "gear.helix_slope": 0.02})
    assert undone.forces == pytest.approx(passage(relief(0.03, 3.5)).forces, abs=0.5)


def test_the_results_settle_as_cells_and_positions_are_refined():
    view = design(RELIEVED | CROWNED | {"mate.misalignment": 0.02})
    usual = SolidPassage.through(helical_solids(), view)
    fine = SolidPassage.at(helical_solids().with_columns(68), view, np.linspace(0, 1, 129))
    assert usual.tension(0).max() == pytest.approx(fine.tension(0).max(), rel=0.002)
    assert np.ptp(usual.deflection) == pytest.approx(np.ptp(fine.deflection), rel=0.02)


def peak_line_loads(changes, phases, columns):
    solids, view = helical_solids(), design(HELICAL | CROWNED | changes)
    return [SolidPassage.at(solids.with_columns(n), view, phases).line_load.max() for n in columns]


def test_the_line_load_on_smooth_flanks_needs_no_more_cells():
    smooth = {"gear.profile_crowning": 0.03, "mate.misalignment": 0.02}
    usual, fine = peak_line_loads(smooth, np.linspace(0, 1, 17), (34, 68))
    assert usual == pytest.approx(fine, rel=0.01)


def test_the_line_load_settles_at_the_kink_where_a_relief_begins():
    """It has a cusp there, which the middle of a cell meets only at some phases."""
    kinked = RELIEVED | {"mate.misalignment": 0.02}
    usual, finer, finest = peak_line_loads(kinked, np.arange(11, 20) / 128, (34, 68, 136))
    assert abs(finest - finer) < abs(finer - usual) / 2
    assert finer == pytest.approx(finest, rel=0.01)
    # The manual says "about 2 %".
    assert usual == pytest.approx(finest, rel=0.025)


@slow
@pytest.mark.parametrize("force", [90, 900])
def test_the_error_of_the_cells_is_counted(force):
    """Under a light load, the contact beyond the path is shorter than a cell."""
    view = design(HELICAL | {"load.normal_force": force})
    found, errors = settled(SolidPassage.through(helical_solids(), view))
    finest = helical_solids().with_columns(340)
    for gear, error in enumerate(errors):
        tension = found.tension(gear).max(axis=0)
        round_peak = found.phases[tension.argmax()] + 0.006 * np.arange(-1, 3)
        true = SolidPassage.at(finest, view, round_peak).tension(gear).max()
        assert tension.max() == pytest.approx(true, rel=error)
        assert error < 0.004


@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_cells_of_a_line_cover_the_face_and_none_lies_across_an_end_of_the_path(hand):
    window = Window.of(design(HELICAL | {"gear.hand": hand}))
    cells, cell = window.cells(np.linspace(0, 1, 200)), 30 / window.columns
    assert cells.length.sum(axis=1) == pytest.approx(window.rows * 30)
    assert cells.length.min() == pytest.approx(cell / 4)
    for end in window.meshing.start, window.meshing.end:
        to_end = abs((end - cells.nominal) / window.climb)
        across = (to_end < cells.length / 2 - 1e-9) & (cells.length > 0.251 * cell)
        assert across.mean() < 1e-4


@pytest.mark.parametrize("changes", [{}, RING], ids=["outer", "ring"])
def test_a_held_rim_does_without_its_far_teeth(changes):
    view = design(changes | {"fe.dimensions": 2}).from_mate()
    supported, load = Supported(view), load_of(view)
    loads = tuple(LoadPoint(tooth, load.flank, load.t) for tooth in (0, 1))
    layout = replace(supported.layout(13, range(0)), loads=loads)
    full, bare = (
        Loading.of(view, load, (0, 1)).solve(mesh_sector(each, 0.6))
        for each in (layout, supported.without_far_teeth(layout, 1))
    )
    assert (bare.tension, bare.compression) == pytest.approx((full.tension, full.compression), 5e-4)
    assert len(bare.sector.mesh.triangles) < 0.9 * len(full.sector.mesh.triangles)


@slow
@pytest.mark.parametrize("pair", [{}, RING], ids=["outer", "ring"])
def test_a_spur_pair_without_lateral_contraction_is_a_plane_problem(pair):
    """With Poisson's ratio 0.3 even this thin face has 3 % more tension in its middle."""
    thin = {"gear.face_width": 1.5, "load.normal_force": 450, "material.poisson_ratio": 0}
    case = load_case(PAIR, SPUR | thin | pair)
    solid, plane = cycle(case), cycle(case.replace({"fe.dimensions": 2}))
    for key in "peak_root_stress_tension", "mate_peak_root_stress_tension":
        assert getattr(solid, key) == pytest.approx(getattr(plane, key), rel=0.005)
    for key in "mesh_stiffness", "single_pair_stiffness":
        assert getattr(solid, key) == pytest.approx(getattr(plane, key), rel=0.025)
    assert solid.transmission_error == pytest.approx(plane.transmission_error, rel=0.05)


@slow
def test_a_contact_near_the_base_circle_carries_an_even_load_as_in_the_plane():
    small = {"gear.teeth": 18, "gear.profile_shift": 0, "cutter.tip_radius": 0.38, "mate.teeth": 90}
    case = load_case(PAIR, small | {"material.poisson_ratio": 0})
    solid, plane = (cycle(case.replace({"fe.dimensions": n})).engagement for n in (3, 2))
    peak, even = (np.interp(0.1, each["position"], each["line_load"]) for each in (solid, plane))
    assert peak == pytest.approx(even, rel=0.03)


@slow
def test_on_bolts_too_it_is_a_plane_problem():
    small = {"gear.teeth": 30, "cutter.teeth": 14, "mate.teeth": 16, "gear.addendum": 0.6}
    held = {"rim.bolts": 5, "load.planets": 1, "material.poisson_ratio": 0, "fe.tolerance": 0.01}
    case = starter("bolted-ring", small | held | {"gear.face_width": 1.5, "load.normal_force": 300})
    plane, solid = cycle(case), cycle(case.replace({"fe.dimensions": 3}))
    for key in "peak_root_stress_tension", "mate_peak_root_stress_tension":
        assert getattr(solid, key) == pytest.approx(getattr(plane, key), rel=0.01)
    # The stiffness changes from pitch to pitch, with the distance from a bolt. No pair touches
    # near the pinion's base circle at these positions, where the two models differ by 3 %.
    places = plane.path_length * np.array([0.1, 0.5, 0.7, 0.9])
    found, expected = (
        np.interp(places, each.engagement["position"], each.engagement["mesh_stiffness"])
        for each in (solid, plane)
    )
    assert found == pytest.approx(expected, rel=0.01)
    assert solid.mesh_stiffness == pytest.approx(plane.mesh_stiffness, rel=0.025)
    assert solid.transmission_error == pytest.approx(plane.transmission_error, rel=0.05)


@slow
@pytest.mark.parametrize("pair", [{}, RING], ids=["outer", "ring"])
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


@slow
def test_a_steep_helix_without_relief_converges_and_warns_of_its_entering_corner():
    result = cycle(load_case(PAIR, {"gear.helix_angle": 42}))
    assert result.stress_error <= 0.005
    assert sorted(codes(result)) == ["corner_stress", "corner_stress", "edge_contact"]
    assert abs(result.critical_face_position) < 10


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


@slow
def test_a_hundredth_of_a_millimetre_of_face_changes_no_result():
    """The starter has edge contact, where the tables' errors show most."""
    one, other = (cycle(starter("helical", {"gear.face_width": width})) for width in (30, 30.01))
    for key in "peak_contact_pressure", "peak_line_load", "transmission_error":
        assert getattr(other, key) == pytest.approx(getattr(one, key), rel=0.015), key
