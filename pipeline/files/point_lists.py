"""Plane points from a table: CSV, the .asc of a measuring machine, or xlsx."""

import math
from dataclasses import replace

import numpy as np

from ..arrays import Floats, as_pairs
from ..errors import DesignError, DesignWarning
from .columns import NumberColumns, NumberTable, read_number_table
from .figures import DrawnLine, Figure, last_decimal
from .text import FilePath
from .unit_words import angle_unit, angle_units_in, length_unit, length_units_in

# How far the third coordinate may vary in a plane section, as a share of the outline's size.
_FLATNESS = 0.01
_AXIS_FORMS = (
    *("{}", "{}_coordinate", "{}_coord", "{}_koordinate", "{}_value", "{}_wert", "{}_axis"),
    *("{}_pos", "{}_position", "pos_{}", "position_{}", "point_{}", "coord_{}"),
)
_RADII = ("r", "radius", "radii", "rho", "ρ", "rayon", "radio", "polar_radius")
_ANGLES = ("angle", "theta", "θ", "phi", "φ", "ϕ", "alpha", "α", "a", "t", "winkel", "polar_angle")
_CARTESIAN = {form.format(axis): axis for axis in "xyz" for form in _AXIS_FORMS}
_POLAR = dict.fromkeys(_RADII, "radius") | dict.fromkeys((*_ANGLES, "deg", "degrees"), "angle")


def read_point_list(path: FilePath, repeats: int | None = None) -> Figure:
    """`repeats`, the pitches in a turn, tells degrees from radians where the table does not."""
    table = read_number_table(path, ("x", "y"))
    for plane in ("xy", "xz", "yz"):
        if columns := table.headed(_CARTESIAN, tuple(plane)):
            return _cartesian(table, columns, [])
    if columns := table.headed(_POLAR, ("radius", "angle")):
        return _polar(table, columns, repeats, [])
    return _unheaded(table, repeats)


def _unheaded(table: NumberTable, repeats: int | None) -> Figure:
    units = table.nearest_headings(_CARTESIAN, ("x", "y"))
    places = {f"column {at + 1}": at for at in table.number_places}
    read = table.columns(places, None, {name: units.get(at, "") for name, at in places.items()})
    names, assumed = list(places), []
    if _is_numbered(*read.values.values()):
        assumed.append(f"{names.pop(0)} as the points' numbers")
    if len(names) > 3:
        # Decimal commas between commas look like twice as many whole numbers.
        if not any((values % 1).any() for values in read.values.values()):
            raise table.unheaded("xyz")
        assumed.append(f"{names[0]} and the next two as x, y and z, and the rest not at all")
    roles = dict(zip("xyz", names, strict=False))
    if len(names) == 2 and (polar := _polar_roles(read, names)):
        roles = polar
        assumed.append(f"{roles['radius']} as the radius and {roles['angle']} as the angle")
    elif not assumed and table.has_header and not str(table.above[-1].cells[0]).startswith("#"):
        assumed.append(f"{names[0]} as x and {names[1]} as y")
    columns = replace(
        read,
        values={role: read.values[name] for role, name in roles.items()},
        units={role: read.units[name] for role, name in roles.items()},
    )
    notes = [_assumed(table, f"was read with {', and '.join(assumed)}")] if assumed else []
    if "angle" in roles:
        return _polar(table, columns, repeats, notes)
    return _cartesian(table, columns, notes)


def _is_numbered(first: Floats, *others: Floats) -> bool:
    """Whether the first column numbers the points.

    Rising whole numbers are taken for x only if the rest are a y and a constant z.
    """
    counts = len(first) > 1 and not (first % 1).any() and bool((np.diff(first) > 0).all())
    if not counts or len(others) < 2:
        return False
    return len(others) > 2 or not _is_flat(others[1], first, others[0]) or all(map(np.ptp, others))


def _polar_roles(read: NumberColumns, names: list[str]) -> dict[str, str] | None:
    """The column of angles has an angle's unit, or rises by one turn beside positive radii."""
    for angle, radius in (names, names[::-1]):
        angles, radii = read.values[angle], read.values[radius]
        steps = np.diff(angles)
        round_once = len(steps) > 8 and steps.min() > 0 and radii.min() > 0
        round_once = round_once and any(
            abs(np.ptp(angles) + last - turn) < steps[-1] / 50
            for turn in (360, math.tau)
            for last in (0, steps[-1])
        )
        # A straight profile that is 2π long has a module of 2, and is too usual to mistake.
        deep = angles.max() > 300 or radii.min() > 2 * math.tau
        if angle_unit(read.units[angle]) or (round_once and deep and not read.units[angle]):
            return {"radius": radius, "angle": angle}
    return None


def _assumed(table: NumberTable, how: str) -> DesignWarning:
    return DesignWarning(
        "columns_assumed",
        f"{table.sheet.source} {how}. If that is wrong, head the right columns x and y, or "
        "radius and angle [deg].",
    )


def _is_flat(across: Floats, first: Floats, second: Floats) -> bool:
    return bool(np.ptp(across) <= _FLATNESS * np.hypot(np.ptp(first), np.ptp(second)))


def _cartesian(table: NumberTable, columns: NumberColumns, notes: list[DesignWarning]) -> Figure:
    values = {axis: columns.values.get(axis, np.zeros(1)) for axis in "xyz"}
    for first, second, across in ("xyz", "xzy", "yzx"):
        flat = _is_flat(values[across], values[first], values[second])
        if flat and {first, second} <= columns.values.keys():
            if across != "z":
                how = f"has one {across}, so its {first} and {second} were read as x and y"
                notes = [*notes, _assumed(table, how)]
            units = [columns.units[first], columns.units[second]]
            points = values[first] + 1j * values[second]
            return _figure(table, DrawnLine(points, last_decimal(as_pairs(points))), units, notes)
    z = values["z"]
    row = columns.row_numbers[np.abs(z - z[0]).argmax()]
    raise DesignError(
        f"{table.sheet.source} is no plane section: its third column, z, changes by "
        f"{np.ptp(z):.4g} up to row {row}. Give points of one z, or head the two right columns x "
        "and y, and no other z."
    )


def _polar(
    table: NumberTable, columns: NumberColumns, repeats: int | None, notes: list[DesignWarning]
) -> Figure:
    radii, angles = columns.values["radius"], columns.values["angle"]
    written = columns.units["angle"].strip("-")
    unit = angle_unit(written) if written else next(iter(angle_units_in(table.remarks)), None)
    if written and not unit:
        raise DesignError(
            f'{table.sheet.source} has its angles in "{written[:40]}". Give them in "deg" or "rad".'
        )
    if unit is None:
        unit = "rad" if _are_radians(angles, radii, repeats) else "deg"
        message = (
            f"{table.sheet.source} names no unit for its angles, which run from {angles[0]:.4g} to "
            f"{angles[-1]:.4g}. They were read as {'radians' if unit == 'rad' else 'degrees'}; "
            'head them "angle [deg]" or "angle [rad]" to say which.'
        )
        notes = [*notes, DesignWarning("angle_unit_assumed", message)]
    radian = 1.0 if unit == "rad" else math.radians(1)
    rounding = max(last_decimal(radii), last_decimal(angles) * radian * radii.max())
    line = DrawnLine(radii * np.exp(1j * radian * angles), rounding)
    return _figure(table, line, [columns.units["radius"]], notes)


def _are_radians(angles: Floats, radii: Floats, repeats: int | None) -> bool:
    """A range under 2π is in degrees if, in radians, it would span more teeth than it shows."""
    if np.ptp(angles) > 1.2 * math.tau:
        return False
    flanks = int(np.diff(radii > (radii.min() + radii.max()) / 2).sum())
    return not repeats or float(np.ptp(angles)) * repeats / math.pi < 8 * max(flanks, 1)


def _figure(
    table: NumberTable, line: DrawnLine, units: list[str], notes: list[DesignWarning]
) -> Figure:
    headed = sorted({length_unit(unit) or unit.lower() for unit in units} - {"", "-"})
    if len(headed) > 1:
        raise DesignError(
            f"{table.sheet.source} gives x and y in {' and '.join(headed)}. Use one unit for both."
        )
    named = list(dict.fromkeys([*headed, *length_units_in(table.remarks)]))
    return Figure([line], named, notices=[*table.notices, *notes])
