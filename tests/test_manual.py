"""The manual's examples run as printed, and its links lead somewhere."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
GUIDES = [str(page.relative_to(ROOT)) for page in PAGES if page.parent.name == "guides"]
NUMBER = r"-?\d+\.\d+"


def run(command, folder, **options):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    merged = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.run(command, cwd=folder, env=os.environ | {"PATH": path}, **merged, **options)


def assert_prints(shown, printed):
    """`...` stands for any lines. Numbers may differ as they do between processors."""
    pattern, numbers = "", []
    for line in shown.splitlines():
        words = (
            " +".join(map(re.escape, part.split(" ")))
            for part in re.split(NUMBER, " ".join(line.split()))
        )
        pattern += r"(?:.*\n)*?" if line == "..." else " *" + f"({NUMBER})".join(words) + r"\n"
        numbers += [(line, float(number)) for number in re.findall(NUMBER, line)]
    found = re.fullmatch(pattern, printed)
    assert found, f"The manual shows\n{shown}\nbut the command prints\n{printed}"
    for (line, number), real in zip(numbers, found.groups(), strict=True):
        if "Estimated error" in line:
            assert float(real) <= 0.5
        else:
            assert float(real) == pytest.approx(number, rel=0.02 if "Effect" in line else 0.005), (
                line
            )


@pytest.mark.parametrize(
    "page",
    [
        *("README.md", "docs/tutorial.md", "docs/python.md", "docs/rating.md"),
        *(pytest.param(guide, marks=pytest.mark.validation) for guide in GUIDES),
    ],
)
def test_examples(tmp_path, page):
    text = (ROOT / page).read_text("utf-8")
    for name, content in re.findall(r"```toml\n# (\S+\.toml)\n(.*?)```", text, re.S):
        (tmp_path / name).write_text(content, "utf-8")
    blocks = re.findall(r"```(console|python)\n(.*?)```", text, re.S)
    assert blocks
    for kind, block in blocks:
        if kind == "python":
            (tmp_path / "script.py").write_text(block, "utf-8")
            done = run([sys.executable, "script.py"], tmp_path)
            assert done.returncode == 0, done.stdout
            continue
        for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, _, shown = step.partition("\n")
            done = run(command, tmp_path, shell=True)
            assert done.returncode == (2 if shown.startswith("error:") else 0), done.stdout
            assert_prints(shown, done.stdout)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
