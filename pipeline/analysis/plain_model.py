"""A case as scikit-fem's own objects, for users who want to go on with them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import skfem

from trochoid.fem import PlainSolution

from ..arrays import Floats
from ..case import CaseSource, load_case
from ..gears.design import design_of
from .results import Result
from .root_stress import analysis_of


@dataclass(frozen=True)
class PlainModel:
    """The solved plane model in scikit-fem's terms. Units are mm, N and MPa."""

    #: A `MeshTri2` with the boundaries `support`, `tension_side` and `compression_side`.
    mesh: Any
    #: A `Basis` of cubic vector elements.
    basis: Any
    #: The displacement: a value for each unknown of the basis.
    solution: Floats
    #: The sparse matrix for the whole face width, before any unknown is held, and the forces.
    stiffness: Any
    load: Floats
    result: Result


def plain_model(case: CaseSource) -> PlainModel:
    """Solve a case with `fe.solver = "plain"`, and give its mesh, basis and solution.

    Raises `DesignError` for bad input, or a case that has no plane model.
    """
    analysis = analysis_of(design_of(load_case(case, {"fe.solver": "plain"})))
    solved, sector = analysis.solved, analysis.solved.sector
    assert isinstance(solved.solution, PlainSolution)
    body = solved.solution.body
    tension, compression = map(sector.space, solved.loading.spaces)
    edges = {"support": sector.held, "tension_side": tension, "compression_side": compression}
    mesh = body.basis.mesh.with_boundaries(
        {name: sector.region.facets(segments) for name, segments in edges.items()}
    )
    forces = solved.loading.nodal_forces(sector, body).view(float)
    return PlainModel(
        mesh,
        skfem.Basis(mesh, body.basis.elem),
        solved.solution.vector,
        body.elasticity.stiffness,
        np.pad(forces, (0, body.basis.N - len(forces))),
        analysis.result,
    )
