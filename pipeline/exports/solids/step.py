"""Named solids as a STEP file (AP214): one part, or an assembly of placed parts."""

from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ... import __version__
from ...arrays import Floats
from ..curves import SHORTEST_CURVE
from .bands import Band
from .step_faces import X_AXIS, Z_AXIS, add_solid
from .step_records import Records, listed, real, text


class PlacedSolid(NamedTuple):
    name: str
    bands: Sequence[Band]
    #: Where its own origin and x axis are in the assembly.
    origin: Floats
    x_axis: Floats


class _Product(NamedTuple):
    definition: str
    representation: str


def write_step(path: Path, solids: Sequence[PlacedSolid], title: str, author: str) -> None:
    """Write an assembly of the solids; or a single one as a part, about its own axis."""
    file = _Products()
    parts = [
        file.product(name, "ADVANCED_BREP_SHAPE_REPRESENTATION", [add_solid(file, bands, name)])
        for name, bands, *_ in solids
    ]
    if len(solids) > 1:
        places = [file.axes(solid.origin, Z_AXIS, solid.x_axis) for solid in solids]
        assembly = file.product(title, "SHAPE_REPRESENTATION", places)
        for solid, part, place in zip(solids, parts, places, strict=True):
            file.place(solid.name, part, assembly, place)
    lines = [*_header(path.name, title, author), "DATA;", *file.lines, "ENDSEC;"]
    path.write_bytes("\n".join([*lines, "END-ISO-10303-21;", ""]).encode("ascii"))


def _header(name: str, title: str, author: str) -> list[str]:
    """ISO 10303-21 fixes the order of these three."""
    now, program = datetime.now(UTC).isoformat(timespec="seconds"), f"'Trochoid {__version__}'"
    return [
        "ISO-10303-21;",
        "HEADER;",
        f"FILE_DESCRIPTION(({text(title)}),'2;1');",
        f"FILE_NAME({text(name)},'{now}',({text(author)}),(''),{program},{program},'');",
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
        "ENDSEC;",
    ]


class _Products(Records):
    def __init__(self) -> None:
        super().__init__()
        self.application = self.add("APPLICATION_CONTEXT", "'automotive design'")
        protocol = "'international standard','automotive_design',2000"
        self.add("APPLICATION_PROTOCOL_DEFINITION", protocol, self.application)
        self.origin = self.axes(np.zeros(3), Z_AXIS, X_AXIS)
        self.units = [
            self.add_text("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))"),
            self.add_text("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"),
            self.add_text("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())"),
        ]

    def product(self, name: str, kind: str, items: list[str]) -> _Product:
        context = self.unnamed("PRODUCT_CONTEXT", self.application, "'mechanical'")
        product = self.add("PRODUCT", text(name), text(name), "''", listed([context]))
        self.add("PRODUCT_RELATED_PRODUCT_CATEGORY", "'part'", "$", listed([product]))
        version = self.unnamed("PRODUCT_DEFINITION_FORMATION", "''", product)
        stage = self.add(
            "PRODUCT_DEFINITION_CONTEXT", "'part definition'", self.application, "'design'"
        )
        definition = self.add("PRODUCT_DEFINITION", "'design'", "''", version, stage)
        representation = self.add(kind, text(name), listed([self.origin, *items]), self._space())
        shape = self.unnamed("PRODUCT_DEFINITION_SHAPE", "''", definition)
        self.add("SHAPE_DEFINITION_REPRESENTATION", shape, representation)
        return _Product(definition, representation)

    def place(self, name: str, part: _Product, assembly: _Product, axes: str) -> None:
        words = text(name), text(name), "''"
        usage = self.add(
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE", *words, assembly.definition, part.definition, "$"
        )
        motion = self.unnamed("ITEM_DEFINED_TRANSFORMATION", "''", self.origin, axes)
        relation = self.add_text(
            f"(REPRESENTATION_RELATIONSHIP('','',{part.representation},{assembly.representation}) "
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion}) "
            "SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        shape = self.unnamed("PRODUCT_DEFINITION_SHAPE", "''", usage)
        self.add("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", relation, shape)

    def _space(self) -> str:
        """Each product has coordinates of its own."""
        accuracy = f"LENGTH_MEASURE({real(SHORTEST_CURVE)})", self.units[0]
        names = "'distance_accuracy_value'", "''"
        uncertainty = self.add("UNCERTAINTY_MEASURE_WITH_UNIT", *accuracy, *names)
        return self.add_text(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3) "
            f"GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty})) "
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT({listed(self.units)}) REPRESENTATION_CONTEXT('','3D'))"
        )
