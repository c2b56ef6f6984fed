"""The virtual spur tooth of AGMA 908-B89, clause 5, and the Lewis parabola inside it.

Lengths are in normal modules and angles in radians.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from ..advice import last_that_holds
from ..gears.gear import involute

#: The teeth of the shaper that stands for a hob.
HOB_TEETH = 10_000
# The search for the critical point moves up the fillet in steps of this angle.
_STEP = math.radians(3)


@dataclass(frozen=True)
class VirtualTooth:
    teeth: float
    angle: float
    #: As cut.
    shift: float
    #: From the reference circle down to the root.
    depth: float
    tool_teeth: float
    tool_shift: float
    tool_radius: float
    protuberance: float

    @property
    def base_radius(self) -> float:
        return self.teeth / 2 * math.cos(self.angle)

    def load_angle(self, roll: float) -> float:
        """φ_nL of 5.4, for a load at this radius of curvature."""
        return roll / self.base_radius - self._base_half_angle(self.teeth, self.shift)

    def _base_half_angle(self, teeth: float, shift: float) -> float:
        return involute(self.angle) + (math.pi / 2 + 2 * shift * math.tan(self.angle)) / teeth

    @cached_property
    def _rolling_radii(self) -> tuple[float, float]:
        """The gear's and the tool's as it cuts: 5.6."""
        shifts = (self.shift + self.tool_shift) / (self.teeth + self.tool_teeth)
        wanted = involute(self.angle) + 2 * shifts * math.tan(self.angle)
        working = last_that_holds(lambda angle: involute(angle) <= wanted, 0.0, 1.5)
        scale = math.cos(self.angle) / math.cos(working) / 2
        return scale * self.teeth, scale * self.tool_teeth

    @cached_property
    def _corner(self) -> tuple[float, float]:
        """The radius and the angle of the centre of the tool's tip rounding: 5.5."""
        radius = sum(self._rolling_radii) - (self.teeth / 2 - self.depth) - self.tool_radius
        base = self.tool_teeth / 2 * math.cos(self.angle)
        flank = self._base_half_angle(self.tool_teeth, self.tool_shift)
        flank -= involute(math.acos(min(base / radius, 1)))
        return radius, flank + (self.protuberance - self.tool_radius) / base

    @property
    def least_fillet_radius(self) -> float:
        """ρ_F of 5.9."""
        gear, tool = self._rolling_radii
        reach = self._corner[0] - tool
        return self.tool_radius + reach**2 / (gear * tool / (gear + tool) + reach)

    def _fillet(self, normal: float) -> tuple[complex, float]:
        """5.7: the point that is cut along this normal, and its tangent's angle to the tooth."""
        (gear, tool), (radius, angle) = self._rolling_radii, self._corner
        turned = math.acos(min(tool * math.cos(normal) / radius, 1)) - normal
        distance = radius * math.sin(normal + turned) - tool * math.sin(normal) + self.tool_radius
        rolled = (math.pi + self.tool_teeth * (turned - angle)) / self.teeth
        slope = normal - rolled
        return cmath.rect(gear, rolled) - cmath.rect(distance, math.pi / 2 - slope), slope

    def parabola(self, roll: float) -> tuple[float, float] | None:
        """s_F and h_F of 5.8: its width where it touches the fillet, and its height."""
        vertex = self.base_radius / math.cos(self.load_angle(roll))

        def below(normal: float) -> bool:
            point, slope = self._fillet(normal)
            return 2 * (vertex - point.real) * math.tan(slope) > point.imag

        normals = (math.pi / 2 - step * _STEP for step in range(1, 30))
        if (above := next((normal for normal in normals if not below(normal)), None)) is None:
            return None
        point, _ = self._fillet(last_that_holds(below, above + _STEP, above))
        width, height = 2 * point.imag, vertex - point.real
        return (width, height) if min(width, height) > 0 else None
