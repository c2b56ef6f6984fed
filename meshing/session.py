"""Borrowing Gmsh, which is one global state, without leaving a trace."""

import inspect
import platform
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import Any

from .process import (
    handlers_untouched,
    locale_kept,
    search_paths_kept,
    signals_kept,
    silenced,
    stack_limit_kept,
)

_LIBRARIES = (
    "libglu1-mesa libgl1 libxrender1 libxcursor1 libxfixes3 libxext6 libxft2 libfontconfig1 "
    "libxinerama1 libx11-6 libgomp1"
)
_QUIET_AND_REPEATABLE = {"General.Terminal": 0, "General.NumThreads": 1}
# A caller's own session may have changed whatever else shapes a plane mesh.
_DEFAULTS = {
    "General.AbortOnError": 2,
    "Geometry.AutoCoherence": 1,
    "Geometry.ScalingFactor": 1,
    "Geometry.Tolerance": 1e-8,
    "Mesh.Algorithm": 6,
    "Mesh.AlgorithmSwitchOnFailure": 1,
    "Mesh.ElementOrder": 1,
    "Mesh.FirstElementTag": 1,
    "Mesh.FirstNodeTag": 1,
    "Mesh.MaxNumThreads2D": 0,
    "Mesh.MeshOnlyVisible": 0,
    "Mesh.MeshSizeExtendFromBoundary": 1,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeFromCurvature": 0,
    "Mesh.MeshSizeFromPoints": 1,
    "Mesh.MeshSizeMax": 1e22,
    "Mesh.MeshSizeMin": 0,
    "Mesh.RandomFactor": 1e-9,
    "Mesh.RandomSeed": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.Renumber": 1,
    "Mesh.ScalingFactor": 1,
    "Mesh.SmoothRatio": 1.8,
    "Mesh.Smoothing": 1,
    "Mesh.SubdivisionAlgorithm": 0,
}
_LOCK = threading.RLock()


@contextmanager
def gmsh_model(options: Mapping[str, float | str] | None = None) -> Iterator[Any]:
    """Give the `gmsh` module, with an empty model current and these options set.

    One thread has it at a time. A session that the caller has open keeps its models and options.
    """
    wanted: dict[str, float | str] = {**_QUIET_AND_REPEATABLE, **(options or {})}
    with _LOCK, ExitStack() as undo:
        gmsh = _gmsh()
        if _is_initialized(gmsh):
            wanted = {**_DEFAULTS, **wanted}
            for name, value in wanted.items():
                read = gmsh.option.getString if isinstance(value, str) else gmsh.option.getNumber
                undo.callback(_set_option, gmsh, name, read(name))
            undo.callback(gmsh.model.setCurrent, gmsh.model.getCurrent())
            undo.callback(_set_extent, gmsh, _extent(gmsh))
        else:
            undo.enter_context(locale_kept())
            with signals_kept(), search_paths_kept(), stack_limit_kept():
                gmsh.initialize([], **_initialize_options())
            undo.callback(_finalize, gmsh)
        for name, value in wanted.items():
            _set_option(gmsh, name, value)
        gmsh.model.add(f"trochoid {id(undo)}")
        undo.callback(gmsh.model.remove)
        yield gmsh


def _set_option(gmsh: Any, name: str, value: float | str) -> None:
    (gmsh.option.setString if isinstance(value, str) else gmsh.option.setNumber)(name, value)


def _finalize(gmsh: Any) -> None:
    with handlers_untouched():
        gmsh.finalize()


def _extent(gmsh: Any) -> list[list[float]]:
    """Two corners of the box that sets the default element size. All models share it."""
    return [
        [gmsh.option.getNumber(f"General.{end}{axis}") for axis in "XYZ"] for end in ("Min", "Max")
    ]


def _set_extent(gmsh: Any, corners: list[list[float]]) -> None:
    """Those options are read-only: the box is that of the model which was synchronized last."""
    gmsh.model.add(f"trochoid {id(corners)}")
    for corner in corners:
        gmsh.model.geo.addPoint(*corner)
    gmsh.model.geo.synchronize()
    gmsh.model.remove()


@cache
def _gmsh() -> Any:
    try:
        with handlers_untouched():
            import gmsh
    except (ImportError, OSError) as error:
        if sys.platform == "linux" and platform.machine() != "x86_64":
            remedy = (
                "Run: sudo apt-get install python3-gmsh, and link "
                "/usr/lib/python3/dist-packages/gmsh.py into this environment's site-packages."
            )
        elif sys.platform == "linux" and isinstance(error, OSError):
            remedy = f"On Debian or Ubuntu run: sudo apt-get install {_LIBRARIES}"
        else:
            remedy = "Run: pip install --force-reinstall gmsh"
        raise ImportError(f"Gmsh cannot be loaded ({error}).\n{remedy}") from error
    return gmsh


@cache
def _initialize_options() -> dict[str, bool]:
    """Neither read the user's ~/.gmshrc nor take Ctrl-C; Gmsh 4.8 lacks the second option."""
    accepted = inspect.signature(_gmsh().initialize).parameters
    return {name: False for name in ("readConfigFiles", "interruptible") if name in accepted}


def _is_initialized(gmsh: Any) -> bool:
    if hasattr(gmsh, "isInitialized"):
        return bool(gmsh.isInitialized())
    # Gmsh 4.8 tells only by failing, and prints as it does.
    with silenced(2):
        try:
            return bool(gmsh.option.getString("General.Version"))
        except Exception:
            return False
