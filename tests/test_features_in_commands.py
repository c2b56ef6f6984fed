"""Every command works with every feature of a case, or refuses it by name and with a remedy.

The quick commands get each feature alone, which must show in what they print or write. The slow
ones get the features in a few groups. All run in this process, and print in inches.
"""

import io
import json
import re
from contextlib import chdir, redirect_stderr, redirect_stdout
from functools import cache
from typing import NamedTuple

import pandas as pd
import pytest

from tests.support.features import BASE, FEATURES, SPECTRUM, changes_for
from trochoid import DesignError, analyze, load_case, sweep
from trochoid.cli.app import build_app
from trochoid.design.flanks import best_flanks, settling
from trochoid.design.tips import search

RACKS = "rack", "rack as mate"
DRAWINGS = "drawn gear", "drawn cutter"
MODELS = "solid", "plain solver"
MOUNTINGS = "bolts", "bearing"


class Command(NamedTuple):
    line: str
    #: What its refusals call it, and the features that it refuses.
    name: str = ""
    refuses: tuple[str, ...] = ()
    #: The printed rows, or else the file, that a feature must change, unless it warns.
    watched: str = ""
    #: The features that have no bearing on those.
    blind_to: tuple[str, ...] = ()


# The base has symmetric teeth, so its coast flank is like its drive flank.
QUICK = {
    "geometry": Command(
        "geometry", watched=".", blind_to=("coast", "crowned", "misaligned", *MODELS, *MOUNTINGS)
    ),
    # A load at the tip is the same whatever the mate.
    "stress": Command("stress", watched="Root stress", blind_to=("coast", "rack as mate")),
    "cycle": Command("cycle", "mesh cycle", ("bearing",), "Peak|stiffness", ("coast",)),
    # ISO 6336 asks whether a crowning suits the load, which is rating.helix_modification.
    "rate": Command("rate", "rated", RACKS, "safety", ("coast", "crowned", *MODELS)),
    "spectrum": Command(
        "rate --spectrum duty.csv", "rated", RACKS, "safety", ("coast", "crowned", *MODELS)
    ),
    "deck": Command(
        "export -o a.inp", "deck", ("bearing",), "Nodes|Root stress", ("coast", "rack as mate")
    ),
    "outline": Command(
        "export -o a.csv",
        watched="a.csv",
        blind_to=("rack as mate", "coast", "misaligned", "held at the sides", *MODELS, *MOUNTINGS),
    ),
    "print": Command(
        "export -o a.stl",
        watched="a.stl",
        blind_to=("rack as mate", "coast", "misaligned", *MODELS, *MOUNTINGS),
    ),
    "shifts": Command(
        "shifts -o out --stress --gear-range 0 0.1 --mate-range 0 0.1 --step 0.1 --no-pictures",
        "shift",
        (*RACKS, *DRAWINGS),
        "Root stress",
        ("coast",),
    ),
}
SLOW = {
    "stress report": Command("stress --verify --plot a.png --report a.html"),
    "cycle report": Command("cycle -o out --report a.html", "mesh cycle", ("bearing",)),
    "rating by elements": Command("rate --fe --report a.html", "rated|--fe", (*RACKS, "bearing")),
    "field": Command("export -o a.vtu", "mesh", ("bearing",)),
    "solids": Command("export -o a.step --part pair"),
    "tip": Command("optimize -o best.toml", "cutter", ("formed", *DRAWINGS)),
    "flanks": Command("optimize --flanks -o best.toml", "flanks|mesh cycle", ("rack", "bearing")),
}
GROUPS = (
    ("ring", "asymmetric", "coast", "helical", "held at the sides"),
    ("rack as mate", "formed", "crowned", "misaligned"),
    ("shaper", "protuberance", "ground", "rounded tips", "plain solver"),
    ("rack", "solid"),
    ("double helical", "drawn cutter"),
    ("drawn gear", "bolts"),
    ("bearing",),
)
NAMES = {
    "rack": r'kind = "rack"|A rack',
    "rack as mate": r'mate\.kind = "rack"|A rack',
    "formed": r'cutter\.kind = "formed"',
    "bearing": r'rim\.support = "bearing"',
    "drawn gear": r"gear\.outline",
    "drawn cutter": r"cutter\.outline",
}
REMEDY = r"\b(Use|Give|Leave|Make|Rate|Export|run|gives)\b"
METRIC = r"\d\s+(mm|MPa|N|µm)\b(?![²/])"


class Run(NamedTuple):
    table: str
    warnings: set[str]
    files: dict[str, bytes]


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    app, slow = build_app(), [command.line for command in SLOW.values()]

    @cache
    def run(line, *features):
        folder, out, err = tmp_path_factory.mktemp("run"), io.StringIO(), io.StringIO()
        # A whole gear is slow in proportion to its teeth and its bolts.
        smaller = {"gear.teeth": 20, "rim.bolts": 4} if "bolts" in features and line in slow else {}
        changes = changes_for(tmp_path_factory.mktemp("drawn"), *features, also=smaller)
        (folder / "case.json").write_text(json.dumps(load_case(BASE, changes).to_dict()))
        (folder / "duty.csv").write_text(SPECTRUM)
        with chdir(folder), redirect_stdout(out), redirect_stderr(err):
            app([*line.split(), "case.json", "--units", "inch"], standalone_mode=False)
        files = {file.name: file.read_bytes() for file in folder.rglob("*.*")}
        return Run(out.getvalue(), set(re.findall(r"warning \((\w+)", err.getvalue())), files)

    return run


@pytest.fixture
def short_searches(monkeypatch):
    """The point is that a search can work on these gears, and not how far it gets."""
    monkeypatch.setattr(search, "_MOST_ROUNDS", 0)
    monkeypatch.setattr(settling, "_STARTS", 1)
    monkeypatch.setattr(settling, "_MOST_EXCHANGES", 0)
    monkeypatch.setattr(best_flanks, "_MOST_CONFIRMATIONS", 1)


def assert_readable_in_inches(done):
    texts = [done.table]
    if page := done.files.get("a.html"):
        texts.append(re.sub(r"(?s)<(style|pre)>.*?</\1>|<[^>]*>", " ", page.decode()))
    for text in texts:
        assert not re.findall(r"\b(?:nan|inf|None\b(?!\.))\b", text)
        assert not re.findall(METRIC, re.sub(r"Module\s+3\s+mm", "", text))


def test_the_groups_hold_every_feature():
    assert sorted(name for group in GROUPS for name in group) == sorted(FEATURES)


@pytest.mark.parametrize(
    ("name", "feature"),
    [(name, feature) for name, each in (QUICK | SLOW).items() for feature in each.refuses],
)
def test_a_refusal_names_both_and_a_remedy(run, name, feature):
    command = (QUICK | SLOW)[name]
    with pytest.raises(DesignError) as refusal:
        run(command.line, feature)
    for words in command.name, NAMES[feature], REMEDY:
        assert re.search(words, str(refusal.value)), f"{words} is not in: {refusal.value}"


@pytest.mark.validation
@pytest.mark.parametrize(
    ("name", "feature"),
    [(name, each) for name in QUICK for each in FEATURES if each not in QUICK[name].refuses],
)
def test_no_feature_is_quietly_ignored(run, name, feature):
    command = QUICK[name]

    def seen(done):
        rows = [
            row.split() for row in done.table.splitlines()[1:] if re.search(command.watched, row)
        ]
        return done.files.get(command.watched) or rows

    # These two bring the solid model with them, which alone changes a stress.
    plain = ["solid"] if feature in ("crowned", "misaligned") else []
    without, done = run(command.line, *plain), run(command.line, feature)
    assert_readable_in_inches(done)
    assert seen(without)
    if feature not in command.blind_to:
        assert seen(done) != seen(without) or done.warnings - without.warnings


@pytest.mark.validation
@pytest.mark.parametrize(
    ("name", "features"),
    [
        pytest.param(name, features, id=f"{name}: {', '.join(features)}")
        for name, command in SLOW.items()
        for group in GROUPS
        if (features := [each for each in group if each not in command.refuses])
    ],
)
def test_a_slow_command_writes_its_files(run, short_searches, name, features):
    line = SLOW[name].line
    done = run(line, *features)
    assert_readable_in_inches(done)
    assert all(done.files[file] for file in re.findall(r"\w+\.\w+", line))
    assert "solvers_disagree" not in done.warnings


@pytest.mark.validation
@pytest.mark.parametrize("solid", [False, True])
def test_a_study_gives_each_feature_the_stress_that_it_has_alone(tmp_path_factory, solid):
    """In two studies, since one solid design would make all of them solid."""
    solids = "helical", "double helical", "crowned", "misaligned", "solid"
    names = [name for name in FEATURES if (name in solids) == solid]
    designs = [changes_for(tmp_path_factory.mktemp("drawn"), name) for name in names]
    cells = [{key: "none" if v is None else v for key, v in each.items()} for each in designs]
    table = sweep(BASE, designs=pd.DataFrame(cells, dtype=object), jobs=1)
    assert list(table.status) == ["ok"] * len(names), list(table.message)
    alone = [analyze(load_case(BASE, each)).root_stress_tension for each in designs]
    assert list(table.root_stress_tension) == pytest.approx(alone)
