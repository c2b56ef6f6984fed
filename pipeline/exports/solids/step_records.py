"""The numbered records of a STEP file, in the syntax of ISO 10303-21."""

from collections.abc import Iterable

import numpy as np

from ...arrays import Floats

# Some readers stop at long lines.
_ITEMS_A_LINE = 8


class Records:
    def __init__(self) -> None:
        self.lines: list[str] = []

    def add(self, kind: str, *fields: str) -> str:
        """Gives the reference to the new record."""
        return self.add_text(f"{kind}({','.join(fields)})")

    def unnamed(self, kind: str, *fields: str) -> str:
        """Most records begin with a name, which is left empty."""
        return self.add(kind, "''", *fields)

    def add_text(self, record: str) -> str:
        reference = f"#{len(self.lines) + 1}"
        self.lines.append(f"{reference}={record};")
        return reference

    def points(self, places: Floats) -> list[str]:
        return [self.unnamed("CARTESIAN_POINT", reals(place)) for place in places.tolist()]

    def direction(self, vector: Floats) -> str:
        return self.unnamed("DIRECTION", reals((vector / np.linalg.norm(vector)).tolist()))

    def axes(self, origin: Floats, z_axis: Floats, x_axis: Floats) -> str:
        directions = self.direction(z_axis), self.direction(x_axis)
        return self.unnamed("AXIS2_PLACEMENT_3D", *self.points(origin[None]), *directions)


def real(value: float) -> str:
    return f"{value:z#.13G}"


def reals(values: Iterable[float]) -> str:
    return listed(map(real, values))


def listed(items: Iterable[str]) -> str:
    row = list(items)
    starts = range(0, len(row), _ITEMS_A_LINE)
    return "(" + ",\n".join(",".join(row[at : at + _ITEMS_A_LINE]) for at in starts) + ")"


def logical(value: bool) -> str:
    return ".T." if value else ".F."


def text(words: str) -> str:
    """Any printable text, as a string of plain ASCII."""
    return "'" + "".join(map(_character, words)) + "'"


def _character(character: str) -> str:
    # A doubled apostrophe is allowed too, but OpenCASCADE can take it for the string's end.
    if character.isascii() and character not in "'\\":
        return character
    code = ord(character)
    return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"
