"""TOML and JSON documents, read into plain mappings."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

from ..errors import DesignError
from .text import FilePath, read_text

MOST_BYTES = 1_000_000
MOST_NESTING = 16
_MOST_REPAIRS = 100
_ASSIGNMENT = re.compile(r"""([\w\s."'-]+=\s*)([^"'\[{#\s][^"#\\]*)(#.*)?""")
# A number with marks for inches or seconds, bare or in quotes that those marks break.
_MARKED = re.compile(r"""([\w\s."'-]+=\s*)("?)([+-]?[\d.¼-¾][^"#\\]*"+)\2\s*(#.*)?""")
_WINDOWS_PATH = re.compile(r"""([\w\s.-]+=\s*)"([^"]*\\[^"]*\.[A-Za-z]{3,4})"\s*(#.*)?""")
# What is left round a text that was copied from a page.
_CODE_FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
_TYPOGRAPHY = str.maketrans("“”„‘’\u00a0\u202f\u3000−", '"""\'\'   -', "\u200b\ufeff")


def read_document(path: FilePath) -> dict[str, Any]:
    """The content of a TOML or JSON file."""
    return parse_document(read_text(path, MOST_BYTES), path)


def parse_document(text: str, path: FilePath) -> dict[str, Any]:
    """`path` names the text in messages."""
    if len(text) > MOST_BYTES:
        raise DesignError(f"{path} is longer than the limit of {MOST_BYTES:,} characters.")
    text = _CODE_FENCE.sub("", text)
    try:
        if Path(path).suffix.lower() == ".json" or text.lstrip().startswith("{"):
            return _json(text, path)
        return _toml(text, path)
    except RecursionError:
        raise _too_deep(path) from None


def parse_value(text: str) -> Any:
    """A value typed on a command line: as in TOML, but words need no quotes; `none` unsets."""
    if text.strip().lower() in ("", "none", "null"):
        return None
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text.strip()


def _too_deep(path: FilePath) -> DesignError:
    return DesignError(
        f"{path} nests deeper than the limit of {MOST_NESTING} levels. Check its brackets and keys."
    )


def _json(text: str, path: FilePath) -> dict[str, Any]:
    def once_each(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        table: dict[str, Any] = {}
        for key, value in pairs:
            if key in table:
                raise DesignError(f"{path} gives {key} twice. Keep one of the two.")
            table[key] = value
        return table

    try:
        document = json.loads(text, object_pairs_hook=once_each)
    except json.JSONDecodeError as error:
        raise _malformed(path, "JSON", error.msg, text.split("\n"), error.lineno) from None
    except DesignError:
        raise
    except ValueError:
        raise _too_many_digits(path) from None
    if not isinstance(document, dict):
        raise DesignError(f'{path} must hold one JSON object, such as {{"gear": {{…}}}}.')
    return document


def _toml(text: str, path: FilePath) -> dict[str, Any]:
    lines = [_with_path_kept(line) for line in text.split("\n")]
    # The parser's time and memory grow with the square of a dotted key's depth.
    if any(
        part.count(".") > MOST_NESTING
        for line in lines
        if line.count(".") > MOST_NESTING
        for part in _keys_in(line)
    ):
        raise _too_deep(path)
    repairs_left = min(_MOST_REPAIRS, MOST_BYTES // (len(text) + 1))
    while True:
        try:
            return tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as error:
            found = re.search(r"at line (\d+)", str(error))
            number = int(found[1]) if found else len(lines)
            repaired = _repaired(lines[number - 1])
            cause = str(error).split(" (at ")[0]
            if repaired == lines[number - 1] or "overwrite" in cause or not repairs_left:
                raise _malformed(path, "TOML", cause, text.split("\n"), number) from None
            lines[number - 1] = repaired
            repairs_left -= 1
        except ValueError:
            raise _too_many_digits(path) from None


def _with_path_kept(line: str) -> str:
    """In a path pasted from Windows, a backslash before "tooth.dxf" starts no tab."""
    found = _WINDOWS_PATH.fullmatch(line) if "\\" in line and len(line) < 1000 else None
    if not found or "\\" not in re.sub(r"\\\\|\\u[0-9a-fA-F]{4}", "", found[2]):
        return line
    return found[1] + json.dumps(found[2], ensure_ascii=False)


def _keys_in(line: str) -> list[str]:
    """The parts of a line, among which is every dotted key in one piece."""
    return re.split(r"[=,]", re.sub(r""""(?:[^"\\]|\\.)*"?|'[^']*'?|#.*""", "", line))


def _repaired(line: str) -> str:
    """Undo a word processor's typography, or quote a bare value such as 20° or internal."""
    plain = line.translate(_TYPOGRAPHY)
    if plain != line:
        return plain
    if len(line) >= 1000:
        return line
    if marked := _MARKED.fullmatch(line):
        return marked[1] + json.dumps(marked[3], ensure_ascii=False)
    bare = _ASSIGNMENT.fullmatch(line)
    return f'{bare[1]}"{bare[2].strip()}"' if bare else line


def _too_many_digits(path: FilePath) -> DesignError:
    return DesignError(f"{path} holds a number with thousands of digits. Correct or remove it.")


def _malformed(path: FilePath, kind: str, cause: str, lines: list[str], number: int) -> DesignError:
    line = lines[number - 1].strip()[:100]
    if re.search(r"[=:]\s*-?\d+,\d", line):
        remedy = "A number has a decimal comma; write it with a point."
    elif "overwrite" in cause or "twice" in cause:
        remedy = "It is given twice; keep one of the two."
    elif kind == "JSON" and line.startswith(("//", "/*", "#")):
        remedy = "JSON has no comments; remove it, or write the file as TOML."
    elif kind == "JSON" and line.startswith(("}", "]")):
        remedy = "Check the line before it: no comma may follow the last entry."
    else:
        remedy = "Correct that line; `trochoid example` lists files to compare with."
    return DesignError(f"{path}, line {number}, is not valid {kind} ({cause}): {line}\n{remedy}")
