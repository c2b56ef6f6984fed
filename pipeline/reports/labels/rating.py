"""A rating as rows for a person to read."""

from ...case import Case
from ...case.tables.factors import GEAR_FACTORS, PAIR_FACTORS
from ...rating.results import Rating
from ...rating.verdicts import Margin
from .quantity import Quantity, Row, safety

_FORMS = {"": ".3f", "µm": ".1f", "kg/mm": "#.4g", "√MPa": ".1f", "N/(mm·µm)": ".2f"}


def _stress(label: str) -> Quantity:
    return Quantity(label, "MPa", ".1f")


SAFETIES = {
    "root_safety": safety("Root safety by ISO 6336"),
    "flank_safety": safety("Flank safety by ISO 6336"),
    "mate_root_safety": safety("Mate's root safety by ISO 6336"),
    "mate_flank_safety": safety("Mate's flank safety by ISO 6336"),
}
#: Without `mate_`. A label ends in the symbol, if there is one.
RATING = {
    key: Quantity(f"{factor.label} {factor.symbol}", factor.unit, _FORMS[factor.unit])
    for key, factor in (PAIR_FACTORS | GEAR_FACTORS).items()
} | {
    "root_safety": safety("Root safety S_F"),
    "flank_safety": safety("Flank safety S_H"),
    "fe_root_safety": safety("Root safety by finite elements"),
    "fe_root_stress": _stress("Root stress by finite elements"),
    "fe_misalignment": Quantity("Misalignment in the model", "µm", ".1f"),
    "fe_stress_error": Quantity("Estimated error of the model", "%", ".2g"),
    "root_damage": Quantity("Root damage", "", ".3g"),
    "flank_damage": Quantity("Flank damage", "", ".3g"),
    "fe_root_damage": Quantity("Root damage by finite elements", "", ".3g"),
    "life": Quantity("Life until a damage of 1", "h", ".6g"),
    "torque": Quantity("Torque", "N·m", ".5g"),
    "speed": Quantity("Speed", "rpm", ".5g"),
    "hours": Quantity("Running time", "h", ".6g"),
    "tangential_force": Quantity("Tangential force F_t", "N", ".1f"),
    "pitch_line_velocity": Quantity("Pitch line velocity v", "m/s", "#.3g"),
    "contact_ratio": Quantity("Contact ratio ε_α"),
    "overlap_ratio": Quantity("Overlap ratio ε_β"),
    "application_factor": Quantity("Application factor K_A"),
    "mesh_load_factor": Quantity("Mesh load factor K_γ"),
    "line_load": Quantity("Line load, with both", "N/mm", ".1f"),
    "resonance_speed": Quantity("Resonance speed n_E", "rpm", ".0f"),
    "resonance_ratio": Quantity("Resonance ratio N"),
    "pitch_excitation": Quantity("Excitation by the pitch B_p"),
    "profile_excitation": Quantity("Excitation by the profile B_f"),
    "relief_excitation": Quantity("Excitation left by the relief B_k"),
    "load_cycles": Quantity("Load cycles N_L", "", ".3g"),
    "nominal_flank_stress": _stress("Nominal flank stress σ_H0"),
    "flank_stress": _stress("Flank stress σ_H"),
    "flank_fatigue_limit": _stress("Flank fatigue limit σ_Hlim"),
    "flank_strength": _stress("Flank strength σ_HG"),
    "root_chord": Quantity("Root chord s_Fn", "mm"),
    "fillet_radius": Quantity("Fillet radius ρ_F", "mm"),
    "bending_arm": Quantity("Bending arm h_Fe", "mm"),
    "load_angle": Quantity("Load angle α_Fen", "°", ".2f"),
    "notch_parameter": Quantity("Notch parameter q_s"),
    "nominal_root_stress": _stress("Nominal root stress σ_F0"),
    "root_stress": _stress("Root stress σ_F"),
    "root_fatigue_limit": _stress("Root fatigue limit σ_Flim"),
    "root_strength": _stress("Root strength σ_FG"),
}
_PRINTED = (
    "root_safety flank_safety fe_root_safety",
    "root_damage flank_damage fe_root_damage life hours",
    "root_stress root_strength flank_stress flank_strength fe_root_stress fe_misalignment",
    "torque speed application_factor mesh_load_factor dynamic_factor flank_face_load_factor "
    "root_face_load_factor flank_transverse_load_factor root_transverse_load_factor",
)


def headline(case: Case) -> str:
    gears = " and ".join(
        f"{gear.teeth}{' (ring)' * (gear.kind == 'internal')}"
        for gear in filter(None, (case.gear, case.mate))
    )
    return f"Pair of {gears} teeth, module {case.module:.6g} mm, rated by ISO 6336:2019"


def rating_rows(result: Rating) -> list[list[Row]]:
    """The chief values, then the other factors that were given, then what was assumed."""
    printed = " ".join(_PRINTED).split()
    sections = [[row for key in keys.split() for row in _rows(result, key)] for keys in _PRINTED]
    if result.spectrum_row is not None:
        sections[2].insert(
            0, ("From here on, for row", str(result.spectrum_row), "of the spectrum")
        )
    sections.append([_row(result, key) for key in result.given if key not in printed])
    lines = (line.partition(" = ") for line in result.assumed)
    return [*sections, [(f"Assumed: {key}", "", value) for key, _, value in lines]]


def minimum_of(result: Rating, key: str) -> float:
    """What is asked of the safety factor with this key."""
    return result.minimum_flank_safety if "flank" in key else result.minimum_root_safety


def rated_text(result: Rating, key: str) -> str:
    """In metric units. A safety factor reads as in the warnings, and never as its minimum."""
    value = getattr(result, key)
    if key.endswith("_safety") and value is not None:
        return str(Margin(key, value, minimum_of(result, key)))
    return RATING[key.removeprefix("mate_")].text(value)


def _rows(result: Rating, key: str) -> list[Row]:
    """The gear's and the mate's. A safety by the standard has its row even if there is none."""
    keys = [each for each in (key, f"mate_{key}") if hasattr(result, each)]
    return [
        _row(result, each) for each in keys if getattr(result, each) is not None or each in SAFETIES
    ]


def _row(result: Rating, key: str) -> Row:
    label, value, unit = RATING[key.removeprefix("mate_")].row(getattr(result, key))
    whose = ", mate" if key.startswith("mate_") else ", gear" * hasattr(result, f"mate_{key}")
    remarks = [unit, "given" * (key in result.given)]
    if key.endswith("_safety"):
        value = rated_text(result, key)
        remarks.append(f"at least {minimum_of(result, key):g} is asked")
    return label + whose, value, ", ".join(filter(None, remarks))
