"""Keys, values and results as a person reads them, in the units that are shown."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from ...inputs.values import length_in
from ...reports.labels.quantity import Quantity
from ...reports.units import shown, shown_text
from ..subjects import describe

_OWNERS = ("mate", "second_mate", "sun", "planet", "ring")
_PROPER_NAMES = ("Young", "Poisson", "Hertz")


class Column(NamedTuple):
    """`factor` converts its values. Without a quantity it holds words, or values as given."""

    heading: str
    quantity: Quantity | None = None
    factor: float = 1
    is_key: bool = False
    #: A key in modules that was given lengths. Each of its cells then states its own unit.
    mixed_key: str = ""

    def value(self, value: Any) -> Any:
        if self.mixed_key and value is not None:
            return with_own_unit(self.mixed_key, value)
        if isinstance(value, str) and self.is_key:
            return shown_text(value)
        if self.factor == 1 or not is_number(value):
            return value
        return value * self.factor if self.quantity else float(f"{value * self.factor:.6g}")

    def text(self, value: Any) -> str:
        if self.quantity:
            return self.quantity.text(self.value(value))
        return "" if value is None else written(self.value(value))


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def written(value: Any) -> str:
    return "default" if value is None else f"{value:.10g}" if is_number(value) else str(value)


def with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def in_sentence(label: str) -> str:
    keeps_capital = label.startswith(_PROPER_NAMES) or label[:2].isupper()
    return label if keeps_capital else label[:1].lower() + label[1:]


def label_of(key: str) -> str:
    """Such as "Mate's rim thickness"."""
    table, label = key.partition(".")[0], describe(key).label
    owner = table.replace("_", " ").capitalize()
    if table not in _OWNERS or label.startswith(owner):
        return label
    return f"{owner}'s {in_sentence(label)}"


def labels_of(keys: Sequence[str]) -> str:
    return "; ".join(map(label_of, keys))


def with_own_unit(key: str, value: Any) -> str:
    """A value that needs no heading, such as "20 mm"."""
    factor, unit = _unit_of(key) if is_number(value) else (1, "")
    if (length := length_in(value)) is not None:
        value, (factor, unit) = length, shown(1, "mm")
    if not is_number(value):
        return shown_text(written(value))
    if unit == "modules" and abs(value) <= 1:
        unit = "module"
    return f"{Column('', None, factor).text(value)}{'' if unit == '°' else ' '}{unit}".strip()


def key_column(key: str, values: Iterable[Any]) -> Column:
    if any(length_in(value) is not None for value in values):
        return Column(label_of(key), is_key=True, mixed_key=key)
    factor, unit = _unit_of(key)
    return Column(with_unit(label_of(key), unit), None, factor, is_key=True)


def _unit_of(key: str) -> tuple[float, str]:
    unit = describe(key).unit
    return (1, unit) if key.endswith(".module") else shown(1, unit)


def unit_alone(quantity: Quantity) -> str:
    """Without a remark such as "peak to peak"."""
    return quantity.unit.partition(", ")[0]


def result_column(quantity: Quantity, label: str | None = None) -> Column:
    factor, unit = shown(1, unit_alone(quantity))
    form = quantity.form
    if fixed := re.fullmatch(r"(.*\.)(\d+)f", form):
        form = f"{fixed[1]}{max(int(fixed[2]) - math.ceil(math.log10(factor) - 0.5), 0)}f"
    heading = with_unit(label or quantity.label, "%" if unit.startswith("%") else unit)
    return Column(heading, quantity._replace(unit=unit, form=form) if form else None, factor)
