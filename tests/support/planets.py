"""The planet that the tests of the bearing start from."""

from trochoid.case import load_case
from trochoid.gears.design import design_of
from trochoid.gears.load import load_of
from trochoid.stress.section.sector import mesh_sector
from trochoid.stress.supports.bearing.planet import GearOnBearing

PLANET = {
    "gear": {"module": 3, "teeth": 32, "profile_shift": 0.2, "face_width": 30},
    "mate": {"teeth": 20, "profile_shift": 0.2},
    "rim": {"diameter": 72, "support": "bearing", "rollers": 16, "roller_stiffness": 450e3},
    "load": {"tangential_force": 8000},
}
HELICAL = {
    "gear.teeth": 18,
    "gear.helix_angle": 12,
    "gear.face_width": 15,
    "rim.diameter": 37,
    "rim.rollers": 10,
    "rim.clearance": 0.004,
    "load.tangential_force": 4000,
}


def planet(changes=None):
    return load_case(PLANET, changes)


def surveyed(case):
    """The gear on its bearing, a mesh of one pitch, and the survey of its positions."""
    design = design_of(case)
    gear = GearOnBearing.of(design, load_of(design))
    return gear, mesh_sector(gear.pitch, 0.6), gear.survey()
