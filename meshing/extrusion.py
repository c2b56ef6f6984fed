"""A plane second-order mesh drawn out along z, into wedges or bricks that may be twisted."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Indices
from .quadratic import QuadraticMesh


@dataclass(frozen=True)
class SolidMesh:
    #: (node, xyz)
    nodes: Floats
    #: The lower corners, the upper ones, then the nodes on the lower, upper and upright edges,
    #: and last any in the middles of the upright faces.
    elements: Indices
    #: The nodes above each plane node: (level, plane node). Levels alternate between the faces of
    #: the layers and their middles, where a plane node may have none, which is written −1.
    columns: Indices
    #: The z of each level.
    levels: Floats

    def above(self, plane_nodes: Indices) -> Indices:
        found = self.columns[:, plane_nodes]
        return found[found >= 0]

    def faces_above(self, sides: Indices) -> Indices:
        """Nine-node faces over plane sides, which are given as their start, end and middle."""
        lower, middle, upper = (self.columns[levels][:, sides] for levels in _IN_A_LAYER)
        parts = lower[..., :2], upper[..., 1::-1], lower[..., 2:], middle[..., 1:2], upper[..., 2:]
        return np.concatenate([*parts, middle[..., ::2]], axis=-1).reshape(-1, 9)

    def shares_along(self, corner: int) -> Floats:
        """The part of an even line load that each node above a plane corner takes."""
        layers = np.diff(self.levels[::2]) / np.ptp(self.levels)
        shares = np.zeros(len(self.columns))
        shares[:-1:2] += layers / 6
        shares[1::2] += 4 * layers / 6
        shares[2::2] += layers / 6
        return shares

    def nodal_forces(self, sides: Indices, u: Floats, z: Floats, forces: Floats) -> Floats:
        """(node, xyz), for point forces (point, xyz) on the eight-node faces of the boundary.

        Each acts at its z, at the fraction `u` of a plane side, given as its start, end and middle.
        """
        faces = self.levels[::2]
        layer = (faces.searchsorted(z) - 1).clip(0, len(faces) - 2)
        along, up = 2 * u - 1, 2 * (z - faces[layer]) / np.diff(faces)[layer] - 1
        found = np.zeros_like(self.nodes)
        for i, j in _FACE_NODES:
            share = _one_way(i, along) * _one_way(j, up)
            share *= i * along + j * up - 1 if i and j else 1
            nodes = self.columns[2 * layer + 1 + j, sides[:, {-1: 0, 1: 1, 0: 2}[i]]]
            np.add.at(found, nodes, share[:, None] * forces)
        return found


_IN_A_LAYER = np.s_[:-1:2, 1::2, 2::2]
_FACE_NODES = [(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j]


def _one_way(node: int, place: Floats) -> Floats:
    """One factor of the shape function of a node at −1, 0 or 1."""
    return (1 + node * place) / 2 if node else 1 - place**2


def extruded(
    mesh: QuadraticMesh, heights: Floats, turns: Floats | None = None, face_nodes: bool = False
) -> SolidMesh:
    """With the faces of its layers at these rising values of z, turned by these angles.

    Elements have 15 or 20 nodes; with `face_nodes` a wedge has 18.
    """
    corners, on_sides = np.hsplit(mesh.elements, 2)
    halves = np.arange(2 * len(heights) - 1) / 2, np.arange(len(heights))
    z = np.interp(*halves, heights)
    rotations = np.exp(1j * np.interp(*halves, 0 * heights if turns is None else turns))
    present = np.full((len(z), len(mesh.nodes)), face_nodes)
    present[::2] = True
    present[:, corners] = True
    columns = np.where(present, present.cumsum().reshape(present.shape) - 1, -1)
    level, plane = np.nonzero(present)
    turned = mesh.nodes[plane] * rotations[level]
    lower, middle, upper = (columns[levels] for levels in _IN_A_LAYER)
    parts = lower[:, corners], upper[:, corners], lower[:, on_sides], upper[:, on_sides]
    elements = np.concatenate([*parts, middle[:, mesh.elements if face_nodes else corners]], axis=2)
    nodes = np.column_stack([turned.real, turned.imag, z[level]])
    return SolidMesh(nodes, elements.reshape(-1, elements.shape[2]), columns, z)
