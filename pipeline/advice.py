"""Finding and printing the nearest value that works, for error messages."""

import math
from collections.abc import Callable


def last_that_holds(
    holds: Callable[[float], bool], good: float, bad: float, steps: int = 60
) -> float:
    """By bisection, the value nearest `bad` at which a condition still holds."""
    for _ in range(steps):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good


def rounded(value: float, direction: int) -> str:
    """Rounded down (−1) or up (1), so that a limit still works when typed back in."""
    decimals = 3 if abs(value) >= 0.1 or value == 0 else min(2 - int(math.log10(abs(value))), 6)
    scaled = direction * value * 10**decimals
    return f"{direction * math.ceil(scaled - 1e-9) / 10**decimals + 0.0:.10g}"


def inch_hint(given: float, usual: float) -> str:
    """A sentence to end a message with, if a length in mm would be about right in inches."""
    likely = 0.5 < 25.4 * given / usual < 2
    return f' If it is in inches, write "{given:g} in".' if likely else ""
