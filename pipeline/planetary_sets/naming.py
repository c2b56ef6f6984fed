"""A member's case speaks of a gear and its mates; the job's reader knows a sun, planet and ring."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ..errors import DesignError
from .job import COMMON, PARTS, Name

_KEY = re.compile(rf"(?<![\w.])(gear|mate|second_mate|{'|'.join(PARTS)})\.([a-z_]+)")
_WORD = re.compile(r"\b([Tt]he) (second mate|gear|mate)\b")


class Roles(NamedTuple):
    """The members that are the [gear], the [mate] and the [second_mate] of one case."""

    gear: Name
    mate: Name
    second_mate: Name | None = None

    def worded(self, message: str) -> str:
        """A case's message with the job's keys and the members' names."""
        return _WORD.sub(self._word, _KEY.sub(self._key, message))

    def of_the_member(self, message: str) -> str:
        return f"On the {self.gear}: {self.worded(message)}"

    def of_the_mesh(self, message: str) -> str:
        return f"In the {self.gear}'s mesh: {self.worded(message)}"

    @contextmanager
    def speaking(self) -> Iterator[None]:
        """Errors from within name the job's keys."""
        try:
            yield
        except DesignError as error:
            raise DesignError(self.worded(str(error))) from None

    def _key(self, found: re.Match[str]) -> str:
        table, name = found.groups()
        if table in PARTS:
            return f"{self.gear}.{found[0]}"
        shared = name in (*COMMON, "center_distance")
        return f"{'gear' if shared else getattr(self, table) or table}.{name}"

    def _word(self, found: re.Match[str]) -> str:
        return f"{found[1]} {getattr(self, found[2].replace(' ', '_')) or found[2]}"
