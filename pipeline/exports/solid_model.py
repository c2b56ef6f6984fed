"""The analysed solid again, as a twisted second-order mesh with its contact lines as forces."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from trochoid.meshing.extrusion import SolidMesh, extruded
from trochoid.meshing.quadratic import QuadraticMesh, quadratic_triangles
from trochoid.meshing.quadrilaterals import quadratic_quadrilaterals

from ..analysis.root_stress import Analysis, plane_analysis
from ..arrays import Floats, Indices
from ..errors import DesignError, DesignWarning
from ..stress.flank_points import on_flank
from ..stress.section.sector import Sector, mesh_sector
from ..stress.solid.solved import SolidSolved
from .layers import layer_faces
from .plane_model import edge_sets, plane_model

MOST_SOLID_ELEMENTS = 1_000_000
# The load is integrated at about this many points of each line.
_LOAD_POINTS = 2000


@dataclass(frozen=True)
class SolidModel:
    """A solid mesh that lies as the exported solids do: on z = 0, and unturned at mid-face."""

    analysis: Analysis
    solved: SolidSolved
    sector: Sector
    section: QuadraticMesh
    #: The z of the layers' faces, from the middle of the modelled helix.
    faces: Floats
    face_nodes: bool
    warnings: tuple[DesignWarning, ...]

    @cached_property
    def mesh(self) -> SolidMesh:
        heights, turns = self.placed(self.faces)
        return extruded(self.section, heights, turns, self.face_nodes)

    def placed(self, z: Floats) -> tuple[Floats, Floats]:
        """The height and the turn of the sections at these z of the model."""
        face = self.analysis.design.member.faces[-1]
        from_mid_face = z + (face.start + face.end) / 2
        return from_mid_face + face.end, face.twist * from_mid_face

    @cached_property
    def edges(self) -> dict[str, Indices]:
        """The section's boundary segments under each name. Those of `support` are held."""
        loaded = self.sector.mesh.boundary[self._load[0]].ravel().tolist()
        return edge_sets(self.sector, loaded, self.solved.loading.spaces)

    @cached_property
    def forces(self) -> Floats:
        """(node, xyz), in N."""
        segments, u, z, sizes = self._load
        sides_a_segment = self.section.boundary.shape[1] // 2
        side = np.minimum((u * sides_a_segment).astype(int), sides_a_segment - 1)
        sides = self.section.sides_on(segments)[sides_a_segment * np.arange(len(u)) + side]
        heights, turns = self.placed(z)
        along = u * sides_a_segment - side
        pushes = sizes[:, None] * self._inward_normals(segments, u, turns)
        return self.mesh.nodal_forces(sides, along, heights, pushes)

    @cached_property
    def _load(self) -> tuple[Indices, Floats, Floats, Floats]:
        """Point forces along the lines: their segments, fractions of those, z and sizes."""
        found, gear = [], self.sector.layout.tooth.gear
        for line in self.solved.loading.lines:
            z, rolls, sizes = line.sampled(math.ceil(_LOAD_POINTS / len(line.forces)))
            squares = gear.base_radius(line.flank) ** 2 + rolls**2
            found.append((*on_flank(self.sector, line.flank, line.tooth, squares), z, sizes))
        segments, u, z, sizes = map(np.concatenate, zip(*found, strict=True))
        return segments, u, z, sizes

    def _inward_normals(self, segments: Indices, u: Floats, turns: Floats) -> Floats:
        distinct, own = np.unique(segments, return_inverse=True)
        places, rates = (x[own, np.arange(len(u))] for x in self.sector.region.along(distinct, u))
        inward = 1j * rates / np.abs(rates)
        axial = -self.sector.layout.tooth.gear.twist * (inward * places.conjugate()).imag
        inward = inward * np.exp(1j * turns)
        return np.asarray(
            np.column_stack([inward.real, inward.imag, axial]).T / np.hypot(1, axial)
        ).T


def solid_model(
    analysis: Analysis, quadrilaterals: bool, layers: int | None, face_nodes: bool = False
) -> SolidModel:
    """The mesh to export. Its section is as fine as a plane mesh needs for the same tolerance."""
    solved = analysis.solved
    assert isinstance(solved, SolidSolved)
    plane = plane_model(plane_analysis(analysis.design, analysis.survey), quadrilaterals)
    sector = mesh_sector(solved.sector.layout, plane.scale)
    section = (quadratic_quadrilaterals if quadrilaterals else quadratic_triangles)(sector.mesh)
    faces = layer_faces(solved, layers)
    check_size(len(faces) - 1, len(section.elements))
    warnings = plane.warnings
    if layers and layers < (needed := len(layer_faces(solved, None)) - 1):
        message = (
            f"With {layers} layers the mesh may miss the root stresses by more than 1 %. "
            f"It needs {needed}, which it gets if layers is left out."
        )
        warnings += (DesignWarning("coarse_export", message),)
    return SolidModel(analysis, solved, sector, section, faces, face_nodes, warnings)


def check_size(layers: int, elements: int) -> None:
    if layers * elements > MOST_SOLID_ELEMENTS:
        raise DesignError(
            f"{layers} layers of {elements} elements are past the limit of "
            f"{MOST_SOLID_ELEMENTS} elements. Give fewer layers, or model fewer teeth."
        )
