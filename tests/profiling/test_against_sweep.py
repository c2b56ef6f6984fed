"""What the written tool leaves, by brute force."""

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.support.sweep import depth_inside, polygon
from tests.support.tool_sweep import Sweep, complex_of, evenly, read_points, starter_job
from trochoid.errors import DesignError
from trochoid.jobs.profiling import cut, tool
from trochoid.profiling import load_tool_job
from trochoid.profiling.shapes import SHAPES
from trochoid.starters import examples

STARTERS = {
    n: text.split(":")[0] for n, text in examples().items() if text.startswith(("tool:", "cut:"))
}
RACK = {"tool.kind": "rack", "tool.feed": None}
RING = {"tool.kind": "ring", "tool.feed": None}
VARIED = {
    "spline shaft by a rack": ("spline-shaft", RACK),
    "spline shaft on its tips": ("spline-shaft", RACK | {"part.rolling_radius": 12}),
    "spline shaft on its roots": ("spline-shaft", RACK | {"part.rolling_radius": 10}),
    "spline shaft by a shaper": ("spline-shaft", {"tool.kind": "shaper", "tool.repeats": 9}),
    "spline bore cut twice over": ("spline-bore", {"part.rolling_radius": 11}),
    "spline bore, one tooth fewer": ("spline-bore", {"part.rolling_radius": 12, "tool.repeats": 5}),
    "sprocket of 10": ("sprocket", {"part.teeth": 10}),
    "hexagon, one tooth fewer": ("hexagon-bore", {"tool.repeats": 5}),
    "undercut gear on its base circle": ("undercut-gear", {"part.rolling_radius": 6.5778483455}),
    "raked ratchet bore": (
        "ratchet",
        {"part.kind": "internal", "part.rake_angle": 10, "part.land": 1, "part.rolling_radius": 30}
        | {"part.inner_diameter": 50, "tool.kind": "shaper", "tool.repeats": 8},
    ),
    "spline shaft by a ring": ("spline-shaft", RING | {"tool.repeats": 10}),
    "star by a ring of one more": ("star", RING | {"tool.repeats": 6}),
    "undercut gear by a ring": ("undercut-gear", RING | {"tool.repeats": 30}),
    "square thread": ("rack-cutter", {"part.pressure_angle": 0}),
}
# A form wheel does not roll; it has a sweep of its own among the tests of form tools.
ROLLED = [name for name, command in STARTERS.items() if command == "tool" and name != "form-wheel"]
JOBS = {name: (name, {}) for name in ROLLED} | VARIED
# One of each kind of tool, and the hardest corners.
QUICK = {"spline-shaft", "hexagon-bore", "ring-tool", "ball-screw", "ratchet", "cycloid-disc"}
QUICK |= {"spline shaft by a shaper", "spline bore cut twice over", "square thread"}


def test_every_shape_has_a_starter_file():
    used = {table.get("shape") for name in STARTERS for table in starter_job(name).values()}
    assert used >= set(SHAPES) and set(JOBS) >= QUICK


@pytest.mark.parametrize(
    "case", [pytest.param(c, marks=[] if c in QUICK else pytest.mark.validation) for c in JOBS]
)
def test_a_sweep_of_the_written_tool_leaves_the_written_cut(case, tmp_path):
    name, changes = JOBS[case]
    result = tool(load_tool_job(starter_job(name), changes), output=tmp_path, pictures=False)
    edge = read_points(tmp_path / ("rack.csv" if result.tool_kind == "hob" else "tool.csv"))
    assert Sweep(edge, result.to_dict()).confirms(read_points(tmp_path / "cut.csv"), 0.002)
    assert result.max_gouge < 3e-4


def test_the_sweep_notices_a_wrong_cut():
    result = tool(starter_job("star"))
    sweep, left = (
        Sweep(complex_of(result.tool_points), result.to_dict()),
        complex_of(result.cut_points),
    )
    assert not sweep.confirms(left * 1.0003, 0.002)
    assert not sweep.confirms(left * 0.9997, 0.002)


def test_the_pump_rotor_leaves_its_mate():
    result = cut(starter_job("screw-pump"))
    sweep = Sweep(complex_of(result.tool_points), result.to_dict())
    assert sweep.confirms(complex_of(result.cut_points), 0.002)


def test_a_square_toothed_rack_leaves_its_involutes():
    rack = [[1.5, 0.8], [-1, 0.8], [-1, 2.2], [1.5, 2.2]]
    result = cut({"part": {"repeats": 20, "rolling_radius": 10}, "tool": {"points": rack}})
    sweep = Sweep(complex_of(result.tool_points), result.to_dict())
    assert sweep.confirms(complex_of(result.cut_points), 0.002)


def test_leftover_is_the_farthest_that_the_cut_lies_outside_the_part():
    result = tool(load_tool_job(starter_job("spline-shaft"), RACK))
    key = shapely.box(0, -3, 12, 3) & shapely.Point(0, 0).buffer(12, 2048)
    keys = [shapely.affinity.rotate(key, 60 * i, (0, 0)) for i in range(6)]
    shaft = shapely.union_all([shapely.Point(0, 0).buffer(10, 2048), *keys])
    left = complex_of(result.cut_points)
    near_a_corner = evenly(left, 100_000)
    near_a_corner = near_a_corner[np.abs(near_a_corner - (91**0.5 + 3j)) < 0.4]
    assert result.max_leftover == pytest.approx(-depth_inside(shaft, near_a_corner).min(), abs=5e-4)
    assert shaft.buffer(-3e-4).within(polygon(left))


@st.composite
def jobs(draw):
    """Round numbers, so that corners often lie exactly on the rolling circle."""
    teeth, inner = draw(st.integers(3, 12)), draw(st.integers(16, 22))
    sizes = {"teeth": teeth, "outer_diameter": 24, "inner_diameter": inner}
    extra = {
        "star": {},
        "spline": {"width": 3},
        "ratchet": {"rake_angle": draw(st.integers(0, 15))},
    }
    shape, kind = (
        draw(st.sampled_from(list(extra))),
        draw(st.sampled_from(["external", "internal"])),
    )
    radius = draw(st.integers(inner - 1, 26)) / 2
    counts = st.integers(teeth // 2 + 1, teeth - 1)
    repeats = draw(counts if kind == "internal" else st.none() | st.integers(3, 20))
    part = sizes | extra[shape] | {"shape": shape, "kind": kind, "rolling_radius": radius}
    return {"part": part, "tool": {"repeats": repeats}}


@settings(max_examples=settings().max_examples // 2)
@given(jobs())
def test_no_tool_gouges_and_each_leaves_what_is_reported(job):
    try:
        result = tool(job)
    except DesignError as error:
        assume("axis" not in str(error))
        raise
    assert result.max_gouge < 3e-4
    sweep = Sweep(complex_of(result.tool_points), result.to_dict())
    assert sweep.confirms(complex_of(result.cut_points), 0.004)
