"""From a job to its result."""

import math
from typing import Any

from ..gears.gear import OTHER
from ..records import Progress, no_progress
from .cases import driving_torque, mesh_load_factor
from .checks import set_warnings
from .gear_set import RING_MESH, SUN_MESH, GearSet
from .job import MEMBERS, SHAFTS, PlanetaryJob
from .results import PlanetaryResult
from .spacing import can_assemble, phasing, planet_phases
from .strength import Strength, least


def analyze_set(job: PlanetaryJob, progress: Progress = no_progress) -> PlanetaryResult:
    """Raises `DesignError` for a set that cannot be made."""
    return result_of(Strength.of(GearSet.of(job), progress))


def result_of(strength: Strength) -> PlanetaryResult:
    gear_set = strength.gear_set
    job, motion, count = gear_set.job, gear_set.cases.motion, gear_set.job.planet.count
    members: dict[str, dict[str, Any]] = {
        name: strength.keys(name)
        | {"teeth": job.teeth(name), "profile_shift": gear_set.cases.fit.shifts[name]}
        for name in MEMBERS
    }
    return PlanetaryResult(
        ratio=motion.ratio,
        held=motion.held,
        driving=motion.driving,
        driven=motion.driven,
        planet_count=count,
        center_distance=gear_set.center_distance,
        can_assemble=can_assemble(motion.sun_teeth, motion.ring_teeth, count),
        planet_gap=gear_set.planet_gap,
        phasing=phasing(motion.sun_teeth, count),
        planet_phases=planet_phases(motion.sun_teeth, count),
        ring_mesh_phase=gear_set.ring_mesh_phase,
        **_speeds(gear_set),
        **_loads(gear_set),
        **_worst(list(members.values())),
        **{f"{name}_{key}": value for name in MEMBERS for key, value in members[name].items()},
        warnings=tuple(set_warnings(strength)),
    )


def _speeds(gear_set: GearSet) -> dict[str, Any]:
    motion, speed = gear_set.cases.motion, gear_set.job.load.speed
    shares = {f"{name}_speed": motion.speed(name) for name in (*MEMBERS, *SHAFTS)} | {
        "planet_relative_speed": motion.relative_speed("planet"),
        "mesh_frequency": abs(motion.relative_speed("sun")) * motion.sun_teeth / 60,
    }
    return {key: speed and speed * share for key, share in shares.items()}


def _loads(gear_set: GearSet) -> dict[str, Any]:
    cases, flank = gear_set.cases, gear_set.job.load.flank
    torque, force = driving_torque(cases.job), cases.tangential_force
    # Each mesh pushes the planet along its line of action, and away from its mate.
    pushes = [
        complex(1, way * math.tan(pair.working_angle(side))) / pair.scale
        for pair, side, way in (
            (gear_set.pair(SUN_MESH), flank, 1),
            (gear_set.pair(RING_MESH), OTHER[flank], -1),
        )
    ]
    return {
        f"{shaft}_torque": torque and torque * cases.motion.torque(shaft) for shaft in SHAFTS
    } | {
        "mesh_load_factor": mesh_load_factor(cases.job),
        "tangential_force": force,
        "planet_bearing_force": force and force * abs(sum(pushes)),
    }


def _worst(members: list[dict[str, Any]]) -> dict[str, Any]:
    lower = "safety_factor", "root_safety", "flank_safety", "fe_root_safety", "root_stress_min"
    found = {key: least([member[key] for member in members]) for key in lower}
    for key in "root_stress_max", "stress_error":
        values = [member[key] for member in members]
        found[key] = None if None in values else max(values)
    return found
