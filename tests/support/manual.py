"""Follows a page of the manual as a reader would: saves its files, and types its commands."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

EXAMPLE = re.compile(r"```(console|python)\n(.*?)```", re.S)
# A block whose first line names a file is saved under that name.
_FILE = re.compile(r"```(?:toml|csv)\n(# (\S+\.(?:toml|csv))\n.*?)```", re.S)


class Step(NamedTuple):
    command: str
    #: The output on the page.
    shown: str
    printed: str
    status: int


def follow(page, folder):
    text = page.read_text("utf-8")
    for content, name in _FILE.findall(text):
        (folder / name).write_text(content, "utf-8")
    for kind, block in EXAMPLE.findall(text):
        if kind == "python":
            (folder / "script.py").write_text(block, "utf-8")
            yield _typed("python script.py", "", folder)
            continue
        for step in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.M)[1:]:
            command, _, shown = step.partition("\n")
            yield _typed(command, shown, folder)


def _typed(command, shown, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    merged = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    done = subprocess.run(
        command, shell=True, cwd=folder, env=os.environ | {"PATH": path}, **merged
    )
    return Step(command, shown, done.stdout, done.returncode)
