"""Which design a study calls the best, and what its report says beside that."""

import re
import shlex
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from openpyxl import load_workbook

from tests.support.cases import starter
from tests.support.command_line import trochoid_json
from tests.support.studies import RING, study_file
from trochoid import read_study, study, study_tables
from trochoid.reports.units import display_units
from trochoid.studies.compare.notices import caveats

PSI = 145.03774


def table(**columns):
    """Three made-up designs, of which the first has the least tension."""
    given = {"gear.face_width": [25.4, 50.8, 76.2], "status": "ok", "message": ""}
    return pd.DataFrame(given | {"root_stress_tension": [100, 110, 120], "warnings": ""} | columns)


def best(frame, **options):
    return study_tables(frame, **options).best_rows["best"]


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({}, 0),
        ({"root_stress_max": [300, 150, 200]}, 1),
        ({"safety_factor": [1.5, 1.2, 2]}, 2),
        ({"safety_factor": [9, 8, 7], "mate_safety_factor": [0.9, 1.3, 1.1]}, 1),
        ({"safety_factor": [2, 3, 4], "mate_safety_factor": [1.1, 1.1, 1.1 - 1e-13]}, 2),
        ({"safety_factor": [9, 8, 7], "mate_safety_factor": [np.nan, 1.1, 1.3]}, 2),
        (
            {"root_safety": [1.3, 1.6, 1.5], "flank_safety": [1.25, 1.1, 1.02]}
            | {"minimum_root_safety": [1.4] * 3, "minimum_flank_safety": [1] * 3},
            1,
        ),
        ({"safety_factor": [1, 3, 2], "status": ["ok", "failed", "ok"]}, 2),
    ],
)
def test_the_best_design_is_the_strongest_over_both_gears_and_every_root(columns, expected):
    assert best(table(**columns)) == expected


def test_a_quantity_that_is_asked_for_chooses_in_its_own_direction():
    frame = table(
        contact_ratio=[1.4, 1.7, 1.5], stress_error=[3e-3, 2e-3, 1e-3], backlash=[0, 0.1, 0.2]
    )
    keys = "contact_ratio", "stress_error", "backlash"
    assert [best(frame, quantity=key) for key in keys] == [1, 2, 0]
    assert best(frame.assign(contact_ratio=1.5, safety_factor=[1, 3, 2]), quantity=keys[0]) == 1
    tables = study_tables(frame, quantity="backlash")
    assert "neither more nor less" in tables.best_note
    assert tables.designs["change_percent"].isna().all()
    assert tables.ranking["effect"].tolist() == [0.2]


def test_a_best_design_that_is_not_the_safest_and_one_that_breaks_are_named():
    frame = table(safety_factor=[9, 8, 7], mate_safety_factor=[0.7, 0.8, 0.9])
    overloaded, weaker = caveats(study_tables(frame, quantity="root_stress_tension"))
    assert (overloaded.code, weaker.code) == ("overloaded", "best_not_safest")
    assert "of 0.70, but design 3 is safer, with 0.90" in weaker.message
    assert [warning.code for warning in caveats(study_tables(frame))] == ["overloaded"]
    assert "| best | 76.2 | 0.90 |" in study_tables(frame).to_markdown()


def test_rated_designs_are_ranked_against_what_the_case_asks_of_them():
    # A small tip radius weakens the root, and a rough flank lowers the flank's safety.
    vary = {"cutter.tip_radius, gear.flank_roughness": [[0.05, 6], [0.39, 14]]}
    for asked, expected in (1.2, 0), (2.5, 1):
        case = starter("helical-stage", {"rating.minimum_root_safety": asked, "load.at": "hpstc"})
        result = study(case, vary, changes={"fe.tolerance": 0.1}, jobs=1)
        assert result.tables.best_rows["best"] == expected


def test_a_factor_just_under_1_is_not_rounded_up_to_it():
    tables = study_tables(table(safety_factor=[2, 2, 2], mate_safety_factor=[0.9, 0.998, 0.8]))
    assert caveats(tables)[0].message.endswith("reaches 0.99.")
    assert "| best | 50.8 | 0.99 |" in tables.to_markdown()


def test_a_base_design_that_is_safer_than_all_the_others_is_named():
    frame = table(safety_factor=[1.1, 1.2, 1.3])
    frame.attrs["trochoid"] = {"base": {"root_stress_tension": 90, "safety_factor": 1.4}}
    (warning,) = caveats(study_tables(frame))
    assert "base design, whose weakest point has 1.40" in warning.message


def test_a_design_that_is_best_only_without_misalignment_is_not_recommended():
    stresses = {0: (100, 300), 0.01: (120, 150), 0.02: (140, 160), 0.03: (130, np.nan)}
    rows = [
        (crowning, misalignment, "ok", stress)
        for crowning, both in stresses.items()
        for misalignment, stress in zip((0, 0.03), both, strict=True)
    ]
    columns = ["gear.crowning", "mate.misalignment", "status", "root_stress_tension"]
    tables = study_tables(pd.DataFrame(rows, columns=columns))
    assert tables.best["root_stress_tension"].tolist() == [100, 100, 150]
    assert "take crowning 0.01 mm: its worst case, design 4" in caveats(tables)[0].message


def documents(folder):
    book = load_workbook(folder / "results.xlsx")
    cells = " ".join(str(cell) for row in book["Summary"].values for cell in row if cell)
    page = re.sub(
        r"<style>.*</style>|<[^>]+>", "", (folder / "report.html").read_text(), flags=re.S
    )
    return (folder / "report.md").read_text(), page, cells


def test_every_document_names_the_study_its_support_and_its_warnings(tmp_path):
    vary, options = {"rim.thickness": [1.5, 5]}, {"output": tmp_path, "pictures": False}
    study(RING, vary, **options)
    naming = {"title": "Winch ring", "part": "R-17", "author": "A. N. Other"}
    assert study(RING | naming, vary, **options).computed == 0
    for text in documents(tmp_path):
        said = "held rigidly all along the back", "hides the bending", "Thin rim", "under 3.5"
        assert [words for words in (*naming.values(), *said) if words not in text] == []
        assert "thin_rim" not in text and "root_stress_tension" not in text


@pytest.mark.validation
@pytest.mark.parametrize("also", ["", 'rim.support = ["fixed", "sides"]'])
def test_the_advice_for_a_held_rim_works_and_turns_the_verdict(tmp_path, also):
    path = study_file(tmp_path, f"rim.thickness = [2, 5]\n{also}")
    arguments = "study", path, "-o", tmp_path / "out", "--no-pictures", "-j1"
    held = trochoid_json(*arguments)
    (advice,) = (
        warning["message"] for warning in held["warnings"] if warning["code"] == "rim_held"
    )
    bolted = trochoid_json(*arguments, *shlex.split(advice.split("`")[1]))
    assert (held["best_design"], bolted["best_design"]) == (1, 2)
    assert "rim_held" not in str(bolted["warnings"])
    assert "held only on 6 bolts" in (tmp_path / "out" / "report.md").read_text()


def test_in_inches_the_reports_are_converted_and_the_results_are_not(tmp_path):
    frame = table(name=["a 20 mm face", "b", "c"])
    with display_units("inch"):
        study_tables(frame, output=tmp_path)
    markdown, page, _ = documents(tmp_path)
    assert f"| 2 | {110 * PSI:.0f} |" in markdown
    for text in markdown, page:
        assert "Face width (in)" in text and "MPa" not in text and "a 20 mm face" in text
    book = load_workbook(tmp_path / "results.xlsx")
    assert pytest.approx((2, 110 * PSI)) in list(book["Pivots"].values)
    for results in pd.read_csv(tmp_path / "results.csv"), pd.read_excel(tmp_path / "results.xlsx"):
        assert results[["gear.face_width", "root_stress_tension"]].iloc[1].tolist() == [50.8, 110]


def test_a_store_of_format_1_gives_todays_report(tmp_path):
    fixture = Path(__file__).parents[1] / "fixtures" / "study-format-1"
    results = read_study(shutil.copytree(fixture, tmp_path / "old"))
    assert results["mate_safety_factor"].isna().all()
    tables = study_tables(results, output=tmp_path / "new", pictures=False)
    assert tables.best.loc["best", "root_stress_tension"] == results["root_stress_tension"].min()
    assert all("Support" in text for text in documents(tmp_path / "new"))


def test_columns_that_name_designs_are_carried_as_before():
    designs = [{"Part": "A", "title": "first", "rim.thickness": 5}]
    result = study(RING, designs=designs)
    assert result.results[["Part", "title"]].iloc[0].tolist() == ["A", "first"]
    assert result.warnings[0].code == "carried_columns"
