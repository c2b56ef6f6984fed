"""The picture of a solid's root stress: the tooth, and both its spaces unrolled."""

from matplotlib.figure import Figure, SubFigure

from ...gears.design import Design
from ...gears.gear import OTHER
from ...stress.solid.solved import SolidSolved
from .root_map import Space, draw_root_map


def draw_root_maps(figure: Figure | SubFigure, design: Design, solved: SolidSolved) -> None:
    flank = design.load.flank
    spaces = {
        "Beside the loaded flank": Space(flank, *solved.loaded_map),
        "On the other side": Space(OTHER[flank], *solved.other_map, sign=-1),
    }
    for axes, (name, space) in zip(figure.subplots(2, sharex=True), spaces.items(), strict=True):
        draw_root_map(axes, design.member, space, name)
        axes.label_outer()
