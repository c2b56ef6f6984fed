"""The page's form, made from the same descriptions of the keys as the manual."""

import re
from typing import Any

from ..case import Case
from .entries import entry_of, kind_of

#: In view from the start, and in this order before the others of their table.
USUAL_KEYS = (
    "gear.module", "gear.diametral_pitch", "gear.teeth", "gear.pressure_angle",
    "gear.coast_pressure_angle", "gear.profile_shift", "gear.helix_angle", "gear.face_width",
    "cutter.tip_radius", "rim.thickness", "rim.support", "mate.teeth", "load.torque",
    "material.allowable_root_stress",
)  # fmt: skip
_FIRST_TABLES = "gear", "cutter", "rim", "load", "material", "mate"
# These follow the kind of material, or on a mate the gear. The result tells what they came to.
_FOLLOWING = (".youngs_modulus", "mate.material.poisson_ratio")
_TITLES = {"": "Report", "fe": "Finite elements"}
# A key's limits are far wider than what is built. These are a slider's ends and its step, by the
# end of the key; the slider of any other key reaches round its present value.
_SLIDERS = {
    "fe.teeth": (3, 21, 2),
    "cutter.teeth": (10, 80, 1),
    "cutter.addendum": (1, 1.6, 0.01),
    "teeth": (8, 120, 1),
    "span_teeth": (1, 15, 1),
    "pressure_angle": (14, 35, 0.5),
    "coast_pressure_angle": (14, 35, 0.5),
    "helix_angle": (0, 45, 0.5),
    "profile_shift": (-1, 1, 0.01),
    "addendum": (0.5, 1.4, 0.01),
    "dedendum": (1, 1.6, 0.01),
    "tip_radius": (0, 0.5, 0.01),
    "coast_tip_radius": (0, 0.5, 0.01),
    "root_radius": (0, 0.5, 0.01),
    "rim.thickness": (0.5, 8, 0.05),
    "bolts": (2, 24, 1),
    "rollers": (6, 40, 1),
    "planets": (1, 8, 1),
    "allowable_root_stress": (10, 1000, 5),
}


def form_groups() -> list[dict[str, Any]]:
    """A group for each table."""
    keys = sorted(Case.known_keys(), key=lambda key: (*USUAL_KEYS, key).index(key))
    found = dict.fromkeys(_table_of(key) for key in Case.known_keys())
    tables = sorted(found, key=lambda name: ((*_FIRST_TABLES, name).index(name), name in _TITLES))
    return [
        {
            "table": table,
            "title": _title(table),
            "removable": table in Case.model_fields and Case.model_fields[table].default is None,
            "fields": [_field(key) for key in keys if _table_of(key) == table],
        }
        for table in tables
    ]


def _table_of(key: str) -> str:
    return key.rpartition(".")[0]


def _title(table: str) -> str:
    return _TITLES.get(table) or table.replace(".", "'s ").replace("_", " ").capitalize()


def _field(key: str) -> dict[str, Any]:
    about, kind = Case.describe(key), kind_of(key)
    follows = about.derived_default or key.endswith(_FOLLOWING)
    is_fixed = about.default is not None and not follows
    endings = (ending for ending in _SLIDERS if f".{key}".endswith(f".{ending}"))
    return {
        "key": key,
        "kind": kind,
        "label": about.label,
        "fullLabel": _full_label(key, about.label),
        "unit": about.unit,
        "meaning": _without_links(about.meaning),
        "synonyms": about.synonyms,
        "default": entry_of(about.default) if is_fixed else None,
        "derivedDefault": about.derived_default and _without_links(about.derived_default),
        "choices": [entry_of(c) for c in about.choices or (True, False) * (kind == "choice")],
        "limits": about.limits and (about.limits.low, about.limits.high),
        "slider": _SLIDERS.get(next(endings, "")),
        "usual": key in USUAL_KEYS and key != "gear.diametral_pitch",
        "rivals": [k for group in Case.exclusive if key in group for k in group if k != key],
    }


def _full_label(key: str, label: str) -> str:
    """For where the table is not seen."""
    owner = key.partition(".")[0]
    return f"{_title(owner)}: {label}" if owner.endswith("mate") else label


def _without_links(markdown: str) -> str:
    """The manual is not installed with the package."""
    linked = r"\[([^]]*)\]\([^)]*\)"
    return re.sub(linked, r"\1", re.sub(rf"\s*See {linked}\.", "", markdown))
