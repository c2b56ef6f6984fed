"""A plane second-order mesh drawn out along z, into 15-node wedges or 20-node bricks."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Indices
from .quadratic import QuadraticMesh


@dataclass(frozen=True)
class SolidMesh:
    #: (node, xyz)
    nodes: Floats
    #: The lower corners, the upper ones, then the nodes on the lower, upper and upright edges.
    elements: Indices
    #: The nodes above each plane node: (level, plane node). Levels alternate between the faces of
    #: the layers and their middles, where a plane node that is no corner has −1.
    columns: Indices

    def above(self, plane_nodes: Indices) -> Indices:
        found = self.columns[:, plane_nodes]
        return found[found >= 0]

    def shares_along(self, corner: int) -> Floats:
        """The part of an even line load that each node above a plane corner takes."""
        heights = self.nodes[self.columns[::2, corner], 2]
        layers = np.diff(heights) / (heights[-1] - heights[0])
        shares = np.zeros(len(self.columns))
        shares[:-1:2] += layers / 6
        shares[1::2] += 4 * layers / 6
        shares[2::2] += layers / 6
        return shares


def extruded(mesh: QuadraticMesh, heights: Floats) -> SolidMesh:
    """With the faces of its layers at these rising values of z."""
    corners, on_sides = np.hsplit(mesh.elements, 2)
    z = np.interp(np.arange(2 * len(heights) - 1) / 2, np.arange(len(heights)), heights)
    present = np.zeros((len(z), len(mesh.nodes)), bool)
    present[::2] = True
    present[:, corners] = True
    columns = np.where(present, present.cumsum().reshape(present.shape) - 1, -1)
    level, plane = np.nonzero(present)
    nodes = np.column_stack([mesh.nodes.real[plane], mesh.nodes.imag[plane], z[level]])
    lower, middle, upper = columns[:-1:2], columns[1::2], columns[2::2]
    parts = lower[:, corners], upper[:, corners], lower[:, on_sides], upper[:, on_sides]
    elements = np.concatenate([*parts, middle[:, corners]], axis=2)
    return SolidMesh(nodes, elements.reshape(-1, elements.shape[2]), columns)
