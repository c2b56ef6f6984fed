"""The whole gear on bolts, and the search for the planets' worst position."""

import cmath
import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tests.support.cases import starter
from trochoid import DesignError, analyze
from trochoid.analysis.root_stress import analysis_of
from trochoid.fem import Body
from trochoid.gears.design import design_of
from trochoid.gears.load import load_of
from trochoid.rolling.labels import HELD
from trochoid.stress.plane.solved import material_of
from trochoid.stress.section.layout import Layout, LoadPoint
from trochoid.stress.section.sector import mesh_sector
from trochoid.stress.supports.bolt_survey import Place
from trochoid.stress.supports.bolted import BoltedGear

SMALL_RING = {"gear.teeth": 22, "cutter.teeth": 12, "gear.addendum": 0.5, "mate": None}
SPOKED = {"gear.teeth": 18, "rim.thickness": 1.5, "rim.support": "bolts"}


@cache
def ring():
    return analysis_of(design_of(starter("bolted-ring")))


def by_brute_force(case, first_bolt):
    """Every root and every position, on a mesh that is fine all round and assumes no symmetry."""
    design = design_of(case)
    load, teeth, planets = load_of(design), case.gear.teeth, case.load.planets
    half = math.pi * case.module / design.member.back_radius / 2
    middles = first_bolt + math.tau * np.arange(case.rim.bolts) / case.rim.bolts
    layout = Layout(
        design.tooth,
        design.member.back_radius,
        range(teeth),
        frozenset(range(teeth)),
        tuple(LoadPoint(tooth, load.flank, load.t) for tooth in range(teeth)),
        free_back=True,
        held_arcs=tuple((middle - half, middle + half) for middle in middles),
    )
    sector = mesh_sector(layout, 0.9)
    body = Body(sector.region, material_of(design), case.gear.face_width, sector.segments(HELD))
    turns = np.exp(1j * math.tau * np.arange(teeth) / teeth)
    push = load.normal_force * load.direction
    single = [body.nodal_forces({sector.vertex_at(load.point * t): push * t}) for t in turns]
    carriers = np.arange(0.01, teeth, 1 / planets)[:, None]
    loaded = np.rint(carriers + teeth * np.arange(planets) / planets).astype(int) % teeth
    solution = body.solve(np.array(single)[loaded].sum(axis=1))
    spaces = [solution.edge_stress(sector.space(n), np.linspace(0, 1, 15)) for n in range(teeth)]
    # (position, space)
    highest = np.column_stack([space.max(axis=(1, 2)) for space in spaces])
    beside = np.take_along_axis(highest, (loaded - (load.flank == "coast")) % teeth, axis=1)
    return beside.max(), highest.max(), min(space.min() for space in spaces)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("bolted-ring", SMALL_RING | {"rim.bolts": 4, "load.planets": 3, "load.flank": "coast"}),
        # With a bolt centred behind a tooth, this one has far less tension.
        pytest.param(
            "bolted-ring",
            SMALL_RING | {"rim.bolts": 11, "load.planets": 1, "rim.thickness": 1.5},
            marks=pytest.mark.validation,
        ),
        pytest.param(
            "pinion", SPOKED | {"rim.bolts": 4, "load.planets": 5}, marks=pytest.mark.validation
        ),
    ],
)
def test_the_worst_position_is_that_of_a_brute_force_search(name, changes):
    case = starter(name, changes)
    result = analyze(case)
    period = math.tau / math.lcm(case.gear.teeth, case.rim.bolts)
    count = round(12 * period * case.gear.teeth / math.tau)
    tried = np.array([by_brute_force(case, period * k / count) for k in range(count)])
    assert result.root_stress_tension == pytest.approx(tried[:, 0].max(), rel=0.005)
    extremes = tried[:, 1].max(), tried[:, 2].min()
    assert (result.root_stress_max, result.root_stress_min) == pytest.approx(extremes, rel=0.01)


def test_the_solution_stands_at_the_worst_position():
    solved, load = ring().solved, ring().load
    places, forces = solved.sector.mesh.vertices, solved.loading.vertex_forces(solved.sector)
    turns = [cmath.exp(1j * math.tau * planet / 3) for planet in range(3)]
    assert places[list(forces)] == pytest.approx([load.point * turn for turn in turns])
    assert list(forces.values()) == pytest.approx([3000 * load.direction * t for t in turns])
    held = solved.sector.mesh.segments[solved.sector.held]
    assert np.abs(np.diff(held)).sum() == pytest.approx(6 * math.pi * 3.18, rel=1e-4)
    nearest = np.degrees(np.angle(held[np.abs(np.angle(held[:, 2])) < math.pi / 6]))
    assert (nearest.min() + nearest.max()) / 2 == pytest.approx(ring().result.bolt_angle)


def test_a_thin_ring_on_bolts_is_far_worse_than_any_sector():
    result = ring().result
    sector = analyze(starter("bolted-ring", {"rim.support": "sides", "fe.teeth": 11}))
    assert result.root_stress_tension > 1.3 * sector.root_stress_tension
    assert result.root_stress_min < result.root_stress_compression
    assert result.root_stress_max == result.root_stress_tension
    assert result.stress_error <= 0.005
    assert [warning.code for warning in result.warnings] == ["thin_rim"]
    assert (sector.bolt_angle, sector.root_stress_max, sector.root_stress_min) == (None,) * 3


def test_bolts_that_nearly_touch_hold_like_a_fixed_back():
    case = starter("bolted-ring", {"load.planets": 1})
    spacing = math.tau * ring().design.member.back_radius / 6
    bolted = analyze(case.replace({"rim.bolt_width": spacing - 0.1}))
    fixed = analyze(case.replace({"rim.support": "fixed", "fe.teeth": 48}))
    assert bolted.root_stress_tension == pytest.approx(fixed.root_stress_tension, rel=0.005)


def test_a_torque_is_shared_by_the_planets():
    torque = 3 * 3000 * ring().result.base_diameter / 2000
    result = analyze(starter("bolted-ring", {"load.torque": torque}))
    assert result.root_stress_tension == pytest.approx(ring().result.root_stress_tension)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"rim.bolts": None}, "rim.bolts is missing"),
        ({"rim.bolt_width": 100}, "rim.bolt_width = 100 mm leaves no gap.*up to 92.3"),
        ({"rim.bolts": 60}, "rim.bolts = 60 .* leaves no gap"),
        ({"rim.bolt_width": 0.001}, "holds too little"),
        ({"load.planets": 49}, "load.planets = 49"),
        ({"gear.teeth": 501}, "limit of 500"),
    ],
)
def test_impossible_mountings_are_refused(changes, message):
    with pytest.raises(DesignError, match=message):
        analyze(starter("bolted-ring", changes))


@pytest.mark.parametrize("changes", [{"rim.bolts": 12}, {"rim.thickness": 3.5}])
def test_the_estimate_covers_the_error_from_the_bolts_ends(changes):
    design = design_of(starter("bolted-ring", changes))
    fine = replace(design, fe=design.case.replace({"fe.tolerance": 2e-4}).fe)
    place = Place(0, 0.07, (0, 16, 32))
    usual, exact = (BoltedGear.of(each, load_of(each)).solve(place)[-1] for each in (design, fine))
    errors = usual.tension / exact.tension - 1, usual.compression / exact.compression - 1
    assert max(map(abs, errors)) < usual.error <= 0.005
