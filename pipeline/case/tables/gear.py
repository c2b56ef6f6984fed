"""The tables [gear] and [mate]."""

import math
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import (
    Angle,
    AnyCase,
    Count,
    Length,
    Modules,
    Number,
    Unit,
    between,
    count,
    word,
)
from .cutter import FULL, CutterTable, TipRadius
from .finishing import FinishingTable
from .material import MaterialTable
from .modifications import Alignment, Modifications
from .outline import Outlined
from .rim import RimTable
from .sizes import Addendum, Allowance, Shift, Size
from .workmanship import Workmanship

MOST_TEETH = 10_000


def module_of(
    module: float | None, diametral_pitch: float | None, circular_pitch: float | None = None
) -> float:
    """In mm, from whichever is given."""
    if circular_pitch:
        return circular_pitch / math.pi
    return module or 25.4 / (diametral_pitch or 1)


def _tooth_count(value: Any) -> int:
    teeth = count(value)
    if teeth < 0:
        raise ValueError(
            f'is negative. Teeth count positive: for a ring write {-teeth} and kind = "internal", '
            "and check the sign of profile_shift, where positive thickens the tooth (ISO 21771)."
        )
    return teeth


def _helix_angle(angle: float) -> float:
    if angle < 0:
        raise ValueError(f'is negative. Write {-angle:g}, and give the direction as hand = "left".')
    return angle


def _hand(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    name = word(value).removesuffix("ed").removesuffix("hand").rstrip(" -_")
    return _HANDS.get(name.replace("-", " ").replace("_", " "), name)


_HANDS = {"r": "right", "rh": "right", "l": "left", "lh": "left"} | dict.fromkeys(
    ("herringbone", "double helical"), "double"
)
Hand = Annotated[Literal["right", "left", "double"], BeforeValidator(_hand)]
HelixAngle = Annotated[Angle, AfterValidator(_helix_angle), between(0, 45, "°")]
Kind = Annotated[Literal["external", "internal", "rack"], AnyCase]
Teeth = Annotated[int, BeforeValidator(_tooth_count), between(3, MOST_TEETH)]
Module = Annotated[Length, between(1e-4, 1e4, " mm")]
DiametralPitch = Annotated[Number, between(0.0025, 2.5e5, " per inch"), Unit("1/in")]
Thinning = Annotated[Length, between(-1e5, 1e5, " mm")]
PressureAngle = Annotated[Angle, between(5, 60, "°")]


class _Shape(Table):
    kind: Annotated[
        Kind,
        About(
            "Kind",
            'An `"internal"` gear is a ring. A `"rack"` is straight, and has no diameters.',
            synonyms=("type",),
        ),
    ] = "external"
    teeth: Annotated[
        Teeth | None,
        About(
            "Teeth",
            "The number of teeth, positive for a ring too. A rack needs it only to be exported.",
            default="required, except for a rack",
            synonyms=("z", "number_of_teeth", "tooth_count"),
        ),
    ] = None
    helix_angle: Annotated[
        HelixAngle,
        About(
            "Helix angle",
            "On the reference cylinder. The mate has the gear's.",
            synonyms=("beta", "helix", "spiral_angle", "helical_angle"),
        ),
    ] = 0.0
    hand: Annotated[
        Hand,
        About(
            "Hand",
            "Of the helix. The mate's follows: opposite for two external gears, the same in a ring "
            'pair. On a `"double"` gear the half at +z is right-handed.',
            synonyms=("helix_hand", "hand_of_helix", "helix_direction", "herringbone"),
        ),
    ] = "right"
    gap: Annotated[
        Allowance,
        About(
            "Gap",
            "Between the halves of a double helical gear; `face_width` is both halves without it. "
            "The mate has the gear's unless it states its own.",
            synonyms=("gap_width", "groove_width", "apex_gap"),
        ),
    ] = 0.0
    profile_shift: Annotated[
        Shift,
        About(
            "Profile shift",
            "A positive shift makes the tooth thicker, on a ring too.",
            synonyms=("x", "addendum_modification", "correction", "shift"),
        ),
    ] = 0.0
    addendum: Annotated[
        Addendum,
        About(
            "Addendum", "The tip radius is r + m(addendum + x), or r − m(addendum + x) on a ring."
        ),
    ] = 1.0
    tip_diameter: Annotated[
        Size | None,
        About(
            "Tip diameter",
            "As on a drawing.",
            default="from the addendum",
            synonyms=("outside_diameter", "outer_diameter", "od"),
        ),
    ] = None
    root_diameter: Annotated[
        Size | None,
        About(
            "Root diameter",
            "As on a drawing. It sets how deep the cutter goes.",
            default="from the cutter",
        ),
    ] = None
    dedendum: Annotated[
        Addendum,
        About(
            "Dedendum",
            "Of a formed gear, whose root radius is r − m(dedendum − x), or r + m(dedendum − x) "
            "on a ring. Any other gear's root is made by its cutter.",
        ),
    ] = 1.25
    root_radius: Annotated[
        TipRadius,
        About(
            "Root fillet radius",
            'Of a formed gear: a circle in the transverse section. `"full"` is the largest, which '
            "leaves no root land.",
            synonyms=("root_fillet", "root_rounding"),
        ),
    ] = FULL
    tooth_thinning: Annotated[
        Thinning,
        About(
            "Tooth thinning",
            "This gear's share of the backlash, on the reference circle in the transverse section. "
            "The cutter feeds deeper to make it, so the root moves; the tip and the centre "
            "distance do not.",
            synonyms=("thickness_allowance",),
        ),
    ] = 0.0
    tooth_thickness: Annotated[
        Size | None,
        About(
            "Tooth thickness",
            "The arc on the reference cylinder, in the normal section. It sets the thinning.",
            synonyms=("sn", "circular_thickness", "arc_thickness", "normal_tooth_thickness"),
        ),
    ] = None
    span: Annotated[
        Size | None,
        About(
            "Span",
            "Measured over `span_teeth` teeth. It sets the thinning, and is refused if the jaws "
            "would miss the involutes.",
            synonyms=("base_tangent_length",),
        ),
    ] = None
    span_teeth: Annotated[
        Annotated[Count, between(1, MOST_TEETH)] | None,
        About(
            "Teeth spanned",
            "For the span that is given, or for the one in the result.",
            default="chosen to touch mid-flank",
        ),
    ] = None
    ball_dimension: Annotated[
        Size | None,
        About(
            "Two-ball dimension",
            "Measured over two balls, or between them in a ring. It sets the thinning, and is "
            "refused if the balls would miss the involutes.",
            synonyms=("over_pins", "over_balls", "measurement_over_pins"),
        ),
    ] = None
    ball_diameter: Annotated[
        Size | None,
        About(
            "Ball diameter",
            "For the dimension that is given, or for the one in the result.",
            default="chosen to touch mid-flank",
            synonyms=("pin_diameter", "wire_diameter"),
        ),
    ] = None
    tip_chamfer: Annotated[
        Annotated[Modules, between(0, 2, " modules")],
        About(
            "Tip chamfer", "Taken off the height of each flank and off each end of the tip land."
        ),
    ] = 0.0
    tip_rounding: Annotated[
        Annotated[Modules, between(0, 2, " modules")],
        About(
            "Tip rounding",
            "A radius on both edges of the tip, in the transverse section, in place of a chamfer.",
            synonyms=("tip_fillet", "tip_edge_radius", "corner_radius"),
        ),
    ] = 0.0
    face_width: Annotated[
        Size | None,
        About(
            "Face width",
            "Needed for stresses and solids.",
            default="for the mate, the gear's",
            synonyms=("b", "width", "facewidth"),
        ),
    ] = None


class Toothing(Outlined, Workmanship, Modifications, _Shape):
    """What the gear and its mate both state."""


class _BasicRack(Table):
    """What the gear states for both."""

    module: Annotated[
        Module | None,
        About(
            "Module",
            "In the normal section. Give this, `diametral_pitch` or `circular_pitch`.",
            synonyms=("m", "mn", "normal_module"),
        ),
    ] = None
    diametral_pitch: Annotated[
        DiametralPitch | None,
        About(
            "Diametral pitch",
            "25.4 mm over the module. On a spur gear, the teeth per inch of reference diameter.",
            synonyms=("dp", "pitch", "ndp", "normal_diametral_pitch"),
        ),
    ] = None
    circular_pitch: Annotated[
        Annotated[Length, between(3e-4, 3e4, " mm")] | None,
        About(
            "Circular pitch",
            "π times the module: from tooth to tooth, in the normal section.",
            synonyms=("cp", "normal_pitch", "normal_circular_pitch", "linear_pitch"),
        ),
    ] = None
    pressure_angle: Annotated[
        PressureAngle,
        About(
            "Pressure angle", "Of the drive flank, in the normal section.", synonyms=("alpha", "pa")
        ),
    ] = 20.0
    coast_pressure_angle: Annotated[
        PressureAngle | None,
        About("Coast pressure angle", "Of the other flank.", default="the drive flank's"),
    ] = None


class GearTable(Toothing, _BasicRack):
    pass


class MateTable(Alignment, Toothing):
    cutter: CutterTable | None = None
    finishing: FinishingTable = FinishingTable.model_construct()
    rim: RimTable = RimTable.model_construct()
    material: MaterialTable | None = None
