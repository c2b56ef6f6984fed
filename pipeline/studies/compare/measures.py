"""What a study compares, and what makes one design better than another."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...arrays import Floats, Indices
from ...errors import DesignError
from ...inputs.hints import meant_key
from ...inputs.keys import spelt
from ...reports.labels.quantity import Quantity, safety
from ..defaults import UsualQuantity
from ..run.outcome import OK
from ..subjects import Subject

CHANGE, LEAST_SAFETY = "change_percent", "least_safety_factor"
#: These follow from the other columns, and are no part of the results.
DERIVED = {
    CHANGE: Quantity("Change from base", "% of base", "+z.1f"),
    LEAST_SAFETY: safety("Least safety factor"),
}
# By the end of a safety factor's key, the column with its minimum. Other factors need 1.
_MINIMUMS = {"root_safety": "minimum_root_safety", "flank_safety": "minimum_flank_safety"}
# Results that agree to this many digits are the same result.
_DIGITS = 9


class Merit(NamedTuple):
    """The rows that can compete, the best first, and the rule in words."""

    order: Indices
    rule: str


def quantities_of(subject: Subject) -> Mapping[str, Quantity]:
    return {**subject.quantities, **DERIVED}


def checked_quantity(quantity: str, subject: Subject) -> str:
    """Any result that is a number."""
    numbers = [key for key, each in quantities_of(subject).items() if each.form and key != CHANGE]
    key = spelt(quantity)
    if isinstance(quantity, UsualQuantity):
        return subject.tensions[0]
    if key in numbers:
        return key
    meant = meant_key(key, dict.fromkeys(numbers, ()))
    remedy = f"Did you mean {meant}?" if meant else f"Use one of {', '.join(numbers)}."
    raise DesignError(f"quantity = {key[:60]} is not a number among the results. {remedy}")


def safety_columns(frame: pd.DataFrame, subject: Subject) -> list[str]:
    return _filled(frame, subject.safeties)


def tension_columns(frame: pd.DataFrame, subject: Subject) -> list[str]:
    return _filled(frame, subject.tensions)


def _filled(frame: pd.DataFrame, keys: Iterable[str]) -> list[str]:
    return [key for key in keys if key in frame.columns and frame[key].notna().any()]


def with_derived(frame: pd.DataFrame, subject: Subject, quantity: str) -> pd.DataFrame:
    safeties = safety_columns(frame, subject)
    if len(safeties) < 2 and quantity != LEAST_SAFETY:
        return frame
    return frame.assign(**{LEAST_SAFETY: frame[safeties].astype(float).min(axis=1)})


def values_of(designs: pd.DataFrame, key: str) -> Floats:
    return designs[key].where(designs["status"] == OK).to_numpy(float, na_value=np.nan)


def merit_of(designs: pd.DataFrame, subject: Subject, asked: str | None) -> Merit:
    """By the quantity that was asked for, if more or less of it is better; else by strength."""
    strength = strength_of(designs, subject)
    if asked is None:
        return strength
    if asked == LEAST_SAFETY:
        return strength_of(designs.drop(columns=list(_MINIMUMS.values()), errors="ignore"), subject)
    label, _, _, better = quantities_of(subject)[asked]
    if better is None:
        undirected = f'Of "{label}", neither more nor less is always better.'
        return Merit(strength.order, f"{strength.rule} {undirected}")
    values = values_of(designs, asked)
    # Among equals, the stronger comes first.
    ranks = np.full(len(values), float(len(values)))
    ranks[strength.order] = np.arange(len(strength.order))
    ranks[np.isnan(values)] = np.nan
    order = _order(np.column_stack([-values if better == "more" else values, ranks]))
    if better == "more" and np.nanmax(values, initial=-1) < 0:
        return Merit(order, f'The best design has "{label}" nearest to zero.')
    extreme = "highest" if better == "more" else "lowest"
    return Merit(order, f'The best design has the {extreme} "{label}".')


def margins_of(designs: pd.DataFrame, safeties: Iterable[str]) -> Floats:
    """(design, factor): each over its minimum, since a root needs more safety than a flank."""

    def minimum(key: str) -> Floats | float:
        column = next((each for end, each in _MINIMUMS.items() if key.endswith(end)), None)
        return values_of(designs, column) if column and column in designs else 1.0

    return np.column_stack([values_of(designs, key) / minimum(key) for key in safeties])


def strength_of(designs: pd.DataFrame, subject: Subject) -> Merit:
    if safeties := safety_columns(designs, subject):
        # Where the least factors are equal, as when the mate is the weaker, the next decides.
        factors = np.sort(margins_of(designs, safeties))
        rule = "The best design has the highest safety factor."
        if _filled(designs, _MINIMUMS.values()):
            rule = "The best design has the highest safety over its minimum, at its weakest point."
        elif len(safeties) > 1:
            rule = "The best design has the highest safety factor at its weakest point."
        return Merit(_order(-factors), rule)
    tensions = tension_columns(designs, subject)
    stresses = [values_of(designs, key) for key in tensions] or [np.full(len(designs), np.nan)]
    # Only some designs may have a stress for every root. Among equals, the next highest decides.
    costs = np.column_stack(stresses)
    costs = -np.sort(-np.where(np.isnan(costs), np.fmax.reduce(stresses)[:, None], costs))
    where = "its worst root" if len(tensions) > 1 else "the root"
    return Merit(_order(costs), f"The best design has the lowest tension in {where}.")


def _order(costs: Floats) -> Indices:
    """A design that lacks one of the costs may be worst in just that one, so it comes later."""
    missing = np.isnan(costs).sum(axis=1)
    fractions, exponents = np.frexp(np.nan_to_num(costs))
    rounded = np.ldexp(fractions.round(_DIGITS), exponents)
    order = np.lexsort((*rounded.T[::-1], missing))
    return np.asarray(order[missing[order] < costs.shape[1]], np.intp)
