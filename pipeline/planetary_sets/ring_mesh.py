"""The ring's mesh as it is really cut: what is wrong with it, and what would mend that."""

from ..errors import DesignError
from ..gears.checks import geometric_warnings
from ..gears.design import design_of
from ..inputs.values import in_modules
from .cases import Cases
from .gear_set import RING_MESH
from .job import PlanetaryJob

#: In modules: a ring's addendum is advised in multiples of this.
ADDENDUM_STEP = 0.05
_SHORTEST_ADDENDUM = 0.4


def ring_mesh_codes(job: PlanetaryJob) -> set[str]:
    """Those of its geometric warnings, or "invalid" if it cannot be made."""
    try:
        design = design_of(Cases.of(job).case(RING_MESH))
        return {warning.code for warning in geometric_warnings(design)}
    except DesignError:
        return {"invalid"}


def clearing_addendum(job: PlanetaryJob) -> float | None:
    """The largest shorter addendum of the ring with which its teeth do not collide, if any."""
    if job.ring.outline:
        return None
    own = in_modules(job.ring.addendum, job.gear.module)
    for steps in range(round(own / ADDENDUM_STEP), round(_SHORTEST_ADDENDUM / ADDENDUM_STEP), -1):
        addendum = round(steps * ADDENDUM_STEP, 2)
        codes = ring_mesh_codes(job.replace({"ring.addendum": addendum}))
        if not codes & {"interference", "invalid"}:
            return addendum
    return None
