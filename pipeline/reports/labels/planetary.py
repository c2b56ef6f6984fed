"""A planetary set's result, and the search for its teeth, as rows for a person to read."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from .quantities import QUANTITIES
from .quantity import Quantity, Row, rows_of, safety

if TYPE_CHECKING:
    from ...planetary_sets.results import PlanetaryResult

NAMES = "sun", "planet", "ring"
OF_THE_SET = {
    "safety_factor": safety("Safety factor"),
    "root_safety": safety("Root safety by ISO 6336"),
    "flank_safety": safety("Flank safety by ISO 6336"),
    "fe_root_safety": safety("Root safety by finite elements"),
    "root_stress_max": Quantity("Highest stress in any root", "MPa", "z.1f", "less"),
    "root_stress_min": Quantity("Lowest stress in any root", "MPa", "z.1f", "more"),
    "stress_error": QUANTITIES["stress_error"],
    "ratio": Quantity("Ratio", "", ".6g"),
    "held": Quantity("Held", "", ""),
    "driving": Quantity("Driving", "", ""),
    "driven": Quantity("Driven", "", ""),
    "planet_count": Quantity("Planets", "", ".0f"),
    "center_distance": QUANTITIES["center_distance"],
    "can_assemble": Quantity("Assembles at even spacing", "", ""),
    "planet_gap": Quantity("Gap between planets", "mm", better="more"),
    "phasing": Quantity("Phasing", "", ""),
    "planet_phases": Quantity("Each planet's lag", "mesh cycles", ""),
    "ring_mesh_phase": Quantity("Ring mesh's lag behind the sun's", "mesh cycles"),
    **{
        f"{n}_speed": Quantity(f"{n.capitalize()}'s speed", "rpm", "z.6g")
        for n in (*NAMES, "carrier")
    },
    "planet_relative_speed": Quantity("Planet's speed on its bearing", "rpm", "z.6g"),
    "mesh_frequency": Quantity("Mesh frequency", "Hz", ".5g"),
    **{
        f"{name}_torque": Quantity(f"{name.capitalize()}'s torque", "N·m", ".5g")
        for name in ("sun", "ring", "carrier")
    },
    "mesh_load_factor": Quantity("Mesh load factor K_γ"),
    "tangential_force": Quantity("Tangential force, worst planet", "N", ".1f"),
    "planet_bearing_force": Quantity("Force on its bearing", "N", ".1f"),
}
OF_A_MEMBER = QUANTITIES | {
    "teeth": Quantity("Teeth", "", ".0f"),
    "profile_shift": Quantity("Profile shift", "modules", "z.4f"),
    "root_safety": OF_THE_SET["root_safety"],
    "flank_safety": OF_THE_SET["flank_safety"],
    "fe_root_safety": OF_THE_SET["fe_root_safety"],
    "load_cycles": Quantity("Load cycles", "", ".3g"),
}
#: For every key of the result.
SET_QUANTITIES = {
    f"{name}_{key}": each._replace(label=f"{name.capitalize()}: {each.label}")
    for name in NAMES
    for key, each in OF_A_MEMBER.items()
} | {"warnings": QUANTITIES["warnings"], **OF_THE_SET}

SAFETIES = "safety_factor", "root_safety", "fe_root_safety", "flank_safety"
STRENGTH = (
    *SAFETIES, "root_stress_tension", "root_stress_max",
    "root_stress_min", "root_stress_amplitude", "stress_error", "load_cycles",
)  # fmt: skip
TOOTH_SETS = {
    "sun_teeth": Quantity("Sun", "", ".0f"),
    "planet_teeth": Quantity("Planet", "", ".0f"),
    "ring_teeth": Quantity("Ring", "", ".0f"),
    "ratio": Quantity("Ratio", "", ".4f"),
    "ratio_error": Quantity("Off", "%", "+z.2f"),
    "ring_diameter": Quantity("Ring diameter", "mm", ".2f"),
    "sun_profile_shift": Quantity("Sun's shift"),
    "planet_profile_shift": Quantity("Planet's shift"),
    "ring_addendum": Quantity("Ring's addendum", "", ".2f"),
    "phasing": Quantity("Phasing", "", ""),
    "hunting": Quantity("Hunting", "", ""),
}


def headline(result: "PlanetaryResult") -> str:
    planets = f"{result.planet_count} planet{'s' * (result.planet_count > 1)}"
    return (
        f"Planetary set: a sun of {result.sun_teeth} teeth, {planets} of {result.planet_teeth}, "
        f"a ring of {result.ring_teeth}"
    )


def _rows(result: "PlanetaryResult", *keys: str) -> list[Row]:
    return rows_of(result, {key: OF_THE_SET[key] for key in keys})


def verdict_rows(result: "PlanetaryResult") -> list[Row]:
    """The least of each safety, and whose it is."""
    keys = [key for key in SAFETIES if getattr(result, key) is not None]
    rows = (OF_THE_SET[key].row(getattr(result, key)) for key in keys)
    return [
        (*row[:2], f"on the {weakest(result, key)}") for key, row in zip(keys, rows, strict=True)
    ]


def weakest(result: "PlanetaryResult", key: str) -> str:
    return min(NAMES, key=lambda name: getattr(result, f"{name}_{key}"))


def motion_rows(result: "PlanetaryResult") -> list[Row]:
    shafts = result.driving, result.driven
    ratio = f"{shafts[0]} to {shafts[1]}, {result.held} held"
    label, value, _ = OF_THE_SET["ratio"].row(result.ratio)
    inverse = f" = 1 : {1 / result.ratio:.6g}" * (abs(result.ratio) < 1)
    speeds = (f"{name}_speed" for name in (*shafts, "planet_relative"))
    torques = (f"{name}_torque" for name in (*shafts, result.held))
    return [
        (label, value + inverse, ratio),
        *_rows(result, *speeds, "mesh_frequency", *torques),
        *_rows(result, "mesh_load_factor", "tangential_force", "planet_bearing_force"),
    ]


def fit_rows(result: "PlanetaryResult") -> list[Row]:
    lags = "lags of " + ", ".join(f"{phase:.3g}" for phase in result.planet_phases) + " mesh cycles"
    return [
        *_rows(result, "center_distance", "can_assemble", "planet_gap"),
        ("Phasing", result.phasing, lags),
        *_rows(result, "ring_mesh_phase"),
    ]


def member_grid(result: "PlanetaryResult", *keys: str) -> list[tuple[str, ...]]:
    """A label, the sun's, the planet's and the ring's value, and the unit; for keys that apply."""
    grid = []
    for key in keys:
        values = [getattr(result, f"{name}_{key}") for name in NAMES]
        if any(value is not None for value in values):
            rows = [OF_A_MEMBER[key].row(value) for value in values]
            unit = next(row[2] for row, v in zip(rows, values, strict=True) if v is not None)
            grid.append((rows[0][0], *(row[1] for row in rows), unit))
    return grid


def tooth_set_cells(found: Mapping[str, Any]) -> list[Row]:
    """Each column's heading, text and unit."""
    return [quantity.row(found[key]) for key, quantity in TOOTH_SETS.items()]
