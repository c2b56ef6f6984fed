"""`find_teeth`: its arguments, and its table."""

import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ..arrays import Columns
from ..errors import DesignError, DesignWarning
from ..inputs.values import Range, count, millimetres, plain_number, read_option
from ..records import Record, as_frame
from .job import PlanetaryJob
from .motion import Motion
from .teeth import LEAST_GAP, ToothSet, Wanted, sets_for

if TYPE_CHECKING:
    import pandas as pd

MOST_RING_TEETH = 1000
USUAL_RING_TEETH = 150
_FEWEST_TEETH = 10


@dataclass(frozen=True, kw_only=True)
class TeethResult(Record):
    """The sets that work, best first."""

    wanted_ratio: float
    held: str
    driving: str
    planet_count: int
    #: Each is a mapping with the columns of `table`.
    sets: tuple[dict[str, Any], ...]
    warnings: tuple[DesignWarning, ...]
    files: tuple[Path, ...] = field(default=(), compare=False)

    @property
    def columns(self) -> Columns:
        return {key: np.array([each[key] for each in self.sets]) for key in ToothSet._fields}

    @property
    def table(self) -> "pd.DataFrame":
        return as_frame(self.columns)


def wanted_by(
    ratio: Any, tolerance: Any, diameter: Any, least: Any, keys: dict[str, Any]
) -> Wanted:
    """`keys` are those of a job that the search's other arguments stand for."""
    teeth = {"sun.teeth": 20, "planet.teeth": 20, "ring.teeth": 60}
    try:
        job = PlanetaryJob.from_mapping(teeth | keys)
    except DesignError as error:
        words = re.sub(r"\b(gear|load)\.", "", str(error)).replace("planet.count", "planets")
        raise DesignError(words) from None
    module, helix = job.gear.module, math.radians(job.gear.helix_angle)
    most = USUAL_RING_TEETH
    if diameter is not None:
        size = read_option("max_diameter", diameter, millimetres)
        most = math.floor(min(size * math.cos(helix) / module + 1e-9, 1e9))
    if most > MOST_RING_TEETH:
        raise DesignError(
            f"max_diameter = {diameter} allows a ring more than the limit of {MOST_RING_TEETH} "
            "teeth. Give a smaller one, or a larger module."
        )
    return Wanted(
        _signed(read_option("ratio", ratio, _ratio), job),
        read_option("tolerance", tolerance, _share),
        job.planet.count,
        job.load.held,
        job.driving,
        read_option("min_teeth", least, lambda n: Range(_FEWEST_TEETH, MOST_RING_TEETH)(count(n))),
        most,
        module,
        math.radians(job.gear.pressure_angle),
        helix,
    )


def teeth_for(wanted: Wanted) -> TeethResult:
    sets = tuple(each._asdict() for each in sets_for(wanted))
    message = (
        f"No set has a ratio within {100 * wanted.tolerance:g} % of {wanted.ratio:g}, with "
        f"{wanted.least_teeth} to {wanted.most_teeth} teeth on each gear and {LEAST_GAP} module "
        f"between {wanted.planets} evenly spaced planets. Allow a wider tolerance, a larger ring "
        "or fewer teeth, or give fewer planets."
    )
    return TeethResult(
        wanted_ratio=wanted.ratio,
        held=wanted.held,
        driving=wanted.driving,
        planet_count=wanted.planets,
        sets=sets,
        warnings=() if sets else (DesignWarning("no_sets", message),),
    )


def _ratio(value: Any) -> float:
    """A number, or two with a colon between them."""
    first, colon, second = value.partition(":") if isinstance(value, str) else (value, "", "")
    if colon and not plain_number(second):
        raise ValueError("divides by zero. Write a ratio such as 4.5 or 9:2.")
    return plain_number(first) / (plain_number(second) if colon else 1)


def _share(value: Any) -> float:
    percent = isinstance(value, str) and value.rstrip().endswith("%")
    share = plain_number(value.rstrip()[:-1]) / 100 if percent else plain_number(value)
    if not 0 <= share <= 0.5:
        raise ValueError('is out of range. Give 0 to 0.5, or a percentage such as "2%".')
    return share


def _signed(ratio: float, job: PlanetaryJob) -> float:
    """With the sign that this arrangement has. Refuses a ratio that it can never give."""
    ends = [Motion(1, 1, ring, job.load.held, job.driving) for ring in (1, 10**9)]
    low, high = sorted(abs(end.ratio) for end in ends)
    if not low < abs(ratio) < high or (ratio < 0 < ends[0].ratio):
        reach = (
            f"more than {low:.3g}" if high > 1e6 else f"between {round(low, 6):g} and {high:.3g}"
        )
        way = "the same way" if ends[0].ratio > 0 else "the other way"
        raise DesignError(
            f"ratio = {ratio:g} is out of reach: with the {job.load.held} held and the "
            f"{job.driving} driving, it is {reach} in size, and the {ends[0].driven} turns {way}. "
            "Hold or drive another member."
        )
    return math.copysign(ratio, ends[0].ratio)
