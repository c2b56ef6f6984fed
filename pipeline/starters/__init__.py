"""Commented starter files. The first line of each names its command and says what it is."""

import difflib
from importlib import resources

from ..errors import DesignError

# The order of the list: what a newcomer needs comes first.
_FIRST = "ring"
_COMMANDS = (
    "stress", "rate", "study", "export", "cycle", "planetary", "shifts", "optimize", "tool", "cut",
    "noncircular",
)  # fmt: skip


def examples() -> dict[str, str]:
    """The name of every starter file, with its one-line description."""
    found = {
        file.name.removesuffix(".toml"): file.read_text("utf-8").split("\n")[0].lstrip("# ")
        for file in resources.files(__name__).iterdir()
        if file.name.endswith(".toml")
    }

    def place(name: str) -> tuple[int, bool, str]:
        command = found[name].partition(":")[0]
        return (*_COMMANDS, command).index(command), name != _FIRST, name

    return {name: found[name] for name in sorted(found, key=place)}


def example(name: str) -> str:
    """The text of a starter file."""
    known = examples()
    name = name.strip().lower().removesuffix(".toml").replace("_", "-")
    if name not in known:
        nearest = difflib.get_close_matches(name, known, n=1)
        remedy = f"Did you mean {nearest[0]}?" if nearest else f"Choose from {', '.join(known)}."
        raise DesignError(f"There is no starter file named {name}. {remedy}")
    return (resources.files(__name__) / f"{name}.toml").read_text("utf-8")
