"""The solution at the nodes of an exported mesh, along the fixed axes."""

import numpy as np
from scipy import sparse
from skfem.element import ElementTriP2

from trochoid.fem import one_blas_thread
from trochoid.fem.solid import SolidField

from ..arrays import Floats, Points
from ..stress.solid.solved import ScaledSector
from .plane_model import PlaneModel
from .solid_model import SolidModel

# Cubic elements on the exported mesh are about as exact as the analysis is on its own.
_ORDER = 3


def vectors(values: Points) -> Floats:
    return np.column_stack([values.real, values.imag, np.zeros(len(values))])


def plane_values(model: PlaneModel) -> dict[str, Floats]:
    field, zero = model.field, np.zeros(len(model.mesh.nodes))
    forces = zero.astype(complex)
    forces[list(model.forces)] = list(model.forces.values())
    tensor = field.xx, field.xy, zero, field.xy, field.yy, zero, zero, zero, field.zz
    return {
        "displacement": vectors(field.displacement),
        "stress": np.column_stack(tensor),
        "von_mises": field.von_mises,
        "principal_stress": field.largest_principal,
        "force": vectors(forces),
    }


def solid_values(model: SolidModel) -> dict[str, Floats]:
    """The arrays of a solid's mesh file, which has a node above each plane node at every level."""
    z = model.faces[0] + model.mesh.levels - model.mesh.levels[0]
    field, turns = _at_nodes(model, z), model.placed(z)[1][:, None]
    cos, sin, zero = np.cos(turns), np.sin(turns), 0 * turns
    rows = (cos, -sin, zero), (sin, cos, zero), (zero, zero, zero + 1)
    rotations = np.moveaxis(np.array(rows), (0, 1), (-2, -1))
    moved = vectors((field.displacement * np.exp(1j * turns)).ravel())
    moved[:, 2] = field.axial_displacement.ravel()
    return {
        "displacement": moved,
        "stress": (rotations @ field.tensor @ rotations.mT).reshape(-1, 9),
        "von_mises": field.von_mises.ravel(),
        "principal_stress": field.largest_principal.ravel(),
        "force": model.forces,
    }


def _at_nodes(model: SolidModel, z: Floats) -> SolidField:
    """The field (z, plane node), as the mean over the triangles that meet at each node."""
    analysed, section = model.solved.sector, model.section
    assert isinstance(analysed, ScaledSector)
    sector = ScaledSector(**vars(model.sector), scale=analysed.scale)
    with one_blas_thread():
        field = model.solved.loading.solid(sector, _ORDER).fields(ElementTriP2.doflocs.T, z)
    # The solver orders each triangle's corners in its own way.
    apart = np.abs(field.points[0, :, :, None] - section.nodes[section.elements][:, None])
    nodes = np.take_along_axis(section.elements, apart.argmin(axis=2), axis=1).ravel()
    shares = 1 / np.bincount(nodes)[nodes]
    means = sparse.csr_array((shares, (np.arange(len(nodes)), nodes)))
    return SolidField(*(each.reshape(len(z), -1) @ means for each in vars(field).values()))
