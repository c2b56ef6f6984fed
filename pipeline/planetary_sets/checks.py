"""A set's warnings: its own, and those of its cases in the job's words, each once."""

from collections.abc import Iterator
from dataclasses import replace

from ..errors import DesignWarning
from ..gears.checks import mesh_warnings
from ..rating.verdicts import Margin, verdicts_on
from ..stress.supports.bearing.checks import reversed_bending_warnings
from ..stress.verdicts import VERDICT_CODES
from .cases import is_double, support_of
from .gear_set import RING_MESH, SUN_MESH, GearSet
from .job import MEMBERS
from .ring_mesh import clearing_addendum
from .shifts import tight_shift_sum
from .spacing import spacing_warnings
from .strength import Strength

# Planets always go in along their axes. Each member has a case of its own, so no case's verdict
# on the other gear counts.
_NOT_FOR_A_SET = {"axial_assembly_only", *VERDICT_CODES} - {"overloaded"}
_OF_A_MATE = "On the mate", "On the second mate"
# In modules: more play than this beyond the thinning is hardly meant.
_LOOSE = 0.1
# On a stiff rim, the solved root stress and the standard's differ by up to about this factor.
_CLEARLY_MORE = 1.1


def set_warnings(strength: Strength) -> list[DesignWarning]:
    gear_set, job = strength.gear_set, strength.gear_set.job
    gap, count = gear_set.planet_gap, job.planet.count
    found = [
        *spacing_warnings(job.teeth("sun"), job.teeth("ring"), count, gap),
        *_play_warnings(gear_set),
        *_model_warnings(strength),
        *_solved_root_verdicts(strength),
        *_support_warnings(strength),
        *_case_warnings(strength),
        *strength.refusals,
        *_unrated_warnings(strength),
    ]
    return [warning for warning in dict.fromkeys(found) if warning.code not in _NOT_FOR_A_SET]


def _case_warnings(strength: Strength) -> Iterator[DesignWarning]:
    gear_set, of_pairs = strength.gear_set, set()
    for mesh in SUN_MESH, RING_MESH:
        for warning in mesh_warnings(gear_set.designs[mesh]):
            of_pairs.add(warning.code)
            message = mesh.of_the_mesh(warning.message)
            collides = mesh == RING_MESH and warning.code == "interference"
            if collides and (addendum := clearing_addendum(gear_set.job)):
                message += f" With ring.addendum = {addendum:g} the teeth clear each other."
            yield replace(warning, message=message)
    for name, result in strength.results.items():
        for warning in result.warnings:
            if warning.code not in of_pairs and not warning.message.startswith(_OF_A_MATE):
                yield replace(warning, message=strength.roles(name).of_the_member(warning.message))
    for mesh, rating in strength.ratings.items():
        said = strength.results[mesh.gear].warnings
        for warning in rating.warnings:
            if warning not in said:
                yield replace(warning, message=mesh.of_the_mesh(warning.message))


def _model_warnings(strength: Strength) -> Iterator[DesignWarning]:
    job = strength.gear_set.job
    if strength.analyses and is_double(job) and "support" not in job.planet.rim.model_fields_set:
        yield DesignWarning(
            "planet_held",
            "A double helical planet has no model on a bearing, so its bore is held rigidly. A "
            "thin rim has more stress than that. Solve the set with one helix to see how much.",
        )
    if strength.analyses and support_of(job, "planet") != "bearing":
        # On a bearing, the planet's own case says this.
        roles = strength.roles("planet")
        planet = strength.analyses[roles]
        for warning in reversed_bending_warnings(planet.design.member, planet.worst_tension):
            yield replace(warning, message=roles.of_the_member(warning.message))


def _solved_root_verdicts(strength: Strength) -> Iterator[DesignWarning]:
    """Where the solved stress leaves a root less safe than the standard says."""
    margins = [
        Margin(f"the {name}'s root by finite elements", solved, rating.minimum_root_safety)
        for name, mesh in zip(MEMBERS, (SUN_MESH, SUN_MESH, RING_MESH), strict=True)
        if (rating := strength.ratings.get(mesh))
        and (solved := (keys := strength.keys(name))["fe_root_safety"])
        and solved < keys["root_safety"]
    ]
    caveat = " This is cautious, as one line carries the whole force." * _on_one_line(strength)
    for warning in verdicts_on(margins, assumed=()):
        yield replace(warning, message=warning.message + caveat)


def _on_one_line(strength: Strength) -> bool:
    """Whether a force that several teeth share was put on one of them."""
    job = strength.gear_set.job
    shared = job.gear.helix_angle or job.load.at == "tip"
    return bool(shared) and any(each.cycle is None for each in strength.analyses.values())


def _support_warnings(strength: Strength) -> Iterator[DesignWarning]:
    cautious = _on_one_line(strength)
    caveat = " Part of the excess comes from putting the whole force on one line." * cautious
    for name in MEMBERS:
        keys = strength.keys(name)
        rated, solved = keys["root_safety"], keys["fe_root_safety"]
        if solved is not None and rated > _CLEARLY_MORE * solved:
            yield DesignWarning(
                "root_above_rating",
                f"On the {name}: The highest root stress, {keys['root_stress_max']:.0f} MPa, is "
                f"{rated / solved:.2f} times that of ISO 6336, which does not know how the rim is "
                f"held. With it the root safety is {solved:.2f}, not {rated:.2f}. A thicker rim "
                f"or a closer support lowers it.{caveat}",
            )


def _play_warnings(gear_set: GearSet) -> Iterator[DesignWarning]:
    gears, (distance, shifts) = gear_set.cases.gears, gear_set.cases.fit
    for name in SUN_MESH.gear, RING_MESH.gear:
        wanted = tight_shift_sum(gears["planet"], gears[name], distance) - shifts["planet"]
        if (wanted - shifts[name]) * gears[name].tangent_sum > _LOOSE:
            yield DesignWarning(
                "loose_mesh",
                f"The {name}'s mesh has much play, as its shifts do not suit the centre distance "
                f"of {distance:.6g} mm. Leave {name}.profile_shift out, or make it {wanted:z.4f}.",
            )


def _unrated_warnings(strength: Strength) -> Iterator[DesignWarning]:
    missing = [name for name in MEMBERS if strength.keys(name)["safety_factor"] is None]
    if 0 < len(missing) < len(MEMBERS):
        keys = " and ".join(f"{name}.material.allowable_root_stress" for name in missing)
        yield DesignWarning(
            "member_unrated",
            "The set has no safety factor, as a member without one may be the weakest. "
            f"Give {keys}.",
        )
