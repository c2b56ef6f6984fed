"""What a picture or a page calls a gear."""

from ...gears.gear import Gear


def member_name(gear: Gear) -> str:
    """Such as "gear (17 teeth)" or "mate (ring of 60 teeth)"."""
    size = "rack" if gear.rack else f"{'ring of ' * (gear.sense < 0)}{gear.teeth} teeth"
    return f"{gear.table.replace('_', ' ')} ({size})"
