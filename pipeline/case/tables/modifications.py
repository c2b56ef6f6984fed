"""What is ground off a flank on purpose, and how the mate is out of line."""

from typing import Annotated

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import Length, between
from .sizes import Allowance, Size

Signed = Annotated[Length, between(-1e5, 1e5, " mm")]
#: The amounts that change the gap along the profile, and those that change it across the face.
ALONG_PROFILE = "tip_relief", "root_relief", "profile_crowning", "profile_slope"
ACROSS_FACE = "crowning", "end_relief", "helix_slope"
OUT_OF_LINE = "misalignment", "offset"


class Modifications(Table):
    """Amounts are along the line of action, in the transverse section."""

    tip_relief: Annotated[
        Allowance,
        About(
            "Tip relief",
            "The amount taken off the flank at the tip. It falls linearly to 0 over "
            "`tip_relief_length`.",
        ),
    ] = 0.0
    tip_relief_length: Annotated[
        Size | None,
        About(
            "Tip relief length",
            "How far the tip relief reaches from the tip, along the line of action.",
            default="the length over which two pairs of teeth share the load",
        ),
    ] = None
    root_relief: Annotated[
        Allowance,
        About(
            "Root relief",
            "The amount taken off the flank at the start of the active profile, where the mate's "
            "tip touches. It falls linearly to 0 over `root_relief_length`.",
        ),
    ] = 0.0
    root_relief_length: Annotated[
        Size | None,
        About(
            "Root relief length",
            "How far the root relief reaches, along the line of action.",
            default="as for tip relief",
        ),
    ] = None
    profile_crowning: Annotated[
        Allowance,
        About(
            "Profile crowning",
            "The amount taken off at both ends of the active profile. It is a parabola over the "
            "roll length, and 0 in the middle.",
            synonyms=("barrelling", "barreling", "height_crowning"),
        ),
    ] = 0.0
    profile_slope: Annotated[
        Signed,
        About(
            "Profile slope",
            "A linear correction of the profile. A positive amount is taken off at the tip, and "
            "falls to 0 at the start of the active profile. A negative one runs the other way.",
            synonyms=("pressure_angle_modification",),
        ),
    ] = 0.0
    crowning: Annotated[
        Allowance,
        About(
            "Crowning",
            "Lead crowning: the amount taken off the flank at both ends of the face. It is a "
            "parabola, and 0 at mid-face.",
            synonyms=("lead_crowning", "lead_crown", "crown", "flank_line_crowning"),
        ),
    ] = 0.0
    end_relief: Annotated[
        Allowance,
        About(
            "End relief",
            "The amount taken off the flank at both ends of the face. It falls linearly to 0 over "
            "`end_relief_length`.",
        ),
    ] = 0.0
    end_relief_length: Annotated[
        Size | None,
        About(
            "End relief length",
            "How far the end relief reaches from each end, along the axis.",
            default="a tenth of the face",
        ),
    ] = None
    helix_slope: Annotated[
        Signed,
        About(
            "Helix slope",
            "A linear correction across the face. A positive amount is taken off at the end at "
            "+z, and falls to 0 at the other end. A negative one runs the other way.",
            synonyms=("helix_angle_modification", "lead_correction", "lead_slope"),
        ),
    ] = 0.0


class Alignment(Table):
    """How the mate stands to the gear."""

    center_distance: Annotated[
        Size | None,
        About(
            "Centre distance",
            "The distance between the two axes; with a rack, from the pinion's axis to the rack's "
            "datum line.",
            default="without backlash at the nominal shifts",
            synonyms=("centre_distance", "axis_distance"),
        ),
    ] = None
    misalignment: Annotated[
        Signed,
        About(
            "Misalignment",
            "How much the gap between the flanks changes from one end of the common face to the "
            "other, along the line of action. A positive value moves the load toward +z.",
            synonyms=("mesh_misalignment", "lead_mismatch", "f_beta_y", "skew"),
        ),
    ] = 0.0
    offset: Annotated[
        Signed,
        About(
            "Offset",
            "How far the middle of the mate's face lies from the middle of the gear's, along z.",
            synonyms=("axial_offset",),
        ),
    ] = 0.0
