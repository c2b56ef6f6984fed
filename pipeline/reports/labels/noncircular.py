"""A non-circular pair as rows for a person to read."""

from ...noncircular_gears import NoncircularResult
from .quantity import Row, keys_after


def noncircular_rows(result: NoncircularResult) -> list[list[Row]]:
    """In sections."""
    return [_pair_rows(result), _gear_rows(result, "driver"), _gear_rows(result, "driven")]


def _pair_rows(result: NoncircularResult) -> list[Row]:
    ratios = f"{result.min_ratio:.4f} to {result.max_ratio:.4f}"
    contact = min(result.contact_ratio, result.coast_contact_ratio)
    return [
        ("Centre distance", f"{result.center_distance:.4f}", "mm"),
        ("Module", f"{result.module:.6g}", "mm"),
        *_helix_rows(result),
        ("Ratio", ratios, "driver's speed over the driven gear's"),
        *_table_rows(result),
        ("Contact ratio", f"{contact:.3f}", "at its least"),
        ("Pressure angle", f"{result.max_pressure_angle:.1f}", "° to the motion, at its largest"),
        ("Backlash", f"{result.backlash:.3f}", "mm"),
        ("Tip clearance", f"{result.tip_clearance:z.3f}", "mm"),
    ]


def _helix_rows(result: NoncircularResult) -> list[Row]:
    if not result.helix_angle:
        return []
    hand = "double helical" if result.hand == "double" else f"{result.hand} hand on the driver"
    return [
        ("Helix angle", f"{result.helix_angle:g}", f"°, {hand}"),
        ("Face width", f"{result.face_width:g}", "mm"),
        ("Overlap ratio", f"{result.overlap_ratio:.3f}", ""),
    ]


def _table_rows(result: NoncircularResult) -> list[Row]:
    if result.ratio_of is None:
        return []
    between = "a smooth curve" if result.ratio_curve == "smooth" else "ramps and dwells"
    return [("Table read as", result.ratio_of, f"speeds, with {between} between its rows")]


def _gear_rows(result: NoncircularResult, name: str) -> list[Row]:
    gear = keys_after(f"{name}_", result)
    tip = gear["cutter_tip_radius"]
    lobes = f"on {gear['order']} lobe{'s' * (gear['order'] > 1)}"
    shaper = f"with {gear['cutter_teeth']} teeth" if gear["cutter_teeth"] else ""
    undercut = len(gear["undercut_teeth"])
    return [
        (f"{name.capitalize()} teeth", str(gear["teeth"]), lobes),
        ("Pitch radius", f"{gear['min_radius']:.3f} to {gear['max_radius']:.3f}", "mm"),
        ("Cutter", gear["cutter"], shaper),
        ("Cutter addendum", f"{gear['cutter_addendum']:.3f}", "modules"),
        ("Cutter tip radius", *(("a curve", "") if tip is None else (f"{tip:.3f}", "modules"))),
        ("Tip thickness", f"{gear['tip_thickness']:.3f}", "mm, at its least"),
        ("Undercut teeth", str(undercut or "none"), f"of {gear['teeth']}" if undercut else ""),
    ]
