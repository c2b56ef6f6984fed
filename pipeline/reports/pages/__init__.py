"""Self-contained HTML pages in one style. All text is escaped.

Templates extend `page.html.j2`, and import what they share from `parts.html.j2`.
"""

import base64
import re
from pathlib import Path
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from ... import __version__
from ...errors import DesignError
from ...files.text import FilePath
from ...files.writing import check_writable
from ..labels.warnings import SERIOUS, serious_first, warning_title
from ..units import as_written, shown_message
from ..units.pages import shown_page

# A longer word at the head of a row's last cell begins a remark.
_UNIT = re.compile(r"(\S{1,10}?)(?:$|,\s+|\s+(?==))|(mm|in)\s+")


def render_page(package: str, template: str, *, title: str, **values: Any) -> str:
    """Fill a template that lies in the given package."""
    loader = ChoiceLoader([PackageLoader(package, ""), PackageLoader(__name__, "")])
    environment = Environment(
        loader=loader,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "as_written": as_written,
        "minus": _with_minus_signs,
        "serious_first": serious_first,
        "shown_message": shown_message,
        "unit_and_remark": _unit_and_remark,
        "warning_title": warning_title,
        "with_code": _with_code,
    }
    environment.tests["serious"] = SERIOUS.__contains__
    # A title taken from a file name can hold bytes that are no text.
    title = as_written(title.encode(errors="replace").decode())
    page = environment.get_template(template).render(version=__version__, title=title, **values)
    return shown_page(page)


def default_title(subject: str, file_name: str | None) -> str:
    return f"{subject}: {file_name}" if file_name else subject


def embedded(picture: bytes, kind: str = "png") -> str:
    """The `src` of an image that is part of the page."""
    media = "svg+xml" if kind == "svg" else kind
    return f"data:image/{media};base64,{base64.b64encode(picture).decode()}"


def check_page_path(path: FilePath) -> None:
    if Path(path).suffix.lower() not in (".html", ".htm"):
        raise DesignError(
            f"{path} is no name for the report, which is a web page. End it in .html; "
            "for a PDF, print that page from a browser."
        )
    check_writable(path)


def _with_minus_signs(text: object) -> str:
    return re.sub(r"(?<![^\se(])-(?=[\d.])", "−", str(text))


def _unit_and_remark(text: str) -> tuple[str, str]:
    found = _UNIT.match(text)
    return (found[1] or found[2], text[found.end() :]) if found else ("", text)


def _with_code(message: str) -> Markup:
    """A message marks a command with backticks."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(message))))
