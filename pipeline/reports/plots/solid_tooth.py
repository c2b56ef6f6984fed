"""The loaded tooth in three dimensions, with its contact line and the stress in its root."""

import math
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize, to_rgb

from ...arrays import Floats, Points
from ...gears.gear import OTHER, SIDE, Flank, Gear
from ...gears.tooth import Tooth
from ...rolling import polyline
from ...rolling.labels import Role
from ...stress.solid.lines import ContactLine
from ...stress.solid.solved import SolidSolved
from .root_map import away_from_tooth, mark_peak, stress_levels
from .sections import Window, frame
from .stress_field import STRESS_COLOURS
from .style import INK, SLATE, STEEL

# In degrees: the eye above the root, and turned from the flank's normal toward an end face.
_ELEVATION, _ASIDE = 38, 30
# In modules.
_DEPTH, _ARROW, _TOLERANCE = 1.0, 1.1, 1e-3
_ARROWS, _SECTIONS, _ROOT_POINTS = 11, 90, 130
_DARKEST = 0.72


class _Camera(NamedTuple):
    gear: Gear
    #: The section at this z stands upright.
    upright_at: float
    #: Rows: to the right, upward, and toward the eye.
    axes: Floats

    @classmethod
    def facing(cls, gear: Gear, flank: Flank, z: float) -> "_Camera":
        normal = -SIDE[flank] * gear.helix
        azimuth = normal + math.copysign(math.radians(_ASIDE), normal or z)
        level, rise = math.cos(math.radians(_ELEVATION)), math.sin(math.radians(_ELEVATION))
        eye = gear.sense * rise, SIDE[flank] * level * math.cos(azimuth), level * math.sin(azimuth)
        right = np.cross([gear.sense, 0, 0], eye) / level
        return cls(gear, z, np.array([right, np.cross(eye, right), eye]))

    def seen(self, points: Points, z: Floats | float) -> Floats:
        """(…, 3), for points of the section before it is turned."""
        turned = points * np.exp(1j * self.gear.twist * (z - self.upright_at))
        x, y, z = np.broadcast_arrays(turned.real - self.gear.reference_radius, turned.imag, z)
        return np.asarray(np.stack([x, y, z], axis=-1) @ self.axes.T)


def draw_solid_tooth(axes: Axes, solved: SolidSolved, flank: Flank) -> None:
    """From the loaded side. The root has the colours of its map."""
    tooth, root = solved.sector.layout.tooth, solved.loaded_map
    row, column = np.unravel_index(root.stress.argmax(), root.stress.shape)
    camera = _Camera.facing(tooth.gear, flank, float(root.z[row]))
    z = np.linspace(root.z[0], root.z[-1], _SECTIONS)
    outline, corners, stress = _outline(solved, flank, z)
    surface = camera.seen(outline, z[:, None])
    levels = stress_levels(solved.tension)
    colours = STRESS_COLOURS(Normalize(levels[0], levels[-1], clip=True)(stress))[..., :3]
    colours[np.isnan(stress)] = to_rgb(STEEL)
    _draw_facets(axes, surface, colours)
    near = -1 if camera.axes[2, 2] > 0 else 0
    axes.fill(*surface[near, :, :2].T, color="#cdd5de", ec=SLATE, lw=0.8)
    for corner in corners:
        axes.plot(*surface[:, corner, :2].T, color=SLATE, lw=0.6)
    drawn = [surface.reshape(-1, 3)]
    drawn += [
        _draw_line(axes, camera, tooth, line) for line in solved.loading.lines if not line.tooth
    ]
    mark_peak(axes, *camera.seen(root.points[column], root.z[row])[:2])
    middle = camera.seen(np.array(tooth.root_radius + 0j), z[near])[:2]
    end = axes.annotate("+z" if near else "−z", tuple(middle), ha="center")
    end.set(color=SLATE)
    frame(axes, Window.round(np.concatenate(drawn)[:, :2] @ [1, 1j], 0.02), scale_bar=False)


def _outline(solved: SolidSolved, flank: Flank, z: Floats) -> tuple[Points, list[int], Floats]:
    """From the middle of the loaded space over the tooth and round through the rim.

    With it come the corners that face the eye, and the stress (z, point), NaN off the root.
    """
    tooth, root = solved.sector.layout.tooth, solved.loaded_map
    gear, way = tooth.gear, -away_from_tooth(root.points)
    own_half = np.flatnonzero(np.abs(np.angle(root.points)) <= 0.58 * gear.pitch_angle)[::way]
    picks = own_half[np.linspace(0, len(own_half) - 1, _ROOT_POINTS).round().astype(int)]
    on_root = np.transpose([np.interp(z, root.z, root.stress[:, pick]) for pick in picks])

    def rising(*roles: Role, side: Flank) -> Points:
        pieces = [p for p in tooth.chain if p.label.role in roles and p.label.flank == side]
        return polyline(pieces, _TOLERANCE * gear.module)[:: -SIDE[side] * gear.sense]

    loaded = np.append(root.points[picks], rising(Role.FLANK, Role.TRIM, side=flank))
    other = rising(Role.FILLET, Role.FLANK, Role.TRIM, side=OTHER[flank])[::-1]
    rim = abs(solved.sector.layout.back_radius - tooth.root_radius)
    back = tooth.root_radius - gear.sense * min(_DEPTH * gear.module, rim)
    below = back * np.exp(1j * np.linspace(np.angle(other[-1]), np.angle(loaded[0]), 9))
    outline = np.concatenate([loaded, other, below, loaded[:1]])
    stress = np.pad(on_root, ((0, 0), (0, len(outline) - len(picks))), constant_values=np.nan)
    return outline, [len(loaded) - 1, len(loaded), -1], stress


def _draw_facets(axes: Axes, surface: Floats, colours: Floats) -> None:
    """The far ones first, each darker the more it is turned away."""
    corners = surface[:-1, :-1], surface[1:, :-1], surface[1:, 1:], surface[:-1, 1:]
    facets = np.stack(corners, axis=2).reshape(-1, 4, 3)
    normals = np.cross(facets[:, 2] - facets[:, 0], facets[:, 3] - facets[:, 1])
    lit = np.abs(normals @ [0.0, 0.6, 0.8]) / np.linalg.norm(normals, axis=1).clip(1e-300)
    shades = colours[:-1, :-1].reshape(-1, 3) * (_DARKEST + (1 - _DARKEST) * lit[:, None])
    order = facets[..., 2].mean(axis=1).argsort()
    drawn = PolyCollection(list(facets[order, :, :2]), color=shades[order], lw=0.4, rasterized=True)
    axes.add_collection(drawn)


def _draw_line(axes: Axes, camera: _Camera, tooth: Tooth, line: ContactLine) -> Floats:
    """Where it carries load, with arrows in proportion to that. It gives their tails."""
    points, z = line.points(tooth, max(4 * _ARROWS, 2 * len(line.forces)))
    load = np.repeat(line.forces / np.diff(line.z).ravel(), len(z) // len(line.forces))
    heads = camera.seen(points, z)
    axes.plot(*np.where(load > 0, heads[:, :2].T, np.nan), color=INK, lw=2.2)
    gear, base = tooth.gear, tooth.gear.base_radius(line.flank)
    leaning = np.arcsin((base / np.abs(points)).clip(0, 1))
    outward = (
        gear.sense * points / np.abs(points) * np.exp(1j * SIDE[line.flank] * gear.sense * leaning)
    )
    length = _ARROW * gear.module * load / load.max().clip(1e-300)
    # The normal leans along z by the helix angle on the base cylinder.
    tails = camera.seen(points + length * outward, z)
    tails -= np.outer(length * SIDE[line.flank] * gear.twist * base, camera.axes[:, 2])
    style = {"arrowstyle": "-|>", "color": INK, "lw": 1, "shrinkA": 0, "shrinkB": 0}
    for at in np.linspace(0, len(z) - 1, _ARROWS).round().astype(int):
        if length[at] > 0.1 * gear.module:
            axes.annotate(
                "",
                tuple(heads[at, :2]),
                tuple(tails[at, :2]),
                arrowprops=style | {"mutation_scale": 8},
            )
    return tails
