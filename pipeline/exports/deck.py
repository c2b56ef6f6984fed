"""What every solver deck holds, plane or solid, before it is put in one program's words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from trochoid.fem import Material
from trochoid.meshing.extrusion import extruded

from .. import __version__
from ..arrays import Floats, Indices
from ..errors import DesignError
from ..reports.labels.dimensions import headline
from .plane_model import PlaneModel

MOST_SOLID_ELEMENTS = 1_000_000
Item = TypeVar("Item")


@dataclass(frozen=True)
class Deck:
    """Nodes are numbered from 1, as all three programs number them."""

    #: Lines of plain ASCII, for the comment at the top.
    header: list[str]
    #: (node, xyz)
    nodes: Floats
    #: With 6, 8, 15 or 20 nodes, in the order of `QuadraticMesh` or `SolidMesh`.
    elements: Indices
    #: Under names in capitals. `SUPPORT` is held.
    sets: dict[str, Indices]
    #: In N, on the whole face width.
    forces: dict[int, complex]
    material: Material
    thickness: float

    @property
    def nodes_per_element(self) -> int:
        return int(self.elements.shape[1])

    @property
    def solid(self) -> bool:
        return self.nodes_per_element > 8


def plane_deck(model: PlaneModel) -> Deck:
    loading, nodes = model.analysis.solved.loading, model.mesh.nodes
    return Deck(
        _header(model),
        np.column_stack([nodes.real, nodes.imag, np.zeros(len(nodes))]),
        model.mesh.elements + 1,
        {name.upper(): members + 1 for name, members in model.node_sets.items()},
        {node + 1: force for node, force in model.forces.items()},
        loading.material,
        loading.width,
    )


def solid_deck(model: PlaneModel, layers: int) -> Deck:
    """From z = 0 to the face width, with the load spread evenly across it."""
    plane = plane_deck(model)
    if layers * len(plane.elements) > MOST_SOLID_ELEMENTS:
        raise DesignError(
            f"{layers} layers of {len(plane.elements)} elements are past the limit of "
            f"{MOST_SOLID_ELEMENTS} elements. Give fewer layers, or model fewer teeth."
        )
    # The stress changes fastest near the two free faces, so the layers are thinnest there.
    heights = plane.thickness * (1 - np.cos(np.linspace(0, np.pi, layers + 1))) / 2
    mesh = extruded(model.mesh, heights)
    forces = {
        int(node) + 1: float(share) * force
        for corner, force in model.forces.items()
        for node, share in zip(mesh.columns[:, corner], mesh.shares_along(corner), strict=True)
    }
    return replace(
        plane,
        header=[*plane.header, "This mesh is solid, so its stresses differ from those plane ones."],
        nodes=mesh.nodes,
        elements=mesh.elements + 1,
        sets={name: mesh.above(members - 1) + 1 for name, members in plane.sets.items()},
        forces=forces,
    )


def _header(model: PlaneModel) -> list[str]:
    result, loading = model.analysis.result, model.analysis.solved.loading
    codes = [warning.code for warning in (*result.warnings, *model.warnings)]
    return [
        headline(model.analysis.design.case),
        f"Written by Trochoid {__version__}. Units: mm, N, MPa.",
        f"Face width {loading.width:.6g} mm. Normal force {result.normal_force:.6g} N "
        f"at diameter {result.load_diameter:.6g} mm.",
        f"Trochoid's root stress in plane {loading.material.plane}, "
        f"estimated error {100 * result.stress_error:.2g} %:",
        f"  tension {result.root_stress_tension:.5g} MPa: largest principal stress on TENSION_SIDE",
        f"  compression {result.root_stress_compression:.5g} MPa: smallest on COMPRESSION_SIDE",
        "The stress right under the force depends on the mesh and means nothing.",
        *(f"Warning: {code}" for code in codes),
    ]


def in_rows(items: Sequence[Item], length: int) -> Iterator[Sequence[Item]]:
    return (items[start : start + length] for start in range(0, len(items), length))
