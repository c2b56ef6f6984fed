"""The table [material]."""

from typing import Annotated

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import Number, Positive, Stress, between


class MaterialTable(Table):
    youngs_modulus: Annotated[
        Annotated[Stress, between(1e-3, 1e8, " MPa")],
        About(
            "Young's modulus",
            "The default is steel's.",
            synonyms=("e", "modulus", "elastic_modulus", "modulus_of_elasticity"),
        ),
    ] = 206_000.0
    poisson_ratio: Annotated[
        Annotated[Number, between(0, 0.49)],
        About("Poisson's ratio", "The default is steel's.", synonyms=("nu",)),
    ] = 0.3
    allowable_root_stress: Annotated[
        Annotated[Stress, Positive, between(1e-6, 1e8, " MPa")] | None,
        About(
            "Allowable root stress",
            "Gives `safety_factor`.",
            synonyms=("allowable_stress", "permissible_stress", "strength"),
        ),
    ] = None
