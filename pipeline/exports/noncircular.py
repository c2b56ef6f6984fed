"""The solids of a non-circular pair, and the outlines that a machine needs to cut it."""

import numpy as np

from ..arrays import Points
from ..gears.cutter_bodies import Shaper
from ..noncircular_gears import NoncircularPair
from ..noncircular_gears.cutting import OUTLINE_TOLERANCE, CutGear
from ..noncircular_gears.cutting_motion import rack_teeth
from ..noncircular_gears.lofts import tooth_path
from ..noncircular_gears.sections import Face
from ..rolling import polyline
from .bodies import Body
from .parts import Part, cutter_part
from .request import USUAL_TOLERANCE
from .solids.shapes import Loft, Sweep

Shapes = dict[str, Sweep | Loft]


def bodies_of(pair: NoncircularPair, face: Face) -> dict[str, list[Body]]:
    """For "step" and "stl": the driver and the driven gear, each about the origin."""
    shapes = [_shapes(gear, face, bore) for gear, bore in zip(pair.gears, face.bores, strict=True)]
    return {
        kind: [
            Body(name, own[kind]) for name, own in zip(("driver", "driven"), shapes, strict=True)
        ]
        for kind in ("step", "stl")
    }


def _shapes(gear: CutGear, face: Face, bore: float | None) -> Shapes:
    radius = bore / 2 if bore else None
    if not gear.nominal.helix:
        sweep = Sweep(Part(gear.chain, gear.blank.repeats, rim_radius=radius), face.width)
        return {"step": sweep, "stl": sweep}
    path = tooth_path(gear, USUAL_TOLERANCE * gear.nominal.module)
    return {
        kind: Loft(*path.loft(face, flat=kind == "stl"), radius, herringbone=face.double)
        for kind in ("step", "stl")
    }


def cutter_outline(gear: CutGear) -> Points:
    """One closed loop about the point that the table of its motion moves."""
    part, tolerance = cutter_part(gear.cutter), OUTLINE_TOLERANCE * gear.nominal.module
    if isinstance(gear.cutter.body, Shaper):
        return part.loop(tolerance)
    # Turned to face the blank, a tooth runs downward.
    tooth, back = -part.profile(tolerance)[::-1], -part.closure[0].point(1.0).real
    teeth = tooth + 1j * gear.nominal.pitch * np.array(rack_teeth(gear))[:, None]
    profile = np.append(teeth[:, :-1], teeth[-1, -1])
    return np.append(profile, back + 1j * profile[[-1, 0]].imag)[::-1]


def blank_outline(gear: CutGear) -> Points:
    return gear.all_round(
        polyline(gear.blank.surface(), OUTLINE_TOLERANCE * gear.nominal.module)[:-1]
    )
