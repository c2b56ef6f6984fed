"""The manual's examples run as printed, its tables are current, and its links lead somewhere."""

import re
from pathlib import Path

import pytest

from docs import generate
from tests.support.manual import EXAMPLE, follow
from trochoid.reports.labels.quantity import Quantity

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
#: The other pages' examples take too long for `make test`.
QUICK = "README.md", "docs/guides/ground-gear.md"
NUMBER = r"-?\d+\.\d+"


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def assert_prints(shown, printed):
    """`...` stands for any lines. Numbers may differ as they do between processors."""
    pattern, numbers = "", []
    for line in shown.splitlines():
        words = (
            " +".join(map(re.escape, part.split(" ")))
            for part in re.split(NUMBER, " ".join(line.split()))
        )
        pattern += r"(?:.*\n)*?" if line == "..." else " *" + f"({NUMBER})".join(words) + r"\n"
        numbers += [(line, float(number)) for number in re.findall(NUMBER, line)]
    found = re.fullmatch(pattern, printed)
    assert found, f"The manual shows\n{shown}\nbut the command prints\n{printed}"
    for (line, number), real in zip(numbers, found.groups(), strict=True):
        if "Estimated error" in line:
            assert float(real) <= 0.5
        else:
            assert float(real) == pytest.approx(number, rel=0.02 if "Effect" in line else 0.005), (
                line
            )


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=() if name_of(page) in QUICK else pytest.mark.validation)
        for page in PAGES
        if EXAMPLE.search(page.read_text("utf-8"))
    ],
    ids=name_of,
)
def test_examples(tmp_path, page):
    for step in follow(page, tmp_path):
        assert step.status == (2 if step.shown.startswith("error:") else 0), step
        if step.shown:
            assert_prints(step.shown, step.printed)


def test_every_guide_has_a_picture_and_an_example():
    guides = {page.name: page.read_text("utf-8") for page in ROOT.glob("docs/guides/*.md")}
    assert [name for name, text in guides.items() if "![" not in text] == []
    assert [name for name, text in guides.items() if not EXAMPLE.search(text)] == []


def test_links_lead_to_files_and_every_picture_is_shown():
    targets = {
        (page.parent / target).resolve()
        for page in [*PAGES, ROOT / "CHANGELOG.md"]
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    }
    assert {target for target in targets if not target.exists()} == set()
    assert set(ROOT.resolve().glob("docs/images/*")) - targets == set()


def test_the_generated_pages_are_current():
    stale = [p.name for p, text in generate.pages().items() if p.read_text("utf-8") != text]
    assert stale == [], "Run python docs/generate.py."


def test_a_result_without_a_description_and_a_note_without_a_result_are_refused():
    labels = {"span": Quantity("Span", "mm")}
    rows = generate.result_rows(["span", "mate_span"], labels, {"span": "Over two teeth."})
    assert list(rows) == [["`span`, `mate_span`", "mm", "Span. Over two teeth."]]
    with pytest.raises(ValueError, match="`width` has no label"):
        list(generate.result_rows(["span", "width"], labels, {}))
    with pytest.raises(ValueError, match="`width`, which no result has"):
        list(generate.result_rows(["span"], labels, {"width": "Of the face."}))
