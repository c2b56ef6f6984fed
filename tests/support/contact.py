"""Both gears, each with its whole body, in CalculiX, with real contact between their flanks.

Only the outlines come from the product. The pose, the meshes and the solution are made here.
"""

import cmath
import re
from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from tests.support.calculix import run_deck
from trochoid.gears.design import design_of
from trochoid.meshing import Edge, triangulate
from trochoid.meshing.quadratic import quadratic_triangles
from trochoid.rolling.labels import Role

_T = np.linspace(0, 1, 1001)
# The sides of elements in modules: at a contact, in a fillet whose stress is read, and at most.
_AT_CONTACT, _IN_FILLET, _COARSEST = 0.02, 0.045, 1.8
# How fast elements grow inward, near the contacts and far from them.
_GROWTHS = 0.5, 4.0
# In modules, from where two flanks first touch: over twice the half-width of any strip here.
_CONTACT_REACH = 0.15
_NEAR_TEETH, _MODELLED_TEETH = range(-2, 3), range(-3, 4)


@dataclass(frozen=True)
class ContactSolution:
    normal_force: float
    #: Of tooth 0, and the largest tension beside its loaded flank on the gear and on the mate.
    load_share: float
    tension: float
    mate_tension: float


@dataclass
class _Gear:
    tooth: object
    back_radius: float
    centre: complex
    turn: float
    flank: str
    width: float
    material: object
    relief: tuple[float, float]
    #: The angles from tooth 0 at which held and free arcs of a ring's back begin, in turn.
    marks: tuple[float, ...] = ()

    def points(self, piece, number, t=_T):
        gear, trace = self.tooth.gear, piece.at(t)
        points = trace.point
        if self.relief[0] and piece.label == Role.FLANK.on(self.flank):
            base = gear.base_radius(self.flank)
            rolls = np.sqrt(np.maximum(np.abs(points) ** 2 - base**2, 0))
            to_tip = abs(rolls - gear.roll_length(self.flank, self.tooth.tip_radius))
            points = points - trace.normal * self.relief[0] * (1 - to_tip / self.relief[1]).clip(0)
        return self.centre + points * cmath.exp(1j * (self.turn + number * gear.pitch_angle))

    def flank_points(self, number):
        return self.points(self.tooth.pieces(Role.FLANK.on(self.flank))[0], number)


def solve_contact(ccx, folder, case, position, approach, bolt_angle=None):
    """Turn the gear by `approach` mm along the line of action against its held mate.

    Tooth 0 has come `position` mm along that line since the start of the path of contact.
    """
    gears = posed(case, position)
    if bolt_angle is not None:
        middles = np.radians(bolt_angle + 360 * np.arange(case.rim.bolts) / case.rim.bolts)
        half = np.pi * case.module / gears[0].back_radius / 2
        gears[0].marks = tuple(np.column_stack([middles - half, middles + half]).ravel())
    spots = _nearest_spots(gears, 2 * approach)
    meshes = [_meshed(gear, np.array(list(spots.values()))) for gear in gears]
    deck = folder / "contact.inp"
    deck.write_text("\n".join(_deck(gears, meshes, spots, approach, case.fe.plane)) + "\n")
    solution = run_deck(ccx, deck)
    totals = re.findall(r"total surface force.*\n\s*\n(.*)", deck.with_suffix(".dat").read_text())
    forces = [np.hypot(*map(float, row.split()[:2])) for row in totals[-len(spots) :]]
    share = dict(zip(spots, forces, strict=True)).get(0, 0.0) / sum(forces)
    tensions = (solution.principal(f"SPACE{index}").max() for index in (0, 1))
    return ContactSolution(sum(forces), share, *tensions)


def posed(case, position):
    """With the pitch point on +x. A mate inside a ring works with its other, equal flank."""
    design = design_of(case)
    teeth = design.tooth, design.mating.mate.tooth
    pair = type(design.pair).of(*teeth, case.mate.center_distance)
    own, mate = (tooth.gear for tooth in teeth)
    radii = [pair.working_radius(gear) for gear in (own, mate)]
    travel = position + pair.path_of_contact("drive")[0]
    travel -= own.sense * own.roll_length("drive", radii[0])
    turn = travel / own.base_radius("drive") - own.half_angle("drive", radii[0])
    mates_turn = travel / mate.base_radius("drive") + mate.half_angle("drive", radii[1])
    return [
        _Gear(
            teeth[0],
            design.member.back_radius,
            0j,
            turn,
            "drive",
            case.gear.face_width,
            case.material,
            (case.gear.tip_relief, case.gear.tip_relief_length),
        ),
        _Gear(
            teeth[1],
            design.mate.back_radius,
            pair.center_distance,
            mates_turn if pair.internal else np.pi - mates_turn,
            "coast" if pair.internal else "drive",
            case.mate.face_width or case.gear.face_width,
            case.mate.material or case.material,
            (case.mate.tip_relief, case.mate.tip_relief_length),
        ),
    ]


def _nearest_spots(gears, within):
    """For each tooth of the gear that comes this near the mate, the place where it does."""
    mates = np.concatenate([gears[1].flank_points(number) for number in _NEAR_TEETH])
    tree, spots = KDTree(np.column_stack([mates.real, mates.imag])), {}
    for number in _NEAR_TEETH:
        points = gears[0].flank_points(number)
        distances, _ = tree.query(np.column_stack([points.real, points.imag]))
        if distances.min() < within:
            spots[number] = points[distances.argmin()]
    return spots


def _meshed(gear, spots):
    """The mesh, its second-order form, and the segments of the space beside the loaded flank."""
    tooth, module = gear.tooth, gear.tooth.gear.module
    side = 1 if gear.flank == "drive" else -1
    fillet = gear.points(tooth.pieces(Role.FILLET.on(gear.flank))[0], 0, _T[::50])
    # The ends of the two nearest bolts are meshed like a fillet.
    nearest = sorted(gear.marks, key=lambda angle: -np.cos(angle))[:4]
    fillet = np.append(fillet, gear.back_radius * np.exp(1j * (gear.turn + np.array(nearest))))

    def sizes(points):
        to_spot, to_fillet = (np.abs(points[:, None] - at).min(axis=1) for at in (spots, fillet))
        at_spot = _AT_CONTACT * module + 0.3 * (to_spot - 0.06 * module).clip(0)
        wanted = np.minimum(at_spot, _IN_FILLET * module + 0.25 * to_fillet)
        return np.minimum(wanted, _COARSEST * module)

    def edge(name, points):
        along = np.append(0, (np.abs(np.diff(points)) / sizes(points[1:])).cumsum())
        nodes = np.interp(np.linspace(0, along[-1], int(np.ceil(along[-1])) + 1), along, _T)
        length = np.append(0, np.abs(np.diff(points)).cumsum())
        ends = np.interp(nodes, _T, length)
        thirds = np.column_stack([ends[:-1], (ends[:-1] + ends[1:]) / 2, ends[1:]])
        # Far from the contacts, the short sides that a tooth needs are no call for a fine mesh.
        far = bool(sizes(points[::100]).min() >= _COARSEST * module)
        return Edge(name, np.interp(thirds, length, points), growth=_GROWTHS[far])

    # Behind a held back, teeth far from the mesh carry nothing, and are left off.
    teeth, sense = tooth.gear.teeth, tooth.gear.sense
    numbers = range(teeth) if gear.marks else _MODELLED_TEETH
    outline = [
        edge(
            f"{piece.label.flank or ''}_{piece.label.role} {number % teeth}".lstrip("_"),
            gear.points(piece, number),
        )
        for number in numbers[::sense]
        for piece in tooth.chain
    ]
    if not gear.marks:
        rest = sense * (teeth - len(numbers)) * tooth.gear.pitch_angle
        end = outline[-1].segments[-1, -1] - gear.centre
        outline.append(edge("bare", gear.centre + end * np.exp(1j * rest * _T)))
    for one, following in zip(outline, outline[1:] + outline[:1], strict=True):
        if one.name.startswith("tip"):  # Relief has narrowed the tip.
            one.segments[-1, 1:] = np.linspace(one.segments[-1, 0], following.segments[0, 0], 3)[1:]
        elif following.name.startswith("tip"):
            first = following.segments[0]
            first[:2] = np.linspace(one.segments[-1, 2], first[2], 3)[:2]
    marks = gear.turn + np.array(gear.marks or [0.0])
    back = [
        edge(
            "free" if index % 2 else "back",
            gear.centre + gear.back_radius * np.exp(1j * (start - tooth.gear.sense * sweep * _T)),
        )
        for index, (start, sweep) in enumerate(
            zip(marks, np.diff(marks, append=marks[0] + 2 * np.pi), strict=True)
        )
    ]
    mesh = triangulate([outline, back])
    other = "coast" if side > 0 else "drive"
    names = f"{gear.flank}_fillet 0", f"{other}_fillet {side % tooth.gear.teeth}"
    return mesh, quadratic_triangles(mesh), np.concatenate([mesh.named[name] for name in names])


def _deck(gears, meshes, spots, approach, plane):
    first_node = first_element = 1
    moves = []
    for index, (gear, (mesh, quadratic, space)) in enumerate(zip(gears, meshes, strict=True)):
        yield "*NODE"
        for number, z in enumerate(quadratic.nodes, first_node):
            yield f"{number}, {z.real:.12e}, {z.imag:.12e}"
        yield f"*ELEMENT, TYPE={'CPS6' if plane == 'stress' else 'CPE6'}, ELSET=GEAR{index}"
        for number, nodes in enumerate(quadratic.elements + first_node, first_element):
            yield ", ".join(map(str, [number, *nodes]))
        yield f"*NSET, NSET=SPACE{index}"
        yield from map(str, quadratic.nodes_on(space) + first_node)
        yield from _section(index, gear, plane)
        flanks = [mesh.named[name] for name in mesh.named if name.startswith(f"{gear.flank}_flank")]
        for number, spot in enumerate(spots.values()):
            yield f"*SURFACE, NAME=FLANK{index}_{number}"
            for segment in np.concatenate(flanks):
                if (
                    abs(mesh.segments[segment, 1] - spot)
                    < (_CONTACT_REACH + 0.05 * index) * gear.tooth.gear.module
                ):
                    element, face = np.argwhere(
                        quadratic.elements == quadratic.boundary[segment, 1]
                    )[0]
                    yield f"{element + first_element}, S{face - 2}"
        angle = approach / gear.tooth.gear.base_radius("drive") * (index == 0)
        for node in quadratic.nodes_on(mesh.named["back"]):
            moves.append((node + first_node, 1j * angle * quadratic.nodes[node]))
        first_node += len(quadratic.nodes)
        first_element += len(quadratic.elements)
    # Stiff enough that the penalty takes about half a percent of the approach.
    penalty = 200 * gears[0].material.youngs_modulus / gears[0].tooth.gear.module
    yield from (
        "*SURFACE INTERACTION, NAME=SMOOTH",
        "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR",
    )
    yield f"{penalty:.6e}"
    for number in range(len(spots)):
        yield "*CONTACT PAIR, INTERACTION=SMOOTH, TYPE=SURFACE TO SURFACE"
        yield f"FLANK0_{number}, FLANK1_{number}"
    yield from ("*STEP", "*STATIC", "1., 1., 0.01, 1.", "*BOUNDARY")
    for node, move in moves:
        yield from (f"{node}, 1, 1, {move.real:.12e}", f"{node}, 2, 2, {move.imag:.12e}")
    for number in range(len(spots)):
        yield from (f"*CONTACT PRINT, SLAVE=FLANK0_{number}, MASTER=FLANK1_{number}", "CF")
    yield from ("*NODE FILE", "U", "*EL FILE", "S", "*END STEP")


def _section(index, gear, plane):
    modulus, ratio = gear.material.youngs_modulus, gear.material.poisson_ratio
    yield f"*MATERIAL, NAME=MATERIAL{index}"
    if plane == "stress":
        # Without contraction across the face, CalculiX's expanded solid stays in plane stress.
        shear = f"{modulus / (2 + 2 * ratio):.9e}"
        yield "*ELASTIC, TYPE=ENGINEERING CONSTANTS"
        yield from (f"{modulus}, {modulus}, {modulus}, {ratio}, 0, 0, {shear}, {shear}", shear)
    else:
        yield from ("*ELASTIC", f"{modulus}, {ratio}")
    yield from (f"*SOLID SECTION, ELSET=GEAR{index}, MATERIAL=MATERIAL{index}", str(gear.width))
