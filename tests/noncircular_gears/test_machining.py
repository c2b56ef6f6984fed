"""The written cutter, moved by the written table alone; and the solids, cut by planes."""

import math

import numpy as np
import pytest
import shapely

from tests.support.meshing_sweep import Outline, overlap
from tests.support.noncircular import oval, read_points
from tests.support.solids import is_watertight, read_stl, section_at, step_model, volume
from tests.support.sweep import polygon
from trochoid import DesignError, load_noncircular_job, noncircular
from trochoid.noncircular_gears import pair_of
from trochoid.noncircular_gears.lofts import tooth_path

SLOW = pytest.mark.validation
HELICAL = {"gear.helix_angle": 30, "gear.face_width": 8}
ASYMMETRIC = {
    "gear.coast_pressure_angle": 28,
    "gear.profile_shift": 0.2,
    "mate.tooth_thinning": 0.1,
}


def written(job, folder):
    return noncircular(job, output=folder, pictures=False)


def swept(folder, name, points, growth, slide=0.0):
    """Whether the cutter, grown by `growth` and slid along its own y, ever covers each point."""
    cutter = polygon(read_points(folder / f"{name}_cutter.csv") + 1j * slide)
    assert cutter.is_valid
    shapely.prepare(cutter := cutter.buffer(growth))
    table = np.genfromtxt(folder / f"{name}_cutting.csv", delimiter=",", names=True)
    assert abs(table["blank_angle"][-1] - table["blank_angle"][0]) == pytest.approx(360)
    in_machine = points[:, None] * np.exp(1j * np.radians(table["blank_angle"]))
    places = table["cutter_x"] + 1j * table["cutter_y"]
    seen = (in_machine - places) * np.exp(-1j * np.radians(table["cutter_angle"]))
    return shapely.contains_xy(cutter, seen.real, seen.imag).any(axis=1)


def cuts(folder, name, outline, within, slide=0.0):
    """Whether every point lies on the blank or is reached, and none is cut deeper."""
    points = outline[:: len(outline) // 250]
    uncut = Outline(read_points(folder / f"{name}_blank.csv")).distance(points) < within
    reached = swept(folder, name, points[~uncut], within, slide)
    return reached.all() and not swept(folder, name, points, -within, slide).any()


@pytest.mark.parametrize(
    "job",
    [
        oval(0.3, 1, 14, ASYMMETRIC),
        pytest.param(oval(0.2, 2, 20, {"mate.order": 3}), marks=SLOW),
        pytest.param(oval(0.3, 1, 21, {"cutter.teeth": 30} | ASYMMETRIC), marks=SLOW),
        pytest.param(oval(0.25, 3, 48), marks=SLOW),
    ],
    ids=["by racks", "by a rack and a shaper", "by a given shaper", "both concave"],
)
def test_the_cutter_moved_by_its_table_cuts_the_gear(job, tmp_path):
    result = written(job, tmp_path).to_dict()
    for name in ("driver", "driven"):
        within = 5e-4 if result[f"{name}_cutter_tip_radius"] > 0.02 else 1e-3
        assert cuts(tmp_path, name, read_points(tmp_path / f"{name}.csv"), within)
    assert not cuts(tmp_path, "driver", read_points(tmp_path / "driver.csv") * 1.0003, 5e-4)


def outline_at(skin, z):
    ring = shapely.get_coordinates(section_at(skin, z).exterior)
    return ring[:-1] @ [1, 1j]


def deepest_in_mesh(result, skins, heights, poses):
    motion = np.radians(result.motion.to_numpy()[:: len(result.motion) // poses, :2])
    pairs = ([Outline(outline_at(skin, z)) for skin in skins] for z in heights)
    return max(overlap(*pair, result.center_distance, *pose) for pair in pairs for pose in motion)


def test_a_narrow_helical_pair_meshes_as_solids():
    pair = pair_of(load_noncircular_job(oval(0.05, 4, 16, HELICAL | {"gear.face_width": 2})))
    lofts = [tooth_path(gear, 5e-4).loft(pair.face, flat=False)[1] for gear in pair.gears]
    lower, upper = (
        [Outline(np.concatenate([w[row, :-1] for w in walls])) for walls in lofts]
        for row in (0, -1)
    )
    poses = [(turn, pair.curves.driven_angle(turn)) for turn in np.linspace(0, 1.5, 9)]
    distance = pair.curves.center_distance
    assert max(overlap(*upper, distance, *pose) for pose in poses) < 1e-3
    assert max(overlap(upper[0], lower[1], distance, *pose) for pose in poses) > 0.1


@pytest.fixture(scope="module")
def helical(tmp_path_factory):
    folder = tmp_path_factory.mktemp("helical")
    result = written(oval(0.2, 2, 20, HELICAL | {"gear.bore": 5}), folder)
    return result, folder, [read_stl(folder / f"{name}.stl") for name in ("driver", "driven")]


@SLOW
def test_a_helix_takes_its_module_in_the_normal_section(helical):
    result, folder, _ = helical
    curve = read_points(folder / "driver_pitch_curve.csv")
    length = np.abs(curve - np.roll(curve, 1)).sum()
    assert length == pytest.approx(20 * math.pi / math.cos(math.radians(30)), rel=1e-4)
    assert result.overlap_ratio == pytest.approx(8 * 0.5 / math.pi)


@SLOW
@pytest.mark.parametrize(("name", "hand", "z"), [("driver", 1, 7.313), ("driven", -1, 1.871)])
def test_each_section_of_a_solid_is_what_the_inclined_rack_leaves(helical, name, hand, z):
    _, folder, skins = helical
    skin, slide = skins[name == "driven"], hand * (z - 4) * math.tan(math.radians(30))
    assert is_watertight(skin)
    assert (skin[..., 2].min(), skin[..., 2].max()) == (0, 8)
    assert cuts(folder, name, outline_at(skin, z), 1e-3, slide)
    assert not cuts(folder, name, outline_at(skin, z), 1e-3, -slide)


@SLOW
@pytest.mark.parametrize(("name", "hand", "z"), [("driver", 1, 7.313), ("driven", -1, 1.871)])
def test_the_step_surfaces_are_what_the_inclined_rack_leaves(helical, name, hand, z):
    _, folder, _ = helical
    rows = []
    with step_model(folder / f"{name}.step") as model:
        for face in model.getEntities(2):
            if model.getType(*face) == "BSpline surface":
                # The second parameter of each wall is its z.
                across = np.column_stack([np.linspace(0.03, 0.97, 4), np.full(4, z)])
                rows.append(np.reshape(model.getValue(*face, across.ravel()), (-1, 3)))
    places, slide = np.concatenate(rows), hand * (z - 4) * math.tan(math.radians(30))
    assert len(rows) == 6 * 20 and places[:, 2] == pytest.approx(z)
    assert cuts(folder, name, places @ [1, 1j, 0], 1e-3, slide)
    assert not cuts(folder, name, places @ [1, 1j, 0], 1e-3, -slide)


@SLOW
def test_helical_solids_do_not_overlap_in_mesh(helical):
    result, _, skins = helical
    assert deepest_in_mesh(result, skins, (0.013, 2.77, 6.1), 37) < 1e-3
    assert deepest_in_mesh(result, [skins[0], skins[1] * [1, 1, -1] + [0, 0, 8]], [2.77], 5) > 0.1


@SLOW
def test_the_step_solids_are_the_same(helical):
    result, folder, skins = helical
    with step_model(folder / "pair.step") as model:
        solids = [tag for _, tag in model.getEntities(3)]
        volumes = [model.occ.getMass(3, tag) for tag in solids]
        middle = model.occ.getCenterOfMass(3, solids[1])
    assert volumes == pytest.approx(list(map(volume, skins)), rel=3e-4)
    assert middle == pytest.approx((result.center_distance, 0, 4), abs=0.01)


@SLOW
@pytest.mark.parametrize(
    "job",
    [
        oval(0.4, 1, 13, HELICAL | {"gear.hand": "left", "gear.helix_angle": 15}),
        oval(0.2, 2, 20, HELICAL | {"mate.order": 3, "cutter.tip_radius": "full"}),
        oval(0.3, 1, 17, HELICAL | ASYMMETRIC | {"gear.hand": "double", "mate.bore": 3}),
        oval(
            0.2,
            1,
            15,
            HELICAL
            | {
                "gear.addendum": 1.3,
                "cutter.addendum": 1.7,
                "gear.pressure_angle": 22,
                "gear.profile_shift": 0.5,
            },
        ),
        oval(0.3, 1, 15, {"gear.face_width": 8, "gear.bore": 3}),
    ],
    ids=["undercut", "concave", "herringbone", "pointed", "spur"],
)
def test_awkward_solids_are_closed_and_mesh(job, tmp_path):
    result = written(job, tmp_path)
    skins = [read_stl(tmp_path / f"{name}.stl") for name in ("driver", "driven")]
    assert all(map(is_watertight, skins))
    deepest = deepest_in_mesh(result, skins, (0.013, 2.77, 4.4, 7.1), 61)
    assert deepest < 1e-3 + result.max_overlap
    middle = Outline(read_points(tmp_path / "driver.csv"))
    assert middle.distance(outline_at(skins[0], 4.00001)).max() < 1e-3
    with step_model(tmp_path / "driven.step") as model:
        ((_, solid),) = model.getEntities(3)
        assert model.occ.getMass(3, solid) == pytest.approx(volume(skins[1]), rel=5e-4)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"gear.helix_angle": 20}, "gear.face_width is missing"),
        (HELICAL | {"mate.helix_angle": 20}, "Give gear.helix_angle"),
        ({"cutter.outline_unit": "in"}, "cutter.outline_unit is not for non-circular"),
        ({"cutter.kind": "formed"}, "cutter.kind is not for non-circular"),
        ({"gear.face_width": 5, "mate.bore": 30}, r"Give mate.bore = \d"),
    ],
)
def test_keys_that_make_no_solid_are_refused(changes, words):
    with pytest.raises(DesignError, match=words):
        noncircular(oval(0.1, 2, 12, changes))
