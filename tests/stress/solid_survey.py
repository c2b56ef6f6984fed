"""Random solids against much finer solutions, and spur gears against their plane models.

`python -m tests.stress.solid_survey estimate 100`, or `plane 100`, prints the manual's figures.
"""

import sys
from dataclasses import replace
from itertools import islice

import numpy as np

import trochoid
from tests.stress.test_error_estimate import random_cases
from trochoid.analysis.root_stress import analysis_of
from trochoid.gears.design import design_of
from trochoid.stress.solid.refining import scaled_sector


def random_solids(count, helical=0.75):
    random = np.random.default_rng(5)
    return islice(_solvable(random, helical), count)


def _solvable(random, helical):
    for plane in random_cases(10**6):
        changes = {
            "fe.dimensions": 3,
            "gear.face_width": plane.module * np.exp(random.uniform(np.log(1), np.log(30))),
            "gear.helix_angle": random.uniform(5, 45) * (random.random() < helical),
            "gear.hand": random.choice(["left", "right"]),
            "load.at": "hpstc" if plane.mate else "tip",
            "load.flank": random.choice(["drive", "coast"]),
        }
        try:
            trochoid.geometry(case := plane.replace(changes))
        except trochoid.DesignError:
            continue
        yield case


def errors(cases):
    """The true error and its estimate, for the gears that have no sharp notch.

    The truth is a mesh with 0.6 times the size of element in every direction, which has five times
    the unknowns and about an eighth of the error.
    """
    for case in cases:
        solved = analysis_of(design_of(case)).solved
        if not solved.sector.layout.sharp:
            loading = solved.loading
            once = replace(loading, method=loading.method._replace(orders=(4,)), tolerance=0.001)
            fine = once.solve(scaled_sector(solved.sector.layout, 0.6 * solved.sector.scale))
            ratios = np.array(
                [solved.tension / fine.tension, solved.compression / fine.compression]
            )
            yield np.abs(ratios - 1).max(), solved.error


def over_the_plane(cases):
    """The width in modules, and the solid's tension over the plane one."""
    for case in cases:
        solid, plane = (trochoid.analyze(case.replace({"fe.dimensions": n})) for n in (3, 2))
        if max(solid.stress_error, plane.stress_error) <= case.fe.tolerance:
            ratio = solid.root_stress_tension / plane.root_stress_tension
            yield case.gear.face_width / case.module, ratio


if __name__ == "__main__":
    kind, count = sys.argv[1], int(sys.argv[2])
    if kind == "estimate":
        true, estimated = 100 * np.array(list(islice(errors(random_solids(10**6)), count))).T
        print(f"{len(true)} gears; median {np.median(true):.3f} %, largest {true.max():.3f} %")
        print(f"under the estimate: {np.mean(true < estimated):.1%}")
    else:
        found = islice(over_the_plane(random_solids(10**6, helical=0)), count)
        widths, ratios = np.array(list(found)).T
        for low, high in (1, 3), (3, 10), (10, 30):
            chosen = (widths >= low) & (widths < high)
            rises = np.percentile(100 * (ratios[chosen] - 1), [0, 50, 100]).round(1)
            print(f"{low} to {high} modules wide: {chosen.sum()} gears, {rises} %")
