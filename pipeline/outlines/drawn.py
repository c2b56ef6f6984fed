"""An outline as a file gives it, and what its user says of it."""

from dataclasses import dataclass, replace
from functools import cached_property

from ..arrays import Points, place_of
from ..errors import DesignWarning
from .key_names import KeyNames
from .scans import Scan, ScanSettings
from .scans.noise import least_tolerance, scatter_of
from .scans.scan import distinct


@dataclass(frozen=True)
class OutlineKeys:
    """What the user states about a file; the rest is None."""

    names: KeyNames
    unit: str | None = None
    layer: str | None = None
    loop: int | None = None
    #: In mm.
    center: complex | None = None
    repeats: int | None = None
    #: In degrees.
    rotation: float | None = None
    fit_tolerance: float | None = None
    corner_angle: float | None = None


@dataclass(frozen=True, eq=False)
class Drawn:
    """Points in mm, in their order along one line. One `unit` of the file is `scale` mm."""

    source: str
    points: Points
    unit: str = "mm"
    scale: float = 1.0
    #: Whether the file named the unit; None if that is not in doubt, or has been warned of.
    unit_named: bool | None = None
    rounding: float = 0.0
    gap: float = 0.0
    notices: tuple[DesignWarning, ...] = ()

    @cached_property
    def slack(self) -> float:
        """A distance in mm that is more than any point strays from its true place."""
        scatter = scatter_of(points) if len(points := distinct(self.points)) > 2 else 0.0
        return max(1.6 * least_tolerance(self.points, scatter), self.rounding, self.gap)

    def changed(self, points: Points, code: str, message: str) -> "Drawn":
        return replace(self.noted(code, message), points=points)

    def noted(self, code: str, message: str) -> "Drawn":
        return replace(self, notices=(*self.notices, DesignWarning(code, message)))

    def with_copied_center(self, keys: OutlineKeys) -> "Drawn":
        """With a notice that the stated centre was read in the file's unit."""
        center = keys.center or 0j
        return self.noted(
            "check_units",
            f"{keys.names.center} = [{center.real:g}, {center.imag:g}] fits {self.source} only in "
            f'the file\'s unit, "{self.unit}", and was read so. A bare number is meant to be in '
            f"millimetres; write {self.as_center(center * self.scale, keys)}.",
        )

    def place(self, point: complex) -> str:
        """A point for a message, in the file's own unit."""
        return f"{place_of(point / self.scale)} in the file"

    def as_center(self, point: complex, keys: OutlineKeys) -> str:
        """The line of a job that puts the axis there."""
        x, y = (f"{round(part / self.scale, 6):z.10g}" for part in (point.real, point.imag))
        pair = f"{x}, {y}" if self.scale == 1 else f'"{x} {self.unit}", "{y} {self.unit}"'
        return f"{keys.names.center} = [{pair}]"

    def settings(self, keys: OutlineKeys, *, find_repeats: bool = False) -> ScanSettings:
        corner_angle = keys.corner_angle or ScanSettings.corner_angle
        fit = keys.fit_tolerance, corner_angle, find_repeats
        return ScanSettings(self.source, keys.names, *fit, self.rounding, self.gap)

    def reported(self, scan: Scan, center: complex) -> Scan:
        """The fit of these points, with all that was assumed on the way to it."""
        warnings = (*self.notices, *scan.warnings)
        return replace(scan, warnings=warnings, unit=self.unit, center=center)
