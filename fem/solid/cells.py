"""One pitch of a twisted solid as a cell of the whole, solved directly on a few layers."""

from typing import Any

import numpy as np
from scipy import sparse

from ..arrays import Floats, Indices, Points
from ..cyclic import Cell
from ..plane.factorization import Cholesky
from .layers import Layers
from .section import Section, unknowns_of


def solid_cell(
    section: Section, layers: Layers, faces: Indices, loads: Floats, readings: Any
) -> Cell:
    """`faces` are nodes of the section. The unknowns are the section's, each on every layer."""
    across = layers.mass, layers.mixed, layers.mixed.T, layers.stiffness
    within = section.k00, section.k01, section.k01.mT, section.k11
    order, tree = section.region.solid_dissection
    matrices = np.einsum("mtij,mab->tiajb", np.array(within)[:, order], across, optimize=True)
    size = section.unknowns.shape[1] * layers.count
    nodes = section.numbering.of_triangles[order]
    factor = Cholesky(matrices.reshape(-1, size, size), nodes, faces, tree)
    own = unknowns_of(faces.ravel())
    columns = sum(
        sparse.kron(section.assembled(each)[:, own], layer, "csc")
        for each, layer in zip(within, across, strict=True)
    )
    unknowns = (layers.count * own[:, None] + np.arange(layers.count)).ravel()
    return Cell.of(factor.solve, unknowns, columns, loads, readings)


def without_rigid_motion(moved: Floats, points: Points, z: Floats, twist: float) -> Floats:
    """For displacements (point, component, z) in the frame that turns with the section."""
    back, place = np.exp(-1j * twist * z), points[:, None]
    motions: list[tuple[Any, Any]] = [(1j * place, 0.0), (0j, 1.0)]
    for way in 1, 1j:
        motions += [(way * back, 0.0), (way * back * z, -(place / (way * back)).real)]
    parts = (
        np.broadcast_arrays(plane.real, plane.imag, axial, moved[:, 0]) for plane, axial in motions
    )
    rigid = np.array([np.stack(each[:3], axis=1).ravel() for each in parts]).T
    fitted = rigid @ np.linalg.lstsq(rigid, moved.ravel())[0]
    return np.asarray(moved - fitted.reshape(moved.shape))
