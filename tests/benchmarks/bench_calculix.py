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
from trochoid.analysis.root_stress import analysis_of
from trochoid.exports.deck import deck_of
from trochoid.exports.layers import layer_faces
from trochoid.exports.meshes import write_deck
from trochoid.exports.solid_model import solid_model
from trochoid.gears.design import design_of
from trochoid.meshing.quadratic import quadratic_triangles
from trochoid.stress.section.sector import mesh_sector

SCALES, LAYERS = (0.6, 0.42, 0.3), (3, 4, 6, 8, 11, 15)
# A coarse deck can be right by luck, as the errors of its section and of its layers cancel.
IN_A_ROW = 3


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


def runs(case, wanted, folder):
    """Coarsest first, until some in a row are within 1 %: elements, CPU seconds, worse error."""
    found = []
    for model in models_by_size(case):
        write_deck(folder / "gear.inp", "inp", deck_of(model, True, None))
        start = os.times().children_user
        solved = run_deck("ccx", folder / "gear.inp")
        error = max(
            abs(solved.tension / wanted.root_stress_tension - 1),
            abs(solved.compression / wanted.root_stress_compression - 1),
        )
        found.append((len(model.mesh.elements), os.times().children_user - start, error))
        if len(found) >= IN_A_ROW and all(error <= 0.01 for *_, error in found[-IN_A_ROW:]):
            return found
    raise SystemExit(f"No {IN_A_ROW} decks in a row are within 1 %.")


if not shutil.which("ccx"):
    print("This benchmark needs CalculiX: sudo apt-get install calculix-ccx")
    raise SystemExit
for name, case in {"helical pinion": PINION, "helical ring": RING}.items():
    wanted = trochoid.analyze(case | {"fe.tolerance": 0.001})
    start = time.process_time()
    trochoid.analyze(case)
    own = time.process_time() - start
    with tempfile.TemporaryDirectory() as folder:
        found = runs(case, wanted, Path(folder))
    print(f"{name}: Trochoid {own:.2f} s")
    decks = {
        "the coarsest deck within 1 %": next(run for run in found if run[2] <= 0.01),
        f"the first of {IN_A_ROW} such in a row": found[-IN_A_ROW],
    }
    for which, (elements, seconds, error) in decks.items():
        print(
            f"  CalculiX on {which}: {seconds:.1f} s, {seconds / own:.1f} times as long; "
            f"{elements} elements, {100 * error:.2f} % off",
            flush=True,
        )
