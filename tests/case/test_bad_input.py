"""Each fault gets a DesignError that names the key and the remedy."""

import re
import tomllib
from itertools import permutations

import pytest

import trochoid
from tests.support.cases import starter

FAULTS = [
    ("ring", {"gear.module": "big"}, "gear.module.*not a number"),
    ("ring", {"gear.module": True}, "gear.module.*not a number"),
    ("ring", {"gear.module": [3]}, "gear.module.*not a number"),
    ("ring", {"gear.module": float("nan")}, "gear.module.*finite"),
    ("ring", {"gear.module": 10**5000}, "gear.module.*finite"),
    ("ring", {"gear.module": "3,18"}, "gear.module.*decimal comma"),
    ("ring", {"gear.module": None}, "gear.module is missing"),
    ("ring", {"gear.module.value": 3}, "gear.module is given a table"),
    ("ring", {"gear": 3}, "gear is a table"),
    ("ring", {"gear.teeth": 48.5}, "gear.teeth.*whole number"),
    ("ring", {"gear.teeth": -48}, 'gear.teeth.*kind = "internal".*sign of profile_shift'),
    ("ring", {"gear.teeth": 10**9}, "gear.teeth.*3 to 10000"),
    ("ring", {"gear.kind": "inner"}, 'gear.kind.*"external", "internal" or "rack"'),
    ("ring", {"gear.modul": 3}, "Did you mean gear.module"),
    ("ring", {"rim.face_width": 3}, "Did you mean gear.face_width"),
    ("ring", {"mate.centre_distance": 3}, "Did you mean mate.center_distance"),
    ("ring", {"gear.backlash": 0.1}, "gear.tooth_thinning"),
    ("ring", {"gear.face_width": "3 kg"}, "gear.face_width.*not a length"),
    ("ring", {"gear.face_width": "9**9**9**9 mm"}, "gear.face_width.*not a length"),
    ("ring", {"gear.face_width": "1 3/4"}, 'gear.face_width.*fraction.*"1 3/4 in"'),
    ("ring", {"gear.face_width": "1 dB*mm"}, "gear.face_width.*not a length"),
    ("ring", {"fe.tolerance": "0.1 %"}, r"fe.tolerance.*percentage.*0\.001"),
    ("ring", {"cutter.addendum": "1e308 ft"}, "cutter.addendum.*finite"),
    ("ring", {"cutter.addendum": "100 mm"}, "cutter.addendum.*-63.6 to 63.6 mm"),
    ("ring", {"mate.cutter.addendum": "100 mm"}, "mate.cutter.addendum.*out of range"),
    ("ring", {"gear.profile_shift": "-70 mm"}, "gear.profile_shift.*out of range"),
    ("ring", {"mate.tip_chamfer": "20 mm"}, "mate.tip_chamfer.*0 to 6.36 mm"),
    ("ring", {"gear.tip_chamfer": "-1 mm"}, "gear.tip_chamfer.*0 to 6.36 mm"),
    ("ring", {"gear.root_diameter": 1605.9}, "gear.root_diameter.*160.59 mm"),
    ("pinion", {"gear.teeth": 200, "gear.root_diameter": 197.5}, "gear.root_diameter.*a diameter"),
    ("pinion", {"gear.root_diameter": 60}, "no proper tooth.*gear.root_diameter"),
    ("pinion", {"gear.addendum": -1.1}, "no involute.*gear.addendum = 1"),
    ("pinion", {"gear.profile_shift": 1.8, "gear.tip_chamfer": 0.1}, "tip_chamfer.*pointed"),
    ("ring", {"gear.face_width": None}, "gear.face_width is missing"),
    ("ring", {"gear.addendum": -3}, "gear.addendum.*no proper tooth"),
    ("ring", {"gear.tip_chamfer": 0.7}, r"gear.tip_chamfer.*0\.51\d or less"),
    ("ring", {"gear.span": 30, "gear.span_teeth": 4}, "gear.span.*gear.ball_dimension"),
    ("ring", {"gear.profile_shift": 2}, "gear.profile_shift.*or less"),
    ("ring", {"cutter.teeth": None}, "cutter.teeth is missing"),
    ("ring", {"cutter.kind": "rack"}, "cutter.kind.*cannot cut a ring"),
    ("ring", {"cutter.tip_radius": "-1 mm"}, "cutter.tip_radius is negative"),
    ("ring", {"cutter.tip_radius": "0.2 m"}, "cutter.tip_radius.*modules or metres"),
    ("ring", {"mate.teeth": 48}, "mate.teeth.*does not fit"),
    ("ring", {"mate.kind": "internal"}, "mate.kind"),
    ("ring", {"mate.center_distance": 20}, "mate.center_distance.*more than 41.8"),
    ("ring", {"rim.diameter": 150}, "rim.diameter.*no rim"),
    ("ring", {"load.torque": 5, "load.normal_force": 1}, "exclude each other"),
    ("ring", {"load.normal_force": 0}, "load.normal_force.*greater than zero"),
    ("ring", {"load": None}, "load.torque"),
    ("ring", {"load.at": 200}, "load.at.*off the drive flank.*147.552 to 159.038"),
    ("ring", {"load.at": "hpstc", "mate": None}, "load.at.*needs a mate"),
    ("ring", {"fe.teeth": 4}, "fe.teeth.*odd"),
    ("ring", {"fe.teeth": 49, "rim.support": "sides"}, "fe.teeth.*whole gear"),
    ("ring", {"fe.tolerance": 1e-12}, "fe.tolerance.*out of range"),
    ("pinion", {"gear.teeth": 5000, "fe.teeth": 4001}, "fe.teeth.*limit"),
    ("pinion", {"rim.thickness": 12}, "rim.thickness.*thicker than the gear.*11.23"),
    ("pinion", {"gear.root_diameter": 40}, "gear.root_diameter.*cutter.addendum.*or more"),
    ("pinion", {"gear.span": 30}, "gear.span_teeth is missing"),
    ("pinion", {"gear.span": 30, "gear.span_teeth": 3}, "gear.span.*gear.span_teeth"),
    ("pinion", {"material.poisson_ratio": 0.5}, "material.poisson_ratio.*0 to 0.49"),
]


@pytest.mark.parametrize(("name", "changes", "message"), FAULTS, ids=[fault[2] for fault in FAULTS])
def test_the_message_names_key_and_remedy(name, changes, message):
    with pytest.raises(trochoid.DesignError, match=re.compile(message, re.DOTALL)):
        trochoid.analyze(starter(name, changes))


@pytest.mark.parametrize(
    ("name", "changes", "key", "advice"),
    [
        (
            "ring",
            {"cutter.tip_radius": 0.5, "cutter.coast_tip_radius": 0.24},
            "cutter.coast_tip_radius",
            r"radius is ([\d.]+);",
        ),
        ("ring", {"cutter.tip_radius": 0.5}, "cutter.tip_radius", r"radii are ([\d.]+);"),
        (
            "pinion",
            {"gear.pressure_angle": 45, "cutter.tip_radius": 0},
            "cutter.addendum",
            r"it ([\d.]+) or less",
        ),
        (
            "pinion",
            {"gear.teeth": 4, "gear.profile_shift": -0.6, "rim": None},
            "gear.profile_shift",
            r"has gear.profile_shift = (-?[\d.]+)\.",
        ),
    ],
)
def test_the_advised_value_works(name, changes, key, advice):
    with pytest.raises(trochoid.DesignError) as refusal:
        trochoid.geometry(starter(name, changes))
    value = float(re.search(advice, str(refusal.value))[1])
    assert trochoid.geometry(starter(name, changes | {key: value})).root_diameter > 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda case: case.replace("rim.thickness=2"), "str cannot be read as changes"),
        (lambda case: trochoid.load_case("a\0.toml"), "no file name"),
        (lambda case: trochoid.plot_stress(case, None), "no file name"),
        (lambda case: trochoid.report_stress(case, 3), "no file name"),
    ],
)
def test_an_argument_of_the_wrong_kind_is_refused(call, message):
    with pytest.raises(trochoid.DesignError, match=message):
        call(starter("ring"))


READERS = {
    "ring": (trochoid.geometry, "trochoid stress"),
    "cycloid-disc": (trochoid.tool, "trochoid tool"),
    "elliptical-gears": (trochoid.noncircular, "trochoid noncircular"),
}


@pytest.mark.parametrize(("given", "wanted"), list(permutations(READERS, 2)))
def test_a_file_for_another_command_is_sent_there(given, wanted):
    with pytest.raises(trochoid.DesignError, match=f"This is .*`{READERS[given][1]}`"):
        READERS[wanted][0](tomllib.loads(trochoid.example(given)))
