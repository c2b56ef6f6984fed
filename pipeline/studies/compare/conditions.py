"""Parameters that a designer does not choose, and the design that bears all their values best."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...arrays import Indices
from .parameters import Parameter

WORST_CASE = "best in the worst case"
_CONDITIONS = {
    "mate.misalignment",
    "mate.offset",
    "load.life",
    "rating.application_factor",
    "rating.mesh_load_factor",
    *(f"load.{name}" for name in ("normal_force", "tangential_force", "torque", "power", "speed")),
}


def conditions_among(parameters: Sequence[Parameter]) -> list[Parameter]:
    return [parameter for parameter in parameters if set(parameter.keys) <= _CONDITIONS]


def best_in_the_worst_case(parameters: Sequence[Parameter], order: Indices) -> int | None:
    """Of the choices that were solved under every condition, the best one's worst row.

    `order` has the rows with a result, the best first.
    """
    conditions = conditions_among(parameters)
    choices = [parameter.codes[order] for parameter in parameters if parameter not in conditions]
    if not conditions or not choices or not len(order):
        return None
    _, met = np.unique([each.codes[order] for each in conditions], axis=1, return_inverse=True)
    groups = pd.DataFrame({"rank": range(len(order)), "met": met.ravel()}).groupby(choices)
    worst = groups["rank"].max()[groups["met"].nunique() == met.max() + 1]
    return int(order[worst.min()]) if len(worst) > 1 else None
