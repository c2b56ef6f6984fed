"""Solving a finished model again, on another mesh or with other elements."""

from dataclasses import replace
from typing import NamedTuple

from trochoid.fem import InvertedElementError, one_blas_thread
from trochoid.meshing import MeshingError

from ..methods import FAST
from ..section.sector import mesh_sector
from .solved import Solved

# Scales that give a smooth picture, each with the most teeth for which it is quick.
_PICTURE_SCALES = (0.11, 7), (0.3, 60), (0.6, 250)


class Peaks(NamedTuple):
    """The root stresses that elements of one order give on a mesh."""

    order: int
    nodes: int
    tension: float
    compression: float


def finer(solved: Solved) -> Solved:
    """The same model on a mesh that is fine all over; itself, where that would gain nothing.

    A result's own mesh is fine only at the root, so it shows the field elsewhere roughly.
    """
    layout = solved.sector.layout
    scale = next((scale for scale, most in _PICTURE_SCALES if len(layout.teeth) <= most), None)
    if scale is None or layout.sharp or solved.loading.method is not FAST:
        return solved
    try:
        sector = mesh_sector(layout, scale)
    except (MeshingError, InvertedElementError):
        return solved
    beside = solved.loading.spaces[0]
    if len(sector.space(beside)) <= len(solved.sector.space(beside)):
        return solved
    with one_blas_thread():
        return solved.loading.solve(sector)


def peaks_by_order(solved: Solved) -> list[Peaks]:
    """With quadratic, cubic and quartic elements on the same mesh; the last are the solution's."""
    found = []
    for order in range(2, solved.solution.body.order):
        lower = replace(solved.loading, method=solved.loading.method._replace(orders=(order,)))
        with one_blas_thread():
            found.append(peaks_of(lower.solve(solved.sector)))
    return [*found, peaks_of(solved)]


def peaks_of(solved: Solved) -> Peaks:
    return Peaks(solved.solution.body.order, solved.nodes, solved.tension, solved.compression)
