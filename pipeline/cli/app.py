"""The program: its commands, and what becomes of an error."""

import atexit
import gc
import importlib
import inspect
import os
import sys
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from .. import __version__
from ..errors import DesignError
from ..reports.units import display_units
from .options import Units
from .streams import spell_out_missing_signs

#: In the order of the help page. Each is a module of `commands` with a function `run`.
COMMANDS = (
    "example", "serve", "geometry", "stress", "rate", "study", "export", "cycle", "planetary",
    "teeth", "shifts", "optimize", "tool", "cut", "noncircular",
)  # fmt: skip


def _print_version(asked: bool) -> None:
    if asked:
        print(f"trochoid {__version__}")
        raise typer.Exit


def _common(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """The gear tooth that the cutter really cuts, and its root stress with an error bar.

    Start with `trochoid example ring > ring.toml`, then `trochoid stress ring.toml`.
    """


def build_app() -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,  # Rich's help pages double the time to start.
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_common)
    for name in COMMANDS:
        run = importlib.import_module(f".commands.{name}", __package__).run
        short_help = run.__doc__.split(". ")[0].rstrip(".") + "."
        register = app.command(name, short_help=short_help)
        register(run if name == "example" else _with_units(run))
    return app


def _with_units(run: Callable[..., None]) -> Callable[..., None]:
    """The command with the option --units, which holds for all that it prints and draws."""

    @wraps(run)
    def command(*, units: str | None = None, **arguments: Any) -> None:
        with display_units(units):
            run(**arguments)

    own = inspect.signature(run)
    option = inspect.Parameter(
        "units", inspect.Parameter.KEYWORD_ONLY, default=None, annotation=Units
    )
    vars(command)["__signature__"] = own.replace(parameters=[*own.parameters.values(), option])
    command.__annotations__ = {**run.__annotations__, "units": Units}
    return command


def main() -> None:
    """Exit with 0 when done, 2 for bad input or a design that cannot be made, 1 otherwise."""
    # The matrices are too small to gain from threads, and starting them costs time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make many objects and no garbage; searching them costs a tenth of a short run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    spell_out_missing_signs()
    try:
        build_app()(prog_name="trochoid")
    except Exception as error:
        if os.environ.get("TROCHOID_DEBUG"):
            raise
        print(f"error: {_described(error)}", file=sys.stderr)
        sys.exit(2 if isinstance(error, DesignError) else 1)
    except SystemExit as stop:
        # Typer answers Ctrl-C with 130.
        sys.exit(stop.code if stop.code in (None, 0, 2) else 1)


def _described(error: Exception) -> str:
    if isinstance(error, DesignError | ImportError | OSError):
        return str(error)
    return (
        f"{type(error).__name__}: {error}\n"
        "This is a fault in Trochoid. Run it again with TROCHOID_DEBUG=1 for the details."
    )
