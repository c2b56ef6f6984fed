"""Values and keys as engineers write them. Factors are from NIST SP 811."""

import re

import pytest

import trochoid
from tests.support.cases import starter
from trochoid import DesignError
from trochoid.inputs.keys import flattened
from trochoid.planetary_sets.job import load_planetary_job

POUND, KILOPOND = 4.4482216152605, 9.80665
SPELLINGS = {
    "gear.face_width": {
        6.35: ["1/4 in", '1/4"', "¼″", "1⁄4 inch", "1/4in.", "250 mils", "250000 µin", "1/4''"],
        44.45: ["1 3/4 in", '1-3/4"', "1¾ IN", "1 ¾ inches", "1.75”", "44450 μm", "44450 microns"],
    },
    "gear.tooth_thinning": {-0.396875: ["-1/64 in", "−1/64 in"]},
    "gear.profile_shift": {-0.25: ["-1/4", "−¼"]},
    "gear.pressure_angle": {
        14.5: ["14°30'", "14° 30′", "14º30’", "14½°", "14 1/2 deg", "14-1/2", "14d30m", "14°30"],
        20.5125: ["20°30'45\"", "20° 30′ 45″", "20 deg 30 min 45 sec", "20°30.75'", "20°30'45''"],
    },
    "gear.diametral_pitch": {10: ["10 DP", "10P", "10 /in", "10 1/in"], 2.5: ["2 1/2", "2½"]},
    "load.torque": {
        0.17: ["170 mNm", "170 mN·m", "170 mN m", "17 cNm", "17 Ncm", "170 N mm", "1.7e-7 MNm"],
        0.2 * KILOPOND: ["20 kg*cm", "20 kgcm", "20 Kgf.cm", "20 kg-cm", "0.2 kpm", "20000 gf cm"],
        0.254 * POUND: ["10 in.-lb.", "10 in-lbs", "10 inlbf", "10 inch pounds", "160 oz-in"],
        3.048 * POUND: ["10 ft. lbs.", "10 foot-pounds", "10 LBFT", "10 lbf×ft"],
    },
    "load.normal_force": {2 * KILOPOND: ["2 kg", "2 kp"], 2000 * POUND: ["2 kips", "2000 lbs."]},
    "material.youngs_modulus": {
        30e6 * POUND / 25.4**2: ["30 Msi", "30 x 10^6 psi", "30×10⁶ PSI", "3e7 lb/sq. in."],
        21000 * KILOPOND: ["21000 kg/mm2", "21000 kp / mm²", "21000 kgf/mm**2"],
    },
}


@pytest.mark.parametrize("key", SPELLINGS)
def test_a_value_reads_as_it_is_meant(key):
    for value, texts in SPELLINGS[key].items():
        for text in texts:
            read = flattened(starter("pinion", {key: text}).to_dict())[key]
            assert read == pytest.approx(value, rel=1e-12), text


@pytest.mark.parametrize(
    ("key", "text", "message"),
    [
        ("gear.face_width", "1/0 in", "fraction"),
        ("gear.face_width", "1 5/4 in", "fraction"),
        ("gear.face_width", "1/2/3 in", "not a length"),
        ("gear.face_width", "14°30'", "not a length"),
        ("gear.pressure_angle", "14°75'", "60 minutes"),
        ("gear.diametral_pitch", "32/16", "could be a fraction"),
        ("gear.diametral_pitch", "1/2", "could be a fraction"),
        ("load.torque", "170 MNM", "not a torque"),
        ("load.normal_force", "2 ton", "not a force"),
    ],
)
def test_what_could_mean_two_things_is_refused(key, text, message):
    with pytest.raises(DesignError, match=f"{key}.*{message}"):
        starter("pinion", {key: text})


@pytest.mark.parametrize("width", ['1 3/4"', '"1 3/4""', "1-3/4 in", '1.75"  # wide', "1¾”"])
def test_marks_need_no_quotes_in_a_file(width):
    angle = "pressure_angle = 20°30'45\""
    gear = trochoid.load_case(f"[gear]\nteeth = 20\nmodule = 2\nface_width = {width}\n{angle}").gear
    assert (gear.face_width, gear.pressure_angle) == pytest.approx((44.45, 20.5125))


def test_a_case_copied_with_its_code_fence_is_read():
    assert trochoid.load_case(f"```toml\n{trochoid.example('ring')}```\n") == starter("ring")


def test_two_pitches_give_the_size_and_the_height():
    """ANSI B92.1: (N + 1) / P and (N − 1.8) / P. Fellows 6/8: 1/8 in and 1.25/8 in."""
    spline = {"gear.teeth": 24, "gear.diametral_pitch": "16/32", "gear.pressure_angle": 30}
    stub = {"gear.teeth": 24, "gear.diametral_pitch": "6/8", "mate.teeth": 30}
    for case, inches in (spline, (1.5, 25 / 16, 22.2 / 16)), (stub, (4, 4.25, 3.6875)):
        found = trochoid.geometry(case)
        diameters = found.reference_diameter, found.tip_diameter, found.root_diameter
        assert [size / 25.4 for size in diameters] == pytest.approx(inches)
    assert found.tip_clearance == pytest.approx(25.4 * 0.25 / 8)
    assert trochoid.geometry(spline | {"gear.tip_diameter": 39.5}).tip_diameter == 39.5


@pytest.mark.parametrize(
    ("changes", "depth"),
    [
        ({}, "mate.cutter.addendum"),
        ({"mate.cutter.kind": "Printed"}, "mate.dedendum"),
        ({"cutter.kind": "printed"}, "gear.dedendum"),
        ({"mate.kind": "ring", "mate.cutter.teeth": 20}, "mate.cutter.addendum"),
    ],
)
def test_a_stub_pitch_sets_the_depth_of_each_gear_however_it_is_made(changes, depth):
    stub = {"gear.teeth": 24, "gear.diametral_pitch": "6/8", "mate.teeth": 60}
    assert flattened(trochoid.load_case(stub | changes).to_dict())[depth] == 1.25 * 6 / 8


def test_a_stub_pitch_holds_for_a_whole_planetary_set():
    job = load_planetary_job(trochoid.example("planetary"), {"gear.diametral_pitch": "6/8"})
    gears = job.sun, job.planet, job.ring
    assert [gear.addendum for gear in gears] == [0.75, 0.75, 0.8]
    assert [gear.cutter.addendum for gear in gears] == [0.9375] * 3


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("load.hp", r"load\.power\? A plain number there is in kW"),
        ("gear.fillet_radius", "is in modules"),
        ("gear.whole_depth", "gear.addendum plus cutter.addendum"),
        ("gear.thickness_allowance", "positive for a thinner tooth"),
    ],
)
def test_a_hint_warns_where_the_number_would_mean_something_else(key, words):
    with pytest.raises(DesignError, match=words):
        starter("pinion", {key: 1})


HINTS = {
    "pinion": {
        "gear.root_fillet_radius": "cutter.tip_radius",
        "mate.root_fillet_radius": "mate.cutter.tip_radius",
        "gear.root_filet_radius": "cutter.tip_radius",
        "gear.bore": "rim.diameter",
        "mate.bore": "mate.rim.diameter",
        "gear.Number of teeth": "gear.teeth",
        "cutter.z": "cutter.teeth",
        "wheel.teeth": "mate.teeth",
        "hob.addendum": "cutter.addendum",
        "gear.face_width_mm": "gear.face_width",
        "gear.rim_thickness": "rim.thickness",
        "material.young": "material.youngs_modulus",
        "gear.presure_angel": "gear.pressure_angle",
        "name": "title",
    },
    "star": {"part.file": "part.points", "tool.gashes": "tool.flutes", "part.units": "part.unit"},
    "oval-gears": {"gear.z": "gear.teeth", "gear.dp": "gear.diametral_pitch"},
}
LOADERS = {
    "pinion": trochoid.load_case,
    "star": trochoid.load_tool_job,
    "oval-gears": trochoid.load_noncircular_job,
}


@pytest.mark.parametrize("name", HINTS)
def test_a_hint_comes_from_the_fields_words(name):
    for written, meant in HINTS[name].items():
        with pytest.raises(DesignError, match=re.escape(f"Did you mean {meant}?")):
            LOADERS[name](trochoid.example(name), {written: 1})


@pytest.mark.parametrize("key", ["cutter.perseverance", "gear.surface_coating", "gear.weight"])
def test_a_word_that_only_looks_like_a_key_gets_the_list(key):
    with pytest.raises(DesignError, match="Known are"):
        starter("pinion", {key: 1})


@pytest.mark.parametrize("name", LOADERS)
def test_every_kind_of_file_takes_a_title(name):
    assert LOADERS[name](trochoid.example(name), {"title": "Pump"}).title == "Pump"


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.STL", b"\0" * 90, "a CAD file.*Save its section as a DXF.*a.dxf"),
        ("a.txt", b"  0\nSECTION\n  2\nHEADER\n", 'a drawing.*outline = "a.txt"'),
        ("a.csv", b"gear.teeth\n20\n", "a table.*--designs"),
    ],
)
def test_another_kind_of_file_is_named(tmp_path, name, content, words):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(DesignError, match=f"(?s){words}"):
        trochoid.analyze(tmp_path / name)


def test_the_job_advised_for_a_drawing_works(tmp_path):
    trochoid.export(starter("pinion"), tmp_path / "my gear.dxf")
    with pytest.raises(DesignError) as refusal:
        trochoid.tool(tmp_path / "my gear.dxf")
    (tmp_path / "job.toml").write_text(str(refusal.value).partition("\n")[2])
    assert trochoid.load_tool_job(tmp_path / "job.toml").part.points.endswith("my gear.dxf")


def test_the_case_advised_for_a_drawing_gives_its_stress(tmp_path):
    cut = starter("pinion", {"mate": None})
    trochoid.export(cut, tmp_path / "my gear.dxf")
    with pytest.raises(DesignError, match="is a drawing, not a case") as refusal:
        trochoid.analyze(tmp_path / "my gear.dxf")
    (tmp_path / "case.toml").write_text(str(refusal.value).partition("\n")[2])
    expected = trochoid.analyze(cut.replace({"load.torque": 80})).root_stress_tension
    drawn = trochoid.analyze(tmp_path / "case.toml")
    assert drawn.root_stress_tension == pytest.approx(expected, rel=0.02)


def test_a_loaded_stub_tooth_keeps_its_depth_when_its_cutter_changes():
    keys = {"gear.diametral_pitch": "6/8", "gear.teeth": 20, "gear.face_width": 20}
    stub, depth = trochoid.load_case(keys | {"load.torque": 50}), 1.25 / 8 * 25.4
    swept = trochoid.sweep(stub, {"cutter.kind": ["rack", "formed"]}, jobs=1)
    formed = trochoid.geometry(stub.replace({"cutter.kind": "formed"}))
    roots = [*swept["root_diameter"], formed.root_diameter]
    assert roots == pytest.approx([20 / 6 * 25.4 - 2 * depth] * 3)
    assert stub.replace({"gear.diametral_pitch": 6}).gear.addendum == 1
