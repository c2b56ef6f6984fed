"""The source can be followed in a bare clone, and describes each key once."""

import ast
from pathlib import Path

import pytest

from trochoid import Case, DesignError, load_case

ROOT = Path(__file__).parents[1]


def absolute_imports(folder):
    for file in (ROOT / folder).glob("**/*.py"):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((file.name, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield file.name, node.module


@pytest.mark.parametrize(
    ("folder", "by_name"), [("pipeline", {"fem", "meshing"}), ("fem", set()), ("meshing", set())]
)
def test_imports_are_relative(folder, by_name):
    found = [(file, name.split(".")) for file, name in absolute_imports(folder)]
    assert any(name[0] == "numpy" for _, name in found)
    own = [(file, name) for file, name in found if name[0] == "trochoid"]
    assert [(file, name) for file, name in own if not by_name.intersection(name[1:2])] == []


def test_every_key_is_described():
    assert [key for key in Case.known_keys() if not Case.describe(key).meaning] == []


def test_a_description_has_the_unit_and_range_that_are_enforced():
    key = Case.describe("mate.rim.thickness")
    assert (key.unit, key.limits.low, key.limits.high) == ("modules", 0.05, 10_000)
    assert Case.describe("fe.plane").choices == ("stress", "strain")
    with pytest.raises(DesignError, match=r"from 0\.05 to 10000"):
        load_case({"gear.teeth": 9, "gear.module": 1, "mate.teeth": 9, key.key: 0.049})
