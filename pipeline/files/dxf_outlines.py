"""The lines of a DXF drawing, and its unit."""

import io
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..errors import DesignError, DesignWarning
from .dxf_curves import SpaceCurve, curve_of
from .dxf_text import tidy_dxf
from .figures import Figure
from .joining import whole_lines
from .kinds import DXF, refuse_foreign
from .strokes import Stroke
from .text import FilePath
from .unit_words import length_units_in

MOST_ENTITIES = 100_000
_DEEPEST_BLOCKS = 8
# By the value of $INSUNITS. The US survey units differ from the usual ones by two in a million.
_UNITS = (
    *("", "in", "ft", "mile", "mm", "cm", "m", "km", "microinch", "thou", "yard", "angstrom"),
    *("nanometer", "µm", "dm", "dam", "hm", "gigameter", "au", "lightyear", "parsec"),
    *("ft", "in", "yard", "mile"),
)


class _Entity(NamedTuple):
    source: Any
    layer: str
    invisible: bool
    #: Whether its layer, or that of a block that holds it, is frozen or turned off.
    switched_off: bool


class _Content(NamedTuple):
    curves: list[tuple[_Entity, SpaceCurve]]
    notes: list[str]
    header: dict[str, str]


def read_dxf(content: bytes, path: FilePath, layer: str | None, layer_key: str) -> Figure:
    """What the drawing shows; or all of one `layer`, even if that is frozen."""
    curves, notes, header = _content(content, path)
    layers = ", ".join(sorted({entity.layer for entity, _ in curves}))[:200]
    if layer is not None:
        wanted = layer.strip().casefold()
        curves = [(e, curve) for e, curve in curves if e.layer.casefold() == wanted]
    shown = [(e, c) for e, c in curves if not e.invisible and (layer or not e.switched_off)]
    strokes, notices = _flattened(shown, path) if shown else ([], [])
    if not strokes:
        remedy = f"Set {layer_key} to one of {layers}." if layers else "Draw it in model space."
        raise DesignError(f"{path} shows no lines, arcs, polylines or splines to read. {remedy}")
    if hidden := len(curves) - len(shown):
        message = f"In {path}, frozen or invisible entities were passed over: {hidden} of them."
        notices.append(DesignWarning("lines_passed_over", message))
    code = header.get("$INSUNITS", "0")
    known = code.isdecimal() and int(code) < len(_UNITS)
    stated = _UNITS[int(code)] if known else f"$INSUNITS {code}"
    noted = length_units_in(note for note in notes if len(note) > 3)
    units = list(dict.fromkeys([stated, *noted[: len(noted) == 1]]))
    imperial = header.get("$MEASUREMENT") == "0"
    return Figure(whole_lines(strokes), list(filter(None, units)), imperial, notices)


def _content(content: bytes, path: FilePath) -> _Content:
    from ezdxf import recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    refuse_foreign(content, path, DXF)
    try:
        if content.startswith(b"AutoCAD Binary DXF"):
            drawing = Drawing.load(binary_tags_loader(content))
            names = (name for name in ("$INSUNITS", "$MEASUREMENT") if name.encode() in content)
            header = {name: str(drawing.header.get(name, 0)) for name in names}
        else:
            text, header = tidy_dxf(content, path)
            drawing, audit = recover.read(io.BytesIO(text or content))
            # The reader drops a faulty spline, which may be the very outline.
            for fault in (fix for fix in audit.fixes if fix.message.startswith("Removed SPLINE")):
                raise ValueError(fault.message.removeprefix("Removed "))
        entities = list(_entities(drawing, path))
        curves = [(entity, curve) for entity in entities if (curve := curve_of(entity.source))]
        texts = (e.source for e in entities if e.source.dxftype() in ("TEXT", "MTEXT"))
        notes = [text.plain_text()[:500] for text in texts]
    except DesignError:
        raise
    except Exception as error:  # A damaged file can raise nearly anything in there.
        raise DesignError(
            f"{path} is not a DXF drawing, or is damaged ({str(error)[:100]}). Export it again."
        ) from None
    if not all(np.isfinite(curve.vertices).all() for _, curve in curves):
        raise DesignError(f"{path} has a coordinate that is not a finite number. Export it again.")
    return _Content(curves, notes, header)


def _entities(drawing: Any, path: FilePath) -> Iterator[_Entity]:
    """Those of model space, with blocks opened."""
    off = {x.dxf.name.casefold() for x in drawing.layers if x.is_frozen() or x.is_off()}
    waiting = [(iter(drawing.modelspace()), _Entity(None, "0", False, False))]
    for _ in range(2 * MOST_ENTITIES):
        if not waiting:
            return
        sources, block = waiting[-1]
        if (source := next(sources, None)) is None:
            waiting.pop()
        elif source.dxf.is_supported("layer"):
            layer = block.layer if source.dxf.layer == "0" else source.dxf.layer
            invisible = block.invisible or bool(source.dxf.invisible)
            entity = _Entity(
                source, layer, invisible, block.switched_off or layer.casefold() in off
            )
            if source.dxftype() != "INSERT":
                yield entity
            elif len(waiting) <= _DEEPEST_BLOCKS:
                inner = source.multi_insert() if source.mcount > 1 else source.virtual_entities()
                waiting.append((iter(inner), entity))
    raise DesignError(f"{path} has too many entities; the limit is {MOST_ENTITIES}. Save less.")


def _flattened(
    curves: list[tuple[_Entity, SpaceCurve]], path: FilePath
) -> tuple[list[Stroke], list[DesignWarning]]:
    """Seen along z; but a drawing that lies in another plane is seen square to that."""
    vertices = np.concatenate([curve.vertices for _, curve in curves])
    spreads, directions = np.linalg.eigh(np.cov(vertices.T))
    normal, across, notices = directions[:, 0], np.array([1, 1j, 0]), []
    if spreads[0] < 1e-8 * spreads[1] and np.hypot(*normal[:2]) > 1e-3:
        first, second = np.sort(np.argsort(np.abs(normal))[:2])
        x = np.eye(3)[first] - normal[first] * normal
        y = np.cross(normal, x) * np.sign(np.cross(normal, x)[second])
        across = (x + 1j * y) / np.linalg.norm(x)
        message = (
            f"{path} is not drawn in the plane of x and y. It was read in its own plane, with "
            f"{'xyz'[first]} to the right and {'xyz'[second]} upward."
        )
        notices.append(DesignWarning("outline_turned", message))
    strokes = []
    for entity, (rows, straight) in curves:
        points = rows @ across
        moves = points[1:] != points[:-1]
        if moves.any():
            strokes.append(Stroke(points[np.append(True, moves)], straight[moves], entity.layer))
    return strokes, notices
