"""Refusing sizes that make no shape."""

from ...advice import rounded


class ShapeError(ValueError):
    """Its message begins with the key at fault, without the table's name."""


def require_below(key: str, value: float, limit: float, cause: str) -> None:
    if value >= limit:
        largest = rounded(limit * (1 - 1e-6), -1)
        raise ShapeError(f"{key} = {value:g} is too large: {cause}. Make it {largest} or less.")


def require_above(key: str, value: float, limit: float, cause: str) -> None:
    if value <= limit:
        least = rounded(limit + abs(limit) * 1e-6, 1)
        raise ShapeError(f"{key} = {value:g} is too small: {cause}. Make it {least} or more.")
