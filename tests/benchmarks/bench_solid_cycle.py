"""A helical cycle against one solid solve, and a further set of modifications against the cycle."""

from functools import partial

import trochoid
from tests.benchmarks.timing import best_times, report
from tests.support.reference_pairs import PAIR, REFERENCE
from trochoid.contact.solid.elastic_pair import ElasticSolids
from trochoid.contact.solid.passage import SolidPassage
from trochoid.gears.design import design_of

cases = [
    trochoid.load_case(PAIR, row[0])
    for name, row in REFERENCE.items()
    if name.startswith("helical")
]
solids = ElasticSolids.of(design_of(cases[0]))


def further(case):
    passage = SolidPassage.through(solids, design_of(case))
    return passage.tension(0).max(), passage.pressure.max(), passage.edge_share


single = partial(trochoid.analyze, cases[0].replace({"load.at": "hpstc"}))
work = [partial(function, case) for function in (trochoid.cycle, further) for case in cases]
one, *times = best_times(single, *work, repeats=2)
cycles, sets = times[: len(cases)], times[len(cases) :]
print(f"one solve {one:.2f} s; cycles", *(f"{time:.1f}" for time in cycles), "s")
print("in solves:", *(f"{time / one:.1f}" for time in cycles))
report("the slowest helical cycle / one solid solve", max(cycles) / one, 15)
shares = [each / whole for each, whole in zip(sets, cycles, strict=True)]
report("further modifications / cycle, at most", max(shares), 1 / 20)
