"""A mesh cycle as rows for a person to read."""

from ...contact.results import CycleResult
from .quantities import QUANTITIES
from .quantity import Quantity, Row, rows_of
from .stress import verdict_rows

_SECTIONS = (
    {
        "peak_root_stress_tension": Quantity("Peak root stress, tension", "MPa", "z.1f"),
        "peak_root_stress_compression": Quantity("Peak root stress, compression", "MPa", "z.1f"),
        "root_stress_mean": Quantity("Mean at the critical point", "MPa", "z.1f"),
        "root_stress_amplitude": Quantity("Amplitude at the critical point", "MPa", ".1f"),
        "largest_root_stress_amplitude": Quantity("Largest amplitude in the root", "MPa", ".1f"),
        "critical_face_position": QUANTITIES["critical_face_position"],
        "bolt_angle": QUANTITIES["bolt_angle"],
        "mate_peak_root_stress_tension": Quantity("Mate's peak root stress", "MPa", "z.1f"),
        "peak_contact_pressure": QUANTITIES["peak_contact_pressure"],
        "peak_line_load": QUANTITIES["peak_line_load"],
        "face_load_factor": Quantity("Face load factor"),
    },
    {
        "single_pair_stiffness": Quantity("Single pair stiffness", "N/(mm·µm), largest", "#.4g"),
        "mesh_stiffness": Quantity("Mesh stiffness", "N/(mm·µm), mean", "#.4g"),
        "transmission_error": Quantity("Transmission error", "µm, peak to peak", ".4g"),
        "mean_deflection": Quantity("Mean deflection", "µm", ".4g"),
    },
    {
        "normal_force": QUANTITIES["normal_force"],
        "peak_load_share": Quantity("Peak load share"),
        "contact_ratio": QUANTITIES["contact_ratio"],
        "loaded_contact_ratio": Quantity("Contact ratio under load"),
        "tip_relief_length": Quantity("Tip relief length", "mm"),
        "mate_tip_relief_length": Quantity("Mate's tip relief length", "mm"),
    },
    {
        "stress_error": Quantity("Estimated error, stress", "%", ".2g"),
        "stiffness_error": Quantity("Estimated error, stiffness", "%", ".2g"),
        "teeth_in_model": Quantity("Teeth modelled", "", ".0f"),
        "mate_teeth_in_model": Quantity("Mate's teeth modelled", "", ".0f"),
    },
)
CYCLE = {key: quantity for section in _SECTIONS for key, quantity in section.items()}


def cycle_rows(result: CycleResult) -> list[list[Row]]:
    """In sections, without what does not apply."""
    sections = [rows_of(result, section) for section in _SECTIONS]
    if result.dimensions == 3:
        # On a helical pair the second is much the larger, and not because the teeth bend.
        remarks = {
            CYCLE["contact_ratio"].label: "transverse",
            CYCLE["loaded_contact_ratio"].label: "total, with any overlap",
        }
        sections[2] = [(name, text, remarks.get(name, unit)) for name, text, unit in sections[2]]
    sections[-1].append(
        ("Model", "plane" if result.plane_note else "solid", result.plane_note or "")
    )
    if result.bolt_angle is not None:
        sections[0].insert(0, ("On bolts, these are for", "one tooth", "the one with most tension"))
    return [
        verdict_rows(result.safety_factor, result.mate_safety_factor) + sections[0],
        *sections[1:],
    ]
