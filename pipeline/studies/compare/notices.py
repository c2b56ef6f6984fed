"""What the reader of a study must know before relying on its best design."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
import pandas as pd

from ...errors import DesignWarning
from ...reports.labels.warnings import serious_first, warning_title
from ..run.outcome import FAILED, INVALID, OK
from .comparison import Comparison, subject_in, warning_codes
from .conditions import WORST_CASE, conditions_among
from .measures import DERIVED, LEAST_SAFETY, margins_of, merit_of, safety_columns, strength_of
from .parameters import parameters_of
from .supports import held_rim_warnings
from .wording import in_sentence, labels_of

# What a result needs, by a word in its key.
_NEEDS = {
    "iso": "the column iso_note says why",
    **dict.fromkeys(("stress_max", "stress_min"), 'it needs rim.support = "bolts" or "bearing"'),
    "bolt": 'it needs rim.support = "bolts"',
    "safety_factor": "it needs material.allowable_root_stress",
    "_safety": "it needs a mate, load.speed and material.kind",
    "mate_root": "it needs an allowable stress for the mate",
    **dict.fromkeys(
        ("transmission", "peak_", "mesh_stiffness"), 'it needs a mate, and load.at = "cycle"'
    ),
}


def caveats(tables: Comparison) -> list[DesignWarning]:
    """About the comparison itself."""
    checks = held_rim_warnings, _kindest_conditions, _weak_best, _missing_quantity
    return [warning for check in checks for warning in check(tables)]


def troubles(tables: Comparison) -> Iterator[DesignWarning]:
    """The designs without a result or with warnings, in short."""
    designs = tables.designs
    for status, words in (INVALID, "cannot be made"), (FAILED, "failed, and the next run retries"):
        messages = designs["message"][designs["status"] == status]
        if len(messages):
            yield DesignWarning(
                f"{status}_designs",
                f"{len(messages):,} of {len(designs):,} designs {words}. "
                f"The first is design {messages.index[0] + 1}: {messages.iloc[0]}",
            )
    if counts := warning_counts(tables):
        listed = "; ".join(f"{warning_title(code)} ({count:,})" for code, count in counts.items())
        yield DesignWarning(
            "warned_designs", f"Designs with warnings: {listed}. The report explains them."
        )


def warning_counts(tables: Comparison) -> dict[str, int]:
    """How many designs have each code, the serious ones first."""
    counts = Counter(code for codes in warning_codes(tables.designs) for code in codes.split())
    ordered = serious_first(DesignWarning(code, "") for code, _ in counts.most_common())
    return {warning.code: counts[warning.code] for warning in ordered}


def _kindest_conditions(tables: Comparison) -> Iterator[DesignWarning]:
    if (row := tables.best_rows.get(WORST_CASE)) is None:
        return
    parameters = parameters_of(tables.designs)
    conditions = conditions_among(parameters)
    choices = [parameter for parameter in parameters if parameter not in conditions]
    if any(choice.codes[row] != choice.codes[tables.best_rows["best"]] for choice in choices):
        labels = (in_sentence(labels_of(each.keys)) for each in conditions)
        names = " and ".join(label.removeprefix("mate's ") for label in labels)
        chosen = (f"{in_sentence(labels_of(c.keys))} {c.words(c.codes[row])}" for c in choices)
        yield DesignWarning(
            "conditions_varied",
            f"The best design is best only under the most favourable {names}. If any value "
            f"can occur, take {', '.join(chosen)}: its worst case, design {row + 1}, is the best.",
        )


def _weak_best(tables: Comparison) -> Iterator[DesignWarning]:
    keys = safety_columns(tables.designs, subject_in(tables))
    if not keys or "best" not in tables.best_rows:
        return

    designs, text = tables.designs, DERIVED[LEAST_SAFETY].text
    everywhere = merit_of(designs, subject_in(tables), LEAST_SAFETY).order[0]
    if (reached := designs[keys].iloc[everywhere].min()) < 1:
        yield DesignWarning(
            "overloaded",
            "No design has all its safety factors at 1 or more. The safest reaches "
            f"{text(reached)}.",
        )

    def weakest(row: pd.DataFrame) -> tuple[float, str]:
        """Its least margin, and the safety factor that has it."""
        margins = np.nan_to_num(margins_of(row, keys)[0], nan=np.inf)
        if margins.min() == np.inf:
            return np.nan, ""
        return round(margins.min(), 2), text(row[keys[margins.argmin()]].iloc[0])

    safest = int(strength_of(designs, subject_in(tables)).order[0])
    of_best, most = (weakest(designs.iloc[[row]]) for row in (tables.best_rows["best"], safest))
    of_base = weakest(tables.best.head(1).assign(status=OK))
    if of_base[0] > most[0]:
        yield DesignWarning(
            "best_not_safest",
            f"No design is as safe as the base design, whose weakest point has {of_base[1]}.",
        )
    elif most[0] > of_best[0]:
        yield DesignWarning(
            "best_not_safest",
            f"At its weakest point the best design has a safety factor of {of_best[1]}, "
            f"but design {safest + 1} is safer, with {most[1]}.",
        )


def _missing_quantity(tables: Comparison) -> Iterator[DesignWarning]:
    designs, key = tables.designs, tables.quantity
    if (designs["status"] == OK).any() and designs[key].isna().all():
        why = next((need for word, need in _NEEDS.items() if word in key), "it does not apply")
        yield DesignWarning("quantity_missing", f"No design has a {key} to compare: {why}.")
