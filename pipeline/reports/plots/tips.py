"""A cutter's tip, the space that it cuts and the stress along that, before and after a search."""

import numpy as np
from matplotlib.axes import Axes

from ...analysis.root_stress import Analysis
from ...arrays import Floats, Points, lengths_along
from ...files.text import FilePath
from ...gears.gear import SIDE
from ...gears.pair import Pair
from ...gears.tooth import Tooth
from ...rolling import Rolling, RoundCentrode, polyline
from ...rolling.labels import Role
from ...stress.plane.solved import Surface
from .style import BLUE, GREEN, GREY, STEEL, save_figure, styled_figure

# In modules.
_TOLERANCE = 2e-4
_WIDTH, _HEIGHT = 0.95, 1.15


def draw_tips(before: Analysis, after: Analysis, path: FilePath) -> None:
    """Every panel has the drive side on the left, and the cutter pointing down into the gear."""
    with styled_figure(9.5, 8.0) as figure:
        (cutter, space), (tension, compression) = figure.subplots(2, 2, height_ratios=(1.15, 1))
        module = after.design.tooth.gear.module
        for analysis, name, colour in ((before, "before", GREY), (after, "after", BLUE)):
            tooth, result = analysis.design.tooth, analysis.result
            tip, outline = _cutter_tip(tooth), _space(tooth)
            cutter.plot(tip.real, tip.imag, color=colour, label=name)
            space.plot(outline.real, outline.imag, color=colour)
            ends = [tooth.pieces(Role.FLANK.on(flank))[0] for flank in SIDE]
            feet = np.array([_foot(piece.at([0, 1]).point, tooth) for piece in ends])
            feet = _upright(feet * [1, np.exp(1j * tooth.gear.pitch_angle)], tooth)
            space.plot(feet.real, feet.imag, "o", color=colour, ms=4, label=f"form circle {name}")
            for axes, side, peak in (
                (tension, analysis.solved.loaded_side, result.root_stress_tension),
                (compression, analysis.solved.other_side, result.root_stress_compression),
            ):
                across = _across(side, tooth)
                axes.plot(across, side.stress, color=colour, label=f"{name}: {peak:.4g} MPa")
        cutter.fill(tip.real, tip.imag, color=STEEL)
        space.fill(
            [*outline.real, 9 * module, -9 * module], [*outline.imag, -module, -module], STEEL
        )
        if pair := after.design.pair:
            _add_mate_paths(space, pair, tooth)
        for axes, title in ((cutter, "Cutter tip"), (space, "Tooth space")):
            axes.set(xlim=np.array([-1, 1]) * _WIDTH * module, aspect="equal", title=title)
            axes.set(ylim=(-0.15 * module, _HEIGHT * module), ylabel="height (mm)")
            axes.set_xlabel("drive side  ←  mm  →  coast side")
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2)
        gain = 1 - after.result.root_stress_tension / before.result.root_stress_tension
        tension.set_title(f"Beside the loaded flank: {100 * gain:.1f} % less tension")
        compression.set_title("On the tooth's other side")
        for axes in (tension, compression):
            axes.set(
                xlabel="drive side  ←  mm along the root  →  coast side", ylabel="stress (MPa)"
            )
            axes.legend()
        save_figure(figure, path)


def _foot(ends: Points, tooth: Tooth) -> complex:
    return complex(ends[np.abs(np.abs(ends) - tooth.root_radius).argmin()])


def _cutter_tip(tooth: Tooth) -> Points:
    gear, body = tooth.gear, tooth.cutter.body
    points = polyline(tooth.cutter.profile, _TOLERANCE * gear.module)
    return np.asarray(-gear.sense * points.imag + 1j * (body.tip - points.real))


def _space(tooth: Tooth) -> Points:
    """From the tip of the tooth on +x to the tip of the next one."""
    gear = tooth.gear
    points = polyline(tooth.chain, _TOLERANCE * gear.module)[:: gear.sense]
    top = int((gear.sense * np.abs(points)).argmax())
    return _upright(
        np.append(points[top:], points[: top + 1] * np.exp(1j * gear.pitch_angle)), tooth
    )


def _upright(points: Points, tooth: Tooth) -> Points:
    """About the middle of the space beside the drive flank, with heights from the root."""
    turned = points * np.exp(-0.5j * tooth.gear.pitch_angle)
    return np.asarray(turned.imag + 1j * tooth.gear.sense * (turned.real - tooth.root_radius))


def _across(side: Surface, tooth: Tooth) -> Floats:
    """The length along a space from its middle, which is negative on the drive side."""
    along = lengths_along(side.points)
    pitches = np.angle(side.points) / tooth.gear.pitch_angle % 1
    return np.asarray(tooth.gear.sense * (along - along[np.abs(pitches - 0.5).argmin()]))


def _add_mate_paths(axes: Axes, pair: Pair, tooth: Tooth) -> None:
    """The path of the corner of the mate's tip past each flank, while those flanks touch."""
    gear, mate = tooth.gear, pair.mate.gear
    radius, mate_radius = pair.working_radius(gear), pair.working_radius(mate)
    rolled = np.linspace(-1, 1, 401) * min(8 * gear.module, 1.5 * radius, 1.5 * mate_radius)
    for flank, side in SIDE.items():
        start, corner = np.exp(1j * mate.half_angle(flank, mate_radius)), pair.mate.tip_edge(flank)
        if pair.internal:
            start, corner = start.conjugate(), corner.conjugate()
        rolling = Rolling(
            RoundCentrode(mate_radius, -mate.sense, start),
            RoundCentrode(radius, gear.sense, np.exp(1j * gear.half_angle(flank, radius))),
        )
        path = rolling.place(corner[:1], rolled)
        path = _upright(path if side > 0 else path.conj() * np.exp(1j * gear.pitch_angle), tooth)
        label = "path of the mate's tip" if side > 0 else None
        axes.plot(path.real, path.imag, "--", color=GREEN, lw=0.9, label=label)
