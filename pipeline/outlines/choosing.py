"""The toothed line among all the others of a drawing."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import lengths_along, place_of
from ..errors import DesignError, DesignWarning
from ..files.figures import DrawnLine
from ..files.strokes import size_of
from ..rolling import cross
from .drawn import OutlineKeys
from .scans.corners import key_points
from .standing_teeth import with_standing_teeth
from .symmetry import bumps_on, centroid_of, encloses, is_circle, order_about

_MOST_WEIGHED, _MOST_LISTED = 40, 5
# Shares of the chosen line's size: for two middles to be one, and for another line to rival it.
_CONCENTRIC, _RIVAL = 0.02, 0.4
# A frame fills this share of the box round it. A title block has no more edges than this.
_BOX_FILLED, _MOST_RULED_EDGES = 0.97, 6


@dataclass(eq=False)
class _Candidate:
    line: DrawnLine
    #: By size, from 1.
    number: int

    @cached_property
    def size(self) -> float:
        return size_of(self.line.points)

    @cached_property
    def middle(self) -> complex:
        return centroid_of(self.line.points)

    @cached_property
    def is_circle(self) -> bool:
        return is_circle(self.line.points)

    @cached_property
    def order(self) -> int:
        closed = self.line.closed
        return order_about(self.line.points[:-1], self.middle, 1e-5 * self.size) if closed else 1

    @cached_property
    def teeth(self) -> float:
        return max(self.order if self.order > 2 else 1, bumps_on(self.line.points))

    @cached_property
    def is_ruled(self) -> bool:
        """Whether it is one straight line, or a few that are all level or upright."""
        edges = np.diff(self.line.points[key_points(self.line.points, 1e-5 * self.size)])
        square = np.abs((edges**2).imag) < 1e-4 * np.abs(edges) ** 2
        few = len(edges) <= _MOST_RULED_EDGES and self.teeth < 2 and square.all()
        return len(edges) == 1 or bool(few)

    @property
    def fills_its_box(self) -> bool:
        points = self.line.points
        area = abs(cross(points[:-1], points[1:]).sum()) / 2
        return self.line.closed and area > _BOX_FILLED * np.ptp(points.real) * np.ptp(points.imag)

    def holds(self, other: "_Candidate") -> bool:
        inside = other.size < self.size and encloses(self.line.points, other.middle)
        return self.line.closed and inside

    def described(self) -> str:
        if self.is_circle:
            kind = "a circle"
        elif self.order > 2:
            kind = f"a loop that repeats {self.order} times"
        else:
            kind = "a loop" if self.line.closed else "an open line"
        layer = f' on layer "{self.line.layer[:40]}"' * (self.line.layer not in ("", "0"))
        box = f"{np.ptp(self.line.points.real):.4g} × {np.ptp(self.line.points.imag):.4g}"
        return f"no. {self.number}, {kind} of {box} at {place_of(self.middle)}{layer}"


def chosen_line(
    lines: Sequence[DrawnLine], source: str, keys: OutlineKeys, sense: int
) -> tuple[DrawnLine, list[DesignWarning]]:
    """The line that is the outline, and a notice of the lines that were passed over."""
    lines = sorted(with_standing_teeth(lines), key=lambda line: -_rough_size(line))
    found = [_Candidate(line, number) for number, line in enumerate(lines, 1)]
    if not found or (keys.loop or 1) > len(found):
        raise DesignError(f"{source} holds {len(found)} lines. Remove {keys.names.loop}.")
    if keys.loop or len(found) == 1:
        return lines[(keys.loop or 1) - 1], []
    likely = _without_frames(found)
    best = _best(likely, keys, sense)
    _refuse_rivals(best, likely, source, keys)
    others = [other for other in (*likely, *found) if other is not best]
    listed = [other.described() for other in list(dict.fromkeys(others))[:_MOST_LISTED]]
    listed += [f"{len(found) - 1 - len(listed)} more"] * (len(found) - 1 > len(listed))
    message = (
        f"Of the {len(found)} lines in {source}, this one was read: {best.described()}. Passed "
        f"over: {'; '.join(listed)}. To read another, give its number, as in "
        f"{keys.names.loop} = {others[0].number}."
    )
    return best.line, [DesignWarning("lines_passed_over", message)]


def _rough_size(line: DrawnLine) -> float:
    """A line's size to two digits, so that lines of one size keep their order in the file."""
    return float(f"{size_of(line.points):.2g}")


def _without_frames(found: list[_Candidate]) -> list[_Candidate]:
    """The lines that are no frames, circles, centre lines or title blocks, if there are any."""
    shapes = [x for x in found if not x.is_circle and (x.line.closed or not x.is_ruled)]
    shapes = shapes[:_MOST_WEIGHED]

    def is_frame(outer: _Candidate) -> bool:
        if not outer.fills_its_box:
            return False
        return outer.order != 4 or any(outer.holds(x) and x.teeth > 2 for x in shapes)

    unframed = [shape for shape in shapes if not is_frame(shape)]
    return unframed or shapes or [x for x in found if x.is_circle] or found[:_MOST_WEIGHED]


def _best(likely: list[_Candidate], keys: OutlineKeys, sense: int) -> _Candidate:
    """The line with the largest product of teeth and size.

    Of toothed loops on one axis it is the outer one, or for a bore the inner one.
    """
    if keys.repeats and keys.repeats > 1:
        largest = likely[0].size
        fitting = [x for x in likely if x.order == keys.repeats and x.size > largest / 20]
        likely = fitting or likely
    if keys.center is not None:
        likely = [
            x for x in likely if x.line.closed and encloses(x.line.points, keys.center)
        ] or likely
    weights = [x.teeth * x.size for x in likely]
    best = next(x for x, weight in zip(likely, weights, strict=True) if weight > 0.9 * max(weights))
    on_axis = [
        x
        for x in likely
        if x.order > 2
        and abs(x.middle - best.middle) < _CONCENTRIC * best.size
        and sense * (x.size - best.size) > 0.05 * best.size
    ]
    return max(on_axis, key=lambda x: sense * x.size, default=best)


def _refuse_rivals(
    best: _Candidate, likely: list[_Candidate], source: str, keys: OutlineKeys
) -> None:
    """Refuse a broken outline, or two different parts side by side."""
    for other in (other for other in likely if other is not best):
        if not (best.line.closed or other.line.closed) and other.line.layer == best.line.layer:
            ends, others = best.line.points[[0, -1]], other.line.points[[0, -1]]
            gaps = np.abs(ends[:, None] - others)
            lengths = (lengths_along(x.line.points)[-1] for x in (other, best))
            if gaps.min() < 0.25 * best.size and next(lengths) > _RIVAL * next(lengths):
                raise DesignError(
                    f"The outline in {source} is broken: a gap of {gaps.min():.3g} in the "
                    f"drawing's unit, at {place_of(ends[gaps.argmin() // 2])}, is too wide to be "
                    f"bridged. Close it, or give {keys.names.loop} = {best.number} to read the "
                    "longest stretch alone."
                )
        apart = not (best.holds(other) or other.holds(best))
        apart &= abs(other.middle - best.middle) > 0.25 * best.size
        toothed = other.line.closed and other.teeth > max(_RIVAL * best.teeth, 2)
        alike = other.teeth == best.teeth and abs(other.size / best.size - 1) < 0.05
        stated = keys.center is not None or (keys.repeats == best.order != other.order)
        if apart and toothed and other.size > _RIVAL * best.size and not (alike or stated):
            raise DesignError(
                f"{source} holds two parts: {best.described()}; and {other.described()}. Say "
                f"which is meant: {keys.names.loop} = {best.number} or "
                f"{keys.names.loop} = {other.number}."
            )
