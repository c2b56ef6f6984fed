"""A gear's material as ISO 6336 sees it."""

from dataclasses import dataclass

from ..case.tables.material import MaterialKind, MaterialTable, Quality
from ..case.tables.service import BRINELL_PER_VICKERS
from ..errors import DesignError
from .assumptions import Assumptions
from .families import FAMILIES, IRONS, Family
from .fatigue_limits import SOFTEST_CORE, Line, flank_line, root_line
from .root_strength import SLIP_LAYERS

#: In kg/m³.
_STEEL_DENSITY, _IRON_DENSITY = 7830.0, 7200.0
#: In HV: what converting a hardness between scales may lose.
_CONVERSION = 0.5


@dataclass(frozen=True)
class Metal:
    #: The table that states it: "material" or "mate.material".
    table: str
    kind: MaterialKind
    #: σ_Hlim and σ_Flim in MPa.
    flank_limit: float
    root_limit: float
    #: None if the case does not say.
    brinell: float | None
    #: The one that is given, or else those between which the standard's table runs.
    yield_strengths: tuple[float, ...]
    density: float
    #: In HV, if the gear is harder than the standard's table goes.
    credited_hardness: float | None

    @property
    def family(self) -> Family:
        return FAMILIES[self.kind]


def metal_of(material: MaterialTable, table: str, assumed: Assumptions) -> Metal:
    if (kind := material.kind) is None:
        raise DesignError(
            f'{table}.kind is missing. A rating needs it, such as "case-hardened" or '
            '"through-hardened-alloy". ISO 6336 covers steel and cast iron only.'
        )
    limits = {"flank": material.flank_fatigue_limit, "root": material.root_fatigue_limit}
    lines = _lines(material, kind, table, assumed) if None in limits.values() else {}
    lines = {where: line for where, line in lines.items() if limits[where] is None}
    hardness = _hardness(material, lines, table, assumed) if lines else 0.0
    flank, root = (limit or lines[where].at(hardness) for where, limit in limits.items())
    # Some lines level off before the end of the table, which that of the lowest quality shows.
    hardest = max(line.hardest for line in (*lines.values(), flank_line(kind, "ML")))
    return Metal(
        table,
        kind,
        flank,
        root,
        material.hardness and material.hardness * BRINELL_PER_VICKERS,
        _yield_strengths(material, FAMILIES[kind], table, assumed),
        material.density or (_IRON_DENSITY if FAMILIES[kind] in IRONS else _STEEL_DENSITY),
        hardest if hardness > hardest + _CONVERSION else None,
    )


def _lines(
    material: MaterialTable, kind: MaterialKind, table: str, assumed: Assumptions
) -> dict[str, Line]:
    lowest: Quality = "ML"
    quality, core = assumed.take(f"{table}.quality", material.quality, lowest), 0.0
    if (kind, quality, material.root_fatigue_limit) == ("case-hardened", "MQ", None):
        core = assumed.take(f"{table}.core_hardness", material.core_hardness, SOFTEST_CORE)
        if core < SOFTEST_CORE - _CONVERSION:
            raise DesignError(
                f"{table}.core_hardness is {core:.0f} HV, and quality MQ needs 25 HRC, which is "
                f'{SOFTEST_CORE:.0f} HV. Set {table}.quality = "ML", or give '
                f"{table}.root_fatigue_limit."
            )
    return {"flank": flank_line(kind, quality), "root": root_line(kind, quality, core)}


def _hardness(
    material: MaterialTable, lines: dict[str, Line], table: str, assumed: Assumptions
) -> float:
    softest = max(line.softest for line in lines.values())
    hardness = assumed.take(f"{table}.hardness", material.hardness, softest)
    if hardness < softest - _CONVERSION:
        limits = " and ".join(f"{table}.{where}_fatigue_limit" for where in lines)
        raise DesignError(
            f"{table}.hardness is {hardness:.0f} HV. For this quality of {material.kind} material, "
            f"ISO 6336-5 has no strength under {softest:.0f} HV. Check the kind and the quality, "
            f"or give {limits}."
        )
    return hardness


def _yield_strengths(
    material: MaterialTable, family: Family, table: str, assumed: Assumptions
) -> tuple[float, ...]:
    if material.yield_strength is not None:
        return (material.yield_strength,)
    listed = min(SLIP_LAYERS[family]), max(SLIP_LAYERS[family])
    if listed[0] < listed[1]:
        assumed.note(f"{table}.yield_strength", "the worse of {} and {} MPa".format(*listed))
    return listed
