"""From a case to its mesh cycle."""

import math

import numpy as np

from trochoid.fem import one_blas_thread

from ...arrays import Columns, Floats
from ...errors import DesignError
from ...gears.design import Design
from ...records import Progress, no_progress
from ...stress.model_choice import dimensions_in
from ..checks import cycle_warnings, stress_error
from ..flanks import Meshing
from ..results import CycleResult
from .influence import Influence
from .passage import Passage, passage_of
from .supported import Supported

_MICROMETRES = 1000
_MARGIN = 1.05


def cycle_of(design: Design, progress: Progress = no_progress) -> CycleResult:
    if dimensions_in(design) == 3:
        raise DesignError(
            "The cycle is solved in two dimensions only. "
            "Leave out gear.helix_angle and fe.dimensions."
        )
    own, mates = design.with_mate_cut(), design.from_mate()
    toothings = own.member.toothing, mates.member.toothing
    meshing, force = Meshing.of(own.mating.pair, own.load.flank, *toothings), design.force
    gears, others = Supported.candidates(own), Supported.candidates(mates)
    with one_blas_thread():
        if len(gears) > 1:
            return _result(_worst(meshing, [(gear, others[0]) for gear in gears], 0, force))
        return _result(_worst(meshing, [(gears[0], other) for other in others], 1, force))


def _worst(
    meshing: Meshing, pairings: list[tuple[Supported, Supported]], gear: int, force: float
) -> Passage:
    """A tooth is tried only if its stress under one force leaves it a chance to be the worst."""
    worst = passage_of(meshing, pairings[0], force)
    for members in pairings[1:]:
        peak = worst.stresses(gear, 0).max()
        # Sharing lowers the stress, but relief can raise it.
        gain = max(peak / worst.contact.gears[gear].supported.place.tension, 1) * _MARGIN
        if gain * members[gear].place.tension > peak:
            passage = passage_of(meshing, members, force)
            worst = passage if passage.stresses(gear, 0).max() > peak else worst
    return worst


def _result(passage: Passage) -> CycleResult:
    meshing, (own, mate) = passage.meshing, passage.contact.gears
    beside = passage.stresses(0, 0)
    critical = int(beside.max(axis=0).argmax())
    columns = _columns(passage, beside, critical)
    highest, lowest = beside.max(axis=0), beside.min(axis=0)
    if own.supported.teeth_alike:
        # Away from the mesh, the root is at rest.
        highest, lowest = np.maximum(highest, 0), np.minimum(lowest, 0)
    peak, mates_peak = float(highest[critical]), float(columns["mate_root_stress_tension"].max())
    middle = passage.shared[passage.pairs // 2]
    reliefs = [flank.relief_length if flank.relief else None for flank in meshing.flanks]

    def mean(values: Floats) -> float:
        return float(np.trapezoid(values, passage.phases))

    return CycleResult(
        peak_root_stress_tension=peak,
        peak_root_stress_compression=float(columns["root_stress_compression"].min()),
        root_stress_mean=float(peak + lowest[critical]) / 2,
        root_stress_amplitude=float(peak - lowest[critical]) / 2,
        critical_diameter=2 * float(abs(own.points[critical])),
        largest_root_stress_amplitude=float((highest - lowest).max()) / 2,
        safety_factor=_safety(own, peak),
        bolt_angle=math.degrees(own.supported.place.bolt_angle) if own.supported.bolts else None,
        mate_peak_root_stress_tension=mates_peak,
        mate_safety_factor=_safety(mate, mates_peak),
        peak_contact_pressure=float(columns["contact_pressure"].max()),
        peak_load_share=float(columns["load_share"].max()),
        single_pair_stiffness=_single_pair_stiffness(passage),
        mesh_stiffness=mean(_mesh_stiffness(passage, middle.approach)),
        transmission_error=_MICROMETRES * float(np.ptp(middle.approach)),
        mean_deflection=_MICROMETRES * mean(middle.approach),
        normal_force=passage.contact.force,
        path_length=meshing.path_length,
        contact_ratio=meshing.path_length / meshing.base_pitch,
        loaded_contact_ratio=mean((middle.forces > 0).sum(axis=1)),
        tip_relief_length=reliefs[0],
        mate_tip_relief_length=reliefs[1],
        stress_error=max(stress_error(own), stress_error(mate)),
        stiffness_error=max(gear.mesh_error + gear.extent_error for gear in (own, mate)),
        teeth_in_model=own.teeth,
        mate_teeth_in_model=mate.teeth,
        warnings=tuple(cycle_warnings(passage)),
        _engagement=_engaged(columns, meshing.path_length),
        _passage=columns,
    )


def _columns(passage: Passage, beside: Floats, critical: int) -> Columns:
    meshing, contact = passage.meshing, passage.contact
    nominal, forces = passage.nominal, passage.forces
    on_path, base = nominal.clip(meshing.start, meshing.end), meshing.flanks[0].base_radius
    approaches = [shared.approach for shared in passage.shared]
    return {
        "position": nominal - meshing.start,
        "angle": np.degrees((nominal - meshing.start) / abs(base)),
        "diameter": 2 * np.hypot(base, on_path),
        "load_share": np.minimum(forces / contact.force, 1.0),
        "root_stress_tension": beside.max(axis=1),
        "root_stress_compression": passage.stresses(0, 1).min(axis=1),
        "critical_point_stress": beside[:, critical],
        "mate_root_stress_tension": passage.stresses(1, 0).max(axis=1),
        "contact_pressure": contact.pressure(forces, meshing.touch(on_path).radius),
        "mesh_stiffness": passage.repeated([_mesh_stiffness(passage, a) for a in approaches]),
        "deflection": _MICROMETRES * passage.repeated(approaches),
    }


def _engaged(columns: Columns, path_length: float) -> Columns:
    """The rows on the path of contact or under load, and one more at each end."""
    position = columns["position"]
    rows = np.flatnonzero((columns["load_share"] > 0) | (position >= 0) & (position <= path_length))
    return {key: values[max(rows[0] - 1, 0) : rows[-1] + 2] for key, values in columns.items()}


def _mesh_stiffness(passage: Passage, approach: Floats) -> Floats:
    """Load over elastic deflection. Taking up the gap that relief leaves needs no load."""
    elastic = approach - passage.touch.gap.min(axis=1)
    return np.asarray(passage.contact.force / (passage.contact.width * _MICROMETRES * elastic))


def _single_pair_stiffness(passage: Passage) -> float:
    """The largest along the path, were one pair to carry the whole load."""
    meshing, contact = passage.meshing, passage.contact
    touch = meshing.touch(np.linspace(meshing.start, meshing.end, 101)[:, None])
    flattening = contact.flattening(np.full(touch.gap.shape, contact.force), touch)
    compliance = contact.compliance(touch, 0)[:, 0] + flattening
    return 1 / (contact.width * _MICROMETRES * float(compliance.min()))


def _safety(gear: Influence, tension: float) -> float | None:
    allowable = gear.supported.design.member.material.allowable_root_stress
    return allowable / tension if allowable and tension > 0 else None
