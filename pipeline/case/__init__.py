"""The case file: a gear, its cutter, and how it is held and loaded."""

from .case import Case, CaseSource, load_case

__all__ = ["Case", "CaseSource", "load_case"]
