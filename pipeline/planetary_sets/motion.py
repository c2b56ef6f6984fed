"""Speeds and torques of a set without friction, after Willis."""

from dataclasses import dataclass
from typing import Literal

from .job import SHAFTS, Shaft


@dataclass(frozen=True)
class Motion:
    """Speeds and torques are over those of the driving member."""

    sun_teeth: int
    planet_teeth: int
    ring_teeth: int
    held: Shaft
    driving: Shaft

    @property
    def driven(self) -> Shaft:
        return next(shaft for shaft in SHAFTS if shaft not in (self.held, self.driving))

    @property
    def ratio(self) -> float:
        """The driving speed over the driven one."""
        return -self.torque(self.driven)

    def torque(self, shaft: Shaft) -> float:
        """From outside. The three add up to nothing, and so do their powers."""
        sun, ring = self.sun_teeth, self.ring_teeth
        levers = {"sun": sun, "ring": ring, "carrier": -sun - ring}
        return levers[shaft] / levers[self.driving]

    def speed(self, name: Shaft | Literal["planet"]) -> float:
        if name == "planet":
            return self.speed("carrier") + self.relative_speed("planet")
        return 0.0 if name == self.held else 1.0 if name == self.driving else 1 / self.ratio

    def relative_speed(self, name: Shaft | Literal["planet"]) -> float:
        """As the carrier sees it."""
        if name == "planet":
            return -self.relative_speed("sun") * self.sun_teeth / self.planet_teeth
        return self.speed(name) - self.speed("carrier")

    @property
    def sun_drives_planets(self) -> bool:
        """As the carrier sees it; else the ring drives them."""
        return self.torque("sun") * self.relative_speed("sun") > 0
