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
            "Taken off at the tip, and falling linearly to nothing over `tip_relief_length`.",
        ),
    ] = 0.0
    tip_relief_length: Annotated[
        Size | None,
        About(
            "Tip relief length",
            "Along the line of action.",
            default="the length over which two pairs of teeth share the load",
        ),
    ] = None
    root_relief: Annotated[
        Allowance,
        About("Root relief", "The same from the active root, where the mate's tip touches."),
    ] = 0.0
    root_relief_length: Annotated[
        Size | None,
        About("Root relief length", "Along the line of action.", default="as for tip relief"),
    ] = None
    profile_crowning: Annotated[
        Allowance,
        About(
            "Profile crowning",
            "A parabola in roll length, which takes this off at both ends of the active flank.",
            synonyms=("barrelling", "barreling", "height_crowning"),
        ),
    ] = 0.0
    profile_slope: Annotated[
        Signed,
        About(
            "Profile slope",
            "Linear. A positive amount is taken off at the tip, and nothing at the active root; a"
            " negative one the other way round.",
            synonyms=("pressure_angle_modification",),
        ),
    ] = 0.0
    crowning: Annotated[
        Allowance,
        About(
            "Crowning",
            "Taken off at both faces, as a parabola that is 0 at mid-face.",
            synonyms=("lead_crowning", "lead_crown", "crown", "flank_line_crowning"),
        ),
    ] = 0.0
    end_relief: Annotated[
        Allowance,
        About(
            "End relief",
            "Taken off at both faces, and falling linearly to nothing over `end_relief_length`.",
        ),
    ] = 0.0
    end_relief_length: Annotated[
        Size | None, About("End relief length", "Along z.", default="a tenth of the face")
    ] = None
    helix_slope: Annotated[
        Signed,
        About(
            "Helix slope",
            "Linear. A positive amount is taken off at +z, and nothing at −z; a negative one the "
            "other way round.",
            synonyms=("helix_angle_modification", "lead_correction", "lead_slope"),
        ),
    ] = 0.0


class Alignment(Table):
    """How the mate stands to the gear."""

    center_distance: Annotated[
        Size | None,
        About(
            "Centre distance",
            "Between the two axes.",
            default="without play at the nominal shifts",
            synonyms=("centre_distance", "axis_distance"),
        ),
    ] = None
    misalignment: Annotated[
        Signed,
        About(
            "Misalignment",
            "The gap's whole change over the common face. A positive one moves the load toward +z.",
            synonyms=("mesh_misalignment", "lead_mismatch", "f_beta_y", "skew"),
        ),
    ] = 0.0
    offset: Annotated[
        Signed, About("Offset", "Of the mate's mid-face along z.", synonyms=("axial_offset",))
    ] = 0.0
