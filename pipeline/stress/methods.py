"""The two ways to mesh and solve a section: the tuned one, and Gmsh and scikit-fem as they come."""

from collections.abc import Callable
from typing import NamedTuple

from trochoid.fem import Body, PlainBody

from .section.layout import Layout
from .section.plain_mesh import plain_sector
from .section.sector import Sector, mesh_sector

AnyBody = Body | PlainBody


class Method(NamedTuple):
    mesh: Callable[[Layout, float], Sector]
    body: type[AnyBody]
    #: Of the elements that give the result, and of those that estimate its error.
    orders: tuple[int, ...]
    #: The scale of the mesh that usually meets the default tolerance.
    usual_scale: float
    #: The estimate falls with this power of the scale.
    rate: float
    most_triangles: int = 40_000


FAST = Method(mesh_sector, Body, (4, 3), usual_scale=1.0, rate=3.0)
PLAIN = Method(plain_sector, PlainBody, (3, 2), usual_scale=0.32, rate=2.0)
#: By the value of `fe.solver`.
METHODS = {"fast": FAST, "plain": PLAIN}
