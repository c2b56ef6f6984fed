"""Where bolts hold a gear's back, and which teeth its planets load."""

import math
from dataclasses import dataclass

from ...advice import rounded
from ...case.tables.rim import RimTable
from ...errors import DesignError
from ...gears.gear import Gear

MOST_BOLTED_TEETH = 500
# In modules: the least width of a held arc, and of the free one beside it.
_SHORTEST_ARC = 0.01


@dataclass(frozen=True)
class Bolts:
    """Evenly spaced held arcs."""

    gear: Gear
    count: int
    #: The polar angle that one arc spans.
    arc: float

    @classmethod
    def of(cls, gear: Gear, rim: RimTable, back_radius: float) -> "Bolts":
        support = f'{gear.key("rim.support")} = "bolts"'
        if rim.bolts is None:
            raise DesignError(
                f"{gear.key('rim.bolts')} is missing. {support} needs the number of bolts."
            )
        if gear.teeth > MOST_BOLTED_TEETH:
            raise DesignError(
                f"{support} models the whole gear, and {gear.key('teeth')} = {gear.teeth} is past "
                f'its limit of {MOST_BOLTED_TEETH}. Use "fixed" or "sides".'
            )
        width = rim.bolt_width or gear.pitch
        spacing, least = math.tau * back_radius / rim.bolts, _SHORTEST_ARC * gear.module
        if not least <= width <= spacing - least:
            raise _misfit(gear, rim.bolts, width, spacing)
        return cls(gear, rim.bolts, width / back_radius)

    @property
    def period(self) -> int:
        """After this many teeth, the bolts stand behind the teeth in the same way again."""
        return self.gear.teeth // math.gcd(self.gear.teeth, self.count)

    @property
    def spacing(self) -> float:
        return math.tau / self.count

    def arcs(self, first: float) -> tuple[tuple[float, float], ...]:
        """The held arcs, of which one has its middle at this polar angle."""
        middles = (first + self.spacing * index for index in range(self.count))
        return tuple((middle - self.arc / 2, middle + self.arc / 2) for middle in middles)


def _misfit(gear: Gear, count: int, width: float, spacing: float) -> DesignError:
    least = _SHORTEST_ARC * gear.module
    stated = f"{gear.key('rim.bolts')} = {count} with {gear.key('rim.bolt_width')} = {width:.4g} mm"
    if width < least:
        return DesignError(
            f"{stated} holds too little. Give a width of {rounded(least, 1)} or more."
        )
    narrower = f"a width up to {rounded(spacing - least, -1)}, " if spacing > 2 * least else ""
    return DesignError(
        f"{stated} leaves no gap on the back of the rim, where the bolts are {spacing:.4g} mm "
        f'apart. Give {narrower}fewer bolts, or {gear.key("rim.support")} = "fixed".'
    )


def planet_teeth(gear: Gear, planets: int) -> list[int]:
    """The teeth nearest to even spacing, from tooth 0 on."""
    if planets > gear.teeth:
        raise DesignError(
            f"load.planets = {planets} is more than the gear's {gear.teeth} teeth. Give fewer."
        )
    return [(2 * k * gear.teeth + planets) // (2 * planets) for k in range(planets)]
