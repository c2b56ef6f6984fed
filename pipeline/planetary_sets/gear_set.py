"""The three members as they are cut, and where they stand."""

import cmath
import math
from dataclasses import dataclass
from typing import NamedTuple

from ..gears.design import Design, design_of
from ..gears.fitting import lean
from ..gears.gear import OTHER
from ..gears.member import Member
from ..gears.pair import Pair
from .cases import Cases
from .job import Name, PlanetaryJob
from .naming import Roles
from .spacing import planet_gap

SUN_MESH, RING_MESH = Roles("sun", "planet"), Roles("ring", "planet")


class Pose(NamedTuple):
    """A gear is turned counter-clockwise about its axis, from having a tooth on +x."""

    name: Name
    centre: complex
    turn: float


@dataclass(frozen=True)
class GearSet:
    cases: Cases
    #: Under the mean load of the planets.
    designs: dict[Roles, Design]

    @classmethod
    def of(cls, job: PlanetaryJob) -> "GearSet":
        cases, designs = Cases.of(job), {}
        for roles in cases.roles:
            with roles.speaking():
                designs[roles] = design_of(cases.case(roles))
        return cls(cases, designs)

    @property
    def job(self) -> PlanetaryJob:
        return self.cases.job

    @property
    def center_distance(self) -> float:
        return self.cases.fit.center_distance

    def member(self, name: Name) -> Member:
        if name == "planet":
            return self.designs[SUN_MESH].mating.mate
        return self.designs[Roles(name, "planet")].member

    def pair(self, mesh: Roles) -> Pair:
        return self.designs[mesh].mating.pair

    @property
    def planet_gap(self) -> float | None:
        tips = 2 * self.member("planet").tooth.tip_radius
        return planet_gap(self.center_distance, tips, self.job.planet.count)

    @property
    def ring_mesh_phase(self) -> float:
        """The share of a cycle by which a planet's ring mesh lags behind its sun mesh.

        It runs from when a loaded flank passes the one pitch point until one passes the other.
        """
        planet, flank = self.member("planet").gear, self.job.load.flank
        inner, outer = (self.pair(mesh).working_radius(planet) for mesh in (SUN_MESH, RING_MESH))
        apart = math.pi + planet.half_angle(flank, inner) + planet.half_angle(OTHER[flank], outer)
        way = -1 if self.cases.motion.sun_drives_planets else 1
        return round(way * apart / planet.pitch_angle, 12) % 1

    def poses(self, turn: float = 0.0) -> list[Pose]:
        """The sun, each planet and the ring, when the driving member has turned this far.

        At 0 the first planet is on +x. Every tooth has equal play on its two flanks, and the ring
        is turned over, with its drive flanks clockwise. Planets that cannot be assembled mesh
        with the sun.
        """
        sun, planet, ring = (self.member(name).gear for name in ("sun", "planet", "ring"))
        inner, outer = self.pair(SUN_MESH), self.pair(RING_MESH)
        motion, count = self.cases.motion, self.job.planet.count
        # The middle of the sun's tooth on +x faces the middle of a planet's space.
        sun_turn = -lean(inner, sun)
        first = math.pi + planet.pitch_angle / 2 - lean(inner, planet)
        outermost = planet.teeth * (first + lean(outer, planet))
        ring_turn = (outermost - math.pi) / ring.teeth + lean(outer, ring)
        poses = [Pose("sun", 0j, sun_turn + turn * motion.speed("sun"))]
        for place in (math.tau * number / count for number in range(count)):
            centre = cmath.rect(self.center_distance, place + turn * motion.speed("carrier"))
            rolled = place * (1 + sun.teeth / planet.teeth)
            poses.append(Pose("planet", centre, first + rolled + turn * motion.speed("planet")))
        return [*poses, Pose("ring", 0j, ring_turn + turn * motion.speed("ring"))]
