"""In Chromium, from moving a slider to the frame with the new field, against `analyze` alone."""

import shutil
import statistics
import time

import trochoid
from tests.benchmarks.timing import report
from tests.support.cases import starter
from tests.support.page import Visit, browser_at, served

SLIDES = (
    ("pinion", "gear.profile_shift", [round(0.02 * step, 2) for step in range(1, 26)]),
    ("ring", "rim.thickness", [round(1 + 0.1 * step, 1) for step in range(25)]),
)
# The number and the field are shown in one task. The clock stops once the next frame is drawn.
MOVE = """async (slider, value) => {
    const shown = new Promise((done) => new MutationObserver((_, observer) => {
        observer.disconnect();
        done();
    }).observe(document.querySelector("#tiles"), {childList: true}));
    const start = performance.now();
    slider.value = value;
    slider.dispatchEvent(new Event("input"));
    await shown;
    const {port1, port2} = new MessageChannel();
    requestAnimationFrame(() => port2.postMessage(null));
    await new Promise((done) => (port1.onmessage = done));
    return (performance.now() - start) / 1000;
}"""

with served() as server, browser_at(shutil.which("chromium")) as browser:
    visit = Visit(browser, server.address).open()
    visit.page.wait_for_selector("#stress .plot .trace")
    for name, key, values in SLIDES:
        visit.starter(name)
        alone, on_the_page = [], []
        for value in values:
            case = starter(name, {key: value})
            start = time.perf_counter()
            result = trochoid.analyze(case)
            alone.append(time.perf_counter() - start)
            on_the_page.append(visit.slider(key).evaluate(MOVE, value))
            assert visit.result("root_stress_tension") == f"{result.root_stress_tension:.1f}"
            visit.settled()
        times = [1e3 * statistics.median(each) for each in (on_the_page, alone)]
        print(
            f"{name}, {key}: {times[0]:.1f} ms against {times[1]:.1f} ms, medians of {len(values)}"
        )
        print(f"  the quickest: {1e3 * min(on_the_page):.1f} ms against {1e3 * min(alone):.1f} ms")
        report(f"slider to field / analyze, {name}", times[0] / times[1], 3)
