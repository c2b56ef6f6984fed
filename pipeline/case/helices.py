"""The helix of each gear in a case. The gear states it, and a mate's follows."""

import math

from ..errors import DesignError
from .tables.gear import Toothing


def helix_of(table: Toothing, gear: Toothing) -> float:
    """In radians, positive for a right hand. Of a double helical gear, that of the half at +z."""
    if not gear.helix_angle:
        return 0.0
    opposite = table is not gear and "internal" not in (table.kind, gear.kind)
    return math.radians(gear.helix_angle) * (-1 if (gear.hand == "left") != opposite else 1)


def check_helix(table: Toothing, name: str, gear: Toothing) -> None:
    """A mate may repeat what its drawing says, if that suits the gear."""
    if table.gap and gear.hand != "double":
        raise DesignError(
            f"{name}.gap lies between the halves of a double helical gear. Remove it, or set "
            'gear.hand = "double".'
        )
    given = table.model_fields_set
    if "helix_angle" in given and not math.isclose(
        table.helix_angle, gear.helix_angle, abs_tol=1e-3
    ):
        raise DesignError(
            f"{name}.helix_angle = {table.helix_angle:g} differs from gear.helix_angle = "
            f"{gear.helix_angle:g}. On parallel axes they are equal: give only the gear's."
        )
    follows = (
        "double" if gear.hand == "double" else "left" if helix_of(table, gear) < 0 else "right"
    )
    if "hand" in given and gear.helix_angle and table.hand != follows:
        raise DesignError(
            f'{name}.hand = "{table.hand}" cannot mesh with gear.hand = "{gear.hand}"; it would '
            f"have to be \"{follows}\". Give only the gear's hand, and the mate's follows."
        )
