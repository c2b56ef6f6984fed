"""Tools for any part, and the part that any tool leaves."""

from .job import JobSource, ToolJob, load_tool_job
from .machining import Machining, design_tool, simulate_cut
from .result import ProfilingResult, result_of

__all__ = [
    "JobSource",
    "Machining",
    "ProfilingResult",
    "ToolJob",
    "design_tool",
    "load_tool_job",
    "result_of",
    "simulate_cut",
]
