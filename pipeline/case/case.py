"""A whole case: its tables, and the rules that tie keys together."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Self

from pydantic import model_validator

from ..errors import DesignError
from ..inputs.descriptions import About
from ..inputs.document import Document
from ..inputs.loading import Source, loaded
from ..inputs.values import Text, in_modules
from .helices import check_helix
from .tables.cutter import CutterTable, cutter_kind
from .tables.gear import GearTable, MateTable, module_of
from .tables.load import LOAD_SIZES, LoadTable
from .tables.material import MaterialTable
from .tables.model import FeTable
from .tables.rating import RatingTable
from .tables.rim import RimTable

MOST_MODELLED_TEETH = 1001
# A length given for one of these keys can be held to its range only once the module is known.
_RANGES_IN_MODULES = {"profile_shift": (-20, 20), "addendum": (-20, 20), "tip_chamfer": (0, 2)}
_THICKNESSES = "tooth_thinning", "tooth_thickness", "span", "ball_dimension"


def _exclusive_in(gear: str, prefix: str) -> tuple[tuple[str, ...], ...]:
    return (
        (f"{gear}.addendum", f"{gear}.tip_diameter"),
        (f"{gear}.root_diameter", f"{prefix}cutter.addendum"),
        tuple(f"{gear}.{name}" for name in _THICKNESSES),
        (f"{prefix}cutter.tip_radius", f"{prefix}cutter.tip_curve"),
        (f"{prefix}cutter.coast_tip_radius", f"{prefix}cutter.coast_tip_curve"),
        (f"{prefix}rim.thickness", f"{prefix}rim.diameter"),
    )


class Case(Document):
    """A gear, its cutter, mate, rim, load and material, as the user gave them. It is frozen."""

    title: Annotated[Text | None, About("Title", "Heads the reports.")] = None
    part: Annotated[
        Text | None,
        About(
            "Part",
            "The part's name or number, for reports and STEP files.",
            synonyms=("part_number", "drawing_number"),
        ),
    ] = None
    author: Annotated[Text | None, About("Author", "Named in the reports.")] = None
    gear: GearTable
    cutter: CutterTable = CutterTable.model_construct()
    mate: MateTable | None = None
    rim: RimTable = RimTable.model_construct()
    load: LoadTable = LoadTable.model_construct()
    material: MaterialTable = MaterialTable.model_construct()
    rating: RatingTable = RatingTable.model_construct()
    fe: FeTable = FeTable.model_construct()

    main_table: ClassVar[str] = "gear"
    passed_over: ClassVar[tuple[str, ...]] = ("vary",)
    exclusive: ClassVar[tuple[tuple[str, ...], ...]] = (
        ("gear.module", "gear.diametral_pitch", "gear.circular_pitch"),
        tuple(f"load.{name}" for name in LOAD_SIZES),
        *_exclusive_in("gear", ""),
        *_exclusive_in("mate", "mate."),
    )
    redirections: ClassVar[Mapping[str, str]] = {
        "backlash": "Backlash belongs to a pair: give this gear's share of it, in mm, as "
        "gear.tooth_thinning, and the mate's as mate.tooth_thinning.",
        "helix_angle": "The helix belongs to the gear: give gear.helix_angle.",
        "transverse_module": "Give the normal module as gear.module: the transverse one times the "
        "cosine of gear.helix_angle.",
        "lead": "Give gear.helix_angle, whose sine is π × module × teeth / lead.",
        "dedendum": "The cutter makes the root: give cutter.addendum or gear.root_diameter.",
        "force": "Say which: load.normal_force, load.tangential_force or load.torque.",
    }

    @property
    def module(self) -> float:
        """In mm, whether it was given as a module or as a pitch."""
        return module_of(self.gear.module, self.gear.diametral_pitch, self.gear.circular_pitch)

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if not (self.gear.module or self.gear.diametral_pitch or self.gear.circular_pitch):
            raise DesignError("gear.module is missing. Give it in mm, or gear.diametral_pitch.")
        if self.mate and self.mate.kind == self.gear.kind == "internal":
            raise DesignError('Two internal gears cannot mesh. Set mate.kind = "external".')
        if self.fe.teeth % 2 == 0 and self.fe.teeth < self.gear.teeth:
            raise DesignError(
                f"fe.teeth = {self.fe.teeth} is even, but the loaded tooth stands in the middle. "
                f"Give an odd number, such as {self.fe.teeth + 1}."
            )
        if min(self.fe.teeth, self.gear.teeth) > MOST_MODELLED_TEETH:
            raise DesignError(
                f"fe.teeth is past the limit of {MOST_MODELLED_TEETH} modelled teeth. Give fewer."
            )
        self._check_lengths()
        check_helix(self.gear, "gear", self.gear)
        if self.mate:
            check_helix(self.mate, "mate", self.gear)
        return self

    def _check_lengths(self) -> None:
        tables = {"gear": self.gear, "cutter": self.cutter, "mate": self.mate}
        for table, values in (tables | {"mate.cutter": self.mate and self.mate.cutter}).items():
            for name, (low, high) in _RANGES_IN_MODULES.items():
                value = vars(values).get(name) if values else None
                if isinstance(value, str) and not low <= in_modules(value, self.module) <= high:
                    raise DesignError(
                        f'{table}.{name} = "{value}" is out of range. Give {low} to {high} '
                        f"modules, which is {low * self.module:g} to {high * self.module:g} mm."
                    )

    @classmethod
    def displaced_by(cls, key: str, value: Any, given: Mapping[str, Any]) -> list[str]:
        """Besides the exclusive groups: a rack has neither a tooth count nor a shift."""
        table, _, name = key.rpartition(".")
        if table.endswith("cutter"):
            if name == "kind" and _is_rack(value):
                return [f"{table}.teeth", f"{table}.profile_shift"]
            if name == "teeth" and _is_rack(given.get(f"{table}.kind")):
                return [f"{table}.kind"]
        return super().displaced_by(key, value, given)


def _is_rack(kind: Any) -> bool:
    return isinstance(kind, str) and cutter_kind(kind) == "rack"


CaseSource = Case | Source


def load_case(source: CaseSource, changes: Mapping[str, Any] | None = None) -> Case:
    """Read a case from a TOML or JSON file, or from a mapping of the same structure.

    `changes` are dotted keys, applied as by `Case.replace` before anything is checked. A study
    file gives its base design. Raises `DesignError` for bad input.
    """
    return loaded(Case, source, changes)
