"""trochoid serve"""

from pathlib import Path
from typing import Annotated

import typer

from ..output import notify

StartCase = Annotated[
    Path | None,
    typer.Argument(metavar="[CASE]", help="A case file to begin with.", show_default=False),
]
Port = Annotated[
    int, typer.Option("--port", metavar="N", help="By default, any free port.", show_default=False)
]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Only print the address.")]


def run(file: StartCase = None, port: Port = 0, no_browser: NoBrowser = False) -> None:
    """A page in the browser, where a slider moves the stress."""
    import threading
    import webbrowser

    from ...web.serving import serve

    def announce(address: str) -> None:
        print(address, flush=True)
        notify("The page is at this address, for this computer only. Ctrl-C ends it.")
        if not no_browser:
            # Opening some browsers does not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    serve(file, port, announce)
