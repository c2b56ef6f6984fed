"""From a case to a file for another program."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from ..analysis.root_stress import analysis_of
from ..case import Case, CaseSource, load_case
from ..case.tables.modifications import ACROSS_FACE, ALONG_PROFILE
from ..errors import DesignError, DesignWarning
from ..files.text import FilePath
from ..files.writing import check_writable
from ..gears.checks import geometric_warnings, tooth_warnings
from ..gears.design import Design, design_of
from ..records import Record
from ..stress.model_choice import dimensions_in
from . import request
from .bodies import Caption, write_drawing, write_solids
from .deck import deck_of
from .members import bodies_in
from .meshes import write_deck, write_mesh_file
from .outlines import write_point_list
from .parts import part_of
from .plane_model import PlaneModel, plane_model
from .solid_model import SolidModel, solid_model


@dataclass(frozen=True, kw_only=True)
class Export(Record):
    """What was written. What does not apply is None."""

    #: The file that was asked for, then any that belongs to it.
    files: tuple[Path, ...]
    format: str
    #: `gear`, `tooth`, `mate`, `pair` or `cutter`; for a mesh, `sector` or `gear`.
    part: str
    #: The most that an outline departs from the true curve, in modules.
    tolerance: float | None = None
    points: int | None = None
    triangles: int | None = None
    nodes: int | None = None
    elements: int | None = None
    #: The analysis of the exported model, in MPa.
    root_stress_tension: float | None = None
    root_stress_compression: float | None = None
    #: How far the exported plane mesh's own peaks lie from those two, relative to them.
    mesh_difference: float | None = None
    warnings: tuple[DesignWarning, ...]


def export(
    case: CaseSource,
    path: FilePath,
    *,
    part: str | None = None,
    tolerance: float | str | None = None,
    quads: bool = False,
    whole: bool = False,
    solid: bool = False,
    layers: int | None = None,
    curves: bool = False,
) -> Export:
    """Write a solver deck, a mesh, an outline or a solid, as the extension of `path` asks.

    Outlines (.dxf, .svg, .csv, .asc) and solids (.step, .stl, .3mf) take `part`, which is "gear",
    "tooth", "mate", "pair" or "cutter", and `tolerance`, in modules or as a length with its unit.
    With `curves` a .dxf file has true arcs and splines. Decks (.inp, .bdf, .cdb) and mesh files
    (.vtu, .msh, .xdmf) take `quads` for quadrilaterals and `whole` for all teeth. Decks take
    `solid` for a 3D mesh, with `layers` across the face width.

    Raises `DesignError` for bad input. A file that exists is replaced only by a complete one.
    """
    check_writable(path)
    kind = request.format_of(path)
    request.refuse_misplaced(kind, part=part, tolerance=tolerance, curves=curves)
    request.refuse_misplaced(kind, quads=quads, whole=whole, solid=solid, layers=layers)
    case = load_case(case)
    if kind in request.OUTLINES:
        options = request.outline_options(kind, part, tolerance, case.module)
        return _outline(case, path, kind, options, curves)
    layers = request.layer_count(layers)
    return _mesh(_with_all_teeth(case) if whole else case, path, kind, quads, solid, layers)


def _outline(
    case: Case, path: FilePath, kind: str, options: request.OutlineOptions, curves: bool
) -> Export:
    design = design_of(case)
    bodies, points, triangles = bodies_in(design, options.part), None, None
    if kind in request.SOLIDS:
        # A solid needs the face width, and asking for it refuses a case that has none.
        _ = (design.mating.mate if options.part == "mate" else design.member).width
        if name := case.part or case.title:
            own = options.part == "gear"
            bodies = [replace(b, name=name if own else f"{name}, {b.name}") for b in bodies]
        caption = Caption(case.title or case.part or "", case.author or "")
        triangles = write_solids(path, bodies, options.tolerance, caption)
    elif kind in request.POINT_LISTS:
        points = write_point_list(path, kind, part_of(design, options.part), options.tolerance)
    else:
        width = case.module / 20
        points = write_drawing(path, bodies, options.tolerance, curves=curves, line_width=width)
    return Export(
        files=(Path(path),),
        format=kind,
        part=options.part,
        tolerance=round(options.tolerance / case.module, 15),
        points=points,
        triangles=triangles,
        warnings=tuple(_outline_warnings(design, options.part)),
    )


def _outline_warnings(design: Design, part: str) -> Iterator[DesignWarning]:
    case = design.case
    found = (
        tooth_warnings(design.mating.mate.tooth) if part == "mate" else geometric_warnings(design)
    )
    about_stress = "thin_rim", "bolts_unused", "rollers_unused"
    yield from (warning for warning in found if warning.code not in about_stress)
    yield from _left_out(case, part)


def _left_out(case: Case, part: str) -> Iterator[DesignWarning]:
    tables = {"gear": case.gear, "mate": case.mate}
    drawn = {"pair": ("gear", "mate"), "mate": ("mate",)}.get(part, ("gear",))
    keys = [(name, key) for name in drawn for key in (*ALONG_PROFILE, *ACROSS_FACE)]
    keys += [("mate", "misalignment")] * (part == "pair")
    for name, key in keys:
        if amount := getattr(tables[name], key):
            yield DesignWarning(
                "tip_relief_not_drawn" if key == "tip_relief" else "modification_not_drawn",
                f"The file is without {name}.{key} = {amount:g} mm, which only the analysis of "
                "the contact uses.",
            )


def _with_all_teeth(case: Case) -> Case:
    if case.gear.kind == "rack":
        raise DesignError("A rack has no whole to mesh. Leave out whole, and give fe.teeth.")
    if case.rim.support == "sides":
        raise DesignError(
            'The whole gear has no cut faces for rim.support = "sides" to hold. '
            'Export the sector, or use "fixed" or "bolts".'
        )
    return case.replace({"fe.teeth": case.gear.teeth})


def _mesh(
    case: Case, path: FilePath, kind: str, quads: bool, solid: bool, layers: int | None
) -> Export:
    if case.rim.support == "bearing":
        raise DesignError(
            'A mesh or deck has no model of rim.support = "bearing". Export it with "fixed", and '
            "put your own rollers on the set BACK."
        )
    design, is_deck = design_of(case), kind in request.DECKS
    model: PlaneModel | SolidModel
    if dimensions_in(design) == 2:
        model = plane_model(analysis_of(design), quads)
    elif quads and not is_deck:
        raise DesignError(
            f"A .{kind} file of a solid has wedges only. Leave out quads, or write a deck."
        )
    else:
        model = solid_model(analysis_of(design), quads, layers, face_nodes=not is_deck)
    if is_deck:
        write_deck(path, kind, deck := deck_of(model, solid, layers))
    else:
        write_mesh_file(path, model)
    mesh, result = deck if is_deck else model.mesh, model.analysis.result
    companions = [Path(path).with_suffix(".h5")] if kind == "xdmf" else []
    return Export(
        files=(Path(path), *companions),
        format=kind,
        part="gear" if model.analysis.solved.sector.layout.whole else "sector",
        nodes=len(mesh.nodes),
        elements=len(mesh.elements),
        root_stress_tension=result.root_stress_tension,
        root_stress_compression=result.root_stress_compression,
        mesh_difference=model.difference if isinstance(model, PlaneModel) else None,
        warnings=(*result.warnings, *model.warnings),
    )
