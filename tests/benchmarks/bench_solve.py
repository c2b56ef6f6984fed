"""One `analyze`, error estimate included, against NGSolve on the reference gears."""

from functools import partial

import trochoid
from tests.benchmarks.ngsolve_peer import peer_for
from tests.benchmarks.timing import best_times, report
from tests.support.reference_gears import CASES, EXPECTED


def peaks(case):
    result = trochoid.analyze(case)
    return result.root_stress_tension, result.root_stress_compression


def worst_error(stresses, expected):
    return 100 * max(
        abs(found / wanted - 1) for found, wanted in zip(stresses, expected, strict=False)
    )


print(f"{'':38}{'Trochoid':>10}{'error':>9}{'NGSolve':>12}{'error':>9}{'plain':>12}{'error':>9}")
totals = [0.0, 0.0, 0.0]
for name, case in CASES.items():
    peer = peer_for(case)
    times = best_times(partial(trochoid.analyze, case), peer)
    plain = case.replace({"fe.solver": "plain"})
    times += best_times(partial(trochoid.analyze, plain), repeats=1)
    stresses = peaks(case), peer(), peaks(plain)
    columns = (
        f"{1e3 * time:7.1f} ms{worst_error(found, EXPECTED[name]):7.2f} %"
        for time, found in zip(times, stresses, strict=True)
    )
    print(f"{name:38}" + "  ".join(columns))
    totals = [total + time for total, time in zip(totals, times, strict=True)]
print(f"mean: {1e3 * totals[0] / len(CASES):.1f} ms against {1e3 * totals[1] / len(CASES):.1f} ms")
print(f"plain: {1e3 * totals[2] / len(CASES):.0f} ms, {totals[2] / totals[0]:.0f} times as long")
report("analyze / NGSolve", totals[0] / totals[1], 0.5)
