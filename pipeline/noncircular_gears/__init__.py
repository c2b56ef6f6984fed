"""Non-circular pairs: pitch curves that roll on each other, and the teeth cut on them."""

from .job import NoncircularJob, load_noncircular_job
from .pair import NoncircularPair, pair_of
from .result import NoncircularResult, result_of

__all__ = [
    "NoncircularJob",
    "NoncircularPair",
    "NoncircularResult",
    "load_noncircular_job",
    "pair_of",
    "result_of",
]
