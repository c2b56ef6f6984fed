"""What a rating of both gears costs, in plane solves of one of them."""

from functools import partial

from tests.benchmarks.timing import best_times, report
from tests.support.iso_examples import iso_example
from trochoid import rate
from trochoid.analysis.root_stress import plane_analysis
from trochoid.gears.design import design_of


def plane_solve(case):
    """Of the transverse section, on a helical gear."""
    return plane_analysis(design_of(case))


for name, number in {"spur": 4, "ring": 6, "helical": 1, "helical and ground": 8}.items():
    case = iso_example(number)
    rating, single = best_times(partial(rate, case), partial(plane_solve, case), repeats=15)
    print(f"{name}: a rating {1000 * rating:.1f} ms, a plane solve {1000 * single:.1f} ms")
    report(f"{name}: rating / plane solve", rating / single, 1)
