"""Results as the page shows them, in the words and units of the command line."""

from collections.abc import Iterable, Mapping
from typing import Any

from ...case import Case
from ...errors import DesignWarning
from ...gears.design import Design
from ...inputs.keys import flattened
from ...records import Record
from ...reports.labels.dimensions import headline
from ...reports.labels.quantities import QUANTITIES
from ...reports.labels.quantity import Quantity
from ...reports.labels.stress import STRESSES
from ...reports.labels.verdicts import safety_text
from ...reports.labels.warnings import SERIOUS, serious_first, warning_title
from ...reports.units import shown, shown_message, shown_text
from .job import Reply


def readout(design: Design, result: Record) -> Reply:
    values = result.to_dict()
    return {
        "headline": shown_text(headline(design.case)),
        "rows": [
            row | {"section": "stress" if row["key"] in STRESSES else "geometry"}
            for row in rows(values, QUANTITIES)
        ],
        "warnings": warning_cards(result.warnings),
        "derived": _derived(design, values),
        "module": design.case.module,
    }


def rows(values: Mapping[str, Any], quantities: Mapping[str, Quantity]) -> list[Reply]:
    """For each key that applies: its text, and its number in the unit that is shown."""
    found = []
    for key, value in values.items():
        if value is not None and key in quantities and key != "warnings":
            quantity = quantities[key]
            label, text, unit = quantity.row(value)
            text = safety_text(value) if key.endswith(("safety_factor", "_safety")) else text
            row = {"key": key, "label": label, "text": text, "unit": unit}
            found.append(row | {"value": _number(value, quantity), "better": quantity.better})
    return found


def _number(value: Any, quantity: Quantity) -> float | None:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return None
    return float(100 * value if quantity.unit == "%" else shown(value, quantity.unit)[0])


def warning_cards(warnings: Iterable[DesignWarning]) -> list[Reply]:
    return [
        {
            "title": warning_title(warning.code),
            "message": shown_message(warning),
            "serious": warning.code in SERIOUS,
        }
        for warning in serious_first(warnings)
    ]


def _derived(design: Design, values: Mapping[str, Any]) -> dict[str, float]:
    """The number that each key came to. Their sliders start there."""
    case = design.case
    found = {f"gear.{key}": value for key, value in values.items()}
    found |= {key.replace("_", ".", 1): value for key, value in values.items()}
    found |= {
        "gear.module": case.module,
        "gear.diametral_pitch": 25.4 / case.module,
        "gear.coast_pressure_angle": case.gear.pressure_angle,
        "rim.thickness": design.member.rim_thickness / case.module,
        "load.normal_force": values.get("normal_force"),
        "load.at": values.get("load_diameter"),
        "mate.center_distance": values.get("center_distance"),
    }
    found["material.youngs_modulus"] = case.material.youngs_modulus
    for name, (mate, _) in zip(case.mates, design.matings, strict=True):
        found |= {
            f"{name}.helix_angle": case.gear.helix_angle,
            f"{name}.gap": mate.gap,
            f"{name}.face_width": mate.face_width,
            f"{name}.material.youngs_modulus": mate.material.youngs_modulus,
            f"{name}.material.poisson_ratio": mate.material.poisson_ratio,
        }
    # A value that was given with a unit has become a plain number.
    found |= {key: each for key, each in flattened(case.to_dict()).items() if type(each) is float}
    known = found.keys() & Case.known_keys()
    return {key: found[key] for key in known if isinstance(found[key], int | float)}
