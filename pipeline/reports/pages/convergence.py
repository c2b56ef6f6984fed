"""The table that shows a root stress settling, and its second opinion."""

from collections.abc import Iterator, Sequence

from ...analysis.root_stress import Analysis
from ...stress.plane.comparisons import Peaks, peaks_of
from ...stress.plane.solved import Solved
from ..labels.quantities import QUANTITIES

HEADINGS = (
    "Mesh",
    "Triangles",
    "Order",
    "Nodes",
    "Tension, MPa",
    "Compression, MPa",
    "Estimated error, %",
)
_SOLVERS = {
    "plain": "the plain solver, which is Gmsh's own mesher and scikit-fem's own forms and solver",
    "fast": "the fast solver, which has its own mesh, assembly and factorisation",
}


def convergence_rows(
    analysis: Analysis, shown: Solved, peaks: Sequence[Sequence[Peaks]]
) -> Iterator[tuple[str, ...]]:
    """`peaks` has each mesh's stresses by the order of its elements."""
    for number, (step, orders) in enumerate(zip(analysis.steps, peaks, strict=True), 1):
        for row in orders[:-1]:
            yield _row(str(number), step, row)
        if step is analysis.solved:
            yield _row(f"{number}, the result", step, orders[-1], analysis.error)
        else:
            yield _row(str(number), step, orders[-1], step.error)
    if shown is not analysis.solved:
        yield _row("Finer, for the figures", shown, peaks_of(shown))
    if check := analysis.check:
        yield _row("Second opinion", check.solved, peaks_of(check.solved), check.error)


def second_opinion(analysis: Analysis) -> str:
    if (check := analysis.check) is None:
        return ""
    difference = 100 * abs(check.solved.tension / analysis.solved.tension - 1)
    plane = analysis.result.dimensions == 2
    way = f"with {_SOLVERS[check.design.fe.solver]}" if plane else "on a finer mesh"
    return f"The model was solved once more, {way}. The two tensions differ by {difference:.2g} %."


def _row(name: str, solved: Solved, peaks: Peaks, error: float | None = None) -> tuple[str, ...]:
    return (
        name,
        *map(str, (len(solved.sector.mesh.triangles), peaks.order, peaks.nodes)),
        *(f"{stress:#.5g}" for stress in (peaks.tension, peaks.compression)),
        "" if error is None else QUANTITIES["stress_error"].text(error),
    )
