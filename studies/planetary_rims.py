"""How thin the rims of a planet on its bearing and of a ring on its bolts may be."""

from pathlib import Path

import trochoid

results = trochoid.sweep(Path(__file__).with_name("planetary-rims.toml"))

for member in ("planet", "ring"):
    columns = [f"{member}_root_stress_max", f"{member}_root_stress_min"]
    table = results.groupby(f"{member}.rim.thickness")[columns].first()
    print(f"Stress in MPa over all roots of the {member}", table.round(1), sep="\n", end="\n\n")
