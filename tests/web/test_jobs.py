"""What the workers send to the page, checked without a browser."""

import base64
import zipfile

import numpy as np
import pytest
import shapely

from tests.support.cases import starter
from trochoid import Case, analyze, examples, load_case, rate
from trochoid.exports import request
from trochoid.web.entries import displaced, entries_of, kind_of, values_of
from trochoid.web.folder import Folder
from trochoid.web.form import USUAL_KEYS, form_groups
from trochoid.web.formats import download_formats
from trochoid.web.opening import starters
from trochoid.web.worker.program import replies_to


@pytest.fixture
def work(tmp_path):
    def replies(job, name, changes=None, **options):
        entries = entries_of(starter(name, changes).to_dict())
        asked = {"job": job, "entries": entries, "folder": str(tmp_path), **options}
        return list(replies_to(asked, lambda progress: None))

    return replies


def numbers(packed):
    return np.frombuffer(base64.b64decode(packed), "<f4").astype(float)


def lines(packed):
    points = numbers(packed).view(complex)
    runs = np.split(points, np.flatnonzero(np.isnan(points)))
    return [run[~np.isnan(run)] for run in runs if len(run) > 1]


def polygon(points):
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


def value(reply, key):
    return next(row["value"] for row in reply["rows"] if row["key"] == key)


def test_the_form_has_each_key_once_and_every_starter_passes_through_it(tmp_path):
    keys = [field["key"] for group in form_groups() for field in group["fields"]]
    assert sorted(keys) == sorted(Case.known_keys()) and set(USUAL_KEYS) < set(keys)
    kinds = [kind_of(key) for key in ("title", "gear.teeth", "load.at", "rim.support")]
    assert kinds == ["text", "count", "number", "choice"]
    offered = {each["name"]: each["entries"] for each in starters()}
    assert {"ring", "free-tip", "helical-stage"} < offered.keys() < examples().keys()
    for name, entries in offered.items():
        assert load_case(values_of(entries, Folder(tmp_path))) == starter(name), name


def test_an_empty_box_shows_what_the_key_came_to_and_no_default_that_it_lacks(work):
    plastic = {"material.youngs_modulus": 2900, "material.poisson_ratio": 0.42}
    (reply,) = work("sketch", "pinion", plastic | {"gear.helix_angle": 12})
    fields = {field["key"]: field for group in form_groups() for field in group["fields"]}
    expected = {f"mate.{key}": value for key, value in plastic.items()} | {"mate.helix_angle": 12}
    assert {key: reply["derived"][key] for key in expected} == expected
    assert {fields[key]["default"] for key in (*expected, "mate.hand")} == {None}


def test_the_last_edit_displaces_its_rivals():
    given = {"rim.thickness": "2", "rim.diameter": "30", "cutter.teeth": "20"}
    assert displaced(given, ["rim.diameter", "rim.thickness"]) == ["rim.diameter"]
    assert displaced(given, ["rim.thickness", "rim.diameter"]) == ["rim.thickness"]
    assert displaced(given | {"cutter.kind": "hob"}, ["cutter.kind"]) == ["cutter.teeth"]


def test_the_bands_fill_the_model_and_have_the_peaks_colour_at_the_peak(work):
    (reply,) = work("sketch", "ring")
    edge = np.array(
        [line[[index, index + 1]] for line in lines(reply["model"]["edge"]) for index in range(8)]
    )
    area = (edge[:, 0].conjugate() * edge[:, 1]).imag.sum() / 2
    loops = [lines(band) for band in reply["bands"]]
    filled = sum(
        (loop.conjugate() * np.roll(loop, -1)).imag.sum() for band in loops for loop in band
    )
    assert abs(filled) / 2 == pytest.approx(area, rel=1e-3)
    peak = complex(*reply["model"]["tension"])
    gaps = [min((np.abs(loop - peak).min() for loop in band), default=np.inf) for band in loops]
    step = reply["scale"]["top"] / (len(loops) - 1)
    assert step * (np.argmin(gaps) + 0.5) == pytest.approx(193.3, abs=1.5 * step)


def test_the_scale_stays_while_it_suits_and_follows_the_units(work):
    tops = [work("sketch", "ring", top=top)[0]["scale"]["top"] for top in (350, 200, 1000, None)]
    assert tops == [350, 250, 250, 250]
    (inch,) = work("sketch", "ring", units="inch")
    assert inch["scale"]["unit"] == "psi"
    assert value(inch, "root_stress_tension") == pytest.approx(193.3 * 145.04, rel=0.005)
    assert numbers(inch["roots"][0]["stress"]).max() == pytest.approx(193.3 * 145.04, rel=0.005)


@pytest.mark.parametrize("flank", ["drive", "coast"])
@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("pinion", {"gear.profile_shift": 0.4}),
        ("ring", {}),
        ("pinion", {"mate.kind": "internal", "mate.teeth": 70, "mate.addendum": 0.8}),
        ("pinion", {"mate.kind": "rack", "mate.teeth": None}),
    ],
)
def test_the_pair_touches_at_its_contact_points_and_nowhere_overlaps(work, name, changes, flank):
    asymmetric = {"gear.coast_pressure_angle": 25, "gear.tooth_thinning": 0.2, "load.flank": flank}
    (pair,) = work("meshing", name, changes | asymmetric)

    def teeth(gear, angle, centre, mirrored):
        pitch = lines(gear["pitch"])[0] + gear["reference"]
        row = np.outer(np.exp(2j * np.pi * np.arange(-2, 3) / gear["teeth"]), pitch).ravel()
        body = np.append(row, (row / abs(row) * (gear["root"] - gear["sense"]))[::-1])
        placed = centre + np.exp(1j * angle) * (body.conjugate() if mirrored else body)
        return polygon(placed).buffer(0)

    for travel in np.linspace(*pair["path"], 5)[1:-1]:
        first, second = np.array(pair["angles"]) + travel * np.array(pair["rates"])
        gear = teeth(pair["gear"], first, 0, False)
        mate = teeth(pair["mate"], second, pair["centre"], pair["mirrored"])
        contact = shapely.Point(np.array([pair["radii"][0], 0]) + travel * np.array(pair["action"]))
        assert max(body.boundary.distance(contact) for body in (gear, mate)) < 0.005
        assert gear.intersection(mate).area < 0.002


def test_a_chart_that_needs_a_solid_anywhere_has_one_everywhere(work):
    alone = {"mate": None, "gear.face_width": 6, "fe.tolerance": 0.05}
    points = work("chart", "pinion", alone, key="gear.helix_angle", settings=["0", "5", "80"])
    assert [value(point, "dimensions") for point in points[:2]] == [3, 3]
    assert "so all are" in points[0]["note"] and "out of range" in points[2]["refusal"]


def test_a_solid_has_no_stress_until_it_is_solved_and_is_rated_at_once(work):
    (sketch,) = work("sketch", "helical-stage")
    assert sketch["isSolid"] and "bands" not in sketch
    assert not [row for row in sketch["rows"] if row["section"] == "stress"]
    assert value(sketch, "flank_safety") == rate(starter("helical-stage")).flank_safety


def test_a_solids_skin_is_twisted_and_peaks_where_the_result_does(work):
    changes = {"mate": None, "gear.helix_angle": 20, "gear.face_width": 8, "fe.tolerance": 0.05}
    solved, rest = work("solve", "pinion", changes)
    result, solid = analyze(starter("pinion", changes)), rest["solid"]
    assert value(solved, "root_stress_tension") == pytest.approx(result.root_stress_tension)
    z, tension = (numbers(solid["across"][key]) for key in ("z", "tension"))
    assert z[tension.argmax()] == pytest.approx(result.critical_face_position, abs=1e-3)
    # In modules. A right-hand section turns counter-clockwise as z rises, by tan β / r.
    radius = 25 / 2 / np.cos(np.radians(20))
    low, high = (radius + numbers(end["x"]) + 1j * numbers(end["y"]) for end in solid["skin"][1:])
    assert np.angle(high / low) == pytest.approx(4 * np.tan(np.radians(20)) / radius, abs=1e-5)


def test_every_export_is_offered_and_files_that_belong_together_are_one_archive(work, tmp_path):
    offered = [each for group in download_formats()["groups"].values() for each in group]
    suffixes = {each["suffix"] for each in offered if each["what"] == "export"}
    assert suffixes == {*request.DECKS, *request.MESH_FILES, *request.OUTLINES} - {"stp"}
    (reply,) = work("download", "pinion", what="export", suffix="xdmf")
    with zipfile.ZipFile(tmp_path / "downloads" / reply["folder"] / reply["name"]) as archive:
        assert archive.namelist() == ["gear.h5", "gear.xdmf"]
    (refused,) = work("download", "pinion", what="export", suffix="/../../x.dxf")
    assert "no known extension" in refused["error"] and str(tmp_path) not in refused["error"]


@pytest.mark.validation
@pytest.mark.parametrize(
    ("what", "name", "content"),
    [
        ("report", "gear.html", b"Tooth root stress: gear"),
        ("rating", "gear-rating.html", b"ISO 6336"),
        ("picture", "gear.png", b"PNG"),
    ],
)
def test_each_document_is_written(work, tmp_path, what, name, content):
    rated = {"load.speed": 1000, "material.kind": "case-hardened"}
    (reply,) = work("download", "pinion", rated, what=what)
    assert content in (tmp_path / "downloads" / reply["folder"] / name).read_bytes()
