"""The finite-element model as a solver deck or a mesh file."""

import numpy as np

from ..arrays import Floats, Points
from ..files.text import FilePath
from ..files.writing import replacing
from .abaqus import abaqus_lines
from .ansys import ansys_lines
from .deck import Deck
from .nastran import nastran_lines
from .plane_model import PlaneModel

_DIALECTS = {"inp": abaqus_lines, "bdf": nastran_lines, "cdb": ansys_lines}


def write_deck(path: FilePath, kind: str, deck: Deck) -> None:
    with replacing(path) as draft, draft.open("w", encoding="ascii", newline="\n") as file:
        file.writelines(f"{line}\n" for line in _DIALECTS[kind](deck))


def write_mesh_file(path: FilePath, model: PlaneModel) -> None:
    # meshio is slow to import, and decks do without it.
    from trochoid.meshing.mesh_files import write_mesh

    field, zero = model.field, np.zeros(len(model.mesh.nodes))
    forces = zero.astype(complex)
    forces[list(model.forces)] = list(model.forces.values())
    tensor = field.xx, field.xy, zero, field.xy, field.yy, zero, zero, zero, field.zz
    values = {
        "displacement": _vectors(field.displacement),
        "stress": np.column_stack(tensor),
        "von_mises": field.von_mises,
        "principal_stress": field.largest_principal,
        "force": _vectors(forces),
        "set_load": (forces != 0) * 1.0,
    }
    with replacing(path) as draft:
        write_mesh(draft, model.mesh, values, model.edges, area_name="gear")


def _vectors(values: Points) -> Floats:
    return np.column_stack([values.real, values.imag, np.zeros(len(values))])
