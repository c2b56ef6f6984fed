"""Planetary sets for tests, and their outlines as polygons."""

import numpy as np
import shapely
from shapely import affinity

from trochoid.exports.planetary import bodies_of
from trochoid.planetary_sets.job import load_planetary_job
from trochoid.starters import example

UNLOADED = {"load.torque": None}


def job(changes=None):
    return load_planetary_job(example("planetary"), changes)


def teeth(sun, planet, ring, count=3):
    return {"sun.teeth": sun, "planet.teeth": planet, "ring.teeth": ring, "planet.count": count}


def polygon(points):
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


def sections(gear_set, tolerance):
    """As exported, each about its own axis. The ring's is the room within its teeth."""
    return [polygon(body.shape.section.loop(tolerance)) for body in bodies_of(gear_set)]


def placed(section, centre, turn):
    turned = affinity.rotate(section, turn, (0, 0), use_radians=True)
    return affinity.translate(turned, centre.real, centre.imag)


def overlap(sun, planets, room):
    """The largest area that a planet shares with the sun or the ring."""
    return max(max((each & sun).area, (each - room).area) for each in planets)
