"""The values of a rating as they are found. A factor that the case gives replaces its formula."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TypeVar

Found = TypeVar("Found", float, float | None)


@dataclass(frozen=True)
class FactorSheet:
    """Names are the keys of the result, without the `prefix` of the gear that they are about."""

    given: Mapping[str, float]
    values: dict[str, float | None] = field(default_factory=dict)
    prefix: str = ""

    def of(self, prefix: str) -> "FactorSheet":
        """The same sheet, for one gear's values."""
        return replace(self, prefix=prefix)

    def stated(self, name: str) -> float | None:
        """The value that the case gives, if any."""
        return self.given.get(self.prefix + name)

    def put(self, name: str, found: Found) -> Found:
        """Note a value, and return the one that counts."""
        counts = self.given.get(self.prefix + name, found)
        self.values[self.prefix + name] = counts
        return counts

    def __getitem__(self, name: str) -> float:
        value = self.values[self.prefix + name]
        assert value is not None, name
        return value
