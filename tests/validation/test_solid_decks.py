"""Decks of helical gears, run unedited in CalculiX."""

import meshio
import numpy as np
import pytest
from scipy.spatial import cKDTree

from tests.support.calculix import run_deck
from trochoid import export

pytestmark = pytest.mark.validation

PINION = {
    "gear": {"module": 3, "teeth": 23, "profile_shift": 0.2, "face_width": 24, "helix_angle": 25},
    "cutter": {"tip_radius": 0.3},
    "rim": {"thickness": 4},
    "load": {"normal_force": 5000, "at": 79.98},
}
RING = {
    "gear": {"kind": "internal", "module": 2, "teeth": 70, "addendum": 0.9, "face_width": 16}
    | {"helix_angle": 18, "hand": "left"},
    "cutter": {"teeth": 28, "tip_radius": 0.25},
    "rim": {"thickness": 3, "support": "sides"},
    "load": {"normal_force": 3000, "at": "tip", "flank": "coast"},
}


@pytest.mark.parametrize("case", [PINION, RING], ids=["pinion", "ring"])
def test_calculix_finds_the_products_stresses_and_field(ccx, tmp_path, case):
    written = export(case, tmp_path / "gear.inp")
    found = run_deck(ccx, tmp_path / "gear.inp")
    assert found.tension == pytest.approx(written.root_stress_tension, rel=0.01)
    assert found.compression == pytest.approx(written.root_stress_compression, rel=0.01)

    export(case, tmp_path / "gear.vtu")
    mesh, root = meshio.read(tmp_path / "gear.vtu"), found.sets["TENSION_SIDE"]
    distances, same = cKDTree(mesh.points).query(found.places[root])
    assert distances.max() < 1e-3
    moved, stress = (mesh.point_data[name][same] for name in ("displacement", "stress"))
    assert np.abs(moved - found.displacement[root]).max() < 0.01 * np.abs(moved).max()
    differences = stress[:, [0, 4, 8, 1, 5, 2]] - found.stress[root]
    assert np.abs(differences).mean(axis=0).max() < 0.005 * found.tension
