"""What moves on the page: the cutter against the blank, and the pair in mesh."""

import cmath
import math

import numpy as np

from ...contact.results import columns_of
from ...exports.parts import part_of
from ...gears.design import Design, design_of
from ...gears.gear import SIDE
from ...gears.pair import roll_at
from ...jobs.cycle import cycle
from ...reports.labels.cycle import cycle_rows
from ...reports.plots.generation import cutting_roll
from ...reports.units import shown, shown_row
from ...rolling import polyline
from ...rolling.labels import Role
from .job import Job, Replies, Reply, packed, packed_lines, pair_of
from .outlines import DRAWING_TOLERANCE, outline_of
from .readout import warning_cards


def cutting(job: Job) -> Replies:
    """The cutter in its own frame, and the two centrodes from which the page places it."""
    design = design_of(job.case())
    tooth, gear = design.tooth, design.tooth.gear
    rolling, tolerance = tooth.cutter.body.rolling, DRAWING_TOLERANCE * gear.module
    part = part_of(design, "cutter")
    fillets = (polyline([p], tolerance) for p in tooth.chain if p.label.role == Role.FILLET)
    yield {
        "gear": outline_of(design.member),
        "tooth": packed_lines([polyline(tooth.cutter.profile, tolerance)]),
        "pitch": packed_lines([polyline(part.pitch, tolerance)]),
        "teeth": None if part.closure else part.repeats,
        "fillets": packed_lines(fillets, gear.reference_radius),
        "roll": [float(end) for end in cutting_roll(tooth)],
        "centrodes": [
            _centrode(*body.frame(np.zeros(1))) for body in (rolling.tool, rolling.blank)
        ],
    }


def _centrode(point: np.ndarray, heading: np.ndarray, curvature: np.ndarray | float) -> Reply:
    """A line or a circle, by its start."""
    return {
        "point": pair_of(point[0]),
        "heading": cmath.phase(heading[0]),
        "curvature": float(np.ravel(curvature)[0]),
    }


def meshing(job: Job) -> Replies:
    """The pair where its loaded flanks meet in the pitch point, which lies on +x."""
    design = design_of(job.case())
    yield {"gear": outline_of(design.member)} | (_mate(design) if design.pair else {})


def _mate(design: Design) -> Reply:
    (mate, pair), flank, gear = design.mating, design.load.flank, design.member.gear
    side, outside = SIDE[flank], -1 if pair.internal else 1
    own, other = pair.working_radius(gear), pair.working_radius(mate.gear)
    # Only like flanks meet, so in a ring pair one of the two is seen from behind.
    turn = side * mate.gear.half_angle(flank, other)
    angle, at_pitch = pair.working_angle(flank), roll_at(gear, flank, own)
    return {
        "mate": outline_of(mate),
        "centre": own + outside * other,
        "radii": (own, other),
        "mirrored": pair.internal,
        "angles": (-side * gear.half_angle(flank, own), turn if pair.internal else math.pi - turn),
        # How far each turns while the contact moves 1 mm along the line of action.
        "rates": (side / gear.base_radius(flank), -outside * side / mate.gear.base_radius(flank)),
        "action": (gear.sense * math.sin(angle), side * math.cos(angle)),
        "path": [roll - at_pitch for roll in pair.path_of_contact(flank)],
        "basePitch": pair.base_pitch(flank),
    }


def mesh_cycle(job: Job) -> Replies:
    """The result of `trochoid cycle`, with one tooth's share of the load and its root stress."""
    result = cycle(job.case(), progress=job.progress)
    columns, _ = columns_of(result)
    (position, length), (stress, unit) = (
        shown(columns["position"], "mm"),
        shown(columns["root_stress_tension"], "MPa"),
    )
    yield {
        "rows": [shown_row(row) for section in cycle_rows(result) for row in section],
        "warnings": warning_cards(result.warnings),
        "position": packed(position),
        "share": packed(columns["load_share"]),
        "stress": packed(stress),
        "units": (length, unit),
    }
