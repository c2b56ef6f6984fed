"""Tables of points as people save them, and files that are no tables."""

import io
import math
import struct
import zipfile

import numpy as np
import pytest
from openpyxl import Workbook

from tests.support.drawings import advice, codes, is_like, read
from trochoid import DesignError

ANGLE = np.radians(np.arange(0, 360, 3.0))
RADIUS = 20 + 1.5 * np.cos(3 * ANGLE) + 0.3 * np.sin(6 * ANGLE)
FINE = np.linspace(0, math.tau, 100_000)
EXACT = 20 + 1.5 * np.cos(3 * FINE) + 0.3 * np.sin(6 * FINE)
PART = 3, EXACT.min(), EXACT.max()


def table(folder, head, row, tail=""):
    rows = (
        row.format(n=n, x=p.real, y=p.imag, u=p.real / 25.4, v=p.imag / 25.4, r=r, t=t, d=3 * n)
        for n, (p, r, t) in enumerate(zip(RADIUS * np.exp(1j * ANGLE), RADIUS, ANGLE, strict=True))
    )
    (path := folder / "points.csv").write_text("\n".join([head, *rows, tail]), "utf-8")
    return path


MM, INCH = "{x:.4f},{y:.4f}", "{u:.6f},{v:.6f}"
ASSUMED = ["columns_assumed"]


@pytest.mark.parametrize(
    ("head", "row", "unit", "expected"),
    [
        ("x,y", MM, "mm", []),
        ("X inch,Y inch", INCH, "in", []),
        ("x_in,y_in", INCH, "in", []),
        ("x_in,y_in", "{u:.4f},{v:.4f}", "in", []),
        ("X-Koordinate Zoll;Y-Koordinate Zoll", INCH.replace(",", ";"), "in", []),
        ("X inch Y inch", INCH.replace(",", " "), "in", []),
        ("x y\nin in", INCH.replace(",", " "), "in", []),
        ("Units: inch\nX,Y", INCH, "in", []),
        ("Units,in\nX,Y", INCH, "in", []),
        ("x (nom),y (nom)\nin,in", INCH, "in", []),
        ("x y\n% outer contour", MM.replace(",", " "), "mm", []),
        ("x y\n# [contour] [1]", MM.replace(",", " "), "mm", []),
        ("x,y\nProfile A\n# measured", MM, "mm", []),
        ("x,y\nScale,1:1\n# measured", MM, "mm", []),
        ("Scale,100%,Feed,50%\nx,y", MM, "mm", []),
        ("# All dimensions in inches, probe 2 mm", INCH, "in", []),
        ("Sprocket for 1/2 inch chain\nx,y", MM, "mm", []),
        ("Drawn in the shop\nx,y", MM, "mm", []),
        ("Units: inch\nx [mm],y [mm]", MM, "mm", ["check_units"]),
        ("x,y,unit", INCH + ",inch", "in", []),
        ("", "{x:.4f}mm\t{y:.4f}mm\t0mm", "mm", []),
        ("", "{u:.6f} in {v:.6f} in", "in", []),
        ("", '{u:.6f}",{v:.6f}"', "in", []),
        ("", "{n} {x:.4f} {y:.4f}", "mm", ASSUMED),
        ("", "{n},{x:.4f},{y:.4f},2.0", "mm", ASSUMED),
        ("", "{x:.4f} {y:.4f} -5.001 0.6 0.8 0.0", "mm", ASSUMED),
        ("", "{n} {x:.4f} {y:.4f} -5.001 0.6 0.8 0.0", "mm", ASSUMED),
        ("X,Y,Z", "{x:.4f},0,{y:.4f}", "mm", ASSUMED),
        ("", "7.5,{x:.4f},{y:.4f}", "mm", ASSUMED),
        ("Z,X", "{y:.4f},{x:.4f}", "mm", ASSUMED),
        ("u,v", MM, "mm", ASSUMED),
        ("r,theta", "{r:.4f},{t:.5f}", "mm", ["angle_unit_assumed"]),
        ("Winkel;Radius", "{d};{r:.4f}", "mm", ["angle_unit_assumed"]),
        ("Angle (deg),R (mm)", "{d},{r:.4f}", "mm", []),
        ("Angles in radians\nθ,ρ", "{t:.5f},{r:.4f}", "mm", []),
        ("", "{d}°,{r:.4f}", "mm", ASSUMED),
        ("", "{d},{r:.4f}", "mm", [*ASSUMED, "angle_unit_assumed"]),
    ],
)
def test_points_read_alike_however_they_were_saved(tmp_path, head, row, unit, expected):
    scan = read(table(tmp_path, head, row))
    assert is_like(scan, PART, 0.002)
    assert (scan.unit, codes(scan)) == (unit, expected)


def test_a_unit_under_the_table(tmp_path):
    assert is_like(read(table(tmp_path, "x,y", INCH, "Units: inch")), PART)


def test_inches_that_nothing_names_are_doubted(tmp_path):
    path = table(tmp_path, "x,y", INCH)
    (warning,) = read(path).warnings
    assert warning.code == "check_units"
    assert is_like(read(path, **advice(warning.message)), PART)


def test_a_few_degrees_of_a_fine_wheel_are_not_radians(tmp_path):
    rows = (f"{a},{50 + math.cos(math.radians(60 * a))}" for a in np.linspace(0, 6, 41))
    (path := tmp_path / "tooth.csv").write_text("\n".join(["angle,radius", *rows]))
    assert is_like(read(path, repeats=60), (60, 49, 51))


def test_two_units_in_one_column_are_refused(tmp_path):
    with pytest.raises(DesignError, match=r'cell A2 holds "21\.5000mm", but x is in in'):
        read(table(tmp_path, "x [in],y [in]", "{x:.4f}mm,{y:.4f}mm"))


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"solid gear\n facet normal 0 0 1\n  outer loop\n   vertex 1 2 3\n", "an STL file"),
        (b"solid".ljust(80) + struct.pack("<I", 2) + bytes(100), "an STL file"),
        (b"ISO-10303-21;\nHEADER;\n", "a STEP model"),
        (b"AC1032\0\0\0\0", "a DWG drawing"),
        (b"%PDF-1.7\n", "a PDF document"),
        (b"# cube\nv 0 0 0\nv 1 0 0\nv 1 1 0\nf 1 2 3\n", "an OBJ mesh"),
    ],
)
@pytest.mark.parametrize("name", ["part.stl", "part.csv", "part.dxf"])
def test_a_file_of_another_kind_is_called_by_its_name(tmp_path, content, kind, name):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(DesignError, match=f"is {kind}.* as DXF"):
        read(tmp_path / name)


def workbook():
    book = Workbook()
    book.active.append(["x", "y"])
    for point in (RADIUS * np.exp(1j * ANGLE)).tolist():
        book.active.append([point.real, point.imag])
    return book


def test_a_workbook_saved_as_strict_open_xml(tmp_path):
    workbook().save(usual := io.BytesIO())
    with zipfile.ZipFile(usual) as source, zipfile.ZipFile(tmp_path / "a.xlsx", "w") as strict:
        for name in source.namelist():
            text = source.read(name).decode()
            for part in "spreadsheetml", "officeDocument", "drawingml":
                old = f"http://schemas.openxmlformats.org/{part}/2006/"
                text = text.replace(old, f"http://purl.oclc.org/ooxml/{part}/")
            strict.writestr(name, text.replace("<workbook ", '<workbook conformance="strict" '))
    assert is_like(read(tmp_path / "a.xlsx"), PART)


def test_hidden_points_are_read_and_mentioned(tmp_path):
    book = workbook()
    book.active.row_dimensions.group(10, 60, hidden=True)
    book.save(tmp_path / "a.xlsx")
    scan = read(tmp_path / "a.xlsx")
    assert is_like(scan, PART)
    assert codes(scan) == ["hidden_rows"]
