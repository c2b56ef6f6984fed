"""A solid model as a skin of coloured triangles, with what happens across its face."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Indices, Points
from ...gears.member import Member
from ...gears.pair import radius_at
from ...reports.plots.sections import UPRIGHT
from ...reports.plots.stress_field import sampled_stress
from ...reports.units import shown
from ...stress.root_stress import Analysis
from ...stress.solid.solved import SectionThrough, SolidSolved
from .job import Reply, packed

# About this many points are sampled round the outline and across the face.
_ROUND, _ACROSS = 500, 60
_END_FACETS = 3000
_LINE_POINTS = 60
# In radians: the least bend of the outline that is drawn as an edge.
_CORNER = 0.2


class _Patch(NamedTuple):
    """Points in the section before it is turned, with their z and von Mises stress."""

    points: Points
    z: Floats
    stress: Floats
    triangles: Indices


def solid_view(analysis: Analysis, solved: SolidSolved) -> Reply:
    member, sector = analysis.design.member, solved.sector
    free = np.setdiff1d(np.arange(len(sector.region.segments)), sector.held)
    ends = (_end_face(solved, z) for z in solved.solid.body.layers.edges[[0, -1]])
    lines = [line.points(member.tooth, _LINE_POINTS) for line in solved.loading.lines]
    return {
        "skin": [_placed(patch, member) for patch in (_sides(solved, free), *ends)],
        "held": _placed(_sides(solved, sector.held), member),
        "lines": [_in_space(points, z, member) for points, z in lines],
        "edges": _in_space(*_edges(solved), member),
        "mirrored": member.double,
        "across": _across_the_face(solved, member),
        "contact": _contact_lines(solved, member),
    }


def _sides(solved: SolidSolved, segments: Indices) -> _Patch:
    layers = solved.solid.body.layers
    u = np.linspace(0, 1, np.clip(_ROUND // len(segments), 3, 9))
    across = np.linspace(0, 1, np.clip(_ACROSS // (len(layers.edges) - 1), 3, 9))
    stress = solved.solid.surface_stress(segments, u, across).von_mises
    points, z = np.meshgrid(solved.sector.region.along(segments, u)[0], layers.places(across))
    rows, columns = np.indices(stress.shape)
    # A cell begins at every point but the last of its segment and of its layer.
    first = np.flatnonzero((columns % len(u) < len(u) - 1) & (rows % len(across) < len(across) - 1))
    up = stress.shape[1]
    triangles = (first[:, None, None] + [[0, 1, up + 1], [0, up + 1, up]]).reshape(-1, 3)
    return _Patch(points.ravel(), z.ravel(), stress.ravel(), triangles)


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
    along = {"x": turned.real, "y": turned.imag, "z": _from_mid_face(z, member)}
    return {axis: packed(values / gear.module) for axis, values in along.items()}


def _from_mid_face(z: Floats, member: Member) -> Floats:
    """The model of a double helical gear is its half at +z."""
    face = max(member.faces)
    return z + (face.start + face.end) / 2


def _across_the_face(solved: SolidSolved, member: Member) -> Reply:
    loaded, other = solved.loaded_map, solved.other_map
    return {
        "z": packed(shown(_from_mid_face(loaded.z, member), "mm")[0]),
        "tension": packed(shown(loaded.stress.max(axis=1), "MPa")[0]),
        "compression": packed(shown(other.stress.min(axis=1), "MPa")[0]),
    }


def _contact_lines(solved: SolidSolved, member: Member) -> Reply:
    """Where the loaded teeth touch, by z and by height over the reference circle."""
    gear, tooth, lines = member.gear, member.tooth, solved.loading.lines

    def height(radius: float) -> float:
        return float(shown(gear.sense * (radius - gear.reference_radius), "mm")[0])

    return {
        "flank": [
            height(end[lines[0].flank]) for end in (tooth.form_radius, tooth.tip_form_radius)
        ],
        "lines": [
            {
                "z": packed(shown(_from_mid_face(z, member), "mm")[0]),
                "height": packed([height(radius_at(gear, line.flank, roll)) for roll in rolls]),
            }
            for line in lines
            for z, rolls, _ in [line.sampled(max(_LINE_POINTS // len(line.forces), 1))]
        ],
    }
