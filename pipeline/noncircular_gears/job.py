"""The job file of a non-circular pair."""

import os
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import BeforeValidator, PlainValidator, model_validator

from ..case import Case
from ..case.tables.cutter import CutterTable
from ..case.tables.gear import DiametralPitch, Hand, HelixAngle, Module, PressureAngle, Thinning
from ..case.tables.sizes import Addendum, Shift, Size
from ..errors import DesignError
from ..files.quantities import quantity_in
from ..inputs.descriptions import About
from ..inputs.document import Document, Table
from ..inputs.loading import Source, loaded
from ..inputs.values import AnyCase, Count, Number, between, degrees, plain_number

MOST_TEETH = 1000
MOST_LOBES = 24

Rows = tuple[tuple[float, float], ...]
Reading = Literal["driver/driven", "driven/driver"]


def _table(value: Any) -> str | Rows:
    """The name of a table file, or rows of angle and ratio."""
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value))
    try:
        rows = value.tolist() if isinstance(value, np.ndarray) else value
        return tuple((degrees(angle), _ratio(ratio)) for angle, ratio in rows)
    except (TypeError, ValueError):
        raise ValueError(
            'is not a table. Name a file, as "ratios.csv", or list rows of the driver\'s angle '
            "and the ratio, as [[0, 0.8], [120, 1.1], [240, 1.1]]."
        ) from None


def _ratio(value: Any) -> float:
    found = quantity_in(value) if isinstance(value, str) and ":" in value else None
    return found.value if found else plain_number(value)


def _compact(value: Any) -> Any:
    return "".join(value.lower().split()) if isinstance(value, str) else value


Teeth = Annotated[Count, between(3, MOST_TEETH)]
Order = Annotated[Count, between(1, MOST_LOBES)]
ShareOfBacklash = Annotated[
    Thinning, About("Tooth thinning", "This gear's share of the backlash, along the pitch curve.")
]
Bore = Annotated[
    Size | None,
    About("Bore", "The diameter of the hole in the solid.", "none", ("bore_diameter", "hole")),
]


class PitchCurveTable(Table):
    shape: Annotated[
        Annotated[Literal["ellipse", "oval"], AnyCase] | None,
        About(
            "Shape",
            "The driver's pitch curve r = p / (1 − e cos nθ). With n = 1 that is an ellipse "
            "about its focus.",
        ),
    ] = None
    eccentricity: Annotated[
        Annotated[Number, between(0, 0.95)] | None,
        About("Eccentricity", "The e of a shape, which needs it. 0 gives a circle."),
    ] = None
    order: Annotated[
        Order | None,
        About(
            "Driver's lobes",
            "The n of a shape, or how often a table repeats in a turn.",
            default="1 for an ellipse, 2 for an oval, or from the table",
        ),
    ] = None
    ratio: Annotated[
        Annotated[Any, PlainValidator(_table)],
        About(
            "Table of ratios",
            "In place of a shape: the ratio by the driver's angle, as a file's name or as rows "
            "`[[angle, ratio], ...]`.",
        ),
    ] = None
    ratio_of: Annotated[
        Annotated[Reading, BeforeValidator(_compact)] | None,
        About(
            "Meaning of the ratio",
            "Which speed the table divides by which.",
            default="as its heading says, or else the way that closes",
        ),
    ] = None
    tolerance: Annotated[
        Annotated[Number, between(0, 1)] | None,
        About(
            "Tolerance of the ratio",
            "How far the smoothed ratio may stray from a row. With 0 it passes through every row.",
            default="the last decimal of a table with more than 36 rows, or else 0",
        ),
    ] = None


class DriverTable(Table):
    module: Annotated[
        Module | None,
        About(
            "Module",
            "In the normal section. This, `gear.diametral_pitch` or `mate.center_distance` "
            "gives the size.",
        ),
    ] = None
    diametral_pitch: Annotated[
        DiametralPitch | None, About("Diametral pitch", "In place of `module`.")
    ] = None
    teeth: Annotated[
        Teeth, About("Teeth", "Of the driver: any number that gives the mate whole teeth too.")
    ]
    pressure_angle: Annotated[
        PressureAngle,
        About(
            "Pressure angle",
            "Of the cutter, for both gears. The drive flanks work when the driver turns "
            "counter-clockwise.",
        ),
    ] = 20.0
    coast_pressure_angle: Annotated[
        PressureAngle | None,
        About("Coast pressure angle", "Of the other flanks.", default="`pressure_angle`"),
    ] = None
    profile_shift: Annotated[
        Shift,
        About(
            "Profile shift",
            "Of the driver. The mate takes the opposite shift, because the pitch curves fix the "
            "centre distance.",
        ),
    ] = 0.0
    addendum: Annotated[
        Addendum,
        About("Addendum", "The tips lie this far, plus the shift, outside the pitch curve."),
    ] = 1.0
    tooth_thinning: ShareOfBacklash = 0.0
    face_width: Annotated[
        Size | None,
        About(
            "Face width", "Of both gears. With it, they are written as solids.", None, ("width",)
        ),
    ] = None
    helix_angle: Annotated[
        HelixAngle,
        About("Helix angle", "By how much the rack's teeth are inclined.", None, ("beta", "helix")),
    ] = 0.0
    hand: Annotated[
        Hand,
        About("Hand", "Of the driver's helix. The mate has the other.", None, ("herringbone",)),
    ] = "right"
    bore: Bore = None


class DrivenTable(Table):
    order: Annotated[
        Order | None,
        About(
            "Mate's lobes",
            "Each has as many teeth as a lobe of the driver.",
            default="the driver's, or from the table",
        ),
    ] = None
    teeth: Annotated[Teeth | None, About("Mate's teeth", "In place of `order`.")] = None
    center_distance: Annotated[
        Size | None,
        About("Centre distance", "In place of `gear.module`, which then follows from it."),
    ] = None
    addendum: Annotated[
        Addendum | None,
        About(
            "Addendum",
            "The tips lie this far, plus the mate's shift, outside the pitch curve.",
            default="the driver's",
        ),
    ] = None
    tooth_thinning: ShareOfBacklash = 0.0
    cutter: CutterTable | None = None
    bore: Bore = None


class NoncircularJob(Document):
    """A pitch curve, the teeth on it and their cutter, as the user gave them. It is frozen."""

    pitch_curve: PitchCurveTable
    gear: DriverTable
    cutter: CutterTable = CutterTable.model_construct()
    mate: DrivenTable = DrivenTable.model_construct()

    main_table: ClassVar[str] = "pitch_curve"
    file_keys: ClassVar[tuple[str, ...]] = ("pitch_curve.ratio",)
    exclusive: ClassVar[tuple[tuple[str, ...], ...]] = (
        ("gear.module", "gear.diametral_pitch", "mate.center_distance"),
        ("mate.order", "mate.teeth"),
        *(
            (f"pitch_curve.{of_shape}", f"pitch_curve.{of_table}")
            for of_shape in ("shape", "eccentricity")
            for of_table in ("ratio", "ratio_of", "tolerance")
        ),
        *(group for group in Case.exclusive if all("cutter." in key for key in group)),
    )
    redirections: ClassVar[Mapping[str, str]] = {
        "backlash": Case.redirections["backlash"],
        "helix_angle": "Give gear.helix_angle; the mate has the same, with the other hand.",
        "hand": "Give gear.hand; the mate has the other.",
        "dedendum": "The cutter makes the root: give cutter.addendum.",
        "face_width": "Give gear.face_width; both gears have it.",
        "profile_shift": "Give gear.profile_shift; the mate takes the opposite shift.",
        "kind": "Both gears are external; remove the key.",
        "lobes": "Give pitch_curve.order for the driver, and mate.order for its mate.",
    }

    def mate_order(self, order: int) -> int | None:
        """The driven gear's lobes beside a driver with `order`, if the job fixes them."""
        if self.mate.teeth is None:
            return self.mate.order
        lobes = order * self.mate.teeth / self.gear.teeth
        if not lobes.is_integer() or lobes > MOST_LOBES:
            raise DesignError(
                f"mate.teeth = {self.mate.teeth} makes {lobes:.4g} lobes of "
                f"{self.gear.teeth / order:.4g} teeth each. Give teeth for 1 to {MOST_LOBES} whole "
                "lobes, or give mate.order instead."
            )
        return round(lobes)

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        curve, gear = self.pitch_curve, self.gear
        if not (gear.module or gear.diametral_pitch or self.mate.center_distance):
            raise DesignError(
                "gear.module is missing. Give it in mm, or gear.diametral_pitch, or "
                "mate.center_distance."
            )
        if curve.shape is None and curve.ratio is None:
            raise DesignError(
                'pitch_curve.shape is missing. Write "ellipse" or "oval", or give a table as '
                "pitch_curve.ratio."
            )
        if curve.shape and curve.eccentricity is None:
            raise DesignError("pitch_curve.eccentricity is missing. Give 0 (a circle) to 0.95.")
        for key in ("gear.helix_angle", "gear.bore", "mate.bore"):
            table, name = key.split(".")
            if getattr(getattr(self, table), name) and not gear.face_width:
                raise DesignError(f"gear.face_width is missing. Give it, since {key} is given.")
        for name, cutter in (("cutter", self.cutter), ("mate.cutter", self.mate.cutter)):
            drawn = sorted(k for k in cutter.model_fields_set if "outline" in k) if cutter else []
            for key in ["kind"] if cutter and cutter.kind == "formed" else drawn:
                raise DesignError(
                    f"{name}.{key} is not for non-circular gears, whose teeth are always rolled "
                    "by a rack or a shaper of the usual form. Remove the key."
                )
        return self

    @classmethod
    def displaced_by(cls, key: str, value: Any, given: Mapping[str, Any]) -> list[str]:
        return [*super().displaced_by(key, value, given), *Case.displaced_by(key, value, given)]


def load_noncircular_job(
    source: NoncircularJob | Source, changes: Mapping[str, Any] | None = None
) -> NoncircularJob:
    """Read a job from a TOML or JSON file, or from a mapping, with dotted keys changed.

    A table of ratios is looked for beside the job file. Raises `DesignError` for bad input.
    """
    return loaded(NoncircularJob, source, changes)
