"""What to export: the format that a file's name asks for, and the options that go with it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import DesignError
from ..files.text import FilePath
from ..inputs.values import count, in_modules, modules_or_length, read_option, word

DECKS = ("inp", "bdf", "cdb")
MESH_FILES = ("vtu", "msh", "xdmf")
POINT_LISTS = ("csv", "asc")
SOLIDS = ("step", "stp", "stl", "3mf")
OUTLINES = ("dxf", "svg", *POINT_LISTS, *SOLIDS)
PARTS = ("gear", "tooth", "mate", "pair", "cutter")
# In modules.
USUAL_TOLERANCE, _FINEST_TOLERANCE, _COARSEST_TOLERANCE = 5e-4, 1e-7, 0.05
_MOST_LAYERS = 200


@dataclass(frozen=True)
class OutlineOptions:
    part: str
    #: In mm.
    tolerance: float


def format_of(path: FilePath) -> str:
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in (*DECKS, *MESH_FILES, *OUTLINES):
        raise DesignError(
            f"{path} has no known extension. Use {_listed(DECKS)} for a solver deck, "
            f"{_listed(MESH_FILES)} for a mesh, or {_listed(OUTLINES)} for an outline or a solid."
        )
    if kind == "xdmf" and ":" in Path(path).name:
        raise DesignError(
            f"{path} has a colon, which in XDMF ends the name of the data file. Leave it out."
        )
    return "step" if kind == "stp" else kind


def refuse_misplaced(kind: str, **options: Any) -> None:
    """Refuse an option that this format would ignore."""
    meshes = (*DECKS, *MESH_FILES)
    homes: dict[str, tuple[str, ...]] = dict.fromkeys(("part", "tolerance"), OUTLINES)
    homes |= {"solid": DECKS, "layers": DECKS, "curves": ("dxf",)}
    hints = {
        "part": " For a mesh of the whole gear, the option is whole.",
        "tolerance": " A mesh follows fe.tolerance.",
    }
    for name, value in options.items():
        if value is not None and value is not False and kind not in homes.get(name, meshes):
            raise DesignError(
                f"The option {name} does not apply to a .{kind} file. Leave it out, or write "
                f"{_listed(homes.get(name, meshes))}.{hints.get(name, '')}"
            )


def outline_options(
    kind: str, part: str | None, tolerance: float | str | None, module: float
) -> OutlineOptions:
    name = "gear" if part is None else word(part)
    if name not in PARTS:
        raise DesignError(f'part = "{part}" is not one of the choices. Write {_either(PARTS)}.')
    if name == "pair" and kind in POINT_LISTS:
        raise DesignError(
            f"A .{kind} file holds one outline, and a pair has two. Write a .dxf file, or export "
            "the gear and the mate each alone."
        )
    given = read_option(
        "tolerance", USUAL_TOLERANCE if tolerance is None else tolerance, modules_or_length
    )
    if not _FINEST_TOLERANCE <= in_modules(given, module) <= _COARSEST_TOLERANCE:
        raise DesignError(
            f"tolerance = {tolerance} is out of range. Give {_FINEST_TOLERANCE:g} to "
            f'{_COARSEST_TOLERANCE:g} modules, or a length such as "{module / 1000:.2g} mm".'
        )
    return OutlineOptions(name, in_modules(given, module) * module)


def layer_count(layers: int | None) -> int | None:
    if layers is None:
        return None
    number = read_option("layers", layers, count)
    if not 1 <= number <= _MOST_LAYERS:
        raise DesignError(f"layers = {layers} is out of range. Give 1 to {_MOST_LAYERS}.")
    return number


def _listed(kinds: tuple[str, ...]) -> str:
    return _either(tuple(f".{kind}" for kind in kinds))


def _either(choices: tuple[str, ...]) -> str:
    return " or ".join(filter(None, (", ".join(choices[:-1]), choices[-1])))
