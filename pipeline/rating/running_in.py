"""What running in wears off a deviation, in µm: ISO 6336-1:2019. Velocities are in m/s."""

import math

from .families import SURFACE_HARDENED, Family


def _counted(deviation: float, family: Family, velocity: float) -> float:
    """Hard or fast gears wear off no more than they would of a deviation of this size."""
    if family in SURFACE_HARDENED or velocity > 10:
        return min(deviation, 40)
    return min(deviation, 80 if velocity > 5 else math.inf)


def pitch_running_in(deviation: float, family: Family, limit: float, velocity: float) -> float:
    """y_α of 8.3.6.2 for one gear, whose σ_Hlim is `limit`."""
    share = 0.075 if family in SURFACE_HARDENED else 0.275 if family is Family.GREY else 160 / limit
    return min(share * _counted(deviation, family, velocity), deviation)


def helix_running_in(misalignment: float, family: Family, limit: float, velocity: float) -> float:
    """y_β of 7.5.3.2 for one gear, whose σ_Hlim is `limit`."""
    if family is Family.GREY:
        return min(0.55 * misalignment, 22 if velocity > 10 else 45 if velocity > 5 else math.inf)
    share = 0.15 if family in SURFACE_HARDENED else 320 / limit
    return min(share * _counted(misalignment, family, velocity), misalignment)


def worn_tip_relief(limit: float) -> float:
    """C_ay of table 8: the relief that a gear without one gets by running in."""
    return (limit / 97 - 18.45) ** 2 / 18 + 1.5
