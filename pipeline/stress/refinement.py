"""Solving on finer and finer meshes until the estimated error is within a tolerance.

Each mesh is solved with quartic and with cubic elements. The quartic answer is the result, and
its difference from the cubic one estimates its error.
"""

from collections.abc import Callable
from typing import Protocol, TypeVar

import numpy as np

from trochoid.fem import InvertedElementError, one_blas_thread
from trochoid.meshing import MeshingError

from ..arrays import Floats
from ..errors import DesignError, DesignWarning
from .section.layout import Layout
from .section.sector import Sector, mesh_sector

#: Where along each boundary segment the stress is read.
ALONG_SEGMENT = np.linspace(0, 1, 25)
MOST_TRIANGLES = 40_000
_MOST_MESHES = 10
# The first mesh suits this tolerance, and the estimate falls with this power of the scale.
_USUAL_TOLERANCE = 0.005
_RATE = 3.0


class Estimated(Protocol):
    @property
    def error(self) -> float: ...


Step = TypeVar("Step", bound=Estimated)


def peak_error(quartic: Floats, cubic: Floats) -> float:
    """The estimated relative error of the largest of these stresses, read `ALONG_SEGMENT`.

    The two peaks can agree by chance. So the difference anywhere near the peak counts too, and so
    does the step that the stress takes at either end of the peak's segment.
    """
    quartic, cubic = (stress.reshape(-1, len(ALONG_SEGMENT)) for stress in (quartic, cubic))
    peak, segment = float(quartic.max()), int(quartic.max(axis=1).argmax())
    size = max(abs(peak), 1e-3 * float(np.abs(quartic).max()))
    near = np.maximum(quartic, cubic) >= peak - 0.05 * size
    steps = np.abs(quartic[1:, 0] - quartic[:-1, -1])[max(segment - 1, 0) : segment + 1]
    signs = (
        0.8 * abs(peak - float(cubic.max())),
        0.3 * float(np.abs(quartic - cubic)[near].max()),
        0.7 * float(steps.max(initial=0.0)),
    )
    return max(signs) / size


def refined(layout: Layout, tolerance: float, solve: Callable[[Sector], Step]) -> list[Step]:
    """The solutions on successive meshes; the last is within the tolerance if any can be."""
    scale = 1.0 if layout.sharp else min(1.0, (tolerance / _USUAL_TOLERANCE) ** (1 / _RATE))
    scale = max(scale, 0.25)
    steps: list[Step] = []
    with one_blas_thread():
        for _ in range(_MOST_MESHES):
            try:
                sector = mesh_sector(layout, scale)
            except (MeshingError, InvertedElementError):
                scale *= 0.8
                continue
            steps.append(solve(sector))
            if layout.sharp or steps[-1].error <= tolerance:
                break
            shrink = min(max((0.6 * tolerance / steps[-1].error) ** (1 / _RATE), 0.4), 0.8)
            if len(sector.mesh.triangles) / shrink**2 > MOST_TRIANGLES:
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
            "depend on the mesh. Give the cutter a tip radius."
        )
    else:
        message = (
            f"The estimated error is {100 * error:.2g} %, above the tolerance of "
            f"{100 * tolerance:.2g} %, on the finest mesh allowed. Raise fe.tolerance, model fewer "
            "teeth, or move the load away from the fillet."
        )
    return (DesignWarning("not_converged", message),)
