"""How one key of a result is named and printed for a person."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from ...records import Record
from ..units import shown_row

#: A label, a value, and its unit with any remark.
Row = tuple[str, str, str]


class Quantity(NamedTuple):
    label: str
    unit: str = ""
    #: A format specification, as for `format`.
    form: str = "z.3f"
    #: Which way a designer wants it to go, if either.
    better: Literal["more", "less"] | None = None

    def text(self, value: Any) -> str:
        if value is None:
            return "–"
        if isinstance(value, bool):
            return "yes" if value else "no"
        if self.unit == "%":
            return format(100 * value, self.form)
        # A micro gear or a tiny load must not print as 0.0.
        if self.unit in ("MPa", "N") and 0 < abs(value) < 10:
            return format(value, ".3g")
        # Nor must a wind turbine's torque print as 1.2e+06.
        if self.unit in ("N", "N·m", "h") and 1e5 <= abs(value) < 1e9:
            return format(value, ".0f")
        return format(value, self.form)

    def row(self, value: Any) -> Row:
        """In the units that are shown, whereas `text` is always metric."""
        exact = value if isinstance(value, float) else None
        return shown_row((self.label, self.text(value), self.unit), exact)

    def with_unit(self, value: Any) -> str:
        """For a sentence or a picture. It reads as in the table, in inches too."""
        _, text, unit = self.row(float(value))
        return f"{text} {unit}"

    def change(self, before: float, after: float) -> Row:
        label, text, unit = self.row(after)
        return label, text, f"{unit}, was {self.row(before)[1]}"


class _Safety(Quantity):
    def text(self, value: Any) -> str:
        return super().text(min(value, 0.99) if value is not None and value < 1 else value)


def safety(label: str) -> Quantity:
    """A safety factor. One that fails never reads as 1.00."""
    return _Safety(label, "", ".2f", "more")


def rows_of(result: object, quantities: Mapping[str, Quantity]) -> list[Row]:
    """For those of the keys that apply."""
    values = ((quantity, getattr(result, key)) for key, quantity in quantities.items())
    return [quantity.row(value) for quantity, value in values if value is not None]


def keys_after(prefix: str, result: Record) -> dict[str, Any]:
    """The part of a result whose keys begin with this prefix, without it."""
    values = result.to_dict()
    return {key.removeprefix(prefix): values[key] for key in values if key.startswith(prefix)}
