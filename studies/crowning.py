"""Crowning costs a little when the shafts are true, and saves much when they are not."""

from pathlib import Path

import trochoid

results = trochoid.sweep(Path(__file__).with_name("crowning.toml"))

for quantity in ("peak_contact_pressure", "root_stress_tension", "transmission_error"):
    (table,) = trochoid.study_tables(results, quantity=quantity).pivots.values()
    print(quantity, table.round(1).to_string(), sep="\n", end="\n\n")
