"""Each warning's code in plain words, for pages, pictures and tables."""

from collections.abc import Iterable

from ...errors import DesignWarning

TITLES = {
    # The tooth and the pair.
    "undercut": "Undercut",
    "pointed": "Pointed teeth",
    "thin_tip": "Thin tips",
    "tip_trimmed": "The cutter trims the tips",
    "infeed_trimming": "The cutter trims the tips as it is fed in",
    "grinding_notch": "Grinding notch in the root",
    "interference": "The teeth collide",
    "axial_assembly_only": "Can be assembled only along the axis",
    "low_contact_ratio": "Low contact ratio",
    "high_contact_ratio": "Contact ratio of 2 or more",
    "span_too_long": "The span cannot be measured on this face",
    "not_involute": "The flanks are not involutes",
    "coarse_outline": "The outline is coarse",
    "sharp_root": "The root has a sharp corner",
    "outline_overrides": "The outline overrides some keys",
    "invalid": "Cannot be made",
    "check_units": "Check the units",
    # Stress and contact.
    "overloaded": "Overloaded",
    "mate_unrated": "The mate has no safety factor",
    "gear_unrated": "The gear has no safety factor",
    "mate_is_steel": "The mate is taken as steel",
    "thin_rim": "Thin rim",
    "support_matters": "The stress depends on how the ring is held",
    "joined_halves": "The two halves are solved as if apart",
    "solvers_disagree": "The two solutions disagree",
    "bolts_unused": "The bolts are not used",
    "sector_support": "The result depends on how many teeth are modelled",
    "higher_stress_elsewhere": "Higher stress in another root",
    "unequal_widths": "Unequal face widths",
    "large_strain": "Too much strain for a linear model",
    "iso_out_of_range": "Outside the range of the ISO formulas",
    "not_converged": "Not converged",
    "wide_contact": "The contact is too wide for Hertz's theory",
    "modifications_ignored": "The modifications are ignored",
    "one_contact_line": "One contact line carries the whole load",
    "edge_contact": "Contact at an edge of the flank",
    "corner_stress": "High stress beside a loaded corner",
    # The rating.
    "low_safety": "Safety factor under its minimum",
    "not_rated": "No safety factor by ISO 6336",
    "resonance": "Near resonance",
    "static_overload": "Over the static strength",
    "life_unused": "The case's life is not used",
    "shocks_counted_twice": "Shocks may be counted twice",
    "large_relief": "The tip relief is large for this load",
    "second_mesh": "The results are of the first mesh only",
    "support_unrated": "The formula does not see the rim's support",
    "reversal_ignored": "Reversed bending is switched off",
    "even_load_sharing": "The planets are taken to share the load evenly",
    "relative_power": "The power is taken at the speed relative to the carrier",
    "root_above_rating": "More root stress than the rating assumes",
    # Searches.
    "not_balanced": "The two gears are not equally strong",
    "marginal_shifts": "The shifts are close to their limits",
    "mate_not_cut": "The mate's fillet is not checked",
    "no_feasible_shifts": "No feasible shifts",
    "center_distance_not_feasible": "The centre distance cannot be reached",
    "not_improved": "Nothing better was found",
    "stress_rises": "Another stress rises with these flanks",
    # Planetary sets.
    "reversed_bending": "Bent both ways",
    "rollers_unused": "The rollers are not used",
    "cannot_assemble": "The planets cannot be assembled",
    "planets_collide": "The planets collide",
    "loose_mesh": "A mesh has much play",
    "member_unrated": "A member has no safety factor",
    "planet_held": "The planet is held at its bore",
    "no_sets": "No set was found",
    # Exports.
    "tip_relief_not_drawn": "The tip relief is not drawn",
    "modification_not_drawn": "A flank modification is not drawn",
    "coarse_export": "The exported mesh is coarse",
    # Tools and non-circular gears.
    "gouge": "The tool cuts into the part",
    "out_of_tolerance": "Out of tolerance",
    "transition": "Material stays in inner corners",
    "unreachable": "The tool does not reach everything",
    "tool_frame": "The tool seems drawn about another point",
    "teeth_differ": "The teeth are not alike",
    "lines_passed_over": "Parts of the drawing were passed over",
    "axis_found": "The axis is not the drawing's origin",
    "off_axis": "The teeth stand round another point",
    "gaps_bridged": "Gaps in the outline were closed",
    "outline_mirrored": "Half a tooth was mirrored",
    "outline_turned": "The outline was turned",
    "repeats_assumed": "The number of teeth was assumed",
    "columns_assumed": "The columns' meaning was assumed",
    "angle_unit_assumed": "The unit of the angles was assumed",
    "ends_miss": "The outline's ends do not meet",
    "fit_tolerance_missed": "Points lie off the fitted curve",
    "missing_flank": "A working flank is cut away",
    "high_pressure_angle": "High pressure angle",
    "ratio_inverted": "The ratio was read the other way round",
    "ratio_scaled": "The ratios were scaled to close",
    "ratio_rounded": "Corners in the ratio were rounded",
    # Studies.
    "means_kept": "A row of means was solved as a design",
    "carried_columns": "Columns that are no keys",
    "totals_left_out": "Rows of totals were left out",
    "hidden_rows": "The table has hidden rows",
    "hidden_columns": "Hidden columns are used",
    "other_sheets": "Other sheets were not read",
    "setting_varied": "A key is both set and varied",
    "vary_unused": "The [vary] table is not used",
    "rim_held": "A held back hides how a thin rim bends",
    "best_not_safest": "The best design is not the safest",
    "conditions_varied": "The best design is not the best under all conditions",
    "same_model": "All designs get the same model",
    "quantity_missing": "Some designs lack the quantity",
    "warned_designs": "Designs with warnings",
    "invalid_designs": "Designs that cannot be made",
    "failed_designs": "Designs that failed",
}
#: The part will break or not run, or the numbers may be far out. In this order they come first.
SERIOUS = (
    "check_units",
    "overloaded",
    "static_overload",
    "not_rated",
    "low_safety",
    "root_above_rating",
    "interference",
    "planets_collide",
    "cannot_assemble",
    "reversed_bending",
    "gouge",
    "not_converged",
    "solvers_disagree",
)


def warning_title(code: str) -> str:
    """A code that has no title of its own is spelt out."""
    return TITLES.get(code) or code.replace("_", " ").capitalize()


def warning_titles(codes: str | Iterable[str]) -> str:
    """On one line, each once. The codes may be joined by spaces, as in a table's cell."""
    distinct = dict.fromkeys(codes.split() if isinstance(codes, str) else codes)
    return "; ".join(map(warning_title, sorted(distinct, key=_rank)))


def serious_first(warnings: Iterable[DesignWarning]) -> list[DesignWarning]:
    return sorted(warnings, key=lambda warning: _rank(warning.code))


def _rank(code: str) -> int:
    return SERIOUS.index(code) if code in SERIOUS else len(SERIOUS)
