"""The stiffness of the teeth in N/(mm·µm): ISO 6336-1:2019, clause 9, method B."""

import math

STEEL_MODULUS = 206_000.0
#: In N/mm. Under it the standard takes a pair as lightly loaded.
LIGHT_LOAD = 100.0
#: C_M of 9.3.2.3: measured over theoretical stiffness.
_MEASURED = 0.8


def theoretical_stiffness(
    pinion_teeth: float, wheel_teeth: float, pinion_shift: float, wheel_shift: float
) -> float:
    """c′_th of 9.3.2.2, for the virtual spur gears. A ring has infinitely many teeth."""
    pinion = (0.15551 - 0.11654 * pinion_shift) / pinion_teeth
    wheel = (0.25791 - 0.24188 * wheel_shift) / wheel_teeth
    pinion += (0.00529 * pinion_shift - 0.00635) * pinion_shift
    wheel += (0.00182 * wheel_shift - 0.00193) * wheel_shift
    return 1 / (0.04723 + pinion + wheel)


def blank_factor(web_share: float, rim_modules: float) -> float:
    """C_R of 9.3.2.4, for the web's thickness over the face width."""
    web = min(max(web_share, 0.2), 1.2)
    return 1 + math.log(web) * math.exp(-max(rim_modules, 1) / 5) / 5


def rack_factor(dedendum: float, pressure_angle: float) -> float:
    """C_B of 9.3.2.5, for the basic rack's dedendum in modules."""
    return (1 + 0.5 * (1.2 - dedendum)) * (1 - 0.02 * (20 - math.degrees(pressure_angle)))


def material_factor(modulus: float, other_modulus: float) -> float:
    """9.3.2.6 c: the pair's stiffness over that of steel on steel."""
    return 2 * modulus * other_modulus / (modulus + other_modulus) / STEEL_MODULUS


def single_stiffness(theoretical: float, corrections: float, helix: float, load: float) -> float:
    """c′ of 9.3.2.1 and 9.3.2.6 e, at a line load in N/mm.

    `corrections` is the product of the blank, rack and material factors.
    """
    light = math.pow(min(load / LIGHT_LOAD, 1), 0.25)
    return theoretical * _MEASURED * corrections * math.cos(helix) * light


def mesh_stiffness(single: float, contact_ratio: float) -> float:
    """c_γα of 9.3.3.1."""
    return single * (0.75 * contact_ratio + 0.25)


def face_mesh_stiffness(mesh: float) -> float:
    """c_γβ of 9.3.3.2."""
    return 0.85 * mesh
