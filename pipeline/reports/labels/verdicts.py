"""The sentences that lead a report: the lowest safety factor, and how the gear is held."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ...errors import DesignWarning
from ...gears.member import Member
from .quantities import QUANTITIES
from .warnings import warning_titles

UNRATED = "No allowable stress is given, so there is no safety factor."
# With these, no stress or safety factor proves anything.
_DOUBTS = (
    "check_units", "interference", "planets_collide", "cannot_assemble", "not_converged",
    "solvers_disagree",
)  # fmt: skip


class Verdict(NamedTuple):
    headline: str
    detail: str
    failed: bool

    def doubted_by(self, warnings: Iterable[DesignWarning]) -> "Verdict":
        """A good safety factor must not lead a page whose gears cannot run, or are misread."""
        doubts = warning_titles(each.code for each in warnings if each.code in _DOUBTS)
        if not doubts:
            return self
        detail = f"{self.headline}. Do not rely on that until the warnings below are dealt with."
        return Verdict(doubts, detail, True)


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
    texts = [QUANTITIES["root_stress_tension"].with_unit(tension) for tension in tensions]
    stresses = f"Root stress {texts[0]} in the gear, and {texts[1]} in the mate"
    return verdict_of(*factors, paired=True) or Verdict(stresses, UNRATED, False)


def safety_text(factor: float) -> str:
    return QUANTITIES["safety_factor"].text(factor)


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
