"""What the safety factors mean for the design, as warnings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..errors import DesignWarning
from .results import Rating

#: The assumptions that cost most safety.
_WEIGHTY = "material.quality", "gear.tolerance_class", "load.life", "rating.pinion_offset"


class Margin(NamedTuple):
    #: Such as "the mate's root".
    place: str
    safety: float
    minimum: float

    def __str__(self) -> str:
        """With a third decimal where two would hide that it falls short."""
        short = any(round(self.safety, 2) >= least > self.safety for least in (1, self.minimum))
        return f"{int(1000 * self.safety) / 1000:.3f}" if short else f"{self.safety:.2f}"


def margins(rating: Rating) -> list[Margin]:
    """Each safety factor that there is, the nearest to its minimum first."""
    kinds = {
        "root_safety": ("root", rating.minimum_root_safety),
        "flank_safety": ("flank", rating.minimum_flank_safety),
        "fe_root_safety": ("root by finite elements", rating.minimum_root_safety),
    }
    found = [
        Margin(f"the {whose}'s {place}", safety, minimum)
        for whose, prefix in (("gear", ""), ("mate", "mate_"))
        for key, (place, minimum) in kinds.items()
        if (safety := getattr(rating, prefix + key)) is not None
    ]
    return sorted(found, key=lambda margin: margin.safety / margin.minimum)


def with_verdicts(rating: Rating) -> Rating:
    """Led by the warnings about its safety factors, and with no warning twice."""
    verdicts = verdicts_on(margins(rating), rating.assumed)
    return replace(rating, warnings=tuple(dict.fromkeys((*verdicts, *rating.warnings))))


def verdicts_on(every: Sequence[Margin], assumed: Sequence[str]) -> Iterator[DesignWarning]:
    """`assumed` has the lines of a rating's defaults."""
    every = sorted(every, key=lambda margin: margin.safety)
    if failing := [f"{margin} at {margin.place}" for margin in every if margin.safety < 1]:
        weighty = [key for key in _WEIGHTY if any(key in line for line in assumed)]
        remedy = f" Cautious defaults were taken for {', '.join(weighty)}." * bool(weighty)
        yield DesignWarning(
            "overloaded",
            f"The safety factor is {_listed(failing)}: the pair is not expected to last. "
            f"Lower the load, or use larger, stronger or more exact gears.{remedy}",
        )
    low = (margin for margin in every if 1 <= margin.safety < margin.minimum)
    if short := [f"{each} at {each.place}, under {each.minimum:g}" for each in low]:
        yield DesignWarning("low_safety", f"The safety factor is {'; '.join(short)}.")


def _listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(parts[:-1]), parts[-1])))
