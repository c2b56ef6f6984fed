"""One place that can fail by fatigue: a gear's root, or its flank."""

from dataclasses import dataclass

from .factor_sheet import FactorSheet
from .life import Influence, Knees, Strength


@dataclass(frozen=True)
class Fatigue:
    #: In MPa. Either is None where the standard gives no number.
    stress: float | None
    strength: Strength | None
    cycles: float

    @property
    def safety(self) -> float | None:
        if self.stress is None or self.strength is None:
            return None
        return self.strength.at(self.cycles) / self.stress


def put_strength(
    sheet: FactorSheet,
    place: str,
    fatigue_limit: float,
    life_factors: Knees,
    influences: dict[str, Influence | None],
) -> Strength | None:
    """Note the factors on a "root" or "flank" strength. One that is given holds at any life."""
    cycles = sheet["load_cycles"]
    known = {
        name: Influence(given, given) if (given := sheet.stated(name)) else influence
        for name, influence in influences.items()
    }
    found = {name: influence for name, influence in known.items() if influence}
    computed = Strength(fatigue_limit, life_factors, found).life_factor(cycles)
    life = sheet.put(f"{place}_life_factor", computed)
    strength = Strength(fatigue_limit * life / computed, life_factors, found)
    factors = strength.influences_at(cycles)
    for name in known:
        sheet.put(name, factors.get(name))
    complete = len(found) == len(known)
    sheet.put(f"{place}_strength", strength.at(cycles) if complete else None)
    return strength if complete else None
