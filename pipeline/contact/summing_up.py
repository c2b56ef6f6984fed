"""From the history of a cycle to its result."""

import math

import numpy as np

from ..arrays import Columns, Floats
from ..stress.model_choice import PLANE_NOTE
from ..stress.verdicts import overload_warnings, safety_factor
from .checks import cycle_warnings, stress_error
from .history import GearInMesh, History
from .results import CycleResult

MICROMETRES = 1000


def result_of(history: History) -> CycleResult:
    meshing, (own, mate), beside = history.meshing, history.gears, history.beside
    supported, gear = own.influence.supported, own.influence.supported.design.member.gear
    highest, lowest = beside.max(axis=0), beside.min(axis=0)
    critical = int(highest.argmax())
    if supported.teeth_alike:
        # Away from the mesh, the root is at rest.
        highest, lowest = np.maximum(highest, 0), np.minimum(lowest, 0)
    peak, radius = float(highest[critical]), float(abs(history.points[critical]))
    changes = [flank.modifications for flank in meshing.flanks]
    reliefs = [each.tip_length if each.table.tip_relief else None for each in changes]
    safety, columns = (_safety(own), _safety(mate)), _columns(history, critical)

    def mean(values: Floats) -> float:
        return float(np.trapezoid(values, history.phases))

    return CycleResult(
        peak_root_stress_tension=peak,
        peak_root_stress_compression=float(history.compression.min()),
        root_stress_mean=float(peak + lowest[critical]) / 2,
        root_stress_amplitude=float(peak - lowest[critical]) / 2,
        critical_diameter=gear.reported_diameter(radius),
        critical_height=gear.reported_height(radius),
        critical_face_position=None if history.z is None else float(history.z[critical]),
        largest_root_stress_amplitude=float((highest - lowest).max()) / 2,
        safety_factor=safety[0],
        bolt_angle=math.degrees(supported.place.bolt_angle) if supported.bolts else None,
        mate_peak_root_stress_tension=float(mate.tension.max()),
        mate_safety_factor=safety[1],
        peak_contact_pressure=float(history.pressure.max()),
        peak_load_share=float(columns["load_share"].max()),
        peak_line_load=float(history.line_load.max()),
        face_load_factor=history.face_load_factor,
        single_pair_stiffness=history.single_pair_stiffness,
        mesh_stiffness=mean(history.pitch_stiffness),
        transmission_error=MICROMETRES * float(np.ptp(history.pitch_deflection)),
        mean_deflection=MICROMETRES * mean(history.pitch_deflection),
        normal_force=supported.design.force,
        path_length=meshing.path_length,
        contact_ratio=meshing.path_length / meshing.base_pitch,
        loaded_contact_ratio=mean(history.loaded_pairs),
        tip_relief_length=reliefs[0],
        mate_tip_relief_length=reliefs[1],
        stress_error=max(map(stress_error, history.gears)),
        stiffness_error=max(
            each.stiffness_error + each.influence.extent_error for each in (own, mate)
        ),
        teeth_in_model=own.influence.teeth,
        mate_teeth_in_model=mate.influence.teeth,
        dimensions=2 if history.z is None else 3,
        plane_note=PLANE_NOTE if history.z is None else None,
        warnings=(*overload_warnings(*safety), *cycle_warnings(history)),
        _engagement=_engaged(columns, meshing.path_length),
        _passage=columns,
        _history=history,
    )


def _columns(history: History, critical: int) -> Columns:
    meshing, nominal = history.meshing, history.nominal
    base, gear = meshing.flanks[0].base_radius, history.gears[0].influence.layout.tooth.gear
    radius = np.hypot(base, nominal.clip(meshing.start, meshing.end))
    return {
        "position": nominal - meshing.start,
        "angle": np.degrees((nominal - meshing.start) / abs(base)),
        **({"height": radius - gear.reference_radius} if gear.rack else {"diameter": 2 * radius}),
        "load_share": np.minimum(history.share, 1.0),
        "root_stress_tension": history.gears[0].tension,
        "root_stress_compression": history.compression,
        "critical_point_stress": history.beside[:, critical],
        "mate_root_stress_tension": history.gears[1].tension,
        "contact_pressure": history.pressure,
        "mesh_stiffness": history.stiffness,
        "deflection": MICROMETRES * history.deflection,
        "line_load": history.line_load,
    }


def _engaged(columns: Columns, path_length: float) -> Columns:
    """The rows on the path of contact or under load, and one more at each end."""
    position = columns["position"]
    rows = np.flatnonzero((columns["load_share"] > 0) | (position >= 0) & (position <= path_length))
    return {key: values[max(rows[0] - 1, 0) : rows[-1] + 2] for key, values in columns.items()}


def _safety(gear: GearInMesh) -> float | None:
    return safety_factor(gear.influence.supported.design.member, gear.worst_root)
