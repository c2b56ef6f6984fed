"""A solid `analyze`, estimate included, beside CalculiX on the coarsest deck that is within 1 %."""

import os
import shutil
import tempfile
import time
from dataclasses import replace
from itertools import product
from pathlib import Path

import trochoid
from tests.support.calculix import run_deck
from tests.validation.test_solid_decks import PINION, RING
from trochoid.exports.deck import deck_of
from trochoid.exports.layers import layer_faces
from trochoid.exports.meshes import write_deck
from trochoid.exports.solid_model import solid_model
from trochoid.gears.design import design_of
from trochoid.meshing.quadratic import quadratic_triangles
from trochoid.stress.root_stress import analysis_of
from trochoid.stress.section.sector import mesh_sector

SCALES, LAYERS = (0.6, 0.42, 0.3), (3, 4, 6, 8, 11, 15)


def models_by_size(case):
    """The exported model with coarser sections and fewer layers."""
    usual = solid_model(analysis_of(design_of(trochoid.load_case(case))), False, None)
    models = []
    for scale, count in product(SCALES, LAYERS):
        sector, faces = mesh_sector(usual.sector.layout, scale), layer_faces(usual.solved, count)
        models.append(
            replace(usual, sector=sector, section=quadratic_triangles(sector.mesh), faces=faces)
        )
    return sorted(models, key=lambda model: len(model.mesh.elements))


def coarsest_within(case, wanted, folder):
    """Its elements, the CPU seconds of CalculiX, and the error of the worse peak."""
    for model in models_by_size(case):
        write_deck(folder / "gear.inp", "inp", deck_of(model, True, None))
        start = os.times().children_user
        found = run_deck("ccx", folder / "gear.inp")
        seconds = os.times().children_user - start
        error = max(
            abs(found.tension / wanted.root_stress_tension - 1),
            abs(found.compression / wanted.root_stress_compression - 1),
        )
        if error <= 0.01:
            return len(model.mesh.elements), seconds, error
    raise SystemExit("No deck is within 1 %.")


if not shutil.which("ccx"):
    print("This benchmark needs CalculiX: sudo apt-get install calculix-ccx")
    raise SystemExit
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
