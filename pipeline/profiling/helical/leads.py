"""The helix that a job gives its part."""

import math

from ...errors import DesignError
from ...outlines.outline import Repetition
from ...rolling import RoundBlank
from ..job import ToolJob

# A lead this near to a whole number of pitches is one, as a share of the pitch.
_WHOLE = 1e-3


def lead_of(job: ToolJob) -> float | None:
    """The part's lead in mm; None if the job gives none."""
    part = job.part
    if part.helix_angle and part.module and part.teeth:
        return math.pi * part.module * part.teeth / math.sin(math.radians(part.helix_angle))
    return part.lead


def twist_of(job: ToolJob, layout: Repetition) -> float:
    """The part's turn in radians for each mm along it; positive for a right hand.

    An axial section is a screw, of one start unless its lead says otherwise.
    """
    lead = lead_of(job)
    if not isinstance(layout, RoundBlank):
        starts = max(round((lead or 0.0) / layout.pitch), 1)
        if lead and abs(lead / layout.pitch - starts) > _WHOLE:
            raise DesignError(
                f"part.lead = {lead:g} is no whole number of pitches of {layout.pitch:.6g} mm. "
                f"For {starts} start{'s' * (starts > 1)}, give {starts * layout.pitch:.6g}."
            )
        lead = starts * layout.pitch
    return (-1 if job.part.hand == "left" else 1) * math.tau / lead if lead else 0.0
