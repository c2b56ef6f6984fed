"""What unit loads on a gear's flanks do to it, from one factorisation for all positions."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Indices, Points
from ...gears.gear import SIDE
from ...rolling.labels import BACK
from ...stress.methods import METHODS, AnyBody, Method
from ...stress.plane.solved import material_of
from ...stress.refinement import ALONG_SEGMENT, peak_error, refined
from ...stress.section.layout import Layout, spaces_beside
from ...stress.section.sector import Sector
from ..patches import SHAPE_EXCESS, Patches
from ..supported import Supported

#: Patches on a flank that is meshed for contact. Seen from further off, fewer tell as much.
PATCHES = 8
_ON_NEIGHBOUR, _FURTHER_OFF = 5, 3
# Teeth loaded at once, which bounds the memory.
_BATCH = 12


@dataclass(frozen=True)
class Influence:
    """Tables for 1 N on each patch. A rank indexes them directly, a negative one from the end."""

    supported: Supported
    patches: Patches
    #: (rank, patch) in mm: how far a patch gives way to its own load, were that elliptic.
    own: Floats
    #: (rank, patch, rank, patch) in mm: how far it gives way to a load on another tooth.
    coupling: Floats
    #: (rank, patch, point) in MPa: in tooth 0's space beside the loaded flank, and in its other.
    stresses: tuple[Floats, Floats]
    #: (point) in MPa, in the same spaces: for 1 N along tooth 0's flank, from its tip rootward.
    rootward: tuple[Floats, Floats]
    #: Along the first of those spaces.
    points: Points
    layout: Layout
    stress_error: float
    #: Relative, from the size of the elements and from how much of the gear is modelled.
    mesh_error: float
    extent_error: float

    @property
    def teeth(self) -> int:
        return len(self.layout.teeth)

    @property
    def error(self) -> float:
        return max(self.stress_error, self.mesh_error)


class _Response(NamedTuple):
    #: (touched rank, patch, loaded rank, patch)
    deflection: Floats
    stresses: tuple[Floats, Floats]
    rootward: tuple[Floats, Floats]


def influence_of(
    supported: Supported, patches: Patches, pairs: int, far_teeth: bool = True
) -> Influence:
    """For up to `pairs` teeth in contact at once. A solid does without the `far_teeth`."""
    tolerance = supported.design.fe.tolerance
    model = _Model(supported, patches, pairs - 1)
    for teeth in supported.extents(pairs):
        layout = supported.layout(teeth, model.touched)
        layout = layout if far_teeth else supported.without_far_teeth(layout, model.near)
        influence = refined(layout, tolerance, model.solve, model.method)[-1]
        if influence.extent_error <= tolerance:
            break
    return influence


def patch_count(rank: int, touched: range) -> int:
    return PATCHES if rank in touched else _ON_NEIGHBOUR if abs(rank) == 1 else _FURTHER_OFF


def _ranks(reach: int) -> list[int]:
    """In the order that lets each be its own index."""
    return [*range(reach + 1), *range(-reach, 0)]


@dataclass(frozen=True)
class _Model:
    supported: Supported
    patches: Patches
    #: The furthest rank that can be in contact along with tooth 0.
    near: int

    @property
    def touched(self) -> range:
        return range(1) if self.supported.teeth_alike else range(-self.near, self.near + 1)

    @property
    def method(self) -> Method:
        return METHODS[self.supported.design.fe.solver]

    def solve(self, sector: Sector) -> Influence:
        reach = self.near + self.supported.felt_within
        higher, lower = (
            self._response(sector, order, sector.held, reach) for order in self.method.orders
        )
        own, coupling = self._compliance(higher)
        influence = Influence(
            self.supported,
            self.patches,
            own,
            coupling,
            higher.stresses,
            higher.rootward,
            sector.region.along(self._spaces(sector)[0], ALONG_SEGMENT)[0].ravel(),
            sector.layout,
            stress_error=max(map(peak_error, _telling(higher), _telling(lower))),
            mesh_error=_deflection_difference(higher, lower),
            extent_error=0.0,
        )
        if self.supported.support != "fixed" or sector.layout.whole:
            return influence
        # The whole gear is softer than a sector with its cut faces held, and stiffer than one
        # with them free.
        loose = self._response(sector, self.method.orders[1], sector.segments(BACK), 0)
        between = _peak_difference(lower, loose), _deflection_difference(lower, loose)
        return replace(influence, extent_error=max(between))

    def _spaces(self, sector: Sector) -> list[Indices]:
        return [sector.space(number) for number in spaces_beside(self.supported.flank)]

    def _response(self, sector: Sector, order: int, held: Indices, reach: int) -> _Response:
        supported, ranks = self.supported, _ranks(reach)
        material = material_of(supported.design)
        body = self.method.body(sector.region, material, supported.width, held, order)
        readers = np.array([self._forces(sector, body, r, (0,)) for r in _ranks(self.touched[-1])])
        spaces = self._spaces(sector)
        tables = []
        for start in range(0, len(ranks), _BATCH):
            batch = ranks[start : start + _BATCH]
            loads = [self._forces(sector, body, rank, supported.place.planets) for rank in batch]
            solution = body.solve(np.concatenate(loads))
            work = solution.displacement @ readers.reshape(-1, readers.shape[-1]).conjugate().T
            stress = solution.edge_stress(np.concatenate(spaces), ALONG_SEGMENT)
            found = np.hstack([work.real, stress.reshape(len(stress), -1)])
            for rows in np.split(found, np.cumsum([len(load) for load in loads[:-1]], dtype=int)):
                tables.append(self.patches.weights(len(rows), self.patches.rolls(PATCHES)) @ rows)
        ends = np.cumsum([len(readers) * PATCHES, len(spaces[0]) * len(ALONG_SEGMENT)])
        work, beside, other = np.split(np.array(tables), ends, axis=2)
        deflection = work.transpose(2, 0, 1).reshape(len(readers), PATCHES, len(ranks), PATCHES)
        quarter_turn = -1j * supported.design.tooth.gear.sense * SIDE[supported.flank]
        along = body.solve(quarter_turn * readers[0, -1])
        first, second = (along.edge_stress(space, ALONG_SEGMENT).ravel() for space in spaces)
        return _Response(deflection, (beside, other), (first, second))

    def _forces(self, sector: Sector, body: AnyBody, rank: int, planets: tuple[int, ...]) -> Points:
        """(patch, node). A tooth outside the sector stands in the held part, and moves nothing."""
        count = patch_count(rank, self.touched)
        forces = np.zeros((count, body.numbering.outer_count), complex)
        for tooth in (self.supported.tooth_of(rank) + planet for planet in planets):
            if sector.layout.wrapped(tooth) in sector.layout.teeth:
                forces += self.patches.forces(count, sector, body, self.supported.flank, tooth)
        return forces

    def _compliance(self, response: _Response) -> tuple[Floats, Floats]:
        ranks = _ranks(self.near)
        if self.supported.teeth_alike:
            # Only the distance between two teeth counts, and reciprocity gives each twice.
            apart = (np.array(ranks) - np.array(ranks)[:, None]).clip(-self.near, self.near)
            table = response.deflection[0][:, apart].transpose(1, 0, 2, 3)
            table = (table + table.transpose(2, 3, 0, 1)) / 2
        else:
            table = response.deflection[:, :, ranks]
        modulus = material_of(self.supported.design).edge_modulus
        own = np.einsum("iaia->ia", table) - 2 * SHAPE_EXCESS / (
            math.pi * modulus * self.supported.width
        )
        return own, table * (1 - np.eye(len(ranks)))[:, None, :, None]


def _telling(response: _Response) -> tuple[Floats, Floats]:
    """The tension and the compression, made positive, under a high load on tooth 0."""
    return response.stresses[0][0, -3], -response.stresses[1][0, -3]


def _peak_difference(one: _Response, other: _Response) -> float:
    pairs = zip(_telling(one), _telling(other), strict=True)
    return max(float(abs(a.max() - b.max()) / np.abs(a).max()) for a, b in pairs)


def _deflection_difference(one: _Response, other: _Response) -> float:
    first, second = (response.deflection[0, :, 0].diagonal() for response in (one, other))
    return float(np.abs(first - second).mean() / np.abs(first).mean())
