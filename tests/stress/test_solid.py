"""Root stress in three dimensions."""

from functools import cache

import numpy as np
import pytest

from tests.stress.solid_survey import errors, random_solids
from tests.support.cases import starter
from tests.support.reference_solids import EXPECTED, SOLIDS
from trochoid import DesignError, analyze
from trochoid.fem.solid import body
from trochoid.gears.design import design_of
from trochoid.gears.load import load_of
from trochoid.stress.solid.lines import line_of

HELICAL = SOLIDS["helical 25"]


def codes(result):
    return [warning.code for warning in result.warnings]


@pytest.mark.parametrize("name", SOLIDS)
def test_the_reference_solids(name):
    case, (tension, compression, z) = SOLIDS[name], EXPECTED[name]
    result = analyze(case)
    found = result.root_stress_tension, result.root_stress_compression
    assert result.stress_error <= 0.005
    # The reference itself is converged to 0.1 %.
    assert found == pytest.approx((tension, compression), rel=result.stress_error + 0.001)
    assert z is None or result.critical_face_position == pytest.approx(z, abs=case.module / 4)
    assert (result.dimensions, result.plane_note) == (3, None)


def test_a_thin_disc_gives_the_plane_stress_result():
    case = SOLIDS["spur pinion"].replace({"gear.face_width": 0.15, "fe.tolerance": 0.002})
    solid, plane = analyze(case), analyze(case.replace({"fe.dimensions": 2}))
    assert solid.root_stress_tension == pytest.approx(plane.root_stress_tension, rel=0.002)
    assert solid.root_stress_compression == pytest.approx(plane.root_stress_compression, rel=0.002)
    assert "fe.dimensions = 3" in plane.plane_note


@cache
def loaded_at_tip(*changes):
    return analyze(SOLIDS["helical 12"].replace({"load.at": "tip"} | dict(changes)))


@pytest.mark.parametrize("mirror", [{"gear.hand": "left"}, {"load.flank": "coast"}])
def test_the_other_hand_or_flank_gives_the_mirror_image(mirror):
    right, left = loaded_at_tip(), loaded_at_tip(*mirror.items())
    allowed = 1e-4 if "gear.hand" in mirror else right.stress_error + left.stress_error
    assert left.root_stress_tension == pytest.approx(right.root_stress_tension, rel=allowed)
    assert left.critical_face_position == pytest.approx(-right.critical_face_position, abs=0.3)
    assert abs(right.critical_face_position) > 3


def test_a_double_helical_gear_is_its_half_under_half_the_force():
    doubled = {"gear.hand": "double", "gear.face_width": 48, "load.normal_force": 10_000}
    result = analyze(HELICAL.replace(doubled | {"gear.gap": 6}))
    assert result.root_stress_tension == pytest.approx(EXPECTED["helical 25"][0], rel=0.005)
    assert result.critical_face_position == pytest.approx(3 + 12 - 0.48, abs=0.75)
    assert "joined_halves" not in codes(result)
    assert "joined_halves" in codes(analyze(HELICAL.replace(doubled | {"fe.tolerance": 0.05})))


@pytest.mark.parametrize("width", [6, 60])
def test_the_line_for_a_tip_load_begins_at_a_corner_and_stops_short_of_the_fillet(width):
    design = design_of(HELICAL.replace({"load.at": "tip", "gear.face_width": width}))
    points, z = line_of(design, load_of(design)).points(design.tooth)
    assert (z[-1], 2 * abs(points[-1])) == pytest.approx((width / 2, 83.3331))
    in_space = points * np.exp(1j * z * np.tan(np.radians(25)) / (34.5 / np.cos(np.radians(25))))
    assert np.diff(in_space, 2) == pytest.approx(0, abs=1e-9)
    if width == 6:
        assert z[0] == -3
    else:
        assert abs(points[0]) == pytest.approx(72.1509 / 2 + 0.75, abs=1e-4)


@pytest.mark.parametrize(
    "name", ["spur pinion", pytest.param("helical 35, asymmetric", marks=pytest.mark.validation)]
)
def test_verify_compares_with_a_finer_mesh(name):
    result = analyze(SOLIDS[name], verify=True)
    assert result.plain_root_stress_tension != result.root_stress_tension
    assert result.plain_root_stress_tension == pytest.approx(EXPECTED[name][0], rel=0.001)
    assert "solvers_disagree" not in codes(result)


@pytest.mark.validation
def test_the_true_error_is_under_the_estimate_and_the_tolerance():
    true, estimated = np.array(list(errors(random_solids(8)))).T
    assert len(true) >= 7
    assert (true < estimated).all()


@pytest.mark.validation
def test_a_thin_ring_on_bolts_gives_the_plane_extremes():
    small = {"gear.teeth": 36, "cutter.teeth": 16, "mate.teeth": 16, "rim.bolts": 4}
    case = starter("bolted-ring", small | {"gear.face_width": 0.3, "load.normal_force": 50})
    plane, solid = analyze(case), analyze(case.replace({"fe.dimensions": 3}))
    for key in "root_stress_tension", "root_stress_max", "root_stress_min":
        assert getattr(solid, key) == pytest.approx(getattr(plane, key), rel=0.01)
    assert solid.nodes > 10 * plane.nodes


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"gear.face_width": 3000}, "past the solid model's limit of 250 modules"),
        ({"fe.dimensions": 2}, "gear.helix_angle has no plane model"),
        ({"fe.solver": "plain"}, "two dimensions only"),
        ({"fe.dimensions": 4}, "not one of the choices"),
        ({"load.at": 72.2, "gear.face_width": 1}, "within 0.25 module of the form circle"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(DesignError, match=message):
        analyze(HELICAL.replace(changes))


def test_an_iteration_that_does_not_converge_ends_in_a_message(monkeypatch):
    monkeypatch.setattr(body, "MOST_ITERATIONS", 5)
    with pytest.raises(DesignError, match=r"does not converge.*Make the rim thicker"):
        analyze(HELICAL)
