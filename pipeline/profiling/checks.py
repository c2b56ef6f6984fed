"""Refusing jobs whose keys or sizes do not go together."""

from ..advice import rounded
from ..arrays import lengths_along
from ..errors import DesignError
from ..outlines.outline import Outline, Repetition
from ..rolling import RoundBlank
from .job import ToolJob
from .tables import BEST


def check_for_tool(job: ToolJob) -> None:
    if not job.part.is_given:
        raise DesignError("The part has no outline. Give part.points, part.shape or part.scan.")
    if job.tool.is_given:
        raise DesignError(
            "The job gives the tool's outline, which `trochoid tool` is to find. Remove "
            "tool.points or tool.shape, or run `trochoid cut` to see what that tool leaves."
        )
    if job.tool_kind in ("shaper", "ring", "rotary") and job.tool.repeats is None:
        raise DesignError(f"tool.repeats is missing. Give the {job.tool_kind} cutter's teeth.")
    if job.part.blank_radius is not None or job.part.rotation == BEST or job.tool.rotation:
        raise DesignError(
            f'part.blank_radius, part.rotation = "{BEST}" and tool.rotation belong to '
            "`trochoid cut`. Remove the one that is given."
        )


def check_tool_given(job: ToolJob) -> None:
    if not job.tool.is_given:
        raise DesignError(
            "The tool has no outline. Give tool.points or tool.shape, or run `trochoid tool`."
        )
    if job.part.rotation == BEST and job.part_kind == "linear":
        raise DesignError(f'part.rotation = "{BEST}" needs a round part. Remove it.')


def check_for_cut(job: ToolJob) -> float:
    """Refuse a job that `cut` cannot do, and return its rolling radius."""
    check_tool_given(job)
    if job.part.rolling_radius is None:
        raise DesignError("part.rolling_radius is missing. Give the one that the tool is made for.")
    return job.part.rolling_radius


def check_strokes(job: ToolJob, pitch: float) -> None:
    """Refuse a feed or flutes with too few cuts a tooth to generate the outline."""
    tool = job.tool
    largest = tool.radius / 2 if tool.radius else pitch / 2
    if tool.feed and tool.feed > largest:
        raise DesignError(
            f"tool.feed = {tool.feed:g} is too coarse to generate the outline. "
            f"Make it {rounded(largest, -1)} or less."
        )
    if tool.flutes and tool.flutes < 2 * tool.starts:
        raise DesignError(
            f"tool.flutes = {tool.flutes} is too few to generate the outline. "
            f"Give {2 * tool.starts} or more, or fewer tool.starts."
        )


def check_fit(part: Repetition, tool_repeats: int | None, tool_sense: int) -> None:
    if isinstance(part, RoundBlank) and tool_sense < 0 and (tool_repeats or 0) <= part.repeats:
        raise DesignError(
            f"A ring with tool.repeats = {tool_repeats} does not fit round a shaft with "
            f"part.repeats = {part.repeats}. Give tool.repeats = {part.repeats + 1} or more."
        )
    if isinstance(part, RoundBlank) and part.sense < 0 and (tool_repeats or 0) >= part.repeats:
        remedy = "fewer repeats than the bore" if part.repeats > 1 else "the bore's part.repeats"
        raise DesignError(
            f"A shaper with tool.repeats = {tool_repeats} does not fit inside a bore with "
            f"part.repeats = {part.repeats}. Give {remedy}."
        )


def check_radius(outline: Outline, radius: float, *, of_tool: bool = False) -> None:
    """Refuse a centrode so far from the outline that a unit or a frame must be wrong."""
    low, high = outline.extent
    pitch_length = lengths_along(outline.points)[-1] / outline.pitches
    margin = max(3 * pitch_length, 0.5 * low if isinstance(outline.layout, RoundBlank) else 0)
    tiny = isinstance(outline.layout, RoundBlank) and radius < low / 10
    if tiny or not low - margin <= radius <= high + margin:
        body, remedy = ("tool", ", repeats and the frame") if of_tool else ("part", " and the unit")
        raise DesignError(
            f"The {body} lies from {low:.6g} to {high:.6g} mm, far from where it rolls, at "
            f"{radius:.6g} mm. Check part.rolling_radius{remedy} of the {body}'s points."
        )
