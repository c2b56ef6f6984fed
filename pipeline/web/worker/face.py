"""The charts across the face of a solid: its root stress, and where its flank touches."""

import numpy as np

from ...analysis.root_stress import Analysis
from ...arrays import Floats
from ...contact.history import FlankMaps
from ...contact.results import history_of
from ...gears.member import Member
from ...gears.pair import radius_at
from ...reports.units import shown
from ...stress.solid.solved import SolidSolved
from .job import Reply, packed

_LINE_POINTS = 60


def middle_of(member: Member) -> float:
    """The z of the model's middle: that of a double helical gear is its half at +z."""
    return (member.faces[-1].start + member.faces[-1].end) / 2


def flank_maps(analysis: Analysis) -> FlankMaps | None:
    return history_of(analysis.cycle).maps if analysis.cycle else None


def face_charts(analysis: Analysis, solved: SolidSolved) -> Reply:
    member, maps = analysis.design.member, flank_maps(analysis)
    # The half with more tension may be the one at −z.
    mirrored = member.double and (analysis.result.critical_face_position or 0) < 0
    z = (solved.loaded_map.z + middle_of(member)) * (-1 if mirrored else 1)
    across = {
        "z": _lengths(z),
        "tension": _stresses(solved.loaded_map.stress.max(axis=1)),
        "compression": _stresses(solved.other_map.stress.min(axis=1)),
    }
    if maps is None:
        return {"across": across, "contact": _contact_lines(solved, member)}
    across |= {"cycleZ": _lengths(maps.root.z), "most": _stresses(maps.root.stress.max(axis=1))}
    return {"across": across, "contact": _pressure_map(maps)}


def _lengths(values: Floats) -> str:
    return packed(shown(values, "mm")[0])


def _stresses(values: Floats) -> str:
    return packed(shown(values, "MPa")[0])


def _pressure_map(maps: FlankMaps) -> Reply:
    return {
        "z": _lengths(maps.z),
        "position": _lengths(maps.position),
        "pressure": [_stresses(row) for row in maps.pressure],
        "peak": float(shown(maps.pressure.max(), "MPa")[0]),
    }


def _contact_lines(solved: SolidSolved, member: Member) -> Reply:
    """Where the load acts, by z and by height over the reference circle."""
    gear, tooth, lines = member.gear, member.tooth, solved.loading.lines

    def heights(radii: list[float]) -> str:
        return _lengths(gear.sense * (np.array(radii) - gear.reference_radius))

    return {
        "flank": heights(
            [end[lines[0].flank] for end in (tooth.form_radius, tooth.tip_form_radius)]
        ),
        "lines": [
            {
                "z": _lengths(z + middle_of(member)),
                "height": heights([radius_at(gear, line.flank, roll) for roll in rolls]),
            }
            for line in lines
            for z, rolls, _ in [line.sampled(_LINE_POINTS)]
        ],
    }
