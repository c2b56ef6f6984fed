"""Records the page of `trochoid serve` in Chromium. Run it with: python -m docs.animate"""

import io
import shutil
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

from tests.support.page import Visit, browser_at, served

IMAGES = Path(__file__).with_name("images")
WINDOW = {"width": 1280, "height": 720}
WIDTH = 960
POINTER = np.array([(0, 0), (0, 17), (4, 13), (7, 20), (10, 19), (7, 12), (12, 12)])
# In ms.
STEP, REST = 90, 900


class Film:
    def __init__(self, visit):
        self.visit, self.frames, self.durations = visit, [], []

    def picture(self):
        # The charts are drawn a moment after the results.
        self.visit.settled().page.wait_for_timeout(300)
        return Image.open(io.BytesIO(self.visit.page.screenshot())).convert("RGB")

    def add(self, duration=STEP, pointer=None):
        frame = self.picture()
        if pointer:
            corners = [tuple(corner) for corner in POINTER + pointer]
            ImageDraw.Draw(frame).polygon(corners, fill="black", outline="white")
        size = WIDTH, round(WIDTH * frame.height / frame.width)
        self.frames.append(frame.resize(size, Image.Resampling.LANCZOS))
        self.durations.append(duration)

    def slide(self, slider, values, pointer=True):
        for value in values:
            slider.fill(f"{round(value, 3):g}")
            share = slider.evaluate("each => (each.value - each.min) / (each.max - each.min)")
            box = slider.bounding_box()
            place = box["x"] + 7 + share * (box["width"] - 14), box["y"] + box["height"] / 2
            self.add(pointer=place if pointer else None)

    def rest(self):
        self.durations[-1] = REST

    def save(self, path):
        """One palette for all frames, so that only what moves is stored again."""
        sheet = Image.fromarray(np.vstack(self.frames[::3]))
        palette = sheet.quantize(96, Image.Quantize.MAXCOVERAGE, kmeans=3)
        first, *rest = (f.quantize(palette=palette, dither=Image.Dither.NONE) for f in self.frames)
        first.save(path, save_all=True, append_images=rest, duration=self.durations, loop=0)


with served() as server, browser_at(shutil.which("chromium")) as browser:
    visit = Visit(browser, server.address, WINDOW, reduced_motion="reduce").open()
    page, film = visit.page, Film(visit)
    visit.type("material.allowable_root_stress", "240")
    visit.box("gear.module").focus()
    visit.box("gear.module").blur()
    page.wait_for_selector("#stress .plot .trace")
    film.slide(visit.slider("cutter.tip_radius"), np.linspace(0.38, 0.2, 7))
    film.rest()
    film.slide(visit.slider("cutter.tip_radius"), np.linspace(0.26, 0.38, 3))
    page.click("#pin")
    film.slide(visit.slider("gear.profile_shift"), np.linspace(0, 0.42, 8))
    film.rest()
    page.mouse.move(0, 0)
    film.picture().quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=3).save(IMAGES / "page.png")
    page.get_by_role("button", name="Unpin").click()
    for view in "cutting", "mesh":
        visit.view(view)
        film.slide(page.locator(f"#{view} .player input"), np.arange(10) / 10, pointer=False)
        film.rest()
    visit.view("stress").type("material.allowable_root_stress", "")
    visit.slider("gear.helix_angle").fill("15")
    visit.settled().view("solid").page.wait_for_selector("#solid .tooth canvas")
    for _ in range(4):
        film.add(2 * STEP)
        page.press("#solid .tooth", "ArrowRight")
        page.locator("#solid .tooth").blur()
    film.rest()
    film.save(IMAGES / "page.gif")
