"""Decks and mesh files of a case that is solved in three dimensions."""

import math

import mapdl_archive
import meshio
import numpy as np
import pytest
from pyNastran.bdf.bdf import read_bdf

from tests.support.calculix import cards, node_sets
from trochoid import DesignError, export
from trochoid.meshing.session import gmsh_model

HELIX, PRESSURE = math.radians(25), math.radians(20)
GEAR = {
    "gear": {"module": 3, "teeth": 23, "helix_angle": 25, "face_width": 9},
    "load": {"tangential_force": 4000, "at": 77},
    "fe": {"tolerance": 0.03},
}
RADIUS = 3 * 23 / 2 / math.cos(HELIX)


def places_and_forces(deck):
    found = dict(cards(deck))
    places = np.array(found["*NODE, NSET=ALL_NODES"], float)[:, 1:]
    forces = np.zeros_like(places)
    for node, axis, force in found["*CLOAD"]:
        forces[int(node) - 1, int(axis) - 1] = float(force)
    return places, forces


def assert_the_mesh_force(places, forces, hand=1, share=1.0):
    """F_t gives the torque and the thrust, and with the pressure angle the normal force."""
    total = forces.sum(axis=0) / share
    assert np.linalg.norm(total) == pytest.approx(4000 / math.cos(HELIX) / math.cos(PRESSURE), 1e-4)
    assert total[2] == pytest.approx(hand * 4000 * math.tan(HELIX), 1e-4)
    assert np.cross(places, forces)[:, 2].sum() / share == pytest.approx(-4000 * RADIUS, 1e-4)


@pytest.mark.parametrize(("hand", "quads"), [(1, False), (-1, True)])
def test_the_deck_twists_and_is_loaded_along_the_contact_line(tmp_path, hand, quads):
    case = GEAR | {"gear.hand": "right" if hand > 0 else "left"}
    written = export(case, tmp_path / "a.inp", quads=quads, layers=2)
    assert [warning.code for warning in written.warnings] == ["coarse_export"]
    places, forces = places_and_forces(tmp_path / "a.inp")
    assert_the_mesh_force(places, forces, hand)
    x, y, z = places[node_sets(tmp_path / "a.inp")["CUT_FACES"]].T
    turned_back = np.arctan2(y, x) - hand * math.tan(HELIX) / RADIUS * (z - 4.5)
    assert np.abs(turned_back) == pytest.approx(1.5 * math.tau / 23)
    # The line is straight, and leans by the base helix angle in the plane of action.
    sizes = forces[:, 2] / forces[:, 2].sum()
    spread = (places - sizes @ places).T * sizes @ (places[:, 2] - sizes @ places[:, 2])
    lean = math.hypot(*spread[:2]) / spread[2]
    assert math.sin(math.atan(lean)) == pytest.approx(math.sin(HELIX) * math.cos(PRESSURE), 0.02)


@pytest.mark.validation
def test_nastran_and_ansys_get_the_thrust_too(tmp_path):
    for name in ("a.bdf", "a.cdb"):
        export(GEAR, tmp_path / name, layers=1)
    model = read_bdf(str(tmp_path / "a.bdf"), xref=False, validate=False, debug=None)
    places = [model.nodes[load.node].xyz for load in model.loads[1]]
    assert_the_mesh_force(places, np.array([load.mag * load.xyz for load in model.loads[1]]))
    archive = mapdl_archive.Archive(str(tmp_path / "a.cdb"), parse_vtk=False)
    lines = (tmp_path / "a.cdb").read_text().splitlines()
    forces = np.reshape([float(line.split(",")[3]) for line in lines if line[:2] == "F,"], (-1, 3))
    assert_the_mesh_force(archive.nodes[archive.node_components["LOAD"] - 1], forces)


def test_a_double_helical_deck_is_its_upper_half(tmp_path):
    export(GEAR | {"gear.hand": "double", "gear.gap": 2}, tmp_path / "a.inp", layers=2)
    places, forces = places_and_forces(tmp_path / "a.inp")
    assert (places[:, 2].min(), places[:, 2].max()) == pytest.approx((6.5, 11))
    assert_the_mesh_force(places, forces, share=0.5)


def test_a_mesh_file_holds_the_solid_field_along_the_fixed_axes(tmp_path):
    written = export(GEAR, tmp_path / "a.vtu")
    mesh = meshio.read(tmp_path / "a.vtu")
    data, stress = mesh.point_data, mesh.point_data["stress"].reshape(-1, 3, 3)
    assert len(mesh.cells_dict["wedge18"]) == written.elements
    on_root = data["set_tension_side"] == 1
    peak = np.linalg.eigvalsh(stress[on_root]).max()
    assert peak == pytest.approx(written.root_stress_tension, rel=0.01)
    assert_the_mesh_force(mesh.points, data["force"])
    assert not data["displacement"][data["set_support"] == 1].any()
    # The root land is a free cylinder, so nothing pulls on it radially.
    radii = np.hypot(*mesh.points.T[:2])
    land = on_root & np.isclose(radii, RADIUS - 3.75)
    outward = mesh.points[land] * [1, 1, 0] / radii[land, None]
    assert np.abs(stress[land] @ outward[..., None]).mean() < 0.003 * peak


@pytest.mark.validation
def test_gmsh_finds_no_folded_wedge(tmp_path):
    written = export(GEAR, tmp_path / "a.msh")
    with gmsh_model() as gmsh:
        gmsh.merge(str(tmp_path / "a.msh"))
        wedges, faces = (
            gmsh.model.mesh.getJacobians(kind, [0.2, 0.3, 0.6])[1] for kind in (13, 10)
        )
    assert len(wedges) == written.elements and wedges.min() > 0 and len(faces)


def test_a_racks_deck_has_its_datum_line_at_the_origin(tmp_path):
    rack = {"gear": {"kind": "rack", "module": 2, "face_width": 9}, "load.normal_force": 100}
    export(rack, tmp_path / "a.inp")
    assert places_and_forces(tmp_path / "a.inp")[0][:, 0].max() == pytest.approx(2, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "changes", "options", "words"),
    [
        ("a.vtu", {}, {"quads": True}, "wedges only"),
        ("a.inp", {"fe.dimensions": 2}, {}, "no plane model"),
    ],
)
def test_what_a_solid_lacks_is_refused(tmp_path, name, changes, options, words):
    with pytest.raises(DesignError, match=words):
        export(GEAR | changes, tmp_path / name, **options)
