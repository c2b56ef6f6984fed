"""Warnings about a gear on a bearing."""

from collections.abc import Iterator

from ....errors import DesignWarning
from ....gears.design import Design

#: What is left of a root's strength when it is bent both ways: Y_M of ISO 6336-3, for an idler.
REVERSED_STRENGTH = 0.7


def bearing_warnings(design: Design, tension: float) -> Iterator[DesignWarning]:
    """`tension` is that of the worst root, on which the safety factor rests."""
    allowable = design.member.material.allowable_root_stress
    if allowable and len(design.matings) > 1:
        yield DesignWarning(
            "mate_unrated",
            "The second mate has no safety factor, and may be the weakest gear. Run it as a case "
            "of its own, or all three with `trochoid planetary`.",
        )
    if design.member.rim.support == "bearing" and allowable and tension > 0:
        yield DesignWarning(
            "reversed_bending",
            "These teeth are bent both ways, and the safety factor takes the allowable root "
            f"stress as given. If {allowable:.4g} MPa is for teeth that are bent one way, only "
            f"{REVERSED_STRENGTH:g} of it is left, and the safety factor is "
            f"{REVERSED_STRENGTH * allowable / tension:.2f}.",
        )
