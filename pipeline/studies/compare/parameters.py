"""The parameters of a table of results, found from its columns alone."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...arrays import Floats, Indices, Mask
from ...inputs.values import length_in
from ..run.frames import rows_of
from ..subjects import design_keys
from .wording import is_number, with_own_unit, written

# In a longer table whose every row differs, keys are scattered rather than moved together.
_MOST_JOINT_ROWS = 25


@dataclass(frozen=True, eq=False)
class Parameter:
    """A key, or keys that move together, with the level that each row has."""

    keys: tuple[str, ...]
    levels: list[tuple[Any, ...]]
    codes: Indices

    @property
    def name(self) -> str:
        return ", ".join(self.keys)

    @property
    def positions(self) -> Floats | None:
        """Each level on a scale, by its first key; None if that has words or gaps."""
        return _scale([level[0] for level in self.levels])

    @property
    def is_in_millimetres(self) -> bool:
        """Whether its first key is one in modules, and was given lengths."""
        return length_in(self.levels[0][0]) is not None

    def label(self, code: int) -> str:
        given = [value for value in self.levels[code] if value is not None]
        return ", ".join(map(written, given or [None]))

    def words(self, code: int) -> str:
        """As `label`, with units."""
        given = [pair for pair in self.settings(code) if pair[1] is not None]
        return ", ".join(with_own_unit(*pair) for pair in given) or "default"

    def settings(self, code: int) -> list[tuple[str, Any]]:
        return list(zip(self.keys, self.levels[code], strict=True))

    def extended(self, design: Mapping[str, Any]) -> "Parameter":
        """With one more row, for this design."""
        level = tuple(design.get(key) for key in self.keys)
        levels = self.levels if level in self.levels else [*self.levels, level]
        return Parameter(self.keys, levels, np.append(self.codes, levels.index(level)))

    def code_of(self, design: Mapping[str, Any]) -> int:
        """The level of a design, or the nearest to it."""
        level = tuple(design.get(key) for key in self.keys)
        if level in self.levels:
            return self.levels.index(level)
        scale = _scale([*(own[0] for own in self.levels), level[0]])
        return 0 if scale is None else int(np.argmin(abs(scale[:-1] - scale[-1])))


def _scale(values: Sequence[Any]) -> Floats | None:
    """Values that are all numbers, or all lengths such as "5.0 mm", as numbers."""
    if all(map(is_number, values)):
        return np.array(values, float)
    lengths = [length_in(value) for value in values]
    return None if None in lengths else np.array(lengths, float)


def held_at(parameters: Sequence[Parameter], codes: Sequence[int]) -> str:
    return "; ".join(f"{p.name} = {p.label(c)}" for p, c in zip(parameters, codes, strict=True))


def rows_at(parameters: Sequence[Parameter], codes: Sequence[int], rows: int) -> Mask:
    chosen = np.ones(rows, bool)
    for parameter, code in zip(parameters, codes, strict=True):
        chosen &= parameter.codes == code
    return chosen


def parameters_of(frame: pd.DataFrame) -> list[Parameter]:
    """Every key that takes more than one value. Keys that follow one another count as one."""
    singles = [_parameter(frame, [key]) for key in frame.columns if key in design_keys()]
    singles = [single for single in singles if len(single.levels) > 1]
    groups: list[list[Parameter]] = []
    for single in sorted(singles, key=lambda single: -len(single.levels)):
        group = next((group for group in groups if _follows(single, group[0])), None)
        if group:
            group.append(single)
        else:
            groups.append([single])
    ordered = sorted(sorted(map(singles.index, group)) for group in groups)
    return [_parameter(frame, [singles[at].name for at in group]) for group in ordered]


def _follows(follower: Parameter, leader: Parameter) -> bool:
    rows, levels = len(leader.codes), len(leader.levels)
    if rows > _MOST_JOINT_ROWS and levels > rows / 2:
        return False
    return len(np.unique(leader.codes * len(follower.levels) + follower.codes)) == levels


def _parameter(frame: pd.DataFrame, keys: Sequence[str]) -> Parameter:
    values = rows_of(frame[list(keys)])
    levels = list(dict.fromkeys(values))
    if (scale := _scale([level[0] for level in levels])) is not None:
        levels = [levels[at] for at in np.argsort(scale, kind="stable")]
    code = {level: at for at, level in enumerate(levels)}
    return Parameter(tuple(keys), levels, np.array([code[value] for value in values], np.intp))
