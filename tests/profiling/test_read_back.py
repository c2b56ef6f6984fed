"""Every outline that is written reads back, and gives the same part."""

import numpy as np
import pytest

from tests.support.drawings import advice, codes, is_like, rack, read
from tests.support.tool_sweep import complex_of, distance_to, read_points, starter_job
from trochoid import cut, export, load_case, load_tool_job, noncircular, tool
from trochoid.gears.design import design_of

PINION = {"gear.module": 2, "gear.teeth": 20, "gear.face_width": 20, "load.torque": 50}
GEARS = {
    "pinion": {},
    "ring": {"gear.kind": "internal", "gear.teeth": 48, "cutter.teeth": 20},
    "sharp cutter": {"cutter.tip_radius": 0},
    "shifted": {"cutter.tip_radius": "full", "gear.profile_shift": 0.4},
    "undercut": {"gear.teeth": 9},
    "asymmetric": {"gear.coast_pressure_angle": 30, "cutter.tip_radius": 0.2},
    "shaped": {"cutter.teeth": 15},
    "helical": {"gear.helix_angle": 25},
    "protuberance": {"cutter.protuberance": 0.05},
    "fine": {"gear.module": 0.2},
    "large": {"gear.teeth": 200, "gear.module": 5},
}
FORMATS = ["csv", "asc", "dxf", "curves.dxf", "svg"]
QUICK = [("pinion", "svg"), ("pinion", "asc"), ("ring", "curves.dxf"), ("asymmetric", "csv")]
EXPORTS = [
    pytest.param(gear, form, marks=[] if (gear, form) in QUICK else pytest.mark.validation)
    for gear in GEARS
    for form in FORMATS
    if gear in ("pinion", "ring") or form in ("csv", "dxf")
]


def exported(case, folder, part, form):
    path = folder / f"{part}.{form}"
    export(case, path, part=part, **{"curves": True} if "curves" in form else {})
    return path


@pytest.mark.parametrize("part", ["gear", "tooth", "cutter"])
@pytest.mark.parametrize(("name", "form"), EXPORTS)
def test_an_exported_outline_gives_the_same_gear(tmp_path, name, form, part):
    case = load_case(PINION | GEARS[name])
    tooth = design_of(case).member.tooth
    gear, path = tooth.gear, exported(case, tmp_path, part, form)
    keys = {"kind": case.gear.kind, "rolling_radius": tooth.cutter.body.rolling.blank.radius}
    kind = "shaper" if case.cutter.teeth else "rack"
    if part == "cutter":
        keys |= {"repeats": gear.teeth, "blank_radius": gear.tip_radius}
        result = cut({"part": keys, "tool": {"points": path, "kind": kind}})
    else:
        result = tool({"part": {"points": path, **keys}, "tool.repeats": case.cutter.teeth})
    left = complex_of(result.cut_points)
    # A shaper is drawn with a tooth on +x, so it may start on a gap or on a tooth of the gear.
    turns = (0, 0.5) if (part, kind) == ("cutter", "shaper") else (0,)
    exact = np.concatenate([piece.at(np.linspace(0, 1, 9)).point for piece in tooth.chain])
    line = np.append(left, left[0])
    errors = [distance_to(line, exact * np.exp(1j * gear.pitch_angle * t)).max() for t in turns]
    assert result.repeats == gear.teeth
    # A sharp cutter's fillet is the very limit of what a rack can reach, so a trace of stock stays.
    stock = result.max_leftover if name == "sharp cutter" and part != "cutter" else 0
    assert min(errors) - stock < 5e-4 * gear.module
    assert stock < 1e-3 * gear.module
    assert not {"teeth_differ", "ends_miss", "tool_frame"}.intersection(codes(result))


def test_the_stock_on_a_sharp_cutters_fillet_shrinks_with_the_exports_tolerance(tmp_path):
    export(PINION | GEARS["sharp cutter"], path := tmp_path / "gear.csv", tolerance=2e-5)
    result = tool({"part": {"points": path, "rolling_radius": 20}})
    assert (result.max_leftover < 3e-4, codes(result)) == (True, [])


def test_a_formed_gear_reads_back_though_no_rack_can_cut_its_root(tmp_path):
    case = load_case(PINION | {"cutter.kind": "formed"})
    path, chain = exported(case, tmp_path, "gear", "csv"), design_of(case).member.tooth.chain
    exact = np.concatenate([piece.at(np.linspace(0, 1, 9)).point for piece in chain])
    assert distance_to(read(path).outline.covering(-1, 1), exact).max() < 5e-4 * case.module
    assert codes(tool({"part": {"points": path, "rolling_radius": 20}})) == ["unreachable"]


def test_the_exported_rack_cuts_the_root_of_its_gear(tmp_path):
    part = {"repeats": 20, "rolling_radius": 20, "blank_radius": 22}
    path = exported(PINION, tmp_path, "cutter", "csv")
    result = cut({"part": part, "tool": {"kind": "rack", "points": path}})
    assert (result.min_radius, codes(result)) == (pytest.approx(17.5, abs=1e-4), ["outline_turned"])
    stated = {"points": path, **advice(result.warnings[0].message, "tool")}
    assert cut({"part": part, "tool": stated}).min_radius == pytest.approx(17.8, abs=1e-4)


def test_one_pitch_of_a_tool_in_its_own_frame_is_not_turned():
    result = cut({"part": {"repeats": 20, "rolling_radius": 20}, "tool.points": rack(1)})
    assert (result.min_radius, result.warnings) == (pytest.approx(17.5, abs=1e-4), ())


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("part", ["gear", "tooth"])
def test_an_exported_rack_gives_the_same_rack(tmp_path, form, part):
    case = PINION | {"gear.kind": "rack", "gear.teeth": 6, "load.torque": None}
    path = exported(case | {"load.tangential_force": 1000}, tmp_path, part, form)
    outline = read(path, kind="linear").outline
    assert (outline.layout.pitch, outline.pitches) == (pytest.approx(2 * np.pi, abs=1e-4), 1)
    assert outline.extent == pytest.approx((-2.5, 2), abs=1e-3)


@pytest.fixture(scope="module", params=["square-shaft", "ring-tool", "hexagon-bore", "rack-cutter"])
def made(request, tmp_path_factory):
    job, folder = starter_job(request.param), tmp_path_factory.mktemp("tool")
    return job, tool(job, output=folder, pictures=False), folder


@pytest.mark.parametrize("suffix", ["csv", "dxf"])
def test_a_tool_and_its_cut_read_back(made, suffix):
    job, first, folder = made
    rolling = {"part.rolling_radius": first.rolling_radius}
    again = cut(load_tool_job(job, rolling | {"tool.points": folder / f"tool.{suffix}"}))
    assert again.max_leftover == pytest.approx(first.max_leftover, abs=1e-3)
    assert again.max_gouge < 1e-3
    part = read(folder / f"cut.{suffix}", kind=first.part_kind).outline
    assert distance_to(part.covering(-4, 4), read_points(folder / "cut.csv")[:200]).max() < 1e-3


def test_a_noncircular_gear_reads_back_about_its_own_axis(tmp_path):
    job = {"pitch_curve": {"shape": "ellipse", "eccentricity": 0.2}, "gear.teeth": 15}
    radii = np.hypot(
        *noncircular(job | {"gear.module": 2}, output=tmp_path, pictures=False).driver_points.T
    )
    scan = read(tmp_path / "driver.dxf")
    assert is_like(scan, (1, radii.min(), radii.max()))
    assert codes(scan) == ["off_axis"]
