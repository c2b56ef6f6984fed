"""Kinds of value that describe how a gear is finished and run."""

import math
import re
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Annotated, Any

from pydantic import BeforeValidator

from ...inputs.values import Unit, measured_in, split_quantity, word

# Pint takes "1/min" for radians a minute, and "PS" for petasiemens.
_SPEEDS = {
    **dict.fromkeys(("rpm", "/min", "1/min", "min-1", "min^-1", "min⁻¹", "r/min", "u/min"), 1.0),
    **dict.fromkeys(("rev/min", "tr/min"), 1.0),
    **dict.fromkeys(("rps", "hz", "/s", "1/s", "s-1", "r/s", "rev/s"), 60.0),
    "rad/s": 30 / math.pi,
}
_POWERS = {"kw": 1.0, "w": 1e-3, "hp": 0.745699872, "ps": 0.73549875, "cv": 0.73549875}
_TIMES = {
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), 1.0),
    **dict.fromkeys(("s", "sec", "second", "seconds"), 1 / 3600),
    **dict.fromkeys(("min", "minute", "minutes"), 1 / 60),
    **dict.fromkeys(("d", "day", "days"), 24.0),
    **dict.fromkeys(("a", "year", "years"), 8766.0),
}
_VISCOSITIES = dict.fromkeys(("mm²/s", "mm2/s", "mm^2/s", "cst"), 1.0)
#: The Brinell number of steel over its Vickers number, as in ISO 18265.
BRINELL_PER_VICKERS = 0.95
#: Rockwell C and the Vickers number of steel, as in ASTM E140.
_ROCKWELL = (
    (20, 238), (25, 266), (30, 302), (35, 345), (40, 392), (45, 446), (50, 513), (55, 595),
    (58, 653), (60, 697), (62, 746), (64, 800), (66, 865), (68, 940),
)  # fmt: skip


def _scaled(scales: Mapping[str, float], remedy: str) -> Callable[[Any], float]:
    def convert(value: Any) -> float:
        number, unit = split_quantity(value)
        if unit and (unit := unit.lower().replace(" ", "")) not in scales:
            raise ValueError(remedy)
        return number * scales[unit] if unit else number

    return convert


_revolutions = _scaled(_SPEEDS, 'is not a speed. Give a number in rpm, or one such as "50 rad/s".')
_kilowatts = _scaled(_POWERS, 'is not a power. Give a number in kW, or one such as "15 hp".')
_viscosity = _scaled(_VISCOSITIES, 'is not a viscosity. Give mm²/s at 40 °C, or "VG 220".')
hours = _scaled(_TIMES, 'is not a time. Give a number of hours, or one such as "5 years".')


def rpm(value: Any) -> float:
    return _revolutions(re.sub(r"\s1/", " /", value) if isinstance(value, str) else value)


def kilowatts(value: Any) -> float:
    """Only its capital M tells a megawatt from a milliwatt."""
    number, unit = split_quantity(value)
    return number * {"MW": 1e3, "mW": 1e-6}[unit] if unit in ("MW", "mW") else _kilowatts(value)


def _viscosity_grade(value: Any) -> float:
    graded = isinstance(value, str) and re.fullmatch(r"(?:iso\s*)?vg\s*(.*)", word(value)[:100])
    return _viscosity(graded[1] if graded else value)


def vickers(value: Any) -> float:
    """A hardness in HV, from one that is written in HV, HB or HRC."""
    leading = isinstance(value, str) and re.fullmatch(r"(h[a-z]+)\s*([\d.]+)", word(value)[:100])
    number, scale = split_quantity(f"{leading[2]} {leading[1]}" if leading else value)
    if re.fullmatch(r"hv\s*[\d.]*", scale.lower()) or (not scale and number >= 80):
        return number
    if scale.lower() in ("hb", "hbw", "bhn"):
        return number / BRINELL_PER_VICKERS
    if scale.lower() != "hrc":
        raise ValueError('needs its scale. Write it as "60 HRC", "310 HV" or "200 HB".')
    for (low, soft), (high, hard) in pairwise(_ROCKWELL):
        if low <= number <= high:
            return soft + (hard - soft) * (number - low) / (high - low)
    raise ValueError("is off the Rockwell C scale. Give 20 to 68 HRC, or write it in HV or HB.")


def _yes_or_no(value: Any) -> bool:
    answer = {"true": True, "yes": True, "false": False, "no": False}.get(str(word(value)).lower())
    if answer is None:
        raise ValueError("is neither true nor false. Write one of the two.")
    return answer


def hyphenated(value: Any) -> Any:
    """A choice of several words, in its one spelling."""
    return (
        "-".join(re.findall(r"[^\W_]+", value[:200].lower())) if isinstance(value, str) else value
    )


Speed = Annotated[float, BeforeValidator(rpm), Unit("rpm")]
Power = Annotated[float, BeforeValidator(kilowatts), Unit("kW")]
Hours = Annotated[float, BeforeValidator(hours), Unit("h")]
Viscosity = Annotated[float, BeforeValidator(_viscosity_grade), Unit("mm²/s")]
Hardness = Annotated[float, BeforeValidator(vickers), Unit("HV")]
Micrometres = Annotated[float, BeforeValidator(measured_in("µm", "a length", "6 um")), Unit("µm")]
Density = Annotated[
    float, BeforeValidator(measured_in("kg/m^3", "a density", "7.2 g/cm^3")), Unit("kg/m³")
]
Switch = Annotated[bool, BeforeValidator(_yes_or_no)]
