"""The table [material]."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import Number, Positive, Stress, between
from .service import Density, Hardness, hyphenated

MaterialKind = Literal[
    "case-hardened",
    "induction-hardened",
    "nitriding-steel",
    "nitrided",
    "nitrocarburized",
    "through-hardened-alloy",
    "through-hardened-carbon",
    "normalized",
    "cast-alloy",
    "cast-carbon",
    "cast-normalized",
    "nodular-iron",
    "ferritic-nodular-iron",
    "malleable-iron",
    "grey-iron",
]
Quality = Literal["ML", "MQ", "ME"]
#: The abbreviations of ISO 6336, and other usual names.
_OTHER_NAMES: dict[MaterialKind, str] = {
    "case-hardened": "eh carburized carburised case-carburized case-carburised",
    "induction-hardened": "if flame-hardened",
    "nitriding-steel": "nt nt-nitr",
    "nitrided": "nv nv-nitr",
    "nitrocarburized": "nv-nitrocar nitrocarburised",
    "through-hardened-alloy": "v through-hardened",
    "normalized": "st normalised structural",
    "cast-alloy": "v-cast",
    "cast-normalized": "st-cast cast cast-normalised",
    "nodular-iron": "ggg ggg-perl ggg-bai ductile-iron nodular-cast-iron",
    "ferritic-nodular-iron": "ggg-ferr",
    "malleable-iron": "gts gts-perl",
    "grey-iron": "gg gray-iron grey-cast-iron gray-cast-iron",
}
_KINDS = {name: kind for kind, names in _OTHER_NAMES.items() for name in names.split()}
#: Young's modulus in MPa where it is not that of wrought steel: ISO 6336-2, table 4.
_MODULI: dict[MaterialKind, float] = {
    "cast-alloy": 202_000.0,
    "cast-carbon": 202_000.0,
    "cast-normalized": 202_000.0,
    "nodular-iron": 173_000.0,
    "ferritic-nodular-iron": 173_000.0,
    "malleable-iron": 173_000.0,
    "grey-iron": 126_000.0,
}
_Strength = Annotated[Stress, Positive, between(10, 5000, " MPa")]


def _kind(value: Any) -> Any:
    if not isinstance(name := hyphenated(value), str):
        return value
    name = name if name == "nitriding-steel" else name.removesuffix("-steel")
    return _KINDS.get(name, name)


def _capitals(value: Any) -> Any:
    return value.strip().upper() if isinstance(value, str) else value


class MaterialTable(Table):
    youngs_modulus: Annotated[
        Annotated[Stress, between(1e-3, 1e8, " MPa")],
        About(
            "Young's modulus",
            "The modulus of elasticity E. The default is steel's; a cast `kind` brings its own.",
            synonyms=("e", "modulus", "elastic_modulus", "modulus_of_elasticity"),
        ),
    ] = 206_000.0
    poisson_ratio: Annotated[
        Annotated[Number, between(0, 0.49)],
        About("Poisson's ratio", "Poisson's ratio ν. The default is steel's.", synonyms=("nu",)),
    ] = 0.3
    allowable_root_stress: Annotated[
        Annotated[Stress, Positive, between(1e-6, 1e8, " MPa")] | None,
        About(
            "Allowable root stress",
            "The greatest tension that the root may have. `safety_factor` is this divided by the "
            "root's tension from finite elements. A rating by ISO 6336 does not use it.",
            synonyms=("allowable_stress", "permissible_stress", "strength"),
        ),
    ] = None
    kind: Annotated[
        Annotated[MaterialKind, BeforeValidator(_kind)] | None,
        About(
            "Material",
            "The kind of material and its heat treatment, which a [rating](rating.md) needs. The "
            'abbreviations of ISO 6336, such as `"Eh"`, work too.',
            synonyms=("heat_treatment", "treatment"),
        ),
    ] = None
    quality: Annotated[
        Annotated[Quality, BeforeValidator(_capitals)] | None,
        About(
            "Material quality",
            'The quality grade of ISO 6336-5. `"MQ"` is what an experienced maker delivers.',
            default='`"ML"`, the lowest',
        ),
    ] = None
    hardness: Annotated[
        Annotated[Hardness, between(80, 1200, " HV")] | None,
        About(
            "Surface hardness",
            'The hardness of the flanks, for a rating. Write it with its scale: `"60 HRC"`, `"310 '
            'HV"` or `"200 HB"`.',
            default="the lowest that ISO 6336-5 lists for the kind",
            synonyms=("surface_hardness", "hrc", "hv", "hb"),
        ),
    ] = None
    core_hardness: Annotated[
        Annotated[Hardness, between(80, 700, " HV")] | None,
        About(
            "Core hardness",
            "The hardness inside the tooth, with its scale. At 30 HRC or more it raises the root "
            "fatigue limit of case-hardened steel of quality MQ.",
            default="25 HRC",
        ),
    ] = None
    yield_strength: Annotated[
        _Strength | None,
        About(
            "Yield strength",
            "A rating finds the notch sensitivity from it, if the material is not "
            "surface-hardened.",
            default="the least favourable that ISO 6336-3 lists",
            synonyms=("yield_stress", "proof_stress", "yield"),
        ),
    ] = None
    flank_fatigue_limit: Annotated[
        _Strength | None,
        About(
            "Flank fatigue limit",
            "σ_Hlim of ISO 6336: the allowable stress number for contact.",
            default="from the kind, quality and hardness",
            synonyms=("sigma_hlim", "sigma_h_lim", "contact_fatigue_limit"),
        ),
    ] = None
    root_fatigue_limit: Annotated[
        _Strength | None,
        About(
            "Root fatigue limit",
            "σ_Flim of ISO 6336: the nominal stress number for bending, which is half of σ_FE.",
            default="from the kind, quality and hardness",
            synonyms=("sigma_flim", "sigma_f_lim", "bending_fatigue_limit"),
        ),
    ] = None
    density: Annotated[
        Annotated[Density, between(500, 25_000, " kg/m³")] | None,
        About(
            "Density",
            "A rating finds the resonance speed from it.",
            default="7830 kg/m³, or 7200 for iron",
        ),
    ] = None

    @model_validator(mode="after")
    def _modulus_follows_kind(self) -> Self:
        """It stays a default, so that another kind brings its own."""
        if self.kind in _MODULI and "youngs_modulus" not in self.model_fields_set:
            vars(self)["youngs_modulus"] = _MODULI[self.kind]
        return self
