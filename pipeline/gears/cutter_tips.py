"""The two roundings on a cutter's tip: their defaults, and whether they fit."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache

from ..advice import last_that_holds, rounded
from ..case.tables.cutter import FULL, CutterTable
from ..case.tip_curves import TipPoints
from ..errors import DesignError
from ..inputs.values import in_modules
from .cutter_bodies import CutterBody, Seat, Shaper
from .gear import FLANKS, OTHER, Flank
from .tip_curve import TipCurve

DEFAULT_RADIUS = 0.38
_KEYS: dict[Flank, str] = {"drive": "tip_radius", "coast": "coast_tip_radius"}
CURVE_KEYS: dict[Flank, str] = {"drive": "cutter.tip_curve", "coast": "cutter.coast_tip_curve"}


#: A radius in mm, or a free curve.
Tip = float | TipCurve


def tips_of(body: CutterBody, table: CutterTable) -> dict[Flank, Tip]:
    """The rounding on each side. Raises `DesignError` if the two do not fit on the tip."""
    module = body.gear.module
    drive = table.tip_curve or table.tip_radius
    coast = table.coast_tip_curve or table.coast_tip_radius
    written: dict[Flank, TipPoints | float | str | None] = {
        "drive": drive,
        "coast": drive if coast is None else coast,
    }
    given: dict[Flank, Tip] = {
        flank: TipCurve(value).scaled(module)
        if isinstance(value, tuple)
        else _given_radius(body, flank, value)
        for flank, value in written.items()
        if value is not None and value != FULL
    }
    if not _fits(body, given):
        radii = {flank: tip for flank, tip in given.items() if not isinstance(tip, TipCurve)}
        if radii != given and _fits(body, radii):
            raise _curve_misfit(body, given, coast is None)
        raise _overlap(body, radii, coast is None)
    tips = dict(given)
    if not given:
        tips["drive"] = _largest(body, {}, DEFAULT_RADIUS * module if drive is None else None)
        if drive is not None or coast is None:
            tips["coast"] = tips["drive"]
    for flank in FLANKS:
        if flank not in tips:
            largest = DEFAULT_RADIUS * module if written[flank] is None else None
            tips[flank] = _largest(body, tips, largest)
    return tips


def place(body: CutterBody, flank: Flank, tip: Tip) -> Seat | None:
    """Where a rounding touches the flank and the tip; None if it is too large to touch both."""
    if isinstance(tip, TipCurve):
        seat = _seat(body, flank, tip)
    else:
        seat = body.rounding(flank, tip) if tip <= body.largest_rounding(flank) else None
    return body.stood_out(flank, seat) if seat and body.protuberance else seat


@lru_cache(maxsize=16)
def _seat(body: CutterBody, flank: Flank, curve: TipCurve) -> Seat | None:
    """On a shaper this is a search, and fitting, cutting and checking a tip all ask for it."""
    return body.seat(flank, curve)


def land_width(body: CutterBody, tips: Mapping[Flank, Tip]) -> float:
    """What the roundings leave of the tip, in mm; a side without one has a sharp corner."""
    placed = (place(body, flank, tips.get(flank, 0.0)) for flank in FLANKS)
    return sum(-math.inf if side is None else side.land for side in placed)


def _given_radius(body: CutterBody, flank: Flank, value: float | str) -> float:
    radius = in_modules(value, body.gear.module) * body.gear.module
    if radius < 0:
        raise DesignError(f"{body.key(_KEYS[flank])} is negative. Give 0 for a sharp corner.")
    return radius


def _fits(body: CutterBody, tips: Mapping[Flank, Tip], slack: float = 1e-9) -> bool:
    return land_width(body, tips) >= -slack * body.gear.module


def _largest(body: CutterBody, beside: Mapping[Flank, Tip], at_most: float | None = None) -> float:
    """The largest radius that fits on the sides that `beside` leaves open."""

    def fits(radius: float) -> bool:
        return _fits(body, {flank: beside.get(flank, radius) for flank in FLANKS}, slack=0.0)

    high = at_most or 20 * body.gear.module
    return high if fits(high) else last_that_holds(fits, 0.0, high)


def _named(body: CutterBody) -> str:
    if body.table == "finishing":
        return "the grinding tool"
    return f"a {body.pinion.teeth}-tooth cutter" if isinstance(body, Shaper) else "the rack"


def _curve_misfit(body: CutterBody, given: dict[Flank, Tip], equal: bool) -> DesignError:
    curves = {flank: tip for flank, tip in given.items() if isinstance(tip, TipCurve)}

    def fits(factor: float) -> bool:
        return _fits(body, given | {flank: tip.scaled(factor) for flank, tip in curves.items()})

    keys = [body.gear.key(CURVE_KEYS[flank]) for flank in curves][: 1 if equal else 2]
    overlap = -land_width(body, given) / body.gear.module
    cause = f"the two sides overlap by {overlap:.3g} module"
    if math.isinf(overlap):
        cause = "a curve this flat cannot touch both the involute and the tip circle"
    return DesignError(
        f"{' and '.join(keys)} cannot fit on the tip of {_named(body)}: {cause}.\n"
        f"Multiply the curve's radii by {rounded(last_that_holds(fits, 0.0, 1.0), -1)} or less, "
        "or find a curve for this cutter with `trochoid optimize`."
    )


def _overlap(body: CutterBody, given: dict[Flank, float], equal: bool) -> DesignError:
    module = body.gear.module
    keys = {flank: body.key(key) for flank, key in _KEYS.items()}
    stated = {flank: f"{keys[flank]} = {radius / module:.4g}" for flank, radius in given.items()}
    cutter = _named(body)
    if equal:
        full = '; "full" picks them for you' * (body.table == "cutter")
        return DesignError(
            f"{stated['drive']} is too large for both corners on the tip of {cutter}.\n"
            f"The largest equal radii are {rounded(_largest(body, {}) / module, -1)}{full}."
        )
    for flank, radius in given.items():
        if not _fits(body, {flank: radius, OTHER[flank]: 0.0}):
            largest = _largest(body, {OTHER[flank]: 0.0}) / module
            return DesignError(
                f"{stated[flank]} is too large for the tip of {cutter}.\nEven beside a sharp "
                f'corner the largest is {rounded(largest, -1)}; "full" picks the largest that fits.'
            )
    largest = _largest(body, {"drive": given["drive"]}) / module
    return DesignError(
        f"{stated['drive']} and {stated['coast']} overlap on the tip of {cutter}.\n"
        f"Beside {given['drive'] / module:.4g} the largest coast_tip_radius is "
        f'{rounded(largest, -1)}; "full" picks it for you.'
    )


def check_tip_exists(body: CutterBody, from_root_diameter: bool) -> None:
    """Refuse a cutter whose flanks meet below its tip, or whose tip lies in its base circle."""
    gear = body.gear
    sharp: dict[Flank, float] = {"drive": 0.0, "coast": 0.0}
    lowest = body.addendum - min(map(body.largest_rounding, FLANKS)) / gear.module + 1e-3
    if lowest > body.addendum:
        cause, limit, side = "leaves the cutter no involute flank", lowest, 1
    elif _fits(body, sharp):
        return
    elif _fits(replace(body, addendum=lowest), sharp):
        cause, side = "is too deep: the cutter's tooth ends in a point below it", -1
        limit = last_that_holds(
            lambda addendum: _fits(replace(body, addendum=addendum), sharp), lowest, body.addendum
        )
    else:
        raise DesignError(
            f"{gear.key('cutter.profile_shift')} leaves the cutter no tooth. Bring it nearer to 0."
        )
    addendum = f"{body.key('addendum')} = {body.addendum:.4g}"
    remedy = f"Make it {rounded(limit, side)} or {'more' if side > 0 else 'less'}"
    if from_root_diameter:
        root, way = 2 * replace(body, addendum=limit).root_radius, -side * gear.sense
        addendum = f"{gear.key('root_diameter')} = {2 * body.root_radius:g} (so {addendum})"
        remedy = f"Make it {rounded(root, way)} or {'more' if way > 0 else 'less'}"
    raise DesignError(f"{addendum} {cause}. {remedy}, or change the pressure angle.")
