"""The keys that give an outline as a built-in shape with its sizes."""

import inspect
from typing import Annotated, Any

from pydantic import PlainValidator

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.keys import spelt
from ...inputs.values import Angle, Count, Number, between
from ...outlines.scans.periods import MOST_REPEATS
from ..shapes import SHAPES
from .values import Size, SizeOrZero


def _shape(value: Any) -> str:
    if spelt(value) not in SHAPES:
        raise ValueError(f"is not a built-in shape. Choose from {', '.join(SHAPES)}.")
    return spelt(value)


def shape_keys(*shapes: str) -> tuple[str, ...]:
    """The sizes that any of these shapes has."""
    parameters = (inspect.signature(SHAPES[shape]).parameters for shape in shapes)
    return tuple(dict.fromkeys(key for keys in parameters for key in keys))


class ShapeKeys(Table):
    shape: Annotated[
        Annotated[str, PlainValidator(_shape)] | None,
        About("Shape", "A [built-in shape](tools.md#built-in-shapes), in place of `points`."),
    ] = None
    sides: Annotated[
        Annotated[Count, between(3, MOST_REPEATS)] | None,
        About("Sides", "Of a `polygon` or a `k_profile`.", default="3 for a `k_profile`"),
    ] = None
    teeth: Annotated[
        Annotated[Count, between(2, MOST_REPEATS)] | None,
        About("Teeth", "Of a `star`, `spline`, `sprocket`, `ratchet` or `gear`."),
    ] = None
    lobes: Annotated[
        Annotated[Count, between(1, MOST_REPEATS)] | None,
        About(
            "Lobes",
            "Of a `cycloid` disc, which has one pin more, or of a `pump_rotor`.",
            default="2 for a `pump_rotor`",
        ),
    ] = None
    pitch: Annotated[
        Size | None,
        About(
            "Pitch",
            "Of a `sprocket`'s chain, a `ball_screw` or a `trapezoid`; or of a linear part that "
            "is given by points.",
            default="for points, that of the teeth, or else their length along y",
        ),
    ] = None
    across_flats: Annotated[
        Size | None, About("Across flats", "Twice the distance from a `polygon`'s axis to a flat.")
    ] = None
    corner_radius: Annotated[
        SizeOrZero | None, About("Corner radius", "Of a `polygon`.", default="0")
    ] = None
    outer_diameter: Annotated[
        Size | None,
        About(
            "Outer diameter",
            "Over the tips of a shape.",
            default="for a `sprocket`, the middle of the range of ISO 606",
        ),
    ] = None
    inner_diameter: Annotated[
        Size | None,
        About("Inner diameter", "At the roots of a `star`, `spline`, `ratchet` or `pump_rotor`."),
    ] = None
    mean_diameter: Annotated[
        Size | None,
        About(
            "Mean diameter", "Of a `k_profile`: the mean of its largest and its smallest diameter."
        ),
    ] = None
    width: Annotated[
        Size | None, About("Width", "Of a `spline`'s keys, which have parallel sides.")
    ] = None
    height: Annotated[Size | None, About("Height", "Of a `trapezoid`'s teeth.")] = None
    land: Annotated[
        SizeOrZero | None, About("Tip land", "The width of a `ratchet`'s tips.", default="0")
    ] = None
    rake_angle: Annotated[
        Annotated[Angle, between(-60, 60, "°")] | None,
        About("Rake angle", "Of a `ratchet`'s faces. A positive one undercuts them.", default="0"),
    ] = None
    root_angle: Annotated[
        Annotated[Angle, between(0.1, 360, "°")] | None,
        About(
            "Root angle",
            "The angle that each root of a `pump_rotor` spans.",
            default="half a pitch",
        ),
    ] = None
    roller_diameter: Annotated[
        Size | None, About("Roller diameter", "Of a `sprocket`'s chain.")
    ] = None
    eccentricity: Annotated[
        Size | None,
        About(
            "Eccentricity",
            "Of a `cycloid` drive's crank; or how far a `k_profile`'s radius departs from its "
            "mean.",
        ),
    ] = None
    pin_circle_diameter: Annotated[
        Size | None,
        About("Pin circle diameter", "Through the centres of a `cycloid` drive's pins."),
    ] = None
    pin_diameter: Annotated[Size | None, About("Pin diameter", "Of a `cycloid` drive.")] = None
    ball_diameter: Annotated[Size | None, About("Ball diameter", "Of a `ball_screw`.")] = None
    ball_circle_diameter: Annotated[
        Size | None,
        About(
            "Ball circle diameter",
            "Through the centres of a `ball_screw`'s balls.",
            default="`outer_diameter` + 0.3 `ball_diameter`",
        ),
    ] = None
    groove_radius: Annotated[
        Size | None,
        About(
            "Groove radius",
            "Of the two arcs of a `ball_screw`'s gothic groove.",
            default="0.54 `ball_diameter`",
        ),
    ] = None
    contact_angle: Annotated[
        Annotated[Angle, between(5, 80, "°")] | None,
        About("Contact angle", "At which a `ball_screw`'s balls touch the groove.", default="45"),
    ] = None
    module: Annotated[Size | None, About("Module", "Of a `gear`, in the normal section.")] = None
    pressure_angle: Annotated[
        Annotated[Angle, between(0, 80, "°")] | None,
        About(
            "Pressure angle",
            "Of a `gear`, in the normal section, or of a `trapezoid`.",
            default="20",
        ),
    ] = None
    profile_shift: Annotated[
        Annotated[Number, between(-20, 20)] | None,
        About("Profile shift", "Of a `gear`, in modules.", default="0"),
    ] = None
    helix_angle: Annotated[
        Annotated[Angle, between(0, 45, "°")] | None,
        About(
            "Helix angle", "Of a `gear`, on its reference cylinder; it gives the lead.", default="0"
        ),
    ] = None
