"""Built-in straight profiles: y runs along them, and the material lies toward −x."""

import math

import numpy as np
from scipy.interpolate import make_interp_spline

from ...advice import last_that_holds
from ...arrays import Floats, Points
from ...outlines.outline import Outline, straight_layout
from ...rolling import Line, Parametric
from ...rolling.labels import OUTLINE
from .limits import require_above, require_below


def ball_screw(
    pitch: float,
    outer_diameter: float,
    ball_diameter: float,
    ball_circle_diameter: float | None = None,
    groove_radius: float | None = None,
    contact_angle: float = 45.0,
) -> Outline:
    """The axial section of a single-start screw about the y axis, with a groove on +x.

    The groove is a gothic arch in the section normal to the balls' helix.
    """
    ball, outer, angle = ball_diameter / 2, outer_diameter / 2, math.radians(contact_angle)
    circle = outer + 0.3 * ball if ball_circle_diameter is None else ball_circle_diameter / 2
    radius = 1.08 * ball if groove_radius is None else groove_radius
    require_below("ball_diameter", ball_diameter, circle, "the groove leaves no core")
    require_above("groove_radius", radius, ball, "the ball does not fit into the groove")
    centre = (radius - ball) * complex(math.cos(angle), -math.sin(angle))
    advance = pitch / math.tau
    lead_angle = math.atan(advance / circle)

    def flank(from_bottom: Floats) -> Points:
        """The +y flank, screwed from the normal section into the axial one."""
        normal = circle + centre - radius * np.exp(-1j * from_bottom)
        across = normal.real - 1j * normal.imag * math.sin(lead_angle)
        along = normal.imag * math.cos(lead_angle) - advance * np.angle(across)
        return np.asarray(np.abs(across) + 1j * along)

    def height(from_bottom: float) -> float:
        return float(flank(np.array(from_bottom)).real)

    require_above("outer_diameter", 2 * outer, 2 * height(angle), "the balls touch above it")
    require_below("outer_diameter", 2 * outer, 2 * height(math.pi / 2), "it closes over the balls")
    bottom = math.asin(-centre.imag / radius)
    edge = last_that_holds(lambda at: height(at) < outer, angle, math.pi / 2)
    t = np.linspace(0, 1, 33)
    points = flank(bottom + (edge - bottom) * t)
    require_above("pitch", pitch, 2 * points[-1].imag, "the grooves run into each other")
    chain = (
        Parametric(OUTLINE, make_interp_spline(t, points[::-1].conjugate(), k=5)),
        Parametric(OUTLINE, make_interp_spline(t, points, k=5)),
        Line(OUTLINE, complex(points[-1]), complex(points[-1]).conjugate() + 1j * pitch),
    )
    return Outline(chain, straight_layout(pitch))


def trapezoid(pitch: float, height: float, pressure_angle: float = 20.0) -> Outline:
    """A rack with a tooth on +x. Tooth and gap are equally wide at mid-height, where x = 0."""
    slope = math.tan(math.radians(pressure_angle))
    highest = pitch / (2 * slope) if slope else math.inf
    require_below("height", height, highest, "the teeth end in points")
    tip, root = (complex(x, pitch / 4 - x * slope) for x in (height / 2, -height / 2))
    chain = (
        Line(OUTLINE, root.conjugate(), tip.conjugate()),
        Line(OUTLINE, tip.conjugate(), tip),
        Line(OUTLINE, tip, root),
        Line(OUTLINE, root, root.conjugate() + 1j * pitch),
    )
    return Outline(chain, straight_layout(pitch))
