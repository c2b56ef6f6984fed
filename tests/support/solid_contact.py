"""Real contact of two solid gears in CalculiX, for one position of an external pair."""

import re
from typing import NamedTuple
from unittest.mock import patch

import numpy as np

from tests.support.calculix import run_deck
from tests.support.contact import posed
from trochoid.meshing.extrusion import extruded
from trochoid.meshing.quadratic import quadratic_triangles
from trochoid.rolling.labels import Role
from trochoid.stress.section import boundary
from trochoid.stress.section.layout import Layout, centred_teeth
from trochoid.stress.section.sector import mesh_sector

_SCALE = 0.62
# Quadratic elements need a finer fillet than the product's quartic ones.
_FILLET = boundary._STUDIED_FILLET._replace(longest=0.1, turn=0.17)


class Extent(NamedTuple):
    """How much of the two gears is modelled."""

    teeth: int
    #: The faces of the layers, as shares of the width. If the first is 0, it is a mirror plane.
    layers: tuple[float, ...]

    @property
    def mirrored(self):
        return self.layers[0] == 0


#: Five teeth, in layers that are thinner toward +z, where a misalignment sends the load.
SECTORS = Extent(5, (-0.5, -0.34, -0.18, -0.03, 0.11, 0.24, 0.35, 0.44, 0.5))
#: For an aligned spur pair: all the teeth, over half of the face.
WHOLE_GEARS = Extent(1000, (0, 0.2, 0.35, 0.45, 0.5))


class SolidContact(NamedTuple):
    #: Normal to the flanks, on each tooth of the gear.
    forces: dict[int, float]
    tension: float
    mate_tension: float


def solve_solid_contact(ccx, folder, case, position, approach, teeth, extent):
    """Turn the gear by `approach` mm along the line of action against its held mate.

    At mid-face, tooth 0 has come `position` mm along the path. Only these `teeth` may touch.
    """
    deck = folder / "contact.inp"
    with patch.object(boundary, "_STUDIED_FILLET", _FILLET):
        deck.write_text("\n".join(_deck(case, position, approach, teeth, extent)) + "\n")
    solution = run_deck(ccx, deck)
    totals = re.findall(r"total surface force.*\n\s*\n(.*)", deck.with_suffix(".dat").read_text())
    forces = [np.linalg.norm([*map(float, row.split()[:3])]) for row in totals[-len(teeth) :]]
    forces = [(2 if extent.mirrored else 1) * force for force in forces]
    tensions = (solution.principal(f"SPACE{index}").max() for index in (0, 1))
    return SolidContact(dict(zip(teeth, forces, strict=True)), *tensions)


def _deck(case, position, approach, teeth, extent):
    first_node = first_element = 1
    shares = np.array(extent.layers)
    moves, in_mirror, z = [], [], shares * case.gear.face_width
    for index, placed in enumerate(posed(case, position)):
        gear, numbers = placed.tooth.gear, [(1, -1)[index] * tooth for tooth in teeth]
        touched = frozenset((number, "drive") for number in numbers)
        modelled = centred_teeth(extent.teeth, gear.teeth)
        layout = Layout(placed.tooth, placed.back_radius, modelled, contact=touched)
        sector = mesh_sector(layout, _SCALE)
        # The misalignment is an error in the gear's lead, which closes the gap toward +z.
        lead = case.mate.misalignment * (shares - 0.5) / gear.base_radius("drive") * (index == 0)
        plane = quadratic_triangles(sector.mesh)
        solid = extruded(plane, z, placed.turn + gear.twist * z + lead)
        nodes = solid.nodes + np.array([placed.centre.real, 0, 0])
        yield "*NODE"
        yield from (
            f"{n}, {a:.11e}, {b:.11e}, {c:.11e}" for n, (a, b, c) in enumerate(nodes, first_node)
        )
        yield f"*ELEMENT, TYPE=C3D15, ELSET=GEAR{index}"
        for number, row in enumerate(solid.elements + first_node, first_element):
            yield ", ".join(map(str, [number, *row]))
        # Short of the form circle, where the contact itself raises the stress.
        space = plane.nodes_on(sector.space(0)[1:])
        yield f"*NSET, NSET=SPACE{index}"
        yield from map(str, solid.above(space) + first_node)
        yield f"*MATERIAL, NAME=STEEL{index}\n*ELASTIC\n206000., 0.3"
        yield f"*SOLID SECTION, ELSET=GEAR{index}, MATERIAL=STEEL{index}"
        for place, number in enumerate(numbers):
            yield f"*SURFACE, NAME=FLANK{index}_{place}"
            for middle in plane.boundary[sector.segments(Role.FLANK.on("drive"), number), 1]:
                element, side = np.argwhere(plane.elements == middle)[0]
                layers = first_element + element + len(plane.elements) * np.arange(len(z) - 1)
                yield from (f"{each}, S{side}" for each in layers)
        angle = approach / gear.base_radius("drive") * (index == 0)
        for node in solid.above(plane.nodes_on(sector.held)):
            moves.append((node + first_node, (-angle * nodes[node, 1], angle * nodes[node, 0], 0)))
        if extent.mirrored:
            in_mirror.extend(solid.columns[0] + first_node)
        first_node += len(nodes)
        first_element += len(solid.elements)
    yield "*SURFACE INTERACTION, NAME=SMOOTH\n*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR"
    yield f"{30 * 206e3 / case.module:.6e}"
    for place in range(len(teeth)):
        yield "*CONTACT PAIR, INTERACTION=SMOOTH, TYPE=SURFACE TO SURFACE"
        yield f"FLANK0_{place}, FLANK1_{place}"
    yield "*STEP\n*STATIC\n1., 1., 0.01, 1.\n*BOUNDARY"
    for node, move in moves:
        yield from (f"{node}, {axis}, {axis}, {part:.11e}" for axis, part in enumerate(move, 1))
    yield from (f"{node}, 3, 3, 0." for node in in_mirror)
    for place in range(len(teeth)):
        yield f"*CONTACT PRINT, SLAVE=FLANK0_{place}, MASTER=FLANK1_{place}\nCF"
    yield "*NODE FILE\nU\n*EL FILE\nS\n*END STEP"
