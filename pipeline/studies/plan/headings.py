"""What each column of a table of designs is: a key, a misspelt key, or a remark."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...errors import DesignError, DesignWarning
from ...files.tables import split_heading
from ...inputs.document import Document
from ...inputs.hints import meant_key
from ...inputs.keys import spelt
from ..subjects import NAMING_KEYS, SUBJECTS, Subject, design_keys, subject_of

_TABLES = {table for subject in SUBJECTS for table in subject.document.model_fields}
_DOTTED = re.compile(rf"(?:{'|'.join(sorted(_TABLES - set(NAMING_KEYS)))})\.[\w.]+")
# A plain heading near one of these names is refused. One near any other key is carried with a hint,
# since tables that release 1.0 read may have remarks such as "speed" or "life".
_REFUSED_NEAR = (
    "addendum allowable_root_stress at backlash ball_diameter ball_dimension bolt_width bolts "
    "center_distance coast_pressure_angle coast_tip_curve coast_tip_radius dedendum diameter "
    "diametral_pitch face_width flank force helix_angle kind module normal_force plane planets "
    "poisson_ratio pressure_angle profile_shift root_diameter span span_teeth support "
    "tangential_force teeth thickness tip_chamfer tip_curve tip_diameter tip_radius tip_relief "
    "tip_relief_length tolerance tooth_thinning torque youngs_modulus"
)


class Column(NamedTuple):
    """A column to keep: its place, its name in the results, and the unit in its heading."""

    place: int
    name: str
    is_key: bool
    unit: str = ""


def key_in(heading: object) -> str:
    return spelt(split_heading(str(heading))[0])


def likeness_to_key(heading: object) -> float:
    """1 for a key, a half for what has the form of one, else 0. Quick, to find the header by."""
    key = key_in(heading)
    return 1 if key in design_keys() else 0.5 if _DOTTED.fullmatch(key) else 0


def columns_of(
    headings: Sequence[str], places: Sequence[str]
) -> tuple[list[Column], list[DesignWarning]]:
    """The columns under these headings; `places` says where each stands, for messages."""
    spellings = [key_in(heading) for heading in headings]
    # The results of an earlier study are a table of designs too.
    earlier = {"status", "message"} <= set(spellings) and any(
        key.endswith("root_stress_tension") for key in spellings
    )
    subject = _subject_of_keys(key for key in spellings if "." in key or earlier)
    outcomes = subject.outcome_columns
    columns: list[Column] = []
    hints: list[str] = []
    for at, (heading, key) in enumerate(zip(headings, spellings, strict=True)):
        taken = [column.name for column in columns]
        if key in design_keys():
            if key in taken:
                raise DesignError(f"{places[at]} is a second column {key}. Keep one of the two.")
            columns.append(Column(at, key, True, split_heading(heading)[1]))
        elif not (earlier and key in outcomes):
            hints += _hints(heading, key, places[at], subject.document)
            while heading in taken or heading in outcomes:
                heading += " (given)"
            columns.append(Column(at, heading, False))
    carried = ", ".join(f'"{column.name}"' for column in columns if not column.is_key)
    message = f"Carried through to the results, but not used, since they are not keys: {carried}."
    notice = DesignWarning("carried_columns", " ".join([message, *hints]))
    return columns, [notice] if carried else []


def _subject_of_keys(keys: Iterable[str]) -> Subject:
    """A table of designs for a planetary set need not vary its sun."""
    return subject_of(re.sub(r"^(?:planet|ring)\.", "sun.", key) for key in keys)


def _hints(heading: str, key: str, place: str, kind: type[Document]) -> list[str]:
    """For a heading that is no key. Raises `DesignError` if it is surely a misspelt one."""
    if key in _TABLES:  # "Material" and "Gear" name things.
        return []
    refused = _REFUSED_NEAR.split()
    keys = [known for known in kind.known_keys() if known not in NAMING_KEYS]
    dotted = bool(_DOTTED.fullmatch(key)) or (key in kind.redirections and key in refused)
    nearest = None if dotted else meant_key(key, dict.fromkeys(keys, ()))
    # A key with something after it, such as a unit without brackets.
    nearest = nearest or next((k for k in keys if key.startswith(k + "_")), None)
    if nearest and "." not in key and nearest.rpartition(".")[2] not in refused:
        return [f'To use "{heading[:100]}", head it {nearest}.']
    try:
        if nearest:
            raise DesignError(f"Did you mean {nearest}?")
        if dotted:
            kind.check_key(key)
    except DesignError as error:
        raise DesignError(
            f'{place}, the column "{heading[:100]}", looks like a misspelt key. {error} '
            'If it is only a remark, head it "note" or the like.'
        ) from None
    return []
