"""A pair rated under one load at one speed."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ..errors import DesignWarning
from .bending import put_shared_root_factors, root_fatigue
from .factor_sheet import FactorSheet
from .fatigue import Fatigue
from .life import LAST_CYCLE
from .load_factors import put_load_factors
from .pitting import flank_fatigue, put_nominal_flank_stress
from .rated_pair import RatedGear, RatedPair

#: The places that are rated. Each begins some keys of the result.
PLACES = "root", "flank", "mate_root", "mate_flank"
_LONG_LIFE_FACTOR = 0.85


class Duty(NamedTuple):
    #: F_t of one mesh in N.
    force: float
    #: The gear's, in rpm.
    speed: float
    #: None stands for a life to the end of the standard's curves.
    hours: float | None
    application_factor: float


@dataclass(frozen=True)
class LoadRating:
    pair: RatedPair
    duty: Duty
    sheet: FactorSheet
    #: K_A K_γ K_v.
    overload: float
    fatigue: dict[str, Fatigue]
    #: Of whatever else was done to find a stress.
    warnings: tuple[DesignWarning, ...] = ()


def load_rating(pair: RatedPair, duty: Duty) -> LoadRating:
    table = pair.conditions
    sheet = FactorSheet({name: value for name, value in table.given if value is not None})
    sheet.put("tangential_force", duty.force)
    sheet.put("pitch_line_velocity", pair.velocity(duty.speed))
    overload = sheet.put("application_factor", duty.application_factor)
    overload *= sheet.put("mesh_load_factor", _mesh_load_factor(pair))
    load = sheet.put("line_load", overload * duty.force / pair.width)
    put_nominal_flank_stress(pair, sheet)
    put_shared_root_factors(pair, sheet)
    put_load_factors(pair, sheet, load, duty.speed)
    overload *= sheet["dynamic_factor"]
    last = pair.assumed.take("rating.long_life_factor", table.long_life_factor, _LONG_LIFE_FACTOR)
    fatigue = {}
    for rated in pair.both:
        _put_load_cycles(pair, rated, sheet.of(rated.prefix), duty)
        fatigue[f"{rated.prefix}root"] = root_fatigue(rated, sheet, overload, last)
        fatigue[f"{rated.prefix}flank"] = flank_fatigue(pair, rated, sheet, overload, last)
    return LoadRating(pair, duty, sheet, overload, fatigue)


def usual_mesh_load_factor(planets: int) -> float:
    """The standard has no formula. This is for planets that cannot adjust themselves."""
    return 1 + 0.2 * math.sqrt(planets - 1)


def _mesh_load_factor(pair: RatedPair) -> float:
    given, planets = pair.conditions.mesh_load_factor, pair.design.load.planets
    if planets == 1:
        return given or 1.0
    return pair.assumed.take("rating.mesh_load_factor", given, usual_mesh_load_factor(planets))


def _put_load_cycles(pair: RatedPair, rated: RatedGear, sheet: FactorSheet, duty: Duty) -> None:
    if duty.hours is None:
        if sheet.stated("load_cycles") is None:
            pair.assumed.note("load.life", "10¹⁰ load cycles")
        sheet.put("load_cycles", LAST_CYCLE)
    else:
        speed = duty.speed * pair.own.gear.teeth / rated.gear.teeth
        sheet.put("load_cycles", 60 * speed * duty.hours * rated.meshes)
