"""The defaults that a rating takes, noted as they are taken so that it can list them."""

from typing import TypeVar

from ..case import Case

Value = TypeVar("Value")


class Assumptions:
    def __init__(self) -> None:
        self._texts: dict[str, str] = {}

    def take(self, key: str, given: Value | None, default: Value) -> Value:
        """The value of a dotted key, or else its default."""
        if given is not None:
            return given
        if key not in self._texts:
            self.note(key, _written(key, default))
        return default

    def note(self, key: str, text: str) -> None:
        """For a default that is described in words."""
        self._texts[key] = text

    def lines(self) -> tuple[str, ...]:
        """Each as "key = value", in the order of a case file."""
        order = {key: place for place, key in enumerate(Case.known_keys())}
        return tuple(
            f"{key} = {self._texts[key]}" for key in sorted(self._texts, key=order.__getitem__)
        )


def _written(key: str, value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return f'"{value}"'
    return f"{value:.5g} {Case.describe(key).unit}".rstrip()
