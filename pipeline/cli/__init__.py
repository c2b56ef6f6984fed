"""The command line. Each module in `commands` is one command, named after it."""

from .app import main

__all__ = ["main"]
