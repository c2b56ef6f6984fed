"""A planet on its bearing against one tooth's sector, and with ten times the teeth."""

from functools import partial

import trochoid
from tests.benchmarks.timing import best_times, report
from tests.support.planets import planet

held = planet({"rim": None, "rim.diameter": 72})
sizes = {
    "the same rim and rollers": {"gear.teeth": 320, "rim.thickness": 2.95},
    "a bore ten times as large": {"gear.teeth": 320, "rim.diameter": 720},
}
cases = held, planet(), *map(planet, sizes.values())
single, small, *large = best_times(*(partial(trochoid.analyze, case) for case in cases), repeats=3)
report("planet on rollers / single solve", small / single, 60)
for name, time in zip(sizes, large, strict=True):
    report(f"planet of 320 teeth / 32, {name}", time / small, 12)
