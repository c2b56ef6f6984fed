"""The table [load]."""

import math
from typing import Annotated, Literal, Self

from pydantic import model_validator

from ...errors import DesignError
from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import AnyCase, Count, Force, Positive, Torque, between
from .model import LoadPosition
from .service import Hours, Power, Speed

#: The keys of which one gives the size of the load.
LOAD_SIZES = "normal_force", "tangential_force", "torque", "power"
_LOAD_RANGE = between(1e-12, 1e12)


class LoadTable(Table):
    normal_force: Annotated[
        Annotated[Force, Positive, _LOAD_RANGE] | None,
        About(
            "Normal force",
            "The force of one mesh, normal to the flank. A stress needs a load, given by this key "
            "or by one of the next three.",
        ),
    ] = None
    tangential_force: Annotated[
        Annotated[Force, Positive, _LOAD_RANGE] | None,
        About(
            "Tangential force",
            "The force of one mesh along the tangent of the reference circle.",
            synonyms=("ft", "transmitted_load"),
        ),
    ] = None
    torque: Annotated[
        Annotated[Torque, Positive, _LOAD_RANGE] | None,
        About(
            "Torque",
            "The torque on `[gear]`, whether it drives or is driven.",
            synonyms=("moment",),
        ),
    ] = None
    power: Annotated[
        Annotated[Power, Positive, _LOAD_RANGE] | None,
        About(
            "Power",
            "The transmitted power. With `speed`, it gives the torque.",
            synonyms=("kw", "horsepower"),
        ),
    ] = None
    speed: Annotated[
        Annotated[Speed, Positive, between(1e-6, 1e7, " rpm")] | None,
        About(
            "Speed",
            "The speed of `[gear]`. A rating needs it, and so does `power`. For a gear of a "
            "planetary set, give it relative to the carrier.",
            synonyms=("rpm", "n", "rotational_speed"),
        ),
    ] = None
    life: Annotated[
        Annotated[Hours, Positive, between(1e-6, 1e9, " h")] | None,
        About(
            "Life",
            "The running time that the gears must last, for a rating.",
            default="10¹⁰ load cycles, where the standard's life factors end",
            synonyms=("hours", "lifetime", "service_life", "life_hours"),
        ),
    ] = None
    at: LoadPosition = None
    planets: Annotated[
        Annotated[Count, between(1, 100)],
        About(
            "Planets",
            "The number of meshes that share the torque or the power; a force is always that of "
            'one mesh. On `"bolts"` all of them load the gear, each at the tooth nearest to even '
            "spacing.",
        ),
    ] = 1
    flank: Annotated[
        Annotated[Literal["drive", "coast"], AnyCase],
        About(
            "Loaded flank",
            'The flank that carries the load. With `"coast"`, the tension in the result is that '
            "of the coast side's root.",
        ),
    ] = "drive"

    @model_validator(mode="after")
    def _power_has_speed(self) -> Self:
        if self.power is not None and self.speed is None:
            raise DesignError("load.power needs load.speed to give a torque. Add it, in rpm.")
        return self

    @property
    def applied_torque(self) -> float | None:
        """In N·m, whether it was given as a torque or as a power."""
        if self.power is not None and self.speed is not None:
            return 30_000 * self.power / (math.pi * self.speed)
        return self.torque
