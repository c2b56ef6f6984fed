"""A whole case: its tables, and the rules that tie keys together."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from ..errors import DesignError
from ..inputs.descriptions import About
from ..inputs.document import Document, Table
from ..inputs.loading import Source, loaded
from ..inputs.values import Text, in_modules
from .helices import check_helix
from .kinds import check_forming, check_rack, displaced_by_cutter, displaced_by_outline, key_of
from .tables.cutter import CutterTable
from .tables.finishing import FinishingTable
from .tables.gear import GearTable, MateTable, module_of
from .tables.load import LOAD_SIZES, LoadTable
from .tables.material import MaterialTable
from .tables.model import FeTable
from .tables.rating import RatingTable
from .tables.rim import RimTable

MOST_MODELLED_TEETH = 1001
# A length given for one of these keys can be held to its range only once the module is known.
_HELD_TO_MODULES = (
    "profile_shift", "addendum", "dedendum", "tip_chamfer", "tip_rounding", "protuberance",
)  # fmt: skip
_THICKNESSES = "tooth_thinning", "tooth_thickness", "span", "ball_dimension"


def _exclusive_in(gear: str, prefix: str) -> tuple[tuple[str, ...], ...]:
    return (
        (f"{gear}.addendum", f"{gear}.tip_diameter"),
        (f"{gear}.root_diameter", f"{prefix}cutter.addendum"),
        (f"{gear}.root_diameter", f"{gear}.dedendum"),
        (f"{gear}.tip_chamfer", f"{gear}.tip_rounding"),
        tuple(f"{gear}.{name}" for name in _THICKNESSES),
        (f"{prefix}cutter.tip_radius", f"{prefix}cutter.tip_curve"),
        (f"{prefix}cutter.coast_tip_radius", f"{prefix}cutter.coast_tip_curve"),
        (f"{prefix}rim.thickness", f"{prefix}rim.diameter"),
    )


class Case(Document):
    """A gear, its cutter, mate, rim, load and material, as the user gave them. It is frozen."""

    part: Annotated[
        Text | None,
        About(
            "Part",
            "The part's name or number. It is shown in reports and written into STEP files.",
            synonyms=("part_number", "drawing_number"),
        ),
    ] = None
    gear: GearTable
    cutter: CutterTable = CutterTable.model_construct()
    finishing: FinishingTable = FinishingTable.model_construct()
    mate: MateTable | None = None
    second_mate: MateTable | None = None
    rim: RimTable = RimTable.model_construct()
    load: LoadTable = LoadTable.model_construct()
    material: MaterialTable = MaterialTable.model_construct()
    rating: RatingTable = RatingTable.model_construct()
    fe: FeTable = FeTable.model_construct()

    main_table: ClassVar[str] = "gear"
    passed_over: ClassVar[tuple[str, ...]] = ("vary",)
    file_keys: ClassVar[tuple[str, ...]] = tuple(
        key_of(gear, name)
        for gear in ("gear", "mate", "second_mate")
        for name in ("outline", "cutter.outline")
    )
    exclusive: ClassVar[tuple[tuple[str, ...], ...]] = (
        ("gear.module", "gear.diametral_pitch", "gear.circular_pitch"),
        tuple(f"load.{name}" for name in LOAD_SIZES),
        *_exclusive_in("gear", ""),
        *_exclusive_in("mate", "mate."),
        *_exclusive_in("second_mate", "second_mate."),
    )
    redirections: ClassVar[Mapping[str, str]] = {
        "backlash": "Backlash belongs to a pair: give this gear's share of it, in mm, as "
        "gear.tooth_thinning, and the mate's as mate.tooth_thinning.",
        "helix_angle": "The helix belongs to the gear: give gear.helix_angle.",
        "transverse_module": "Give the normal module as gear.module: the transverse one times the "
        "cosine of gear.helix_angle.",
        "lead": "Give gear.helix_angle, whose sine is π × module × teeth / lead.",
        "dedendum": "Give cutter.addendum or gear.root_diameter; or gear.dedendum if formed.",
        "force": "Say which: load.normal_force, load.tangential_force or load.torque.",
        "whole_depth": "The whole depth is gear.addendum plus cutter.addendum. Give those, or "
        "gear.tip_diameter and gear.root_diameter.",
        "clearance": "The tip clearance is cutter.addendum less the mate's addendum: give "
        "cutter.addendum. A bearing's clearance is rim.clearance.",
        **dict.fromkeys(
            ("thickness_allowance", "thickness_deviation"),
            "Give gear.tooth_thinning, which is positive for a thinner tooth: an allowance of "
            "−0.07 mm is a thinning of 0.07.",
        ),
        **dict.fromkeys(
            ("mesh_size", "element_size"),
            "The mesh is refined by itself. Give the relative error allowed as fe.tolerance.",
        ),
    }

    @property
    def module(self) -> float:
        """In mm, whether it was given as a module or as a pitch."""
        return module_of(self.gear.module, self.gear.diametral_pitch, self.gear.circular_pitch)

    @property
    def mates(self) -> dict[str, MateTable]:
        """Those that are given, under their tables' names."""
        tables = {"mate": self.mate, "second_mate": self.second_mate}
        return {name: table for name, table in tables.items() if table}

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if not (self.gear.module or self.gear.diametral_pitch or self.gear.circular_pitch):
            raise DesignError("gear.module is missing. Give it in mm, or gear.diametral_pitch.")
        if self.mate and self.mate.kind == self.gear.kind == "internal":
            raise DesignError('Two internal gears cannot mesh. Set mate.kind = "external".')
        self._check_second_mate()
        self._check_kinds()
        teeth = math.inf if self.gear.kind == "rack" else self.gear.teeth or 0
        if self.fe.teeth % 2 == 0 and self.fe.teeth < teeth:
            raise DesignError(
                f"fe.teeth = {self.fe.teeth} is even, but the loaded tooth stands in the middle. "
                f"Give an odd number, such as {self.fe.teeth + 1}."
            )
        if min(self.fe.teeth, teeth) > MOST_MODELLED_TEETH:
            raise DesignError(
                f"fe.teeth is past the limit of {MOST_MODELLED_TEETH} modelled teeth. Give fewer."
            )
        self._check_lengths()
        return self

    def _check_second_mate(self) -> None:
        if self.second_mate and not self.mate:
            raise DesignError("[second_mate] needs a [mate], whose mesh has the load. Add one.")
        if self.second_mate and (self.rim.support != "bearing" or self.gear.kind != "external"):
            raise DesignError(
                "[second_mate] is the other mesh of a planet or idler: an external gear with "
                'rim.support = "bearing". Set that, or remove the table.'
            )

    def _check_kinds(self) -> None:
        gear = self.gear
        check_rack("gear", gear, self.rim)
        check_forming("gear", gear, self.cutter, self.finishing)
        check_helix(gear, "gear", gear)
        for name, mate in self.mates.items():
            check_rack(name, mate, mate.rim)
            check_forming(name, mate, mate.cutter, mate.finishing)
            check_helix(mate, name, gear)
            if "rack" in (kinds := (gear.kind, mate.kind)) and "external" not in kinds:
                pinion = "mate" if gear.kind == "rack" else "gear"
                raise DesignError(
                    f'A rack meshes only with a pinion. Set {pinion}.kind = "external".'
                )
        turning = [key for key in ("torque", "power", "speed") if getattr(self.load, key, None)]
        if gear.kind == "rack" and turning:
            raise DesignError(
                f"load.{turning[0]} is that of [gear], and a rack does not turn. Give "
                'load.tangential_force, or make the pinion the gear and set mate.kind = "rack".'
            )

    def _check_lengths(self) -> None:
        tables: dict[str, Table | None] = {
            "gear": self.gear,
            "cutter": self.cutter,
            "finishing": self.finishing,
        }
        for own, mate in self.mates.items():
            tables |= {own: mate, f"{own}.cutter": mate.cutter, f"{own}.finishing": mate.finishing}
        for table, values in tables.items():
            for name in _HELD_TO_MODULES:
                if isinstance(length := vars(values).get(name) if values else None, str):
                    self._check_length(f"{table}.{name}", length)

    def _check_length(self, key: str, length: str) -> None:
        limits, module = self.describe(key).limits, self.module
        if limits and not limits.low <= in_modules(length, module) <= limits.high:
            raise DesignError(
                f'{key} = "{length}" is out of range. Give {limits.low:g} to {limits.high:g} '
                f"modules, which is {limits.low * module:g} to {limits.high * module:g} mm."
            )

    @classmethod
    def displaced_by(cls, key: str, value: Any, given: Mapping[str, Any]) -> list[str]:
        """Besides the exclusive groups: a rack, say, has neither a tooth count nor a shift."""
        of_cutter = key.rpartition(".")[0].endswith("cutter")
        unused = displaced_by_cutter(key, value, given) if of_cutter else []
        return [*unused, *displaced_by_outline(key), *super().displaced_by(key, value, given)]


CaseSource = Case | Source


def load_case(source: CaseSource, changes: Mapping[str, Any] | None = None) -> Case:
    """Read a case from a TOML or JSON file, or from a mapping of the same structure.

    `changes` are dotted keys, applied as by `Case.replace` before anything is checked. A study
    file gives its base design. Raises `DesignError` for bad input.
    """
    return loaded(Case, source, changes)
