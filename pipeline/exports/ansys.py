"""The .cdb deck: an archive for ANSYS Mechanical APDL, ending in a static solution."""

from collections.abc import Iterator, Sequence

from .deck import Deck, in_rows

# Triangles and wedges are quadrilaterals and bricks with some nodes repeated.
_NODE_ORDERS = {
    6: [0, 1, 2, 2, 3, 4, 2, 5],
    8: list(range(8)),
    15: [0, 1, 2, 2, 3, 4, 5, 5, 6, 7, 2, 8, 9, 10, 5, 11, 12, 13, 14, 14],
    20: list(range(20)),
}


def ansys_lines(deck: Deck) -> Iterator[str]:
    yield from (f"/COM, {line}" for line in deck.header)
    yield from ("/PREP7", "/NOPR", f"/TITLE,{deck.header[0].replace(',', ';')}", "/UNITS,MPA")
    yield from _element_type(deck)
    yield f"MP,EX,1,{deck.material.youngs_modulus:.12E}"
    yield f"MP,PRXY,1,{deck.material.poisson_ratio:.12E}"
    yield from _node_block(deck)
    yield from _element_block(deck)
    for name, members in deck.sets.items():
        yield from (f"CMBLOCK,{name},NODE,{len(members):8d}", "(8i10)")
        yield from _integers(sorted(members.tolist()), 8)
    yield from _supports_and_load(deck)
    yield from ("/GOPR", "FINISH", "/SOLU", "ANTYPE,STATIC", "OUTRES,ALL,ALL", "SOLVE", "FINISH")


def _element_type(deck: Deck) -> Iterator[str]:
    if deck.solid:
        # Full integration: by default a single layer of bricks has hourglass modes.
        yield from ("ET,1,186", "KEYOP,1,2,1")
    elif deck.material.plane == "strain":
        yield from ("ET,1,183", "KEYOP,1,3,2")
    else:
        yield from ("ET,1,183", "KEYOP,1,3,3", "RLBLOCK,1,1,1,7", "(2i8,6g16.9)", "(7g16.9)")
        yield f"{1:8d}{1:8d}{deck.thickness:16.9E}"


def _node_block(deck: Deck) -> Iterator[str]:
    yield from (f"NBLOCK,6,SOLID,{len(deck.nodes):10d},{len(deck.nodes):10d}", "(3i9,6e21.13e3)")
    for number, place in enumerate(deck.nodes.tolist(), start=1):
        yield f"{number:9d}{0:9d}{0:9d}" + "".join(f"{value:z21.13E}" for value in place)
    yield "N,R5.3,LOC,-1,"


def _element_block(deck: Deck) -> Iterator[str]:
    elements = deck.elements[:, _NODE_ORDERS[deck.nodes_per_element]].tolist()
    yield from (f"EBLOCK,19,SOLID,{len(elements):10d},{len(elements):10d}", "(19i10)")
    for number, nodes in enumerate(elements, start=1):
        # Material, type, real constants and section, then five fields that do not apply.
        yield from _integers([1, 1, 1, 1, 0, 0, 0, 0, len(nodes), 0, number, *nodes], 19)
    yield f"{-1:10d}"


def _supports_and_load(deck: Deck) -> Iterator[str]:
    yield from (f"D,SUPPORT,U{axis},0" for axis in ("XYZ" if deck.solid else "XY"))
    depth = 1.0
    if deck.material.plane == "strain" and not deck.solid:
        depth = deck.thickness
        yield "/COM, Plane strain has unit thickness: forces are per mm of face width."
    for node, force in deck.forces.items():
        parts = zip("XYZ", force / depth, strict=False)
        yield from (f"F,{node},F{axis},{part:.12E}" for axis, part in parts)


def _integers(values: Sequence[int], per_line: int) -> Iterator[str]:
    return ("".join(f"{value:10d}" for value in row) for row in in_rows(values, per_line))
