"""The result of `tool` or `cut` as rows for a person to read."""

from ...profiling import ProfilingResult
from .quantity import Row

_TOOLS = {
    "rack": "rack",
    "shaper": "shaper",
    "ring": "ring tool",
    "rotary": "rotary cutter",
    "hob": "hob",
    "disc": "disc",
    "end_mill": "end mill",
}
_PARTS = {
    "external": "an external part",
    "internal": "an internal part",
    "linear": "a straight profile",
}


def headline(result: ProfilingResult, pattern: str) -> str:
    """`pattern` has places for the {tool} and the {part}."""
    screw = result.part_kind == "linear" and result.lead
    part = "a screw" if screw else _PARTS[result.part_kind]
    return pattern.format(tool=_TOOLS[result.tool_kind], part=part)


def profiling_rows(result: ProfilingResult) -> list[list[Row]]:
    """In sections."""
    return [_set_up(result), _fits(result), _outcome(result), _scan(result)]


def _rows(*entries: tuple[str, float | None, str]) -> list[Row]:
    return [
        (label, str(value) if isinstance(value, int) else f"{value:z.4f}", remark)
        for label, value, remark in entries
        if value is not None
    ]


def _set_up(result: ProfilingResult) -> list[Row]:
    chosen = ", chosen to leave the least stock" if result.rolling_radius_chosen else ""
    return _rows(
        (
            "Rolling line, at x" if result.part_kind == "linear" else "Rolling radius",
            result.rolling_radius,
            f"mm{chosen}",
        ),
        ("Part repeats", result.repeats, ""),
        ("Tool repeats", result.tool_repeats, ""),
        ("Pitch", result.pitch, "mm"),
        ("Axial pitch", result.axial_pitch, "mm"),
        ("Part's lead", result.lead, f"mm, {result.hand} hand"),
        ("Tool stands at", result.gap_angle, "°, in the section at z = 0"),
        ("Setting angle", result.setting_angle, "°, from the part's axis"),
        ("Lead angle", result.lead_angle, "°"),
        ("Centre distance", result.center_distance, "mm"),
        ("Tool's rolling radius", result.tool_rolling_radius, "mm"),
        ("Tool's outside radius", result.tool_outside_radius, "mm"),
        ("Tool's inside radius", result.tool_inside_radius, "mm, at its tips"),
        ("Tool's width", result.tool_width, "mm"),
        ("Tool's depth", result.tool_depth, "mm"),
    )


def _fits(result: ProfilingResult) -> list[Row]:
    units = (
        ("Part's points read in", result.unit, result.fit_error),
        ("Tool's points read in", result.tool_unit, result.tool_fit_error),
    )
    read = [(label, unit, "") for label, unit, fit in units if unit and fit is not None]
    return read + _rows(
        ("Part's points fitted to", result.fit_error, "mm"),
        ("Tool's points fitted to", result.tool_fit_error, "mm"),
        ("Part turned by", result.best_rotation, "°, to match the cut"),
    )


def _outcome(result: ProfilingResult) -> list[Row]:
    measure = "x" if result.part_kind == "linear" else "radius"
    rows = _rows(
        (f"Smallest {measure} cut", result.min_radius, "mm"),
        (f"Largest {measure} cut", result.max_radius, "mm"),
        ("Most left over", result.max_leftover, "mm"),
        ("Most gouged", result.max_gouge, "mm"),
        ("Transition curves", result.transition_length or None, "mm of the profile"),
        ("Out of reach", result.unreachable_length or None, "mm of the profile"),
        ("Scallop height", result.scallop_height, "mm"),
        ("Flute marks", result.flute_mark_height, "mm"),
        ("Tool correction", result.max_tool_correction, "mm, at its largest"),
    )
    if result.within_tolerance is not None:
        rows.append(("Tolerance", "pass" if result.within_tolerance else "FAIL", ""))
    return rows


def _scan(result: ProfilingResult) -> list[Row]:
    read = [("Scan read in", result.scan_unit, "")] if result.scan_unit else []
    return read + _rows(
        ("Scan's lead", result.scan_lead, f"mm, {result.hand} hand"),
        ("Lead error", result.scan_lead_error, "mm in a turn"),
        ("Length compared", result.scan_length, "mm"),
        ("Scan's noise", result.scan_noise, "mm, as a standard deviation"),
        ("Scan: most excess", result.scan_excess, "mm"),
        ("Scan: most missing", result.scan_shortfall, "mm"),
        ("Worst place", result.scan_worst_position, "mm along the length"),
    )
