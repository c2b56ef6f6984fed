"""Searches solve the transverse section in the plane, and confirm in the case's own model."""

from ..case import Case
from ..stress.model_choice import dimensions_of


def is_plane(case: Case) -> bool:
    """Whether the case's own model is the one that is searched."""
    return dimensions_of(case) == 2 and case.load.at != "cycle"
