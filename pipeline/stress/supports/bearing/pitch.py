"""The whole gear in the plane, from the mesh of one tooth with the rim behind it."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from scipy import sparse

from trochoid.fem import Body
from trochoid.fem.cyclic import Cell
from trochoid.fem.elements import line_shapes
from trochoid.fem.plane.assembly import assembled, edge_stress_matrix

from ....arrays import Floats, Indices, Points
from ....rolling.labels import BACK, CUT
from ...plane.solved import material_of
from ...refinement import ALONG_SEGMENT
from ...section.sector import Sector
from .meshes import TwoMeshes
from .rollers import Rollers, Strips
from .seating import Race, Seat, round_the_gear


@dataclass(frozen=True)
class PlaneGear:
    """The gear's answer to any load on its bore, with elements of one order."""

    race: Race
    #: The Fourier transform of the stress in each space, (wave, point, load).
    waves: Points

    @classmethod
    def of(
        cls, sector: Sector, order: int, meshes: TwoMeshes, rollers: Rollers, strips: Strips
    ) -> "PlaneGear":
        design, region = meshes.views[0], sector.region
        material, numbering = material_of(design), region.numbering(order)
        pressing = strip_loads(sector, order, strips, np.arange(strips.per_tooth))
        forces = meshes.forces
        on_teeth = np.zeros((2, numbering.outer_count), complex)
        on_teeth[[0, 1], [sector.vertex_at(load.point) for load in meshes.loads]] = forces
        loads = np.vstack([pressing.toarray(), on_teeth]).view(float).T
        halves = sector.space(0), sector.space(-1)
        stress = edge_stress_matrix(region, material, order, np.concatenate(halves), ALONG_SEGMENT)
        readings = sparse.vstack([sparse.csr_array(loads[:, :-2].T), stress])
        body = Body(region, material, design.member.width, sector.all_segments(CUT), order)
        faces = (2 * cut_faces(sector, order)[:, :, None] + (0, 1)).ravel()
        columns = body.thickness * assembled(region, material, order)[:, faces]
        cell = Cell.of(partial(_solved, body), faces, columns, loads, readings)
        found = cell.responses(cell.face_responses(strips.teeth, 2))
        movement, after, before = np.split(
            found, [strips.per_tooth, strips.per_tooth + len(halves[0]) * len(ALONG_SEGMENT)], 1
        )
        race = Race(rollers, strips, np.zeros(1), np.ones(1), 0.0, movement, forces[:, None])
        spaces = np.concatenate([after, np.roll(before, -1, axis=0)], axis=1)
        return cls(race, np.fft.rfft(spaces, axis=0))

    def stress(self, seat: Seat) -> Floats:
        """(space, point)"""
        return round_the_gear(self.waves, seat.loads)


def _solved(body: Body, forces: Floats) -> Floats:
    return body.solve(np.ascontiguousarray(forces.T).view(complex)).displacement.view(float).T


def space_points(sector: Sector) -> Points:
    """Where the stress of space 0 is read."""
    after, before = (sector.region.along(sector.space(n), ALONG_SEGMENT)[0] for n in (0, -1))
    return np.append(after, before * np.exp(1j * sector.layout.tooth.gear.pitch_angle))


def cut_faces(sector: Sector, order: int) -> Indices:
    """(face, node): of the cut before the tooth and of the one after it, from the bore out."""
    last, first = np.split(sector.region.numbering(order).of_segments[sector.all_segments(CUT)], 2)
    return np.array([np.append(cut[:, :-1], cut[-1, -1]) for cut in (first, last[::-1, ::-1])])


def strip_loads(sector: Sector, order: int, strips: Strips, numbers: Indices) -> Any:
    """Sparse and complex (strip, node): the forces of one newton of pressure on these strips."""
    angles, shares = strips.samples(numbers)
    outward, back = np.exp(1j * angles), sector.all_segments(BACK)
    starts, ends = sector.mesh.segments[back][:, [0, -1]].T
    # The bore runs clockwise, and a side's points are evenly spaced over its chord.
    travel = np.angle(starts[0] / np.append(starts, outward)) % (2 * np.pi)
    side = travel[1 : len(back)].searchsorted(travel[len(back) :]).reshape(angles.shape)
    u = ((sector.layout.back_radius * outward - starts[side]) / (ends - starts)[side]).real
    numbering = sector.region.numbering(order)
    values = line_shapes(order, u)[0] * (outward * shares)[..., None]
    nodes = numbering.of_segments[back[side]]
    rows = np.broadcast_to(np.arange(len(numbers))[:, None, None], nodes.shape)
    entries = values.ravel(), (rows.ravel(), nodes.ravel())
    return sparse.csr_array(entries, (len(numbers), numbering.outer_count))
