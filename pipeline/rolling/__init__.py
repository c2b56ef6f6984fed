"""The rolling engine: what any profile leaves of a blank when two centrodes roll without slip."""

from .blanks import Blank, RoundBlank, StraightBlank
from .centrodes import Centrode, Rolling, RoundCentrode, StraightCentrode
from .contacts import wall_segments
from .crossings import OpenCutError
from .curves import (
    Arc,
    Chain,
    Involute,
    Line,
    Parametric,
    Piece,
    Span,
    Stretched,
    Trace,
    cross,
    dot,
    reverse,
    with_corners,
)
from .envelope import Envelope, envelope
from .sampling import parameters_within, polyline, where
from .trimming import cut_blank, cut_in_turn, trim

__all__ = [
    "Arc",
    "Blank",
    "Centrode",
    "Chain",
    "Envelope",
    "Involute",
    "Line",
    "OpenCutError",
    "Parametric",
    "Piece",
    "Rolling",
    "RoundBlank",
    "RoundCentrode",
    "Span",
    "StraightBlank",
    "StraightCentrode",
    "Stretched",
    "Trace",
    "cross",
    "cut_blank",
    "cut_in_turn",
    "dot",
    "envelope",
    "parameters_within",
    "polyline",
    "reverse",
    "trim",
    "wall_segments",
    "where",
    "with_corners",
]
