"""What to tell someone who gives a drawing, a solid or a table where a case or job belongs."""

import json
from pathlib import Path

from ..errors import DesignError
from ..files.text import FilePath

_DRAWING, _TABLE, _CAD = "a drawing", "a table", "a CAD file"
_KINDS = {
    **dict.fromkeys((".dxf", ".svg"), _DRAWING),
    **dict.fromkeys((".csv", ".tsv", ".xlsx", ".asc", ".xyz", ".dat", ".pts"), _TABLE),
    **dict.fromkeys((".dwg", ".step", ".stp", ".iges", ".igs", ".stl", ".3mf"), _CAD),
    **dict.fromkeys((".sldprt", ".ipt", ".prt", ".f3d", ".fcstd", ".x_t", ".obj"), _CAD),
}
# By a document's main table: what it is called, and the least that it must say.
_TEMPLATES = {
    "gear": (
        "case",
        "[gear]\noutline = {name}\nteeth = 25\nmodule = 2\npressure_angle = 20\nface_width = 20\n"
        "[load]\ntorque = 80",
    ),
    "part": ("job", "[part]\npoints = {name}"),
    "pitch_curve": ("job", "[pitch_curve]\nratio = {name}\n[gear]\nteeth = 40\nmodule = 2"),
}


def explain_other_file(path: FilePath, main_table: str) -> None:
    """For a file that could not be read as a document; nothing happens if its kind is unknown."""
    kind = _KINDS.get(Path(path).suffix.lower()) or _kind_by_content(path)
    if kind is None:
        return
    if main_table not in _TEMPLATES or (main_table == "pitch_curve" and kind != _TABLE):
        raise DesignError(f"{path} is {kind}, not a job file. `trochoid example` lists some.")
    document, template = _TEMPLATES[main_table]
    name, first = Path(path), "Write"
    if kind == _CAD:
        name, first = name.with_suffix(".dxf"), "Save its section as a DXF file. Then write"
    lines = template.format(name=json.dumps(name.name, ensure_ascii=False)).split("\n")
    numbers = ", with your own numbers" if main_table != "part" else ""
    study = "\nA table of designs goes after `trochoid study CASE --designs`."
    raise DesignError(
        f"{path} is {kind}, not a {document} file. {first} a file such as {document}.toml beside "
        f"it{numbers}, and give that:\n"
        + "\n".join(f"  {line}" for line in lines)
        + study * (kind == _TABLE and main_table == "gear")
    )


def _kind_by_content(path: FilePath) -> str | None:
    try:
        with Path(path).open("rb") as file:
            head = file.read(400)
    except (OSError, ValueError):
        return None
    if b"SECTION" in head.split() or head.startswith(b"AutoCAD Binary DXF"):
        return _DRAWING
    return _CAD if head.startswith((b"ISO-10303", b"solid ", b"AC10")) else None
