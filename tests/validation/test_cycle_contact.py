"""The mesh cycle against a real contact solution of both whole gears in CalculiX.

CalculiX turns the gear by the deflection that `cycle` found. The force that this takes checks the
stiffness, and its stresses are scaled to the case's force.
"""

from functools import cache

import numpy as np
import pytest

from tests.support.cases import starter
from tests.support.contact import solve_contact
from trochoid import cycle

CASES = {
    "fzg": ("fzg-c", {}),
    "ring": ("ring", {}),
    "bolted": ("bolted-ring", {"load.planets": 1}),
    "relieved, unlike mate": (
        "fzg-c",
        {
            "gear.tip_relief": 0.02,
            "gear.tip_relief_length": 5,
            "mate.face_width": 18,
            "mate.material.youngs_modulus": 110_000,
            "mate.material.poisson_ratio": 0.34,
            "mate.rim.diameter": 80,
            "fe.plane": "strain",
        },
    ),
}


@cache
def solved(name):
    case = starter(*CASES[name])
    return case, cycle(case)


@pytest.mark.parametrize(
    ("name", "position"),
    [
        ("fzg", 10),  # One pair.
        ("fzg", 13),  # The next pair touches early, with its corner.
        ("fzg", 19.4),  # Past the end of the path.
        ("ring", -0.8),  # Before its start.
        ("ring", 3),  # Two pairs.
        ("ring", 8.3),  # Where theory has one pair.
        ("bolted", 13),
        ("relieved, unlike mate", 17),
    ],
)
@pytest.mark.validation
def test_shares_stress_and_stiffness_agree_with_calculix(ccx, tmp_path, name, position):
    case, result = solved(name)
    columns = result.engagement
    at = {key: np.interp(position, columns["position"], values) for key, values in columns.items()}
    real = solve_contact(ccx, tmp_path, case, position, at["deflection"] / 1000, result.bolt_angle)
    scale = result.normal_force / real.normal_force
    assert scale == pytest.approx(1, rel=0.05)
    assert at["load_share"] == pytest.approx(real.load_share, abs=0.03)
    assert at["root_stress_tension"] == pytest.approx(scale * real.tension, rel=0.03)
    assert at["mate_root_stress_tension"] == pytest.approx(scale * real.mate_tension, rel=0.03)
