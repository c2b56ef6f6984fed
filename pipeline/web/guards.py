"""Who may ask: only the page itself, in a browser on this computer."""

import secrets
from dataclasses import dataclass
from typing import Any, ClassVar

from tornado.httputil import HTTPServerRequest
from tornado.web import RequestHandler, stream_request_body

from .limits import MOST_REQUEST_BYTES

LOOPBACK = "127.0.0.1"
_HEADERS = {
    # Plotly writes its styles into the page.
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


@dataclass(frozen=True)
class Access:
    port: int
    token: str

    @property
    def address(self) -> str:
        return f"http://{LOOPBACK}:{self.port}/?token={self.token}"

    def objection(self, request: HTTPServerRequest, token: str) -> str | None:
        """Why a request is refused, if it is."""
        # A browser leaves out port 80.
        ports = (f":{self.port}", *[""] * (self.port == 80))
        host = request.headers.get("Host", "").lower()
        # Another site can point its own name at this computer, and then sends that name.
        if host not in (name + port for name in (LOOPBACK, "localhost") for port in ports):
            return "This server answers only at the address that `trochoid serve` printed."
        if request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            return "This server answers only its own page."
        if not secrets.compare_digest(token.encode(), self.token.encode()):
            return (
                "The token in the address is missing or old. Open the address that `trochoid "
                "serve` printed. To keep a design, copy the old address from # on to its end."
            )
        return None


@stream_request_body
class Guarded(RequestHandler):
    """The base of every route. A request is judged by its headers, before its body is read.

    The page has the token in its query, and all that it loads has it as the first folder. A cookie
    would also go to every other server on this computer.
    """

    most_bytes: ClassVar[int] = MOST_REQUEST_BYTES

    def set_default_headers(self) -> None:
        for name, value in _HEADERS.items():
            self.set_header(name, value)

    def prepare(self) -> None:
        self.body = bytearray()
        headers = self.request.headers
        token = self.request.path.partition("/")[2].partition("/")[0]
        given = self.request.query_arguments.get("token", [b""])[0].decode("latin-1")
        length = headers.get("Content-Length", "0")
        if objection := self.settings["access"].objection(self.request, given or token):
            self.refuse(403, objection)
        elif "Transfer-Encoding" in headers or not length.isdecimal():
            self.refuse(411, "A request must state its length.")
        elif len(length) > 18 or int(length) > self.most_bytes:
            self.refuse(413, f"That is larger than the limit of {self.most_bytes / 1e6:g} MB.")

    def data_received(self, chunk: bytes) -> None:
        self.body += chunk

    def refuse(self, status: int, message: str) -> None:
        self.set_status(status)
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish(message)

    def write_error(self, status_code: int, **kwargs: Any) -> None:
        self.refuse(status_code, "The server cannot answer this request.")
