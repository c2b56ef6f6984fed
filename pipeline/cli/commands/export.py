"""trochoid export"""

from pathlib import Path
from typing import Annotated

import typer

from ...reports.labels.quantity import rows_of
from ..options import CaseFile, Json, Settings, case_from
from ..output import print_result

Output = Annotated[
    Path,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="A solver deck (.inp .bdf .cdb), a mesh (.vtu .msh .xdmf), "
        "an outline (.dxf .svg .csv .asc) or a solid (.step .stl .3mf).",
    ),
]
PartOption = Annotated[
    str | None,
    typer.Option(
        "--part",
        metavar="PART",
        help="Outlines and solids: gear (default), tooth, mate, pair or cutter.",
    ),
]
Tolerance = Annotated[
    str | None,
    typer.Option(
        "--tolerance",
        metavar="MODULES",
        help="Outlines and solids: how far off the true shape, by default 0.0005. A length such as "
        '"1 um" works too.',
    ),
]
Curves = Annotated[bool, typer.Option("--curves", help="DXF: true arcs and splines.")]
Quads = Annotated[bool, typer.Option("--quads", help="Decks and meshes: quadrilaterals.")]
Whole = Annotated[bool, typer.Option("--whole", help="Decks and meshes: the whole gear.")]
Solid = Annotated[bool, typer.Option("--solid", help="Decks: extrude a plane model over the face.")]
Layers = Annotated[
    int | None,
    typer.Option(
        "--layers",
        metavar="N",
        help="Decks: a solid with this many elements across its width. By default an extruded "
        "plane model has 6.",
    ),
]


def run(
    file: CaseFile,
    output: Output,
    part: PartOption = None,
    tolerance: Tolerance = None,
    curves: Curves = False,
    quads: Quads = False,
    whole: Whole = False,
    solid: Solid = False,
    layers: Layers = None,
    settings: Settings = None,
    as_json: Json = False,
) -> None:
    """A solver deck, a mesh, an outline or a solid, by the file's extension."""
    case = case_from(file, settings)

    from ...exports import export
    from ...reports.labels.dimensions import headline
    from ...reports.labels.exports import EXPORTED

    written = export(
        case,
        output,
        part=part,
        tolerance=tolerance,
        quads=quads,
        whole=whole,
        solid=solid,
        layers=layers,
        curves=curves,
    )
    print_result(written, as_json, headline(case), rows_of(written, EXPORTED), files=written.files)
