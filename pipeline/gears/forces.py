"""The force of one mesh, from whichever key gives the load."""

import math

from ..case.tables.load import LoadTable
from .gear import Gear


def normal_force(load: LoadTable, gear: Gear) -> float | None:
    """In N, normal to the flank in space. None if the case gives no load."""
    slant = math.cos(gear.base_helix(load.flank))
    if (torque := load.applied_torque) is not None:
        return 1000 * torque / (load.planets * gear.base_radius(load.flank) * slant)
    if load.tangential_force is not None:
        return load.tangential_force / (math.cos(gear.pressure_angle(load.flank)) * slant)
    return load.normal_force
