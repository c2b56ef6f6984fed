"""`trochoid serve` as a process of its own, and its page in Chromium."""

import subprocess
import sys
from contextlib import contextmanager
from urllib.parse import urlencode

from playwright.sync_api import sync_playwright

LAPTOP = {"width": 1366, "height": 768}
TABLET = {"width": 768, "height": 1024}
# In ms. A test fails only after this long, as the machine may be busy.
PATIENCE = 120_000
_SOFTWARE_WEBGL = "--enable-unsafe-swiftshader"


@contextmanager
def served(*arguments, python=sys.executable, **options):
    """Give the server's process, with the first line that it printed as its `address`."""
    command = [python, "-m", "trochoid", "serve", "--no-browser", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes, **options) as server:
        try:
            server.address = server.stdout.readline().strip()
            assert server.address, server.stderr.read()
            yield server
        finally:
            server.terminate()


@contextmanager
def browser_at(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=[_SOFTWARE_WEBGL])


class Visit:
    """One tab, which notes every error on its console and every request."""

    def __init__(self, browser, address, viewport=LAPTOP, **options):
        self.address, self.errors, self.requests = address, [], []
        self.page = browser.new_page(viewport=viewport, **options)
        self.page.set_default_timeout(PATIENCE)
        self.page.on("console", lambda line: line.type == "error" and self.errors.append(line.text))
        self.page.on("pageerror", lambda error: self.errors.append(error.stack))
        self.page.on("request", lambda request: self.requests.append(request.url))

    def open(self, entries=None):
        """The first design, or the one that these entries of the address give."""
        self.page.goto("about:blank")
        self.page.goto(self.address + (f"#{urlencode(entries)}" if entries else ""))
        return self.settled()

    def begin_again(self):
        """The first design without loading the page again, which takes seconds."""
        if not self.page.url.startswith(self.address):
            return self.open()
        self.page.keyboard.press("Escape")
        return self.starter("pinion")

    def settled(self):
        self.page.wait_for_selector("body[data-state=done]")
        return self

    def until(self, condition):
        self.page.wait_for_function(f"() => {condition}")

    def box(self, key):
        return self.page.locator(f'[id="{key}"]')

    def slider(self, key):
        return self.page.locator(f'[data-key="{key}"] input[type=range]')

    def type(self, key, text):
        self.box(key).fill(text)
        self.box(key).press("Enter")
        return self.settled()

    def drag(self, key, share, steps=5):
        """With the mouse, to this share of the slider's length."""
        slider = self.slider(key)
        slider.scroll_into_view_if_needed()
        place = slider.bounding_box()
        start = slider.evaluate("each => (each.value - each.min) / (each.max - each.min)")
        middle = place["y"] + place["height"] / 2
        self.page.mouse.move(place["x"] + 7 + start * (place["width"] - 14), middle)
        self.page.mouse.down()
        self.page.mouse.move(place["x"] + 7 + share * (place["width"] - 14), middle, steps=steps)
        self.page.mouse.up()
        return self.settled()

    def view(self, name):
        self.page.click(f"#tab-{name}")
        return self.settled()

    def starter(self, name):
        self.page.click("#show-starters")
        self.page.locator("#starters button", has=self.page.get_by_text(name, exact=True)).click()
        return self.settled()

    def result(self, key):
        return self.page.locator(
            f"output[data-result={key}], [data-result={key}] .value"
        ).inner_text()
