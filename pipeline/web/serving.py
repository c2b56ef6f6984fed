"""Starting the server on this computer's own address, and ending it cleanly."""

import asyncio
import logging
import secrets
import signal
import socket
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets

from ..errors import DesignError
from ..files.text import FilePath
from .folder import Folder
from .guards import LOOPBACK, Access
from .handlers import application
from .limits import MOST_UPLOAD_BYTES
from .opening import first_design
from .pool import Pool
from .setup import setup_of


def serve(case: FilePath | None, port: int, announce: Callable[[str], None]) -> None:
    """Run until Ctrl-C. `announce` is given the page's address as soon as it answers."""
    with tempfile.TemporaryDirectory(prefix="trochoid-", ignore_cleanup_errors=True) as name:
        folder = Folder(Path(name))
        setup = setup_of(first_design(case, folder))
        listener = _listener(port)
        access = Access(listener.getsockname()[1], secrets.token_urlsafe(24))
        # A refusal is told to whoever asked. The log would also show the token.
        logging.getLogger("tornado.access").disabled = True
        signal.signal(signal.SIGTERM, signal.default_int_handler)

        async def run() -> None:
            with Pool() as pool:
                routes = application(access, setup, folder, pool)
                HTTPServer(routes, max_body_size=MOST_UPLOAD_BYTES).add_socket(listener)
                announce(access.address)
                await asyncio.Event().wait()

        with listener, suppress(KeyboardInterrupt):
            asyncio.run(run())


def _listener(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise DesignError(f"--port {port} is out of range. Give 1024 to 65535, or leave it out.")
    try:
        return bind_sockets(port, LOOPBACK, socket.AF_INET)[0]
    except OSError as error:
        raise DesignError(
            f"Port {port} cannot be used: {error.strerror}. "
            "Give another, or leave out --port for any free one."
        ) from None
