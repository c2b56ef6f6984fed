"""How the rims of a study are held, and what that hides."""

from collections.abc import Iterator
from typing import Any

from ...errors import DesignWarning
from ...reports.labels.quantity import Row
from ..plan.values import value_in
from ..run.frames import columns_of
from .comparison import Comparison, subject_in
from .parameters import parameters_of
from .wording import label_of

_HELD = {
    "fixed": "held rigidly all along the back of its rim, as by a stiff housing or a solid shaft",
    "sides": "a sector that is held only at its two cut faces, with the back of its rim free",
    "bolts": "held only on {} bolts, between which its rim bends",
    "bearing": "carried on the rollers of a bearing",
}
_MOST_COUNTS_LISTED = 6
_USUAL_BOLTS = 6


def support_notes(tables: Comparison) -> list[str]:
    notes = []
    for prefix, name in _modelled_members(tables):
        supports = [support for support in _values(tables, f"{prefix}rim.support") if support]
        ways = [_HELD.get(way, way).format(_bolts(tables, prefix)) for way in supports]
        if len(ways) == 1:
            notes.append(f'Support "{supports[0]}": the {name} is {ways[0]}.')
        elif ways:
            each = (f'With "{one}" it is {way}.' for one, way in zip(supports, ways, strict=True))
            notes.append(f"The {name}'s support varies. {' '.join(each)}")
    return notes or ["Support: this table does not record how the rim is held."]


def support_rows(tables: Comparison) -> list[Row]:
    rows = []
    for prefix, _ in _modelled_members(tables):
        supports = [str(support) for support in _values(tables, f"{prefix}rim.support") if support]
        bolts = f"on {_bolts(tables, prefix)} bolts" if "bolts" in supports else ""
        rows.append((label_of(f"{prefix}rim.support"), ", ".join(supports), bolts))
    return rows


def held_rim_warnings(tables: Comparison) -> Iterator[DesignWarning]:
    varied = {key for parameter in parameters_of(tables.designs) for key in parameter.keys}
    for prefix, name in _modelled_members(tables):
        supports = _values(tables, support := f"{prefix}rim.support")
        if "fixed" not in supports or not varied & {
            f"{prefix}rim.thickness",
            f"{prefix}rim.diameter",
        }:
            continue
        remedy = _remedy(prefix, supports, support in tables.designs.columns)
        yield DesignWarning(
            "rim_held",
            f'The {name}\'s rim is varied while its back is held ("fixed"). That hides the bending '
            "of a thin rim, so a thinner rim can seem stronger. On a few bolts, a thin ring can "
            f"have three times the stress of a thick one. {remedy}",
        )


def _remedy(prefix: str, supports: list[str], is_varied: bool) -> str:
    way, words = ("bearing", "its bearing") if prefix == "planet." else ("bolts", "bolts")
    if way in supports:
        return f"Compare with the designs on {words}."
    key = f"{prefix}rim.support"
    setting = f"\"vary.{key}=['{way}']\"" if is_varied else f"{key}={way}"
    opening = f"Unless it is really held so, run the study on {words}: add `--set {setting}"
    if way == "bearing":
        return f"{opening}`."
    return f"{opening} --set {prefix}rim.bolts={_USUAL_BOLTS}`, with your own number of bolts."


def _modelled_members(tables: Comparison) -> Iterator[tuple[str, str]]:
    """The mate is a part of the model only if it has a stress."""
    for prefix, name in subject_in(tables).members.items():
        stress = tables.designs.get(f"{prefix.replace('.', '_')}root_stress_tension")
        if prefix != "mate." or (stress is not None and stress.notna().any()):
            yield prefix, name


def _values(tables: Comparison, key: str) -> list[Any]:
    """The distinct ones among the designs; none if the table does not know."""
    solved_with = key.replace(".rim.", "_")
    if solved_with != key and solved_with in tables.designs.columns:
        return list(tables.designs[solved_with].dropna().unique())
    if key in tables.designs.columns:
        usual = subject_in(tables).document.describe(key).default
        return list(
            dict.fromkeys(value or usual for value in columns_of(tables.designs[[key]])[key])
        )
    inputs = tables.origin.get("inputs")
    return [] if inputs is None else [value_in(inputs, key, subject_in(tables))]


def _bolts(tables: Comparison, prefix: str) -> str:
    counts = sorted(n for n in _values(tables, f"{prefix}rim.bolts") if isinstance(n, int | float))
    if len(counts) > _MOST_COUNTS_LISTED:
        return f"{counts[0]:g} to {counts[-1]:g}"
    return " or ".join(f"{count:g}" for count in counts) or "its"
