"""The names by which messages call the keys that say how an outline is read."""

from typing import NamedTuple


class KeyNames(NamedTuple):
    """In full, such as `part.unit`. A tool's job and a gear's case spell them differently."""

    table: str
    unit: str
    layer: str
    loop: str
    center: str
    rotation: str
    fit_tolerance: str
    repeats: str
    #: Whether the repeats are found from the outline if their key is left out.
    repeats_optional: bool
    #: What to check if a straight outline does not repeat after its pitch.
    pitch: str


def names_in_job(table: str) -> KeyNames:
    keys = "unit", "layer", "loop", "center", "rotation", "fit_tolerance", "repeats"
    unit, layer, loop, center, rotation, tolerance, repeats = (f"{table}.{key}" for key in keys)
    pitch = "the pitch, which follows from part.pitch, or from the rolling radius and the repeats"
    return KeyNames(table, unit, layer, loop, center, rotation, tolerance, repeats, True, pitch)


def names_in_case(table: str) -> KeyNames:
    keys = "unit", "layer", "loop", "center", "rotation", "tolerance"
    unit, layer, loop, center, rotation, tolerance = (f"{table}.outline_{key}" for key in keys)
    teeth, pitch = f"{table}.teeth", "gear.module"
    return KeyNames(table, unit, layer, loop, center, rotation, tolerance, teeth, False, pitch)
