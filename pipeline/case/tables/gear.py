"""The tables [gear] and [mate]."""

import math
from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.synonyms import gear_kind
from ...inputs.values import (
    Angle,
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
Kind = Annotated[Literal["external", "internal", "rack"], BeforeValidator(gear_kind)]
Teeth = Annotated[int, BeforeValidator(_tooth_count), between(3, MOST_TEETH)]
Module = Annotated[Length, between(1e-4, 1e4, " mm")]
DiametralPitch = Annotated[Number, between(0.0025, 2.5e5, " per inch"), Unit("1/in")]
Thinning = Annotated[Length, between(-1e5, 1e5, " mm")]
PressureAngle = Annotated[Angle, between(5, 60, "°")]
_GAP = About(
    "Gap",
    "The width of the groove between the halves of a double helical gear. It is not part of "
    "`face_width`.",
    synonyms=("gap_width", "groove_width", "apex_gap"),
)


class _Shape(Table):
    kind: Annotated[
        Kind,
        About(
            "Kind",
            'An `"internal"` gear, or `"ring"`, has its teeth on the inside. A `"rack"` is '
            "straight, and has no diameters.",
            synonyms=("type",),
        ),
    ] = "external"
    teeth: Annotated[
        Teeth | None,
        About(
            "Teeth",
            "The number of teeth z, positive for a ring too. A rack needs it only to be exported.",
            default="required, except for a rack",
            synonyms=("z", "number_of_teeth", "tooth_count"),
        ),
    ] = None
    helix_angle: Annotated[
        HelixAngle,
        About(
            "Helix angle",
            "β, on the reference cylinder; 0 is a spur gear. The mate has the same angle.",
            synonyms=("beta", "helix", "spiral_angle", "helical_angle"),
        ),
    ] = 0.0
    hand: Annotated[
        Hand,
        About(
            "Hand",
            "The direction of the helix. The mate's follows from the gear's: opposite for two "
            'external gears, and the same in a ring pair. On a `"double"` helical gear, the '
            "half at +z is right-handed.",
            synonyms=("helix_hand", "hand_of_helix", "helix_direction", "herringbone"),
        ),
    ] = "right"
    gap: Annotated[Allowance, _GAP] = 0.0
    profile_shift: Annotated[
        Shift,
        About(
            "Profile shift",
            "The profile shift coefficient x. A positive shift makes the tooth thicker, on a ring "
            "too.",
            synonyms=("x", "addendum_modification", "correction", "shift"),
        ),
    ] = 0.0
    addendum: Annotated[
        Addendum,
        About(
            "Addendum",
            "The height of the tooth above the reference circle, before the profile shift. The "
            "tip circle has the radius r + m(addendum + x), or r − m(addendum + x) on a ring.",
        ),
    ] = 1.0
    tip_diameter: Annotated[
        Size | None,
        About(
            "Tip diameter",
            "The diameter of the tip circle: the outside of an external gear, or the inside of a "
            "ring.",
            default="from the addendum",
            synonyms=("outside_diameter", "outer_diameter", "od"),
        ),
    ] = None
    root_diameter: Annotated[
        Size | None,
        About(
            "Root diameter",
            "The diameter of the root circle. It sets the cutter's addendum, or a formed gear's "
            "dedendum.",
            default="from the cutter",
        ),
    ] = None
    dedendum: Annotated[
        Addendum,
        About(
            "Dedendum",
            "Only for a formed gear: the depth of the root below the reference circle, before the "
            "profile shift. The root circle has the radius r − m(dedendum − x), or r + m(dedendum "
            "− x) on a ring. A cut gear takes `cutter.addendum`.",
        ),
    ] = 1.25
    root_radius: Annotated[
        TipRadius,
        About(
            "Root fillet radius",
            "Only for a formed gear: the radius of its circular root fillet, in the transverse "
            'section. `"full"` is the largest that fits, and leaves no root land. A cut gear '
            "takes `cutter.tip_radius`.",
            synonyms=("root_fillet", "root_rounding"),
        ),
    ] = FULL
    tooth_thinning: Annotated[
        Thinning,
        About(
            "Tooth thinning",
            "How much thinner the tooth is than nominal, on the reference circle in the "
            "transverse section: this gear's share of the backlash. The cutter goes deeper to "
            "make it, so the root moves too. The tip and the centre distance stay. It is at most "
            "one module either way.",
            synonyms=("thickness_allowance",),
        ),
    ] = 0.0
    tooth_thickness: Annotated[
        Size | None,
        About(
            "Tooth thickness",
            "The arc thickness of the tooth on the reference cylinder, in the normal section. It "
            "sets the thinning.",
            synonyms=("sn", "circular_thickness", "arc_thickness", "normal_tooth_thickness"),
        ),
    ] = None
    span: Annotated[
        Size | None,
        About(
            "Span",
            "The span (base tangent length) over `span_teeth` teeth. It sets the thinning, and is "
            "refused if the gauge would not touch the involutes.",
            synonyms=("base_tangent_length",),
        ),
    ] = None
    span_teeth: Annotated[
        Annotated[Count, between(1, MOST_TEETH)] | None,
        About(
            "Teeth spanned",
            "The number of teeth that the span is measured over: for a given `span`, or else for "
            "the span in the result.",
            default="chosen to touch mid-flank",
        ),
    ] = None
    ball_dimension: Annotated[
        Size | None,
        About(
            "Two-ball dimension",
            "The size over two balls, or between them in a ring. It sets the thinning, and is "
            "refused if the balls would not touch the involutes.",
            synonyms=("over_pins", "over_balls", "measurement_over_pins"),
        ),
    ] = None
    ball_diameter: Annotated[
        Size | None,
        About(
            "Ball diameter",
            "The diameter of the measuring balls: for a given `ball_dimension`, or else for the "
            "dimension in the result.",
            default="chosen to touch mid-flank",
            synonyms=("pin_diameter", "wire_diameter"),
        ),
    ] = None
    tip_chamfer: Annotated[
        Annotated[Modules, between(0, 2, " modules")],
        About(
            "Tip chamfer",
            "A chamfer on both edges of the tip. It takes this much off the height of the flank, "
            "and as much off the tip land.",
        ),
    ] = 0.0
    tip_rounding: Annotated[
        Annotated[Modules, between(0, 2, " modules")],
        About(
            "Tip rounding",
            "The radius of a rounding on both edges of the tip, in the transverse section.",
            synonyms=("tip_fillet", "tip_edge_radius", "corner_radius"),
        ),
    ] = 0.0
    face_width: Annotated[
        Size | None,
        About(
            "Face width",
            "The width b of the teeth along the axis; on a double helical gear, both halves "
            "together. Stresses and solids need it.",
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
            "The normal module m. Give this, `diametral_pitch` or `circular_pitch`.",
            synonyms=("m", "mn", "normal_module"),
        ),
    ] = None
    diametral_pitch: Annotated[
        DiametralPitch | None,
        About(
            "Diametral pitch",
            "The normal diametral pitch: 25.4 mm divided by the module. In two pitches such as "
            '`"16/32"`, the second sets the height of the teeth.',
            synonyms=("dp", "pitch", "ndp", "normal_diametral_pitch"),
        ),
    ] = None
    circular_pitch: Annotated[
        Annotated[Length, between(3e-4, 3e4, " mm")] | None,
        About(
            "Circular pitch",
            "The distance from one tooth to the next in the normal section: π times the module.",
            synonyms=("cp", "normal_pitch", "normal_circular_pitch", "linear_pitch"),
        ),
    ] = None
    pressure_angle: Annotated[
        PressureAngle,
        About(
            "Pressure angle",
            "α of the drive flank, in the normal section.",
            synonyms=("alpha", "pa"),
        ),
    ] = 20.0
    coast_pressure_angle: Annotated[
        PressureAngle | None,
        About(
            "Coast pressure angle",
            "The pressure angle of the other flank, for an asymmetric tooth.",
            default="the drive flank's",
        ),
    ] = None


class GearTable(Toothing, _BasicRack):
    pass


class MateTable(Alignment, Toothing):
    helix_angle: Annotated[
        HelixAngle,
        About("Helix angle", "If it is given, it must equal the gear's.", default="the gear's"),
    ] = 0.0
    hand: Annotated[
        Hand,
        About(
            "Hand",
            "If it is given, it must mesh with the gear's.",
            default="opposite to the gear's, or the same in a ring pair",
        ),
    ] = "right"
    gap: Annotated[Allowance, replace(_GAP, default="the gear's")] = 0.0
    cutter: CutterTable | None = None
    finishing: FinishingTable = FinishingTable.model_construct()
    rim: RimTable = RimTable.model_construct()
    material: MaterialTable | None = None
