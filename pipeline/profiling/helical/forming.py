"""The two jobs with a disc or an end mill: the tool for a part, and the part that it leaves."""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...advice import rounded
from ...arrays import Floats, Points
from ...errors import DesignError
from ...outlines.drawn import Drawn
from ...outlines.outline import Outline
from ...outlines.scans import Scan
from ...rolling import RoundBlank
from ..checks import check_for_tool, check_tool_given
from ..deviation import Deviation, deviation_of
from ..job import ToolJob
from ..machining import bare_layout, best_rotation
from ..sources import drawn_tool, wanted_part
from ..tables import BEST
from .helicoid import Screw, gaps_of
from .largest_tool import largest_tool
from .leads import twist_of
from .setting import Setting
from .swept_back import swept_back

# In depths of the gap: the least radius of a disc. Then its largest, as a share of a bore's.
_SMALLEST_DISC, _OF_THE_BORE = 1.5, 0.8
_AXIAL_PITCHES = 3


@dataclass(frozen=True)
class Forming:
    """A form tool at work. Angles are in radians."""

    job: ToolJob
    screw: Screw
    setting: Setting
    #: Of a disc, counted the way that the part's helix leans.
    setting_angle: float | None
    gap_angle: float
    #: The axial profile, in the plane that `Setting` describes.
    profile: Points
    cut: Outline
    wanted: Scan | None
    #: Runs of (point, xyz), for a tool that was found.
    contact: list[Floats]
    #: The file that a given tool was read from.
    drawn: Drawn | None = None
    #: In degrees: how far the wanted part was turned to match the cut.
    best_rotation: float | None = None

    @cached_property
    def deviation(self) -> Deviation | None:
        return deviation_of(self.cut, self.wanted.outline) if self.wanted else None

    def points_of(self, part: Outline) -> Points:
        """A round part's whole loop, or `part.repeats` pitches of an axial section."""
        if isinstance(part.layout, RoundBlank):
            return part.loop()
        half = (self.job.part.repeats or _AXIAL_PITCHES) / 2
        return part.covering(0.5 - half, half - 0.5)

    @property
    def tool_points(self) -> Points:
        """The whole axial profile, with x along the part's x."""
        half = self.profile
        whole = half if self.setting.is_disc else np.append(half[:0:-1].conjugate(), half)
        return np.asarray(self.screw.sense * whole.real + 1j * whole.imag)


def design_form_tool(job: ToolJob) -> Forming:
    check_for_tool(job)
    wanted = wanted_part(job)
    screw = Screw(wanted.outline.layout, twist_of(job, wanted.outline.layout))
    roughness = max(2 * wanted.outline.precision, wanted.error or 0.0)
    gap_angle, gaps = gaps_of(wanted.outline, screw, roughness, _given_gap_angle(job))
    setting, angle = _setting(job, screw, wanted.outline)
    blank = screw.sense * wanted.outline.heights[1]
    profile, contact = largest_tool(gaps, screw, setting, _reach(setting, wanted.outline))
    cut = swept_back(profile, setting, screw, blank, gap_angle)
    return Forming(job, screw, setting, angle, gap_angle, profile, cut, wanted, contact)


def simulate_form_cut(job: ToolJob) -> Forming:
    check_tool_given(job)
    wanted = wanted_part(job) if job.part.is_given else None
    part = wanted.outline if wanted else None
    layout = part.layout if part else bare_layout(job)
    screw, gap_angle = Screw(layout, twist_of(job, layout)), _given_gap_angle(job)
    if gap_angle is None:
        roughness = 2 * part.precision if part else 0.0
        gap_angle = gaps_of(part, screw, roughness, None)[0] if part else screw.pitch_angle / 2
    blank = job.part.blank_radius or (part and screw.sense * part.heights[1])
    if not blank:
        raise DesignError("part.blank_radius is missing. Give the radius of the part's tips.")
    (setting, angle), drawn = _setting(job, screw, part), drawn_tool(job)
    profile = _profile_in(drawn, job, screw)
    cut = swept_back(profile, setting, screw, blank, gap_angle)
    rotation = None
    if wanted and job.part.rotation == BEST:
        rotation = best_rotation(wanted.outline, cut)
        wanted = replace(wanted, outline=wanted.outline.turned(rotation))
    return Forming(job, screw, setting, angle, gap_angle, profile, cut, wanted, [], drawn, rotation)


def _given_gap_angle(job: ToolJob) -> float | None:
    return None if job.tool.gap_angle is None else math.radians(job.tool.gap_angle)


def _reach(setting: Setting, part: Outline) -> float:
    return 2 * part.extent[1] + abs(float(setting.origin[0]))


def _setting(job: ToolJob, screw: Screw, part: Outline | None) -> tuple[Setting, float | None]:
    """Where the tool stands, and a disc's setting angle in radians."""
    if job.tool_kind == "end_mill":
        return Setting.of_end_mill(screw.sense), None
    tool, hand = job.tool, -1 if screw.twist < 0 else 1
    if part is None and (
        tool.center_distance is None or (screw.twist and tool.setting_angle is None)
    ):
        raise DesignError(
            "Without a nominal part the disc's place is unknown. Give tool.center_distance and "
            "tool.setting_angle, as `trochoid tool` printed them."
        )
    distance = _distance(job, part) if part else tool.center_distance
    assert distance is not None
    degrees = tool.setting_angle if tool.setting_angle is not None else job.part.helix_angle
    if degrees is None:
        angle = math.atan(abs(screw.twist) * sum(part.extent) / 2) if part else 0.0
    else:
        angle = math.radians(degrees)
    return Setting.of_disc(distance, hand * angle, screw.sense), angle


def _distance(job: ToolJob, part: Outline) -> float:
    """The distance between the two axes, with the disc's rim on the floor of the gap."""
    tool, sense, (floor, top) = job.tool, part.layout.sense, part.heights
    if tool.center_distance is not None:
        key, offset, radius = "center_distance", floor, sense * tool.center_distance - floor
    elif tool.radius is not None:
        key, offset, radius = "radius", 0.0, tool.radius
    else:
        raise DesignError("tool.radius is missing. Give the disc's outside radius.")
    least, most = _SMALLEST_DISC * (top - floor), -_OF_THE_BORE * top if sense < 0 else math.inf
    if not least <= radius <= most:
        factor = sense if offset else 1
        low, high = sorted(factor * (offset + limit) for limit in (least, most))
        span = f"{rounded(low, 1)} " + (f"to {rounded(high, -1)}" if sense < 0 else "or more")
        remedy = f"Give {span}" if least < most else 'None fits; use tool.kind = "end_mill"'
        cause = (
            "leaves the disc no core" if radius < least else "makes the disc too large for the bore"
        )
        raise DesignError(f"tool.{key} = {getattr(tool, key):g} {cause}. {remedy}.")
    return sense * (floor + radius)


def _profile_in(drawn: Drawn, job: ToolJob, screw: Screw) -> Points:
    """A given tool's profile: its points as they are, joined by straight lines."""
    tool = job.tool
    points = drawn.points - complex(*(tool.center or (0, 0)))
    points = points * cmath.rect(1, math.radians(float(tool.rotation)))
    points = screw.sense * points.real + 1j * points.imag
    points = points if points[-1].imag >= points[0].imag else points[::-1]
    if job.tool_kind == "disc":
        if points.real.max() > 0:
            side = "negative" if screw.sense > 0 else "positive"
            raise DesignError(
                f"A disc's axial profile must lie at {side} x, with the origin on the disc's axis "
                "and y along it. If it lies on the other side, add tool.rotation = 180."
            )
        return points
    first = int((points.imag > 0).argmax())
    if not first and points[0].imag <= 0:
        return np.flip(points).conjugate()
    across = points[max(first - 1, 0) : first + 1]
    return np.append(np.interp(0, across.imag, across.real), points[first:])
