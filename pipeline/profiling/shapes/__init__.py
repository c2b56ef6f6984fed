"""Built-in outlines. A shape's keys in a job file are the parameters of its function."""

from collections.abc import Callable

from ...outlines.outline import Outline
from .cyclic import cycloid, k_profile, pump_rotor
from .limits import ShapeError
from .straight_sided import polygon, ratchet, spline, star
from .threads import ball_screw, trapezoid
from .toothed import gear, sprocket

_ROUND = (polygon, star, spline, sprocket, ratchet, k_profile, cycloid, pump_rotor, gear)
STRAIGHT_SHAPES = ("ball_screw", "trapezoid")
SHAPES: dict[str, Callable[..., Outline]] = {
    shape.__name__: shape for shape in (*_ROUND, ball_screw, trapezoid)
}

__all__ = ["SHAPES", "STRAIGHT_SHAPES", "ShapeError"]
