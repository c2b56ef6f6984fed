"""The one outline in a DXF drawing, as points in their order along it."""

import io
import math
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..arrays import Points, as_pairs, place_of
from ..errors import DesignError
from .tables import MOST_BYTES
from .text import FilePath, read_bytes, read_text

MOST_ENTITIES = 100_000
# A drawing with more straight edges than this is a curve that was saved as a polyline.
_MOST_DRAWN_EDGES = 200
_DEEPEST_BLOCKS = 8
# As shares of the drawing's size.
_WIDEST_GAP = 1e-4
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 9: "thou", 13: "µm"}


class _Stroke(NamedTuple):
    """A straight one has two points."""

    points: Points
    layer: str


def read_dxf_outline(path: FilePath, layer: str | None, layer_key: str) -> tuple[Points, str]:
    """The points, and the drawing's unit ("" if it has none).

    Lone lines and circles beside the outline, such as centre lines and bores, are passed over.
    """
    strokes, unit = _read(path)
    layers = ", ".join(sorted({stroke.layer for stroke in strokes}))[:200]
    if layer is not None:
        strokes = [stroke for stroke in strokes if stroke.layer.lower() == layer.strip().lower()]
    if not strokes:
        remedy = f"Set {layer_key} to one of {layers}." if layers else "Draw it in model space."
        raise DesignError(f"{path} has no lines, arcs, polylines or splines to read. {remedy}")
    chains = _chains(strokes)
    chains = [chain for chain in chains if not _is_lone(chain)] or chains
    if len(chains) > 1:
        ends = " and ".join(place_of(chain[-1][-1]) for chain in chains[:2])
        raise DesignError(
            f"{path} holds {len(chains)} separate outlines; two of them end at {ends}. Close the "
            f"gaps, remove what does not belong, or set {layer_key} to one of {layers}."
        )
    if (meeting := _meeting_point(chains[0])) is not None:
        raise DesignError(
            f"{path} holds outlines that meet at {place_of(meeting)}. "
            f"Remove what does not belong, or set {layer_key} to one of {layers}."
        )
    drawn = sum(len(points) == 2 for points in chains[0]) <= _MOST_DRAWN_EDGES
    # Points along an edge tell it from the chord of a curve.
    runs = [
        np.linspace(run[0], run[1], 129) if drawn and len(run) == 2 else run for run in chains[0]
    ]
    return np.concatenate([*(run[:-1] for run in runs), runs[-1][-1:]]), unit


def _read(path: FilePath) -> tuple[list[_Stroke], str]:
    from ezdxf import filemanagement, recover

    try:
        if read_bytes(path, MOST_BYTES).startswith(b"AutoCAD Binary DXF"):
            drawing = filemanagement.readfile(path)
        else:
            lines = read_text(path, MOST_BYTES).strip().split("\n")
            drawing, _ = recover.read(io.BytesIO("\n".join(map(str.rstrip, lines)).encode()))
        strokes = list(_strokes(drawing.modelspace(), path))
    except DesignError:
        raise
    except Exception as error:  # A damaged file can raise nearly anything in there.
        raise DesignError(
            f"{path} is not a DXF drawing, or is damaged ({str(error)[:100]}). Export it again."
        ) from None
    if not all(np.isfinite(stroke.points).all() for stroke in strokes):
        raise DesignError(f"{path} has a coordinate that is not a finite number. Export it again.")
    return strokes, _UNITS.get(drawing.units, "")


def _strokes(space: Iterable[Any], path: FilePath) -> Iterator[_Stroke]:
    waiting = [(iter(space), "0")]
    for _ in range(2 * MOST_ENTITIES):
        if not waiting:
            return
        entities, inherited = waiting[-1]
        if (entity := next(entities, None)) is None:
            waiting.pop()
            continue
        own = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
        kind, layer = entity.dxftype(), inherited if own == "0" else own
        if kind in ("INSERT", "LWPOLYLINE", "POLYLINE") and len(waiting) <= _DEEPEST_BLOCKS:
            waiting.append((iter(entity.virtual_entities()), layer))
        elif (vertices := _vertices(entity)) is not None:
            points = np.array([complex(vertex[0], vertex[1]) for vertex in vertices])
            if (points != points[0]).any():
                yield _Stroke(points, layer)
    raise DesignError(f"{path} has too many entities; the limit is {MOST_ENTITIES}. Save less.")


def _vertices(entity: Any) -> Iterable[Any] | None:
    kind = entity.dxftype()
    if kind == "LINE":
        return entity.dxf.start, entity.dxf.end
    if kind in ("ARC", "CIRCLE"):
        start = entity.dxf.start_angle if kind == "ARC" else 0
        sweep = ((entity.dxf.end_angle - start) % 360 or 360) if kind == "ARC" else 360
        return list(entity.vertices(np.linspace(start, start + sweep, 9 + math.ceil(2 * sweep))))
    if kind == "ELLIPSE":
        return list(entity.vertices(entity.params(721)))
    if kind == "SPLINE":
        curve = entity.construction_tool()
        knots = np.unique(curve.knots()[curve.degree : curve.count + 1])
        steps = np.linspace(0, len(knots) - 1, 1 + (len(knots) - 1) * max(256 // len(knots), 8))
        return list(curve.points(np.interp(steps, np.arange(len(knots)), knots).tolist()))
    return None


def _is_lone(chain: list[Points]) -> bool:
    if len(chain) > 1:
        return False
    radii = np.abs(chain[0] - chain[0][:-1].mean())
    return len(chain[0]) == 2 or bool(np.ptp(radii) < 1e-9 * radii[0])


def _meeting_point(chain: list[Points]) -> complex | None:
    """Where a chain comes back to itself midway, because two outlines were joined into one."""
    starts = np.array([run[0] for run in chain])
    lengths = np.array([np.abs(np.diff(run)).sum() for run in chain])
    along = (lengths.cumsum() - lengths) / lengths.sum()
    pairs = as_pairs(starts)
    distances, nearest = cKDTree(pairs).query(pairs, 2)
    apart = np.abs(along[nearest.clip(max=len(chain) - 1)] - along[:, None])
    met = ((distances < 1e-7 * lengths.sum()) & (np.abs(apart - 0.5) < 0.3)).any(axis=1)
    return complex(starts[met.argmax()]) if met.any() else None


def _chains(strokes: list[_Stroke]) -> list[list[Points]]:
    """Strokes joined end to end, each turned to run on from the one before."""
    ends = np.array([stroke.points[[0, -1]] for stroke in strokes]).ravel()
    middles = np.array([stroke.points.mean() for stroke in strokes])
    everything = np.concatenate([stroke.points for stroke in strokes])
    gap = _WIDEST_GAP * math.hypot(np.ptp(everything.real), np.ptp(everything.imag))
    pairs = as_pairs(ends)
    neighbours = cKDTree(pairs).query(pairs, 8, distance_upper_bound=gap)[1].tolist()
    free = [True] * len(strokes) + [False]
    # A stroke that was drawn twice counts once.
    for index, stroke in enumerate(strokes):
        for end in neighbours[2 * index]:
            twin = end // 2
            if twin < index and len(strokes[twin].points) == len(stroke.points):
                free[index] &= bool(abs(middles[twin] - middles[index]) > gap * 1e-3)

    def onward(end: int) -> Iterator[Points]:
        while (near := next((at for at in neighbours[end] if free[at // 2]), None)) is not None:
            free[near // 2], end = False, near ^ 1
            yield strokes[near // 2].points[:: -1 if near % 2 else 1]

    chains = []
    for index, stroke in enumerate(strokes):
        if free[index]:
            free[index] = False
            ahead, behind = list(onward(2 * index + 1)), list(onward(2 * index))
            chains.append([*(run[::-1] for run in behind[::-1]), stroke.points, *ahead])
    return chains
