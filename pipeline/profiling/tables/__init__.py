"""The tables of a job for `tool` or `cut`, with the limits on each value."""

from .outline import OutlineTable
from .part import PartTable
from .points import BEST
from .shape import shape_keys
from .tool import ToolTable

__all__ = ["BEST", "OutlineTable", "PartTable", "ToolTable", "shape_keys"]
