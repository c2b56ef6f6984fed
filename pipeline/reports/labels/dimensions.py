"""The result of `geometry` as rows for a person to read."""

from ...case import Case
from ...dimensions.results import Geometry
from .quantity import Quantity, Row, rows_of

DIMENSIONS = {
    "load_diameter": Quantity("Load diameter", "mm"),
    "normal_force": Quantity("Normal force", "N", ".1f"),
    "tip_diameter": Quantity("Tip diameter", "mm"),
    "root_diameter": Quantity("Root diameter", "mm"),
    "form_diameter": Quantity("Form diameter", "mm"),
    "tip_form_diameter": Quantity("Tip form diameter", "mm"),
    "reference_diameter": Quantity("Reference diameter", "mm"),
    "base_diameter": Quantity("Base diameter", "mm"),
    "rim_diameter": Quantity("Rim diameter", "mm"),
    "tip_thickness": Quantity("Tip thickness", "mm", better="more"),
    "undercut": Quantity("Undercut", "", ""),
    "cutter_tip_radius": Quantity("Cutter tip radius, drive", "modules"),
    "cutter_coast_tip_radius": Quantity("Cutter tip radius, coast", "modules"),
    "tooth_thinning": Quantity("Tooth thinning", "mm"),
    "span_teeth": Quantity("Teeth spanned", "", ".0f"),
    "span": Quantity("Span", "mm"),
    "ball_diameter": Quantity("Ball diameter", "mm"),
    "ball_dimension": Quantity("Two-ball dimension", "mm"),
    "center_distance": Quantity("Centre distance", "mm"),
    "working_pressure_angle": Quantity("Working pressure angle", "°"),
    "contact_ratio": Quantity("Contact ratio", better="more"),
    "active_root_diameter": Quantity("Active root diameter", "mm"),
    "tip_clearance": Quantity("Tip clearance", "mm"),
    "backlash": Quantity("Backlash", "mm"),
    "specific_sliding_root": Quantity("Specific sliding, root"),
    "specific_sliding_tip": Quantity("Specific sliding, tip"),
    "iso_form_factor": Quantity("ISO form factor Y_F", better="less"),
    "iso_stress_correction": Quantity("ISO stress correction Y_S", better="less"),
    "iso_rim_factor": Quantity("ISO rim factor Y_B", better="less"),
    "iso_root_stress": Quantity("ISO 6336-3 root stress", "MPa", ".1f", better="less"),
    "iso_note": Quantity("ISO note", "", ""),
    "warnings": Quantity("Warnings", "", ""),
}


def headline(case: Case) -> str:
    cutter = f"a {case.cutter.teeth}-tooth shaper" if case.cutter.teeth else "a rack"
    kind = case.gear.kind.capitalize()
    return f"{kind} gear, {case.gear.teeth} teeth, module {case.module:.6g} mm, cut by {cutter}"


def rows(result: Geometry, *keys: str) -> list[Row]:
    return rows_of(result, {key: DIMENSIONS[key] for key in keys})


def load_rows(result: Geometry) -> list[Row]:
    return rows(result, "normal_force", "load_diameter")


def cutter_rows(case: Case, result: Geometry) -> list[Row]:
    """The tip radii in mm and in modules."""
    drive, coast = result.cutter_tip_radius, result.cutter_coast_tip_radius
    sides = {"": drive} if drive == coast else {", drive": drive, ", coast": coast}
    return [
        (f"Cutter tip{side}", "free curve", "")
        if radius is None
        else (f"Cutter tip radius{side}", *length_cells(radius * case.module, case))
        for side, radius in sides.items()
    ]


def length_cells(millimetres: float, case: Case) -> tuple[str, str]:
    modules = f"{millimetres / case.module:.3g}"
    return f"{millimetres:.3f}", f"mm = {modules} module{'s' * (float(modules) > 1)}"


def dimension_rows(result: Geometry) -> list[Row]:
    circles = "reference", "base", "tip", "tip_form", "form", "root", "rim"
    return rows(result, *(f"{name}_diameter" for name in circles), "tip_thickness", "undercut")


def inspection_rows(result: Geometry) -> list[Row]:
    return rows(result, "tooth_thinning", "span", "span_teeth", "ball_dimension", "ball_diameter")


def pair_rows(result: Geometry) -> list[Row]:
    mesh = "center_distance", "working_pressure_angle", "contact_ratio", "active_root_diameter"
    sliding = "specific_sliding_root", "specific_sliding_tip"
    return rows(result, *mesh, "tip_clearance", "backlash", *sliding)


def iso_rows(result: Geometry, factors: bool = True) -> list[Row]:
    keys = ["iso_form_factor", "iso_stress_correction", "iso_rim_factor"] if factors else []
    found = rows(result, *keys, "iso_root_stress")
    if result.iso_note:
        return [*found, (DIMENSIONS["iso_root_stress"].label, "none", result.iso_note)]
    return found
