import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from trochoid import DesignError
from trochoid.files.cells import MOST_ROWS
from trochoid.files.columns import read_columns, read_number_table
from trochoid.files.decimals import number_in
from trochoid.files.tables import column_letters

X, Y = [1.5, -2.25, 30], [0.125, 4, -6.5]


def points(tmp_path, content):
    path = tmp_path / "points.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_columns(path, ("x", "y"), optional=("z",))


@pytest.mark.parametrize(
    "content",
    [
        "x,y\n1.5,0.125\n-2.25,4\n30,-6.5\n",
        "1.5,0.125\r\n-2.25,4\r\n30,-6.5",
        "1.5, 0.125,\n-2.25, 4,\n30, -6.5,\n",
        "Y;X\n0,125;1,5\n4;−2,25\n-6,5;30\n",
        "sep=;\nScan of lobe 3, 2 March\n\n X [mm] ; Y (mm) \n;\n1,5;0,125\n-2,25;4\n30;-6,5\n;\n",
        "Lobe 3 of 12 scanned on day 2\n  1.5   0.125  0\n -2.25  4  0\n 3e1  -6.5  0\n",
        "1,5 0,125\n-2,25 4\n30 -6,5\n",
        "# y x\n0.125 1.5\n# second pass\n4 -2.25\n-6.5 30\n",
        "y [mm] x [mm]\n0.125 1.5\n4 -2.25\n-6.5 30\n",
        'n,x,y,remark\n1,"1,5","0,125","a, b"\n2,"-2,25",4\n3,30,"-6,5"\n',
        "P1 1.5 0.125\nP2 -2.25 4\nP3 30 -6.5\n",
        "x\ty\n1.5\t0.125\n-2.25\t4\n30\t-6.5\n".encode("utf-16"),
        "Maße\nx;y\n1,5;0,125\n-2,25;4\n30;-6,5\n".encode("cp1252"),
    ],
)
def test_columns_read_alike_however_they_were_saved(tmp_path, content):
    values = points(tmp_path, content).values
    assert (values["x"].tolist(), values["y"].tolist()) == (X, Y)


@pytest.mark.parametrize("header", ["x [in],y (in)", "x/in,y/in", "x,y\n[in],in"])
def test_units_of_the_header_are_passed_on(tmp_path, header):
    assert points(tmp_path, f"{header}\n1,2\n").units == {"x": "in", "y": "in"}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("x,y\n1,2\n\n3,abc\n", 'cell B4 holds "abc"'),
        ("x,y\n1,\n3,4\n", "cell B2 is empty"),
        ("1,nan\n3,4\n", "cell B1"),
        ("x,y\n1,2\n#N/A,4\n", "cell A3"),
        ("x,y\n1,5,2,5\n", "cell D2.*decimal comma"),
        ("1,5,2,5\n", "4 numbers"),
        ("x;y\n1,5;2.000\n", "cell B2.*2000 or 2"),
        ("x,y,X\n1,2,3\n", "second column x"),
        ("y,u\n1,2\n", "no column named x"),
        ('x,y\n1,2\n"3,4\n5,6\n', "row 3.*quotation mark"),
        ("", "no row of 2 numbers"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0", "old xls"),
        pytest.param("1,2\n" * (MOST_ROWS + 1), "limit of 250,000 rows", id="too long"),
    ],
)
def test_a_faulty_table_is_refused_at_its_cell(tmp_path, content, words):
    with pytest.raises(DesignError, match=words):
        points(tmp_path, content)


def test_a_workbook_gives_the_sheet_with_the_table(tmp_path):
    book = Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Scan")
    for row in (["Title"], [], [None, "X", "Y"], [None, 1.5, "0,125"], [None, -2.25, 4], [None, 7]):
        sheet.append(row)
    sheet.merge_cells("C5:C6")
    book.save(tmp_path / "scan.xlsx")
    columns = read_columns(tmp_path / "scan.xlsx", ("x", "y"))
    assert columns.values["y"].tolist() == [0.125, 4, 4]
    assert columns.row_numbers.tolist() == [4, 5, 6]

    sheet["B5"] = "=B4*2"
    book.save(tmp_path / "scan.xlsx")
    with pytest.raises(DesignError, match=r'sheet "Scan", cell B5 holds "=B4\*2"'):
        read_columns(tmp_path / "scan.xlsx", ("x", "y"))


@pytest.mark.parametrize("text", ["1,234.5", "1.234,5", "1 234,5", "1'234.5", "1,2345E3"])
def test_grouped_digits(text):
    assert number_in(text) == 1234.5


def test_column_letters():
    assert [column_letters(at) for at in (0, 25, 26, 701, 702)] == ["A", "Z", "AA", "ZZ", "AAA"]


@given(
    st.lists(st.tuples(*[st.floats(-1e6, 1e6)] * 2), min_size=1, max_size=6),
    st.sampled_from([",.", ";,", ";.", "\t,", "\t.", " .", " ,"]),
    st.booleans(),
)
def test_written_numbers_come_back_exactly(tmp_path_factory, rows, marks, headed):
    separator, mark = marks
    lines = [["x", "y"]] * headed + [[repr(v).replace(".", mark) for v in row] for row in rows]
    read = points(tmp_path_factory.mktemp("table"), "\n".join(map(separator.join, lines))).values
    assert np.array_equal(np.column_stack([read["x"], read["y"]]), rows)


LOADS = {name: name for name in ("torque", "speed", "hours")}
SIZES = {"kNm": 1000, "kN m": 1000, "Nm": 1, "rpm": "speed"}


def loads(tmp_path, text):
    (path := tmp_path / "loads.csv").write_text(text)
    table = replace(read_number_table(path, list(LOADS)), large=True, size_of=SIZES.get)
    return table.headed(LOADS, list(LOADS))


@pytest.mark.parametrize(
    "text",
    [
        "torque [kNm],speed,hours\n-,rpm,-\n2,900,50",
        "torque [kN m],speed [rpm],hours\n[kNm],,\n2,900,50",
        "case,torque,speed,hours\nUnits,kNm,rpm,\nA,2,900,50",
        "torque,speed,hours\nkNm,rpm\n# measured in May\n2,900,50",
        "torque,speed,hours\nkNm,rpm\nHighway\n2,900,50",
        "# torque speed hours\n# [kNm] [rpm] [-]\n2 900 50",
        "case,torque [kNm],speed [rpm],hours\nA,2,900,50\nTotal,2,900,50",
    ],
)
def test_a_unit_is_not_lost_and_a_total_is_no_data(tmp_path, text):
    read = loads(tmp_path, text)
    assert read.units == {"torque": "kNm", "speed": "rpm", "hours": ""}
    assert read.values["torque"].tolist() == [2]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('torque,speed,hours\n"1,500",900,"12,000"', "cell A2.*1500 or 1.5"),
        ("torque;speed;hours\n800;1.450;50", "cell B2.*1450 or 1.45"),
        ("torque\tspeed\thours\n800\t900\t12.000", "cell C2.*12000 or 12"),
        ("torque,speed,hours\n800,900,2:30", 'cell C2 holds "2:30"'),
        ("torque [kNm],speed,hours\nNm,rpm,h\n8,900,50", 'cell A2 gives the unit "Nm".*"kNm"'),
    ],
)
def test_a_load_that_could_be_read_in_two_ways_is_refused(tmp_path, text, words):
    with pytest.raises(DesignError, match=words):
        loads(tmp_path, text)


@pytest.mark.parametrize("text", ["1.250,900,50", "1,250;900;0,5"])
def test_three_decimals_are_read_where_the_table_shows_the_mark(tmp_path, text):
    header = "torque,speed,hours".replace(",", ";" if ";" in text else ",")
    assert loads(tmp_path, f"{header}\n{text}").values["torque"].tolist() == [1.25]


def test_a_percentage_keeps_its_sign_in_a_workbook_as_in_text(tmp_path):
    book = Workbook()
    for row in (list(LOADS), [800, 900, 0.125]):
        book.active.append(row)
    book.active["C2"].number_format = "0%"
    book.save(tmp_path / "loads.xlsx")
    saved = read_columns(tmp_path / "loads.xlsx", list(LOADS))
    for read in saved, loads(tmp_path, "torque,speed,hours\n800,900,12.5 %"):
        assert (read.values["hours"].tolist(), read.units["hours"]) == ([0.125], "%")


def test_a_second_sheet_with_such_a_table_is_mentioned(tmp_path):
    book = Workbook()
    book.active.append(["Read me first"])
    for name, rows in ("Old", 2), ("New", 3):
        sheet = book.create_sheet(name)
        for row in range(rows):
            sheet.append([row, 1])
    book.save(tmp_path / "two.xlsx")
    (notice,) = read_number_table(tmp_path / "two.xlsx", "xy").notices
    assert re.search('sheet "New" was read.* in "Old" too', notice.message)
    book["Old"].sheet_state = "hidden"
    book.save(tmp_path / "two.xlsx")
    assert read_number_table(tmp_path / "two.xlsx", "xy").notices == []
