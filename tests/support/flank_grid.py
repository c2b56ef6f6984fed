"""The best relief and crowning by brute force."""

from dataclasses import replace
from itertools import product

import numpy as np

import trochoid
from trochoid.contact.solid.elastic_pair import ElasticSolids
from trochoid.contact.solid.passage import SolidPassage
from trochoid.gears.design import Mating, design_of

PAIR = {
    "gear": {"module": 3, "teeth": 23, "profile_shift": 0.2, "face_width": 30},
    "cutter": {"tip_radius": 0.3},
    "rim": {"thickness": 4},
    "mate": {"teeth": 47, "cutter": {"tip_radius": 0.3}, "rim": {"thickness": 5}},
    "fe": {"dimensions": 3},
    "load": {"normal_force": 9000},
}
# In mm.
RELIEFS, LENGTHS = np.arange(1, 10) * 0.005, np.arange(1, 9) * 1.0
CROWNINGS = np.arange(8) * 0.003
GOALS = "root_stress", "pressure", "transmission_error"


def misaligned(helix_angle, misalignment, relief=0.0, length=1.0, crowning=0.0):
    changes = {"gear.helix_angle": helix_angle, "mate.misalignment": misalignment}
    return modified(trochoid.load_case(PAIR, changes), relief, length, crowning)


def modified(case, relief, length, crowning):
    both = {"tip_relief": relief, "tip_relief_length": length}
    changes = {f"{name}.{key}": both[key] for name in ("gear", "mate") for key in both}
    return case.replace(changes | {"gear.crowning": crowning})


def figures_of(cycle):
    stress = max(cycle.peak_root_stress_tension, cycle.mate_peak_root_stress_tension)
    values = stress, cycle.peak_contact_pressure, cycle.transmission_error
    return dict(zip(GOALS, values, strict=True))


def best_of_grid(case):
    """For each goal, the case of the best of 584 points that has no edge contact."""
    design = design_of(case).with_mate_cut()
    solids, (mate, pair) = ElasticSolids.of(design), design.mating

    def figures(point, refinements):
        other = modified(case, *point)
        members = replace(design.member, toothing=other.gear), replace(mate, toothing=other.mate)
        vars(members[1])["tooth"] = mate.tooth
        view = replace(design, member=members[0], matings=(Mating(members[1], pair),))
        passage = SolidPassage.through(solids, view, refinements)
        stress = max(passage.tension(gear).max() for gear in (0, 1))
        found = np.array([stress, passage.pressure.max(), np.ptp(passage.deflection)])
        return found if passage.edge_share <= 0.9 else found * np.inf

    points = [*product([0.0], [1.0], CROWNINGS), *product(RELIEFS, LENGTHS, CROWNINGS)]
    table, best = np.array([figures(point, 0) for point in points]), {}
    for column, goal in enumerate(GOALS):
        leading = {points[row]: figures(points[row], 2) for row in table[:, column].argsort()[:6]}
        best[goal] = modified(case, *min(leading, key=lambda point: leading[point][column]))
    return best
