"""Hypothesis's strategies for cases, from the whole range of their keys."""

import math

from hypothesis import strategies as st


def spread(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


@st.composite
def designs(draw, kinds=("external", "internal")):
    kind = draw(st.sampled_from(kinds))
    teeth = round(draw(spread(9 if kind == "internal" else 3, 2000)))
    most = teeth - 1 if kind == "internal" else 2000
    cutters = st.integers(8, most) | st.integers(8, min(most, 60))
    radii = st.just("full") | st.floats(0, 0.3) | st.none()
    angle = draw(st.floats(10, 40))
    return {
        "gear.kind": kind,
        "gear.teeth": teeth,
        "gear.module": draw(spread(0.05, 100)),
        "gear.pressure_angle": angle,
        "gear.coast_pressure_angle": draw(st.just(angle) | st.floats(10, 40)),
        "gear.profile_shift": draw(st.floats(-1, 1.5)),
        "gear.face_width": 10.0,
        "cutter.teeth": draw(cutters if kind == "internal" else st.none() | cutters),
        "cutter.addendum": draw(st.none() | st.floats(0.8, 1.25)),
        "cutter.tip_radius": draw(radii),
        "cutter.coast_tip_radius": draw(radii),
        "mate.teeth": draw(st.none() | st.integers(5, min(most, 200))),
        "rim.thickness": draw(st.none() | spread(0.5, 20)),
        "rim.support": draw(st.sampled_from(["fixed", "sides"])),
        "load.normal_force": 1000.0,
    }


@st.composite
def other_makings(draw):
    """The same designs ground, formed, with rounded tips, or as racks."""
    design = draw(designs())
    design["gear.tip_rounding"] = draw(st.none() | st.floats(0, 0.2))
    if draw(st.booleans()):
        design["cutter.protuberance"] = draw(st.none() | st.floats(0, 0.08))
        design["cutter.protuberance_angle"] = draw(st.floats(2, 9.5))
        design["finishing.stock"] = design["gear.module"] * draw(st.floats(0, 0.08))
        design["finishing.addendum"] = draw(st.none() | st.floats(0.8, 1.25))
    else:
        design = {key: value for key, value in design.items() if not key.startswith("cutter.")}
        design["cutter.kind"] = "formed"
        design["gear.root_radius"] = draw(st.just("full") | st.floats(0, 0.3))
        design["gear.dedendum"] = draw(st.floats(0.8, 1.4))
    if design["gear.kind"] == "external" and (rack := draw(st.sampled_from([0, "gear", "mate"]))):
        design |= {f"{rack}.kind": "rack", f"{rack}.profile_shift": None}
    return design


def now_and_then(draw, times):
    """True once in so many times. Hypothesis's own integers favour their ends."""
    return draw(st.randoms(use_true_random=True)).random() < 1 / times


def usual_designs():
    """Most of these can be cut and run, so that the keys added to them are reached."""

    @st.composite
    def usual(draw):
        ring = draw(st.booleans())
        teeth = draw(st.integers(45, 120) if ring else st.integers(14, 80))
        return {
            "gear.kind": "internal" if ring else "external",
            "gear.teeth": teeth,
            "gear.module": draw(spread(0.3, 30)),
            "gear.pressure_angle": draw(st.floats(17, 26)),
            "gear.profile_shift": draw(st.floats(-0.3, 0.5)),
            "gear.addendum": 0.8 if ring else None,
            "cutter.teeth": draw(st.integers(18, teeth - 22)) if ring else None,
            "cutter.tip_radius": draw(st.just("full") | st.floats(0.02, 0.15)),
            "mate.teeth": draw(st.integers(17, teeth - 15 if ring else 90)),
            "rim.thickness": draw(st.none() | spread(1.2, 5)),
            "load.normal_force": 1000.0,
        }

    return usual()


def _details(draw, design):
    """The keys that a plane and a solid model both take."""
    module, paired = design["gear.module"], design["mate.teeth"] is not None
    design["gear.face_width"] = module * draw(spread(2, 25))
    design["load.normal_force"] = module * design["gear.face_width"] * draw(spread(2, 150))
    design["load.flank"] = draw(st.sampled_from(["drive", "coast"]))
    design["gear.tooth_thinning"] = module * draw(st.just(0) | st.floats(0, 0.15))
    if not design.get("gear.tip_rounding"):
        design.pop("gear.tip_rounding", None)
        design["gear.tip_chamfer"] = draw(st.none() | st.floats(0, 0.15))
    design["material.poisson_ratio"] = draw(st.none() | st.floats(0.2, 0.45))
    design["material.allowable_root_stress"] = draw(st.none() | st.none() | spread(20, 900))
    if not paired:
        return design
    design["mate.profile_shift"] = design.get("mate.profile_shift", draw(st.floats(-0.3, 0.5)))
    design["mate.face_width"] = draw(
        st.none() | spread(0.7, 1.4).map(lambda share: share * design["gear.face_width"])
    )
    for name in "tip_relief", "root_relief", "profile_crowning", "profile_slope":
        if now_and_then(draw, 4):
            table = draw(st.sampled_from(["gear", "mate"]))
            design[f"{table}.{name}"] = module * draw(st.floats(0, 0.015))
    return design


def _whole_gear(draw, design, times):
    """Now and then on bolts or on a bearing, which take many solves."""
    if design["gear.teeth"] > 130 or not now_and_then(draw, times):
        return design
    if design["gear.kind"] == "internal" or draw(st.booleans()):
        bolts = {"rim.bolts": draw(st.integers(2, 16)), "load.planets": draw(st.integers(1, 5))}
        return design | bolts | {"rim.support": "bolts"}
    design |= {
        "rim.support": "bearing",
        "rim.rollers": draw(st.none() | st.integers(6, 30)),
        "rim.clearance": design["gear.module"] * draw(st.floats(-0.001, 0.01)),
    }
    if design["mate.teeth"] and draw(st.booleans()):
        teeth = design["mate.teeth"] + 2 * design["gear.teeth"]
        design |= {"second_mate.kind": "internal", "second_mate.teeth": teeth}
    return design


@st.composite
def plane_designs(draw):
    design = _details(draw, draw(designs() | other_makings() | usual_designs()))
    design["fe.plane"] = draw(st.sampled_from(["stress", "strain"]))
    if design["mate.teeth"] and now_and_then(draw, 12):
        design["load.at"] = "cycle"
    elif now_and_then(draw, 40):
        return design | {"fe.solver": "plain"}
    return _whole_gear(draw, design, 30)


@st.composite
def solid_designs(draw):
    design = _details(draw, draw(designs() | other_makings() | usual_designs()))
    module = design["gear.module"]
    design["fe.dimensions"] = 3
    design["gear.helix_angle"] = draw(st.floats(3, 45) | st.floats(8, 30) | st.just(0))
    if design["gear.helix_angle"]:
        design["gear.hand"] = draw(st.sampled_from(["right", "left", "double"]))
    if design.get("gear.hand") == "double":
        design["gear.gap"] = module * draw(st.floats(0, 4))
    if not (design["mate.teeth"] and now_and_then(draw, 3)):
        design["load.at"] = "hpstc" if design["mate.teeth"] else "tip"
        return _whole_gear(draw, design, 30)
    for key in "gear.crowning", "mate.end_relief", "gear.helix_slope", "mate.misalignment":
        design[key] = module * draw(st.just(0) | st.floats(0, 0.01))
    design["mate.offset"] = design["gear.face_width"] * draw(st.just(0) | st.floats(-0.2, 0.2))
    return design | {"load.at": "cycle"}


@st.composite
def rated_designs(draw):
    design = _details(draw, draw(designs() | other_makings() | usual_designs() | usual_designs()))
    kinds = "case-hardened", "nitrided", "through-hardened-alloy", "normalized"
    return design | {
        "gear.helix_angle": draw(st.just(0) | st.floats(3, 45)),
        "gear.tolerance_class": draw(st.integers(2, 11)),
        "gear.flank_roughness": draw(st.none() | spread(0.5, 40)),
        "material.kind": draw(st.sampled_from(kinds)),
        "material.quality": draw(st.sampled_from(["ML", "MQ", "ME"])),
        "load.speed": draw(spread(0.1, 30_000)),
        "load.life": draw(st.none() | spread(0.01, 1e5)),
        "rating.viscosity": draw(st.none() | spread(10, 1000)),
    }
