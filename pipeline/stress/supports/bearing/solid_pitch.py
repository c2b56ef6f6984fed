"""The whole gear as a solid, from one pitch on a few thick layers.

That is enough for the rollers' forces and the bending of the rim. It only ranks the roots, whose
stress changes quickly near the end faces.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from trochoid.fem.elements import line_shapes
from trochoid.fem.solid import Layers, Section
from trochoid.fem.solid.cells import solid_cell
from trochoid.fem.solid.surface import surface_stresses

from ....arrays import Floats, Indices, Points
from ....gears.gear import SIDE
from ....gears.member import Member
from ...flank_points import on_flank
from ...plane.solved import material_of
from ...section.sector import Sector
from ...solid.lines import ContactLine
from .pitch import cut_faces, strip_loads
from .planet import GearOnBearing
from .seating import Race, Seat, round_the_gear

# In modules, and the fewest and most that are taken. Their cost grows with the cube of their count.
_LAYER, _LAYERS = 7.0, (2, 3)
# A slice of a roller is about as long as the rim is thick, within these counts. The lower order
# takes fewer, so that the estimate of the error covers them too.
_SLICES, _SLICES_AN_ORDER = (8, 16), 0.25
_LINE_POINTS = 300
_RANKED_AT = np.linspace(0, 1, 5)


@dataclass(frozen=True)
class SolidGear:
    """The gear's answer to any load on its bore, with elements of one order."""

    race: Race
    layers: Layers
    #: The radii of the nodes on a cut face, rising.
    radii: Floats
    #: Fourier transforms (wave, reading, load): of the movement of the cut before each tooth, and
    #: of the stress along the half spaces after and before it.
    cut_waves: Points
    root_waves: Points
    points_after: int

    @classmethod
    def of(
        cls, gear: GearOnBearing, lines: tuple[ContactLine, ...], sector: Sector, order: int
    ) -> "SolidGear":
        member, strips = gear.design.member, gear.strips
        section = Section(sector.region, material_of(gear.design), member.gear.twist, order)
        count = np.clip(math.ceil(member.width / member.gear.module / _LAYER), *_LAYERS)
        layers = Layers(np.linspace(-0.5, 0.5, count + 1) * member.width, order)
        heights = _slices(member, order)
        pressing = _in_space(
            strip_loads(sector, order, strips, np.arange(strips.per_tooth)), section
        )
        pressing = sparse.kron(pressing, _over_slices(layers, len(heights)), "csr")
        meshes = [line_forces(section, layers, sector, line).ravel() for line in lines]
        loads = np.vstack([pressing.toarray(), *meshes]).T
        halves = [_stress_along(section, layers, sector.space(number)) for number in (0, -1)]
        faces = cut_faces(sector, order)
        cell = solid_cell(section, layers, faces, loads, sparse.vstack([pressing, *halves], "csr"))
        moved = cell.face_responses(strips.teeth, 3, layers.count)
        movement, stress = np.split(cell.responses(moved), [pressing.shape[0]], axis=1)
        resultants = np.array([_resultants(section, sector, line) for line in lines])
        widths = np.full(len(heights), 1 / len(heights))
        return cls(
            Race(gear.rollers, strips, heights, widths, member.gear.twist, movement, resultants),
            layers,
            np.abs(cut_points(sector, order)[0]),
            np.fft.rfft(moved[:, : moved.shape[1] // 2], axis=0),
            np.fft.rfft(stress, axis=0),
            halves[0].shape[0],
        )

    def stress(self, seat: Seat) -> Floats:
        """(tooth, point): first the points after each tooth, then those before it."""
        return round_the_gear(self.root_waves, seat.loads)

    def cuts(self, seat: Seat, radii: Floats, z: Floats) -> Floats:
        """(tooth, radius, component, z): how the cut before each moves, in that tooth's frame."""
        order, teeth = self.layers.order, self.race.strips.teeth
        moved = round_the_gear(self.cut_waves, seat.loads).reshape(teeth, len(self.radii), 3, -1)
        ends = self.radii[::order]
        side = (ends.searchsorted(radii) - 1).clip(0, len(ends) - 2)
        shapes = line_shapes(order, (radii - ends[side]) / np.diff(ends)[side])[0]
        nodes = order * side[:, None] + np.arange(order + 1)
        return np.asarray(
            np.einsum("trnca,rn->trca", moved[:, nodes], shapes) @ self.layers.at(z)[0].T
        )

    def roller_forces(
        self, seat: Seat, section: Section, layers: Layers, sector: Sector, tooth: int
    ) -> Floats:
        """(unknown, node of the layers), on a sector whose tooth 0 is this one of the gear."""
        strips, teeth = self.race.strips, sector.layout.teeth
        numbers = np.arange(teeth[0] * strips.per_tooth, (teeth[-1] + 1) * strips.per_tooth)
        forces = seat.loads[(np.array(teeth) + tooth) % strips.teeth, :-2].reshape(len(numbers), -1)
        pressing = _in_space(strip_loads(sector, section.order, strips, numbers), section)
        return np.asarray(pressing.T @ forces @ _over_slices(layers, forces.shape[1]))


def line_forces(section: Section, layers: Layers, sector: Sector, line: ContactLine) -> Floats:
    """(unknown, node of the layers)"""
    pushes, z, _, forces = _sampled(section, sector, line)
    return np.asarray(pushes @ (forces[:, None] * layers.at(z)[0]))


def cut_points(sector: Sector, order: int) -> Points:
    """(face, node): where the nodes of `cut_faces` lie."""
    faces = cut_faces(sector, order)
    ends = sector.mesh.vertices[faces[:, ::order]]
    steps = np.arange(faces.shape[1]) / order
    return np.array([np.interp(steps, np.arange(len(each)), each) for each in ends])


def _sampled(
    section: Section, sector: Sector, line: ContactLine
) -> tuple[Any, Floats, Floats, Floats]:
    """The unit pushes (unknown, point), and each point's z, radius and force."""
    z, rolls, forces = line.sampled(_LINE_POINTS)
    squares = sector.layout.tooth.gear.base_radius(line.flank) ** 2 + rolls**2
    return (
        section.pushes(*on_flank(sector, line.flank, line.tooth, squares)),
        z,
        squares**0.5,
        forces,
    )


def _resultants(section: Section, sector: Sector, line: ContactLine) -> tuple[complex, complex]:
    """The force across the axis, and the tilting moment as such a force times its z."""
    gear, (pushes, z, radii, forces) = sector.layout.tooth.gear, _sampled(section, sector, line)
    x, y, axial = (forces * pushes.tocsr()[axis::3].sum(axis=0) for axis in range(3))
    angles = [SIDE[line.flank] * gear.half_angle(line.flank, radius) for radius in radii]
    turn = np.exp(1j * gear.twist * z)
    across, places = turn * (x + 1j * y), turn * radii * np.exp(1j * np.array(angles))
    return across.sum(), (across * z - places * axial).sum()


def _slices(member: Member, order: int) -> Floats:
    """The z of their middles."""
    count = math.ceil(
        np.clip(member.width / member.rim_thickness, *_SLICES) * _SLICES_AN_ORDER * order
    )
    return np.asarray(member.width * ((np.arange(count) + 0.5) / count - 0.5))


def _over_slices(layers: Layers, count: int) -> Floats:
    """(slice, node): the mean of each shape function over each of equal slices."""
    edges = np.linspace(layers.edges[0], layers.edges[-1], count + 1)
    cuts = np.union1d(edges, layers.edges)
    places, weights = np.polynomial.legendre.leggauss(3)
    z = (cuts[:-1, None] + np.outer(np.diff(cuts), (places + 1) / 2)).ravel()
    shares = np.outer(np.diff(cuts), weights / 2).reshape(-1, 1) / (edges[1] - edges[0])
    means = np.zeros((count, layers.count))
    np.add.at(means, (edges.searchsorted(z) - 1).clip(0, count - 1), shares * layers.at(z)[0])
    return means


def _in_space(forces: Any, section: Section) -> Any:
    """From sparse complex forces (case, node) in the plane to (case, unknown of the section)."""
    found = sparse.kron(forces.real, [[1, 0, 0]]) + sparse.kron(forces.imag, [[0, 1, 0]])
    found.resize((forces.shape[0], section.size))
    return found.tocsr()


def _stress_along(section: Section, layers: Layers, segments: Indices) -> Any:
    """Sparse (point and z, unknown): the stress along the outline."""
    first, second = surface_stresses(section, segments, _RANKED_AT, np.eye(section.size))
    values, slopes = layers.in_each(_RANKED_AT)
    return sparse.kron(first[0], values, "csr") + sparse.kron(second[0], slopes, "csr")
