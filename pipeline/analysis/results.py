"""The flat result of `analyze`. Units are mm, N, MPa and degrees."""

from dataclasses import dataclass

from ..dimensions.results import Geometry


@dataclass(frozen=True, kw_only=True)
class Stresses:
    """What the finite elements give."""

    root_stress_tension: float
    root_stress_compression: float
    root_stress_von_mises: float
    stress_error: float
    critical_diameter: float | None
    #: On a rack, above its datum line.
    critical_height: float | None = None
    #: In three dimensions: the z of the tension's peak, from mid-face.
    critical_face_position: float | None = None
    safety_factor: float | None
    #: These two are given when an allowable stress applies to the mate.
    mate_root_stress_tension: float | None = None
    mate_safety_factor: float | None = None
    #: From the second solve that `verify` asks for.
    plain_root_stress_tension: float | None = None
    fe_to_iso: float | None
    #: On bolts: from the worst tooth to its nearest bolt, and the extremes that any root sees.
    bolt_angle: float | None = None
    root_stress_max: float | None = None
    root_stress_min: float | None = None
    #: On a bearing, which has those extremes too: over a turn at the point with the most tension,
    #: and the largest amplitude of any point.
    root_stress_mean: float | None = None
    root_stress_amplitude: float | None = None
    largest_root_stress_amplitude: float | None = None
    #: From the worst tooth to its nearest roller.
    roller_angle: float | None = None
    peak_roller_force: float | None = None
    #: The bore's largest diameter less its smallest.
    ovalization: float | None = None
    #: With the load from a cycle: in µm, MPa, N/mm and N/(mm·µm).
    transmission_error: float | None = None
    peak_contact_pressure: float | None = None
    peak_line_load: float | None = None
    mesh_stiffness: float | None = None
    nodes: int
    dimensions: int = 2
    #: What a plane model leaves out.
    plane_note: str | None = None


@dataclass(frozen=True, kw_only=True)
class Result(Geometry, Stresses):
    """The root stresses, followed by all that `Geometry` holds."""
