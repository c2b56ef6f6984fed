"""A solid model as a skin of coloured triangles, with its contact pattern."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...analysis.root_stress import Analysis
from ...arrays import Floats, Indices, Points
from ...contact.history import FlankMaps
from ...gears.member import Member
from ...reports.plots.sections import UPRIGHT
from ...reports.plots.stress_field import sampled_stress
from ...reports.units import shown
from ...rolling.labels import Role
from ...stress.solid.solved import SectionThrough, SolidSolved
from .face import face_charts, flank_maps, middle_of
from .job import Reply, packed

# About this many points are sampled round the outline and across the face.
_ROUND, _ACROSS = 500, 60
_END_FACETS = 3000
_LINE_POINTS = 60
# In radians: the least bend of the outline that is drawn as an edge.
_CORNER = 0.2
# In modules: how far the contact pattern is drawn above the flank.
_LIFT = 0.015


class _Patch(NamedTuple):
    """Points in the section before it is turned, with their z and a stress."""

    points: Points
    z: Floats
    stress: Floats
    triangles: Indices


def solid_view(analysis: Analysis, solved: SolidSolved) -> Reply:
    member, sector = analysis.design.member, solved.sector
    free = np.setdiff1d(np.arange(len(sector.region.segments)), sector.held)
    ends = (_end_face(solved, z) for z in solved.solid.body.layers.edges[[0, -1]])
    maps, sides = flank_maps(analysis), (1, -1)[: len(member.faces)]
    lines = [line.points(member.tooth, _LINE_POINTS) for line in solved.loading.lines]
    return {
        "skin": [_placed(patch, member) for patch in (_sides(solved, free), *ends)],
        "held": _placed(_sides(solved, sector.held), member),
        "lines": [_in_space(points, z, member) for points, z in lines],
        "edges": _in_space(*_edges(solved), member),
        "mirrored": member.double,
        "pattern": [_pattern(maps, analysis, side) for side in sides] if maps else [],
    } | face_charts(analysis, solved)


def _sides(solved: SolidSolved, segments: Indices) -> _Patch:
    layers = solved.solid.body.layers
    u = np.linspace(0, 1, np.clip(_ROUND // len(segments), 3, 9))
    across = np.linspace(0, 1, np.clip(_ACROSS // (len(layers.edges) - 1), 3, 9))
    stress = solved.solid.surface_stress(segments, u, across).von_mises
    points, z = np.meshgrid(solved.sector.region.along(segments, u)[0], layers.places(across))
    return _Patch(points.ravel(), z.ravel(), stress.ravel(), _grid(z.shape, len(across), len(u)))


def _grid(shape: tuple[int, ...], high: int, wide: int) -> Indices:
    """The triangles of an array of points, in blocks of this size that are not joined."""
    rows, columns = np.indices(shape)
    first = np.flatnonzero((rows % high < high - 1) & (columns % wide < wide - 1))
    up = shape[1]
    return np.reshape(first[:, None, None] + np.array([[0, 1, up + 1], [0, up + 1, up]]), (-1, 3))


def _pattern(maps: FlankMaps, analysis: Analysis, side: int) -> Reply:
    """The cycle's most pressure, just above the loaded flank. `side` −1 is to be mirrored."""
    member, flank = analysis.design.member, analysis.load.flank
    tooth, half = member.tooth, (side * maps.z > 0) | (not member.double)
    t = [tooth.flank_parameter(flank, diameter / 2) for diameter in maps.diameter]
    trace = tooth.pieces(Role.FLANK.on(flank))[0].at(t)
    lifted = trace.point + _LIFT * member.gear.module * trace.normal
    points, z = np.meshgrid(lifted, side * maps.z[half] - middle_of(member))
    pressure = maps.pressure[:, half].T.ravel()
    patch = _Patch(points.ravel(), z.ravel(), pressure, _grid(z.shape, *z.shape))
    return _placed(patch, member) | {"side": side}


def _end_face(solved: SolidSolved, z: float) -> _Patch:
    section = replace(solved, solution=SectionThrough(solved.solid, z))
    facets, stress = sampled_stress(section, _END_FACETS)
    triangles = facets.triangles[:, :: 1 if z > 0 else -1]
    return _Patch((facets.x + 1j * facets.y) / UPRIGHT, np.full(len(stress), z), stress, triangles)


def _edges(solved: SolidSolved) -> tuple[Points, Floats]:
    """Round both ends, and along each corner of the outline. NaN parts the lines."""
    region, half = solved.sector.region, solved.loading.width / 2
    points, rates = region.along(np.arange(len(region.segments)), np.linspace(0, 1, 7))
    following = np.argsort(region.boundary[:, 0])[region.boundary[:, 1]]
    corners = points[np.abs(np.angle(rates[following, 0] / rates[:, -1])) > _CORNER, -1]
    outline = np.column_stack([points, np.full(len(points), np.nan)]).ravel()
    along = np.append(np.linspace(-half, half, _ACROSS // 2), np.nan)
    ends = np.repeat([-half, half], len(outline))
    return (
        np.concatenate([outline, outline, corners.repeat(len(along))]),
        np.concatenate([ends, np.tile(along, len(corners))]),
    )


def _placed(patch: _Patch, member: Member) -> Reply:
    return _in_space(patch.points, patch.z, member) | {
        "stress": packed(shown(patch.stress, "MPa")[0]),
        "corners": [packed(corner) for corner in patch.triangles.T],
    }


def _in_space(points: Points, z: Floats, member: Member) -> Reply:
    """From the reference circle, in modules."""
    gear = member.gear
    turned = points * np.exp(1j * gear.twist * z) - gear.reference_radius
    along = {"x": turned.real, "y": turned.imag, "z": z + middle_of(member)}
    return {axis: packed(values / gear.module) for axis, values in along.items()}
