"""From a job's table to the outline that it gives."""

import cmath
import math
from pathlib import Path

import numpy as np

from ..arrays import Points
from ..errors import DesignError
from ..files.dxf_outlines import read_dxf_outline
from ..files.point_lists import read_point_list
from ..inputs.units import factor
from ..outlines.outline import Outline, Repetition, round_layout, straight_layout
from ..outlines.scans import Scan, ScanSettings, fit_scan, pitch_of
from ..rolling import RoundBlank
from .job import ToolJob
from .shapes import SHAPES, ShapeError
from .tables import LARGEST, OutlineTable, shape_keys

_SMALLEST = 0.05
# Two pitches that differ by more than this share are not one pitch measured twice.
_SAME_PITCH = 0.005


def wanted_part(job: ToolJob) -> Scan:
    table, sense = job.part, -1 if job.part_kind == "internal" else 1
    if table.shape:
        return Scan(_built_in(table, "part", sense))
    points = _points(table, "part")
    if job.part_kind != "linear":
        return _fitted(points, round_layout(table.repeats or 1, sense), table, "part")
    pitch = table.pitch or _own_pitch(points, table)
    return _fitted(points, straight_layout(pitch), table, "part")


def _own_pitch(points: Points, table: OutlineTable) -> float:
    """That of the teeth, if there are several; or else how far the points run."""
    run = complex(points[-1] - points[0])
    if pitch := pitch_of(points):
        return pitch
    if abs(run.real) >= 0.1 * abs(run.imag):
        raise DesignError(
            f"{_source(table, 'part')} must run along y and end at the x where it starts. "
            "Give part.pitch, and part.rotation = -90 if it runs along x."
        )
    return abs(run.imag)


def given_tool(job: ToolJob, pitch: float) -> Scan:
    """`pitch` is that of a rack, or a hob's axial pitch."""
    table = job.tool
    if job.tool_kind in ("shaper", "rotary"):
        if table.shape:
            return Scan(_built_in(table, "tool", 1))
        return _fitted(_points(table, "tool"), round_layout(table.repeats or 1), table, "tool")
    if not table.shape:
        points = _points(table, "tool")
        _check_pitch(points, pitch, table)
        return _fitted(points, straight_layout(pitch, -1), table, "tool")
    if not math.isclose(table.pitch or 0, pitch, rel_tol=1e-4):
        raise DesignError(
            f"tool.pitch = {table.pitch:g} is not the part's pitch on its rolling circle. "
            f"Make it {pitch:.6g}, or change part.rolling_radius or part.repeats."
        )
    return Scan(_built_in(table.model_copy(update={"pitch": pitch}), "tool", -1))


def _check_pitch(points: Points, pitch: float, table: OutlineTable) -> None:
    own = pitch_of(points) or pitch
    ratio = max(own / pitch, pitch / own)
    if abs(ratio / round(ratio) - 1) > _SAME_PITCH:
        raise DesignError(
            f"The teeth in {_source(table, 'tool')} lie {own:.5g} mm apart, but the part needs "
            f"{pitch:.5g} mm. Give the part.rolling_radius and part.repeats that the tool is "
            "made for, or check tool.unit."
        )


def turned(outline: Outline, degrees: float) -> Outline:
    rotation = cmath.rect(1, math.radians(degrees))
    chain = tuple(piece.moved(rotation) for piece in outline.chain)
    return Outline(chain, outline.layout, outline.pitches)


def _built_in(table: OutlineTable, name: str, sense: int) -> Outline:
    assert table.shape
    try:
        outline = SHAPES[table.shape](**table.given(shape_keys(table.shape)))
    except ShapeError as error:
        raise DesignError(f"{name}.{error}") from None
    layout = outline.layout
    if isinstance(layout, RoundBlank) and table.repeats not in (None, layout.repeats):
        raise DesignError(
            f"{name}.repeats = {table.repeats}, but this {table.shape} repeats {layout.repeats} "
            "times. Remove the key."
        )
    outline = turned(outline, _rotation(table)) if _rotation(table) else outline
    return outline if sense > 0 else outline.hollow()


def _rotation(table: OutlineTable) -> float:
    return 0.0 if isinstance(table.rotation, str) else table.rotation


def _source(table: OutlineTable, name: str) -> str:
    return table.points if isinstance(table.points, str) else f"{name}.points"


def _points(table: OutlineTable, name: str) -> Points:
    """In mm, about the axis."""
    source = _source(table, name)
    if table.layer is not None and Path(source).suffix.lower() != ".dxf":
        raise DesignError(f"{name}.layer belongs to a DXF drawing. Remove it.")
    if not isinstance(table.points, str):
        points, unit = np.array(table.points, float).view(complex).ravel(), ""
    elif Path(source).suffix.lower() == ".dxf":
        points, unit = read_dxf_outline(source, table.layer, f"{name}.layer")
    else:
        points, unit = read_point_list(source)
    unit = table.unit or unit or "mm"
    scale = factor(unit, "mm")
    if not scale:
        raise DesignError(
            f'{source} names "{unit[:40]}" as its unit. Give a length as {name}.unit.'
        )
    largest = float(np.abs(points).max()) * scale
    if not _SMALLEST <= largest <= LARGEST:
        raise DesignError(
            f"Read in {unit}, {source} reaches {largest:.3g} mm from the origin; the limits are "
            f"{_SMALLEST:g} and {LARGEST:g} mm. Give its true unit as {name}.unit."
        )
    centred = points * scale - complex(*(table.center or (0, 0)))
    return np.asarray(centred * cmath.rect(1, math.radians(_rotation(table))))


def _fitted(points: Points, layout: Repetition, table: OutlineTable, name: str) -> Scan:
    whole = isinstance(layout, RoundBlank) and table.repeats is None
    corner_angle = table.corner_angle or ScanSettings.corner_angle
    settings = ScanSettings(_source(table, name), name, table.fit_tolerance, corner_angle, whole)
    return fit_scan(points, layout, settings)
