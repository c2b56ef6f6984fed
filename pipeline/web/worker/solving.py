"""The stress of a design in two steps: what is quick, and then what takes longer."""

from ...analysis.root_stress import Analysis, analysis_of
from ...dimensions.measuring import geometry_of
from ...gears.design import Design, design_of
from ...gears.load import load_of
from ...records import Record
from ...stress.model_choice import dimensions_in, over_cycle
from ...stress.plane.comparisons import finer
from ...stress.solid.solved import SolidSolved
from .field import bands_of, colour_scale, model_of, root_curves
from .job import Job, Replies, Reply
from .outlines import outline_of
from .rating import with_rating
from .readout import readout
from .solid import solid_view

# About this many flat triangles make the picture while a slider moves, and once it rests.
_QUICK_FACETS, _FINE_FACETS = 2800, 40_000


def is_quick(design: Design) -> bool:
    """Whether its stress comes fast enough to follow a slider."""
    members = filter(None, (design.member, design.mate))
    sectors = all(member.rim.support in ("fixed", "sides") for member in members)
    return sectors and dimensions_in(design) == 2 and not over_cycle(design)


def sketch(job: Job) -> Replies:
    """The whole result if it is quick; otherwise the tooth and its dimensions."""
    design = design_of(job.case())
    if is_quick(design):
        yield _solved(analysis_of(design), job)
    else:
        yield _described(design, geometry_of(design, load_of(design)))


def solve(job: Job) -> Replies:
    """The whole result, and then a solid's skin, or a plane field from a mesh fine all over."""
    design = design_of(job.case())
    analysis = analysis_of(design, progress=job.progress)
    if not is_quick(design):
        yield _solved(analysis, job)
    if isinstance(analysis.solved, SolidSolved):
        yield {"solid": solid_view(analysis, analysis.solved)}
        return
    top = colour_scale(analysis.result.root_stress_von_mises, job.options.get("top"))["top"]
    fine = finer(analysis.solved)
    yield {"bands": bands_of(fine, top, _FINE_FACETS), "roots": root_curves(analysis, fine)}


def compared(job: Job) -> Replies:
    """What is shown of a pinned design."""
    analysis = analysis_of(design_of(job.case()))
    roots = root_curves(analysis, analysis.solved)
    yield _described(analysis.design, analysis.result) | {"roots": roots}


def _described(design: Design, result: Record) -> Reply:
    return with_rating(readout(design, result), design.case) | {
        "outline": outline_of(design.member),
        "isQuick": is_quick(design),
        "isSolid": dimensions_in(design) == 3,
    }


def _solved(analysis: Analysis, job: Job) -> Reply:
    scale = colour_scale(analysis.result.root_stress_von_mises, job.options.get("top"))
    facets = _QUICK_FACETS if is_quick(analysis.design) else _FINE_FACETS
    return _described(analysis.design, analysis.result) | {
        "scale": scale,
        "bands": bands_of(analysis.solved, scale["top"], facets),
        "model": model_of(analysis),
        "roots": root_curves(analysis, analysis.solved),
    }
