"""What `export` refuses, what it leaves behind, and what it prints."""

import errno

import pytest

from tests.support.cases import starter
from tests.support.command_line import refusal, trochoid, trochoid_json
from trochoid import DesignError, example
from trochoid.exports import export, meshes


@pytest.fixture
def ring(tmp_path):
    (tmp_path / "ring.toml").write_text(example("ring"))
    return tmp_path / "ring.toml"


def test_json_stays_valid_when_step_is_written(ring):
    target = ring.parent / "new folder" / "Zahn ü.step"
    written = trochoid_json("export", ring, "-o", target, "--part", "Tooth")
    assert (written["files"], written["part"], written["nodes"]) == ([str(target)], "tooth", None)
    assert target.read_text(errors="replace").startswith("ISO-10303-21;")


def test_a_person_gets_a_table_and_the_warnings(ring):
    target = ring.with_suffix(".inp")
    done = trochoid("export", ring, "-o", target, "--quads", "--set", "rim.thickness=2")
    assert done.returncode == 0
    assert "Elements" in done.stdout and "MPa" in done.stdout
    assert "warning (thin_rim)" in done.stderr and f"wrote {target}" in done.stderr
    assert "TYPE=CPS8" in target.read_text()


def test_an_unknown_extension_lists_the_known_ones(ring):
    message = refusal("export", ring, "-o", ring.with_suffix(".iges"))
    known = ".inp .bdf .cdb .vtu .msh .xdmf .dxf .svg .csv .asc .step"
    assert all(extension in message for extension in known.split())


@pytest.mark.parametrize(
    ("name", "changes", "options", "words"),
    [
        ("a.inp", {}, {"part": "mate"}, "part does not apply to a .inp"),
        ("a.inp", {}, {"tolerance": 0}, "fe.tolerance"),
        ("a.dxf", {}, {"quads": True}, "quads does not apply"),
        ("a.vtu", {}, {"solid": True}, ".inp, .bdf or .cdb"),
        ("a.dxf", {}, {"part": "wheel"}, "gear, tooth, mate, pair or cutter"),
        ("a.dxf", {}, {"tolerance": 0}, "tolerance = 0 is out of range"),
        ("a.dxf", {}, {"tolerance": float("nan")}, "not a finite number"),
        ("a.dxf", {}, {"tolerance": "3 kg"}, "not a length"),
        ("a.asc", {}, {"tolerance": 1e-7}, "six decimals"),
        ("a.csv", {"gear.teeth": 9000}, {"tolerance": 1e-7}, "larger tolerance"),
        ("a.step", {"gear.teeth": 9000}, {}, "one tooth"),
        ("a.step", {"gear.face_width": None}, {}, "gear.face_width"),
        ("a.dxf", {"mate": None}, {"part": "mate"}, "mate.teeth"),
        ("a.inp", {}, {"layers": 0}, "1 to 200"),
        ("a.inp", {}, {"layers": 2.5}, "whole number"),
        ("a.inp", {"load": None}, {}, "load is missing"),
        ("a.inp", {"rim.support": "sides"}, {"whole": True}, "no cut faces"),
    ],
)
def test_bad_input_is_named_and_spares_the_file(tmp_path, name, changes, options, words):
    (tmp_path / name).write_text("precious")
    with pytest.raises(DesignError, match=words):
        export(starter("ring", changes), tmp_path / name, **options)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(name, "precious")]


@pytest.mark.parametrize("existing", [[], ["precious"]])
def test_a_failure_halfway_leaves_no_trace(tmp_path, monkeypatch, existing):
    def lines_until_the_disk_is_full(deck):
        yield from ["*NODE"] * 50_000
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setitem(meshes._DIALECTS, "inp", lines_until_the_disk_is_full)
    for text in existing:
        (tmp_path / "ring.inp").write_text(text)
    with pytest.raises(OSError, match=r"ring\.inp"):
        export(starter("ring"), tmp_path / "ring.inp")
    assert [file.read_text() for file in tmp_path.iterdir()] == existing


def test_a_path_that_cannot_be_a_file_is_refused(ring):
    (ring.parent / "folder.dxf").mkdir()
    with pytest.raises(DesignError, match="it is a folder"):
        export(ring, ring.parent / "folder.dxf")
    with pytest.raises(DesignError, match=r"ring\.toml is not a folder"):
        export(ring, ring / "below" / "ring.dxf")


def test_an_outline_needs_neither_load_nor_width(tmp_path):
    written = export({"gear": {"module": 1, "teeth": 9}}, tmp_path / "gear.dxf")
    assert [warning["code"] for warning in written.to_dict()["warnings"]] == ["undercut"]


@pytest.mark.parametrize(("part", "codes"), [("gear", ["tip_relief_not_drawn"]), ("mate", [])])
def test_an_outline_without_the_relief_says_so(tmp_path, part, codes):
    written = export(starter("pinion", {"gear.tip_relief": 0.02}), tmp_path / "a.csv", part=part)
    assert [warning.code for warning in written.warnings] == codes


def test_a_pair_names_every_modification_that_it_lacks(tmp_path):
    changes = {"gear.crowning": 0.01, "mate.teeth": 30, "mate.helix_slope": -0.02}
    written = export(starter("pinion", changes), tmp_path / "a.dxf", part="pair")
    lacking = [w.message for w in written.warnings if w.code == "modification_not_drawn"]
    assert [message.split()[4] for message in lacking] == ["gear.crowning", "mate.helix_slope"]
