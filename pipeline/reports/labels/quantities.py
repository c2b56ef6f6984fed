"""Every key of the results of `geometry` and `analyze`, with its label and unit."""

from .dimensions import DIMENSIONS
from .stress import STRESSES

QUANTITIES = STRESSES | DIMENSIONS
