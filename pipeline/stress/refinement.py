"""Solving on finer and finer meshes until the estimated error is within a tolerance.

Each mesh is solved with elements of two orders. The higher gives the result, and its difference
from the lower estimates its error.
"""

from collections.abc import Callable
from typing import Protocol, TypeVar

import numpy as np

from trochoid.fem import InvertedElementError, one_blas_thread
from trochoid.meshing import MeshingError

from ..arrays import Floats
from ..errors import DesignError, DesignWarning
from .methods import FAST, Method
from .section.layout import Layout
from .section.sector import Sector

#: Where along each boundary segment the stress is read.
ALONG_SEGMENT = np.linspace(0, 1, 25)
_MOST_MESHES = 10
_USUAL_TOLERANCE = 0.005
# The first mesh is at most this much finer than the usual one.
_FINEST_START = 0.25
# The next mesh aims at this share of the tolerance, and its scale changes within these factors.
_AIM, _SHRINK = 0.6, (0.4, 0.8)
# The weights of the three signs of error, fitted on random gears so that the estimate exceeds the
# true error; and the share of the peak within which a point counts as near it.
_AT_PEAK, _NEAR_PEAK, _STEP = 0.8, 0.3, 0.7
_NEAR = 0.05


class Estimated(Protocol):
    @property
    def error(self) -> float: ...


Step = TypeVar("Step", bound=Estimated)


def peak_error(higher: Floats, lower: Floats) -> float:
    """The estimated relative error of the largest of these stresses, read `ALONG_SEGMENT`.

    The two peaks can agree by chance. So the difference anywhere near the peak counts too, and so
    does the step that the stress takes at either end of the peak's segment.
    """
    higher, lower = (stress.reshape(-1, len(ALONG_SEGMENT)) for stress in (higher, lower))
    peak, segment = float(higher.max()), int(higher.max(axis=1).argmax())
    size = max(abs(peak), 1e-3 * float(np.abs(higher).max()))
    near = np.maximum(higher, lower) >= peak - _NEAR * size
    steps = np.abs(higher[1:, 0] - higher[:-1, -1])[max(segment - 1, 0) : segment + 1]
    signs = (
        _AT_PEAK * abs(peak - float(lower.max())),
        _NEAR_PEAK * float(np.abs(higher - lower)[near].max()),
        _STEP * float(steps.max(initial=0.0)),
    )
    return max(signs) / size


def refined(
    layout: Layout,
    tolerance: float,
    solve: Callable[[Sector], Step],
    method: Method = FAST,
    start: float | None = None,
) -> list[Step]:
    """The solutions on successive meshes; the last is within the tolerance if any can be.

    `start` is the scale of the first mesh, where more is known than the method knows.
    """
    scale = 1.0 if layout.sharp else min(1.0, (tolerance / _USUAL_TOLERANCE) ** (1 / method.rate))
    scale = start or method.usual_scale * max(scale, _FINEST_START)
    steps: list[Step] = []
    with one_blas_thread():
        for _ in range(_MOST_MESHES):
            try:
                sector = method.mesh(layout, scale)
            except (MeshingError, InvertedElementError):
                scale *= _SHRINK[1]
                continue
            steps.append(solve(sector))
            if layout.sharp or steps[-1].error <= tolerance:
                break
            shrink = float(
                np.clip((_AIM * tolerance / steps[-1].error) ** (1 / method.rate), *_SHRINK)
            )
            if len(sector.mesh.triangles) / shrink**2 > method.most_triangles:
                break
            scale *= shrink
    if not steps:
        raise DesignError(
            "The tooth or its rim is too thin somewhere to be meshed. Look at its outline with "
            "`trochoid export`, and raise gear.profile_shift or rim.thickness."
        )
    return steps


def stated_error(layout: Layout, estimate: float) -> float:
    """In a sharp notch two orders may agree, though neither is near any limit."""
    return max(estimate, 1.0) if layout.sharp else estimate


def convergence_warnings(
    layout: Layout, error: float, tolerance: float
) -> tuple[DesignWarning, ...]:
    if error <= tolerance:
        return ()
    if layout.sharp:
        message = (
            "The root has a sharp notch, where the elastic stress has no limit: the values shown "
            "depend on the mesh. "
        ) + ("Give the cutter a tip radius." if layout.tooth.tools else "Round the root.")
    else:
        message = (
            f"The estimated error is {100 * error:.2g} %, above the tolerance of "
            f"{100 * tolerance:.2g} %, on the finest mesh allowed. Raise fe.tolerance, model fewer "
            "teeth, or move the load away from the fillet."
        )
    return (DesignWarning("not_converged", message),)
