"""A solid `analyze`, estimate included, beside CalculiX on the coarsest deck that is within 1 %."""

import os
import shutil
import tempfile
import time
from pathlib import Path

import trochoid
from tests.support.calculix import run_deck
from tests.validation.test_solid_decks import PINION, RING

# The section's mesh follows fe.tolerance.
TOLERANCES, LAYERS = (0.02, 0.01, 0.005), (2, 3, 4, 5, 6, 8, 10, 12, 16)


def decks_by_size(case, folder):
    written = [
        trochoid.export(case | {"fe.tolerance": each}, folder / f"{at}-{count}.inp", layers=count)
        for at, each in enumerate(TOLERANCES)
        for count in LAYERS
    ]
    return sorted({deck.elements: deck for deck in written}.values(), key=lambda d: d.elements)


def coarsest_within(case, wanted, folder):
    """Its elements, the CPU seconds of CalculiX, and the error of the worse peak."""
    for deck in decks_by_size(case, folder):
        start = os.times().children_user
        found = run_deck("ccx", deck.files[0])
        seconds = os.times().children_user - start
        error = max(
            abs(found.tension / wanted.root_stress_tension - 1),
            abs(found.compression / wanted.root_stress_compression - 1),
        )
        if error <= 0.01:
            return deck.elements, seconds, error
    raise SystemExit("No deck is within 1 %.")


if not shutil.which("ccx"):
    raise SystemExit("This benchmark needs CalculiX: sudo apt-get install calculix-ccx")
for name, case in {"helical pinion": PINION, "helical ring": RING}.items():
    wanted = trochoid.analyze(case | {"fe.tolerance": 0.001})
    start = time.process_time()
    trochoid.analyze(case)
    own = time.process_time() - start
    with tempfile.TemporaryDirectory() as folder:
        elements, seconds, error = coarsest_within(case, wanted, Path(folder))
    print(
        f"{name}: Trochoid {own:.2f} s; CalculiX {seconds:.1f} s on {elements} elements, "
        f"{100 * error:.2f} % off; {seconds / own:.1f} times as long",
        flush=True,
    )
