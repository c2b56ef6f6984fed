"""Warnings about a gear on a bearing."""

from collections.abc import Iterator

from ....errors import DesignWarning
from ....gears.design import Design
from ....gears.member import Member
from ....rating.root_strength import REVERSED_BENDING


def bearing_warnings(design: Design, tension: float) -> Iterator[DesignWarning]:
    """`tension` is that of the worst root, on which the safety factor rests."""
    if design.member.material.allowable_root_stress and len(design.matings) > 1:
        yield DesignWarning(
            "mate_unrated",
            "The second mate has no safety factor, and may be the weakest gear. Run it as a case "
            "of its own, or all three with `trochoid planetary`.",
        )
    if design.member.rim.support == "bearing":
        yield from reversed_bending_warnings(design.member, tension)


def reversed_bending_warnings(member: Member, tension: float) -> Iterator[DesignWarning]:
    """For a planet or idler whose worst root has this tension."""
    if (allowable := member.material.allowable_root_stress) and tension > 0:
        yield DesignWarning(
            "reversed_bending",
            "These teeth are bent both ways, and the safety factor takes the allowable root "
            f"stress as given. If {allowable:.4g} MPa is for teeth that are bent one way, only "
            f"{REVERSED_BENDING:g} of it is left, and the safety factor is "
            f"{REVERSED_BENDING * allowable / tension:.2f}.",
        )
