"""What can be downloaded. The exports and their options are those of `trochoid export`."""

import inspect
from collections.abc import Iterable
from typing import Any

from ..errors import DesignError
from ..exports import request
from ..exports.exporting import export

_NAMES = {
    "inp": "Abaqus, CalculiX",
    "bdf": "Nastran",
    "cdb": "Ansys",
    "vtu": "ParaView",
    "msh": "Gmsh",
    "xdmf": "XDMF",
    "dxf": "Drawing",
    "svg": "Vector picture",
    "csv": "Points",
    "asc": "Points for CAD",
    "step": "Solid",
    "stl": "For 3D printing",
    "3mf": "For 3D printing",
}
_OPTION_LABELS = {
    "tolerance": "Tolerance, modules",
    "curves": "Lines, arcs and splines",
    "quads": "Quadrilaterals",
    "whole": "The whole gear",
    "solid": "Solid elements",
    "layers": "Layers across the face",
}
_DOCUMENTS = (
    ("case", "toml", "The case"),
    ("report", "html", "Stress report"),
    ("rating", "html", "Rating report"),
    ("picture", "png", "Stress picture"),
)


def export_options() -> dict[str, dict[str, Any]]:
    """The keyword arguments of `export`, each as a control."""
    parameters = inspect.signature(export).parameters.values()
    return {
        option.name: {
            "label": _OPTION_LABELS.get(option.name, option.name.replace("_", " ").capitalize()),
            "flag": option.default is False,
            "choices": request.PARTS if option.name == "part" else (),
        }
        for option in parameters
        if option.kind is option.KEYWORD_ONLY and option.name != "units"
    }


def download_formats() -> dict[str, Any]:
    documents = [
        {"what": what, "suffix": suffix, "label": label, "options": []}
        for what, suffix, label in _DOCUMENTS
    ]
    groups = {
        "Documents": documents,
        "Shapes": _exports(request.OUTLINES),
        "Solver decks": _exports(request.DECKS),
        "Meshes with results": _exports(request.MESH_FILES),
    }
    return {"groups": groups, "options": export_options()}


def _exports(suffixes: Iterable[str]) -> list[dict[str, Any]]:
    return [
        {
            "what": "export",
            "suffix": kind,
            "label": _NAMES.get(kind, kind.upper()),
            "options": [option for option in export_options() if _suits(option, kind)],
        }
        for kind in dict.fromkeys(request.format_of(f"gear.{suffix}") for suffix in suffixes)
    ]


def _suits(option: str, kind: str) -> bool:
    try:
        request.refuse_misplaced(kind, **{option: True})
    except DesignError:
        return False
    return True
