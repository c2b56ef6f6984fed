"""One mesh's rating by ISO 6336:2019, put together."""

from collections.abc import Iterable, Mapping
from typing import Any

from ..errors import DesignError, DesignWarning
from ..gears.checks import geometric_warnings
from ..gears.design import Design
from .rated_pair import RatedPair, rated_pair
from .results import Rating
from .single_load import PLACES, Duty, LoadRating, load_rating
from .validity import (
    collision_warnings,
    cycle_warnings,
    exclusions,
    load_range_warnings,
    pair_range_warnings,
    unrated_roots,
)

SAFETY_KEYS = tuple(f"{place}_safety" for place in PLACES)
#: K_A for a motor that drives a machine with light shocks.
_APPLICATION_FACTOR = 1.25
MINIMUM_SAFETIES = {"minimum_root_safety": 1.4, "minimum_flank_safety": 1.0}


def own_load_rating(design: Design) -> LoadRating:
    pair, load = rated_pair(design), design.load
    if load.speed is None:
        raise DesignError("load.speed is missing. A rating needs it; give the gear's, in rpm.")
    given = pair.conditions.application_factor
    shocks = pair.assumed.take("rating.application_factor", given, _APPLICATION_FACTOR)
    return load_rating(
        pair, Duty(pair.tangential_force(design.force), load.speed, load.life, shocks)
    )


def result_of(
    rating: LoadRating,
    values: Mapping[str, Any] | None = None,
    warnings: Iterable[DesignWarning] = (),
) -> Rating:
    """With `values` in place of its own, and more warnings. It has no verdicts yet."""
    pair, sheet, duty = rating.pair, rating.sheet, rating.duty
    found: dict[str, Any] = {f"{place}_safety": at.safety for place, at in rating.fatigue.items()}
    found |= sheet.values | _minimum_safeties(pair) | {"hours": duty.hours} | dict(values or {})
    geometric = tuple(geometric_warnings(pair.design))
    codes = {warning.code for warning in geometric}
    if unrated := tuple(exclusions(pair, codes)):
        found |= dict.fromkeys(("life", *SAFETY_KEYS, *(f"{place}_damage" for place in PLACES)))
    return Rating(
        **found,
        torque=duty.force * pair.design.load.planets * pair.own.diameter / 2000,
        speed=duty.speed,
        contact_ratio=pair.contact_ratio,
        overlap_ratio=pair.overlap,
        given=tuple(sheet.given),
        assumed=pair.assumed.lines(),
        warnings=(
            *(unrated or (*unrated_roots(rating), *collision_warnings(codes))),
            *warnings,
            *rating.warnings,
            *geometric,
            *pair_range_warnings(pair),
            *load_range_warnings(rating),
            *cycle_warnings(max(sheet["load_cycles"], sheet["mate_load_cycles"])),
        ),
    )


def _minimum_safeties(pair: RatedPair) -> dict[str, float]:
    return {
        name: pair.assumed.take(f"rating.{name}", getattr(pair.conditions, name), default)
        for name, default in MINIMUM_SAFETIES.items()
    }
