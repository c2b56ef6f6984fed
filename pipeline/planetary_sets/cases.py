"""A job as ordinary cases: a member, its mates, and the load of one mesh."""

import math
from dataclasses import dataclass, replace
from typing import Any

from ..case import Case
from ..case.tables.cutter import CutterTable
from ..case.tables.factors import GEAR_FACTORS
from ..case.tables.material import MaterialTable
from ..gears.cutter import cutter_for
from ..gears.cutting import gear_of
from ..gears.gear import OTHER, Gear
from ..inputs.keys import flattened
from ..inputs.values import in_modules
from ..rating.rated_pair import WORKMANSHIP
from ..rating.single_load import usual_mesh_load_factor
from .job import COMMON, MEMBERS, PARTS, USUAL, Name, PlanetaryJob, misfit
from .motion import Motion
from .naming import Roles
from .shifts import Fit, fit_of

_OTHER_HAND = {"right": "left", "left": "right", "double": "double"}
# In modules. With a rack's usual radius, the planets' tips often reach the ring's fillets.
_SHAPER_TIP = 0.2
# In modules: a shaper with no more room on its tip than this beyond that is fully rounded.
_MARGIN = 0.02


def mesh_load_factor(job: PlanetaryJob) -> float:
    """The worst planet's load over the mean."""
    return float(job.rating.mesh_load_factor or usual_mesh_load_factor(job.planet.count))


def driving_torque(job: PlanetaryJob) -> float | None:
    """In N·m."""
    load = job.load
    return (
        30_000 * load.power / (math.pi * load.speed) if load.power and load.speed else load.torque
    )


def support_of(job: PlanetaryJob, name: Name) -> str:
    """The member's rim.support, as stated or by default."""
    rim = getattr(job, name).rim
    if "support" in rim.model_fields_set:
        return str(rim.support)
    on_rollers = name == "planet" and not is_double(job)
    return "bolts" if rim.bolts else "bearing" if on_rollers else "fixed"


def assumed_workmanship(job: PlanetaryJob, name: Name) -> dict[str, Any]:
    """The defaults of what neither the member nor [gear] states."""
    tables = getattr(job, name), job.gear
    return {
        key: default
        for key, default in WORKMANSHIP.items()
        if all(getattr(table, key) is None for table in tables)
    }


def usual_shaper_teeth(ring_teeth: int) -> int:
    """More than a planet has, and few enough to be fed into the ring."""
    return ring_teeth // 2


def is_double(job: PlanetaryJob) -> bool:
    return bool(job.gear.helix_angle and job.gear.hand == "double")


@dataclass(frozen=True)
class Cases:
    """A job whose shifts and centre distance are worked out, and the cases that it makes."""

    job: PlanetaryJob
    motion: Motion
    #: Without shifts.
    gears: dict[Name, Gear]
    fit: Fit

    @classmethod
    def of(cls, job: PlanetaryJob) -> "Cases":
        gears = {name: _plain_gear(job, name) for name in MEMBERS}
        given = {
            name: in_modules(shift, gears[name].module)
            for name in MEMBERS
            if (shift := getattr(job, name).profile_shift) is not None
        }
        if (fit := fit_of(gears, given, job.gear.center_distance)) is None:
            raise misfit(job)
        sun, planet, ring = map(job.teeth, MEMBERS)
        return cls(job, Motion(sun, planet, ring, job.load.held, job.driving), gears, fit)

    @property
    def roles(self) -> list[Roles]:
        """A planet that is not on a bearing has a case for each of its meshes."""
        planet = [Roles("planet", "sun"), Roles("planet", "ring")]
        if support_of(self.job, "planet") == "bearing":
            planet = [Roles("planet", "sun", "ring")]
        return [Roles("sun", "planet"), *planet, Roles("ring", "planet")]

    @property
    def mean_force(self) -> float | None:
        """In N on the reference circles, at each mesh if the planets shared equally."""
        if (torque := driving_torque(self.job)) is None:
            return None
        each = abs(self.motion.torque("sun")) * torque / self.job.planet.count
        return 1000 * each / self.gears["sun"].reference_radius

    @property
    def tangential_force(self) -> float | None:
        """The same at each mesh of the worst planet."""
        return self.mean_force and self.mean_force * mesh_load_factor(self.job)

    def rating_case(self, roles: Roles) -> Case:
        """The case for which `rate` gives the safety factors that the set has.

        Only its bearing shows that a [gear] is a planet. So a held planet is the [mate] here.
        """
        if roles.gear != "planet":
            return self.case(roles)
        if support_of(self.job, "planet") != "bearing":
            return self.case(Roles(roles.mate, "planet"))
        given = {_of_the_other(name): value for name, value in self.job.rating.given}
        changes = {f"rating.given.{name}": value for name, value in given.items()}
        return self.case(roles).replace(changes | {"load.planets": self.job.planet.count})

    def case(self, roles: Roles) -> Case:
        """With the mean force, which a rating multiplies by the mesh load factor."""
        given = flattened(self.job.to_dict())
        keys = {key: given[key] for key in given if key.startswith(("rating.", "fe."))}
        keys |= _common(self.job, roles.gear) | self._load(roles)
        for key, value in self._member(roles.gear).items():
            keys[key if key.partition(".")[0] in PARTS else f"gear.{key}"] = value
        for table, name in ("mate", roles.mate), ("second_mate", roles.second_mate):
            if name:
                keys |= {f"{table}.{key}": value for key, value in self._mate(name).items()}
        if roles.gear == "planet":
            # Its case does not know how many planets there are.
            keys["rating.mesh_load_factor"] = mesh_load_factor(self.job)
        keys["rating.reversed_bending"] = "gear" if roles.gear == "planet" else "mate"
        return Case.from_mapping(keys)

    def stress_case(self, roles: Roles) -> Case:
        """With the worst planet's force. It has no speed, so that it is not rated with that."""
        for_rating = dict.fromkeys(("rating", "load.speed", "load.life"))
        force = {"load.tangential_force": self.tangential_force}
        return self.case(roles).replace(for_rating | force)

    def _member(self, name: Name) -> dict[str, Any]:
        """Its keys, as they stand within a mate's table."""
        job, own = self.job, flattened(self.job.to_dict()[name])
        own.pop("count", None)
        taken = {key for mine in own for key in job.displaced_by(f"{name}.{mine}", 0, {})}
        shared = job.to_dict()["gear"]
        keys = {key: shared[key] for key in USUAL if key in shared and f"{name}.{key}" not in taken}
        keys["profile_shift"] = self.fit.shifts[name]
        keys["rim.support"] = support_of(job, name)
        cutter = getattr(job, name).cutter or CutterTable()
        # A mate that names no cutter is not cut, and its real root could not be checked.
        drawn = "outline" in own or "cutter.outline" in own
        if not (cutter.teeth or cutter.kind in ("rack", "formed") or drawn):
            keys |= self._usual_shaper(cutter) if name == "ring" else {"cutter.kind": "rack"}
        return keys | own | ({"kind": "internal"} if name == "ring" else {})

    def _usual_shaper(self, given: CutterTable) -> dict[str, Any]:
        keys: dict[str, Any] = {"cutter.teeth": usual_shaper_teeth(self.job.teeth("ring"))}
        if not given.model_fields_set & {"tip_radius", "tip_curve"}:
            ring = replace(self.gears["ring"], shift=self.fit.shifts["ring"])
            shaper = cutter_for(ring, given.model_copy(update={"teeth": keys["cutter.teeth"]}))
            if min(shaper.tip_radii_in_modules.values()) > _SHAPER_TIP + _MARGIN:
                keys["cutter.tip_radius"] = _SHAPER_TIP
        return keys

    def _mate(self, name: Name) -> dict[str, Any]:
        """Its strength is judged in its own case. It takes no material or finish from the gear."""
        material = getattr(self.job, name).material or MaterialTable()
        own = self._member(name)
        if is_double(self.job):
            own.setdefault("gap", 0.0)
        return own | {
            **assumed_workmanship(self.job, name),
            "center_distance": self.fit.center_distance,
            "material.youngs_modulus": material.youngs_modulus,
            "material.allowable_root_stress": None,
        }

    def _load(self, roles: Roles) -> dict[str, Any]:
        load = self.job.load
        speed = load.speed and load.speed * abs(self.motion.relative_speed(roles.gear))
        return {
            "load.tangential_force": self.mean_force,
            "load.planets": None if roles.gear == "planet" else self.job.planet.count,
            "load.flank": OTHER[load.flank] if "ring" in roles[:2] else load.flank,
            "load.speed": speed,
            "load.life": load.life,
            "load.at": load.at,
        }


def _of_the_other(factor: str) -> str:
    """Its name when the gear and the mate change places."""
    return f"mate_{factor}" if factor in GEAR_FACTORS else factor.removeprefix("mate_")


def _common(job: PlanetaryJob, name: Name) -> dict[str, Any]:
    """`gear.hand` is the sun's."""
    shared = job.to_dict()["gear"]
    keys = {f"gear.{key}": shared[key] for key in COMMON if key in shared}
    if job.gear.helix_angle and name != "sun":
        keys["gear.hand"] = _OTHER_HAND[job.gear.hand]
    return keys


def _plain_gear(job: PlanetaryJob, name: Name) -> Gear:
    kind = "internal" if name == "ring" else "external"
    case = Case.from_mapping(
        _common(job, name) | {"gear.teeth": job.teeth(name), "gear.kind": kind}
    )
    return gear_of(case, case.gear, name)
