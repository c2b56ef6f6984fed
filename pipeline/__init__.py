"""The gear tooth that the cutter really cuts, and its root stress with an error bar."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import DesignError, DesignWarning

if TYPE_CHECKING:
    from .analysis.plain_model import PlainModel, plain_model
    from .analysis.results import Result
    from .analysis.root_stress import analyze
    from .case import Case, load_case
    from .contact.results import CycleResult
    from .design.flanks.results import BestFlanks
    from .design.shifts.contour import BlockingContour
    from .design.tips.best_tip import BestTip
    from .dimensions.measuring import geometry
    from .dimensions.results import Geometry
    from .exports import Export, export
    from .jobs.cycle import cycle
    from .jobs.flanks import optimize_flanks
    from .jobs.noncircular import noncircular
    from .jobs.optimize import optimize
    from .jobs.planetary import planetary
    from .jobs.profiling import cut, tool
    from .jobs.rate import rate
    from .jobs.shifts import shifts
    from .jobs.stress import plot_stress, report_stress
    from .jobs.teeth import find_teeth
    from .noncircular_gears import NoncircularJob, NoncircularResult, load_noncircular_job
    from .planetary_sets.job import PlanetaryJob, load_planetary_job
    from .planetary_sets.results import PlanetaryResult
    from .planetary_sets.tooth_search import TeethResult
    from .profiling import ProfilingResult, ToolJob, load_tool_job
    from .rating.results import Rating
    from .reports.units import display_units
    from .starters import example, examples
    from .studies.compare.tabulating import StudyTables, study_tables
    from .studies.run.sweeping import read_study, sweep
    from .studies.running import StudyResult, study

__version__ = "1.1.0"
__all__ = [
    "BestFlanks",
    "BestTip",
    "BlockingContour",
    "Case",
    "CycleResult",
    "DesignError",
    "DesignWarning",
    "Export",
    "Geometry",
    "NoncircularJob",
    "NoncircularResult",
    "PlainModel",
    "PlanetaryJob",
    "PlanetaryResult",
    "ProfilingResult",
    "Rating",
    "Result",
    "StudyResult",
    "StudyTables",
    "TeethResult",
    "ToolJob",
    "analyze",
    "cut",
    "cycle",
    "display_units",
    "example",
    "examples",
    "export",
    "find_teeth",
    "geometry",
    "load_case",
    "load_noncircular_job",
    "load_planetary_job",
    "load_tool_job",
    "noncircular",
    "optimize",
    "optimize_flanks",
    "plain_model",
    "planetary",
    "plot_stress",
    "rate",
    "read_study",
    "report_stress",
    "shifts",
    "study",
    "study_tables",
    "sweep",
    "tool",
]

# A name is imported when it is first used, so that a command loads only what it needs.
_HOMES = {
    "dimensions.measuring": ("geometry",),
    "contact.results": ("CycleResult",),
    "dimensions.results": ("Geometry",),
    "analysis.plain_model": ("PlainModel", "plain_model"),
    "analysis.results": ("Result",),
    "analysis.root_stress": ("analyze",),
    "case": ("Case", "load_case"),
    "exports": ("Export", "export"),
    "jobs.cycle": ("cycle",),
    "jobs.noncircular": ("noncircular",),
    "jobs.optimize": ("optimize",),
    "jobs.profiling": ("cut", "tool"),
    "jobs.rate": ("rate",),
    "rating.results": ("Rating",),
    "jobs.planetary": ("planetary",),
    "jobs.teeth": ("find_teeth",),
    "planetary_sets.job": ("PlanetaryJob", "load_planetary_job"),
    "planetary_sets.results": ("PlanetaryResult",),
    "planetary_sets.tooth_search": ("TeethResult",),
    "jobs.flanks": ("optimize_flanks",),
    "design.flanks.results": ("BestFlanks",),
    "jobs.shifts": ("shifts",),
    "noncircular_gears": ("NoncircularJob", "NoncircularResult", "load_noncircular_job"),
    "design.tips.best_tip": ("BestTip",),
    "design.shifts.contour": ("BlockingContour",),
    "profiling": ("ProfilingResult", "ToolJob", "load_tool_job"),
    "jobs.stress": ("plot_stress", "report_stress"),
    "reports.units": ("display_units",),
    "starters": ("example", "examples"),
    "studies.compare.tabulating": ("StudyTables", "study_tables"),
    "studies.run.sweeping": ("read_study", "sweep"),
    "studies.running": ("StudyResult", "study"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f".{module}", __name__), name)
                return globals()[name]
        raise AttributeError(f"module 'trochoid' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
