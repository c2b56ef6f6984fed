"""Exported decks, run unedited in CalculiX."""

import numpy as np
import pytest

from tests.support.calculix import run_deck
from tests.support.cases import starter
from trochoid import analyze
from trochoid.exports import export

pytestmark = pytest.mark.validation

GEARS = {
    "ring": ("ring", {}),
    "undercut pinion": ("pinion", {"gear.teeth": 10, "rim.thickness": 2}),
    "asymmetric": ("asymmetric", {}),
}


def solved(ccx, folder, case, **options):
    export(case, folder / "gear.inp", **options)
    return run_deck(ccx, folder / "gear.inp")


def assert_agrees(found, result):
    assert found.tension == pytest.approx(result.root_stress_tension, rel=0.01)
    assert found.compression == pytest.approx(result.root_stress_compression, rel=0.01)


@pytest.mark.parametrize("quads", [False, True], ids=["triangles", "quadrilaterals"])
@pytest.mark.parametrize("plane", ["stress", "strain"])
@pytest.mark.parametrize("gear", GEARS)
def test_the_deck_gives_the_products_stresses(ccx, tmp_path, gear, plane, quads):
    case = starter(*GEARS[gear]).replace({"fe.plane": plane})
    result = analyze(case)
    assert result.undercut == (gear == "undercut pinion")
    written = export(case, tmp_path / "gear.inp", quads=quads)
    found = run_deck(ccx, tmp_path / "gear.inp")
    assert_agrees(found, result)
    assert found.principal("FILLETS").max() == pytest.approx(result.root_stress_tension, rel=0.01)
    ratios = (
        found.tension / result.root_stress_tension,
        found.compression / result.root_stress_compression,
    )
    assert written.mesh_difference == pytest.approx(np.abs(np.subtract(ratios, 1)).max(), abs=5e-4)


@pytest.mark.parametrize(
    "changes",
    [
        {"rim.support": "sides", "rim.thickness": 1.5, "load.flank": "coast"},
        {"cutter.tip_radius": 0},
        {"gear.module": 0.05, "gear.face_width": 0.3, "load.normal_force": 0.5},
        {"gear.module": 45, "gear.face_width": 900, "material.poisson_ratio": 0.42},
    ],
    ids=["thin rim, coast flank", "sharp cutter", "micro gear", "wind turbine"],
)
def test_other_supports_and_sizes(ccx, tmp_path, changes):
    case = starter("ring", changes)
    assert_agrees(solved(ccx, tmp_path, case), analyze(case))


def test_a_bolted_ring_with_three_planets(ccx, tmp_path):
    written = export(starter("bolted-ring"), tmp_path / "gear.inp")
    found = run_deck(ccx, tmp_path / "gear.inp")
    assert len(found.sets["LOAD"]) == 3
    assert_agrees(found, written)


def test_the_whole_gear(ccx, tmp_path):
    case = starter(*GEARS["undercut pinion"])
    found = solved(ccx, tmp_path, case, whole=True)
    assert "CUT_FACES" not in found.sets
    assert_agrees(found, analyze(case.replace({"fe.teeth": 10})))


@pytest.mark.parametrize("quads", [False, True], ids=["wedges", "bricks"])
def test_a_solid_without_lateral_strain_is_the_plane_model(ccx, tmp_path, quads):
    """With ν = 0 the plane solution is the exact solid one, in every layer."""
    case = starter("ring", {"material.poisson_ratio": 0})
    found = solved(ccx, tmp_path, case, quads=quads, layers=2)
    assert_agrees(found, analyze(case))
    assert np.ptp(found.places[:, 2]) == pytest.approx(10)
    along_the_load = found.displacement[found.sets["LOAD"], 1]
    assert along_the_load == pytest.approx(along_the_load[0], rel=1e-4)


def test_a_steel_solid_peaks_in_the_middle_of_its_width(ccx, tmp_path):
    """The free faces carry less than the plane model, and so the middle carries more."""
    case = starter("ring")
    found, plane = solved(ccx, tmp_path, case, layers=3), analyze(case).root_stress_tension
    stress = found.principal("TENSION_SIDE")[:, 2]
    z = found.places[found.sets["TENSION_SIDE"], 2]
    assert stress[z == 0].max() < plane < stress.max() < 1.1 * plane
    assert 2 < z[stress.argmax()] < 8
