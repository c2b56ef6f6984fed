"""Defaults that adapt to the study. Their types tell them from equal values that a user gave."""


class UsualTimeout(float):
    """Seconds for a plane sector. A larger model gets more."""


class UsualQuantity(str):
    """The stress is tabulated, but safety factors, where there are any, choose the best design."""


def seconds_for(timeout: float, effort: float) -> float:
    """`effort` is the time that a design may take, over that of a plane sector."""
    return round(timeout * effort) if isinstance(timeout, UsualTimeout) else timeout


TIMEOUT = UsualTimeout(60)
QUANTITY = UsualQuantity("root_stress_tension")
