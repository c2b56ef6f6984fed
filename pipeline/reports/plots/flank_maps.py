"""Where the load goes on a flank: the contact pattern, the line load and the root's stress."""

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from ...arrays import Floats
from ...contact.history import FlankMaps
from ...contact.results import CycleResult, history_of
from ...files.text import FilePath
from ...gears.design import Design
from ..labels.cycle import CYCLE
from ..labels.members import pair_name
from .captions import add_heading, add_warnings
from .harmonics import draw_harmonics
from .path_of_contact import POINTS_EXPLAINED, mark_path
from .root_map import FACE_POSITION, Space, draw_root_map, face_middle, mark_peak, stress_levels
from .stress_field import STRESS_COLOURS
from .style import SLATE, add_colour_bar, save_figure, styled_figure

# As a share of the peak: with less than this, a point counts as not touched.
_TRACE = 0.02


def draw_contact(design: Design, result: CycleResult, path: FilePath) -> None:
    with styled_figure(12, 8) as figure:
        add_heading(figure, design.case, f"Contact across the face of the {pair_name(design)}")
        (pattern, load), (root, harmonics) = figure.subplots(2, 2)
        draw_pattern(pattern, design, result)
        draw_line_load(load, design, result)
        draw_root_envelope(root, design, result)
        draw_harmonics(harmonics, result)
        add_warnings(figure, result.warnings, POINTS_EXPLAINED)
        save_figure(figure, path)


def draw_flank_maps(figure: Figure, design: Design, result: CycleResult) -> None:
    """One above the other, over the same face."""
    panels = figure.subplots(3, sharex=True)
    for axes, draw in zip(panels, (draw_pattern, draw_line_load, draw_root_envelope), strict=True):
        draw(axes, design, result)
        axes.set_xlabel(FACE_POSITION if axes is panels[-1] else "")


def draw_pattern(axes: Axes, design: Design, result: CycleResult) -> None:
    """The gear's whole involute, tip upward, with the most pressure that each point sees."""
    maps, tooth, flank = _maps(result), design.tooth, design.load.flank
    # Contact beyond the rigid pair's path is at the ends of the flank.
    diameters, rows = np.unique(maps.diameter, return_inverse=True)
    pressure = np.zeros((len(diameters), len(maps.z)))
    np.maximum.at(pressure, rows, maps.pressure)
    gear = tooth.gear

    def height(radius: Floats | float) -> Floats:
        return np.asarray(radius - gear.reference_radius if gear.rack else 2 * radius)

    _draw_map(axes, design, height(diameters / 2), maps.z, pressure, "Pressure, MPa")
    foot, tip = (float(height(ends[flank])) for ends in (tooth.form_radius, tooth.tip_form_radius))
    for face in design.member.faces:
        size = face.end - face.start, tip - foot
        axes.add_patch(Rectangle((face.start, foot), *size, fill=False, ec=SLATE, clip_on=False))
    axes.set(ylim=(foot, tip), ylabel=f"{'Height' if gear.rack else 'Diameter'}, mm")
    peak = CYCLE["peak_contact_pressure"].with_unit(result.peak_contact_pressure)
    axes.set_title(f"Contact pattern on the gear's flank, tip at the top: peak {peak}", size=10)


def draw_line_load(axes: Axes, design: Design, result: CycleResult) -> None:
    maps = _maps(result)
    _draw_map(axes, design, maps.position, maps.z, maps.line_load, "Line load, N/mm")
    axes.set(ylim=maps.position[[0, -1]], ylabel="Along the line of action, mm")
    mark_path(axes, design, upright=True, shaded=False)
    factor = f"face load factor {result.face_load_factor:.2f}"
    axes.set_title(f"Line load: peak {result.peak_line_load:.4g} N/mm, {factor}", size=10)


def draw_root_envelope(axes: Axes, design: Design, result: CycleResult) -> None:
    points, z, stress = _maps(result).root
    space = Space(design.load.flank, points, z - face_middle(design.member), stress)
    peak = result.peak_root_stress_tension, result.critical_face_position or 0.0
    draw_root_map(axes, design.member, space, "The gear's root at its worst", peak)


def _maps(result: CycleResult) -> FlankMaps:
    maps = history_of(result).maps
    assert maps is not None
    return maps


def _draw_map(
    axes: Axes, design: Design, heights: Floats, z: Floats, values: Floats, label: str
) -> None:
    """White where nothing touches."""
    levels = stress_levels(float(values.max()))
    levels[0] = min(_TRACE * values.max(), levels[1] / 2)
    for edges, columns in _halves(design, z):
        bands = axes.contourf(edges, heights, values[:, columns], levels, cmap=STRESS_COLOURS)
    row, column = np.unravel_index(values.argmax(), values.shape)
    mark_peak(axes, z[column], heights[row])
    add_colour_bar(axes, bands, label)
    faces = design.member.faces
    axes.set(xlim=(faces[0].start, faces[-1].end), xlabel=FACE_POSITION)
    axes.grid(visible=False)


def _halves(design: Design, z: Floats) -> Iterator[tuple[Floats, list[int]]]:
    """For each helix: its cells' middles and its two ends, and the cell of each."""
    for cells in np.split(np.arange(len(z)), len(design.member.faces)):
        middles = z[cells]
        spare = ((design.common_width or 0.0) - np.ptp(middles)) / 2
        edges = np.concatenate([[middles[0] - spare], middles, [middles[-1] + spare]])
        yield edges, [cells[0], *cells, cells[-1]]
