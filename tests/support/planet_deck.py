"""A planet on its rollers for CalculiX: the whole gear, with gap elements for the rollers.

Only the outline and its triangles come from Trochoid. The forces are worked out here, the rollers
press on points, and CalculiX finds which of them touch. A helical gear is twisted wedges.
CalculiX's iteration on their many gaps fails, so they are springs that are taken out where they
pull and put in where they overlap.
"""

from typing import NamedTuple

import numpy as np

from tests.support.calculix import run_deck
from trochoid.gears.design import design_of
from trochoid.meshing.quadratic import quadratic_triangles
from trochoid.rolling.labels import BACK, Role
from trochoid.stress.section.layout import Layout, LoadPoint
from trochoid.stress.section.sector import mesh_sector

# CalculiX thickens plane elements to solids, which are in plane stress only if they are thin.
THICKNESS = 0.02
# Its gaps open only in a step with large displacements, so load and clearance are scaled down.
SMALL = 0.01
# Over the face width: the ends of a solid's layers.
LEVELS = np.array([-50, -46, -38, -27, -14, 0, 14, 27, 38, 46, 50]) / 100


class Found(NamedTuple):
    #: (space, 2): the highest and the lowest stress.
    spaces: np.ndarray
    #: (roller, level), in N and negative across an open gap; and the z of each level.
    forces: np.ndarray
    z: np.ndarray


def settled(ccx, folder, case, diameter, position, touching, scale):
    """From a guess at which springs (roller, level) touch, until the wrong ones carry little."""
    for _ in range(5):
        found = root_stresses(ccx, folder, case, diameter, *position, scale, touching)
        if (
            np.abs(found.forces[touching != (found.forces > 0)]).sum()
            < 0.005 * found.forces.max(0).sum()
        ):
            return found._replace(forces=found.forces * touching)
        touching = found.forces > 0
    raise AssertionError("The rollers do not settle.")


def root_stresses(
    ccx, folder, case, diameter, roller_angle, second_tooth, scale=0.45, touching=None
):
    """Both contact lines cross `diameter` at mid-face, and must reach both faces."""
    deck = _Deck(case, diameter, second_tooth, scale)
    angles = roller_angle + 2 * np.pi * np.arange(case.rim.rollers) / case.rim.rollers
    touching = [[None]] * len(angles) if touching is None else touching
    races = np.array([deck.add_roller(*each) for each in zip(angles, touching, strict=True)])
    deck.add_mesh(0, "drive", diameter)
    deck.add_mesh(second_tooth, "coast", diameter)
    (folder / "planet.inp").write_text("\n".join(deck.lines()) + "\n")
    solution = run_deck(ccx, folder / "planet.inp")
    principal = np.linalg.eigvalsh(solution.stress[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]] / SMALL)
    spaces = (principal[deck.on(deck.sector.space(n)) - 1] for n in range(deck.gear.teeth))
    moved = solution.displacement[races - 1] @ [1, 1j, 0] / SMALL
    squeezed = -(moved * np.exp(-1j * angles[:, None])).real - deck.clearance
    forces = squeezed * case.rim.roller_stiffness * deck.shares
    return Found(np.array([[each.max(), each.min()] for each in spaces]), forces, deck.z)


class _Deck:
    def __init__(self, case, diameter, second_tooth, scale):
        member = design_of(case).member
        self.case, self.gear, self.clearance = case, member.gear, case.rim.clearance or 0.0
        self.solid, tooth, teeth = bool(self.gear.helix), member.tooth, range(self.gear.teeth)
        loaded = (0, "drive"), (second_tooth, "coast")
        marks = tuple(
            LoadPoint(*each, tooth.flank_parameter(each[1], diameter / 2)) for each in loaded
        )
        studied = frozenset([0] if self.solid else teeth)
        self.sector = mesh_sector(
            Layout(tooth, member.back_radius, teeth, studied, marks, True), scale
        )
        self.mesh = quadratic_triangles(self.sector.mesh)
        self.z = member.width * LEVELS if self.solid else np.zeros(1)
        self.shares = np.convolve(np.diff(LEVELS), [0.5, 0.5]) if self.solid else np.ones(1)
        self.scaled = 1.0 if self.solid else THICKNESS / member.width
        self.nodes, self.cards, self.loads, self.count = [], [], [], 0
        self.levels = [self._section(np.arange(len(self.mesh.nodes)), z) for z in self.z]
        self._add_elements()

    def on(self, segments):
        return np.concatenate([level[self.mesh.nodes_on(segments)] for level in self.levels])

    def add_roller(self, angle, touching):
        """A gap from the pin to a node that is tied to the bore, on each level."""
        way, radius, races = np.exp(1j * angle), self.sector.layout.back_radius, []
        bore = self.mesh.nodes_on(self.sector.all_segments(BACK))
        for level, z, share, touches in zip(
            self.levels, self.z, self.shares, touching, strict=True
        ):
            pin, race = self._node(0.9 * radius * way, z), self._node(radius * way, z)
            stiffness = self.case.rim.roller_stiffness * share * self.scaled
            if touches is None:
                self._add_gap(pin, race, way, stiffness)
            else:
                self._add_spring(pin, race, way, stiffness * (1 if touches else 1e-9))
            self.cards += ["*BOUNDARY", f"{pin}, 1, 3", f"{race}, 3, 3"]
            angles = np.angle(self.mesh.nodes[bore] * np.exp(1j * self.gear.twist * z) / way)
            terms = (race, 1.0), *((node, -part) for node, part in _between(level[bore], angles))
            for axis in 1, 2:
                row = ", ".join(f"{node}, {axis}, {part:.12f}" for node, part in terms)
                self.cards += ["*EQUATION", "3", row]
            races.append(race)
        return races

    def add_mesh(self, tooth, flank, diameter):
        """Along the tangent to the base circle, with no work in a screw motion along the helix."""
        gear, side = self.gear, 1 if flank == "drive" else -1
        base, torque = (
            gear.base_radius(flank),
            self.case.load.tangential_force * gear.reference_radius,
        )
        nodes = self.mesh.nodes_on(self.sector.segments(Role.FLANK.on(flank), tooth))
        for level, z, share in zip(self.levels, self.z, self.shares, strict=True):
            roll = np.sqrt(diameter**2 / 4 - base**2) + side * gear.twist * base * z
            rolls = np.sqrt(np.abs(self.mesh.nodes[nodes]) ** 2 - base**2)
            radius = np.hypot(base, roll)
            touch = side * (gear.half_angle(flank, radius) - np.arctan(roll / base))
            touch += tooth * gear.pitch_angle + gear.twist * z
            force = -1j * side * np.exp(1j * touch) * torque / base
            forces = np.array([force.real, force.imag, side * gear.twist * torque])
            for node, part in _between(level[nodes], rolls - roll):
                size = forces[: 2 + self.solid] * part * share * self.scaled * SMALL
                self.loads += [f"{node}, {axis}, {each:.10e}" for axis, each in enumerate(size, 1)]

    def lines(self):
        self._add_soft_springs()
        nodes = (
            f"{n}, {p.real:.12g}, {p.imag:.12g}, {z:.12g}" for n, (p, z) in enumerate(self.nodes, 1)
        )
        output = "*NODE FILE" + ", OUTPUT=2D" * (not self.solid), "U", "*EL FILE", "S", "*END STEP"
        kind = (
            ("*STEP", "*STATIC")
            if self.solid
            else ("*STEP, NLGEOM", "*STATIC", "1., 1., 1.e-5, 1.")
        )
        step = *kind, "*CLOAD", *self.loads, *output
        return ["*NODE, NSET=ALL", *nodes, *self.cards, *step]

    def _add_gap(self, pin, race, way, stiffness):
        gap = f"{SMALL * self.clearance:.9f}, {way.real:.12f}, {way.imag:.12f}, 0."
        name = self._elements("GAPUNI", [[pin, race]])
        self.cards += [f"*GAP, ELSET={name}", f"{gap}, , {stiffness:.6e}, 1.e-6"]

    def _add_spring(self, pin, race, way, stiffness):
        """It is slack when the clearance is just closed."""
        name, pull = (
            self._elements("SPRINGA", [[pin, race]]),
            -way * stiffness * SMALL * self.clearance,
        )
        self.cards += [f"*SPRING, ELSET={name}", "", f"{stiffness:.6e}"]
        self.loads += [f"{race}, 1, {pull.real:.10e}", f"{race}, 2, {pull.imag:.10e}"]

    def _node(self, point, z):
        self.nodes.append((point, z))
        return len(self.nodes)

    def _section(self, numbers, z):
        found = np.zeros(len(self.mesh.nodes), int)
        points = self.mesh.nodes[numbers] * np.exp(1j * self.gear.twist * z)
        found[numbers] = [self._node(point, z) for point in points]
        return found

    def _elements(self, kind, rows):
        name = f"E{self.count}"
        self.cards.append(f"*ELEMENT, TYPE={kind}, ELSET={name}")
        self.cards += [", ".join(map(str, [n, *row])) for n, row in enumerate(rows, self.count + 1)]
        self.count += len(rows)
        return name

    def _add_elements(self):
        corners, sides = np.hsplit(self.mesh.elements, 2)
        if self.solid:
            middles = (self._section(np.unique(corners), z) for z in (self.z[1:] + self.z[:-1]) / 2)
            wedges = [
                np.hstack([low[corners], high[corners], low[sides], high[sides], middle[corners]])
                for low, high, middle in zip(self.levels, self.levels[1:], middles, strict=False)
            ]
            name = self._elements("C3D15", np.vstack(wedges))
        else:
            name = self._elements("CPS6", self.levels[0][self.mesh.elements])
        self.cards += ["*MATERIAL, NAME=STEEL", "*ELASTIC", "206000, 0.3"]
        self.cards += [f"*SOLID SECTION, ELSET={name}, MATERIAL=STEEL"]
        self.cards += [] if self.solid else [str(THICKNESS)]

    def _add_soft_springs(self):
        """They hold the gear until it touches, and then carry under 0.1 % of the load."""
        bore = self.on(self.sector.all_segments(BACK))
        stiffness = 3e-5 * self.case.rim.roller_stiffness * self.scaled
        for axis in range(1, 3 + self.solid):
            name = self._elements("SPRING1", bore[:: len(bore) // 11 + 1, None])
            self.cards += [f"*SPRING, ELSET={name}", str(axis), f"{stiffness:.6e}"]


def _between(nodes, offsets):
    """The two nodes on either side of a place, each with its share."""
    after = np.where(offsets > 0, offsets, np.inf).argmin()
    before = np.where(offsets <= 0, -offsets, np.inf).argmin()
    share = offsets[after] / (offsets[after] - offsets[before])
    assert 0 <= share <= 1
    return (nodes[before], share), (nodes[after], 1 - share)
