"""The two meshes of a planet, whose torques balance."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ....arrays import Points
from ....case.tables.load import LOAD_SIZES
from ....gears.design import Design
from ....gears.gear import OTHER
from ....gears.load import Load, load_of


@dataclass(frozen=True)
class TwoMeshes:
    """Both are given as if they acted on tooth 0."""

    #: The design as each mesh sees it.
    views: tuple[Design, Design]
    loads: tuple[Load, Load]

    @classmethod
    def of(cls, design: Design, load: Load) -> "TwoMeshes":
        second = second_view(design)
        return cls((design, second), (load, load_of(second)))

    @property
    def forces(self) -> Points:
        """In N, in the plane."""
        pairs = zip(self.views, self.loads, strict=True)
        return np.array([view.force * load.direction for view, load in pairs])

    @property
    def opposite_teeth(self) -> tuple[int, ...]:
        """Those that the second mesh may load. With an odd count, two are equally near."""
        teeth = self.views[0].member.gear.teeth
        return tuple(sorted({teeth // 2, teeth - teeth // 2}))


def second_view(design: Design) -> Design:
    """With the second mate as the only one, and the force that balances the first's torque."""
    gear, flank = design.member.gear, design.load.flank
    arms = [
        gear.base_radius(each) * math.cos(gear.base_helix(each)) for each in (flank, OTHER[flank])
    ]
    sizes = dict.fromkeys(LOAD_SIZES) | {"normal_force": design.force * arms[0] / arms[1]}
    load = design.load.model_copy(update=sizes | {"flank": OTHER[flank]})
    return replace(design, matings=design.matings[-1:], load=load)
