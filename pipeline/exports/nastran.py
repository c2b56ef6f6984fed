"""The .bdf deck: a linear static run in Nastran's fixed-width fields."""

import math
from collections.abc import Iterator

import numpy as np

from ..arrays import Indices
from .deck import Deck, in_rows

_CARDS = {6: "CTRIA6", 8: "CQUAD8", 15: "CPENTA", 20: "CHEXA"}
_CASE_CONTROL = """\
SOL 101
CEND
TITLE = TROCHOID ROOT STRESS
ECHO = NONE
SUBCASE 1
  SPC = 1
  LOAD = 1
  DISPLACEMENT = ALL
  SPCFORCES = ALL
  STRESS(CORNER) = ALL
BEGIN BULK
PARAM   POST          -1"""


def nastran_lines(deck: Deck) -> Iterator[str]:
    yield from (f"$ {line}" for line in deck.header)
    yield _CASE_CONTROL
    yield _wide_card("MAT1", 1, deck.material.youngs_modulus, "", deck.material.poisson_ratio)
    if deck.solid:
        # Left open, some solvers integrate in reduced form, and a few layers then hourglass.
        yield _card("PSOLID", 1, 1, "", "THREE", "", "FULL")
    else:
        # Without a material for bending the shell is a membrane; −1 there means plane strain.
        bending = -1 if deck.material.plane == "strain" else ""
        yield _wide_card("PSHELL", 1, 1, deck.thickness, bending)
    without_stiffness = 456 if deck.solid else 3456
    for number, place in enumerate(deck.nodes.tolist(), start=1):
        yield _wide_card("GRID", number, "", *place, "", without_stiffness)
    for number, nodes in enumerate(_connections(deck).tolist(), start=1):
        yield _card(_CARDS[deck.nodes_per_element], number, 1, *nodes)
    for number, (name, members) in enumerate(deck.sets.items(), start=1):
        yield from (f"$ Set {number}: {name}", _card("SET1", number, *members.tolist()))
    yield _card("SPC1", 1, 123 if deck.solid else 12, *deck.sets["SUPPORT"].tolist())
    for node, force in deck.forces.items():
        size = math.hypot(*force)
        yield _wide_card("FORCE", 1, node, 0, size, *np.pad(force / size, (0, 3 - len(force))))
    yield "ENDDATA"


def _connections(deck: Deck) -> Indices:
    """In a solid, Nastran lists the upright edges before the upper ones."""
    if not deck.solid:
        return deck.elements
    *first, upper, upright = np.hsplit(deck.elements, 5)
    return np.hstack([*first, upright, upper])


def _card(name: str, *fields: int | str) -> str:
    rows = ("".join(f"{field:>8}" for field in row) for row in in_rows(fields, 8))
    return f"{name:8}" + f"\n{'+':8}".join(rows)


def _wide_card(name: str, *fields: int | float | str) -> str:
    """Sixteen columns a field, in whole pairs of lines."""
    texts = [f"{field:z.9E}" if isinstance(field, float) else str(field) for field in fields]
    texts += [""] * (-len(texts) % 8)
    rows = ("".join(f"{text:>16}" for text in row) for row in in_rows(texts, 4))
    return "\n".join(
        f"{'*' if index else name + '*':8}{row}".rstrip() for index, row in enumerate(rows)
    )
