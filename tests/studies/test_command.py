import csv

import pandas as pd
import pytest
from openpyxl import load_workbook
from playwright.sync_api import sync_playwright

from tests.support.command_line import refusal, trochoid, trochoid_json
from tests.support.studies import RING
from trochoid import DesignError, __version__, read_study, study, study_tables, sweep
from trochoid.starters import example

NAMES = ["=1+1", "<b>x</b>", "@SUM(A1)", "a|b *c*", "#N/A", "bell\a"]


@pytest.fixture(scope="module")
def starter(tmp_path_factory):
    folder = tmp_path_factory.mktemp("starter")
    (folder / "study.toml").write_text(example("study"))
    done = trochoid("study", "study.toml", "-o", "results", cwd=folder)
    assert done.returncode == 0, done.stderr
    return folder, done


@pytest.fixture(scope="module")
def named(tmp_path_factory):
    folder = tmp_path_factory.mktemp("named")
    rims = [2, 3, 4, 5, 6, "<i>=2</i>"]
    study(RING, designs=pd.DataFrame({"=name": NAMES, "rim.thickness": rims}), output=folder)
    return folder


def test_the_starter_runs_as_printed(starter):
    folder, done = starter
    assert "Effect of cutter tip radius" in done.stdout
    assert "Solving designs: 12/12" in done.stderr
    assert sorted(file.name for file in (folder / "results").rglob("*.*")) == [
        "cutter.tip_radius.png",
        "report.html",
        "report.md",
        "results.csv",
        "results.xlsx",
        "rim.thickness.png",
        "study.sqlite",
    ]


def test_json_and_settings(starter, tmp_path):
    setting = "--set=vary.cutter.tip_radius=[0.3, 0.9]"
    summary = trochoid_json(
        "study", starter[0] / "study.toml", "-o", tmp_path, setting, "-j1", "--no-pictures"
    )
    assert [summary[key] for key in ("designs", "ok", "invalid", "failed")] == [8, 4, 4, 0]
    # All but the thickest rim have a warning.
    assert (summary["best_design"], summary["best_design_without_warnings"]) == (1, 7)
    # An independent solution gives 193.28 MPa for the base design and 167.39 for the best.
    assert summary["base_stress"] == pytest.approx(193.28, rel=0.005)
    assert summary["best_change_percent"] == pytest.approx(-13.4, abs=0.4)
    assert [warning["code"] for warning in summary["warnings"][:2]] == [
        "rim_held",
        "invalid_designs",
    ]


def test_a_study_whose_only_result_is_its_base_says_why(starter, tmp_path):
    options = "--set=vary.cutter.tip_radius=[2, 3]", "-j1", "-o", tmp_path / "no" / ".." / "out"
    done = trochoid("study", starter[0] / "study.toml", *options)
    assert done.returncode == 0, done.stderr
    assert "8 of 8 designs cannot be made" in done.stderr
    assert "Best design" not in done.stdout


def test_a_quantity_that_no_design_has_is_explained():
    (warning,) = study(RING, {"rim.thickness": [5]}, quantity="root_stress_max").warnings
    assert (warning.code, '"bolts"' in warning.message) == ("quantity_missing", True)


def test_decimal_commas_are_refused_in_a_text_as_in_a_file():
    with pytest.raises(DesignError, match="decimal commas"):
        sweep(example("ring") + "[vary]\nrim.thickness = [2,5, 3,5]")


def test_bad_input_writes_nothing(starter, tmp_path):
    arguments = "study", starter[0] / "study.toml", "-o", tmp_path / "out"
    assert "decimal commas" in refusal(*arguments, "--set=vary.rim.thickness=[1,5, 2,5]")
    assert not (tmp_path / "out").exists()


def test_every_document_holds_the_pivot_its_units_the_inputs_and_the_version(starter):
    folder = starter[0] / "results"
    table = pd.read_csv(folder / "results.csv")
    stresses = table["root_stress_tension"][table["rim.thickness"] == 2.5].tolist()
    markdown = (folder / "report.md").read_text()
    assert "| 2.5 | {:.1f} | {:.1f} | {:.1f} |".format(*stresses) in markdown
    book = load_workbook(folder / "results.xlsx")
    assert pytest.approx((2.5, *stresses)) in list(book["Pivots"].values)
    cells = " ".join(str(cell) for sheet in book for row in sheet.values for cell in row)
    for text in markdown, cells, (folder / "report.html").read_text():
        for words in "Rim thickness (modules)", "MPa", "gear.module", f"Trochoid {__version__}":
            assert words in text


def test_a_script_gets_the_same_tables_from_a_dataframe(starter, tmp_path):
    folder = starter[0]
    tables = study_tables(sweep(folder / "study.toml"), output=tmp_path)
    for name in "results.csv", "report.md", "report.html":
        assert (tmp_path / name).read_bytes() == (folder / "results" / name).read_bytes()
    base = {"rim.thickness": 3.5, "cutter.tip_radius": 0.2}
    plain = study_tables(pd.read_csv(tmp_path / "results.csv"), base=base)
    pd.testing.assert_frame_equal(plain.ranking, tables.ranking)


def test_a_chart_of_an_earlier_study_is_removed(tmp_path):
    for key in "cutter.teeth", "mate.teeth":
        study(RING, {key: [20, 22]}, output=tmp_path)
    assert [file.name for file in (tmp_path / "charts").iterdir()] == ["mate.teeth.png"]


def test_the_charts_can_be_left_out(tmp_path):
    result = study(RING, {"mate.teeth": [22, 24]}, output=tmp_path, pictures=False)
    assert sorted(tmp_path.iterdir()) == sorted([*result.files, tmp_path / "study.sqlite"])
    assert "<img" not in (tmp_path / "report.html").read_text()


def test_a_table_of_designs_is_not_overwritten_by_the_results(tmp_path):
    (table := tmp_path / "results.csv").write_text("My designs\nrim.thickness\n2\n")
    with pytest.raises(DesignError, match="holds the table of designs"):
        study(RING, designs=table, output=tmp_path)
    assert list(tmp_path.iterdir()) == [table]
    assert table.read_text().startswith("My designs")


def test_names_stay_text_in_the_csv_the_workbook_and_markdown(named):
    with (named / "results.csv").open(newline="") as file:
        first = [row[0] for row in csv.reader(file)]
    assert first == ["'=name", "'=1+1", "<b>x</b>", "'@SUM(A1)", *NAMES[3:]]
    book = load_workbook(named / "results.xlsx")
    assert [cell.value for cell in book["Results"]["A"]][:6] == ["=name", *NAMES[:5]]
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n", "b"}
    markdown = (named / "report.md").read_text()
    assert r"| a\|b \*c\* |" in markdown
    assert "<" not in markdown


def test_results_serve_as_a_table_of_designs(named):
    again = sweep(RING, designs=named / "results.csv")
    pd.testing.assert_frame_equal(again, read_study(named), check_exact=True)


def test_the_page_stands_alone_and_shows_names_as_text(named, chromium):
    with sync_playwright() as driver, driver.chromium.launch(executable_path=chromium) as browser:
        page, requests = browser.new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto((named / "report.html").as_uri())
        assert set(NAMES[:5]) <= set(page.locator("td").all_inner_texts())
        assert page.locator("td b, td i, script").count() == 0
        assert page.locator("img").evaluate("picture => picture.naturalWidth") > 500
    assert len(requests) == 1
