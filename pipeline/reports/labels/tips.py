"""The best cutter tip as rows for a person to read."""

from ...design.tips.best_tip import BestTip
from .quantities import QUANTITIES
from .quantity import Row
from .stress import verdict_rows


def tip_rows(result: BestTip) -> list[list[Row]]:
    """In sections."""
    return [_stress_rows(result), _limit_rows(result)]


def _change(key: str, before: float, after: float) -> Row:
    return QUANTITIES[key].change(before, after)


def _stress_rows(result: BestTip) -> list[Row]:
    confirmed = f"%; {100 * result.confirmed_gain:.1f} % on a finer mesh"
    return [
        *verdict_rows(result.safety_factor_after, result.mate_safety_factor),
        _change("root_stress_tension", result.root_stress_before, result.root_stress_after),
        _change(
            "root_stress_compression",
            result.root_stress_compression_before,
            result.root_stress_compression_after,
        ),
        ("Gain", f"{100 * result.gain:.1f}", confirmed),
        ("Load", "reversing" if result.reversing else "one way", ""),
    ]


def _limit_rows(result: BestTip) -> list[Row]:
    rows = []
    if result.form_diameter_before and result.form_diameter_after:
        rows += [_change("form_diameter", result.form_diameter_before, result.form_diameter_after)]
    if result.active_root_diameter is not None:
        rows.append(("Active root diameter", f"{result.active_root_diameter:.3f}", "mm"))
    if result.margin is not None:
        rows.append(("Margin to the mate's tips", f"{result.margin:g}", "module"))
    if result.root_diameter is not None:
        rows.append(("Root diameter", f"{result.root_diameter:.3f}", "mm, unchanged"))
    return rows
