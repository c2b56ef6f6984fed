"""One trial of a pair's flanks under one duty, from elastic tables that serve them all."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

import numpy as np

from ...arrays import Floats
from ...case.tables.gear import Toothing
from ...contact.solid.elastic_pair import ElasticSolids
from ...contact.solid.passage import SolidPassage
from ...contact.summing_up import MICROMETRES
from ...gears.design import Design, Mating
from ...gears.member import Member
from .duties import Duty

Goal = Literal["root_stress", "pressure", "transmission_error"]


class Flanks(NamedTuple):
    """In mm. The crowning is the gear's; the mate gets none."""

    tip_relief: float
    mate_tip_relief: float
    tip_relief_length: float
    mate_tip_relief_length: float
    crowning: float

    @property
    def changes(self) -> dict[str, Any]:
        """The keys that give a case these flanks."""
        return {
            "gear.tip_relief": self.tip_relief or None,
            "gear.tip_relief_length": self.tip_relief_length if self.tip_relief else None,
            "gear.crowning": self.crowning or None,
            "mate.tip_relief": self.mate_tip_relief or None,
            "mate.tip_relief_length": self.mate_tip_relief_length if self.mate_tip_relief else None,
            "mate.crowning": None,
        }


class Outcome(NamedTuple):
    """The peaks of one cycle, in MPa and µm."""

    root_stress: float
    mate_root_stress: float
    pressure: float
    transmission_error: float
    #: The largest line load at an edge of the flank, over the largest anywhere.
    edge_share: float


@dataclass(frozen=True)
class FlankTrials:
    solids: ElasticSolids
    given: Design
    goal: Goal
    #: Each gear's tension in the full model, over that from the tables.
    gains: tuple[float, float]
    _solved: dict[tuple[Flanks | None, Duty], Outcome] = field(default_factory=dict)

    @property
    def weights(self) -> tuple[float, float]:
        """With allowable stresses, the gear with the lower safety factor is the one that counts."""
        gear, mate = (
            member.material.allowable_root_stress
            for member in (self.given.member, self.given.mating.mate)
        )
        return (1.0, gear / mate) if gear and mate else (1.0, 1.0)

    def design(self, flanks: Flanks | None, duty: Duty) -> Design:
        """With the given flanks, if there are no others. Nothing is cut again."""
        given, (mate, pair) = self.given, self.given.mating
        changes = flanks.changes if flanks else {}
        changes["mate.misalignment"] = duty.misalignment
        load = given.load.model_copy(update={"torque": duty.torque})
        mating = Mating(_changed(mate, changes), pair)
        return replace(given, member=_changed(given.member, changes), matings=(mating,), load=load)

    def passage(self, flanks: Flanks | None, duty: Duty) -> SolidPassage:
        """With its phases close round the peaks."""
        return SolidPassage.through(self.solids, self.design(flanks, duty))

    def outcome(self, flanks: Flanks | None, duty: Duty) -> Outcome:
        if (flanks, duty) not in self._solved:
            passage = self.passage(flanks, duty)
            self._solved[flanks, duty] = Outcome(
                float(passage.tension(0).max()),
                float(passage.tension(1).max()),
                float(passage.pressure.max()),
                MICROMETRES * float(np.ptp(passage.deflection)),
                passage.edge_share,
            )
        gear, mate, *others = self._solved[flanks, duty]
        return Outcome(self.gains[0] * gear, self.gains[1] * mate, *others)

    def value(self, outcome: Outcome) -> float:
        """What is to be least."""
        if self.goal == "root_stress":
            return float(np.multiply(outcome[:2], self.weights).max())
        return outcome.pressure if self.goal == "pressure" else outcome.transmission_error

    def parts(self, passage: SolidPassage) -> Floats:
        """The largest of these is the value. Unlike it, each changes smoothly with the flanks."""
        if self.goal == "pressure":
            return passage.pressure.ravel()
        if self.goal == "transmission_error":
            return MICROMETRES * np.subtract.outer(passage.deflection, passage.deflection).ravel()
        factors = np.multiply(self.gains, self.weights)
        return np.concatenate([factors[gear] * passage.tension(gear).ravel() for gear in (0, 1)])


def _changed(member: Member, changes: dict[str, Any]) -> Member:
    table, update = member.gear.table, {}
    for key, value in changes.items():
        if key.startswith(f"{table}."):
            name = key.removeprefix(f"{table}.")
            update[name] = (
                type(member.toothing).model_fields[name].default if value is None else value
            )
    toothing: Toothing = member.toothing.model_copy(update=update)
    changed = replace(member, toothing=toothing)
    # Modifications are no part of the tooth's shape.
    vars(changed)["tooth"] = member.tooth
    return changed
