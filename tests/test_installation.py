"""The package as users get it, run outside the checkout."""

import json
import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.support.page import Visit, browser_at, served

ROOT = Path(__file__).parents[1]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def uv():
    found = shutil.which("uv", path=f"{ROOT / '.tools/bin'}{os.pathsep}{os.environ['PATH']}")
    return found or pytest.skip("needs uv: run the tests with `make test`")


@pytest.fixture
def repository(tmp_path):
    """The files as they are now, committed or not."""
    if not shutil.which("git"):
        pytest.skip("needs git: sudo apt-get install git")
    copy = tmp_path / "repository"
    for folder in ("pipeline", "meshing", "fem"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / file, copy)
    git = "git", "-C", copy, "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
        run(*git, *command)
    return copy


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_ring_from_an_installed_copy(tmp_path, uv, repository, source, chromium):
    environment, work = tmp_path / "environment", tmp_path / "work"
    venv.create(environment, symlinks=True)
    packages = Path(sysconfig.get_path("purelib", vars={"base": environment}))
    # The locked dependencies are borrowed; a path file does not bring the editable install along.
    (packages / "dependencies.pth").write_text("\n".join(site.getsitepackages()))
    wanted = f"git+{repository.as_uri()}"
    if source == "wheel":
        run(uv, "build", "--wheel", "--out-dir", tmp_path, repository, "--python", sys.executable)
        (wanted,) = tmp_path.glob("*.whl")
    run(
        uv,
        "pip",
        "install",
        "--no-deps",
        "--python",
        environment / "bin/python",
        wanted,
        cwd=tmp_path,
    )
    work.mkdir()
    program = environment / "bin/trochoid"
    (work / "ring.toml").write_text(run(program, "example", "ring", cwd=work))
    result = json.loads(run(program, "stress", "ring.toml", "--json", cwd=work))
    assert result["root_stress_tension"] == pytest.approx(193.3, rel=0.005)
    assert result["root_stress_compression"] == pytest.approx(-224.1, rel=0.005)
    installed = {
        file.relative_to(packages / "trochoid") for file in packages.glob("trochoid/**/*.*")
    }
    sources = {
        file.relative_to(repository / "pipeline") for file in repository.glob("pipeline/**/*.*")
    }
    assert sources <= installed
    if source == "wheel":
        with served("ring.toml", python=environment / "bin/python", cwd=work) as server:
            assert_the_page_works(server.address, chromium, result["root_stress_tension"])


def assert_the_page_works(address, chromium, tension):
    with browser_at(chromium) as browser:
        visit = Visit(browser, address).open()
        visit.page.wait_for_selector("#stress .plot .trace")
        assert visit.result("root_stress_tension") == f"{tension:.1f}"
        assert visit.errors == []
