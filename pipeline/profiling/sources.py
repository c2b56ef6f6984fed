"""From a job's table to the outline that it gives."""

import math
from dataclasses import replace

import numpy as np

from ..errors import DesignError
from ..files.figures import DrawnLine, Figure
from ..outlines.drawn import Drawn, OutlineKeys
from ..outlines.key_names import names_in_job
from ..outlines.outline import Outline
from ..outlines.reading import drawn_in, read_outline, size_doubts
from ..outlines.round_parts import round_outline
from ..outlines.scans import Scan, pitch_of
from ..outlines.straight_parts import fitted_straight, straight_outline, straight_profile
from ..rolling import RoundBlank
from .job import ToolJob
from .shapes import SHAPES, ShapeError
from .tables import OutlineTable, shape_keys

# Two pitches that differ by more than this share are not one pitch measured twice.
_SAME_PITCH = 0.005


def wanted_part(job: ToolJob) -> Scan:
    table, sense = job.part, -1 if job.part_kind == "internal" else 1
    if table.shape:
        return Scan(_built_in(table, "part", sense), unit="mm")
    if job.part_kind == "linear":
        # There `repeats` is only how many pitches are written.
        keys = replace(_keys(table, "part"), repeats=None)
        drawn = _drawn(table, keys, sense)
        scan, size_given = straight_outline(drawn, keys, sense, table.pitch), table.pitch
    else:
        keys = _keys(table, "part")
        drawn = _drawn(table, keys, sense)
        scan, size_given = round_outline(drawn, keys, sense), table.rolling_radius
    doubts = () if size_given else size_doubts(drawn, scan, names_in_job("part"))
    return replace(scan, warnings=(*doubts, *scan.warnings))


def given_tool(job: ToolJob, pitch: float) -> Scan:
    """The outline of the job's tool. `pitch` is that of a rack, or a hob's axial pitch."""
    table, keys = job.tool, _keys(job.tool, "tool")
    if job.tool_kind not in ("rack", "hob"):
        sense = job.tool_sense
        if table.shape:
            return Scan(_built_in(table, "tool", sense), unit="mm")
        return round_outline(_drawn(table, keys, sense), keys, sense)
    if not table.shape:
        profile = straight_profile(_drawn(table, keys, -1), keys, -1, pitch)
        _check_pitch(profile, pitch)
        return fitted_straight(profile, keys, -1, pitch)
    if not math.isclose(table.pitch or 0, pitch, rel_tol=1e-4):
        raise DesignError(
            f"tool.pitch = {table.pitch:g} is not the part's pitch on its rolling circle. "
            f"Make it {pitch:.6g}, or change part.rolling_radius or part.repeats."
        )
    return Scan(_built_in(table.model_copy(update={"pitch": pitch}), "tool", -1), unit="mm")


def drawn_tool(job: ToolJob) -> Drawn:
    """The points of a disc or an end mill, neither centred nor turned yet."""
    return _drawn(job.tool, _keys(job.tool, "tool"), 1)


def _check_pitch(profile: Drawn, pitch: float) -> None:
    own = pitch_of(profile.points) or pitch
    ratio = max(own / pitch, pitch / own)
    if abs(ratio / round(ratio) - 1) > _SAME_PITCH:
        raise DesignError(
            f"The teeth in {profile.source} lie {own:.5g} mm apart, but the part needs "
            f"{pitch:.5g} mm. Give the part.rolling_radius and part.repeats that the tool is "
            "made for, or check tool.unit."
        )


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
    outline = outline.turned(_rotation(table)) if _rotation(table) else outline
    return outline if sense > 0 else outline.hollow()


def _rotation(table: OutlineTable) -> float:
    return 0.0 if isinstance(table.rotation, str) else table.rotation


def _keys(table: OutlineTable, name: str) -> OutlineKeys:
    turned = "rotation" in table.model_fields_set
    return OutlineKeys(
        names_in_job(name),
        unit=table.unit,
        layer=table.layer,
        loop=table.loop,
        center=complex(*table.center) if table.center else None,
        repeats=table.repeats,
        rotation=_rotation(table) if turned else None,
        fit_tolerance=table.fit_tolerance,
        corner_angle=table.corner_angle,
    )


def _drawn(table: OutlineTable, keys: OutlineKeys, sense: int) -> Drawn:
    if isinstance(table.points, str):
        return read_outline(table.points, keys, sense)
    if table.layer is not None:
        raise DesignError(f"{keys.names.layer} belongs to a DXF drawing. Remove it.")
    line = DrawnLine(np.array(table.points, float).view(complex).ravel())
    return drawn_in(
        Figure([line]), f"{keys.names.table}.points", replace(keys, unit=keys.unit or "mm")
    )
