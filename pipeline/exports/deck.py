"""What every solver deck holds, plane or solid, before it is put in one program's words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from trochoid.fem import Material
from trochoid.meshing.extrusion import extruded

from .. import __version__
from ..analysis.root_stress import Analysis
from ..arrays import Floats, Indices, as_pairs
from ..errors import DesignWarning
from ..reports.labels.dimensions import headline
from .plane_model import PlaneModel
from .solid_model import SolidModel, check_size

_USUAL_LAYERS = 6
Item = TypeVar("Item")


@dataclass(frozen=True)
class Deck:
    """A model for another solver. Nodes are numbered from 1, as all three programs do."""

    #: Lines of plain ASCII, for the comment at the top.
    header: list[str]
    #: (node, xyz)
    nodes: Floats
    #: With 6, 8, 15 or 20 nodes, in the order of `QuadraticMesh` or `SolidMesh`.
    elements: Indices
    #: Under names in capitals. `SUPPORT` is held.
    sets: dict[str, Indices]
    #: In N, along x and y and perhaps z. In the plane, those on the whole face width.
    forces: dict[int, Floats]
    material: Material
    thickness: float

    @property
    def nodes_per_element(self) -> int:
        return int(self.elements.shape[1])

    @property
    def solid(self) -> bool:
        return self.nodes_per_element > 8


def deck_of(model: PlaneModel | SolidModel, solid: bool, layers: int | None) -> Deck:
    """The deck of a model. A plane one is extruded if `solid` or `layers` asks for that."""
    if isinstance(model, SolidModel):
        return _solid_deck(model)
    return _extruded_deck(model, layers or _USUAL_LAYERS) if solid or layers else _plane_deck(model)


def _plane_deck(model: PlaneModel) -> Deck:
    loading, nodes = model.analysis.solved.loading, model.mesh.nodes
    return Deck(
        _header(model.analysis, f"in plane {loading.material.plane}", model.warnings),
        from_origin(np.pad(as_pairs(nodes), ((0, 0), (0, 1))), model.analysis),
        model.mesh.elements + 1,
        {name.upper(): members + 1 for name, members in model.node_sets.items()},
        {node + 1: np.array([force.real, force.imag]) for node, force in model.forces.items()},
        loading.material,
        loading.width,
    )


def _extruded_deck(model: PlaneModel, layers: int) -> Deck:
    """From z = 0 to the face width, with the load spread evenly across it."""
    plane = _plane_deck(model)
    check_size(layers, len(plane.elements))
    # The stress changes fastest near the two free faces, so the layers are thinnest there.
    heights = plane.thickness * (1 - np.cos(np.linspace(0, np.pi, layers + 1))) / 2
    mesh = extruded(model.mesh, heights)
    forces = {
        int(node) + 1: share * plane.forces[corner + 1]
        for corner in model.forces
        for node, share in zip(mesh.columns[:, corner], mesh.shares_along(corner), strict=True)
    }
    return replace(
        plane,
        header=[*plane.header, "This mesh is solid, so its stresses differ from those plane ones."],
        nodes=from_origin(mesh.nodes, model.analysis),
        elements=mesh.elements + 1,
        sets={name: mesh.above(members - 1) + 1 for name, members in plane.sets.items()},
        forces=forces,
    )


def _solid_deck(model: SolidModel) -> Deck:
    mesh, loading, member = model.mesh, model.solved.loading, model.analysis.design.member
    loaded = np.flatnonzero(model.forces.any(axis=1))
    sets = {name: mesh.above(model.section.nodes_on(own)) for name, own in model.edges.items()}
    half = ["This is the half at +z of a double helical gear, with half the force."] * member.double
    return Deck(
        [*_header(model.analysis, "in three dimensions", model.warnings), *half],
        from_origin(mesh.nodes, model.analysis),
        mesh.elements + 1,
        {name.upper(): members + 1 for name, members in (sets | {"load": loaded}).items()},
        {node + 1: model.forces[node] for node in loaded.tolist()},
        loading.material,
        loading.width,
    )


def from_origin(nodes: Floats, analysis: Analysis) -> Floats:
    """The nodes as a file has them. A rack is solved as a huge gear, and is moved to x = 0."""
    gear = analysis.design.member.gear
    return nodes - [gear.reference_radius, 0, 0] if gear.rack else nodes


def _header(analysis: Analysis, model: str, warnings: Sequence[DesignWarning] = ()) -> list[str]:
    result, member = analysis.result, analysis.design.member
    place = f" at diameter {result.load_diameter:.6g} mm" if result.load_diameter else ""
    return [
        _plain(headline(analysis.design.case)),
        f"Written by Trochoid {__version__}. Units: mm, N, MPa.",
        f"Face width {member.width:.6g} mm. Normal force {result.normal_force:.6g} N{place}.",
        f"Trochoid's root stress {model}, estimated error {100 * result.stress_error:.2g} %:",
        f"  tension {result.root_stress_tension:.5g} MPa: largest principal stress on TENSION_SIDE",
        f"  compression {result.root_stress_compression:.5g} MPa: smallest on COMPRESSION_SIDE",
        "The stress right under the force depends on the mesh and means nothing.",
        *(f"Warning: {warning.code}" for warning in (*result.warnings, *warnings)),
    ]


def _plain(words: str) -> str:
    """One line of ASCII. A file's name may be in it, and in ANSYS a $ begins another command."""
    return re.sub(r"[^ -~]|[$%]", "?", words.replace("°", " deg"))


def in_rows(items: Sequence[Item], length: int) -> Iterator[Sequence[Item]]:
    return (items[start : start + length] for start in range(0, len(items), length))
