"""The table [rating]."""

from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import Number, between
from .factors import GivenTable
from .service import Switch, Viscosity, hyphenated
from .sizes import Allowance, Size

#: In the order of the rows of ISO 6336-1, table 12.
HelixModification = Literal[
    "none", "crowning", "full-crowning", "correction", "correction-and-crowning", "end-relief"
]
FlankModification = Literal["none", "by-experience", "by-analysis"]
ContactPattern = Literal["unproven", "favourable", "ideal"]
ShaftArrangement = Literal["a", "b", "c", "d", "e"]

_Choice = BeforeValidator(hyphenated)
_LoadFactor = Annotated[Number, between(1, 10)]
_Safety = Annotated[Number, between(0.5, 20)]


def _table_row(value: Any) -> Any:
    rows = {str(number): name for number, name in enumerate(get_args(HelixModification), 1)}
    return rows.get(str(value).strip(), hyphenated(value))


def _pattern(value: Any) -> Any:
    return "favourable" if hyphenated(value) == "favorable" else hyphenated(value)


class RatingTable(Table):
    """The conditions of a rating by ISO 6336. The result lists each default that it used."""

    application_factor: Annotated[
        _LoadFactor | None,
        About(
            "Application factor",
            "K_A, for shocks from the driving and the driven machine.",
            default="1.25, or 1 under a spectrum",
            synonyms=("ka", "k_a", "service_factor", "overload_factor"),
        ),
    ] = None
    mesh_load_factor: Annotated[
        _LoadFactor | None,
        About(
            "Mesh load factor",
            "K_γ: the load on the worst of several planets, over their mean.",
            default="1 + 0.2 √(planets − 1)",
            synonyms=("k_gamma", "kgamma"),
        ),
    ] = None
    viscosity: Annotated[
        Annotated[Viscosity, between(1, 10_000, " mm²/s")] | None,
        About(
            "Oil viscosity",
            "The viscosity of a mineral oil at 40 °C, which is its ISO VG number.",
            default="68 mm²/s",
            synonyms=("oil", "lubricant", "vg", "oil_viscosity"),
        ),
    ] = None
    limited_pitting: Annotated[
        Switch | None,
        About(
            "Limited pitting allowed",
            "Whether some pitting is accepted. That raises the flank's life factor Z_NT.",
            default="false",
        ),
    ] = None
    long_life_factor: Annotated[
        Annotated[Number, between(0.85, 1)] | None,
        About(
            "Life factor at 10¹⁰ cycles",
            "The value to which Z_NT and Y_NT fall at 10¹⁰ load cycles. Give 1 only for the best "
            "material, manufacture and lubrication, proven by experience.",
            default="0.85",
        ),
    ] = None
    reversed_bending: Annotated[
        Annotated[Literal["none", "gear", "mate", "both"], _Choice] | None,
        About(
            "Reversed bending",
            "The gears whose teeth are loaded on both flanks, as those of an idler or a planet "
            "are. Their roots have 0.7 of the strength. A gear that is named is added to the "
            'default; `"none"` clears it.',
            default='a planet, and a gear with `rim.support = "bearing"`; both if a spectrum '
            "reverses",
            synonyms=("idler", "alternating_bending"),
        ),
    ] = None
    flank_modification: Annotated[
        Annotated[FlankModification, _Choice] | None,
        About(
            "Flank modification",
            "How the modifications of a helical pair were chosen. It sets f_ZCa to 1.2, 1.07 or 1.",
            default='`"none"`',
            synonyms=("f_zca",),
        ),
    ] = None
    profile_fits_load: Annotated[
        Switch | None,
        About(
            "Profile fits the load",
            "Whether the profile's relief makes up for the teeth's deflection at this load.",
            default="false",
        ),
    ] = None
    helix_modification: Annotated[
        Annotated[HelixModification, BeforeValidator(_table_row)] | None,
        About(
            "Helix modification",
            "The modification across the face, for K_Hβ: a row of table 12 in ISO 6336-1, by its "
            "name or number. The standard assumes that its amount suits the misalignment.",
            default='`"none"`',
        ),
    ] = None
    contact_pattern: Annotated[
        Annotated[ContactPattern, BeforeValidator(_pattern)] | None,
        About(
            "Contact pattern",
            'What a check of the contact pattern has shown: `"favourable"` if deflections and '
            'errors offset each other, and `"ideal"` if the pattern is even under load.',
            default='`"unproven"`',
        ),
    ] = None
    shaft_arrangement: Annotated[
        Annotated[ShaftArrangement, _Choice] | None,
        About(
            "Shaft arrangement",
            "Where the pinion sits on its shaft, by the letter in figure 13 of ISO 6336-1.",
            default='`"a"`',
        ),
    ] = None
    bearing_span: Annotated[
        Size | None,
        About(
            "Bearing span",
            "The distance l between the two bearings of the pinion's shaft.",
            default="2.5 times the pinion's whole width",
        ),
    ] = None
    pinion_offset: Annotated[
        Allowance | None,
        About(
            "Pinion offset",
            "The distance s in figure 13 of ISO 6336-1. For a pinion between its bearings, it "
            "runs from the middle of the span to the middle of the pinion.",
            default="0.3 of the span, the most that the standard covers",
        ),
    ] = None
    pinion_shaft_diameter: Annotated[
        Size | None,
        About(
            "Pinion shaft diameter",
            "The diameter of the pinion's shaft, which is taken as solid steel. The default is "
            "the stiffest shaft that is likely, so it is not on the safe side.",
            default="the pinion's bore if that is given, else its root diameter",
        ),
    ] = None
    minimum_root_safety: Annotated[
        _Safety | None,
        About(
            "Minimum root safety",
            "S_Fmin: the least safety factor against tooth breakage that is accepted.",
            default="1.4",
            synonyms=("sfmin", "s_fmin"),
        ),
    ] = None
    minimum_flank_safety: Annotated[
        _Safety | None,
        About(
            "Minimum flank safety",
            "S_Hmin: the least safety factor against pitting that is accepted.",
            default="1",
            synonyms=("shmin", "s_hmin"),
        ),
    ] = None
    given: GivenTable = GivenTable.model_construct()
