"""Single positions of a helical and a spur pair, against real contact in CalculiX."""

import numpy as np
import pytest

from tests.support.reference_pairs import LIGHT, PAIR
from tests.support.solid_contact import SECTORS, WHOLE_GEARS, solve_solid_contact
from trochoid import cycle, load_case
from trochoid.contact.solid.elastic_pair import ElasticSolids
from trochoid.contact.solid.passage import SolidPassage
from trochoid.contact.solid.peaks import solved_at
from trochoid.gears.design import design_of

CASE = {
    "gear": {"module": 3, "teeth": 23, "profile_shift": 0.2, "face_width": 18, "helix_angle": 20},
    "cutter": {"tip_radius": 0.3},
    "rim": {"thickness": 2.5},
    "mate": {"teeth": 47, "cutter": {"tip_radius": 0.3}, "rim": {"thickness": 2.5}},
}
# Tooth 0 is high on its flank, and the tooth behind it has come into mesh at +z.
POSITION, APPROACH, TEETH = 8.8, 0.026, (0, -1)


@pytest.mark.validation
def test_shares_and_root_stresses(ccx, tmp_path):
    case = load_case(CASE, {"mate.misalignment": 0.015})
    real = solve_solid_contact(ccx, tmp_path, case, POSITION, APPROACH, TEETH, SECTORS)
    force = sum(real.forces.values())
    design = design_of(case.replace({"load.normal_force": force}))
    solids = ElasticSolids.of(design)
    meshing, rows = solids.window.meshing, solids.window.rows
    pitch, phase = divmod((POSITION - meshing.path_length / 2) / meshing.base_pitch + rows / 2, 1)
    passage = SolidPassage.at(solids, design, np.array([phase, phase + 1e-3]))
    shares = {
        tooth: passage.forces[0, 0, 0, passage.cells.pair[0] == pitch + tooth].sum() / force
        for tooth in TEETH
    }
    place = passage.pitches.index(int(pitch))
    tensions = [solved_at(passage, gear, place, 0, 0.005).steps[-1].tension for gear in (0, 1)]
    print(real, shares, tensions, passage.deflection)  # For the manual.
    assert min(shares.values()) > 0.2 and sum(shares.values()) == pytest.approx(1)
    assert shares == pytest.approx({k: each / force for k, each in real.forces.items()}, abs=0.03)
    assert tensions == pytest.approx([real.tension, real.mate_tension], rel=0.04)
    assert passage.deflection[0] == pytest.approx(APPROACH, rel=0.05)


@pytest.mark.validation
def test_a_lightly_loaded_spur_pinion_at_its_worst_position(ccx, tmp_path):
    """The pair for which the model in `reference_pairs` has 2.7886 MPa under 90 N.

    One base pitch along the path, the pinion's tooth carries all for the last time. The contact's
    width does not reach the root, so a larger force is scaled down.
    """
    case, base_pitch = load_case(PAIR, LIGHT), 3 * np.pi * np.cos(np.radians(20))
    real = solve_solid_contact(ccx, tmp_path, case, base_pitch, 0.002, (0,), WHOLE_GEARS)
    tension = real.tension * 90 / real.forces[0]
    print(tension)  # For the manual.
    assert cycle(case).peak_root_stress_tension == pytest.approx(tension, rel=0.01)
