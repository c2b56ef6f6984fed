"""A free body made of equal cells round an axis, solved from one of them.

The cell is condensed to its two cut faces. A Fourier transform from cell to cell then leaves one
small system for each wave number, so the cost grows only in proportion to the number of cells.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .arrays import Floats, Indices


class Cell(NamedTuple):
    """A cell as its neighbours feel it. The unknowns are one cut face's, then the other's."""

    stiffness: Floats
    #: (unknown, load): what each load hands on to the cut faces.
    loads: Floats
    #: (reading, unknown): what a movement of the cut faces does to each reading.
    readings: Floats
    #: (reading, load), with the cut faces held.
    held: Floats

    @classmethod
    def of(
        cls,
        solve: Callable[[Floats], Floats],
        faces: Indices,
        columns: Any,
        loads: Floats,
        readings: Any,
    ) -> "Cell":
        """`solve` takes forces (unknown, case) with the unknowns `faces` held.

        `columns` are those of the stiffness for these unknowns, and `readings` are (reading,
        unknown); both are sparse.
        """
        moved = solve(np.hstack([-columns.toarray(), loads]))
        moved[faces, np.arange(len(faces))] = 1
        by_faces, by_loads = np.hsplit(moved, [len(faces)])
        return cls(
            columns.T @ by_faces, by_faces.T @ loads, readings @ by_faces, readings @ by_loads
        )

    def face_responses(self, count: int, components: int, layers: int = 1) -> Floats:
        """(cell, unknown, load): how the cut faces of each cell move under each load on cell 0.

        Cells follow each other counter-clockwise, and each is seen in its own turned frame. Both
        faces list the same nodes in turn, each with x, y and perhaps z, and each of those on every
        layer. The body is free, so only sums of loads that are in balance have a meaning, and they
        leave its rigid motion arbitrary.
        """
        size = len(self.stiffness) // 2
        rotation = np.kron(_rotation(math.tau / count, components), np.eye(layers))
        turn = np.kron(np.eye(size // len(rotation)), rotation)
        first, last = slice(size), slice(size, None)
        own = self.stiffness[first, first] + turn.T @ self.stiffness[last, last] @ turn
        onward = self.stiffness[first, last] @ turn
        here, handed_on = self.loads[first], turn.T @ self.loads[last]
        waves = []
        for number in range(count // 2 + 1):
            phase = np.exp(1j * math.tau * number / count)
            # Waves 0 and 1 each hold one rigid motion in the plane, and two in space.
            rigid = components - 1 if number < 2 else 0
            stiffness = own + phase * onward + onward.T / phase
            waves.append(_solved(stiffness, here + handed_on / phase, rigid))
        faces = np.fft.irfft(waves, count, axis=0)
        return np.concatenate([faces, turn @ np.roll(faces, -1, 0)], axis=1)

    def responses(self, faces: Floats) -> Floats:
        """(cell, reading, load), from the `face_responses`."""
        found = self.readings @ faces
        found[0] += self.held
        return found


def _rotation(angle: float, components: int) -> Floats:
    matrix = np.eye(components)
    matrix[:2, :2] = [[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]]
    return matrix


def _solved(stiffness: Any, loads: Any, rigid: int) -> Any:
    """Without the `rigid` softest motions."""
    if not rigid:
        return np.linalg.solve(stiffness, loads)
    values, vectors = np.linalg.eigh(stiffness)
    elastic = vectors[:, rigid:]
    return (elastic / values[rigid:]) @ (elastic.conj().T @ loads)
