"""Each member's root stress on its own support, and the ratings of the two meshes."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..analysis.root_stress import Analysis, analysis_of
from ..dimensions.measuring import geometry_of
from ..dimensions.results import Geometry
from ..errors import DesignError, DesignWarning
from ..gears.design import design_of
from ..gears.load import load_of
from ..rating.pair_rating import is_rated, rating_of
from ..rating.results import Rating
from ..records import Progress
from .cases import mesh_load_factor
from .gear_set import RING_MESH, SUN_MESH, GearSet
from .job import MEMBERS, Name
from .naming import Roles
from .results import CASE_KEYS, RATING_KEYS


@dataclass(frozen=True)
class Strength:
    """A set with its members solved and its meshes rated."""

    gear_set: GearSet
    #: Empty without a load.
    analyses: dict[Roles, Analysis]
    #: Of the meshes that could be rated, and why the others could not.
    ratings: dict[Roles, Rating]
    refusals: tuple[DesignWarning, ...]

    @classmethod
    def of(cls, gear_set: GearSet, progress: Progress) -> "Strength":
        strength = cls(gear_set, {}, {}, ())
        if gear_set.cases.tangential_force is None:
            return strength
        for done, roles in enumerate(gear_set.designs):
            progress(done, len(gear_set.designs))
            with roles.speaking():
                strength.analyses[roles] = analysis_of(design_of(gear_set.cases.stress_case(roles)))
        progress(len(gear_set.designs), len(gear_set.designs))
        if not any(is_rated(design.case) for design in gear_set.designs.values()):
            return strength
        for mesh in SUN_MESH, RING_MESH:
            try:
                strength.ratings[mesh] = rating_of(gear_set.designs[mesh])
            except DesignError as cause:
                refusal = DesignWarning("not_rated", mesh.of_the_mesh(str(cause)))
                strength = replace(strength, refusals=(*strength.refusals, refusal))
        return strength

    def roles(self, name: Name) -> Roles:
        """Of the member's case; of the worse one, if it has two."""
        own = [roles for roles in self.gear_set.designs if roles.gear == name]
        return max(own, key=lambda r: self.analyses[r].worst_tension) if self.analyses else own[0]

    @cached_property
    def results(self) -> dict[Name, Geometry]:
        """With the stresses, if there is a load."""
        return {name: self._result(self.roles(name)) for name in MEMBERS}

    def keys(self, name: Name) -> dict[str, Any]:
        """The member's values in the result, without its name before their keys."""
        result = vars(self.results[name])
        keys = {key: result.get(key) for key in CASE_KEYS}
        # A sector has no other roots than the two beside its loaded tooth.
        if keys["root_stress_max"] is None:
            keys["root_stress_max"] = keys["root_stress_tension"]
            keys["root_stress_min"] = keys["root_stress_compression"]
        rated = {key: least(self._rated(name, key)) for key in RATING_KEYS}
        return keys | rated | {"fe_root_safety": self._fe_safety(name, keys["root_stress_max"])}

    def _result(self, roles: Roles) -> Geometry:
        design = self.gear_set.designs[roles]
        with roles.speaking():
            if self.analyses:
                return self.analyses[roles].result
            return geometry_of(design, load_of(design))

    def _rated(self, name: Name, key: str) -> list[Any]:
        """The member's value in each of its meshes; None where that is not rated."""
        meshes = [mesh for mesh in (SUN_MESH, RING_MESH) if name in mesh]
        prefix = "mate_" if name == "planet" else ""
        return [getattr(self.ratings.get(mesh), prefix + key, None) for mesh in meshes]

    def _fe_safety(self, name: Name, stress: float | None) -> float | None:
        """The standard knows no bolts or rollers, so its σ_F0 gives way to the solved stress."""
        safeties, nominal = (self._rated(name, k) for k in ("root_safety", "nominal_root_stress"))
        if not stress or None in safeties + nominal:
            return None
        mean = stress / mesh_load_factor(self.gear_set.job)
        return least([each * own / mean for each, own in zip(safeties, nominal, strict=True)])


def least(values: list[Any]) -> float | None:
    """None unless all are known, since the one that is missing may be the least."""
    return None if None in values else float(min(values))
