"""Warnings about a case that is valid, but probably does not say what its writer meant."""

from collections.abc import Iterator

from ..case import Case
from ..case.kinds import key_of
from ..case.tables.cutter import CutterTable
from ..case.tables.finishing import FinishingTable
from ..case.tables.gear import Toothing
from ..case.tables.material import MaterialTable
from ..case.tables.modifications import ACROSS_FACE, ALONG_PROFILE
from ..case.tables.rim import RimTable
from ..errors import DesignWarning
from .limits import MOST_MODIFICATION

_INCH = 25.4
# In modules: under these a length is unusual, and 25.4 times as much is usual. The second limit
# is for a case with a diametral pitch, whose writer thinks in inches.
_LEAST = {
    "face_width": (1.0, 1.5),
    "ball_diameter": (0.2, 0.2),
    "tooth_thinning": (0.0, 0.002),
    "tip_relief": (0.0, 0.0006),
    "gap": (0.0, 0.5),
    "finishing.stock": (0.003, 0.005),
    "rim.bolt_width": (0.0, 0.4),
}
# In mm. Inch gears have circular pitches up to about this many inches, and few metric ones so fine.
_FINEST_PITCH = 1.5
# In MPa: softer than any gear plastic, stiffer than diamond, and stronger than any root.
_SOFTEST, _STIFFEST, _STRONGEST = 250, 1.3e6, 3000
_STEEL_IN_KSI = 28_000, 31_000


def input_warnings(case: Case) -> Iterator[DesignWarning]:
    if doubts := list(_unit_doubts(case)):
        yield DesignWarning(
            "check_units",
            f"Check the units: {'; '.join(doubts)}. A plain number is in mm, N, N·m or MPa, also "
            'beside a diametral pitch. Write any other unit with it, as in "30 lbf*in".',
        )
    own, mates = case.material, case.mate and case.mate.material
    defaulted = mates and "youngs_modulus" not in mates.model_fields_set
    if mates and defaulted and abs(own.youngs_modulus / mates.youngs_modulus - 1) > 0.05:
        yield DesignWarning(
            "mate_is_steel",
            "[mate.material] gives no youngs_modulus, so the mate is taken as steel, and not as "
            f"the gear's material of {own.youngs_modulus:g} MPa. Give mate.material.youngs_modulus "
            "and mate.material.poisson_ratio.",
        )


def _unit_doubts(case: Case) -> Iterator[str]:
    gear = case.gear
    if gear.circular_pitch and gear.circular_pitch <= _FINEST_PITCH:
        yield _in_inches("gear.circular_pitch", gear.circular_pitch)
    yield from _length_doubts(case, "gear", gear, case.finishing, case.rim)
    yield from _height_doubts(case, "gear", gear, case.cutter)
    yield from _material_doubts(case, "material", case.material)
    for name, mate in case.mates.items():
        yield from _length_doubts(case, name, mate, mate.finishing, mate.rim)
        yield from _height_doubts(case, name, mate, mate.cutter)
        if mate.material:
            yield from _material_doubts(case, f"{name}.material", mate.material)


def _length_doubts(
    case: Case, name: str, table: Toothing, finishing: FinishingTable, rim: RimTable
) -> Iterator[str]:
    module, inch_minded = case.module, case.gear.diametral_pitch is not None
    tables = {"": table, "finishing": finishing, "rim": rim}
    for key, limits in _LEAST.items():
        within, _, own = key.rpartition(".")
        value = getattr(tables[within], own)
        if value and abs(value) < limits[inch_minded] * module:
            yield _in_inches(key_of(name, key), value)
    for key in *ALONG_PROFILE, *ACROSS_FACE, "misalignment":
        if abs(value := getattr(table, key, 0.0)) > MOST_MODIFICATION * module:
            yield _in_unit(f"{name}.{key}", value, "mm", "um")
    if inch_minded and rim.diameter and _INCH * rim.diameter < module * (table.teeth or 0):
        yield _in_inches(key_of(name, "rim.diameter"), rim.diameter)


def _height_doubts(
    case: Case, name: str, table: Toothing, cutter: CutterTable | None
) -> Iterator[str]:
    """These are in modules, so an inch drawing's figures make a stub of a tooth."""
    heights = {"addendum": table.addendum, "dedendum": table.dedendum}
    for key, value in (heights | {"cutter.addendum": cutter.addendum if cutter else 1}).items():
        pitch = case.gear.diametral_pitch or 0
        if isinstance(value, float) and value < 0.5 and 0.7 < value * pitch < 1.6:
            yield f'{key_of(name, key)} is read as {value:g} module, but may mean "{value:g} in"'


def _material_doubts(case: Case, name: str, material: MaterialTable) -> Iterator[str]:
    modulus, allowable = material.youngs_modulus, material.allowable_root_stress
    in_ksi = case.gear.diametral_pitch and _STEEL_IN_KSI[0] <= modulus <= _STEEL_IN_KSI[1]
    if in_ksi or not _SOFTEST <= modulus <= _STIFFEST:
        unit = "ksi" if in_ksi else "GPa" if modulus < _SOFTEST else "psi"
        yield _in_unit(f"{name}.youngs_modulus", modulus, "MPa", unit)
    if allowable and allowable > _STRONGEST:
        yield _in_unit(f"{name}.allowable_root_stress", allowable, "MPa", "psi")


def _in_inches(key: str, value: float) -> str:
    return _in_unit(key, value, "mm", "in")


def _in_unit(key: str, value: float, read: str, meant: str) -> str:
    return f'{key} is read as {value:g} {read}, but may mean "{value:g} {meant}"'
