"""Keeping the process as it was, though Gmsh changes it behind Python's back."""

import ctypes
import locale
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from typing import Any

# Each has its own random numbers and descriptors. Python uses the first; PyPI's Gmsh the second.
_WINDOWS_RUNTIMES = ("ucrtbase", "msvcrt")
_SIGNALS = "INT", "TERM", "HUP", "QUIT", "PIPE", "SEGV", "FPE", "BUS", "ILL", "SYS", "TRAP"
# Room for C's `struct sigaction` on any system.
_Action = ctypes.c_char * 256


@contextmanager
def handlers_untouched() -> Iterator[None]:
    """Before 4.12, Gmsh sets the Ctrl-C handler as it is imported and as it ends.

    Off the main thread that fails outright.
    """
    real, caller = signal.signal, threading.current_thread()

    def unless_gmsh(number: int, handler: Any) -> Any:
        return None if threading.current_thread() is caller else real(number, handler)

    signal.signal = unless_gmsh  # type: ignore[assignment]
    try:
        yield
    finally:
        signal.signal = real


@contextmanager
def signals_kept() -> Iterator[None]:
    """Starting Gmsh resets handlers, which Python can restore on the main thread only."""
    if sys.platform == "win32":
        yield
        return
    sigaction = _runtimes()[0].sigaction
    actions = {int(getattr(signal, f"SIG{name}")): _Action() for name in _SIGNALS}
    for number, action in actions.items():
        sigaction(number, None, action)
    try:
        yield
    finally:
        for number, action in actions.items():
            sigaction(number, action, None)


@contextmanager
def search_paths_kept() -> Iterator[None]:
    """Starting Gmsh adds to these behind Python's back, and child processes would inherit that."""
    try:
        yield
    finally:
        for name in ("PATH", "PYTHONPATH"):
            if name in os.environ:
                os.putenv(name, os.environ[name])
            else:
                os.unsetenv(name)


@contextmanager
def locale_kept() -> Iterator[None]:
    """Gmsh takes the environment's, which changes the default encoding of Python's files."""
    before = locale.setlocale(locale.LC_ALL)
    try:
        yield
    finally:
        # Windows refuses some names that it gives, so nothing is set without need.
        if locale.setlocale(locale.LC_ALL) != before:
            locale.setlocale(locale.LC_ALL, before)


@contextmanager
def stack_limit_kept() -> Iterator[None]:
    """Starting Gmsh lifts it, and child processes would inherit that."""
    if sys.platform == "win32":
        yield
        return
    import resource

    before = resource.getrlimit(resource.RLIMIT_STACK)
    try:
        yield
    finally:
        # macOS refuses even the limit that it has just reported.
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_STACK, before)


@contextmanager
def silenced(descriptor: int) -> Iterator[None]:
    """Discard what compiled code writes to a file descriptor."""
    with ExitStack() as undo:
        # The runtimes share the system's handle, so all save it before any of them closes it.
        saved: list[tuple[Any, int]] = []
        runtimes: list[Any] = [os, *map(_Descriptors, _runtimes()[1:])]
        for runtime in runtimes:
            with suppress(OSError):  # A program without a console has no such descriptor.
                saved.append((runtime, runtime.dup(descriptor)))
        for runtime, copy in saved:
            undo.callback(runtime.close, copy)
            undo.callback(_redirect, runtime, descriptor, copy)
            void = runtime.open(os.devnull, os.O_WRONLY)
            _redirect(runtime, descriptor, void)
            runtime.close(void)
        yield


def _redirect(runtime: Any, descriptor: int, target: int) -> None:
    for library in _runtimes():
        library.fflush(None)
    runtime.dup2(target, descriptor)


class _Descriptors:
    """What `os` offers, for a runtime of Windows other than Python's own."""

    def __init__(self, library: ctypes.CDLL) -> None:
        self._library, self.dup2, self.close = library, library._dup2, library._close

    def dup(self, descriptor: int) -> int:
        if (copy := int(self._library._dup(descriptor))) < 0:
            raise OSError(f"There is no descriptor {descriptor}.")
        return copy

    def open(self, path: str, flags: int) -> int:
        return int(self._library._open(os.fsencode(path), flags))


def reseed() -> None:
    """Gmsh breaks ties with C's random numbers, but restarts them only when it meshes a model."""
    for runtime in _runtimes():
        runtime.srand(1)


@cache
def _runtimes() -> list[ctypes.CDLL]:
    names = _WINDOWS_RUNTIMES if sys.platform == "win32" else (None,)
    return [ctypes.CDLL(name) for name in names]
