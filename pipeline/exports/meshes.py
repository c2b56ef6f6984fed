"""The finite-element model as a solver deck or a mesh file."""

import numpy as np

from ..files.text import FilePath
from ..files.writing import replacing
from .abaqus import abaqus_lines
from .ansys import ansys_lines
from .deck import Deck, from_origin
from .fields import plane_values, solid_values, vectors
from .nastran import nastran_lines
from .plane_model import PlaneModel
from .solid_model import SolidModel

_DIALECTS = {"inp": abaqus_lines, "bdf": nastran_lines, "cdb": ansys_lines}


def write_deck(path: FilePath, kind: str, deck: Deck) -> None:
    with replacing(path) as draft, draft.open("w", encoding="ascii", newline="\n") as file:
        file.writelines(f"{line}\n" for line in _DIALECTS[kind](deck))


def write_mesh_file(path: FilePath, model: PlaneModel | SolidModel) -> None:
    # meshio is slow to import, and decks do without it.
    from trochoid.meshing.mesh_files import write_mesh

    if isinstance(model, PlaneModel):
        points, values = vectors(model.mesh.nodes), plane_values(model)
        sides = {name: model.mesh.sides_on(own) for name, own in model.edges.items()}
    else:
        points, values, section = model.mesh.nodes, solid_values(model), model.section
        sides = {n: model.mesh.faces_above(section.sides_on(own)) for n, own in model.edges.items()}
    values["set_load"] = np.asarray(values["force"].any(axis=1), float)
    points = from_origin(points, model.analysis)
    with replacing(path) as draft:
        write_mesh(draft, points, model.mesh.elements, values, sides, body_name="gear")
