"""The result of `analyze` as rows for a person to read."""

from typing import TYPE_CHECKING

from ...analysis.results import Result
from ...case import Case
from ...case.tables.rim import USUAL_ROLLERS
from .dimensions import iso_rows, length_cells, rim_thickness
from .quantity import Quantity, Row, rows_of, safety

if TYPE_CHECKING:
    from ...contact.results import CycleResult

STRESSES = {
    "root_stress_tension": Quantity("Root stress, tension", "MPa", "z.1f", better="less"),
    "root_stress_compression": Quantity("Root stress, compression", "MPa", "z.1f", better="more"),
    "root_stress_von_mises": Quantity("Root stress, von Mises", "MPa", "z.1f", better="less"),
    "stress_error": Quantity("Estimated error", "%", ".2g", better="less"),
    "critical_diameter": Quantity("Critical diameter", "mm"),
    "critical_face_position": Quantity("Critical face position", "mm", "z.2f"),
    "critical_height": Quantity("Critical height", "mm"),
    "safety_factor": safety("Safety factor"),
    "mate_root_stress_tension": Quantity("Mate's root stress, tension", "MPa", "z.1f", "less"),
    "mate_safety_factor": safety("Mate's safety factor"),
    "plain_root_stress_tension": Quantity("Tension, plain solver", "MPa", "z.1f", "less"),
    "fe_to_iso": Quantity("Finite elements / ISO"),
    "bolt_angle": Quantity("Worst position, angle to bolt", "°", "z.2f"),
    "root_stress_max": Quantity("Any root and position, highest", "MPa", "z.1f", better="less"),
    "root_stress_min": Quantity("Any root and position, lowest", "MPa", "z.1f", better="more"),
    "transmission_error": Quantity("Transmission error", "µm", ".4g", "less"),
    "peak_contact_pressure": Quantity("Peak contact pressure", "MPa", ".1f", "less"),
    "peak_line_load": Quantity("Peak line load", "N/mm", ".4g", "less"),
    "mesh_stiffness": Quantity("Mesh stiffness", "N/(mm·µm)", "#.4g"),
    "dimensions": Quantity("Dimensions", "", ".0f"),
    "plane_note": Quantity("Plane model", "", ""),
    "root_stress_mean": Quantity("Mean at the critical point", "MPa", "z.1f", better="less"),
    "root_stress_amplitude": Quantity(
        "Amplitude at the critical point", "MPa", "z.1f", better="less"
    ),
    "largest_root_stress_amplitude": Quantity(
        "Largest amplitude in the root", "MPa", "z.1f", "less"
    ),
    "roller_angle": Quantity("Worst position, angle to roller", "°", "z.2f"),
    "peak_roller_force": Quantity("Largest roller force", "N", ".0f", better="less"),
    "ovalization": Quantity("Bore out of round", "mm", ".4f", better="less"),
    "nodes": Quantity("Nodes", "", ".0f"),
}


def _rows(result: Result, *keys: str) -> list[Row]:
    return rows_of(result, {key: STRESSES[key] for key in keys})


def verdict_rows(gear: float | None, mate: float | None) -> list[Row]:
    """The two safety factors, the lower first."""
    factors = {"safety_factor": gear, "mate_safety_factor": mate}
    known = sorted((factor, key) for key, factor in factors.items() if factor is not None)
    rows = [(STRESSES[key].label, STRESSES[key].text(factor), "") for factor, key in known]
    if len(rows) == 2:
        rows[0] = (*rows[0][:2], "the lower of the pair")
    return rows


def stress_rows(result: Result, cycle: "CycleResult | None" = None) -> list[Row]:
    """A cycle has solved the mate, which may be the weaker gear, even if it is not rated."""
    mate = cycle.mate_peak_root_stress_tension if cycle else result.mate_root_stress_tension
    stresses = "root_stress_tension", "root_stress_compression", "root_stress_von_mises"
    whole = "bolt_angle", "roller_angle", "root_stress_max", "root_stress_min"
    turn = "root_stress_mean", "root_stress_amplitude", "peak_roller_force", "ovalization"
    return [
        *verdict_rows(result.safety_factor, result.mate_safety_factor),
        *_rows(result, *stresses, "stress_error", "critical_diameter", "critical_height"),
        *_rows(result, "critical_face_position"),
        *_rows(result, *whole, *turn),
        *([STRESSES["mate_root_stress_tension"].row(mate)] if mate else []),
        *_rows(result, "peak_contact_pressure", "peak_line_load"),
        *_rows(result, "transmission_error", "mesh_stiffness"),
    ]


def check_rows(result: Result) -> list[Row]:
    """The second opinion, if there is one."""
    if not result.plain_root_stress_tension:
        return []
    difference = 100 * (result.plain_root_stress_tension / result.root_stress_tension - 1)
    ((label, *cells),) = _rows(result, "plain_root_stress_tension")
    label = label if result.dimensions == 2 else "Tension, finer mesh"
    return [(label, cells[0], cells[1]), ("Difference", f"{difference:+z.2f}", "%")]


def comparison_rows(result: Result, factors: bool = True) -> list[Row]:
    """The standard's stress beside that of the finite elements."""
    remark = "the ISO stress has no face load factor" if result.peak_line_load else ""
    ratio = [(label, text, remark) for label, text, _ in _rows(result, "fe_to_iso")]
    return iso_rows(result, factors) + ratio


def model_rows(case: Case, result: Result) -> list[Row]:
    """The inputs whose unit or default is most often mistaken."""
    rim = rim_thickness(result)
    bolts = f"{case.rim.bolts} of them" if case.rim.support == "bolts" else ""
    rollers = f"{case.rim.rollers or USUAL_ROLLERS} rollers" * (case.rim.support == "bearing")
    return [
        ("Face width", f"{case.gear.face_width:.3f}", "mm"),
        ("Rim thickness", *length_cells(rim, case)),
        ("Support", case.rim.support, bolts or rollers),
        ("Model", "plane" if result.plane_note else "solid", result.plane_note or ""),
    ]
