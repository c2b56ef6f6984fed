"""A model as a mesh, with its boundary segments found by name."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from trochoid.fem import InvertedElementError, Region
from trochoid.meshing import Mesh, MeshingError, triangulate

from ...arrays import Indices
from ...rolling.labels import BACK, CUT, HELD, ROOT, Label, Role
from .boundary import boundary_of
from .layout import EdgeName, Layout


@dataclass(frozen=True)
class Sector:
    layout: Layout
    mesh: Mesh
    region: Region = field(repr=False)

    @classmethod
    def of(cls, layout: Layout, mesh: Mesh) -> "Sector":
        return cls(
            layout, mesh, Region(mesh.vertices, mesh.triangles, mesh.boundary, mesh.segments)
        )

    def segments(self, label: Label, number: int | None = None) -> Indices:
        """The boundary segments of one edge. Raises `KeyError` if the model has no such edge."""
        return self.mesh.named[self._name(label, number)]

    def all_segments(self, *labels: Label) -> Indices:
        """Those of every edge with one of these labels, on any tooth."""
        return self._joined(name for name in self.names if name.label in labels)

    @property
    def names(self) -> list[EdgeName]:
        return [name for name in self.mesh.named if isinstance(name, EdgeName)]

    @property
    def held(self) -> Indices:
        """The segments that the support holds."""
        return self._joined([EdgeName(CUT), EdgeName(HELD if self.layout.free_back else BACK)])

    def space(self, number: int) -> Indices:
        """The fillets and the land between teeth `number` and `number` + 1, along the outline."""
        sense = self.layout.tooth.gear.sense
        parts = (
            (Role.FILLET.on("drive"), number),
            (ROOT, number),
            (Role.FILLET.on("coast"), number + 1),
        )
        if len(found := self._joined(self._name(*part) for part in parts[::sense])):
            return found
        # A pointed cutter on the pitch line leaves only the notch between two flanks.
        flanks = (Role.FLANK.on("drive"), number), (Role.FLANK.on("coast"), number + 1)
        down, up = (self.segments(*flank) for flank in flanks[::sense])
        return np.concatenate([down[-1:], up[:1]])

    def _name(self, label: Label, number: int | None) -> EdgeName:
        return EdgeName(label, None if number is None else self.layout.wrapped(number))

    def _joined(self, names: Iterable[EdgeName]) -> Indices:
        """For edges that a model may lack, as a full fillet leaves no root land."""
        found = [self.mesh.named[name] for name in names if name in self.mesh.named]
        return np.concatenate(found) if found else np.zeros(0, np.intp)

    def vertex_at(self, point: complex) -> int:
        """The nearest boundary vertex, which is also the segment that begins there."""
        return int(np.abs(self.mesh.segments[:, 0] - point).argmin())


def mesh_sector(layout: Layout, scale: float = 1.0) -> Sector:
    """With all sides `scale` times their usual length.

    Raises `MeshingError` or `InvertedElementError` if that is too coarse for the shape.
    """
    try:
        return _meshed(layout, scale, follow_details=False)
    except (MeshingError, InvertedElementError):
        # A long curved side beside a very short one can fold the needle that joins them.
        return _meshed(layout, scale, follow_details=True)


def _meshed(layout: Layout, scale: float, follow_details: bool) -> Sector:
    return Sector.of(layout, triangulate(boundary_of(layout, scale, follow_details)))
