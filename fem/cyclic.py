"""A free body made of equal cells round an axis, solved from one of them.

The cell is condensed to its two cut faces. A Fourier transform from cell to cell then leaves one
small system for each wave number, so the cost grows only in proportion to the number of cells.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse.linalg import splu

from .arrays import Floats, Indices


class Condensed(NamedTuple):
    """A cell as its neighbours feel it. The unknowns are one cut face's, then the other's."""

    stiffness: Floats
    #: (unknown, load): what each load hands on to the cut faces.
    loads: Floats
    #: (reading, unknown): what a movement of the cut faces does to each reading.
    readings: Floats
    #: (reading, load), with the cut faces held.
    held: Floats


def condensed_cell(stiffness: Any, faces: Indices, loads: Floats, readings: Any) -> Condensed:
    """From a sparse stiffness, loads (unknown, load) and sparse readings (reading, unknown)."""
    inner = np.setdiff1d(np.arange(stiffness.shape[0]), faces)
    rows = stiffness.tocsr()[inner]
    coupling = rows[:, faces]
    factor = splu(rows[:, inner].tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    by_faces, by_loads = factor.solve(coupling.toarray()), factor.solve(loads[inner])
    readings = readings.tocsc()
    return Condensed(
        stiffness.tocsr()[faces][:, faces].toarray() - coupling.T @ by_faces,
        loads[faces] - coupling.T @ by_loads,
        readings[:, faces].toarray() - readings[:, inner] @ by_faces,
        readings[:, inner] @ by_loads,
    )


def responses(cell: Condensed, count: int, components: int) -> Floats:
    """(cell, reading, load): the readings in each cell under each load on cell 0.

    Cells follow each other counter-clockwise, and each is read in its own turned frame. The cut
    faces list the same nodes in turn, each with x, y and perhaps z. The body is free, so only sums
    of loads that are in balance have a meaning, and they leave its rigid motion arbitrary.
    """
    size = len(cell.stiffness) // 2
    turn = np.kron(np.eye(size // components), _rotation(math.tau / count, components))
    first, last = slice(size), slice(size, None)
    own = cell.stiffness[first, first] + turn.T @ cell.stiffness[last, last] @ turn
    onward = cell.stiffness[first, last] @ turn
    here, handed_on = cell.loads[first], turn.T @ cell.loads[last]
    waves = []
    for number in range(count // 2 + 1):
        phase = np.exp(1j * math.tau * number / count)
        # Waves 0 and 1 each hold one rigid motion in the plane, and two in space.
        rigid = components - 1 if number < 2 else 0
        stiffness = own + phase * onward + onward.T / phase
        waves.append(_solved(stiffness, here + handed_on / phase, rigid))
    faces = np.fft.irfft(waves, count, axis=0)
    found: Floats = cell.readings @ np.concatenate([faces, turn @ np.roll(faces, -1, 0)], axis=1)
    found[0] += cell.held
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
