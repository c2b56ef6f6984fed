"""A case's rating under its own load or a spectrum, with all that the case has around the pair."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..case import Case
from ..errors import DesignError, DesignWarning
from ..gears.design import Design
from .mesh_rating import SAFETY_KEYS, own_load_rating, result_of
from .results import Rating
from .second_mesh import about_second_mesh, second_mesh, second_mesh_warnings
from .single_load import LoadRating
from .spectrum import rated_loads, spectrum_result
from .spectrum_table import Spectrum
from .surroundings import surroundings_warnings
from .verdicts import with_verdicts


class Safeties(NamedTuple):
    values: dict[str, float | None]
    warnings: tuple[DesignWarning, ...]


def is_rated(case: Case) -> bool:
    """Whether the case asks for a rating, by giving a mate, a speed and a kind of material."""
    return bool(case.mate and case.load.speed and case.material.kind)


def rating_of(design: Design) -> Rating:
    """Of the first mesh, for a caller that judges the supports and the other meshes itself.

    Raises `DesignError` where the standard does not apply.
    """
    return with_verdicts(result_of(own_load_rating(design)))


def safeties_of(design: Design) -> Safeties | None:
    """The four safety factors, for a table of designs. None unless the case asks for them."""
    if not is_rated(design.case):
        return None
    try:
        rating = case_rating(design, loads_of(design, None), None)
    except DesignError as cause:
        return Safeties(dict.fromkeys(SAFETY_KEYS), (DesignWarning("not_rated", str(cause)),))
    return Safeties({key: getattr(rating, key) for key in SAFETY_KEYS}, rating.warnings)


def loads_of(design: Design, spectrum: Spectrum | None) -> list[LoadRating]:
    return rated_loads(design, spectrum) if spectrum else [own_load_rating(design)]


def case_rating(design: Design, loads: Sequence[LoadRating], spectrum: Spectrum | None) -> Rating:
    result = _mesh_rating(loads, spectrum)
    around = *_of_second_mesh(design, spectrum), *surroundings_warnings(loads[0], spectrum)
    return with_verdicts(replace(result, warnings=(*around, *result.warnings)))


def _mesh_rating(loads: Sequence[LoadRating], spectrum: Spectrum | None) -> Rating:
    return spectrum_result(spectrum, loads) if spectrum else result_of(loads[0])


def _of_second_mesh(design: Design, spectrum: Spectrum | None) -> Iterable[DesignWarning]:
    if design.case.second_mate is None:
        return ()
    try:
        rating = _mesh_rating(loads_of(second_mesh(design), spectrum), spectrum)
    except DesignError as cause:
        return [about_second_mesh(f"[second_mate] cannot be rated in the place of [mate]: {cause}")]
    return second_mesh_warnings(rating)
