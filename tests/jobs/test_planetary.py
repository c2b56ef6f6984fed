"""The planetary commands and their files."""

import re

import ezdxf
import numpy as np
import pytest
import shapely
from PIL import Image

from tests.support.command_line import refusal, trochoid, trochoid_json
from tests.support.sets import UNLOADED, job, overlap, teeth
from tests.support.solids import read_3mf, section_at, step_model
from trochoid import DesignError, analyze, export, load_case, planetary, rate
from trochoid.starters import example

SMALL = teeth(19, 17, 53) | {"ring.addendum": 0.7, "planet.rim.diameter": 18}


def drawn(path):
    lines = ezdxf.readfile(path).modelspace().query("LWPOLYLINE")
    return {line.dxf.layer: shapely.Polygon(line.get_points("xy")) for line in lines}


@pytest.mark.validation
def test_the_starter_runs_without_warnings_and_its_cases_repeat_it(tmp_path):
    (tmp_path / "job.toml").write_text(example("planetary"))
    quick = "--set", "ring.rim.bolts=none", "--set", "ring.rim.thickness=8", "--set", "title=<b>"
    result = trochoid_json("planetary", "job.toml", "-o", "set", *quick, cwd=tmp_path)
    assert result["ratio"] == 4.5 and result["warnings"] == []
    for name in "sun", "planet", "ring":
        single = analyze(tmp_path / f"set/{name}-stress.toml")
        assert result[f"{name}_root_stress_tension"] == pytest.approx(single.root_stress_tension)
    page = (tmp_path / "set/report.html").read_text("utf-8")
    assert f"{result['planet_root_stress_min']:.1f}".replace("-", "−") in page
    assert f"{result['sun_flank_safety']:.2f}, on the sun" in page and "<h1>&lt;b&gt;" in page
    with Image.open(tmp_path / "set/set.gif") as animation:
        assert animation.n_frames == 4 * 84 // 3
    with step_model(tmp_path / "set/set.step") as model:
        assert len(model.getEntities(3)) == 5


@pytest.mark.validation
@pytest.mark.parametrize("hand", ["left", "double"])
def test_helical_solids_mesh_away_from_mid_face_too(tmp_path, hand):
    helix = {"gear.helix_angle": 25, "gear.hand": hand, "gear.coast_pressure_angle": 24}
    planetary(
        job(UNLOADED | SMALL | helix | {"sun.face_width": 22}), output=tmp_path, pictures=False
    )
    solids = read_3mf(tmp_path / "set.3mf")
    assert list(solids) == ["sun", "planet 1", "planet 2", "planet 3", "ring"]
    assert np.ptp(solids["ring"][..., 2]) == pytest.approx(18)
    for z in 3.1234, 17.4321:
        sun, *planets, ring = (section_at(each, z) for each in solids.values())
        assert max((each & mate).area for each in planets for mate in (sun, ring)) == 0
        assert max(each.distance(mate) for each in planets for mate in (sun, ring)) < 0.05


def test_the_drawing_overlaps_only_if_the_set_cannot_be_assembled(tmp_path):
    areas = []
    for count in 3, 4, 5:
        sizes = teeth(25, 17, 59, count) | {"gear.face_width": None}
        result = planetary(job(UNLOADED | SMALL | sizes), output=tmp_path, pictures=False)
        sun, *planets, ring = drawn(tmp_path / "set.dxf").values()
        assert len(planets) == count and not (tmp_path / "set.step").exists()
        areas.append((result.can_assemble, overlap(sun, planets, ring) > 0))
    assert areas == [(True, False), (True, False), (False, True)]


def test_a_members_case_does_not_replace_the_job(tmp_path):
    (tmp_path / "ring.toml").write_text(example("planetary"))
    assert "would be overwritten" in refusal("planetary", tmp_path / "ring.toml", "-o", tmp_path)
    assert (tmp_path / "ring.toml").read_text() == example("planetary")


def test_the_search_prints_the_best_set_first():
    lines = trochoid("teeth", "4.5", "--module", "2", "--max-diameter", "200").stdout.splitlines()
    assert lines[0].startswith("6 sets") and lines[5].split()[:4] == ["18", "22", "63", "4.5000"]


def test_a_drawn_planet_runs_in_a_printed_ring(tmp_path):
    export({"gear": {"module": 2, "teeth": 30, "tooth_thinning": 0.1}}, tmp_path / "drawn.dxf")
    made = {"planet.outline": tmp_path / "drawn.dxf", "ring.cutter.kind": "formed"}
    made |= {"gear.face_width": None}  # Without solids.
    result = planetary(job(UNLOADED | made), output=tmp_path, pictures=False)
    assert result.sun_backlash == pytest.approx(0.14, abs=0.003)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "drawn.dxf" in page and "carried:" not in page


@pytest.fixture(scope="module")
def weak_ring(tmp_path_factory):
    """Three bolts in a thin ring, and a finish that only the sun states."""
    folder = tmp_path_factory.mktemp("set")
    changes = {"ring.rim.thickness": 2, "ring.rim.bolts": 3, "rating.application_factor": 1}
    changes |= {"planet.rim": None, "planet.rim.support": "fixed", "rating.mesh_load_factor": 1.3}
    changes |= {"gear.tolerance_class": None, "gear.flank_roughness": None}
    changes |= {"sun.tolerance_class": 5, "sun.flank_roughness": 3}
    with pytest.MonkeyPatch.context() as patch:
        # The solids take three times as long as the stresses, and have their own tests.
        patch.setattr("trochoid.exports.planetary.set_outputs", lambda _: ())
        return planetary(job(changes), output=folder, pictures=False), folder


def test_a_weak_support_lowers_the_root_safety_and_leads_the_verdict(weak_ring):
    result, folder = weak_ring
    standard = rate(folder / "ring.toml")
    share = 1.3 * standard.nominal_root_stress / result.ring_root_stress_max
    assert share < 0.5
    assert result.fe_root_safety == pytest.approx(share * standard.root_safety)
    (message,) = (w.message for w in result.warnings if w.code == "root_above_rating")
    assert message.startswith("On the ring") and f"is {result.fe_root_safety:.2f}, not" in message
    page = (folder / "report.html").read_text("utf-8")
    assert f"by finite elements {result.fe_root_safety:.2f}, on the ring: overloaded" in page


def test_a_planet_does_not_borrow_the_suns_finish(weak_ring):
    result, folder = weak_ring
    hobbed = {"mate.tolerance_class": 8, "mate.flank_roughness": 18}
    stated = rate(load_case(folder / "sun.toml", hobbed))
    assert result.sun_flank_safety == pytest.approx(stated.flank_safety)
    page = (folder / "report.html").read_text("utf-8")
    assumed = {key: value for value, key in re.findall(r"([^>]*)</td><td><code>([\w.]+)", page)}
    assert (assumed["planet.tolerance_class"], assumed["planet.flank_roughness"]) == ("8", "18 µm")
    assert "sun.tolerance_class" not in assumed


def test_the_planets_case_is_rated_as_in_the_set(weak_ring):
    result, folder = weak_ring
    # A planet that is held, and not on a bearing, is the mate in its file.
    assert rate(folder / "planet.toml").mate_root_safety == pytest.approx(result.planet_root_safety)


def test_the_written_cases_keep_the_mesh_load_factor_under_a_spectrum(weak_ring):
    result, folder = weak_ring
    plain = rate(folder / "sun.toml")
    assert (plain.torque, plain.mesh_load_factor) == pytest.approx((100, 1.3))
    (folder / "duty.csv").write_text(f"torque,speed,hours\n100,{3500 / 3},10000\n")
    under_spectrum = rate(folder / "sun.toml", spectrum=folder / "duty.csv")
    assert under_spectrum.root_safety == pytest.approx(result.sun_root_safety, rel=1e-3)
    worst = analyze(folder / "sun-stress.toml")
    assert worst.root_stress_tension == pytest.approx(result.sun_root_stress_tension)
    with pytest.raises(DesignError, match="speed is missing"):
        rate(folder / "sun-stress.toml")
