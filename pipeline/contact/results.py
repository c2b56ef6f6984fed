"""The result of `cycle`. Units are mm, N and MPa, but for stiffness and deflection."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from ..arrays import Columns
from ..errors import DesignWarning
from ..records import Record, as_frame
from .history import History

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True)
class CycleResult(Record):
    """A pair through one mesh cycle."""

    peak_root_stress_tension: float
    peak_root_stress_compression: float
    #: These three are of the point where the tension peaks.
    root_stress_mean: float
    root_stress_amplitude: float
    critical_diameter: float | None
    #: On a rack, above its datum line.
    critical_height: float | None = None
    #: In three dimensions, from the gear's mid-face.
    critical_face_position: float | None = None
    #: Of any point in the space.
    largest_root_stress_amplitude: float
    safety_factor: float | None
    #: On bolts: in degrees, from the tooth that is followed to its nearest bolt.
    bolt_angle: float | None
    mate_peak_root_stress_tension: float
    mate_safety_factor: float | None
    peak_contact_pressure: float
    peak_load_share: float
    #: In N per mm of contact line.
    peak_line_load: float
    face_load_factor: float
    #: In N/(mm·µm).
    single_pair_stiffness: float
    mesh_stiffness: float
    #: In µm along the line of action.
    transmission_error: float
    mean_deflection: float
    normal_force: float
    path_length: float
    contact_ratio: float
    loaded_contact_ratio: float
    tip_relief_length: float | None
    mate_tip_relief_length: float | None
    stress_error: float
    stiffness_error: float
    teeth_in_model: int
    mate_teeth_in_model: int
    dimensions: int = 2
    #: What a plane model leaves out.
    plane_note: str | None = None
    warnings: tuple[DesignWarning, ...]
    _engagement: Columns = field(repr=False, compare=False)
    _passage: Columns = field(repr=False, compare=False)
    _history: History = field(repr=False, compare=False)
    files: tuple[Path, ...] = field(default=(), compare=False)

    @property
    def engagement(self) -> "pd.DataFrame":
        """What cycle.csv holds: one tooth while it is in contact."""
        return as_frame(self._engagement)

    @property
    def passage(self) -> "pd.DataFrame":
        """What passage.csv holds: the same for as long as other teeth's loads reach its root."""
        return as_frame(self._passage)


def columns_of(result: CycleResult) -> tuple[Columns, Columns]:
    """The engagement and the passage, without pandas."""
    return result._engagement, result._passage


def history_of(result: CycleResult) -> History:
    """All that lies behind a result, for its pictures."""
    return result._history
