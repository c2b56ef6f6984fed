"""A job's 3D scan: read, unwound, and compared with the nominal part along its length."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.spatial import cKDTree

from ...arrays import Floats, Points, as_pairs
from ...errors import DesignError, DesignWarning
from ...files.point_clouds import read_cloud
from ...inputs.units import factor
from ...outlines.distances import Gauge
from ...outlines.outline import Outline, round_layout
from ...outlines.reading import LARGEST, SMALLEST
from ...rolling import Line, RoundBlank, cross
from ...rolling.labels import OUTLINE
from ..job import ToolJob
from ..machining import best_rotation
from .leads import lead_of
from .unwinding import NoSectionError, Rotor, unwound

FEWEST_POINTS = 5000
# A scan is a helicoid if its noise is under this share of the section's depth, and if it turns by
# this many radians over its length.
_MOST_NOISE, _LEAST_TURN = 0.02, math.radians(3)
# Of the section's depth: what lies farther below its root, or beyond its tips, is not the rotor.
_BEYOND = 0.25
# A deviation is the median of so many neighbours that its noise is about this, in mm.
_SMOOTHED_NOISE, _FEWEST_NEIGHBOURS, _MOST_NEIGHBOURS = 0.0015, 7, 60
_PLACES = 30_000
# In mm: with a radius outside of these, a scan that names no unit is probably in another.
_USUAL_RADII = 2.5, 1000.0


@dataclass(frozen=True)
class Scanned:
    #: The job as the user gave it.
    given: ToolJob
    #: In mm, in random order.
    points: Floats
    rotor: Rotor
    unit: str
    notices: tuple[DesignWarning, ...]


@dataclass(frozen=True)
class Inspection:
    scanned: Scanned
    nominal: Outline
    #: The one that it is unwound with.
    lead: float
    #: Some points of the scan: in its own coordinates, and screwed back into the nominal section.
    places: Floats
    in_section: Points
    #: From the start of the length that is compared.
    z: Floats
    #: Normal to the surface, with the noise averaged out; positive for too much material.
    deviation: Floats

    @property
    def worst(self) -> int:
        return int(np.abs(self.deviation).argmax())

    def along_length(self, slices: int = 50) -> dict[str, Floats]:
        """The least, mean and greatest deviation in each slice that has points."""
        step = self.scanned.rotor.length / slices
        index = (self.z / step).astype(int).clip(0, slices - 1)
        used = np.unique(index)
        groups = [self.deviation[index == each] for each in used]
        least, mean, most = np.array([(g.min(), g.mean(), g.max()) for g in groups]).T
        return {"z": (used + 0.5) * step, "least": least, "mean": mean, "most": most}


def with_scan(job: ToolJob, as_part: bool) -> tuple[ToolJob, Scanned | None]:
    """The job with what it leaves open taken from its scan: the lead, and perhaps the section."""
    if job.part.scan is None:
        return job, None
    scanned, part = _scanned(job, job.part.scan), job.part
    rotor = scanned.rotor
    hand = "right" if rotor.axis.twist > 0 else "left"
    if part.given(("hand",)) and part.hand != hand:
        raise DesignError(
            f'part.hand = "{part.hand}", but {part.scan} has a {hand}-hand helix. '
            "Correct the key, or check that the scan is not mirrored."
        )
    changes: dict[str, object] = {"part.hand": hand}
    if not part.is_given:
        changes["part.repeats"] = rotor.repeats
    if as_part and not part.is_given:
        changes |= {"part.points": as_pairs(rotor.section), "part.center": [0, 0]}
    if lead_of(job) is None:
        changes["part.lead"] = rotor.lead
    return job.replace(changes), scanned


def _scanned(job: ToolJob, path: str) -> Scanned:
    points, named = read_cloud(path)
    unit = job.part.scan_unit or named or "mm"
    if not (scale := factor(unit, "mm")):
        raise DesignError(f'{path} names "{unit[:40]}" as its unit. Give part.scan_unit.')
    if (count := len(np.unique(points[: 4 * FEWEST_POINTS], axis=0))) < FEWEST_POINTS:
        raise DesignError(
            f"{path} has {count} distinct points, and finding a helix takes {FEWEST_POINTS}. "
            "Give a denser scan, or one section as part.points."
        )
    points = points * scale
    if not SMALLEST <= (size := float(np.ptp(points, axis=0).max())) <= LARGEST:
        raise DesignError(
            f"Read in {unit}, {path} is {size:.3g} mm long; the limits are {SMALLEST:g} and "
            f"{LARGEST:g} mm. Give its true unit as part.scan_unit."
        )
    rotor = _helicoid(points, job.part.repeats, path)
    radius, notices = float(np.abs(rotor.lobe).max()), []
    if not (job.part.scan_unit or named or _USUAL_RADII[0] < radius < _USUAL_RADII[1]):
        message = (
            f"{path} names no unit, and read in mm its radius is {radius:.4g} mm. If that is "
            'wrong, give the true unit, as in part.scan_unit = "in".'
        )
        notices.append(DesignWarning("check_units", message))
    return Scanned(job, points, rotor, unit, tuple(notices))


def _helicoid(points: Floats, repeats: int | None, path: str) -> Rotor:
    try:
        with np.errstate(divide="raise", invalid="raise"):
            rotor = unwound(points, repeats)
        sharp = rotor.noise < _MOST_NOISE * np.ptp(np.abs(rotor.lobe))
        if sharp and abs(rotor.axis.twist) * rotor.length > _LEAST_TURN:
            return rotor
    except (NoSectionError, ValueError, IndexError, FloatingPointError):
        pass
    lobes = f" with part.repeats = {repeats}" if repeats else ""
    raise DesignError(
        f"No helix{lobes} was found in {path}. It must show a part of constant lead all round, "
        "without its fixture. For straight teeth, give one section as part.points."
    )


def inspected(scanned: Scanned, nominal: Outline) -> Inspection:
    """The scan's deviation from the nominal part, which is turned to fit best at mid-length.

    It is unwound with the nominal lead if there is one, so an error of the lead shows too.
    """
    rotor, points = scanned.rotor, scanned.points
    _check_alike(scanned, nominal)
    across, z = rotor.axis.local(points)
    low, high = np.abs(rotor.lobe).min(), np.abs(rotor.lobe).max()
    on_rotor = np.abs(np.abs(across) - (low + high) / 2) < (0.5 + _BEYOND) * (high - low)
    on_rotor &= np.abs(z) < rotor.length / 2
    points, across, z = points[on_rotor], across[on_rotor], z[on_rotor]
    lead = lead_of(scanned.given) or rotor.lead
    twist = math.copysign(math.tau / lead, rotor.axis.twist)
    cloud = _laid_on(nominal, rotor, across * np.exp(-1j * twist * z))
    distance, _, foot = Gauge(nominal).nearest(cloud)
    normal = (cloud - foot) / np.where(distance, distance, 1)
    distance = distance / np.hypot(1, twist * cross(foot, normal))
    count = np.clip((rotor.noise / _SMOOTHED_NOISE) ** 2, _FEWEST_NEIGHBOURS, _MOST_NEIGHBOURS)
    near = cKDTree(points).query(points[:_PLACES], int(count))[1]
    smoothed, along = np.median(distance[near], axis=1), z[:_PLACES] + rotor.length / 2
    return Inspection(scanned, nominal, lead, points[:_PLACES], cloud[:_PLACES], along, smoothed)


def _check_alike(scanned: Scanned, nominal: Outline) -> None:
    radius, (low, high) = float(np.abs(scanned.rotor.lobe).max()), nominal.extent
    assert isinstance(nominal.layout, RoundBlank)
    lobes, found = nominal.layout.repeats, scanned.rotor.repeats
    if abs(radius - high) > (high - low) / 2 or (min(lobes, found) > 1 and lobes != found):
        raise DesignError(
            f"{scanned.given.part.scan} has {found} lobes and a radius of {radius:.5g} mm, but the "
            f"nominal part has {lobes} and {high:.5g} mm. Check its sizes, and part.scan_unit."
        )


def _laid_on(nominal: Outline, rotor: Rotor, cloud: Points) -> Points:
    """The points turned onto the nominal section, and mirrored if the rotor lay end for end."""
    gauge, trials = Gauge(nominal), []
    assert isinstance(nominal.layout, RoundBlank)
    for mirrored in (False, True):
        loop = rotor.section[::-1].conjugate() if mirrored else rotor.section
        lobe = loop[: len(rotor.lobe) + 1]
        lines = tuple(
            Line(OUTLINE, *ends) for ends in pairwise(lobe[:: 1 + len(lobe) // 300].tolist())
        )
        layout = round_layout(min(rotor.repeats, nominal.layout.repeats))
        turn = np.exp(1j * math.radians(best_rotation(Outline(lines, layout), nominal)))
        misfit = float(np.abs(gauge.nearest(lobe * turn).distance).mean())
        trials.append((misfit, (cloud.conjugate() if mirrored else cloud) * turn))
    return np.asarray(min(trials, key=lambda trial: trial[0])[1])
