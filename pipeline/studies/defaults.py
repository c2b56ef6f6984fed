"""The defaults that adapt to the study, whereas the same values, if given, hold exactly."""


class UsualTimeout(float):
    """Seconds for a plane sector. A larger model gets more."""


class UsualQuantity(str):
    """The stress is tabulated, but safety factors, where there are any, choose the best design."""


TIMEOUT = UsualTimeout(60)
QUANTITY = UsualQuantity("root_stress_tension")
