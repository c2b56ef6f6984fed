"""A planetary set in mesh, as one drawing and as solids."""

import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ..files.outputs import Output
from ..planetary_sets.gear_set import GearSet
from ..planetary_sets.job import MEMBERS
from .bodies import Body, Caption, write_drawing, write_solids
from .members import shape_of
from .request import USUAL_TOLERANCE


def set_outputs(gear_set: GearSet) -> Iterator[Output]:
    """The set's drawing, and its solids if every member has a face width."""
    job, bodies = gear_set.job, bodies_of(gear_set)
    tolerance = USUAL_TOLERANCE * gear_set.member("sun").gear.module
    caption = Caption(job.part or job.title or "Planetary set", job.author or "")

    def write(path: Path) -> None:
        if path.suffix == ".dxf":
            write_drawing(path, bodies, tolerance)
        else:
            write_solids(path, bodies, tolerance, caption)

    yield "set.dxf", write
    if all(gear_set.member(name).face_width for name in MEMBERS):
        yield from (("set.step", write), ("set.3mf", write))


def bodies_of(gear_set: GearSet) -> list[Body]:
    """The gears in mesh, with their mid-faces level and the widest on z = 0."""
    shapes = {name: shape_of(gear_set.member(name), mirrored=name == "ring") for name in MEMBERS}
    # Turned over, a double helical ring has its left-hand half on top, as the planets have.
    twist = math.copysign(shapes["ring"].twist, shapes["planet"].twist)
    shapes["ring"] = replace(shapes["ring"], twist=twist)
    heights = {name: shape.height if shape.width else 0.0 for name, shape in shapes.items()}
    return [
        Body(
            f"planet {number}" if name == "planet" else name,
            shapes[name],
            centre,
            turn,
            (max(heights.values()) - heights[name]) / 2,
        )
        for number, (name, centre, turn) in enumerate(gear_set.poses())
    ]
