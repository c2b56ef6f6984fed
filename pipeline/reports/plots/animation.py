"""Looping GIF animations."""

from collections.abc import Callable, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from ...files.text import FilePath
from ...files.writing import replacing
from ..units.figures import show_figure_units


def save_animation(
    figure: Figure,
    moving: Sequence[Artist],
    pose: Callable[[int], None],
    frames: int,
    path: FilePath,
    seconds: float = 4.0,
) -> None:
    """Call `pose` with each frame's number, and draw the `moving` artists over the rest."""
    show_figure_units(figure)
    canvas = FigureCanvasAgg(figure)
    for artist in moving:
        artist.set_animated(True)
    canvas.draw()  # type: ignore[no-untyped-call]
    still = canvas.copy_from_bbox(figure.bbox)  # type: ignore[no-untyped-call]
    images: list[Image.Image] = []
    for frame in range(frames):
        canvas.restore_region(still)  # type: ignore[no-untyped-call]
        pose(frame)
        for artist in moving:
            figure.draw_artist(artist)
        pixels = np.asarray(canvas.buffer_rgba())  # type: ignore[no-untyped-call]
        image = Image.fromarray(pixels[..., :3])
        palette = images[0] if images else None
        images.append(image.quantize(128, palette=palette, dither=Image.Dither.NONE))
    with replacing(path) as draft:
        duration = max(round(1000 * seconds / frames), 20)
        images[0].save(draft, save_all=True, append_images=images[1:], duration=duration, loop=0)
