"""The .inp deck, in the keywords that Abaqus and CalculiX share."""

from collections.abc import Iterator, Sequence

from .deck import Deck, in_rows

_ENTRIES_A_LINE = 16


def abaqus_lines(deck: Deck) -> Iterator[str]:
    yield from (f"** {line}" for line in deck.header)
    yield from ("*HEADING", deck.header[0], "*NODE, NSET=ALL_NODES")
    for number, place in enumerate(deck.nodes.tolist(), start=1):
        yield f"{number}, {_reals(*place)}"
    yield f"*ELEMENT, TYPE={_element_type(deck)}, ELSET=GEAR"
    for number, nodes in enumerate(deck.elements.tolist(), start=1):
        yield ",\n".join(_integers([number, *nodes]))
    for name, members in deck.sets.items():
        yield f"*NSET, NSET={name}"
        yield from _integers(members.tolist())
    yield from _section(deck)
    yield from ("*BOUNDARY", f"SUPPORT, 1, {3 if deck.solid else 2}", "*STEP", "*STATIC", "*CLOAD")
    for node, force in deck.forces.items():
        yield from (f"{node}, {axis}, {_reals(part)}" for axis, part in enumerate(force, start=1))
    yield from ("*NODE FILE", "U", "*EL FILE", "S", "*END STEP")


def _element_type(deck: Deck) -> str:
    family = "C3D" if deck.solid else "CPS" if deck.material.plane == "stress" else "CPE"
    return f"{family}{deck.nodes_per_element}"


def _section(deck: Deck) -> Iterator[str]:
    material = deck.material
    modulus, ratio, shear = material.youngs_modulus, material.poisson_ratio, material.shear_modulus
    section = "*SOLID SECTION, ELSET=GEAR, MATERIAL=GEAR_MATERIAL"
    if deck.solid or material.plane == "strain":
        yield from ("*MATERIAL, NAME=GEAR_MATERIAL", "*ELASTIC", _reals(modulus, ratio), section)
    else:
        yield "** CalculiX expands plane-stress elements into a solid as thick as the section."
        yield "** With nu13 = nu23 = 0 that solid stays in plane stress; in the plane, the material"
        yield "** is isotropic."
        yield from ("*MATERIAL, NAME=GEAR_MATERIAL", "*ELASTIC, TYPE=ENGINEERING CONSTANTS")
        constants = modulus, modulus, modulus, ratio, 0, 0, shear, shear
        yield ", ".join(f"{constant:.9e}" for constant in constants)
        yield f"{shear:.9e}"
        # Abaqus wants axes for any material that is not given as isotropic.
        yield from ("*ORIENTATION, NAME=XYZ", "1., 0., 0., 0., 1., 0.")
        yield f"{section}, ORIENTATION=XYZ"
    if not deck.solid:
        yield _reals(deck.thickness)


def _reals(*values: float) -> str:
    """CalculiX silently cuts a number off after 20 characters."""
    return ", ".join(f"{value:z.12e}" for value in values)


def _integers(values: Sequence[int]) -> Iterator[str]:
    return (", ".join(map(str, row)) for row in in_rows(values, _ENTRIES_A_LINE))
