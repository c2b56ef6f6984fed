"""Planets at even spacing: whether they fit, and when each meets its teeth."""

import math
from collections.abc import Iterator

from ..errors import DesignWarning


def can_assemble(sun: int, ring: int, planets: int) -> bool:
    """With the sun and the ring at rest, a planet's teeth fit at sun + ring places round them."""
    return (sun + ring) % planets == 0


def planet_gap(center_distance: float, tip_diameter: float, planets: int) -> float | None:
    """Between the tip circles of two neighbours."""
    return 2 * center_distance * math.sin(math.pi / planets) - tip_diameter if planets > 1 else None


def planet_phases(sun: int, planets: int) -> tuple[float, ...]:
    """The share of a mesh cycle by which each planet lags behind the first."""
    return tuple(number * sun % planets / planets for number in range(planets))


def phasing(sun: int, planets: int) -> str:
    """After Seager: what the ripple of the meshes at tooth frequency adds up to on the sun."""
    rest = sun % planets
    return "in-phase" if rest == 0 else "sequential" if rest in (1, planets - 1) else "balanced"


def spacing_warnings(
    sun: int, ring: int, planets: int, gap: float | None
) -> Iterator[DesignWarning]:
    if not can_assemble(sun, ring, planets):
        places = sun + ring
        angles = (360 * round(number * places / planets) / places for number in range(planets))
        yield DesignWarning(
            "cannot_assemble",
            f"The sun's and the ring's teeth add up to {places}, which {planets} planets do not "
            "divide, so they cannot be evenly spaced. Change the teeth, or put the planets at "
            f"{', '.join(f'{angle:.3f}°' for angle in angles)}.",
        )
    if gap is not None and gap <= 0:
        yield DesignWarning(
            "planets_collide",
            f"The tips of neighbouring planets overlap by {-gap:.3g} mm. Give fewer or smaller "
            "planets, or a larger sun.",
        )
