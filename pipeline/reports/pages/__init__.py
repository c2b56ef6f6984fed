"""Self-contained HTML pages in one style. Templates extend `page.html.j2`; all text is escaped."""

import base64
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from ... import __version__


def render_page(package: str, template: str, **values: Any) -> str:
    """Fill a template that lies in the given package."""
    loader = ChoiceLoader([PackageLoader(package, ""), PackageLoader(__name__, "")])
    environment = Environment(
        loader=loader,
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template(template).render(version=__version__, **values)


def embedded(picture: bytes, kind: str = "png") -> str:
    """The `src` of an image that is part of the page."""
    media = "svg+xml" if kind == "svg" else kind
    return f"data:image/{media};base64,{base64.b64encode(picture).decode()}"
