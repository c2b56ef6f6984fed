"""The server's routes."""

import asyncio
import json
import re
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import quote

from tornado.web import Application, StaticFileHandler

from ..errors import DesignError
from .folder import Folder
from .guards import Access, Guarded
from .limits import MOST_UPLOAD_BYTES
from .opening import opened_file
from .pool import Pool

# An editable install is a tree of links, and Tornado serves no link that leaves its folder.
_STATIC = Path(__file__).resolve().with_name("static")
# Python asks the registry for these on Windows, where they are often wrong.
_MEDIA = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def application(access: Access, setup: dict[str, Any], folder: Folder, pool: Pool) -> Application:
    own = f"/{re.escape(access.token)}"
    routes: list[Any] = [
        ("/", _Page),
        (rf"{own}/static/([\w/-]+\.(?:js|css|svg))", _Static, {"path": _STATIC}),
        (rf"{own}/library/(plotly\.min\.js)", _Static, {"path": _plotly_folder()}),
        (rf"{own}/files/(\w+/[^/]+)", _Download, {"path": folder.downloads}),
        (f"{own}/setup", _Setup),
        (f"{own}/open", _Open),
        (f"{own}/upload", _Upload),
        (f"{own}/work", _Work),
    ]
    shared = {"access": access, "setup": setup, "folder": folder, "pool": pool}
    return Application(routes, default_handler_class=_Unknown, **shared)  # type: ignore[arg-type]


def _plotly_folder() -> Path:
    """Only its script is used, so the package is never imported."""
    found = find_spec("plotly")
    if not (found and found.origin):
        raise ImportError("The page needs Plotly. Install it with: pip install plotly")
    return Path(found.origin).with_name("package_data")


class _Page(Guarded):
    def get(self) -> None:
        self.set_header("Cache-Control", "no-store")
        page = (_STATIC / "index.html").read_text("utf-8")
        self.finish(page.replace("{token}", self.settings["access"].token))


class _Static(Guarded, StaticFileHandler):
    def get_content_type(self) -> str:
        return _MEDIA[Path(self.path).suffix] + "; charset=utf-8"


class _Download(Guarded, StaticFileHandler):
    """Saved, and never shown as a part of this site."""

    def get_content_type(self) -> str:
        return "application/octet-stream"

    def set_extra_headers(self, path: str) -> None:
        name = quote(Path(path).name)
        self.set_header("Content-Disposition", f"attachment; filename*=UTF-8''{name}")


class _Unknown(Guarded):
    def get(self) -> None:
        self.refuse(404, "There is nothing at this address.")


class _Setup(Guarded):
    def get(self) -> None:
        self.finish(self.settings["setup"])


class _Open(Guarded):
    def post(self) -> None:
        name = self.get_query_argument("name", "case.toml")
        try:
            self.finish(opened_file(name, bytes(self.body), self.settings["folder"]))
        except DesignError as error:
            self.finish({"error": str(error)})


class _Upload(Guarded):
    most_bytes = MOST_UPLOAD_BYTES

    def post(self) -> None:
        name = self.get_query_argument("name", "")
        try:
            self.finish({"name": self.settings["folder"].store(name, bytes(self.body))})
        except DesignError as error:
            self.finish({"error": str(error)})


class _Work(Guarded):
    """A job for a worker. Its replies are sent as they come, a line of JSON each."""

    def initialize(self) -> None:
        self._dropped = asyncio.Event()

    async def post(self) -> None:
        try:
            request = json.loads(self.body)
        except (ValueError, RecursionError):
            request = None
        if not isinstance(request, dict):
            self.refuse(400, "A request must be one JSON object.")
            return
        self.set_header("Content-Type", "application/x-ndjson")
        job = request | {"folder": str(self.settings["folder"].path)}
        await self.settings["pool"].run(json.dumps(job), self._send, self._dropped)

    def _send(self, reply: dict[str, Any]) -> None:
        if not self._dropped.is_set():
            self.write(json.dumps(reply) + "\n")
            self.flush()

    def on_connection_close(self) -> None:
        """The page closes a request when it has a newer one."""
        self._dropped.set()
        super().on_connection_close()
