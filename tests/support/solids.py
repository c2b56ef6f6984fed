"""Solid files read back by other programs, and cut by planes."""

import zipfile
from contextlib import contextmanager
from xml.etree import ElementTree

import numpy as np
import shapely

from trochoid.meshing.session import gmsh_model


@contextmanager
def step_model(path):
    """Gmsh's model of a STEP file, as OpenCASCADE reads it."""
    with gmsh_model() as gmsh:
        gmsh.model.occ.importShapes(str(path), highestDimOnly=False)
        gmsh.model.occ.synchronize()
        yield gmsh.model


def read_stl(path):
    """(triangle, corner, xyz)"""
    content = path.read_bytes()
    facets = np.frombuffer(content, [("values", "<f4", (4, 3)), ("spare", "<u2")], offset=84)
    assert len(facets) == int.from_bytes(content[80:84], "little")
    return facets["values"][:, 1:].astype(float)


def read_3mf(path):
    """The triangles of each object, under its name."""
    with zipfile.ZipFile(path) as package:
        (link,) = ElementTree.fromstring(package.read("_rels/.rels"))
        model = ElementTree.fromstring(package.read(link.get("Target").lstrip("/")))
    assert model.get("unit") == "millimeter"
    found = {}
    for item in model.findall(".//{*}item"):
        own = model.find(f".//{{*}}object[@id='{item.get('objectid')}']")
        vertices = [[float(v.get(axis)) for axis in "xyz"] for v in own.findall(".//{*}vertex")]
        corners = [[int(t.get(f"v{n}")) for n in "123"] for t in own.findall(".//{*}triangle")]
        found[own.get("name")] = np.array(vertices)[corners]
    return found


def is_watertight(triangles):
    """Whether every side is run through exactly once each way."""
    vertices, numbers = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    start = numbers.reshape(-1, 3)
    end = np.roll(start, -1, axis=1)
    forth, back = (
        np.sort(a * len(vertices) + b, axis=None) for a, b in [(start, end), (end, start)]
    )
    return (start != end).all() and (np.diff(forth) > 0).all() and (forth == back).all()


def volume(triangles):
    return np.linalg.det(triangles).sum() / 6


def section_at(triangles, z):
    """The area that a plane cuts from a closed skin. It must miss the vertices."""
    start, end = triangles, np.roll(triangles, -1, axis=1)
    crossing = (start[..., 2] < z) != (end[..., 2] < z)
    start, end = start[crossing], end[crossing]
    # The two triangles on a side must find the very same point on it.
    low, high = (np.where(start[:, 2:] < z, *pair) for pair in [(start, end), (end, start)])
    cuts = low + (high - low) * (z - low[:, 2:]) / (high[:, 2:] - low[:, 2:])
    return shapely.build_area(shapely.multilinestrings(cuts[:, :2].reshape(-1, 2, 2)))
