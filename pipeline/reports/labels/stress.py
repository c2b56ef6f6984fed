"""The result of `analyze` as rows for a person to read."""

from ...case import Case
from ...dimensions.results import Geometry
from ...stress.results import Result
from .dimensions import iso_rows, length_cells
from .quantity import Quantity, Row, rows_of

STRESSES = {
    "root_stress_tension": Quantity("Root stress, tension", "MPa", "z.1f", better="less"),
    "root_stress_compression": Quantity("Root stress, compression", "MPa", "z.1f", better="more"),
    "root_stress_von_mises": Quantity("Root stress, von Mises", "MPa", "z.1f", better="less"),
    "stress_error": Quantity("Estimated error", "%", ".2g", better="less"),
    "critical_diameter": Quantity("Critical diameter", "mm"),
    "safety_factor": Quantity("Safety factor", "", ".2f", better="more"),
    "fe_to_iso": Quantity("Finite elements / ISO"),
    "bolt_angle": Quantity("Worst position, angle to bolt", "°", "z.2f"),
    "root_stress_max": Quantity("Any root and position, highest", "MPa", "z.1f", better="less"),
    "root_stress_min": Quantity("Any root and position, lowest", "MPa", "z.1f", better="more"),
    "nodes": Quantity("Nodes", "", ".0f"),
}


def _rows(result: Result, *keys: str) -> list[Row]:
    return rows_of(result, {key: STRESSES[key] for key in keys})


def stress_rows(result: Result) -> list[Row]:
    stresses = "root_stress_tension", "root_stress_compression", "root_stress_von_mises"
    bolted = "bolt_angle", "root_stress_max", "root_stress_min"
    return _rows(result, *stresses, "stress_error", "critical_diameter", "safety_factor", *bolted)


def comparison_rows(result: Result, factors: bool = True) -> list[Row]:
    """The standard's stress beside that of the finite elements."""
    return iso_rows(result, factors) + _rows(result, "fe_to_iso")


def model_rows(case: Case, result: Geometry) -> list[Row]:
    """The inputs whose unit or default is most often mistaken."""
    rim = abs(result.rim_diameter - result.root_diameter) / 2
    bolts = f"{case.rim.bolts} of them" if case.rim.support == "bolts" else ""
    return [
        ("Face width", f"{case.gear.face_width:.3f}", "mm"),
        ("Rim thickness", *length_cells(rim, case)),
        ("Support", case.rim.support, bolts),
    ]
