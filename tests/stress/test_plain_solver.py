"""Gmsh's own mesher with scikit-fem's own solver, and the second opinion that they give."""

from dataclasses import replace

import numpy as np
import pytest
import skfem
from skfem.models.elasticity import linear_elasticity, plane_stress

from tests.support.cases import starter
from tests.support.command_line import trochoid_json
from tests.support.reference_gears import CASES, EXPECTED
from trochoid import analyze, cycle, example, plain_model
from trochoid.fem import Solution
from trochoid.stress import methods

PLAIN = {"fe.solver": "plain"}


@pytest.mark.validation
@pytest.mark.parametrize("name", CASES)
def test_the_reference_gears(name):
    result = analyze(CASES[name].replace(PLAIN))
    found = result.root_stress_tension, result.root_stress_compression
    assert result.stress_error <= 0.005
    # The reference itself is converged to 0.04 %.
    assert found == pytest.approx(EXPECTED[name][:2], rel=result.stress_error + 0.0004)


def test_a_user_can_go_on_in_scikit_fem():
    case = starter("pinion")
    model = plain_model(case)
    assert isinstance(model.mesh, skfem.MeshTri2)
    form = linear_elasticity(*plane_stress(206e3, 0.3))
    stiffness = case.gear.face_width * form.assemble(model.basis)
    held = model.basis.get_dofs("support")
    again = skfem.solve(*skfem.condense(stiffness, model.load, D=held))
    assert again == pytest.approx(model.solution, abs=1e-9 * np.abs(again).max())
    assert np.linalg.norm(model.load) == pytest.approx(model.result.normal_force)


def test_verify_gives_the_plain_solvers_tension(tmp_path):
    (tmp_path / "ring.toml").write_text(example("ring"))
    result = trochoid_json("stress", tmp_path / "ring.toml", "--verify")
    assert result["plain_root_stress_tension"] == pytest.approx(EXPECTED["ring"][0], rel=0.002)
    assert result["plain_root_stress_tension"] != result["root_stress_tension"]
    assert "solvers_disagree" not in [warning["code"] for warning in result["warnings"]]
    assert analyze(starter("ring")).plain_root_stress_tension is None


def test_verify_notices_a_fault_of_one_per_cent_in_the_fast_solver(monkeypatch):
    class Faulty(methods.Body):
        def solve(self, forces):
            return replace(
                Solution(self, forces), displacement=1.01 * super().solve(forces).displacement
            )

    monkeypatch.setitem(methods.METHODS, "fast", methods.FAST._replace(body=Faulty))
    result = analyze(starter("pinion"), verify=True)
    assert "solvers_disagree" in [warning.code for warning in result.warnings]


@pytest.mark.validation
def test_a_bolted_ring():
    small = {"gear.teeth": 36, "cutter.teeth": 16, "mate.teeth": 16, "rim.bolts": 12}
    fast, plain = (analyze(starter("bolted-ring", small | each)) for each in ({}, PLAIN))
    assert plain.nodes != fast.nodes
    assert plain.root_stress_tension == pytest.approx(fast.root_stress_tension, rel=0.005)


@pytest.mark.validation
def test_a_cycle():
    fast, plain = (cycle(starter("pinion", each)) for each in ({}, PLAIN))
    for key in "peak_root_stress_tension", "mate_peak_root_stress_tension", "mesh_stiffness":
        assert getattr(plain, key) != getattr(fast, key)
        assert getattr(plain, key) == pytest.approx(getattr(fast, key), rel=0.005)
