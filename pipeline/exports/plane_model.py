"""The analysed model again, on a second-order mesh that is fine enough to give the same result."""

from dataclasses import dataclass

import numpy as np

from trochoid.fem import Field, InvertedElementError, one_blas_thread
from trochoid.fem.second_order import solve_at_nodes
from trochoid.meshing import MeshingError
from trochoid.meshing.quadratic import QuadraticMesh, quadratic_triangles
from trochoid.meshing.quadrilaterals import quadratic_quadrilaterals

from ..analysis.root_stress import Analysis
from ..arrays import Indices
from ..errors import DesignError, DesignWarning
from ..gears.gear import FLANKS
from ..rolling.labels import BACK, CUT, HELD, Role
from ..stress.section.layout import Layout
from ..stress.section.sector import Sector, mesh_sector

MOST_ELEMENTS = 120_000
_MOST_MESHES = 10
# Second-order elements need sides about this much shorter than those of the analysis.
_FIRST_SCALE = 0.3
# The share of fe.tolerance by which the peaks may differ from the result, and the least asked for.
_SHARE, _FINEST = 0.8, 0.002


@dataclass(frozen=True)
class PlaneModel:
    analysis: Analysis
    mesh: QuadraticMesh
    #: The boundary segments under each name. Those of `support` are held.
    edges: dict[str, Indices]
    #: In N, on each loaded node.
    forces: dict[int, complex]
    #: At the nodes, as another solver will find it.
    field: Field
    #: Of the mesh's sides, as `mesh_sector` takes it.
    scale: float

    @property
    def node_sets(self) -> dict[str, Indices]:
        sets = {name: self.mesh.nodes_on(segments) for name, segments in self.edges.items()}
        return sets | {"load": np.array(sorted(self.forces))}

    @property
    def difference(self) -> float:
        """The larger relative difference of this mesh's two peaks from the result's."""
        stress, sets, result = self.field.largest_principal, self.node_sets, self.analysis.result
        tension, compression = stress[sets["tension_side"]], stress[sets["compression_side"]]
        wanted = np.array([result.root_stress_tension, result.root_stress_compression])
        sizes = np.maximum(np.abs(wanted), 0.01 * np.abs(wanted).max())
        return float((np.abs([tension.max(), compression.min()] - wanted) / sizes).max())

    @property
    def warnings(self) -> tuple[DesignWarning, ...]:
        if self.difference <= max(_aim(self.analysis), 0.01):
            return ()
        message = (
            f"The exported mesh gives root stresses {100 * self.difference:.2g} % away from the "
            "result. Model fewer teeth or give the cutter a tip radius, or refine the fillets in "
            "the other program."
        )
        return (DesignWarning("coarse_export", message),)


def plane_model(analysis: Analysis, quadrilaterals: bool) -> PlaneModel:
    """The mesh to export, refined until its own solution agrees with the analysis."""
    layout, aim = analysis.solved.sector.layout, _aim(analysis)
    # Each triangle makes two or three quadrilaterals.
    scale = _FIRST_SCALE * (1.6 if quadrilaterals else 1.0)
    best: PlaneModel | None = None
    with one_blas_thread():
        for _ in range(_MOST_MESHES):
            try:
                model = _solved_on(layout, scale, analysis, quadrilaterals)
            except (MeshingError, InvertedElementError):
                scale *= 0.8
                continue
            if best is None or model.difference < best.difference:
                best = model
            if model.difference <= aim or layout.sharp:
                break
            shrink = min(max((0.8 * aim / model.difference) ** 0.5, 0.5), 0.85)
            if len(model.mesh.elements) / shrink**2 > MOST_ELEMENTS:
                break
            scale *= shrink
    if best is None:
        raise DesignError(
            "The tooth or its rim is too thin somewhere for second-order elements. Export its "
            "outline and mesh that, or raise gear.profile_shift or rim.thickness."
        )
    return best


def _aim(analysis: Analysis) -> float:
    return max(_SHARE * analysis.design.fe.tolerance, _FINEST)


def _solved_on(
    layout: Layout, scale: float, analysis: Analysis, quadrilaterals: bool
) -> PlaneModel:
    sector, loading = mesh_sector(layout, scale), analysis.solved.loading
    mesh = (quadratic_quadrilaterals if quadrilaterals else quadratic_triangles)(sector.mesh)
    forces = loading.vertex_forces(sector)
    edges = edge_sets(sector, list(forces), loading.spaces)
    held = mesh.nodes_on(edges["support"])
    field = solve_at_nodes(mesh.nodes, mesh.elements, loading.material, loading.width, held, forces)
    return PlaneModel(analysis, mesh, edges, forces, field, scale)


def edge_sets(
    sector: Sector, loaded_vertices: list[int], spaces: tuple[int, int]
) -> dict[str, Indices]:
    """The boundary segments under the name of each exported set."""
    flanks = [sector.segments(*name) for name in sector.names if name.label.role is Role.FLANK]
    loaded = np.isin(sector.mesh.boundary, loaded_vertices)
    sets = {
        "fillets": sector.all_segments(*map(Role.FILLET.on, FLANKS)),
        "drive_flanks": sector.all_segments(Role.FLANK.on("drive")),
        "coast_flanks": sector.all_segments(Role.FLANK.on("coast")),
        "loaded_flank": np.concatenate([flank for flank in flanks if loaded[flank].any()]),
        "cut_faces": sector.all_segments(CUT),
        "back": sector.all_segments(BACK, HELD),
        "tension_side": sector.space(spaces[0]),
        "compression_side": sector.space(spaces[1]),
        "support": sector.held,
    }
    return {name: segments for name, segments in sets.items() if len(segments)}
