"""Where the time of `analyze` goes, over the reference gears."""

import cProfile
import pstats
from pathlib import Path

import trochoid
from tests.support.reference_gears import CASES

PHASES = {
    "cutting the tooth": ["design.py:design_of"],
    "dimensions, checks and ISO": ["measuring.py:geometry_of", "load.py:load_of"],
    "dividing the outline": ["spacing.py:divided"],
    "inner vertices and Gmsh": ["triangulation.py:triangulate"],
    "element matrices": ["stiffness.py:element_stiffness", "stiffness.py:condensed"],
    "numbering and ordering": ["region.py:numbering", "region.py:dissection"],
    "factorising and solving": ["factorization.py:__init__", "factorization.py:solve"],
}

for case in CASES.values():
    trochoid.analyze(case)
with cProfile.Profile() as profile:
    for case in 5 * list(CASES.values()):
        trochoid.analyze(case)
seconds = {
    f"{Path(file).name}:{name}": cumulative
    for (file, _, name), (*_, cumulative, _) in pstats.Stats(profile).stats.items()
}
shares = {
    phase: sum(seconds[function] for function in functions) / seconds["root_stress.py:analyze"]
    for phase, functions in PHASES.items()
}
for phase, share in (shares | {"the rest": 1 - sum(shares.values())}).items():
    print(f"{phase:30}{share:5.0%}")
