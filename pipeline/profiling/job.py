"""A whole job for `tool` or `cut`, and the rules that tie its keys together."""

import inspect
from collections.abc import Mapping
from typing import Any, ClassVar, Self

from pydantic import model_validator

from ..errors import DesignError
from ..inputs.document import Document
from ..inputs.keys import spelt
from ..inputs.loading import Source, loaded
from .shapes import SHAPES, STRAIGHT_SHAPES
from .tables import BEST, OutlineTable, PartTable, ToolTable, shape_keys
from .tables.tool import tool_kind_in

_POINT_KEYS = ("unit", "layer", "loop", "center", "fit_tolerance", "corner_angle")
_HOB_KEYS = ("radius", "starts", "hand", "flutes")
_DISC_KEYS = ("setting_angle", "center_distance")
FORM_TOOLS = ("disc", "end_mill")


class ToolJob(Document):
    """A part and a tool, as the user gave them. It is frozen."""

    part: PartTable
    tool: ToolTable = ToolTable.model_construct()

    main_table: ClassVar[str] = "part"
    file_keys: ClassVar[tuple[str, ...]] = ("part.points", "part.scan", "tool.points")
    exclusive: ClassVar[tuple[tuple[str, ...], ...]] = (
        ("part.points", "part.shape"),
        ("tool.points", "tool.shape"),
        ("part.lead", "part.helix_angle"),
        ("tool.radius", "tool.center_distance"),
    )

    @property
    def part_kind(self) -> str:
        return self.part.kind or ("linear" if self.part.shape in STRAIGHT_SHAPES else "external")

    @property
    def tool_kind(self) -> str:
        round_shape = self.tool.shape is not None and self.tool.shape not in STRAIGHT_SHAPES
        turns = self.part_kind == "internal" or self.tool.repeats or round_shape
        usual = "rotary" if self.part_kind == "linear" else "shaper" if turns else "rack"
        return self.tool.kind or usual

    @property
    def tool_sense(self) -> int:
        """−1 for a ring, whose material lies outside its teeth."""
        return -1 if self.tool_kind == "ring" else 1

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        part, tool = self.part_kind, self.tool_kind
        able = {"external": ("rack", "shaper", "ring", "hob"), "internal": ("shaper",)}.get(
            part, ("rotary",)
        )
        able += FORM_TOOLS
        if tool not in able:
            choices = " or ".join(f'"{kind}"' for kind in able)
            raise DesignError(
                f'tool.kind = "{tool}" cannot cut a part that is {part}. Write {choices}.'
            )
        _check_outline_keys(self.part, "part", part == "linear")
        _check_outline_keys(self.tool, "tool", tool in ("rack", "hob"))
        _check_helical_keys(self)
        if tool != "hob":
            own = _HOB_KEYS[1:] if tool == "disc" else _HOB_KEYS
            _refuse(self.tool, "tool", own, 'belongs to tool.kind = "hob"')
        elif self.tool.radius is None:
            raise DesignError("tool.radius is missing. Give the hob's radius at its pitch line.")
        elif self.tool.shape:
            raise DesignError("tool.shape gives no hob. Give its axial section as tool.points.")
        if tool in ("rack", "hob"):
            _refuse(self.tool, "tool", ("repeats",), "belongs to a tool that turns")
        for key, radius in self.part.given(("rolling_radius", "blank_radius")).items():
            if part != "linear" and radius < 0.01:
                raise DesignError(f"part.{key} = {radius:g} is too small. Give 0.01 mm or more.")
        if self.tool.rotation == BEST:
            raise DesignError(f'tool.rotation = "{BEST}" is for the part only. Give an angle.')
        return self

    @classmethod
    def displaced_by(cls, key: str, value: Any, given: Mapping[str, Any]) -> list[str]:
        """Another outline, or another kind of tool, drops the keys that only the old one had."""
        table, _, name = key.rpartition(".")
        dropped: set[str] = set()
        if name == "shape" and spelt(value) in SHAPES:
            dropped = {*shape_keys(*SHAPES), *_POINT_KEYS} - {*shape_keys(spelt(value))}
        elif name == "points" and given.get(f"{table}.shape"):
            dropped = {*shape_keys(*SHAPES)}
        elif key == "tool.kind" and isinstance(value, str):
            kind = tool_kind_in(value)
            kept = {"hob": _HOB_KEYS, "disc": ("radius", *_DISC_KEYS)}.get(kind, ())
            dropped = {*_HOB_KEYS, *_DISC_KEYS}.difference(kept)
            dropped |= {"repeats"} if kind in ("rack", "hob") else set()
        return [*super().displaced_by(key, value, given), *(f"{table}.{old}" for old in dropped)]


def _refuse(table: OutlineTable, name: str, keys: tuple[str, ...], reason: str) -> None:
    for key in table.given(keys):
        raise DesignError(f"{name}.{key} {reason}. Remove it.")


def _check_helical_keys(job: ToolJob) -> None:
    part, tool, kind = job.part, job.tool, job.tool_kind
    if kind != "disc":
        _refuse(tool, "tool", _DISC_KEYS, 'belongs to tool.kind = "disc"')
    if kind in FORM_TOOLS:
        _refuse(part, "part", ("rolling_radius",), "belongs to a tool that rolls")
        spare = "shape", "repeats", "feed", "fit_tolerance", "corner_angle"
        _refuse(tool, "tool", spare, "does not apply to a disc or an end mill")
    else:
        _refuse(tool, "tool", ("gap_angle",), "belongs to a disc or an end mill")
    if kind in ("hob", "rotary") and (part.lead or part.helix_angle or part.scan):
        raise DesignError(
            f'tool.kind = "{kind}" has no model of a part with a lead. Write "disc" or "end_mill".'
        )
    if part.scan and job.part_kind != "external":
        raise DesignError(
            f"part.scan is the outside of a shaft, but this part is {job.part_kind}. "
            "Remove one of them; a nominal part must be given by its transverse section."
        )
    if not part.scan:
        _refuse(part, "part", ("scan_unit",), "belongs to part.scan, which is not given")
    screw = job.part_kind == "linear" and kind in FORM_TOOLS
    if not (part.lead or part.helix_angle or part.scan or screw):
        _refuse(part, "part", ("hand",), "needs part.lead, which is not given")


def _check_outline_keys(table: OutlineTable, name: str, straight: bool) -> None:
    if table.points is None:
        _refuse(table, name, _POINT_KEYS, f"belongs to {name}.points, which is not given")
    if table.shape is None:
        spare = tuple(
            k for k in shape_keys(*SHAPES) if (k, name, straight) != ("pitch", "part", True)
        )
        count = f"; the number of teeth is {name}.repeats" if table.teeth else ""
        _refuse(table, name, spare, f"needs a {name}.shape, which is not given{count}")
        return
    own = shape_keys(table.shape)
    others = tuple(key for key in shape_keys(*SHAPES) if key not in own)
    _refuse(table, name, others, f"is no size of a {table.shape}, which has {', '.join(own)}")
    for key, parameter in inspect.signature(SHAPES[table.shape]).parameters.items():
        if parameter.default is parameter.empty and getattr(table, key) is None:
            raise DesignError(f"{name}.{key} is missing. A {table.shape} needs it.")
    if straight != (table.shape in STRAIGHT_SHAPES):
        raise DesignError(
            f'{name}.shape = "{table.shape}" is {"round" if straight else "straight"}, '
            f"unlike a {name} of this kind. Change {name}.kind."
        )
    if straight:
        _refuse(table, name, ("rotation",), "cannot turn a straight built-in shape")


JobSource = ToolJob | Source


def load_tool_job(source: JobSource, changes: Mapping[str, Any] | None = None) -> ToolJob:
    """Read a job for `tool` or `cut` from a TOML or JSON file, or from a mapping.

    `changes` are dotted keys, applied before anything is checked. Names of point files count from
    the job file's folder. Raises `DesignError` for bad input.
    """
    return loaded(ToolJob, source, changes)
