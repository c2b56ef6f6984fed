"""The result of `export` as rows for a person to read."""

from .quantities import QUANTITIES
from .quantity import Quantity

EXPORTED = {
    "part": Quantity("Part", "", ""),
    "points": Quantity("Points", "", "d"),
    "triangles": Quantity("Triangles", "", "d"),
    "tolerance": Quantity("Tolerance", "modules", ".3g"),
    "nodes": QUANTITIES["nodes"],
    "elements": Quantity("Elements", "", "d"),
    "root_stress_tension": QUANTITIES["root_stress_tension"],
    "root_stress_compression": QUANTITIES["root_stress_compression"],
    "mesh_difference": Quantity("The plane mesh differs by", "%", ".2f"),
}
