"""The job file of a planetary set."""

import re
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import create_model, model_validator

from ..case import Case
from ..case.tables.gear import GearTable, MateTable
from ..case.tables.load import LoadTable
from ..case.tables.model import FeTable
from ..case.tables.modifications import Alignment
from ..case.tables.rating import RatingTable
from ..case.tables.rim import RimTable
from ..case.tables.service import Speed
from ..case.tables.sizes import Shift, Size
from ..errors import DesignError
from ..inputs.descriptions import About
from ..inputs.document import Document, Table
from ..inputs.loading import Source, loaded
from ..inputs.values import AnyCase, Count, Positive, Text, Torque, between

Name = Literal["sun", "planet", "ring"]
Shaft = Literal["sun", "ring", "carrier"]
MEMBERS: tuple[Name, ...] = ("sun", "planet", "ring")
SHAFTS: tuple[Shaft, ...] = ("sun", "ring", "carrier")
MOST_PLANETS = 20
#: The keys of [gear] that hold for all three, and those that a member may give for itself.
COMMON = (
    "module", "diametral_pitch", "circular_pitch", "pressure_angle", "coast_pressure_angle",
    "helix_angle", "hand",
)  # fmt: skip
USUAL = (
    "face_width",
    "gap",
    "tooth_thinning",
    "tolerance_class",
    "flank_roughness",
    "root_roughness",
)
#: The tables that a member has within its own, and that a case's gear has beside it.
PARTS = tuple(
    dict.fromkeys(key.split(".")[1] for key in Case.known_keys() if re.match(r"mate\..+\.", key))
)
#: The factors that follow from the teeth, so that no one value suits both meshes.
_OF_ONE_MESH = (
    "reduced_mass", "zone_factor", "load_cycles", "single_contact_factor", "form_factor",
    "stress_correction", "rim_factor", "mate_single_contact_factor", "mate_form_factor",
    "mate_stress_correction",
)  # fmt: skip


def _keys_of(table: type[Table], names: Iterable[str]) -> Any:
    """A table with some of another's keys, as that one describes them."""
    fields: dict[str, Any] = {
        name: (table.model_fields[name].annotation, table.model_fields[name]) for name in names
    }
    return create_model(f"PartOf{table.__name__}", __base__=Table, **fields)


def _keys_but(table: type[Table], *left_out: str) -> Any:
    return _keys_of(table, (name for name in table.model_fields if name not in left_out))


_Shared: Any = _keys_of(GearTable, (*COMMON, *USUAL))
_Member: Any = _keys_but(MateTable, "kind", *COMMON, *Alignment.model_fields)
_Service: Any = _keys_of(LoadTable, ("power", "life"))
_Rating: Any = _keys_but(RatingTable, "reversed_bending")


class SharedTable(_Shared):  # type: ignore[misc]
    center_distance: Annotated[
        Size | None,
        About(
            "Centre distance",
            "From the sun's axis to a planet's. Shifts that are left out are chosen to suit it.",
            default="without play at the given shifts",
            synonyms=("centre_distance", "carrier_radius"),
        ),
    ] = None


class MemberTable(_Member):  # type: ignore[misc]
    profile_shift: Annotated[
        Shift | None,
        About(
            "Profile shift",
            "A positive shift makes the tooth thicker, on a ring too.",
            default="what gives both meshes one centre distance",
            synonyms=("x", "shift"),
        ),
    ] = None
    rim: RimTable = RimTable.model_construct()


class PlanetTable(MemberTable):
    count: Annotated[
        Annotated[Count, between(1, MOST_PLANETS)],
        About("Planets", "They are evenly spaced.", synonyms=("planets", "number", "quantity")),
    ]


class SetLoadTable(_Service):  # type: ignore[misc]
    held: Annotated[
        Annotated[Shaft, AnyCase],
        About("Held", "The member that stands still.", synonyms=("fixed", "stationary")),
    ] = "ring"
    driving: Annotated[
        Annotated[Shaft, AnyCase] | None,
        About(
            "Driving",
            "The member that has the torque and the speed. The third is driven.",
            default='`"sun"`, or `"ring"` if the sun is held',
            synonyms=("input", "driver"),
        ),
    ] = None
    torque: Annotated[
        Annotated[Torque, Positive, between(1e-12, 1e12)] | None,
        About("Torque", "On the driving member. Without it or `power` there are no stresses."),
    ] = None
    speed: Annotated[
        Annotated[Speed, Positive, between(1e-6, 1e7, " rpm")] | None,
        About("Speed", "Of the driving member.", synonyms=("rpm", "n")),
    ] = None
    at: Annotated[
        Annotated[Literal["hpstc", "tip", "cycle"], AnyCase] | None,
        About("Load point", "As in a case, for each member.", default="as in a case with a mate"),
    ] = None
    flank: Annotated[
        Annotated[Literal["drive", "coast"], AnyCase],
        About("Loaded flank", "Of the sun. The ring is loaded on its other flank."),
    ] = "drive"


def _exclusive() -> Iterable[tuple[str, ...]]:
    yield from (("load.torque", "load.power"), tuple(f"gear.{name}" for name in COMMON[:3]))
    for group in (group for group in Case.exclusive if group[0].startswith("mate.")):
        yield from (tuple(name + key.removeprefix("mate") for key in group) for name in MEMBERS)


class PlanetaryJob(Document):
    """A sun, its planets and a ring, with their load, as the user gave them. It is frozen."""

    part: Annotated[Text | None, About("Part", "The set's name or number, for its report.")] = None
    gear: SharedTable = SharedTable.model_construct()
    sun: MemberTable
    planet: PlanetTable
    ring: MemberTable
    load: SetLoadTable = SetLoadTable.model_construct()
    rating: _Rating = _Rating.model_construct()
    fe: FeTable = FeTable.model_construct()

    main_table: ClassVar[str] = "sun"
    passed_over: ClassVar[tuple[str, ...]] = ("vary",)
    file_keys: ClassVar[tuple[str, ...]] = tuple(
        name + key.removeprefix("mate")
        for key in Case.file_keys
        if key.startswith("mate.")
        for name in MEMBERS
    )
    exclusive: ClassVar[tuple[tuple[str, ...], ...]] = tuple(_exclusive())
    redirections: ClassVar[Mapping[str, str]] = {
        "backlash": "Give each gear's share of the backlash, in mm, as gear.tooth_thinning.",
        "tangential_force": "Give load.torque, on the driving member.",
        "normal_force": "Give load.torque, on the driving member.",
        "ratio": "The teeth set the ratio. `trochoid teeth` finds them for one.",
        "reversed_bending": "The planets are always rated for reversed bending; remove the key.",
        **dict.fromkeys(
            ("load_sharing", "load_sharing_factor", "sharing_factor"),
            "Give the worst planet's load over the mean as rating.mesh_load_factor.",
        ),
    }

    @property
    def driving(self) -> Shaft:
        return self.load.driving or ("ring" if self.load.held == "sun" else "sun")

    def teeth(self, name: Name) -> int:
        return int(getattr(self, name).teeth)

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if not any(getattr(self.gear, name) for name in COMMON[:3]):
            raise DesignError("gear.module is missing. Give it in mm, or gear.diametral_pitch.")
        if self.load.held == self.driving:
            raise DesignError(
                f'load.held and load.driving are both "{self.driving}". Give two different members.'
            )
        if self.load.power and not self.load.speed:
            raise DesignError("load.power needs load.speed to give a torque. Add it, in rpm.")
        if self.teeth("ring") <= self.teeth("sun") + self.teeth("planet"):
            raise misfit(self)
        missing = [name for name in MEMBERS if getattr(self, name).face_width is None]
        if self.gear.face_width is None and 0 < len(missing) < len(MEMBERS):
            raise DesignError(
                f"{missing[0]}.face_width is missing. Give it, or gear.face_width for all three."
            )
        if given := [name for name in _OF_ONE_MESH if vars(self.rating.given)[name] is not None]:
            raise DesignError(
                f"rating.given.{given[0]} would hold for both the sun's mesh and the ring's, which "
                "differ in it. Remove it here. Give it in sun.toml or ring.toml, which "
                "`trochoid planetary -o` writes, and run `trochoid rate` on that."
            )
        return self

    @classmethod
    def check_key(cls, key: str) -> None:
        table, _, name = key.partition(".")
        if table in PARTS:
            own = ", ".join(f"[{member}.{table}]" for member in MEMBERS)
            remedy = f"Each member has its own: write {own}."
        elif name == "kind" and table in ("gear", *MEMBERS):
            remedy = (
                "The sun and the planets are external and the ring is internal; remove the key."
            )
        else:
            return super().check_key(key)
        raise DesignError(f"{key[:100]} is not a known key. {remedy}")

    @classmethod
    def displaced_by(cls, key: str, value: Any, given: Mapping[str, Any]) -> list[str]:
        return [*super().displaced_by(key, value, given), *Case.displaced_by(key, value, given)]


def misfit(job: PlanetaryJob) -> DesignError:
    sun, planet, ring = map(job.teeth, MEMBERS)
    return DesignError(
        f"With sun.teeth = {sun}, planet.teeth = {planet} and ring.teeth = {ring}, no shifts let "
        "a planet mesh with both. The ring needs the sun's teeth and twice the planet's, "
        f"{sun + 2 * planet}, give or take a few. `trochoid teeth` finds sets that work."
    )


def load_planetary_job(
    source: PlanetaryJob | Source, changes: Mapping[str, Any] | None = None
) -> PlanetaryJob:
    """Read a job from a TOML or JSON file, or from a mapping, with dotted keys changed.

    Raises `DesignError` for bad input.
    """
    return loaded(PlanetaryJob, source, changes)
