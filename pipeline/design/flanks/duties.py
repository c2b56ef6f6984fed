"""The torques and misalignments over which flanks must do well."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ...case import Case
from ...errors import DesignError
from ...gears.design import design_of
from ...gears.forces import normal_force

#: The lowest and the highest value, or the only one. Each may have its unit, as in a case file.
Span = Sequence[float | str] | float | str
# At so many even steps of a range the flanks are checked.
_TORQUES, _MISALIGNMENTS = 4, 3


class Duty(NamedTuple):
    #: In N·m on the gear, and in mm.
    torque: float
    misalignment: float

    @property
    def changes(self) -> dict[str, Any]:
        return {"load.torque": self.torque, "mate.misalignment": self.misalignment}


@dataclass(frozen=True)
class Duties:
    torques: tuple[float, float]
    misalignments: tuple[float, float]

    @classmethod
    def of(cls, case: Case, torque: Span | None, misalignment: Span | None) -> "Duties":
        """A range that is not given is the case's own value."""
        torques = _ends(case, "load.torque", _own_torque(case) if torque is None else torque)
        own = case.mate.misalignment if case.mate else 0.0
        tilts = _ends(case, "mate.misalignment", own if misalignment is None else misalignment)
        return cls(torques, tilts)

    @property
    def heaviest(self) -> Duty:
        return Duty(self.torques[1], max(self.misalignments[::-1], key=abs))

    @property
    def corners(self) -> list[Duty]:
        return _each(self.torques, self.misalignments)

    @property
    def checked(self) -> list[Duty]:
        return self.at(np.linspace(*self.torques, _TORQUES).tolist())

    def at(self, torques: Sequence[float]) -> list[Duty]:
        return _each(torques, np.linspace(*self.misalignments, _MISALIGNMENTS).tolist())


def _each(torques: Sequence[float], misalignments: Sequence[float]) -> list[Duty]:
    return list(dict.fromkeys(Duty(*both) for both in product(torques, misalignments)))


def _own_torque(case: Case) -> float:
    design = design_of(case)
    of_one = normal_force(case.replace({"load.torque": 1}).load, design.member.gear)
    return case.load.applied_torque or design.force / (of_one or 1)


def _ends(case: Case, key: str, span: Span) -> tuple[float, float]:
    """Read as that key of the case would be, with its units and its limits."""
    written = [span] if isinstance(span, str | int | float) else list(span)
    table, _, name = key.partition(".")
    if not 1 <= len(written) <= 2 or None in written:
        raise DesignError(f"The {name} is no range. Give its lowest and its highest value.")
    values = [getattr(getattr(case.replace({key: each}), table), name) for each in written]
    return min(values), max(values)
