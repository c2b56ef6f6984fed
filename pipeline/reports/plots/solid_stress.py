"""The picture of a solid's root stress: the tooth, and both its spaces unrolled."""

from matplotlib.figure import Figure, SubFigure

from ...gears.design import Design
from ...gears.gear import OTHER
from ...stress.solid.solved import SolidSolved
from .root_map import Space, draw_root_map
from .style import add_colour_bar


def draw_root_maps(figure: Figure | SubFigure, design: Design, solved: SolidSolved) -> None:
    flank = design.load.flank
    spaces = {
        "Beside the loaded flank": Space(flank, *solved.loaded_map),
        "On the other side": Space(OTHER[flank], *solved.other_map, sign=-1),
    }
    for axes, (name, space) in zip(figure.subplots(2, sharex=True), spaces.items(), strict=True):
        bands = draw_root_map(axes, design.member, space)
        add_colour_bar(axes, bands, "Principal stress, MPa")
        axes.set_title(f"{name}: {axes.get_title('left')}", size=10)
        axes.label_outer()
