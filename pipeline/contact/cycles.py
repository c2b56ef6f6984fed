"""From a design to its mesh cycle, in the plane or in three dimensions."""

from trochoid.fem import one_blas_thread

from ..gears.design import Design
from ..gears.load import Load
from ..records import Progress, no_progress
from ..stress.model_choice import dimensions_in
from ..stress.plane.solved import Solved
from ..stress.supports.bolt_survey import Survey
from .plane.pair_cycle import PlaneCycle
from .results import CycleResult
from .solid.pair_cycle import SolidCycle
from .summing_up import result_of


def solved_cycle(design: Design, progress: Progress = no_progress) -> PlaneCycle | SolidCycle:
    kind = SolidCycle if dimensions_in(design) == 3 else PlaneCycle
    with one_blas_thread():
        return kind.of(design, progress)


def cycle_of(design: Design, progress: Progress = no_progress) -> CycleResult:
    with one_blas_thread():
        return result_of(solved_cycle(design, progress).history)


def worst_of_cycle(
    design: Design, progress: Progress
) -> tuple[CycleResult, Load, list[Solved], Survey | None]:
    """A cycle, and its gear solved on successive meshes at the position with the most tension."""
    with one_blas_thread():
        cycle = solved_cycle(design, progress)
        survey = cycle.history.gears[0].survey
        return result_of(cycle.history), *cycle.worst_position(), survey
