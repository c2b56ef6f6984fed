"""The package as users get it, run outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import numpy as np
import pytest

from tests.support.page import Visit, browser_at, served
from trochoid import analyze

ROOT = Path(__file__).parents[1]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def uv():
    found = shutil.which("uv", path=f"{ROOT / '.tools/bin'}{os.pathsep}{os.environ['PATH']}")
    return found or pytest.skip("needs uv: run the tests with `make test`")


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The files as they are now, committed or not."""
    if not shutil.which("git"):
        pytest.skip("needs git: sudo apt-get install git")
    copy = tmp_path_factory.mktemp("repository")
    for folder in ("pipeline", "meshing", "fem"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / file, copy)
    git = "git", "-C", copy, "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
        run(*git, *command)
    return copy


def install(uv, wanted, folder):
    """Into a new environment, with the ring's case beside it. Gives the folder of its programs."""
    environment = folder / "environment"
    venv.create(environment, symlinks=True)
    # The locked dependencies are borrowed; a path file does not bring the editable install along.
    (packages_of(folder) / "dependencies.pth").write_text(str(Path(np.__file__).parents[1]))
    programs = environment / "bin"
    run(uv, "pip", "install", "--no-deps", "--python", programs / "python", wanted, cwd=folder)
    (folder / "ring.toml").write_text(run(programs / "trochoid", "example", "ring", cwd=folder))
    return programs


def packages_of(folder):
    return Path(sysconfig.get_path("purelib", vars={"base": folder / "environment"}))


@pytest.fixture(scope="module")
def from_wheel(tmp_path_factory, uv, repository):
    folder = tmp_path_factory.mktemp("wheel")
    run(uv, "build", "--wheel", "--out-dir", folder, repository, "--python", sys.executable)
    (wheel,) = folder.glob("*.whl")
    return folder, install(uv, wheel, folder)


@pytest.fixture
def from_git(tmp_path, uv, repository):
    return tmp_path, install(uv, f"git+{repository.as_uri()}", tmp_path)


@pytest.mark.parametrize(
    "source", ["from_wheel", pytest.param("from_git", marks=pytest.mark.validation)]
)
def test_the_ring_from_an_installed_copy(request, repository, source):
    folder, programs = request.getfixturevalue(source)
    result = json.loads(run(programs / "trochoid", "stress", "ring.toml", "--json", cwd=folder))
    assert result["root_stress_tension"] == pytest.approx(193.3, rel=0.005)
    assert result["root_stress_compression"] == pytest.approx(-224.1, rel=0.005)
    installed, sources = (
        {file.relative_to(top) for file in top.glob("**/*.*")}
        for top in (packages_of(folder) / "trochoid", repository / "pipeline")
    )
    assert sources <= installed


@pytest.mark.validation
def test_the_page_from_an_installed_wheel(from_wheel, chromium):
    folder, programs = from_wheel
    with (
        served("ring.toml", python=programs / "python", cwd=folder) as server,
        browser_at(chromium) as browser,
    ):
        visit = Visit(browser, server.address).open()
        visit.page.wait_for_selector("#stress .plot .trace")
        tension = analyze(folder / "ring.toml").root_stress_tension
        assert visit.result("root_stress_tension") == f"{tension:.1f}"
        assert visit.errors == []
