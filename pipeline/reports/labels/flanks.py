"""The best relief and crowning as rows for a person to read."""

from ...design.flanks.results import BestFlanks
from .quantity import Quantity, Row
from .stress import verdict_rows

_CHANGES = {
    "root_stress": Quantity("Root stress, tension", "MPa", "z.1f"),
    "mate_root_stress": Quantity("Mate's root stress", "MPa", "z.1f"),
    "pressure": Quantity("Contact pressure", "MPa", ".1f"),
    "transmission_error": Quantity("Transmission error", "µm", ".3g"),
    "edge_share": Quantity("Line load at an edge", "%", ".0f"),
}


def flank_rows(result: BestFlanks) -> list[list[Row]]:
    """In sections."""
    values, amounts = result.to_dict(), []
    for prefix, name in ("", "Tip relief"), ("mate_", "Mate's tip relief"):
        amounts.append((name, f"{1000 * values[f'{prefix}tip_relief']:.4g}", "µm"))
        if length := values[f"{prefix}tip_relief_length"]:
            amounts.append(("  Its length", f"{length:.4g}", "mm"))
    amounts.append(("Crowning", f"{1000 * result.crowning:.4g}", "µm"))
    changes = [
        quantity.change(values[f"{key}_before"], values[f"{key}_after"])
        for key, quantity in _CHANGES.items()
    ]
    reason = "; the given flanks have edge contact" * (result.gain < 0)
    gain = (
        "Gain",
        f"{100 * result.gain:z.1f}",
        f"% of the {result.minimize.replace('_', ' ')}{reason}",
    )
    ranges = [
        ("Worst over torques of", span_text(result.lowest_torque, result.highest_torque), "N·m"),
        (
            "and misalignments of",
            span_text(result.lowest_misalignment, result.highest_misalignment),
            "mm",
        ),
    ]
    verdicts = verdict_rows(result.safety_factor, result.mate_safety_factor)
    return [verdicts, amounts, [*changes, gain], ranges]


def span_text(low: float, high: float) -> str:
    return f"{low:z.4g}" if low == high else f"{low:z.4g} to {high:z.4g}"
