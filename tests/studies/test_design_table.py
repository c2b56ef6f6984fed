import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook

from tests.support.studies import RING
from trochoid import DesignError
from trochoid.studies.plan.headings import columns_of
from trochoid.studies.plan.planning import plan_study

CLEAN = "name,gear.teeth,rim.thickness,rim.support\nGröße A,48,2.5,sides\nB,50,,\nC,-5,1.5,fixed\n"
CELLS = [["Größe A", 48, 2.5, "sides"], ["B", 50, 3.5, "fixed"], ["C", -5, 1.5, "fixed"]]
GERMAN = CLEAN.replace(",", ";").replace("2.5", "2,5").replace("1.5", "1,5")


def planned(tmp_path, content):
    if isinstance(content, str | bytes):
        path = tmp_path / "designs.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        content = path
    return plan_study(RING, None, content, None)[0]


def test_an_empty_cell_is_the_cases_own_value_and_a_remark_is_carried(tmp_path):
    plan = planned(tmp_path, CLEAN)
    assert plan.columns == ["name", "gear.teeth", "rim.thickness", "rim.support"]
    assert [design.cells for design in plan.designs] == CELLS
    assert "gear.teeth = -5 is negative" in plan.designs[2].refusal
    assert [(n.code, '"name"' in n.message) for n in plan.notices] == [("carried_columns", True)]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_empty_rows_count_in_the_address_of_a_cell(tmp_path, ending):
    with pytest.raises(DesignError, match="cell C5"):
        planned(tmp_path, ending.join(["name;gear.teeth", "", "A;48", "", "B;50;7"]))


def named(names):
    return "name,gear.teeth\n" + "".join(f"{name},48\n" for name in names)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp949", ["기어 하나", "얇은 림", "두꺼운 림 설계"]),
        ("cp950", ["齒輪一", "薄輪緣", "厚輪緣設計"]),
        ("gb18030", ["齿轮一", "薄轮缘", "厚轮缘设计"]),
        ("cp932", ["歯車その一", "薄いリム", "厚いリムの設計"]),
        ("cp1251", ["Шестерня", "тонкий обод", "толстый обод"]),
        ("cp1253", ["γρανάζι", "λεπτή στεφάνη", "παχιά στεφάνη"]),
    ],
)
def test_names_in_a_code_page(tmp_path, encoding, names):
    plan = planned(tmp_path, named(names).encode(encoding))
    assert [design.cells[0] for design in plan.designs] == names


@pytest.mark.parametrize(
    ("encoding", "doubted"), [("cp1250", True), ("utf-8", False), ("utf-16", False)]
)
def test_text_that_rests_on_a_guessed_code_page_is_quoted(tmp_path, encoding, doubted):
    plan = planned(tmp_path, named(["plain", "koło zębate"]).encode(encoding))
    (notice,) = plan.notices
    assert (f'If "{plan.designs[1].cells[0]}" is not' in notice.message) == doubted


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        GERMAN.encode("cp1252"),
        "sep=;\n" + GERMAN,
        "Study of rim.thickness and gear.teeth, 3 March\n\n" + CLEAN,
        "rim.thickness;;;\n;;;\n" + GERMAN.replace("\n", ";;\n;;;\n"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("rim", "RIM").replace("teeth", "Teeth").replace("sides", "Sides"),
        CLEAN.replace("48", "48.0").replace("-5", "−5.0"),
        CLEAN.replace("2.5", '"2,5"'),
        CLEAN.replace("2.5", "２．５"),
        CLEAN + "Total,93,4,\n",
        "```\n" + CLEAN.replace(",", " | ").replace("support\n", "support\n--- | ---:\n") + "```",
        CLEAN.replace("thickness", "thickness [modules]"),
        CLEAN.replace("support\n", "support\n,-,modules,\n"),
        CLEAN.replace("B,50,,", "# a remark\nB,50"),
        pd.DataFrame(CELLS, columns=CLEAN.split()[0].split(",")).set_index("name"),
    ],
)
def test_a_table_reads_alike_however_it_was_saved(tmp_path, content):
    assert planned(tmp_path, content).designs == planned(tmp_path, CLEAN).designs


def test_a_workbook_reads_like_the_csv(tmp_path):
    book = Workbook()
    for row in (["Rings"], [], CLEAN.split()[0].split(","), *CELLS):
        book.active.append([None, *row])
    book.active["D4"] = " 2,5"
    book.save(tmp_path / "designs.xlsx")
    assert planned(tmp_path, tmp_path / "designs.xlsx").designs == planned(tmp_path, CLEAN).designs


@pytest.mark.parametrize(
    ("content", "cells"),
    [
        ("rim.thickness\n2,5\n", [2.5]),
        ("gear.module;gear.teeth\n3,175;48\n", [3.175, 48]),
        ("gear.module,gear.teeth\n3.175,48\n", [3.175, 48]),
        ("load.normal_force;rim.thickness\n3.000,5;8,5 mm\n", [3000.5, "8.5 mm"]),
        ("gear.face_width [in],rim.thickness (mm)\n0.75,8\n", [19.05, "8.0 mm"]),
        ("rim.thickness,gear.teeth\nmm,\n8,48\n", ["8.0 mm", 48]),
        ("rim.thickness gear.teeth\n2.5 48\n", [2.5, 48]),
        ("load.torque,load.normal_force,cutter.addendum\n9,,", [9, None, 1.25]),
        ("gear.face_width,gear.pressure_angle\n3/4 in,14°30'\n", [19.05, 14.5]),
        ("gear.face_width [in],mate.face_width [in]\n3/4,1 1/2\n", [19.05, 38.1]),
        ("gear.diametral_pitch,fe.tolerance\n6/8,0.5 %\n", ["6/8", 0.005]),
        ("gear.face_width,gear.tip_relief,load.speed\nin,µm,1/min\n1,20,9\n", [25.4, 0.02, 9]),
        ("gear.face_width (b),gear.module (m),gear.teeth (z)\nin,mm,-\n1,3,48\n", [25.4, 3, 48]),
        ("gear.profile_shift (x),material.youngs_modulus [MPa]\n-,N/mm2\n25%,9\n", [0.25, 9]),
        ("fe.tolerance [%],gear.face_width\n-,in\n1,1\n", [0.01, 25.4]),
        ("fe.tolerance,gear.face_width\n%,in\n1,1\n", [0.01, 25.4]),
        ("gear.face_width [in],gear.teeth\n-,-\n1,48\n", [25.4, 48]),
        ([{"gear.face_width [in]": "0.75", "mate.face_width [in]": np.int64(1)}], [19.05, 25.4]),
        ("material,status,part no.,gear.teeth\nsteel,old,007,48\n", ["steel", "old", "007", 48]),
    ],
)
def test_values(tmp_path, content, cells):
    (design,) = planned(tmp_path, content).designs
    assert (design.cells, design.refusal) == (cells, "")


@pytest.mark.parametrize("row", ["48;3,000", "48\t3.000"])
def test_a_load_that_may_be_in_thousands_is_read_as_a_decimal_and_doubted(tmp_path, row):
    plan = planned(tmp_path, f"gear.teeth{row[2]}load.normal_force\n{row}\n")
    assert plan.designs[0].cells == [48, 3]
    assert [(n.code, "If it means 3000" in n.message) for n in plan.notices] == [
        ("check_units", True)
    ]


def test_a_name_that_begins_like_a_number_stays_as_it_is(tmp_path):
    (design,) = planned(tmp_path, "gear.outline,gear.outline_layer\n1.50mm.dxf,0\n").designs
    assert design.cells == ["1.50mm.dxf", "0"]


def test_an_empty_cell_does_not_state_a_default_that_the_design_lacks(tmp_path):
    keys = "material.kind,material.youngs_modulus,gear.helix_angle,mate.helix_angle"
    (design,) = planned(tmp_path, f"{keys}\ngrey-iron,,15,\n").designs
    assert design.cells == ["grey-iron", None, 15, None]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("name,rim.thicknes\na,2\n", 'cell B1, the column "rim.thicknes".*mean rim.thickness'),
        ("gear.teeth,Rim thickness\n48,2\n", '"Rim thickness".*mean rim.thickness'),
        ("name;face_width\na;2\n", '"face_width".*mean gear.face_width'),
        ("gear.teeth,rim.thickness mm\n48,2\n", "mean rim.thickness"),
        ("gear.teeth,backlash\n48,0.1\n", "gear.tooth_thinning"),
        ("gear.teeth,Gear.Teeth\n48,50\n", "cell B1 is a second column"),
        ('load.normal_force,rim.thickness\n"3,000",2.5\n', "cell A2.*3000 or 3"),
        ("rim.thickness;load.normal_force\n2,5;3.000\n", "cell B2.*3000 or 3"),
        ("gear.face_width [in]\nmm\n1\n", 'cell A2 gives the unit "mm"'),
        ("gear.teeth,rim.thickness\n48,2,5\n", "cell C2.*decimal comma"),
        ("gear.teeth rim.thickness\n48\n", "row 2, lacks a cell"),
        ("a,b\n1,2\n", "no column that is a key"),
        ("", "no column that is a key"),
        ("gear.teeth\n", "no designs"),
        pytest.param("gear.teeth\n" + "48\n" * 100_001, "limit of 100,000", id="too long"),
    ],
)
def test_a_doubtful_table_is_refused_at_its_cell_or_column(tmp_path, content, words):
    with pytest.raises(DesignError, match=words):
        planned(tmp_path, content)


@pytest.mark.parametrize(
    ("rows", "names", "notice"),
    [
        ("Min,40,100\nMax,40,300\nMean,40,200", "Min Max Mean", "means_kept"),
        ("Idle,40,100\nPeak,40,300\nAverage,40,150", "Idle Peak Average", None),
        ("Left,40,100\nRight,44,300\nTotal,48,350", "Left Right Total", None),
        ("A,40,100\nB,40,300\nTotal,,400", "A B", "totals_left_out"),
        ("A,40,100\nB,41,300\nMean,40.5,200", "A B", "totals_left_out"),
        ("A,40,100\nB,40,300\n\nMean,40,200", "A B", "totals_left_out"),
    ],
)
def test_a_design_named_like_a_row_of_totals_is_kept(tmp_path, rows, names, notice):
    plan = planned(tmp_path, f"load case,gear.teeth,load.torque\n{rows}\n")
    assert [design.cells[0] for design in plan.designs] == names.split()
    assert [found.code for found in plan.notices][1:] == [notice] * bool(notice)


def test_hidden_designs_are_left_out_and_hidden_keys_are_mentioned(tmp_path):
    book = Workbook()
    for row in (["gear.teeth", "rim.thickness"], [48, 2], [50, 3], [52, 4]):
        book.active.append(row)
    book.active.row_dimensions[3].hidden = book.active.column_dimensions["B"].hidden = True
    book.save(tmp_path / "designs.xlsx")
    plan = planned(tmp_path, tmp_path / "designs.xlsx")
    assert [design.cells for design in plan.designs] == [[48, 2], [52, 4]]
    assert [notice.code for notice in plan.notices] == ["hidden_rows", "hidden_columns"]


@pytest.mark.parametrize(("remark", "key"), [("speed", "load.speed"), ("Life", "load.life")])
def test_a_remark_that_release_1_0_carried_is_carried_with_a_hint(remark, key):
    columns, (notice,) = columns_of(["gear.teeth", remark], ["A1", "B1"])
    assert [column.is_key for column in columns] == [True, False]
    assert f'To use "{remark}", head it {key}.' in notice.message
