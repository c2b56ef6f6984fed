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
        return format(value, self.form)

    def row(self, value: Any) -> Row:
        """In the units that are shown, whereas `text` is always metric."""
        exact = value if isinstance(value, float) else None
        return shown_row((self.label, self.text(value), self.unit), exact)


def rows_of(result: object, quantities: Mapping[str, Quantity]) -> list[Row]:
    """For those of the keys that apply."""
    values = ((quantity, getattr(result, key)) for key, quantity in quantities.items())
    return [quantity.row(value) for quantity, value in values if value is not None]


def keys_after(prefix: str, result: Record) -> dict[str, Any]:
    """The part of a result whose keys begin with this prefix, without it."""
    values = result.to_dict()
    return {key.removeprefix(prefix): values[key] for key in values if key.startswith(prefix)}
