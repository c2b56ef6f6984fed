"""The flat result of `planetary`. Units are mm, N, N·m, MPa, rpm and degrees."""

import typing
from dataclasses import dataclass, field, make_dataclass
from pathlib import Path
from typing import Any

from ..analysis.results import Result
from ..errors import DesignWarning
from ..records import Record
from .job import MEMBERS

#: What each member has of its own case's result.
CASE_KEYS = {
    key: kind
    for key, kind in typing.get_type_hints(Result).items()
    if key != "warnings" and not key.startswith(("mate_", "plain_"))
}
#: What it has of its rating.
RATING_KEYS = "root_safety", "flank_safety", "load_cycles"


@dataclass(frozen=True, kw_only=True)
class _OfTheSet(Record):
    """Speeds and torques are positive in the direction of the driving member's."""

    #: The driving speed over the driven one.
    ratio: float
    held: str
    driving: str
    driven: str
    planet_count: int
    center_distance: float
    can_assemble: bool
    #: Between the tip circles of neighbouring planets.
    planet_gap: float | None
    phasing: str
    #: Shares of a mesh cycle: each planet's lag behind the first, and a planet's ring mesh's
    #: behind its sun mesh.
    planet_phases: tuple[float, ...]
    ring_mesh_phase: float

    sun_speed: float | None
    planet_speed: float | None
    ring_speed: float | None
    carrier_speed: float | None
    #: On its bearing.
    planet_relative_speed: float | None
    #: In Hz.
    mesh_frequency: float | None
    sun_torque: float | None
    ring_torque: float | None
    carrier_torque: float | None
    mesh_load_factor: float
    #: These two are of the worst planet: at each mesh on the reference circle, and on its pin.
    tangential_force: float | None
    planet_bearing_force: float | None

    #: The worst of the three members.
    safety_factor: float | None
    root_safety: float | None
    flank_safety: float | None
    #: The root safety with `root_stress_max` in place of the standard's stress.
    fe_root_safety: float | None
    root_stress_max: float | None
    root_stress_min: float | None
    stress_error: float | None


_MEMBER_KEYS = {"teeth": int, "profile_shift": float} | {
    key: kind | None
    for key, kind in (CASE_KEYS | dict.fromkeys((*RATING_KEYS, "fe_root_safety"), float)).items()
}
_OfTheMembers: Any = make_dataclass(
    "_OfTheMembers",
    [(f"{name}_{key}", kind, None) for name in MEMBERS for key, kind in _MEMBER_KEYS.items()],
    frozen=True,
    kw_only=True,
)


@dataclass(frozen=True, kw_only=True)
class PlanetaryResult(_OfTheMembers, _OfTheSet):  # type: ignore[misc]
    """The set's keys, and then each member's after `sun_`, `planet_` or `ring_`."""

    warnings: tuple[DesignWarning, ...]
    files: tuple[Path, ...] = field(default=(), compare=False)
