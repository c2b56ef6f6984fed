import numpy as np
import pytest

from tests.support.shapes import circle, polygon_loop
from trochoid.meshing import MeshingError, triangulate


@pytest.mark.parametrize("old_gmsh", [False, True])
def test_an_annulus_far_from_the_origin_is_covered_counter_clockwise(monkeypatch, old_gmsh):
    if old_gmsh:
        monkeypatch.delattr("gmsh.algorithm", raising=False)
    loops = [[circle("bore", 1, 12, -1)], [circle("outside", 3, 20)]]
    for (edge,) in loops:
        edge.segments[:] += 1e5
    mesh = triangulate(loops)
    a, b, c = mesh.vertices[mesh.triangles.T]
    areas = ((b - a).conjugate() * (c - a)).imag / 2
    assert areas.min() > 0
    assert areas.sum() == pytest.approx(90 * np.sin(np.pi / 10) - 6 * np.sin(np.pi / 6))
    assert np.abs(mesh.segments[mesh.named["bore"]] - 1e5) == pytest.approx(1)
    assert set(mesh.triangles.ravel()) == set(range(len(mesh.vertices)))


@pytest.mark.parametrize(
    ("corners", "cause"),
    [
        ([0, 3, 1 - 1j, 2 - 1j, 3 + 3j, 3j], "crosses itself"),
        ([0, 1, complex("nan")], "not a number"),
        ([0, 2, 1 + 1j, 2 + 2j, 2j, 1 + 1j], "repeats a point"),
        ([0, 1j, 1], "counter-clockwise"),
    ],
)
def test_outlines_that_would_hang_or_crash_gmsh_are_refused(corners, cause):
    with pytest.raises(MeshingError, match=cause):
        triangulate([polygon_loop(corners, 1)])


def test_a_search_tree_places_the_same_vertices_as_measuring_every_pair(monkeypatch):
    meshes = []
    for few in 0, 10**9:
        monkeypatch.setattr("trochoid.meshing.seeding._FEW_PAIRS", few)
        meshes.append(triangulate([polygon_loop([0, 4.1, 3.7 + 1.3j, 1 + 1j, 0.2 + 3j], 9)]))
    assert len(meshes[0].vertices) > len(meshes[0].boundary) + 10
    assert meshes[0].vertices.tolist() == meshes[1].vertices.tolist()
