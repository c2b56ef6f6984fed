"""The keys that only some kinds of gear and cutter have."""

from collections.abc import Mapping
from typing import Any

from ..errors import DesignError
from ..inputs.synonyms import cutter_kind
from .tables.cutter import CutterTable
from .tables.finishing import FinishingTable
from .tables.gear import Toothing
from .tables.outline import Outlined
from .tables.rim import RimTable

_FORMED_ONLY = {"dedendum": "cutter.addendum", "root_radius": "cutter.tip_radius"}
_TIP_EDGES = "tip_chamfer", "tip_rounding"
_NOT_ON_RACK = {
    "tip_diameter": "addendum",
    "root_diameter": "cutter.addendum",
    "span": "tooth_thickness",
    "ball_dimension": "tooth_thickness",
}


def key_of(table: str, name: str) -> str:
    """The dotted key of a gear's `teeth`, say, or of its `cutter.teeth`."""
    return name if "." in name and table == "gear" else f"{table}.{name}"


def check_forming(
    name: str, table: Toothing, cutter: CutterTable | None, finishing: FinishingTable
) -> None:
    _check_outlines(name, table, cutter, finishing)
    formed = f'{key_of(name, "cutter.kind")} = "formed"'
    if cutter is None or cutter.kind != "formed":
        for own, cutters in _FORMED_ONLY.items():
            if own in table.model_fields_set:
                raise DesignError(
                    f"{name}.{own} is for a gear without a cutter. The cutter makes the root: "
                    f"give {key_of(name, cutters)}, or set {formed}."
                )
        return
    instead = {cutters: own for own, cutters in _FORMED_ONLY.items()}
    given = [f"cutter.{key}" for key in sorted(cutter.model_fields_set - {"kind"})]
    if unused := given + ["finishing.stock"] * bool(finishing.stock):
        key = unused[0]
        remedy = f"Give {name}.{instead[key]} instead." if key in instead else "Remove it."
        raise DesignError(f"{key_of(name, key)} means nothing with {formed}. {remedy}")


def _check_outlines(
    name: str, table: Toothing, cutter: CutterTable | None, finishing: FinishingTable
) -> None:
    tables = {"": table, "cutter.": cutter, "finishing.": finishing}
    given = {
        key_of(name, prefix + key)
        for prefix, values in tables.items()
        for key in (values.model_fields_set if values else ())
        if getattr(values, key) not in (0, "formed")
    }
    for drawing in key_of(name, "outline"), key_of(name, "cutter.outline"):
        if drawing not in given:
            if stray := [key for key in given if key.startswith(drawing + "_")]:
                raise DesignError(f"{min(stray)} belongs to {drawing}. Give that, or remove it.")
        elif clash := given.intersection(displaced_by_outline(drawing)):
            raise DesignError(
                f"{drawing} and {min(clash)} exclude each other: the outline gives that shape. "
                "Keep one of them."
            )


def displaced_by_outline(key: str) -> list[str]:
    """The keys that would make what this drawing already shows."""
    table, _, name = key.rpartition(".")
    if name != "outline":
        return []
    if not table.endswith("cutter"):
        tools = [f"cutter.{own}" for own in CutterTable.model_fields]
        tools += [f"finishing.{own}" for own in FinishingTable.model_fields]
        return [key_of(table, own) for own in (*tools, *_FORMED_ONLY, *_TIP_EDGES)]
    owner = _owner_of(table)
    kept = {"kind", "teeth", "profile_shift", *Outlined.model_fields}
    own_keys = [f"{table}.{own}" for own in CutterTable.model_fields if own not in kept]
    return [*own_keys, *(f"{owner}.{own}" for own in ("root_diameter", *_FORMED_ONLY))]


def _owner_of(cutter: str) -> str:
    return cutter.removesuffix("cutter").rstrip(".") or "gear"


def check_rack(name: str, table: Toothing, rim: RimTable) -> None:
    if table.kind != "rack":
        if table.teeth is None:
            raise DesignError(
                f"{name}.teeth is missing. Add it; `trochoid example` lists complete files."
            )
        return
    given = {key: other for key, other in _NOT_ON_RACK.items() if getattr(table, key)}
    if rim.diameter:
        given["rim.diameter"] = "rim.thickness"
    if given:
        key, other = next(iter(given.items()))
        raise DesignError(
            f"{key_of(name, key)} means nothing for a rack. Give {key_of(name, other)} instead."
        )
    if table.profile_shift not in (0, "0.0 mm"):
        raise DesignError(
            f"{name}.profile_shift means nothing for a rack. Remove it; mate.center_distance "
            "moves the rack's datum line."
        )
    if rim.support not in ("fixed", "sides"):
        raise DesignError(
            f'{key_of(name, "rim.support")} = "{rim.support}" needs a round gear. Hold a rack '
            'with "fixed" or "sides".'
        )


def displaced_by_cutter(key: str, value: Any, given: Mapping[str, Any]) -> list[str]:
    """The keys that a new kind of cutter has no use for."""
    table, _, name = key.rpartition(".")
    owner = _owner_of(table)
    formed_only = [f"{owner}.{own}" for own in _FORMED_ONLY]
    if name == "kind" and cutter_kind(value) == "formed":
        return [
            *(f"{table}.{own}" for own in CutterTable.model_fields),
            key_of(owner, "finishing.stock"),
        ]
    if name == "kind" and cutter_kind(value) == "rack":
        return [f"{table}.teeth", f"{table}.profile_shift", *formed_only]
    if name == "teeth" and cutter_kind(given.get(f"{table}.kind")) in ("rack", "formed"):
        return [f"{table}.kind", *formed_only]
    return formed_only if name == "kind" else []
