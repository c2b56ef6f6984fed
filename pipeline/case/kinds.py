"""The keys that only some kinds of gear and cutter have."""

from collections.abc import Mapping
from typing import Any

from ..errors import DesignError
from .tables.cutter import CutterTable, cutter_kind
from .tables.finishing import FinishingTable
from .tables.gear import Toothing
from .tables.rim import RimTable

_FORMED_ONLY = {"dedendum": "cutter.addendum", "root_radius": "cutter.tip_radius"}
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
    for key in given + ["finishing.stock"] * bool(finishing.stock):
        remedy = f"Give {name}.{instead[key]} instead." if key in instead else "Remove it."
        raise DesignError(f"{key_of(name, key)} means nothing with {formed}. {remedy}")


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
    for key, other in given.items():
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
    owner = table.removesuffix("cutter").rstrip(".") or "gear"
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
