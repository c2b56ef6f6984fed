"""Safety factors, and what is said when one fails or cannot be given."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..errors import DesignWarning
from ..gears.member import Member

#: The warnings that hold a stress against material.allowable_root_stress.
VERDICT_CODES = "overloaded", "gear_unrated", "mate_unrated"


def safety_factor(member: Member, tension: float) -> float | None:
    allowable = member.material.allowable_root_stress
    return allowable / tension if allowable and tension > 0 else None


def on_the_mate(warnings: Iterable[DesignWarning]) -> Iterator[DesignWarning]:
    return (replace(warning, message=f"On the mate: {warning.message}") for warning in warnings)


def overload_warnings(gear: float | None, mate: float | None) -> Iterator[DesignWarning]:
    """For the two safety factors."""
    failing = [
        # 0.999 must not read as 1.
        f"the {name}'s is {min(factor, 0.99):.2f}"
        for name, factor in (("gear", gear), ("mate", mate))
        if factor is not None and factor < 1
    ]
    if failing:
        yield DesignWarning(
            "overloaded",
            f"A safety factor is under 1: {' and '.join(failing)}. That root is stressed more than "
            "its material allows. Lower the load, or choose a larger module or a wider face.",
        )


def unrated_warnings(
    gear: Member, mate: Member, cause: str | None = None
) -> Iterator[DesignWarning]:
    """`cause` says why a mate that has an allowable stress could not be solved."""
    if not mate.material.allowable_root_stress:
        if not gear.material.allowable_root_stress:
            return
        cause = "Give mate.material.allowable_root_stress."
    elif not gear.material.allowable_root_stress:
        yield DesignWarning(
            "gear_unrated",
            "The gear has no safety factor, and may be weaker than its mate. "
            "Give material.allowable_root_stress.",
        )
    if cause:
        yield DesignWarning(
            "mate_unrated", f"The mate has no safety factor, and may be the weaker gear. {cause}"
        )
