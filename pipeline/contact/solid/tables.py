"""What unit loads anywhere on a gear's flanks do to the solid, for all positions at once."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from trochoid.fem.solid import (
    Layers,
    ReducedSolid,
    Section,
    SolidBody,
    SurfaceStress,
    surface_stresses,
)

from ...arrays import Floats, Points
from ...gears.pair import roll_at
from ...stress.flank_points import on_flank
from ...stress.plane.solved import material_of
from ...stress.refinement import refined
from ...stress.section.layout import spaces_beside
from ...stress.section.sector import Sector
from ...stress.solid.layering import layer_edges
from ...stress.solid.solved import converging
from ..patches import Patches
from ..plane.influence import PATCHES, Influence, influence_of, patch_count
from ..supported import Supported
from . import half_space

_ORDER = 3
# The layers at the faces are `_COARSER` times as thick as for a stress. Those between them are at
# most `_THICKEST` modules thick, unless that takes more than `_MOST_LAYERS`.
_COARSER, _THICKEST, _MOST_LAYERS = 2.0, 2.2, 12
# In modules: the layer where a narrower mate ends.
_AT_COMMON_END = 0.6
# The share of a load's energy that the reduced solid may miss. With six times as much, the root
# stress is still good, but the line load at an edge scatters by 9 %.
_ENERGY_ERROR = 5e-4
# How much a load on the next tooth counts in that error, beside one on a tooth that is read.
_OF_NEIGHBOUR = 0.1
# In modules of radius, for helix angles up to the first of these and from the second. A load that
# is nearer to the form circle bends the tooth about as much, but its own contact stress would reach
# into the fillet and pass for a root stress. A steep helix's entering corner needs more room.
_CLEAR_OF_FILLET, _HELIX_DEGREES = (0.4, 0.6), (25, 40)
# Where the root's stress is kept: along each boundary segment, and across each layer.
_ALONG, _ACROSS = (np.arange(4) + 0.5) / 4, np.arange(4) / 4


@dataclass(frozen=True)
class SolidTables:
    """For 1 N on each patch at each node of the layers. Those loads run along the last axis."""

    #: The plane model, which settles how many teeth are needed.
    influence: Influence
    layers: Layers
    #: By rank: the loads on that tooth, patch by patch.
    loads: dict[int, slice]
    #: By the rank that is read: (patch × node, load) in mm, without the half-space's near part.
    deflection: dict[int, Floats]
    #: (load, component, z, point) in MPa: beside tooth 0's loaded flank, and on its other side.
    stresses: tuple[Floats, Floats]
    z: Floats
    points: tuple[Points, Points]
    error: float

    @property
    def supported(self) -> Supported:
        return self.influence.supported

    @property
    def patches(self) -> Patches:
        return self.influence.patches

    def bending(self, rolls: Floats) -> Floats:
        """Where loads at these rolls are taken to act, for the root's stress."""
        tooth, flank = self.supported.design.tooth, self.supported.flank
        room = np.interp(abs(math.degrees(tooth.gear.helix)), _HELIX_DEGREES, _CLEAR_OF_FILLET)
        clear = tooth.form_radius[flank] + tooth.gear.sense * float(room) * tooth.gear.module
        return np.maximum(rolls, min(roll_at(tooth.gear, flank, clear), self.patches.high))

    def stress(self, side: int, loads: Floats) -> SurfaceStress:
        """(…, z, point) for loads (…, load), beside the loaded flank (0) or the other (1)."""
        table = self.stresses[side]
        stress = loads.reshape(-1, len(table)) @ table.reshape(len(table), -1)
        stress = stress.reshape(*loads.shape[:-1], *table.shape[1:])
        return SurfaceStress(*np.moveaxis(stress, -3, 0))

    def count(self, rank: int) -> int:
        """Of the patches on this tooth."""
        return int(self.loads[rank].stop - self.loads[rank].start) // self.layers.count


def tables_of(supported: Supported, patches: Patches, pairs: int, ends: Floats) -> SolidTables:
    """For up to `pairs` teeth in contact at once, between these two `ends` of the common face."""
    influence = influence_of(supported, patches, pairs, far_teeth=False)
    # The loop stops at the first mesh that can be made; the peak is solved again on finer ones.
    with converging():
        return refined(influence.layout, math.inf, partial(_tables, influence, pairs - 1, ends))[-1]


def _tables(influence: Influence, near: int, ends: Floats, sector: Sector) -> SolidTables:
    supported, member = influence.supported, influence.supported.design.member
    gear, width, reach = member.gear, member.helix_width, near + supported.felt_within
    touched = range(1) if supported.teeth_alike else range(-near, near + 1)
    thickest = max(_THICKEST * gear.module, width / _MOST_LAYERS)
    fine = [(end, _AT_COMMON_END * gear.module) for end in ends.tolist()]
    layers = Layers(layer_edges(width, _COARSER * gear.module, 1.0, fine, thickest), _ORDER)
    section = Section(sector.region, material_of(supported.design), gear.twist, _ORDER)
    pushes = partial(_pushes, section, sector, influence)
    patterns, columns = list[Floats](), {}
    for rank in range(-reach, reach + 1):
        count, first = patch_count(rank, touched), sum(each.shape[1] for each in patterns)
        patterns.append(pushes(count, supported.loaded_teeth(rank, sector.layout)))
        columns[rank] = slice(first, first + count)
    body = SolidBody(section, layers, sector.held)
    weights = np.concatenate(
        [
            np.full(each.shape[1], _weight(rank, touched))
            for rank, each in zip(columns, patterns, strict=True)
        ]
    )
    solid = ReducedSolid(body, np.hstack(patterns), weights, _ENERGY_ERROR, gear.module)
    readers = [solid.fields.T @ pushes(PATCHES, [supported.tooth_of(rank)]) for rank in touched]
    spaces = [sector.space(number) for number in spaces_beside(supported.flank)]
    surfaces = [surface_stresses(section, space, _ALONG, solid.fields) for space in spaces]
    z = np.append(layers.places(_ACROSS), width / 2)
    deflections, stresses = [], []
    for pattern in columns.values():
        moved = solid.responses(pattern)
        deflections.append([(reader.T @ moved).swapaxes(0, 1) for reader in readers])
        stresses.append([_stress(surface, layers.at(z), moved) for surface in surfaces])
    loads = {
        r: slice(each.start * layers.count, each.stop * layers.count) for r, each in columns.items()
    }
    near_part = half_space.of_patches(
        influence.patches, PATCHES, layers, gear.module, math.cos(gear.helix)
    )
    deflection = {}
    for rank, parts in zip(touched, zip(*deflections, strict=True), strict=True):
        deflection[rank] = np.concatenate(parts, axis=2).reshape(PATCHES * layers.count, -1)
        deflection[rank][:, loads[rank]] -= (
            near_part.reshape(len(deflection[rank]), -1) / supported.hertz_modulus
        )
    # In this order in memory, so that using a table does not copy it.
    beside, other = (np.ascontiguousarray(np.vstack(each)) for each in zip(*stresses, strict=True))
    first, second = (sector.region.along(space, _ALONG)[0].ravel() for space in spaces)
    return SolidTables(
        influence, layers, loads, deflection, (beside, other), z, (first, second), solid.error
    )


def _weight(rank: int, touched: range) -> float:
    """Of a load on another tooth, only what reaches the read teeth counts."""
    return 1.0 if rank in touched else _OF_NEIGHBOUR / abs(rank)


def _pushes(
    section: Section, sector: Sector, influence: Influence, count: int, teeth: list[int]
) -> Floats:
    """(unknown, patch): 1 N on each patch of each of these teeth."""
    squares, pressure = influence.patches.spread(count)
    forces, spreading = np.zeros((section.size, count)), np.kron(np.eye(count), pressure).T
    for tooth in teeth:
        places = on_flank(sector, influence.supported.flank, tooth, squares.ravel())
        forces += section.pushes(*places) @ spreading
    return forces


def _stress(surface: tuple[Floats, Floats], shapes: tuple[Floats, Floats], moved: Floats) -> Floats:
    """(load, component, z, point), from displacements (node, field, load)."""
    moved, points = moved.astype(np.float32), surface[0].shape[1]
    at_nodes = [each.reshape(3 * points, -1).astype(np.float32) @ moved for each in surface]
    stress = np.tensordot(np.hstack(shapes).astype(np.float32), np.concatenate(at_nodes), 1)
    return stress.reshape(len(stress), 3, points, -1).transpose(3, 1, 0, 2)
