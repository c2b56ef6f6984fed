"""The two meshes of a planet, whose torques balance."""

from dataclasses import dataclass

import numpy as np

from ....arrays import Points
from ....gears.design import Design
from ....gears.load import Load, load_of


@dataclass(frozen=True)
class TwoMeshes:
    """Both are given as if they acted on tooth 0."""

    #: The design as each mesh sees it.
    views: tuple[Design, Design]
    loads: tuple[Load, Load]

    @classmethod
    def of(cls, design: Design, load: Load) -> "TwoMeshes":
        second = design.in_second_mesh()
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
