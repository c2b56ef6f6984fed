"""A blocking contour as rows for a person to read."""

from ...case import Case
from ...design.shifts.contour import BlockingContour
from .quantity import Row, keys_after
from .stress import verdict_rows
from .warnings import warning_titles


def headline(case: Case) -> str:
    return f"Profile shifts for {case.gear.teeth} teeth and {case.mate and case.mate.teeth} teeth"


def shift_rows(result: BlockingContour) -> list[list[Row]]:
    """In sections."""
    note = [("Note", "", result.stress_note)] if result.stress_note else []
    return [_case_rows(result), _recommended_rows(result) + note]


def _case_rows(result: BlockingContour) -> list[Row]:
    own = f"{result.gear_profile_shift:z.3f}, {result.mate_profile_shift:z.3f}"
    grid = f"of {result.points}, in steps of {result.step:g}"
    rows = [("Feasible points", str(result.feasible_points), grid)]
    if result.center_distance is not None:
        total = f"mm, for shifts that add up to {result.shift_sum:z.4f}"
        rows.append(("Centre distance marked", f"{result.center_distance:.3f}", total))
    rows.append(("Shifts of the case", own, "gear, mate"))
    if result.tight_center_distance is not None:
        rows.append(("  Their centre distance", f"{result.tight_center_distance:.3f}", "mm"))
    rows.append(("  Feasible there", "yes" if result.feasible else "no", ""))
    return rows + _limit_rows(result.limits)


def _limit_rows(limits: str) -> list[Row]:
    return [("  Warnings there", str(len(limits.split()) or "none"), warning_titles(limits))]


def _recommended_rows(result: BlockingContour) -> list[Row]:
    if result.recommended_gear_profile_shift is None:
        return []
    best = keys_after("recommended_", result)

    def both(key: str, form: str) -> str:
        return ", ".join(format(best[f"{name}_{key}"], form) for name in ("gear", "mate"))

    addenda = [("  Addenda", both("addendum", ".4f"), "modules")] if result.shorten_tips else []
    factors = verdict_rows(best["gear_safety_factor"], best["mate_safety_factor"])
    return [
        ("Recommended shifts", both("profile_shift", "z.4f"), "gear, mate"),
        *((f"  {label}", value, remark) for label, value, remark in factors),
        *addenda,
        ("  Root stress, tension", both("root_stress", ".1f"), "MPa"),
        ("  Centre distance", f"{best['center_distance']:.3f}", "mm"),
        ("  Contact ratio", f"{best['contact_ratio']:.3f}", ""),
        ("  Tip clearance", f"{best['tip_clearance']:z.3f}", "mm"),
        *_limit_rows(best["limits"]),
    ]
