"""The stress over the section as coloured bands, and along the root as two curves."""

from functools import cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import TriContourSet

from ...analysis.root_stress import Analysis
from ...arrays import Floats
from ...gears.gear import OTHER, SIDE
from ...reports.plots.root_map import fillet_length
from ...reports.plots.root_stress import from_the_tooth
from ...reports.plots.sections import UPRIGHT
from ...reports.plots.stress_field import STRESS_COLOURS, sampled_stress
from ...reports.units import shown
from ...stress.plane.solved import Solved
from .job import Reply, packed, packed_lines, pair_of

_BANDS = 20
# A scale that followed the peak would give every design the same colours. So it stays while the
# peak is at least this share of it, and a new one has some room above the peak.
_LEAST_SHARE, _ROOM = 0.6, 1.08
_ALONG_SIDE = np.linspace(0, 1, 9)


def colour_scale(peak: float, present: Any) -> Reply:
    """Up to a round stress in the unit that is shown: the `present` one, if that still suits."""
    peak, unit = shown(peak, "MPa")
    if not (isinstance(present, int | float) and _LEAST_SHARE * present <= peak <= present):
        rounder = MaxNLocator(5, steps=[1, 1.2, 1.4, 1.6, 2, 2.4, 3, 4, 5, 6, 7, 8, 10])
        present = 5 * float(np.diff(rounder.tick_values(0, _ROOM * peak))[0])
    return {"top": present, "unit": unit, "colours": _colours()}


@cache
def _colours() -> list[str]:
    """One for each band, and one for all that is above the scale."""
    middles = (np.arange(_BANDS + 1) + 0.5) / _BANDS
    return [to_hex(colour) for colour in STRESS_COLOURS(middles)]


def bands_of(solved: Solved, top: float, facets: int) -> list[str]:
    triangles, stress = sampled_stress(solved, facets)
    levels = np.linspace(0, top, _BANDS + 1)
    stress = shown(stress, "MPa")[0]
    contours = _Bands(_axes(), triangles, stress, levels=levels, filled=True, extend="max")
    contours.remove()
    return [_loops(path, _origin(solved)) for path in contours.get_paths()]


def _origin(solved: Solved) -> float:
    return solved.sector.layout.tooth.gear.reference_radius


class _Bands(TriContourSet):
    """Matplotlib finds the bands, and the browser paints them."""

    def changed(self) -> None:
        """Working out colours here would take longer than finding the bands."""


@cache
def _axes() -> Axes:
    return Figure().subplots()


def _loops(path: Path, origin: float) -> str:
    if path.codes is None:
        return ""
    points = np.asarray(path.vertices) @ np.array([1, 1j]) / UPRIGHT
    points[np.asarray(path.codes) == Path.CLOSEPOLY] = complex(np.nan, np.nan)
    return packed_lines([points], origin)


def model_of(analysis: Analysis) -> Reply:
    """Its edge, what is held, the forces, and where the two peaks are."""
    solved = analysis.solved
    region, forces = solved.sector.region, solved.loading.forces
    edge, _ = region.along(np.arange(len(region.segments)), _ALONG_SIDE)
    loaded, other, origin = solved.loaded_side, solved.other_side, _origin(solved)
    return {
        "side": SIDE[analysis.load.flank],
        "edge": packed_lines(edge, origin),
        "held": packed_lines(edge[solved.sector.held], origin),
        "forces": [(pair_of(at - origin), pair_of(f / abs(f))) for at, f in forces.items()],
        "tension": pair_of(loaded.points[loaded.stress.argmax()] - origin),
        "compression": pair_of(other.points[other.stress.argmin()] - origin),
    }


def root_curves(analysis: Analysis, solved: Solved) -> list[Reply]:
    """Beside the loaded flank, and on the tooth's other side."""
    flank, tooth = analysis.load.flank, analysis.design.tooth
    return [
        _curve(*from_the_tooth(surface), fillet_length(tooth, own))
        for surface, own in ((solved.loaded_side, flank), (solved.other_side, OTHER[flank]))
    ]


def _curve(distance: Floats, stress: Floats, fillet: float) -> Reply:
    return {
        "distance": packed(shown(distance, "mm")[0]),
        "stress": packed(shown(stress, "MPa")[0]),
        "fillet": shown(fillet, "mm")[0],
    }
