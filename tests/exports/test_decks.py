"""Decks, read back by other people's parsers."""

import math

import mapdl_archive
import numpy as np
import pytest
from pyNastran.bdf.bdf import read_bdf

from tests.support.calculix import cards, node_sets
from tests.support.cases import starter
from trochoid import analyze
from trochoid.exports import export, plane_model
from trochoid.files.carried import CarriedFile

SETS = {
    "FILLETS", "DRIVE_FLANKS", "COAST_FLANKS", "LOADED_FLANK", "CUT_FACES", "BACK", "SUPPORT",
    "TENSION_SIDE", "COMPRESSION_SIDE", "LOAD",
}  # fmt: skip
MESHES = {
    "triangles": {},
    "quadrilaterals": {"quads": True},
    "wedges": {"layers": 2},
    "bricks": {"quads": True, "layers": 2},
}
# The ring's force times its base radius, 3.18 · 48 / 2 · cos 20°, in N·mm.
RING_MOMENT = 3000 * 76.32 * math.cos(math.radians(20))
# The corners that each further node lies between, in each program's numbering.
PLANE_EDGES = {6: "01 12 20", 8: "01 12 23 30"}
NASTRAN_EDGES = PLANE_EDGES | {
    15: "01 12 20 03 14 25 34 45 53",
    20: "01 12 23 30 04 15 26 37 45 56 67 74",
}
ANSYS_EDGES = {8: PLANE_EDGES[8], 20: "01 12 23 30 45 56 67 74 04 15 26 37"}


def assert_side_nodes_in_place(elements, edges):
    """`elements` holds the places of each element's nodes."""
    pairs = np.array([[int(corner) for corner in edge] for edge in edges.split()])
    one, other = elements[:, pairs[:, 0]], elements[:, pairs[:, 1]]
    off = np.linalg.norm(elements[:, -len(pairs) :] - (one + other) / 2, axis=2)
    assert (off <= 0.1 * np.linalg.norm(one - other, axis=2)).all()
    normals = np.cross(elements[:, 1] - elements[:, 0], elements[:, 2] - elements[:, 0])
    assert (normals[:, 2] > 0).all()


def assert_ring_load(places, forces):
    assert np.linalg.norm(np.sum(forces, axis=0)) == pytest.approx(3000)
    assert np.cross(places, forces)[:, 2].sum() == pytest.approx(-RING_MOMENT)


@pytest.mark.parametrize(("plane", "element"), [("stress", "CPS6"), ("strain", "CPE6")])
def test_inp_states_the_model_in_short_fields(tmp_path, plane, element):
    case = starter("ring", {"fe.plane": plane})
    export(case, tmp_path / "ring.inp")
    text, found = (tmp_path / "ring.inp").read_text("ascii"), cards(tmp_path / "ring.inp")
    assert f"TYPE={element}," in text
    assert "Units: mm, N, MPa" in text
    assert f"tension {analyze(case).root_stress_tension:.5g} MPa" in text
    [[[thickness]]] = [rows for keyword, rows in found if keyword.startswith("*SOLID SECTION")]
    assert float(thickness) == 10
    data = [row for keyword, rows in found if keyword != "*HEADING" for row in rows]
    assert max(map(len, data)) <= 16
    assert max(len(field) for row in data for field in row) <= 20


@pytest.mark.parametrize("flank", ["drive", "coast"])
@pytest.mark.parametrize("support", ["fixed", "sides"])
def test_sets_lie_where_their_names_say(tmp_path, support, flank):
    case = starter("ring", {"rim.support": support, "load.flank": flank})
    result = analyze(case)
    export(case, tmp_path / "ring.inp")
    rows = dict(cards(tmp_path / "ring.inp"))["*NODE, NSET=ALL_NODES"]
    nodes = np.array([complex(float(x), float(y)) for _, x, y, _ in rows])
    sets = {name: nodes[own] for name, own in node_sets(tmp_path / "ring.inp").items()}
    side = 1 if flank == "drive" else -1
    assert sets.keys() == SETS
    assert 2 * abs(sets["BACK"]) == pytest.approx(result.rim_diameter)
    assert abs(np.angle(sets["CUT_FACES"])) == pytest.approx(1.5 * math.tau / 48)
    assert 2 * abs(sets["LOAD"]) == pytest.approx(result.load_diameter)
    held = {*sets["CUT_FACES"], *(sets["BACK"] if support == "fixed" else ())}
    assert set(sets["SUPPORT"]) == held
    assert set(sets["LOAD"]) < set(sets["LOADED_FLANK"]) < set(sets[f"{flank.upper()}_FLANKS"])
    for name, sign in ("TENSION_SIDE", side), ("COMPRESSION_SIDE", -side), ("LOADED_FLANK", side):
        assert (np.abs(np.angle(sets[name]) - sign * math.pi / 48) < math.pi / 48).all()
    span = 2 * abs(sets["FILLETS"]).min(), 2 * abs(sets["FILLETS"]).max()
    assert span == pytest.approx((result.form_diameter, result.root_diameter))


@pytest.mark.parametrize(
    ("mesh", "plane", "card"),
    [
        ("triangles", "stress", "CTRIA6"),
        ("quadrilaterals", "strain", "CQUAD8"),
        ("wedges", "stress", "CPENTA"),
        ("bricks", "stress", "CHEXA"),
    ],
)
def test_pynastran_reads_the_bdf(tmp_path, mesh, plane, card):
    written = export(starter("ring", {"fe.plane": plane}), tmp_path / "ring.bdf", **MESHES[mesh])
    model = read_bdf(str(tmp_path / "ring.bdf"), debug=None)
    lines = (tmp_path / "ring.bdf").read_text().splitlines()
    assert not model.reject_cards and not model.reject_count
    assert (len(model.nodes), model.card_count[card]) == (written.nodes, written.elements)
    assert model.sol == 101
    assert all(name in model.subcases[1] for name in ("STRESS", "SPC", "LOAD"))
    assert (model.materials[1].e, model.materials[1].nu) == (206_000, 0.3)
    if "layers" not in MESHES[mesh]:
        assert model.properties[1].t == 10
        # pyNastran accepts the −1 that marks plane strain, but does not keep it.
        (shell,) = (line for line in lines if line.startswith("PSHELL"))
        assert shell[56:72].strip() == ("-1" if plane == "strain" else "")
    else:
        assert (model.properties[1].integ, model.properties[1].isop) == ("THREE", "FULL")
    places = np.array([model.nodes[number].xyz for number in sorted(model.nodes)])
    elements = places[np.array([element.node_ids for element in model.elements.values()]) - 1]
    assert_side_nodes_in_place(elements, NASTRAN_EDGES[elements.shape[1]])
    loads = model.loads[1]
    assert_ring_load([places[f.node - 1] for f in loads], [f.mag * f.xyz for f in loads])
    (held,) = model.spcs[1]
    assert held.components == ("123" if "layers" in MESHES[mesh] else "12")
    assert len(model.sets) == len(SETS)
    assert sorted(held.node_ids) in [own.ids for own in model.sets.values()]
    assert max(map(len, lines)) <= 80


@pytest.mark.parametrize(
    ("mesh", "plane", "element", "options", "depth"),
    [
        ("triangles", "stress", 183, {1: [[3, 3]]}, 1),
        ("quadrilaterals", "strain", 183, {1: [[3, 2]]}, 10),
        ("wedges", "strain", 186, {1: [[2, 1]]}, 1),
        ("bricks", "stress", 186, {1: [[2, 1]]}, 1),
    ],
)
def test_mapdl_archive_reads_the_cdb(tmp_path, mesh, plane, element, options, depth):
    written = export(starter("ring", {"fe.plane": plane}), tmp_path / "ring.cdb", **MESHES[mesh])
    archive = mapdl_archive.Archive(str(tmp_path / "ring.cdb"), parse_vtk=False)
    assert (archive.n_node, archive.n_elem) == (written.nodes, written.elements)
    assert archive.ekey.tolist() == [[1, element]]
    assert archive.key_option == options
    assert archive.node_components.keys() == SETS
    if mesh == "triangles":
        assert archive.rlblock == [[10.0]]
    elements = archive.nodes[np.array(archive.elem)[:, 10:] - 1]
    assert_side_nodes_in_place(elements, ANSYS_EDGES[elements.shape[1]])
    lines = (tmp_path / "ring.cdb").read_text().splitlines()
    forces = [float(line.split(",")[3]) for line in lines if line.startswith("F,")]
    forces = depth * np.pad(np.reshape(forces, (-1, 2)), ((0, 0), (0, 1)))
    assert_ring_load(archive.nodes[archive.node_components["LOAD"] - 1], forces)
    assert {"D,SUPPORT,UX,0", "D,SUPPORT,UY,0", "ANTYPE,STATIC", "SOLVE"} < set(lines)


def test_a_tighter_tolerance_gives_a_finer_mesh(tmp_path):
    case = starter("ring", {"load.at": "tip"})
    tight = export(case.replace({"fe.tolerance": 0.001}), tmp_path / "tight.inp")
    loose = export(case.replace({"fe.tolerance": 0.05}), tmp_path / "loose.inp")
    assert tight.mesh_difference <= 0.002
    assert tight.elements > loose.elements


def test_a_mesh_that_stays_too_coarse_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(plane_model, "_FIRST_SCALE", 1.0)
    monkeypatch.setattr(plane_model, "MOST_ELEMENTS", 10)
    written = export(starter("ring"), tmp_path / "ring.inp")
    assert written.mesh_difference > 0.01
    assert written.warnings[-1].code == "coarse_export"
    assert "Warning: coarse_export" in (tmp_path / "ring.inp").read_text()


def test_the_name_of_a_drawing_stays_in_the_decks_comment(tmp_path):
    gear = {"gear.module": 2, "gear.teeth": 20, "gear.face_width": 9, "load.torque": 5}
    export(gear, tmp_path / "gear.csv")
    drawing = CarriedFile("ü $FINISH\nSOLVE.csv", (tmp_path / "gear.csv").read_bytes())
    export(gear | {"gear.outline": drawing}, tmp_path / "a.cdb")
    first = (tmp_path / "a.cdb").read_text("ascii").splitlines()[0]
    assert first.startswith("/COM") and first.endswith("? ?FINISH?SOLVE.csv")
