"""Dividing the face into layers: thin at the end faces and where a load begins or ends."""

import math
from collections.abc import Iterable

import numpy as np

from ...arrays import Floats
from ...errors import DesignError
from ...gears.member import Member

#: In modules, for one helix.
WIDEST_FACE = 250
# At a scale of 1, and tuned with the error estimate on random gears: the layer at an end face in
# modules, and how fast layers grow with the distance from a thin one.
_AT_FACE, _GROWTH = 0.12, 1.3
# The wanted thickness is integrated over this many places either side of each thin layer.
_SAMPLES = 200


def check_width(member: Member) -> None:
    most = WIDEST_FACE * member.gear.module * (2 if member.double else 1)
    if member.width > most:
        raise DesignError(
            f"{member.gear.key('face_width')} = {member.width:g} mm is past the solid model's "
            f"limit of {WIDEST_FACE} modules for one helix. Check its unit, or give at most "
            f"{most:.6g} mm with a load that is lower in proportion."
        )


def layer_edges(
    width: float,
    module: float,
    scale: float,
    fine: Iterable[tuple[float, float]] = (),
    thickest: float = math.inf,
) -> Floats:
    """From −width/2 to width/2. `fine` holds pairs of z and the thickness wanted there."""
    at_face = min(_AT_FACE * module * scale, width / 4)
    places, sizes = np.array([(-width / 2, at_face), (width / 2, at_face), *fine]).T
    offsets = np.geomspace(0.1 * at_face * scale, width, _SAMPLES)
    z = np.unique(np.add.outer(places, [*-offsets, 0, *offsets]).clip(-width / 2, width / 2))
    wanted = (scale * (sizes + _GROWTH * np.abs(z[:, None] - places))).min(axis=1)
    density = 1 / np.minimum(wanted, scale * thickest)
    needed = np.append(0, (np.diff(z) * (density[1:] + density[:-1]) / 2).cumsum())
    return np.asarray(np.interp(np.linspace(0, needed[-1], math.ceil(needed[-1]) + 1), needed, z))
