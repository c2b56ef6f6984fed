"""The sentences that lead a report: the lowest safety factor, and how the gear is held."""

import math
from typing import NamedTuple

from ...gears.member import Member
from .quantities import QUANTITIES

UNRATED = "No allowable stress is given, so there is no safety factor."


class Verdict(NamedTuple):
    headline: str
    detail: str
    failed: bool


def verdict_of(gear: float | None, mate: float | None, paired: bool) -> Verdict | None:
    """From the two safety factors of the roots, if there is any."""
    factors = {"gear": gear, "mate": mate} if paired else {"gear": gear}
    known = sorted((factor, name) for name, factor in factors.items() if factor is not None)
    if not known:
        return None
    lowest, weaker = known[0]
    headline = f"Safety factor {safety_text(lowest)}" + f", on the {weaker}" * paired
    details = [f"The {name}'s is {safety_text(factor)}." for factor, name in known[1:]]
    details += [
        f"The {name} has none, and may be the weaker gear."
        for name, factor in factors.items()
        if factor is None
    ]
    headline += ": overloaded" * (lowest < 1)
    return Verdict(headline, " ".join(details), lowest < 1)


def verdict_of_pair(
    factors: tuple[float | None, float | None], tensions: tuple[float, float]
) -> Verdict:
    """For two gears that were both solved. Without a safety factor, the higher stress leads."""
    texts = [QUANTITIES["root_stress_tension"].text(tension) for tension in tensions]
    stresses = f"Root stress {texts[0]} MPa in the gear, and {texts[1]} MPa in the mate"
    return verdict_of(*factors, paired=True) or Verdict(stresses, UNRATED, False)


def safety_text(factor: float) -> str:
    """One that fails never reads as 1.00."""
    return f"{min(factor, 0.99) if factor < 1 else factor:.2f}"


def support_text(member: Member) -> str:
    """It completes "The gear is …"."""
    rim, gear = member.rim, member.gear
    back = "back" if gear.rack else "bore" if gear.sense > 0 else "outside"
    thickness = member.rim_thickness / gear.module
    behind = f"{thickness:.3g} module{'s' * (not math.isclose(thickness, 1))} behind the roots"
    if rim.support == "bolts":
        return f"held on {rim.bolts} bolts at its {back}, {behind}, and free between them"
    if rim.support == "sides":
        return f"held only at the two ends of the modelled teeth, with a free {back} {behind}"
    if rim.support == "fixed":
        return f"held rigidly all along its {back}, {behind}"
    return f"carried on rollers that only push, on a rigid pin in its {back}, {behind}"
