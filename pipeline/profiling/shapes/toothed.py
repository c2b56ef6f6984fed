"""Built-in sprockets and gears."""

import cmath
import math

from ...case import load_case
from ...errors import DesignError
from ...gears.design import design_of
from ...outlines.outline import Outline, round_layout
from ...rolling import Arc, where
from ...rolling.labels import OUTLINE
from .limits import ShapeError, require_above, require_below


def sprocket(
    teeth: int, pitch: float, roller_diameter: float, outer_diameter: float | None = None
) -> Outline:
    """For a roller chain, midway between the two gap forms of ISO 606. A gap is centred on +x."""
    require_above("teeth", teeth, 4.99, "the standard's gap does not close")
    require_below("roller_diameter", roller_diameter, 0.8 * pitch, "no tooth fits between rollers")
    half, roller = math.pi / teeth, roller_diameter
    pitch_radius = pitch / (2 * math.sin(half))
    seat_radius = 0.505 * roller + 0.069 / 2 * roller ** (1 / 3)
    seat_angle = math.radians(130 - 90 / teeth) / 2
    flank_radius = roller * (0.12 * (teeth + 2) + 0.008 * (teeth**2 + 180)) / 2
    usual = pitch_radius + (pitch * (1.125 - 0.8 / teeth) - roller) / 2
    tip = usual if outer_diameter is None else outer_diameter / 2

    seat_centre = pitch_radius - roller / 2 + seat_radius
    seat = Arc(OUTLINE, seat_centre, seat_radius, math.pi + seat_angle, -2 * seat_angle)
    centre = seat_centre + cmath.rect(seat_radius + flank_radius, math.pi - seat_angle)
    flank = Arc(OUTLINE, centre, flank_radius, -seat_angle, min(1.5, 2 * pitch / flank_radius))
    point = where(flank, lambda trace: (trace.point * cmath.rect(1, -half)).imag)
    highest = abs(flank.point(1.0 if point is None else point))
    require_above("outer_diameter", 2 * tip, 2 * abs(seat.point(1.0)), "it lies in the seats")
    require_below("outer_diameter", 2 * tip, 2 * highest, "the teeth end in points below it")
    sweep = flank.sweep * (where(flank, lambda trace: abs(trace.point) - tip) or 0.0)
    rising = Arc(OUTLINE, centre, flank_radius, -seat_angle, sweep)
    falling = Arc(OUTLINE, centre.conjugate(), flank_radius, seat_angle - sweep, sweep)
    edge = cmath.phase(rising.point(1.0))
    chain = falling, seat, rising, Arc(OUTLINE, 0j, tip, edge, 2 * (half - edge))
    return Outline(chain, round_layout(teeth))


def gear(
    teeth: int,
    module: float,
    pressure_angle: float = 20.0,
    profile_shift: float = 0.0,
    helix_angle: float = 0.0,
) -> Outline:
    """An external involute gear as the standard rack cuts it. A tooth stands on +x.

    With a helix this is the transverse section, and the other sizes are normal ones.
    """
    sizes = {"teeth": teeth, "module": module, "pressure_angle": pressure_angle}
    case = {"gear": sizes | {"profile_shift": profile_shift, "helix_angle": helix_angle}}
    try:
        tooth = design_of(load_case(case)).tooth
    except DesignError as error:
        raise ShapeError(f'shape = "gear" cannot be cut by the standard rack. {error}') from None
    return Outline(tooth.chain, round_layout(teeth))
