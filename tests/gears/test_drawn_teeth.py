"""Gears and cutters read back from their outlines, against the gears that were cut."""

import json

import numpy as np
import pytest

import trochoid
from tests.support.outlines import whole_outline
from trochoid.gears.design import design_of
from trochoid.rolling import polyline

COMMON = {"gear.module": 3, "gear.face_width": 30, "load.normal_force": 5000, "rim.thickness": 4}
#: What describes the involute, and what makes the tooth.
GEARS = {
    "plain": ({"gear.teeth": 25, "mate.teeth": 40}, {}),
    "shifted": ({"gear.teeth": 17}, {"gear.profile_shift": 0.4, "gear.tip_chamfer": 0.1}),
    "undercut": ({"gear.teeth": 11}, {}),
    "ring": (
        {"gear.teeth": 48, "gear.kind": "internal"},
        {"cutter.teeth": 20, "cutter.tip_radius": 0.2, "gear.addendum": 0.8},
    ),
    "asymmetric": ({"gear.teeth": 30, "gear.coast_pressure_angle": 26}, {"cutter.tip_radius": 0.2}),
    "ground": (
        {"gear.teeth": 37},
        {"cutter.addendum": 1.4, "cutter.protuberance": 0.05, "finishing.stock": 0.1},
    ),
    "rack": ({"gear.teeth": 7, "gear.kind": "rack"}, {}),
}
ROUND = [name for name in GEARS if name != "rack"]


def made(name, **more):
    stated, making = GEARS[name]
    return COMMON | stated | making | more


def tooth_of(keys):
    return design_of(trochoid.load_case(keys)).tooth


@pytest.fixture
def written(tmp_path):
    """Points in a file, turned and moved."""

    def write(points, turn=0.7, shift=40 - 17j):
        points, path = points * np.exp(1j * turn) + shift, tmp_path / "points.csv"
        np.savetxt(path, np.column_stack([points.real, points.imag]), "%.6f", ",")
        return path

    return write


def drawn(name, path, **more):
    return trochoid.analyze(COMMON | GEARS[name][0] | {"gear.outline": path} | more)


def codes(result):
    passing = {"axis_found", "lines_passed_over", "outline_turned", "support_matters"}
    return {warning.code for warning in result.warnings} - passing


def assert_like(result, keys, share):
    cut = trochoid.analyze(keys)
    for key in ("root_stress_tension", "root_stress_compression"):
        assert getattr(result, key) == pytest.approx(getattr(cut, key), rel=share)
    return cut


@pytest.mark.parametrize("name", ROUND)
@pytest.mark.parametrize("whole", [True, False])
def test_an_outline_in_any_position_gives_the_gears_stress_and_sizes(name, whole, written):
    tooth = tooth_of(made(name))
    result = drawn(
        name, written(whole_outline(tooth, 1e-3) if whole else polyline(tooth.chain, 1e-3))
    )
    cut = assert_like(result, made(name), 0.01)
    assert codes(result) == codes(cut)
    assert result.flank_deviation < 1e-3
    for key, room in ("tip", 0.002), ("root", 0.005), ("form", 0.06), ("tip_form", 0.01):
        size = f"{key}_diameter"
        assert getattr(result, size) == pytest.approx(getattr(cut, size), abs=room)
    assert result.tip_thickness == pytest.approx(cut.tip_thickness, abs=0.002)


@pytest.mark.parametrize("name", ["plain", "rack"])
@pytest.mark.parametrize("part", ["gear", "tooth"])
def test_an_exported_drawing_reads_back(name, part, tmp_path):
    trochoid.export(made(name), tmp_path / "part.dxf", part=part)
    assert_like(drawn(name, tmp_path / "part.dxf"), made(name), 0.01)


def test_a_drawn_helical_gear_is_solved_in_three_dimensions(written):
    helical = {"gear.helix_angle": 20, "gear.face_width": 9, "load.at": "hpstc"}
    keys = made("plain", **helical)
    result = drawn("plain", written(whole_outline(tooth_of(keys), 1e-3)), **helical)
    assert_like(result, keys, 0.01)
    assert result.critical_face_position is not None


def noisy(points, seed):
    return points + [1, 1j] @ np.random.default_rng(seed).normal(0, 0.002, (2, len(points)))


def scanned(loop, seed, step=0.08):
    closed = np.append(loop, loop[0])
    along = np.append(0, np.abs(np.diff(closed)).cumsum())
    return noisy(np.interp(np.arange(0, along[-1], step), along, closed), seed)


@pytest.mark.parametrize(("name", "whole"), [*((name, True) for name in ROUND), ("plain", False)])
def test_a_scans_noise_makes_no_notches(name, whole, written):
    tooth = tooth_of(made(name))
    points = scanned(whole_outline(tooth, 1e-4), seed=len(name))
    result = drawn(name, written(points if whole else points[: len(points) // 24]))
    assert codes(result) == codes(assert_like(result, made(name), 0.03))


@pytest.mark.parametrize("name", ["asymmetric", "ring"])
def test_noise_on_the_vertices_of_an_export_is_averaged_out(name, written):
    result = drawn(name, written(noisy(whole_outline(tooth_of(made(name)), 1.5e-3), seed=2)))
    assert codes(result) == codes(assert_like(result, made(name), 0.01))


def test_one_noisy_tooth_with_a_tight_fillet_says_that_it_is_unsure(written):
    result = drawn("ring", written(noisy(polyline(tooth_of(made("ring")).chain, 1.5e-3), seed=0)))
    assert_like(result, made("ring"), 0.05)
    assert codes(result) == {"coarse_outline"}


def test_a_tooth_that_is_slightly_thick_does_not_jam_at_the_default_distance(written):
    thick = made("plain", **{"gear.tooth_thinning": -0.015, "mate.teeth": None})
    assert codes(drawn("plain", written(whole_outline(tooth_of(thick), 1e-3)))) == set()


@pytest.mark.parametrize(("name", "share"), [("plain", 0.01), ("ring", 0.03)])
def test_a_coarse_polygons_corners_make_no_notches(name, share, written):
    """Only the ring's tight fillet has too few points to be sure of."""
    result = drawn(name, written(whole_outline(tooth_of(made(name)), 0.04)))
    assert_like(result, made(name), share)
    assert codes(result) == ({"coarse_outline"} if name == "ring" else set())
    assert result.stress_error < 0.005


def test_a_real_corner_is_reported(written):
    sharp = made("plain") | {"cutter.kind": "formed", "gear.root_radius": 0}
    result = drawn("plain", written(whole_outline(tooth_of(sharp), 1e-3)))
    assert {"sharp_root", "not_converged"} <= codes(result)


def test_the_wrong_pressure_angle_is_found_out(written):
    other = made("plain") | {"gear.pressure_angle": 22.5}
    result = drawn("plain", written(whole_outline(tooth_of(other), 1e-3)))
    [message] = [warning.message for warning in result.warnings if warning.code == "not_involute"]
    assert "22.5°" in message or "22.4°" in message or "22.6°" in message
    assert result.flank_deviation > 0.1


@pytest.mark.parametrize("whole", [True, False])
@pytest.mark.parametrize(("teeth", "module"), [(12, 6), (48, 1.5)])
def test_half_or_twice_the_teeth_are_refused_though_the_involutes_fit(
    teeth, module, whole, written
):
    points = whole_outline(tooth_of(made("plain", **{"gear.teeth": 24})), 1e-3)
    path = written(points if whole else points[: len(points) // 6 + 1], shift=0)
    with pytest.raises(trochoid.DesignError, match=r"Give gear\.teeth = 24"):
        drawn("plain", path, **{"gear.teeth": teeth, "gear.module": module})


def test_a_hob_of_half_the_module_is_refused(written):
    with pytest.raises(trochoid.DesignError, match=r"4\.7124 mm apart"):
        trochoid.geometry(made("plain") | {"cutter.outline": written(hob(0.15, 4) / 2, np.pi)})


def test_a_stated_shift_of_zero_is_not_taken_for_none(written):
    path = written(whole_outline(tooth_of(made("plain", **{"gear.profile_shift": 0.3})), 1e-3))
    keys = COMMON | GEARS["plain"][0] | {"gear.outline": path}
    assert trochoid.geometry(keys).center_distance > 98
    assert trochoid.geometry(keys | {"gear.profile_shift": 0}).center_distance == pytest.approx(
        97.5
    )


def test_an_asymmetric_gear_may_be_drawn_from_its_other_face(written):
    points = whole_outline(tooth_of(made("asymmetric")), 1e-3).conjugate()
    result = drawn("asymmetric", written(points))
    assert_like(result, made("asymmetric"), 0.01)
    assert codes(result) == {"outline_mirrored"}


def test_of_unequal_teeth_the_thinnest_is_solved(written):
    full, thin = (made("plain", **{"gear.tooth_thickness": size}) for size in (4.7, 4.4))
    formed = {"cutter.kind": "formed", "gear.root_radius": 0.3}
    teeth = [polyline(tooth_of(keys | formed).chain, 1e-3)[:-1] for keys in (full, thin)]
    points = np.concatenate([teeth[n == 7] * np.exp(2j * np.pi * n / 25) for n in range(25)])
    result = drawn("plain", written(points, shift=0), **{"gear.profile_shift": 0})
    assert_like(result, thin | formed, 0.01)
    assert codes(result) == {"teeth_differ"}


def test_advice_about_a_file_in_inches_works(written):
    path = written(whole_outline(tooth_of(made("plain")), 1e-3) / 25.4, shift=0)
    with pytest.raises(trochoid.DesignError, match=r'gear\.outline_unit = "in"'):
        drawn("plain", path)
    assert_like(drawn("plain", path, **{"gear.outline_unit": "in"}), made("plain"), 0.01)


def test_a_case_carries_its_drawing(written):
    path = written(whole_outline(tooth_of(made("plain")), 1e-3))
    keys = COMMON | {"gear.teeth": 25, "gear.outline": path}
    case = trochoid.load_case(keys)
    written(whole_outline(tooth_of(made("plain", **{"gear.addendum": 0.9})), 1e-3))
    assert trochoid.load_case(keys).to_dict() != case.to_dict()
    path.unlink()
    sent = json.dumps(case.to_dict())
    assert trochoid.geometry(json.loads(sent)).tip_diameter == pytest.approx(81, abs=1e-3)


def test_stated_sizes_give_way_to_the_outline_and_tools_are_refused(written):
    path = written(whole_outline(tooth_of(made("plain")), 1e-3))
    assert codes(drawn("plain", path, **{"gear.tip_diameter": 81})) == set()
    assert codes(drawn("plain", path, **{"gear.tip_diameter": 80})) == {"outline_overrides"}
    with pytest.raises(trochoid.DesignError, match="exclude each other"):
        drawn("plain", path, **{"cutter.tip_radius": 0.2})


@pytest.mark.parametrize("name", ["plain", "ring", "asymmetric", "ground"])
def test_an_exported_cutter_cuts_the_same_gear(name, tmp_path):
    trochoid.export(made(name), tmp_path / "cutter.dxf", part="cutter")
    result = trochoid.analyze(
        trochoid.load_case(made(name), {"cutter.outline": tmp_path / "cutter.dxf"})
    )
    cut = assert_like(result, made(name), 0.005)
    assert codes(result) == codes(cut)
    for size in ("root_diameter", "form_diameter"):
        assert getattr(result, size) == pytest.approx(getattr(cut, size), abs=0.005)


def test_an_exported_rack_cutter_comes_back_without_a_warning(tmp_path):
    trochoid.export(made("plain"), tmp_path / "cutter.csv", part="cutter")
    assert not trochoid.geometry(
        made("plain") | {"cutter.outline": tmp_path / "cutter.csv"}
    ).warnings


def hob(radius, teeth=3):
    """In the normal section, with its teeth toward +x."""
    angle = np.radians(20)
    centre = complex(
        1.25 - radius, np.pi / 4 - (1.25 - radius) * np.tan(angle) - radius / np.cos(angle)
    )
    rounding = centre + radius * np.exp(1j * np.linspace(0, np.pi / 2 - angle, 30))
    half = np.append(rounding, [complex(-1.3, np.pi / 4 + 1.3 * np.tan(angle))])
    one = np.concatenate([[-1.3 - 0.5j * np.pi], half[::-1].conjugate(), half])
    line = np.concatenate([one + 1j * np.pi * n for n in range(teeth)])
    return 3 * np.append(line, line[0] + 1j * np.pi * teeth)


@pytest.mark.parametrize("turn", [0, np.pi, 1.0])
def test_a_hob_is_read_in_any_direction(turn, written):
    keys = made("plain")
    result = trochoid.analyze(keys | {"cutter.outline": written(hob(0.15), turn)})
    assert_like(result, keys | {"cutter.tip_radius": 0.15}, 0.01)


def test_a_helical_gears_hob_is_read_in_the_normal_section(written):
    keys = made("plain") | {"gear.helix_angle": 25}
    result = trochoid.geometry(keys | {"cutter.outline": written(hob(0.15), np.pi)})
    cut = trochoid.geometry(keys | {"cutter.tip_radius": 0.15})
    assert result.form_diameter == pytest.approx(cut.form_diameter, abs=0.005)


def test_a_cutter_that_would_top_the_teeth_is_refused(written):
    with pytest.raises(trochoid.DesignError, match=r"gear\.addendum 1\.29"):
        trochoid.geometry(
            made("plain") | {"gear.addendum": 1.35, "cutter.outline": written(hob(0.3))}
        )


def test_the_readers_advice_names_the_keys_of_a_case(written):
    path = written(whole_outline(tooth_of(made("plain")), 1e-3))
    with pytest.raises(trochoid.DesignError, match=r"Remove gear\.outline_loop\."):
        drawn("plain", path, **{"gear.outline_loop": 7})
    with pytest.raises(trochoid.DesignError, match=r"gear\.teeth = 24, but .* Give that number\.$"):
        drawn("plain", path, **{"gear.teeth": 24})
