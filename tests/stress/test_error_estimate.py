"""Is the estimate honest?

`python -m tests.stress.test_error_estimate 200 40` surveys that many sectors and bolted gears.
"""

import sys

import numpy as np
import pytest

import trochoid
from tests.support.cases import starter
from tests.support.reference_gears import CASES
from trochoid.analysis.root_stress import analysis_of
from trochoid.gears.design import design_of


def random_cases(count):
    random = np.random.default_rng(2)
    while count:
        ring = random.random() < 0.45
        teeth = round(np.exp(random.uniform(np.log(30 if ring else 6), np.log(400))))
        shaper = ring or random.random() < 0.3
        case = {
            "gear.kind": "internal" if ring else "external",
            "gear.teeth": teeth,
            "gear.module": 2,
            "gear.face_width": 10,
            "gear.pressure_angle": random.uniform(14, 30),
            "gear.coast_pressure_angle": random.uniform(14, 30),
            "gear.profile_shift": random.uniform(-0.6, 1),
            "cutter.teeth": random.integers(12, min(teeth - 8, 60) if ring else 60)
            if shaper
            else None,
            "cutter.tip_radius": random.choice(
                [0, random.uniform(0, 0.4), "full"], p=[0.1, 0.7, 0.2]
            ),
            "mate.teeth": random.choice([None, 18]),
            "rim.thickness": np.exp(random.uniform(np.log(0.5), np.log(20))),
            "rim.support": random.choice(["fixed", "sides"]),
            "load.normal_force": 1000,
        }
        try:
            trochoid.geometry(case)
        except trochoid.DesignError:
            continue
        count -= 1
        yield trochoid.load_case(case)


def bolted_cases(count):
    random = np.random.default_rng(3)
    for _ in range(count):
        ring = random.random() < 0.7
        teeth = random.integers(40, 70) if ring else random.integers(25, 60)
        changes = {
            "gear.teeth": teeth,
            "cutter.tip_radius": random.uniform(0.05, 0.33),
            "rim.thickness": np.exp(random.uniform(np.log(1.2), np.log(6))),
            "rim.support": "bolts",
            "rim.bolts": random.integers(3, teeth // 4),
            "load.planets": random.integers(1, 6),
            "load.flank": random.choice(["drive", "coast"]),
        }
        yield starter("bolted-ring" if ring else "pinion", changes)


def errors(cases):
    """The true error, against a much finer solve, and its estimate."""
    for case in cases:
        result, fine = (
            trochoid.analyze(case),
            trochoid.analyze(case.replace({"fe.tolerance": 1e-4})),
        )
        if result.stress_error <= case.fe.tolerance:
            keys = "root_stress_tension", "root_stress_compression"
            yield (
                max(abs(getattr(result, key) / getattr(fine, key) - 1) for key in keys),
                result.stress_error,
            )


@pytest.mark.validation
def test_the_true_error_is_under_the_estimate_nine_times_in_ten_and_never_above_the_tolerance():
    true, estimated = np.array(list(errors([*CASES.values(), *random_cases(21)]))).T
    assert len(true) >= 38
    assert np.mean(true < estimated) >= 0.9
    assert true.max() <= 0.005


@pytest.mark.parametrize("name", CASES)
def test_the_first_mesh_is_enough_for_the_reference_gears(name):
    assert len(analysis_of(design_of(CASES[name])).steps) == 1


if __name__ == "__main__":
    sectors, bolted = map(int, sys.argv[1:])
    for cases in [*CASES.values(), *random_cases(sectors)], bolted_cases(bolted):
        true, estimated = 100 * np.array(list(errors(cases))).T
        print(f"{len(true)} gears; median {np.median(true):.3f} %, largest {true.max():.3f} %")
        print(f"under the estimate: {np.mean(true < estimated):.1%}")
