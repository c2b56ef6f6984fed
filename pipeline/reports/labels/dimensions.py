"""The result of `geometry` as rows for a person to read."""

from ...case import Case
from ...dimensions.results import Geometry
from .quantity import Quantity, Row, rows_of

DIMENSIONS = {
    "load_diameter": Quantity("Load diameter", "mm"),
    "normal_force": Quantity("Normal force", "N", ".1f"),
    "axial_force": Quantity("Axial force", "N", ".1f", better="less"),
    "tip_diameter": Quantity("Tip diameter", "mm"),
    "root_diameter": Quantity("Root diameter", "mm"),
    "form_diameter": Quantity("Form diameter", "mm"),
    "tip_form_diameter": Quantity("Tip form diameter", "mm"),
    "reference_diameter": Quantity("Reference diameter", "mm"),
    "base_diameter": Quantity("Base diameter", "mm"),
    "rim_diameter": Quantity("Rim diameter", "mm"),
    "load_height": Quantity("Load height", "mm"),
    "tip_height": Quantity("Tip height", "mm"),
    "form_height": Quantity("Form height", "mm"),
    "root_height": Quantity("Root height", "mm"),
    "back_height": Quantity("Back height", "mm"),
    "tip_thickness": Quantity("Tip thickness", "mm", better="more"),
    "normal_tip_thickness": Quantity("Tip thickness, normal", "mm", better="more"),
    "undercut": Quantity("Undercut", "", ""),
    "cutter_tip_radius": Quantity("Cutter tip radius, drive", "modules"),
    "cutter_coast_tip_radius": Quantity("Cutter tip radius, coast", "modules"),
    "tooth_thinning": Quantity("Tooth thinning", "mm"),
    "flank_deviation": Quantity("Flanks off the involute by", "mm", ".4f", better="less"),
    "span_teeth": Quantity("Teeth spanned", "", ".0f"),
    "span": Quantity("Span", "mm"),
    "ball_diameter": Quantity("Ball diameter", "mm"),
    "ball_dimension": Quantity("Two-ball dimension", "mm"),
    "center_distance": Quantity("Centre distance", "mm"),
    "working_pressure_angle": Quantity("Working pressure angle", "°"),
    "contact_ratio": Quantity("Contact ratio", better="more"),
    "overlap_ratio": Quantity("Overlap ratio", better="more"),
    "total_contact_ratio": Quantity("Total contact ratio", better="more"),
    "active_root_diameter": Quantity("Active root diameter", "mm"),
    "tip_clearance": Quantity("Tip clearance", "mm"),
    "backlash": Quantity("Backlash", "mm"),
    "specific_sliding_root": Quantity("Specific sliding, root"),
    "specific_sliding_tip": Quantity("Specific sliding, tip"),
    "iso_form_factor": Quantity("ISO form factor Y_F", better="less"),
    "iso_stress_correction": Quantity("ISO stress correction Y_S", better="less"),
    "iso_helix_factor": Quantity("ISO helix factor Y_β", better="less"),
    "iso_rim_factor": Quantity("ISO rim factor Y_B", better="less"),
    "iso_root_stress": Quantity("ISO 6336-3 root stress", "MPa", ".1f", better="less"),
    "iso_note": Quantity("ISO note", "", ""),
    "agma_geometry_factor": Quantity("AGMA geometry factor J", better="more"),
    "warnings": Quantity("Warnings", "", ""),
}


def headline(case: Case) -> str:
    gear = case.gear
    parts = ["Rack" if gear.kind == "rack" else f"{gear.kind.capitalize()} gear"]
    parts += [f"{gear.teeth} teeth"] * bool(gear.teeth) + [f"module {case.module:.6g} mm"]
    if gear.helix_angle:
        hand = "double" if gear.hand == "double" else f"{gear.hand}-hand"
        parts.append(f"{gear.helix_angle:g}° {hand} helix")
    return ", ".join([*parts, making(case)])


def making(case: Case) -> str:
    """How the gear gets its teeth."""
    if case.gear.outline:
        return f"as drawn in {case.gear.outline}"
    if case.cutter.kind == "formed":
        return "formed without a cutter"
    cutter = f"a {case.cutter.teeth}-tooth shaper" if case.cutter.teeth else "a rack"
    cutter += f" as drawn in {case.cutter.outline}" * bool(case.cutter.outline)
    return f"cut by {cutter}" + " and ground" * bool(case.finishing.stock)


def rows(result: Geometry, *keys: str) -> list[Row]:
    return rows_of(result, {key: DIMENSIONS[key] for key in keys})


def load_rows(result: Geometry) -> list[Row]:
    axial = ["axial_force"] if result.axial_force else []
    return rows(result, "normal_force", *axial, "load_diameter", "load_height")


def cutter_rows(case: Case, result: Geometry) -> list[Row]:
    """The tip radii in mm and in modules."""
    if case.cutter.kind == "formed" or case.gear.outline or case.cutter.outline:
        return []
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


def rim_thickness(result: Geometry) -> float:
    """In mm."""
    if result.rim_diameter is None or result.root_diameter is None:
        return (result.root_height or 0.0) - (result.back_height or 0.0)
    return abs(result.rim_diameter - result.root_diameter) / 2


def dimension_rows(result: Geometry) -> list[Row]:
    circles = "reference", "base", "tip", "tip_form", "form", "root", "rim"
    keys = [f"{name}_diameter" for name in circles]
    keys += [f"{name}_height" for name in ("tip", "form", "root", "back")]
    normal = ["normal_tip_thickness"] * (result.normal_tip_thickness != result.tip_thickness)
    return rows(result, *keys, "tip_thickness", *normal, "undercut")


def inspection_rows(result: Geometry) -> list[Row]:
    measured = "span", "span_teeth", "ball_dimension", "ball_diameter"
    return rows(result, "flank_deviation", "tooth_thinning", *measured)


def pair_rows(result: Geometry) -> list[Row]:
    helical = ["overlap_ratio", "total_contact_ratio"] if result.overlap_ratio else []
    mesh = "center_distance", "working_pressure_angle", "contact_ratio", *helical
    sliding = "specific_sliding_root", "specific_sliding_tip"
    return rows(result, *mesh, "active_root_diameter", "tip_clearance", "backlash", *sliding)


def iso_rows(result: Geometry, factors: bool = True) -> list[Row]:
    helix = ["iso_helix_factor"] if result.overlap_ratio else []
    keys = ["iso_form_factor", "iso_stress_correction", *helix, "iso_rim_factor"] if factors else []
    found = rows(result, *keys, "iso_root_stress")
    if not result.iso_note:
        return found
    if result.iso_root_stress is None:
        return [*found, (DIMENSIONS["iso_root_stress"].label, "none", result.iso_note)]
    label, value, unit = found[-1]
    remark = result.iso_note[0].lower() + result.iso_note[1:].removesuffix(".")
    return [*found[:-1], (label, value, f"{unit}, {remark}")]
