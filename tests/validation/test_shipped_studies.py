"""The files in studies/ against an independent solution, in MPa.

It has closed-form geometry and NGSolve's curved fourth-order elements, converged to 0.04 %.
"""

import runpy
from pathlib import Path

import numpy as np
import pytest

import trochoid
from trochoid import sweep
from trochoid.studies.plan.planning import plan_study

STUDIES = Path(__file__).parents[2] / "studies"
STRESSES = ["root_stress_tension", "root_stress_compression"]

# A line for each rim of 1.5, 2.5, 3.5 and 5 modules, "fixed" and then "sides"; tip radii across.
RIM_TENSION = [
    191.93, 176.78, 167.39, 161.58, 157.94,
    208.31, 188.67, 176.26, 168.27, 163.03,
    214.93, 193.28, 179.52, 170.51, 164.52,
    218.46, 195.66, 181.08, 171.45, 164.99,
    315.87, 279.26, 258.87, 253.56, 268.81,
    231.46, 202.99, 184.08, 170.17, 159.93,
    218.95, 193.87, 177.63, 166.66, 159.38,
    216.71, 193.16, 178.08, 168.1, 161.5,
]  # fmt: skip
RIM_COMPRESSION = [
    -215.62, -199.5, -189.42, -189.56, -199.93,
    -237.43, -216.44, -203.15, -203.59, -217.84,
    -247.44, -224.09, -209.18, -209.82, -226.18,
    -254.3, -229.28, -213.27, -214.08, -231.97,
    -512.66, -448.88, -406.79, -410.67, -459.93,
    -342.34, -301.59, -274.53, -276.66, -308.22,
    -295.15, -262.14, -240.56, -242.04, -266.88,
    -273.1, -244.24, -225.57, -226.71, -247.94,
]  # fmt: skip
# Tension and compression at 20, 22, 24 and 26°.
ANGLES = {
    "coast": [(193.28, -224.09), (190.44, -218.57), (187.65, -212.78), (184.97, -206.78)],
    "drive": [(193.28, -224.09), (188.57, -224.59), (183.56, -224.9), (178.28, -225.01)],
}


def script_globals(name, capsys):
    """Run a script, which must print its tables."""
    found = runpy.run_path(str(STUDIES / name), run_name="__main__")
    printed = capsys.readouterr().out
    assert len(printed.splitlines()) > 8
    return found


@pytest.mark.validation
def test_the_rim_study(capsys, monkeypatch):
    def with_few_on_bolts(path):
        """Bolted rings are slow, and have their own tests. All twelve must be sound cases."""
        if "bolted" not in path.name:
            return sweep(path)
        assert len(plan_study(path, None, None, None)[1]) == 12
        return sweep(path, {"rim.thickness": [3.5, 5], "rim.bolts": [12, 24]})

    monkeypatch.setattr(trochoid, "sweep", with_few_on_bolts)
    found = script_globals("thin_rims.py", capsys)
    assert set(found["bolted"]["status"]) == {"ok"}
    table = found["sector"].sort_values("rim.support", kind="stable")
    assert table[STRESSES[0]].tolist() == pytest.approx(RIM_TENSION, rel=0.005)
    assert table[STRESSES[1]].tolist() == pytest.approx(RIM_COMPRESSION, rel=0.005)


@pytest.mark.parametrize("flank", ANGLES)
def test_the_pressure_angle_studies(flank):
    table = sweep(STUDIES / f"{flank}-angle.toml")
    assert table[STRESSES].to_numpy() == pytest.approx(np.array(ANGLES[flank]), rel=0.005)


@pytest.mark.parametrize("script", ["pressure_angles.py", "shaper_or_rack.py"])
def test_the_other_scripts_solve_every_design(script, capsys):
    assert set(script_globals(script, capsys)["results"]["status"]) == {"ok"}


@pytest.mark.validation
def test_crowning_helps_only_a_misaligned_pair():
    """Sweeping the whole file takes minutes, so its corners stand for it."""
    corners = {"gear.crowning": [0, 0.016], "mate.misalignment": [0, 0.03]}
    assert len(plan_study(STUDIES / "crowning.toml", None, None, None)[1]) == 12
    result = trochoid.study(STUDIES / "crowning.toml", corners, quantity="peak_contact_pressure")
    (straight, tilted), (crowned, both) = result.tables.pivots[""].to_numpy()
    assert straight < crowned < both < tilted
    assert result.results["transmission_error"].gt(0).all()
    assert result.tables.best_rows["best in the worst case"] == 3


@pytest.mark.validation
def test_thin_rims_weaken_planet_and_ring(capsys, monkeypatch):
    assert len(plan_study(STUDIES / "planetary-rims.toml", None, None, None)[1]) == 24
    rims = {"planet.rim.thickness, ring.rim.thickness": [[1.5, 2], [3, 4]]}
    monkeypatch.setattr(trochoid, "sweep", lambda path: sweep(path, rims))
    thin, thick = script_globals("planetary_rims.py", capsys)["results"].to_dict("records")
    for key in "planet_root_stress_max", "ring_root_stress_max":
        assert thin[key] > 1.5 * thick[key]
