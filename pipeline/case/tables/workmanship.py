"""How exactly a gear is made, and its blank: what a rating needs to know of each gear."""

from typing import Annotated

from ...inputs.descriptions import About
from ...inputs.document import Table
from ...inputs.values import Count, between
from .service import Micrometres
from .sizes import Size

Roughness = Annotated[Micrometres, between(0.1, 200, " µm")]


class Workmanship(Table):
    tolerance_class: Annotated[
        Annotated[Count, between(1, 11)] | None,
        About(
            "Tolerance class",
            "The flank tolerance class of ISO 1328-1:2013, for a rating; 1 is the finest.",
            default="8; for the mate, the gear's",
            synonyms=("accuracy_grade", "accuracy_class", "grade", "iso_class", "quality_class"),
        ),
    ] = None
    flank_roughness: Annotated[
        Roughness | None,
        About(
            "Flank roughness",
            "The mean peak-to-valley roughness Rz of the flanks, for a rating. Rz is about 6 "
            "times Ra.",
            default="18 µm; for the mate, the gear's",
            synonyms=("roughness", "rz", "surface_roughness"),
        ),
    ] = None
    root_roughness: Annotated[
        Roughness | None,
        About(
            "Root roughness",
            "The roughness Rz in the root fillet, for a rating.",
            default="20 µm; for the mate, the gear's",
        ),
    ] = None
    web_thickness: Annotated[
        Size | None,
        About(
            "Web thickness",
            "The thickness of the web, for a gear that is not a solid disc. A rating then takes "
            "the gear as lighter and less stiff; the finite elements do not use it.",
            default="a solid disc",
        ),
    ] = None
