"""A pair against torque, before and after its flanks are optimised."""

import numpy as np
from matplotlib.axes import Axes

from ...arrays import Floats
from ...contact.checks import MOST_AT_EDGE
from ...design.flanks.best_flanks import FoundFlanks
from ...design.flanks.confirming import Judged, outcomes_of
from ...design.flanks.duties import Duties
from ...design.flanks.results import BestFlanks
from ...files.text import FilePath
from ..labels.flanks import span_text
from ..labels.members import pair_name
from .captions import add_heading, add_warnings
from .style import BLUE, GREY, RED, save_figure, styled_figure

_TORQUES = 7
_SHADE = "#eef2f6"
# As a share of the highest torque: the chart begins here at the latest.
_LIGHT_LOAD = 0.2
_PANELS = (
    ("Root stress: the gear, and dashed the mate", "MPa"),
    ("Contact pressure", "MPa"),
    ("Transmission error, peak to peak", "µm"),
    ("Line load at an edge, over its peak", ""),
)


def draw_flanks(found: FoundFlanks, path: FilePath) -> None:
    result = found.result
    low, high = result.lowest_torque, result.highest_torque
    duties = Duties((low, high), (result.lowest_misalignment, result.highest_misalignment))
    torques = _torques(duties)
    with styled_figure(10, 7.6) as figure:
        subject = f"Flanks for the least {result.minimize.replace('_', ' ')}"
        add_heading(figure, result.case, f"{subject}: the {pair_name(found.after.trials.given)}")
        panels = list(figure.subplots(2, 2, sharex=True).flat)
        for judged, name, colour in (found.before, "Before", GREY), (found.after, "After", BLUE):
            gear, mate, *others = _against_torque(judged, duties, torques)
            for axes, values in zip(panels, (gear, *others), strict=True):
                axes.plot(torques, values, color=colour, label=name, marker="o", ms=3)
            panels[0].plot(torques, mate, color=colour, ls="--", lw=1.2)
        for axes, (title, unit) in zip(panels, _PANELS, strict=True):
            _frame(axes, result, title, unit)
        panels[-1].axhline(MOST_AT_EDGE, color=RED, lw=0.9, ls=":", label="Edge contact above this")
        for axes in panels[0], panels[-1]:
            axes.legend()
        tilts = span_text(result.lowest_misalignment, result.highest_misalignment)
        note = f"Each point is the worst for a misalignment of {tilts} mm. The flanks are for the "
        add_warnings(figure, result.warnings, note + "shaded torques.")
        save_figure(figure, path)


def _torques(duties: Duties) -> Floats:
    """Those that were checked, and lighter ones at about the same steps."""
    low, high = duties.torques
    lighter = np.linspace(_LIGHT_LOAD * high, high, _TORQUES)
    return np.union1d(lighter[lighter < 0.95 * low], [duty.torque for duty in duties.checked])


def _against_torque(judged: Judged, duties: Duties, torques: Floats) -> Floats:
    """(figure of an outcome, torque), the worst over the misalignments."""
    wanted = duties.at(torques.tolist())
    new = (duty for duty in wanted if duty not in judged.outcomes)
    outcomes = judged.outcomes | outcomes_of(judged.trials, judged.flanks, new)
    table = np.array([outcomes[duty] for duty in wanted])
    return np.asarray(table.reshape(len(torques), -1, table.shape[1]).max(axis=1).T)


def _frame(axes: Axes, result: BestFlanks, title: str, unit: str) -> None:
    axes.axvspan(result.lowest_torque, result.highest_torque, color=_SHADE, lw=4, zorder=0)
    axes.set(title=title, ylabel=unit, ylim=(0, 1.08 * axes.dataLim.y1))
    if axes.get_subplotspec().is_last_row():  # type: ignore[union-attr]
        axes.set_xlabel("Torque on the gear, N·m")
