"""What a picture or a page calls a gear."""

from ...gears.design import Design
from ...gears.gear import Gear


def member_name(gear: Gear) -> str:
    """Such as "gear (17 teeth)" or "mate (ring of 60 teeth)"."""
    size = "rack" if gear.rack else f"{'ring of ' * (gear.sense < 0)}{gear.teeth} teeth"
    return f"{gear.table.replace('_', ' ')} ({size})"


def pair_name(design: Design) -> str:
    """It follows "the"."""
    return f"{member_name(design.member.gear)} and the {member_name(design.mating.mate.gear)}"
