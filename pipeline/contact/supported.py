"""One gear of the pair: its size, material and supports, and how much of it to model."""

import math
from dataclasses import dataclass, replace

from ..errors import DesignError
from ..gears.design import Design
from ..gears.gear import SIDE, Flank
from ..gears.load import Load, load_of
from ..gears.pair import radius_at
from ..records import Progress, no_progress
from ..rolling.labels import Role
from ..stress.section.layout import Layout, centred_teeth
from ..stress.supports.bolt_survey import Place, Survey
from ..stress.supports.bolted import BoltedGear
from ..stress.supports.bolts import MOST_BOLTED_TEETH, Bolts

#: Sharing can raise the tension at a place on the bolts to this many times that under one force.
SHARING_MARGIN = 1.15
# The effect of a cut face dies out over about this many rim thicknesses.
_DECAY = 2.5
# Teeth either side of tooth 0. Leaving those further off out of a held rim changed the root stress
# by at most 0.03 % and the deflection by 0.3 %, on gears of 14 to 120 teeth and on a ring.
_LEAST_STANDING = 2
_ANYWHERE = Place(math.inf, 0.0, (0,))


@dataclass(frozen=True)
class Supported:
    """A member on its support, as a cycle models it.

    A tooth's *rank* is how many base pitches its roll is ahead of that of tooth 0.
    """

    design: Design
    #: Where tooth 0 stands among the bolts and planets.
    place: Place = _ANYWHERE
    bolts: Bolts | None = None
    survey: Survey | None = None

    @classmethod
    def candidates(cls, design: Design, progress: Progress = no_progress) -> list["Supported"]:
        """One for each tooth that may be the worst, the likeliest first."""
        rim, gear = design.member.rim, design.tooth.gear
        if rim.support == "sides" and design.fe.teeth >= gear.teeth:
            raise DesignError(
                f"fe.teeth = {design.fe.teeth} is the whole {gear.table}, which has no cut faces "
                f'for {gear.key("rim.support")} = "sides" to hold. Model fewer teeth, or use '
                '"fixed".'
            )
        if rim.support == "bearing":
            raise DesignError(
                f'A mesh cycle has no model of {gear.key("rim.support")} = "bearing". Use "fixed" '
                "for the pair's contact, and `trochoid stress` for the roots on the bearing."
            )
        if rim.support != "bolts":
            return [cls(design)]
        # A cycle has no one load point; the worst place on bolts is sought with the usual one.
        usual = replace(design, load=design.load.model_copy(update={"at": None}))
        bolted = BoltedGear.of(usual, load_of(usual))
        survey = bolted.survey(progress)
        places = survey.places(gear.pitch_angle)
        return [cls(design, place, bolted.bolts, survey) for place in places]

    @property
    def width(self) -> float:
        return self.design.member.width

    @property
    def hertz_modulus(self) -> float:
        """E / (1 − ν²): the strip is far narrower than the face, so it is in plane strain."""
        material = self.design.member.material
        return material.youngs_modulus / (1 - material.poisson_ratio**2)

    @property
    def flank(self) -> Flank:
        return self.design.load.flank

    @property
    def support(self) -> str:
        return self.design.member.rim.support

    @property
    def teeth_alike(self) -> bool:
        """Whether every tooth is held in the same way when its turn comes."""
        return self.support != "bolts"

    @property
    def felt_within(self) -> int:
        """Over how many teeth either side a load reaches tooth 0 by bending a free rim."""
        teeth, planets = self.design.tooth.gear.teeth, len(self.place.planets)
        if self.support == "bolts":
            return math.ceil(teeth / (2 * math.gcd(teeth, planets)))
        return self.design.fe.teeth // 2 if self.support == "sides" else 0

    def tooth_of(self, rank: int) -> int:
        return SIDE[self.flank] * rank

    def loaded_teeth(self, rank: int, layout: Layout) -> list[int]:
        """Under each planet. A tooth outside the sector is in the held part, and moves nothing."""
        teeth = (layout.wrapped(self.tooth_of(rank) + planet) for planet in self.place.planets)
        return [tooth for tooth in teeth if tooth in layout.teeth]

    def load_at(self, roll: float) -> Load:
        """The whole force at this roll, which is what a result names as its load."""
        tooth = self.design.tooth
        t = tooth.flank_parameter(self.flank, radius_at(tooth.gear, self.flank, roll))
        trace = tooth.pieces(Role.FLANK.on(self.flank))[0].at(t)
        return Load(
            self.flank, t, complex(trace.point[0]), -complex(trace.normal[0]), self.design.force
        )

    def extents(self, pairs: int) -> list[int]:
        """How many teeth to model, in the order to try. Only a held back leaves a choice."""
        design, gear = self.design, self.design.tooth.gear
        if self.support != "fixed":
            return [gear.teeth if self.support == "bolts" else design.fe.teeth]
        pitch = gear.pitch_angle * min(design.member.back_radius, design.tooth.root_radius)
        each_side = max(pairs, math.ceil(_DECAY * design.member.rim_thickness / pitch))
        counts = [max(min(2 * each_side + 1, MOST_BOLTED_TEETH - 1), design.fe.teeth)]
        while counts[-1] < min(gear.teeth, MOST_BOLTED_TEETH / 2):
            counts.append(2 * counts[-1] + 1)
        # The whole gear needs no check of its extent, so it is cheaper than most of it.
        return sorted({gear.teeth if count > 0.6 * gear.teeth else count for count in counts})

    def layout(self, teeth: int, touched: range) -> Layout:
        """With the flanks of the `touched` ranks meshed for contact."""
        tooth = self.design.tooth
        return Layout(
            tooth,
            self.design.member.back_radius,
            centred_teeth(teeth, tooth.gear.teeth),
            free_back=self.support != "fixed",
            held_arcs=self.bolts.arcs(self.place.bolt_angle) if self.bolts else (),
            contact=frozenset((self.tooth_of(rank), self.flank) for rank in touched),
        )

    def without_far_teeth(self, layout: Layout, loaded: int) -> Layout:
        """For loads up to `loaded` teeth from tooth 0. Only a held back can do without the rest."""
        standing = 2 * max(loaded, _LEAST_STANDING) + 1
        if self.support != "fixed" or standing >= len(layout.teeth):
            return replace(layout, standing=None)
        return replace(layout, standing=centred_teeth(standing, standing))
