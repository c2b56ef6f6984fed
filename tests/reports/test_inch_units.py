"""Factors are those of NIST SP 811: 1 in = 25.4 mm, 1 lbf = 4.448222 N, 1 psi = 6.894757 kPa."""

import pint
import pytest
from matplotlib.figure import Figure

from trochoid import DesignError, DesignWarning
from trochoid.reports.labels.quantity import Quantity
from trochoid.reports.plots.stress_field import signed_stress
from trochoid.reports.units import as_written, display_units, shown_message, shown_row, shown_text
from trochoid.reports.units.figures import show_figure_units
from trochoid.reports.units.pages import shown_page
from trochoid.reports.units.system import INCH_UNITS


@pytest.fixture
def inches():
    with display_units("inch"):
        yield


def test_every_factor_agrees_with_pint():
    registry = pint.UnitRegistry()
    for metric, (symbol, factor) in INCH_UNITS.items():
        power = 2 if metric.startswith("√") else 1
        theirs = registry.Quantity(1, metric.lstrip("√")).to(symbol.lstrip("√")).magnitude
        assert factor**power == pytest.approx(theirs, rel=1e-12), metric


@pytest.mark.parametrize(
    ("metric", "inch"),
    [
        ("The face is 31.75 mm wide.", "The face is 1.250 in wide."),
        ("from 25.4 to 50.8 mm", "from 1.00 to 2.00 in"),
        ("between 25.4 and 50.8 mm", "between 1.00 and 2.00 in"),
        ("−68.95 ± 6.895 MPa", "−10000 ± 1000.0 psi"),
        ("+1,379 MPa under 444.8 N", "+200000 psi under 100.00 lbf"),
        ("12 teeth, module 2.54 mm", "12 teeth, diametral pitch 10"),
        ("2.54e-05 mm", "0.00000100 in"),
        ("2.54 µm, 113 N·m", "100 µin, 1000 lbf·in"),
        ("320 mm²/s, 40 N per mm, 3 Nodes", "320 mm²/s, 40 N per mm, 3 Nodes"),
    ],
)
def test_sentences(metric, inch):
    assert shown_text(metric) == metric
    with display_units("Inch"):
        assert shown_text(metric) == inch
        assert shown_text(inch) == inch
        with display_units("metric"):
            assert shown_text(metric) == metric


@pytest.mark.parametrize(
    ("metric", "inch"),
    [
        (("Rim", "5.080", "mm = 2 modules"), ("Rim", "0.2000", "in = 2 modules")),
        (("Radii", "25.400 to 50.800", "mm"), ("Radii", "1.0000 to 2.0000", "in")),
        (("Best", "No. 3", "68.9 MPa"), ("Best", "No. 3", "9990 psi")),
        (("Module", "2", "mm"), ("Diametral pitch", "12.7", "1/in")),
        (("Angle", "20.000", "°"), ("Angle", "20.000", "°")),
    ],
)
def test_rows(inches, metric, inch):
    assert shown_row(metric) == shown_row(inch) == inch


def test_a_quantity_is_rounded_once(inches):
    assert Quantity("Span", "mm").row(25.40126) == ("Span", "1.0000", "in")
    assert Quantity("Span", "mm").row(25.40128) == ("Span", "1.0001", "in")
    # 13.625 MPa is 1976.1 psi, but 13.6 MPa is 1972.5.
    stress = Quantity("Stress", "MPa", ".1f")
    assert shown_row(stress.change(27.25, 13.625)) == ("Stress", "1976", "psi, was 3952")
    assert shown_text(stress.with_unit(13.625)) == "1976 psi"
    assert signed_stress(-13.625) == "−1976 psi"


def test_own_words_and_doubts_about_units_stay(inches):
    title = as_written("Pinion, 20 mm")
    assert shown_text(f"{title}: 25.4 mm") == "Pinion, 20 mm: 1.00 in"
    doubt = DesignWarning("check_units", "The face is 1.25 mm wide.")
    assert shown_message(doubt) == shown_text(doubt.message) == doubt.message


def test_a_page_converts_columns_cells_and_sentences_but_no_code(inches):
    page = (
        '<table><tr><th colspan="2">Mesh</th><th>Tension, MPa</th></tr>'
        "<tr><td>1</td><td>2</td><td><b>{}</b></td></tr></table>"
        "<table><tr><td>Span</td><td>{}</td><td>{}</td><td>{}</td></tr></table>"
        "<p>{} &lt;wide&gt;</p><pre>width = &#34;20 mm&#34;</pre>"
    )
    metric = page.format("68.95", "25.400", "50.800", "mm", "25.4 mm")
    inch = page.format("10000", "1.0000", "2.0000", "in", "1.00 in").replace("MPa", "psi")
    assert shown_page(metric) == shown_page(inch) == inch


def test_ticks_stand_where_their_inch_values_are(inches):
    figure = Figure()
    axes = figure.subplots()
    axes.set(xlim=(-1, 52), xlabel="x (mm)", ylabel="Share", title="Peak 68.95 MPa")
    show_figure_units(figure)
    show_figure_units(figure)
    assert (axes.get_xlabel(), axes.get_title()) == ("x (in)", "Peak 10000 psi")
    ticks = {tick.get_text(): tick.get_position()[0] for tick in axes.get_xticklabels()}
    assert ticks == pytest.approx({"0": 0, "0.5": 12.7, "1": 25.4, "1.5": 38.1, "2": 50.8})
    assert axes.get_yticklabels()[-1].get_text() == "1.0"


def test_unknown_units_are_refused():
    with pytest.raises(DesignError, match='Write "inch" or "metric"'), display_units("cubit"):
        pass
