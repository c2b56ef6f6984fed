"""The two jobs: the tool for a part, and the part that a tool leaves."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..arrays import lengths_along
from ..errors import DesignError
from ..outlines.distances import Gauge
from ..outlines.outline import Outline, Repetition, round_layout, straight_layout
from ..outlines.scans import Scan
from ..rolling import RoundBlank
from .checks import (
    check_fit,
    check_for_cut,
    check_for_tool,
    check_radius,
    check_strokes,
)
from .contact import contacts_of
from .deviation import Deviation, Leftover, deviation_of, leftovers_in
from .hob import Hob
from .job import ToolJob
from .pairing import Pairing
from .rolling_radius import best_rolling_radius
from .sources import given_tool, wanted_part
from .tables import BEST

#: In mm: less stock than this is not worth a word.
NEGLIGIBLE = 1e-3


@dataclass(frozen=True)
class Machining:
    """A tool at work. For a hob, `tool` is its axial section and `edge` the rack that it sweeps."""

    job: ToolJob
    pairing: Pairing
    hob: Hob | None
    tool: Scan
    edge: Outline
    cut: Outline
    wanted: Scan | None
    #: In degrees: how far the wanted part was turned to match the cut.
    best_rotation: float | None = None
    #: For a given tool: the one that the wanted part calls for.
    corrected: Outline | None = None

    @cached_property
    def deviation(self) -> Deviation | None:
        return deviation_of(self.cut, self.wanted.outline) if self.wanted else None

    @cached_property
    def correction(self) -> Deviation | None:
        """The tool against the corrected one. Relief where it cuts nothing is no fault."""
        if self.corrected is None:
            return None
        deviation, gauge = deviation_of(self.tool.outline, self.corrected), Gauge(self.tool.outline)
        along, counts = gauge.nearest(deviation.points).along, deviation.distance > 0
        for contact in contacts_of(self.cut):
            point, normal = contact.on_tool(self.pairing, contact.rolled)
            point = self.hob.to_section(point, -1j * normal)[0] if self.hob else point
            point = point[np.isfinite(point)]
            if len(point):
                working = np.unwrap(gauge.nearest(point).along, period=gauge.length)
                counts |= (along - working.min()) % gauge.length <= np.ptp(working)
        return replace(deviation, distance=np.where(counts, deviation.distance, 0.0))

    @property
    def threshold(self) -> float:
        return threshold_of(self.job, self.wanted)

    @cached_property
    def leftovers(self) -> tuple[Leftover, ...] | None:
        """The stretches with stock on them. None for a given tool, which may itself be at fault."""
        if self.job.tool.is_given or not (self.deviation and self.wanted):
            return None
        rolling = self.pairing.generating
        return leftovers_in(self.deviation, self.wanted.outline, rolling, self.threshold)


def threshold_of(job: ToolJob, wanted: Scan | None) -> float:
    """The height in mm from which stock counts as left over."""
    fitted = wanted.tolerance if wanted else None
    return job.part.tolerance or max(fitted or 0.0, NEGLIGIBLE)


def design_tool(job: ToolJob) -> Machining:
    """The largest tool that never enters the part, and what it leaves when it is rolled back."""
    check_for_tool(job)
    wanted = wanted_part(job)
    part, repeats = wanted.outline, job.tool.repeats
    check_fit(part.layout, repeats, job.tool_sense)
    radius = job.part.rolling_radius
    radius = best_rolling_radius(part, repeats, job.tool_sense) if radius is None else radius
    check_radius(part, radius)
    pairing = Pairing(part.layout, radius, repeats, job.tool_sense)
    hob = _hob(job, pairing.pitch)
    check_strokes(job, pairing.pitch)
    tool = _tool_for(part, pairing, hob)
    edge = hob.rack_around(tool) if hob else tool
    return Machining(job, pairing, hob, Scan(tool), edge, pairing.part_left_by(edge), wanted)


def simulate_cut(job: ToolJob) -> Machining:
    """What a given tool leaves, and if there is a nominal part, the tool that it should be."""
    radius = check_for_cut(job)
    wanted = wanted_part(job) if job.part.is_given else None
    layout = wanted.outline.layout if wanted else bare_layout(job)
    pairing = Pairing(layout, radius, None, job.tool_sense)
    hob = _hob(job, pairing.pitch)
    check_strokes(job, pairing.pitch)
    tool = given_tool(job, hob.axial_pitch if hob else pairing.pitch)
    if isinstance(tool.outline.layout, RoundBlank):
        pairing = replace(pairing, tool_repeats=tool.outline.layout.repeats)
    check_fit(pairing.part, pairing.tool_repeats, job.tool_sense)
    edge = hob.rack_around(tool.outline) if hob else tool.outline
    check_radius(edge, pairing.tool_radius or 0.0, of_tool=True)
    cut = pairing.part_left_by(edge, job.part.blank_radius)
    rotation = corrected = None
    if wanted:
        check_radius(wanted.outline, radius)
        if job.part.rotation == BEST:
            rotation = best_rotation(wanted.outline, cut)
            wanted = replace(wanted, outline=wanted.outline.turned(rotation))
        corrected = _tool_for(wanted.outline, pairing, hob)
    return Machining(job, pairing, hob, tool, edge, cut, wanted, rotation, corrected)


def _tool_for(part: Outline, pairing: Pairing, hob: Hob | None) -> Outline:
    tool = pairing.tool_for(part)
    return hob.section_within(tool) if hob else tool


def _hob(job: ToolJob, pitch: float) -> Hob | None:
    hand = 1 if job.tool.hand == "right" else -1
    return Hob(job.tool.radius, job.tool.starts, pitch, hand) if job.tool.radius else None


def bare_layout(job: ToolJob) -> Repetition:
    key = "pitch" if job.part_kind == "linear" else "repeats"
    value = getattr(job.part, key)
    if value is None:
        raise DesignError(
            f"part.{key} is missing. Give it, or a nominal part.shape or part.points."
        )
    if job.part_kind == "linear":
        return straight_layout(value)
    return round_layout(value, -1 if job.part_kind == "internal" else 1)


def best_rotation(wanted: Outline, cut: Outline) -> float:
    """The turn, of at most half a pitch, with the least mean distance between the two."""
    assert isinstance(wanted.layout, RoundBlank)
    gauge, along = Gauge(cut), lengths_along(wanted.points)
    points = np.interp(np.linspace(0, along[-1], 200, endpoint=False), along, wanted.points)
    best, reach = 0.0, math.pi / wanted.layout.repeats
    for count in (41, *[9] * 7):
        angles = best + np.linspace(-reach, reach, count)
        distances = gauge.nearest(np.outer(np.exp(1j * angles), points).ravel()).distance
        best = float(angles[np.abs(distances).reshape(count, -1).mean(axis=1).argmin()])
        reach = float(angles[1] - angles[0])
    return math.degrees(best)
