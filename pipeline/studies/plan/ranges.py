"""A range in [vary], such as { from = 20, to = 26, steps = 4 }, as its values."""

import math
from collections.abc import Mapping
from typing import Any

from ...errors import DesignError
from ...inputs.values import count, split_quantity
from .size import check_count
from .values import tidy

RANGE_WORDS = ("from", "to", "steps", "step")
RANGE_EXAMPLE = "{ from = 20, to = 26, steps = 4 }"


def range_values(key: str, given: Mapping[str, Any]) -> list[Any]:
    words = {word for word, value in given.items() if value is not None}
    if words not in ({"from", "to", "steps"}, {"from", "to", "step"}):
        raise DesignError(
            f"The range of {key} has {', '.join(sorted(words))[:80] or 'nothing'}. It needs from, "
            f"to, and either steps (how many values) or step (their spacing): {RANGE_EXAMPLE}."
        )
    (start, unit), (end, end_unit) = (_quantity(key, given, word) for word in ("from", "to"))
    step, step_unit = _quantity(key, given, "step") if "step" in words else (0, unit)
    if not unit.lower() == end_unit.lower() == step_unit.lower():
        raise DesignError(f"The range of {key} mixes units. Write each part in the same unit.")
    if "step" in words:
        if not step:
            raise DesignError(f"step = 0 in the range of {key} leads nowhere. Give a larger one.")
        intervals = abs((end - start) / step)
        check_count(intervals)
        steps = math.floor(intervals + 1e-9) + 1
        step = math.copysign(step, end - start)
    else:
        steps = _steps(key, given["steps"], start == end)
        step = (end - start) / max(steps - 1, 1)
    # Rounded to the size of the ends, so that a range through zero meets it exactly.
    size = max(abs(start), abs(end))
    digits = 12 - math.floor(math.log10(size)) if size else 0
    numbers = (tidy(round(start + index * step, digits)) + 0.0 for index in range(steps))
    return [f"{number!r} {unit}" if unit else number for number in numbers]


def _quantity(key: str, given: Mapping[str, Any], word: str) -> tuple[float, str]:
    try:
        return split_quantity(given[word])
    except ValueError as error:
        raise DesignError(f'"{word}" in the range of {key} {error}') from None


def _steps(key: str, given: Any, one_value: bool) -> int:
    try:
        steps = count(given)
    except ValueError as error:
        raise DesignError(
            f'"steps" in the range of {key} {error} For the spacing, write "step".'
        ) from None
    if steps < (1 if one_value else 2):
        raise DesignError(
            f"steps = {steps} in the range of {key} is too few. Both ends count: give 2 or more."
        )
    check_count(steps)
    return steps
