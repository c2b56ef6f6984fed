"""A solved cycle as plain arrays, whichever model solved it."""

from dataclasses import dataclass
from typing import NamedTuple

from ..arrays import Floats, Points
from ..stress.solid.solved import RootMap
from ..stress.supports.bolt_survey import Survey
from .flanks import Meshing
from .plane.influence import Influence


class GearInMesh(NamedTuple):
    #: Its support, and the extent of its model.
    influence: Influence
    #: (position) in MPa: the most in the space beside tooth 0's loaded flank.
    tension: Floats
    #: Relative, and without that of the extent.
    stress_error: float
    stiffness_error: float
    #: On bolts: how the other roots fare.
    survey: Survey | None
    #: In MPa, roughly, in three dimensions: the most tension with the contact's own stress.
    corner_tension: float = 0.0

    @property
    def worst_root(self) -> float:
        """The tension that a safety factor rests on. On bolts it may be that of another root."""
        return self.survey.extremes[0] if self.survey else float(self.tension.max())


class FlankMaps(NamedTuple):
    """What the gear's flank and root see over a cycle, in three dimensions."""

    #: Along the line of action, from the start of the rigid pair's path; and the diameter there.
    position: Floats
    diameter: Floats
    #: Of the middles of the cells, from the gear's mid-face. A double helical gear has both halves.
    z: Floats
    #: (position, z), in N/mm and MPa.
    line_load: Floats
    pressure: Floats
    #: The most tension at each point of the root.
    root: RootMap


@dataclass(frozen=True, kw_only=True)
class History:
    """One tooth's passage. Arrays run over its positions unless they say otherwise."""

    meshing: Meshing
    gears: tuple[GearInMesh, GearInMesh]
    #: Where its contact line crosses the middle of the common face, as a roll.
    nominal: Floats
    share: Floats
    #: (position, point) in MPa, beside the loaded flank; and the places of those points.
    beside: Floats
    points: Points
    z: Floats | None = None
    compression: Floats
    pressure: Floats
    line_load: Floats
    #: In mm along the transverse line of action, and in N/(mm·µm).
    deflection: Floats
    stiffness: Floats
    #: The positions of one pitch, both ends included, as shares of it; and the mesh at those.
    phases: Floats
    pitch_deflection: Floats
    pitch_stiffness: Floats
    loaded_pairs: Floats
    single_pair_stiffness: float
    #: The largest line load at an edge of the flank, over the largest anywhere.
    edge_share: float
    face_load_factor: float = 1.0
    #: In mm.
    widest_strip: float
    maps: FlankMaps | None = None
