"""Built-in outlines of lines and arcs about the axis. Each gives one pitch, counter-clockwise."""

import cmath
import math

from ...outlines.outline import Outline, round_layout
from ...rolling import Arc, Line, Piece
from ...rolling.labels import OUTLINE
from .limits import require_below


def polygon(sides: int, across_flats: float, corner_radius: float = 0.0) -> Outline:
    """A flat faces +x. `across_flats` is the inscribed circle's diameter."""
    apothem, half = across_flats / 2, math.pi / sides
    require_below("corner_radius", corner_radius, apothem, "no flat is left")
    reach = (apothem - corner_radius) * math.tan(half)
    chain: list[Piece] = [Line(OUTLINE, complex(apothem, -reach), complex(apothem, reach))]
    if corner_radius:
        centre = complex(apothem - corner_radius, reach)
        chain.append(Arc(OUTLINE, centre, corner_radius, 0.0, 2 * half))
    return Outline(tuple(chain), round_layout(sides))


def star(teeth: int, outer_diameter: float, inner_diameter: float) -> Outline:
    """A point stands on +x."""
    require_below("inner_diameter", inner_diameter, outer_diameter, "the star has no points")
    tip, root = outer_diameter / 2, cmath.rect(inner_diameter / 2, math.pi / teeth)
    chain = Line(OUTLINE, root.conjugate(), tip), Line(OUTLINE, tip, root)
    return Outline(chain, round_layout(teeth))


def spline(teeth: int, outer_diameter: float, inner_diameter: float, width: float) -> Outline:
    """Keys with parallel sides; one stands on +x."""
    require_below("inner_diameter", inner_diameter, outer_diameter, "the keys have no height")
    pitch = math.tau / teeth
    widest = inner_diameter * math.sin(min(pitch, math.pi) / 2)
    require_below("width", width, widest, "the keys meet at their feet")
    top, foot = math.asin(width / outer_diameter), math.asin(width / inner_diameter)
    outer, inner = cmath.rect(outer_diameter / 2, top), cmath.rect(inner_diameter / 2, foot)
    chain = (
        Line(OUTLINE, inner.conjugate(), outer.conjugate()),
        Arc(OUTLINE, 0j, outer_diameter / 2, -top, 2 * top),
        Line(OUTLINE, outer, inner),
        Arc(OUTLINE, 0j, inner_diameter / 2, foot, pitch - 2 * foot),
    )
    return Outline(chain, round_layout(teeth))


def ratchet(
    teeth: int,
    outer_diameter: float,
    inner_diameter: float,
    rake_angle: float = 0.0,
    land: float = 0.0,
) -> Outline:
    """A tooth's face looks toward +y from its tip on +x. A positive rake undercuts the face."""
    require_below("inner_diameter", inner_diameter, outer_diameter, "the teeth have no height")
    outer, inner, pitch = outer_diameter / 2, inner_diameter / 2, math.tau / teeth
    steepest = math.degrees(math.asin(inner / outer))
    require_below("rake_angle", abs(rake_angle), steepest, "the face misses the root circle")
    require_below("land", land, outer * pitch, "the lands meet")
    rake = math.radians(rake_angle)
    lag = math.asin(outer * math.sin(rake) / inner) - rake
    chain: list[Piece] = [
        Line(OUTLINE, cmath.rect(inner, -lag - pitch), cmath.rect(outer, -land / outer)),
        Line(OUTLINE, outer, cmath.rect(inner, -lag)),
    ]
    if land:
        chain.insert(1, Arc(OUTLINE, 0j, outer, -land / outer, land / outer))
    return Outline(tuple(chain), round_layout(teeth))
