"""Named bodies in their places, written as one drawing or one file of solids."""

import cmath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..files.drawings import Circle, Contour, Shape, write_dxf, write_svg
from ..files.text import FilePath
from ..files.writing import replacing
from .curves import drawn_curves
from .request import format_of
from .solids.printing import check_single_precision, write_3mf, write_stl
from .solids.sampling import bands_of
from .solids.shapes import Loft, Sweep
from .solids.step import PlacedSolid, write_step
from .solids.triangles import Skin, skin_of

# Of the tolerance, which is usually 0.0005 module.
_LINE_WIDTH = 100


@dataclass(frozen=True)
class Body:
    """A shape that is turned counter-clockwise about its own axis, and then moved."""

    name: str
    shape: Sweep | Loft
    #: Where its axis is, or a rack's origin.
    centre: complex = 0j
    turn: float = 0.0
    #: The z of its lower face.
    lift: float = 0.0

    @property
    def rotation(self) -> complex:
        return cmath.exp(1j * self.turn)

    @property
    def origin(self) -> Floats:
        return np.array([self.centre.real, self.centre.imag, self.lift])


class Caption(NamedTuple):
    title: str = ""
    author: str = ""


def write_solids(
    path: FilePath, bodies: Sequence[Body], tolerance: float, caption: Caption | None = None
) -> int | None:
    """Write a .step, .stl or .3mf file, true within `tolerance` mm. Gives its triangles' count."""
    kind, names = format_of(path), [_printable(body.name) for body in bodies]
    title, author = map(_printable, caption or Caption())
    title = title or ", ".join(names)
    bands = [bands_of(body.shape, tolerance, smooth=kind == "step") for body in bodies]
    if kind == "step":
        solids = [
            PlacedSolid(name, own, body.origin, _turned(np.eye(3)[0], body))
            for name, own, body in zip(names, bands, bodies, strict=True)
        ]
        with replacing(path) as draft:
            write_step(draft, solids, title, author)
        return None
    skins = [_placed(skin_of(own), body) for own, body in zip(bands, bodies, strict=True)]
    check_single_precision(skins, tolerance)
    with replacing(path) as draft:
        if kind == "stl":
            write_stl(draft, skins)
        else:
            write_3mf(draft, skins, names, title)
    return sum(len(skin.triangles) for skin in skins)


def write_drawing(
    path: FilePath,
    bodies: Sequence[Body],
    tolerance: float,
    *,
    curves: bool = False,
    line_width: float | None = None,
) -> int | None:
    """Write the mid-face sections as .dxf or .svg. Gives the number of their points.

    With `curves` a .dxf file has lines, arcs and splines in place of points. The layers are
    OUTLINE and RIM, or for several bodies NAME and NAME_RIM.
    """
    layers: dict[str, list[Shape]] = {}
    for body in bodies:
        own = body.name.upper().replace(" ", "_")
        names = (own, f"{own}_RIM") if len(bodies) > 1 else ("OUTLINE", "RIM")
        for name, shapes in zip(names, _drawn(body, tolerance, curves), strict=False):
            layers.setdefault(name, []).extend(shapes)
    shapes = [shape for layer in layers.values() for shape in layer]
    if format_of(path) == "dxf":
        write_dxf(path, layers)
    else:
        plain = [shape for shape in shapes if isinstance(shape, Contour | Circle)]
        write_svg(path, plain, line_width or _LINE_WIDTH * tolerance)
    return None if curves else sum(len(s.points) for s in shapes if isinstance(s, Contour))


def _drawn(body: Body, tolerance: float, curves: bool) -> Iterator[list[Shape]]:
    """The outline, and then the rim if there is one."""
    assert isinstance(body.shape, Sweep), "A loft has no one section."
    section = body.shape.section
    if curves:
        yield drawn_curves(section, tolerance, body.rotation, body.centre)
    else:
        yield [Contour(section.loop(tolerance) * body.rotation + body.centre)]
    if section.rim_radius is not None:
        yield [Circle(section.rim_radius, body.centre)]


def _turned(points: Floats, body: Body) -> Floats:
    cos, sin = body.rotation.real, body.rotation.imag
    return np.asarray(points @ [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])


def _placed(skin: Skin, body: Body) -> Skin:
    return skin._replace(vertices=_turned(skin.vertices, body) + body.origin)


def _printable(words: str) -> str:
    """Neither STEP nor XML can hold control characters."""
    return "".join(character if character.isprintable() else " " for character in words)
