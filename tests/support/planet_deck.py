"""A planet on its rollers for CalculiX: the whole gear, with a gap element for each roller.

Only the outline and its triangles come from Trochoid. The forces are worked out here, each roller
presses on a point, and CalculiX finds which of them touch.
"""

import numpy as np

from tests.support.calculix import run_deck
from trochoid.gears.design import design_of
from trochoid.meshing.quadratic import quadratic_triangles
from trochoid.rolling.labels import BACK
from trochoid.stress.section.layout import Layout, LoadPoint
from trochoid.stress.section.sector import mesh_sector

# CalculiX thickens plane elements to solids, which are in plane stress only if they are thin.
THICKNESS = 0.02
# Its gaps open only in a step with large displacements, so load and clearance are scaled down.
SMALL = 0.01


def flank_force(tooth, flank, diameter, torque):
    """Where it acts on tooth 0, and the force there: along the tangent to the base circle."""
    gear, side = tooth.gear, 1 if flank == "drive" else -1
    radius, base = diameter / 2, gear.base_radius(flank)
    point = radius * np.exp(1j * side * gear.half_angle(flank, radius))
    touch = point * base / radius * np.exp(-1j * side * np.arccos(base / radius))
    return point, torque / base * (touch - point) / abs(touch - point)


def mesh_loads(case, diameters, second_tooth):
    """The section's layout, and the two forces by their points."""
    member = design_of(case).member
    tooth, teeth = member.tooth, member.gear.teeth
    torque = case.load.tangential_force * member.gear.reference_radius
    forces, marks = {}, []
    for number, flank, diameter in zip(
        (0, second_tooth), ("drive", "coast"), diameters, strict=True
    ):
        point, force = flank_force(tooth, flank, diameter, torque)
        turn = np.exp(2j * np.pi * number / teeth)
        forces[point * turn] = force * turn
        marks.append(LoadPoint(number, flank, tooth.flank_parameter(flank, diameter / 2)))
    everywhere = frozenset(range(teeth))
    layout = Layout(tooth, member.back_radius, range(teeth), everywhere, tuple(marks), True)
    return layout, forces


def root_stresses(ccx, folder, case, diameters, roller_angle, second_tooth, scale=0.45):
    """The highest and the lowest stress in each space (space, 2), and each roller's force."""
    layout, forces = mesh_loads(case, diameters, second_tooth)
    sector = mesh_sector(layout, scale)
    mesh, rim = quadratic_triangles(sector.mesh), case.rim
    share = THICKNESS / case.gear.face_width
    angles = roller_angle + 2 * np.pi * np.arange(rim.rollers) / rim.rollers
    outward, count = np.exp(1j * angles), len(mesh.nodes)
    pins, races = (count + 1 + np.arange(rim.rollers) + n * rim.rollers for n in (0, 1))
    nodes = [*mesh.nodes, *(0.9 * layout.back_radius * outward), *(layout.back_radius * outward)]
    lines = [
        "*NODE, NSET=ALL",
        *(f"{n}, {p.real:.12g}, {p.imag:.12g}" for n, p in enumerate(nodes, 1)),
    ]
    lines += ["*ELEMENT, TYPE=CPS6, ELSET=GEAR"]
    lines += [", ".join(map(str, [n, *row])) for n, row in enumerate(mesh.elements + 1, 1)]
    stiffness, gap = rim.roller_stiffness * share, SMALL * (rim.clearance or 0.0)
    bore = mesh.nodes_on(sector.all_segments(BACK))
    for n, (pin, race, way) in enumerate(
        zip(pins, races, outward, strict=True), len(mesh.elements) + 1
    ):
        lines += [f"*ELEMENT, TYPE=GAPUNI, ELSET=G{n}", f"{n}, {pin}, {race}", f"*GAP, ELSET=G{n}"]
        lines += [f"{gap:.9f}, {way.real:.12f}, {way.imag:.12f}, 0., , {stiffness:.6e}, 1.e-6"]
        lines += _tied(race, way, bore, mesh.nodes[bore])
    lines += ["*MATERIAL, NAME=STEEL", "*ELASTIC", "206000, 0.3"]
    lines += ["*SOLID SECTION, ELSET=GEAR, MATERIAL=STEEL", str(THICKNESS)]
    lines += _soft_springs(bore[:: len(bore) // 8] + 1, len(mesh.elements) + rim.rollers, stiffness)
    lines += ["*BOUNDARY", *(f"{pin}, 1, 3" for pin in pins), *(f"{race}, 3, 3" for race in races)]
    lines += ["*STEP, NLGEOM", "*STATIC", "1., 1., 1.e-5, 1.", "*CLOAD"]
    for point, force in forces.items():
        node, force = sector.vertex_at(point) + 1, force * share * SMALL
        lines += [f"{node}, 1, {force.real:.10e}", f"{node}, 2, {force.imag:.10e}"]
    lines += ["*NODE FILE, OUTPUT=2D", "U", "*EL FILE", "S", "*END STEP"]
    (folder / "planet.inp").write_text("\n".join(lines) + "\n")
    solution = run_deck(ccx, folder / "planet.inp")
    principal = np.linalg.eigvalsh(solution.stress[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]] / SMALL)
    spaces = (principal[mesh.nodes_on(sector.space(number))] for number in layout.teeth)
    moved = solution.displacement[races - 1] @ [1, 1j, 0]
    squeezed = np.maximum(-(moved / outward).real - gap, 0) / SMALL
    return np.array([[each.max(), each.min()] for each in spaces]), squeezed * rim.roller_stiffness


def _tied(node, way, bore, points):
    """To the bore, between the two nodes on either side of it."""
    angles = np.angle(points / way)
    after, before = (np.where(side * angles > 0, side * angles, 9).argmin() for side in (1, -1))
    if np.abs(angles).min() == 0:
        before = np.abs(angles).argmin()
    share = angles[after] / (angles[after] - angles[before])
    terms = (node, 1.0), (bore[before] + 1, -share), (bore[after] + 1, share - 1)
    rows = (", ".join(f"{n}, {axis}, {weight:.12f}" for n, weight in terms) for axis in (1, 2))
    return [line for row in rows for line in ("*EQUATION", "3", row)]


def _soft_springs(nodes, last_element, stiffness):
    """They hold the gear until it touches, and then carry under 0.1 % of the load."""
    lines = []
    for axis in (1, 2):
        first = last_element + 1 + (axis - 1) * len(nodes)
        lines += [f"*ELEMENT, TYPE=SPRING1, ELSET=S{axis}"]
        lines += [f"{n}, {node}" for n, node in enumerate(nodes, first)]
        lines += [f"*SPRING, ELSET=S{axis}", str(axis), f"{3e-5 * stiffness:.6e}"]
    return lines
