"""What all pages share."""

import pytest

from trochoid import DesignWarning
from trochoid.reports.labels.warnings import serious_first, warning_title, warning_titles
from trochoid.reports.pages import _unit_and_remark, _with_code, _with_minus_signs


def test_a_code_without_a_title_is_spelt_out():
    assert warning_title("interference") == "The teeth collide"
    assert warning_title("some_new_code") == "Some new code"


def test_serious_warnings_come_first():
    assert warning_titles("thin_rim undercut overloaded undercut") == (
        "Overloaded; Thin rim; Undercut"
    )
    found = [DesignWarning(code, "") for code in ("undercut", "thin_rim", "overloaded")]
    assert serious_first(found) == [found[2], found[0], found[1]]


@pytest.mark.parametrize(
    ("cell", "parts"),
    [
        ("", ("", "")),
        ("N/(mm·µm), mean", ("N/(mm·µm)", "mean")),
        ("mm = 3 modules", ("mm", "= 3 modules")),
        ("modules", ("modules", "")),
        ("the one with most tension", ("", "the one with most tension")),
    ],
)
def test_a_remark_is_told_from_its_unit(cell, parts):
    assert _unit_and_remark(cell) == parts


def test_only_the_signs_of_numbers_become_minus_signs():
    assert _with_minus_signs("-1e-05, -.5 case-hardened 2-3") == "−1e−05, −.5 case-hardened 2-3"


def test_a_message_stays_text():
    assert _with_code("`<b>` & `x") == "<code>&lt;b&gt;</code> &amp; `x"
