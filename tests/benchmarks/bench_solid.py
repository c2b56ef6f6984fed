"""One solid `analyze`, error estimate included, against NGSolve on a plane reference gear."""

import tracemalloc
from functools import partial

import trochoid
from tests.benchmarks.ngsolve_peer import peer_for
from tests.benchmarks.timing import best_times, report
from tests.support.reference_gears import CASES
from tests.support.reference_solids import EXPECTED, SOLIDS

peers = [peer_for(case) for case in CASES.values()]


def all_peers():
    for peer in peers:
        peer()


def peak_megabytes(case):
    tracemalloc.start()
    trochoid.analyze(case)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


solves = [partial(trochoid.analyze, case) for case in SOLIDS.values()]
plane, *times = best_times(all_peers, *solves, repeats=3)
for (name, case), time in zip(SOLIDS.items(), times, strict=True):
    result = trochoid.analyze(case)
    found = result.root_stress_tension, result.root_stress_compression
    error = max(abs(a / b - 1) for a, b in zip(found, EXPECTED[name], strict=False))
    print(f"{name:42}{time:6.2f} s{100 * error:6.2f} %{peak_megabytes(case):6.0f} MB of arrays")
mean, peer = sum(times) / len(times), plane / len(peers)
print(f"mean: {mean:.2f} s against {1e3 * peer:.1f} ms")
report("solid analyze / plane NGSolve", mean / peer, 30)

for name in "spur pinion", "helical 25":
    cases = SOLIDS[name], SOLIDS[name].replace({"gear.face_width": 240})
    narrow, wide = best_times(*(partial(trochoid.analyze, case) for case in cases), repeats=2)
    report(f"{name}, ten times as wide, time", wide / narrow, 12)
    report(
        f"{name}, ten times as wide, memory",
        peak_megabytes(cases[1]) / peak_megabytes(cases[0]),
        12,
    )
