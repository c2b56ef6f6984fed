"""The factors of ISO 6336 by name, and the table [rating.given], which may state any of them."""

from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

from pydantic import create_model

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import Number, Unit, between
from .service import Micrometres


class Factor(NamedTuple):
    label: str
    symbol: str
    #: The part of ISO 6336 and its clause, or another standard.
    source: str
    unit: str = ""
    #: What may be given.
    least: float = 0.05
    most: float = 20.0


def _load(label: str, symbol: str, source: str) -> Factor:
    return Factor(label, symbol, source, least=1)


def _deviation(label: str, symbol: str, source: str) -> Factor:
    return Factor(label, symbol, source, "µm", 0, 10_000)


def _stiffness(label: str, symbol: str, source: str) -> Factor:
    return Factor(label, symbol, source, "N/(mm·µm)", 0.01, 200)


#: Those that both gears share.
PAIR_FACTORS = {
    "single_stiffness": _stiffness("Single stiffness", "c′", "1, 9.3.2"),
    "dynamic_mesh_stiffness": _stiffness("Mesh stiffness", "c_γα", "1, 9.3.3.1"),
    "face_mesh_stiffness": _stiffness("Mesh stiffness across the face", "c_γβ", "1, 9.3.3.2"),
    "reduced_mass": Factor("Reduced mass", "m_red", "1, 6.5.3", "kg/mm", 1e-9, 1e4),
    "dynamic_factor": _load("Dynamic factor", "K_v", "1, 6.5"),
    "shaft_misalignment": _deviation("Misalignment by deflection", "f_sh", "1, 7.5.3.5"),
    "manufacturing_misalignment": _deviation("Misalignment as made", "f_ma", "1, 7.5.4.4"),
    "initial_misalignment": _deviation("Initial misalignment", "F_βx", "1, 7.5.3.4"),
    "effective_misalignment": _deviation("Misalignment when run in", "F_βy", "1, 7.5.2"),
    "flank_face_load_factor": _load("Face load factor, flank", "K_Hβ", "1, 7.5.1"),
    "root_face_load_factor": _load("Face load factor, root", "K_Fβ", "1, 7.6"),
    "pitch_running_in": _deviation("Running-in of the pitch", "y_α", "1, 8.3.6"),
    "flank_transverse_load_factor": _load("Transverse load factor, flank", "K_Hα", "1, 8.3"),
    "root_transverse_load_factor": _load("Transverse load factor, root", "K_Fα", "1, 8.3"),
    "zone_factor": Factor("Zone factor", "Z_H", "2, 6.2"),
    "elasticity_factor": Factor("Elasticity factor", "Z_E", "2, 7", "√MPa", 1, 1000),
    "contact_ratio_factor": Factor("Contact ratio factor", "Z_ε", "2, 8.2"),
    "flank_helix_factor": Factor("Helix angle factor, flank", "Z_β", "2, 9"),
    "load_sharing_factor": Factor("Load sharing factor, root", "f_ε", "3, 6.2"),
    "root_helix_factor": Factor("Helix angle factor, root", "Y_β", "3, 8.3"),
    "deep_tooth_factor": Factor("Deep tooth factor", "Y_DT", "3, 10.3"),
}
#: Those that each gear has for itself. The mate's have `mate_` before their names.
GEAR_FACTORS = {
    "pitch_tolerance": _deviation("Single pitch tolerance", "f_pT", "ISO 1328-1"),
    "profile_form_tolerance": _deviation("Profile form tolerance", "f_fαT", "ISO 1328-1"),
    "helix_slope_tolerance": _deviation("Helix slope tolerance", "f_HβT", "ISO 1328-1"),
    "load_cycles": Factor("Load cycles", "N_L", "2, 11.1", "", 1, 1e14),
    "single_contact_factor": Factor("Single contact factor", "Z_B, Z_D", "2, 6.3"),
    "flank_life_factor": Factor("Life factor, flank", "Z_NT", "2, 11.3"),
    "lubricant_factor": Factor("Lubricant factor", "Z_L", "2, 12.3"),
    "velocity_factor": Factor("Velocity factor", "Z_v", "2, 12.3"),
    "roughness_factor": Factor("Roughness factor", "Z_R", "2, 12.3"),
    "work_hardening_factor": Factor("Work hardening factor", "Z_W", "2, 13.3"),
    "flank_size_factor": Factor("Size factor, flank", "Z_X", "2, 14"),
    "form_factor": Factor("Form factor", "Y_F", "3, 6.2"),
    "stress_correction": Factor("Stress correction factor", "Y_S", "3, 7.2"),
    "rim_factor": Factor("Rim thickness factor", "Y_B", "3, 9.3"),
    "root_life_factor": Factor("Life factor, root", "Y_NT", "3, 12.3"),
    "notch_sensitivity_factor": Factor("Notch sensitivity factor", "Y_δrelT", "3, 13.3"),
    "surface_factor": Factor("Surface factor", "Y_RrelT", "3, 14.3"),
    "root_size_factor": Factor("Size factor, root", "Y_X", "3, 15.3"),
    "mean_stress_factor": Factor("Mean stress factor", "Y_M", "3, B.1"),
}


def _field(factor: Factor, whose: str = "") -> Any:
    kind: Any = Micrometres if factor.unit == "µm" else Annotated[Number, Unit(factor.unit)]
    limits = between(factor.least, factor.most, f" {factor.unit}".rstrip())
    spelt = factor.symbol.lower().translate({ord("α"): "alpha", ord("β"): "beta"})
    synonyms = () if whose else (spelt, spelt.replace("_", ""))
    about = About(
        factor.label + whose, f"{factor.label}{whose}: {factor.symbol}.", "computed", synonyms
    )
    return Annotated[Annotated[kind, limits] | None, about], None


if TYPE_CHECKING:

    class GivenTable(Table):
        """Factors that are taken as written, under the names that they have in the result."""

else:
    GivenTable = create_model(
        "GivenTable",
        __base__=Table,
        __module__=__name__,
        **{name: _field(factor) for name, factor in (PAIR_FACTORS | GEAR_FACTORS).items()},
        **{f"mate_{name}": _field(factor, ", mate") for name, factor in GEAR_FACTORS.items()},
    )
