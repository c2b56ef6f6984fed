"""One centre distance for both meshes, and the shifts that the job leaves to be worked out."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from ..advice import last_that_holds, rounded
from ..errors import DesignError
from ..gears.engagement import reference_distance
from ..gears.fitting import shift_sum_without_play
from ..gears.gear import FLANKS, Gear, tight_mesh_scale
from ..gears.pair import Pair
from ..gears.tooth import nominal_limits
from .job import Name

#: In modules: a shift that is worked out to be larger shows that the teeth do not fit.
LARGEST_SHIFT = 3.0


class Fit(NamedTuple):
    center_distance: float
    shifts: dict[Name, float]


def fit_of(
    gears: Mapping[Name, Gear], given: Mapping[Name, float], distance: float | None
) -> Fit | None:
    """None if no shifts do. A mesh with a shift left out has no play but the teeth's thinning."""
    planet = gears["planet"]
    mates: dict[Name, Gear] = {"sun": gears["sun"], "ring": gears["ring"]}
    shifts = dict(given)
    if distance is not None:
        _check_distance(gears, distance)
    else:
        if "planet" not in shifts:
            both = "sun" in shifts and "ring" in shifts
            shifts["planet"] = _between(gears, shifts) if both else 0.0
        leader: Name = "ring" if "ring" in shifts and "sun" not in shifts else "sun"
        shift_sum = shifts["planet"] + shifts.setdefault(leader, 0.0)
        distance = tight_distance(planet, mates[leader], shift_sum)
        if distance <= max(_least_distance(planet, mate) for mate in mates.values()):
            return None
    sums = {name: tight_shift_sum(planet, mate, distance) for name, mate in mates.items()}
    if "planet" not in shifts:
        known = [sums[name] - shifts[name] for name in mates if name in shifts]
        # With both given, the thinner planet fits both meshes.
        shifts["planet"] = min(known, default=sums["sun"] / 2)
    shifts = {name: sums[name] - shifts["planet"] for name in mates} | shifts
    # A rounding error must not show as a shift.
    shifts = {name: round(shift, 12) + 0.0 for name, shift in shifts.items()}
    too_large = any(abs(shifts[name]) > LARGEST_SHIFT for name in shifts if name not in given)
    return None if too_large else Fit(float(f"{distance:.14g}"), shifts)


def tight_distance(planet: Gear, mate: Gear, shift_sum: float) -> float:
    """Without play; or where the base circles touch, if the shifts allow no such mesh."""
    scale = tight_mesh_scale(planet, mate.sense * mate.teeth, shift_sum)
    return scale * reference_distance(planet, mate) if scale else _least_distance(planet, mate)


def tight_shift_sum(planet: Gear, mate: Gear, distance: float) -> float:
    plain = (nominal_limits(replace(gear, shift=0.0, thinning=0.0)) for gear in (planet, mate))
    return shift_sum_without_play(Pair(next(plain), next(plain), distance))


def _between(gears: Mapping[Name, Gear], shifts: Mapping[Name, float]) -> float:
    """A thicker planet moves away from the sun and from the ring, so one shift suits both."""

    def has_room(shift: float) -> bool:
        inner = tight_distance(gears["planet"], gears["sun"], shifts["sun"] + shift)
        return inner <= tight_distance(gears["planet"], gears["ring"], shifts["ring"] + shift)

    return last_that_holds(has_room, -2 * LARGEST_SHIFT, 2 * LARGEST_SHIFT)


def _least_distance(planet: Gear, mate: Gear) -> float:
    base = max(planet.base_radius(flank) for flank in FLANKS)
    return reference_distance(planet, mate) * base / planet.reference_radius


def _check_distance(gears: Mapping[Name, Gear], distance: float) -> None:
    planet = gears["planet"]
    usual = [reference_distance(planet, gears[name]) for name in gears if name != "planet"]
    least = max(_least_distance(planet, gears[name]) for name in gears if name != "planet")
    if not least < distance < max(usual) + LARGEST_SHIFT * planet.module:
        raise DesignError(
            f"gear.center_distance = {distance:g} does not suit these teeth. Without shifts the "
            f"sun's mesh has {usual[0]:.6g} mm and the ring's {usual[1]:.6g} mm. Give one near "
            f"those and above {rounded(least, 1)}, or leave it out."
        )
