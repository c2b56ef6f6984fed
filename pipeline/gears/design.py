"""A member with the meshes that it runs in and the load that it carries."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..case import Case
from ..case.tables.load import LOAD_SIZES, LoadTable
from ..case.tables.model import FeTable
from ..errors import DesignError
from .forces import normal_force
from .gear import OTHER
from .member import Member
from .pair import Pair
from .tooth import Tooth


class Mating(NamedTuple):
    """Another member, and the pair that it makes with the one in view."""

    mate: Member
    pair: Pair


@dataclass(frozen=True)
class Design:
    """A case as one of its members sees it. `from_mate` gives the other's view.

    Computations read `member`, `load` and `fe`, which belong to the view. `case` is what the user
    wrote, and is the same in every view.
    """

    case: Case
    member: Member
    #: `load` is that of the first.
    matings: tuple[Mating, ...]
    load: LoadTable
    fe: FeTable

    @property
    def tooth(self) -> Tooth:
        return self.member.tooth

    @property
    def mate(self) -> Member | None:
        return self.matings[0].mate if self.matings else None

    @property
    def pair(self) -> Pair | None:
        return self.matings[0].pair if self.matings else None

    @property
    def mating(self) -> Mating:
        """The first, for work that cannot do without a mate."""
        if not self.matings:
            raise DesignError("mate.teeth is missing. Add a [mate] table: this needs both gears.")
        return self.matings[0]

    @property
    def common_width(self) -> float | None:
        """Over which one helix meets the mate's. None if the case gives no face width."""
        member, mate = self.member, self.mate
        if member.face_width is None:
            return None
        if mate is None or mate.face_width is None:
            return member.helix_width
        own, mates = member.faces[-1], mate.faces[-1]
        # A double helical pair floats along z until its halves meet.
        offset = 0.0 if member.double else getattr(self.case.mate, "offset", 0.0)
        return max(min(own.end, mates.end + offset) - max(own.start, mates.start + offset), 0.0)

    @property
    def overlap_ratio(self) -> float | None:
        """Of one helix. None for a helical gear without a face width."""
        gear = self.member.gear
        if not gear.helix:
            return 0.0
        return None if (width := self.common_width) is None else gear.overlap_ratio(width)

    @property
    def normal_force(self) -> float | None:
        """Of one mesh, in N."""
        return normal_force(self.load, self.member.gear)

    @property
    def force(self) -> float:
        """The normal force, for work that cannot do without it."""
        if (force := self.normal_force) is None:
            raise DesignError(
                "The load is missing. Give load.torque, load.tangential_force or load.normal_force."
            )
        return force

    def with_member(self, member: Member) -> "Design":
        """With the member in view changed, at the same centre distances."""
        matings = (Mating(mate, replace(pair, own=member.limits)) for mate, pair in self.matings)
        return replace(self, member=member, matings=tuple(matings))

    def with_mate_cut(self) -> "Design":
        """With the mate's real tooth in the pair, even if the case names no cutter for it."""
        mate, pair = self.mating
        first = Mating(mate, replace(pair, mate=mate.tooth))
        return replace(self, matings=(first, *self.matings[1:]))

    def in_second_mesh(self) -> "Design":
        """A planet's other mesh, on its other flank, under the force that balances the torque."""
        gear, flanks = self.member.gear, (self.load.flank, OTHER[self.load.flank])
        own, other = (gear.base_radius(each) * math.cos(gear.base_helix(each)) for each in flanks)
        force = self.normal_force and self.normal_force * own / other
        load = dict.fromkeys(LOAD_SIZES) | {"normal_force": force, "flank": flanks[1]}
        return replace(self, matings=self.matings[-1:], load=self.load.model_copy(update=load))

    def from_mate(self) -> "Design":
        """The same pair under the same force, with the mate in view."""
        mate, pair = self.with_mate_cut().mating
        load = dict.fromkeys(LOAD_SIZES) | {
            "normal_force": self.normal_force,
            # A diameter is one of this gear; the mate takes its usual point.
            "at": self.load.at if isinstance(self.load.at, str) else None,
            # All planets mesh with a ring, but a planet meets the gear only once.
            "planets": self.load.planets if mate.gear.sense < 0 else 1,
        }
        whole = self.fe.teeth >= self.member.gear.teeth
        fe = self.fe.model_copy(update={"teeth": FeTable().teeth}) if whole else self.fe
        mating = Mating(self.member, pair.swapped())
        return Design(self.case, mate, (mating,), self.load.model_copy(update=load), fe)


def design_of(case: Case) -> Design:
    """Cut the case's gear and mesh it with its mate. Raises `DesignError` if that cannot be."""
    member, matings = Member.gear_in(case), []
    own = member.limits
    for name, table in case.mates.items():
        mate = Member.mate_in(case, table, name)
        matings.append(Mating(mate, Pair.of(own, mate.limits, table.center_distance)))
    # A rim that does not fit is refused now, whatever the design is wanted for.
    _ = member.back_radius
    return Design(case, member, tuple(matings), case.load, case.fe)
