"""How two gears stand in mesh: the shifts that take up the play, and where a tooth's middle is."""

from .gear import Gear
from .pair import Pair


def shift_sum_without_play(pair: Pair) -> float:
    """At the pair's centre distance, for teeth that are thinned as the pair's are."""
    gear, mate = pair.own.gear, pair.mate.gear
    return gear.shift + mate.shift + pair.backlash / (pair.scale * gear.module * gear.tangent_sum)


def lean(pair: Pair, gear: Gear) -> float:
    """The polar angle of a tooth's middle on the working circle; 0 unless it is asymmetric."""
    radius = pair.working_radius(gear)
    return (gear.half_angle("drive", radius) - gear.half_angle("coast", radius)) / 2
