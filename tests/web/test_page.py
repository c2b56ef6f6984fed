"""The page in Chromium, used as a designer would."""

import re
import tomllib

import pytest

from tests.support.cases import starter
from tests.support.command_line import trochoid_json
from tests.support.page import LAPTOP, TABLET
from trochoid import Case, analyze, example, export, load_case

TENSION = "root_stress_tension"
MARKUP = '<img src=x onerror="console.error(1)"><b>&amp;'
# How many of the canvas's pixels are yellow to red, which only a stress paints, and their sum.
HOT = """canvas => {
    const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let count = 0, sum = 0;
    for (let i = 0; i < data.length; i += 4) if (data[i] > data[i + 2] + 100) count++, sum += i;
    return [count, sum];
}"""
OVERFLOWING = """() => [...document.querySelectorAll("html, header, #form, #results, .bar")]
    .filter(each => each.scrollWidth > each.clientWidth).map(each => each.id || each.tagName)"""


def tension(name, changes=None):
    return f"{analyze(starter(name, changes)).root_stress_tension:.1f}"


def picture(visit, view="stress"):
    return visit.page.locator(f"#{view} canvas").evaluate(HOT)


def downloaded(visit, suffix, folder):
    visit.page.locator(f"#downloads label:has([value='{suffix}'])").click()
    with visit.page.expect_download() as download:
        visit.page.click("#downloads .save")
    download.value.save_as(folder / download.value.suggested_filename)
    return folder / download.value.suggested_filename


def drop(visit, files):
    carried = visit.page.evaluate_handle(
        """files => {
            const carried = new DataTransfer();
            for (const [name, bytes] of Object.entries(files)) {
                carried.items.add(new File([new Uint8Array(bytes)], name));
            }
            return carried;
        }""",
        {name: list(content) for name, content in files.items()},
    )
    visit.page.dispatch_event("body", "drop", {"dataTransfer": carried})


def test_a_dragged_slider_gives_the_commands_number_and_survives_a_reload(visit, tmp_path):
    page = visit.open().starter("ring").page
    before = picture(visit)
    visit.drag("rim.thickness", 0.1)
    thickness = visit.box("rim.thickness").input_value()
    assert 1 < float(thickness) < 1.5
    (tmp_path / "ring.toml").write_text(example("ring"))
    printed = trochoid_json("stress", tmp_path / "ring.toml", "--set", f"rim.thickness={thickness}")
    assert visit.result(TENSION) == f"{printed[TENSION]:.1f}" != tension("ring")
    assert page.locator("#warnings .warning").count() == len(printed["warnings"])
    assert picture(visit)[0] > 100 and picture(visit) != before
    page.wait_for_selector("#stress .plot .trace")
    curves = page.evaluate("document.querySelector('#stress .plot').data.map(c => [...c.y])")
    assert max(map(max, curves)) == pytest.approx(printed[TENSION], rel=0.006)

    page.reload()
    assert visit.settled().result(TENSION) == f"{printed[TENSION]:.1f}"
    assert visit.box("rim.thickness").input_value() == thickness
    page.go_back()
    visit.until("document.getElementById('rim.thickness').value == 3.5")
    assert visit.settled().result(TENSION) == tension("ring")


def test_a_bad_value_is_explained_beside_its_key_and_the_picture_is_marked_old(visit):
    page = visit.begin_again().page
    good = picture(visit)
    for key, text, words in (
        ("cutter.tip_radius", "0.9", "is too large"),
        ("rim.thickness", MARKUP, MARKUP[:20]),
    ):
        before = visit.box(key).input_value()
        visit.type(key, text)
        assert words in page.inner_text(f'[data-key="{key}"] .message')
        assert page.inner_text("#old").startswith("Old picture")
        assert picture(visit) == good and visit.result(TENSION) == tension("pinion")
        visit.type(key, before)
        assert page.locator("#old:visible, .message:visible").count() == 0
    # The key to blame is another one, which was not in view.
    page.select_option('[id="rim.support"]', "bolts")
    assert "rim.bolts" in visit.settled().page.inner_text('[data-key="rim.bolts"] .message')


@pytest.mark.validation
def test_every_key_is_one_click_away_and_displaces_its_rivals(visit):
    page = visit.open().page
    assert page.locator(".field:visible").count() < 20
    page.click("#all-keys")
    shown = page.locator(".field:visible").evaluate_all("all => all.map(each => each.dataset.key)")
    assert sorted(shown) == sorted(Case.known_keys())
    page.fill("#search", "bore diameter")
    visit.type("rim.diameter", "1.25 in")
    assert Case.describe("rim.diameter").meaning in page.inner_text("#help")
    assert visit.result(TENSION) == tension("pinion", {"rim.diameter": 31.75})
    page.fill("#search", "")
    assert visit.box("rim.thickness").input_value() == ""
    assert visit.box("rim.thickness").get_attribute("placeholder") == "3.3125"


def test_downloads_are_what_the_functions_write(visit, tmp_path):
    visit.begin_again().type("gear.profile_shift", "0.25").page.click("#show-downloads")
    case = starter("pinion", {"gear.profile_shift": 0.25})
    assert load_case(downloaded(visit, "case", tmp_path)) == case
    deck = downloaded(visit, "inp", tmp_path)
    export(case, tmp_path / "own" / "pinion.inp")
    assert deck.name == "pinion.inp"
    assert deck.read_bytes() == (tmp_path / "own" / "pinion.inp").read_bytes()
    visit.page.locator("#downloads label:has([value=csv])").click()
    visit.page.select_option("#downloads [name=part]", "mate")
    export(case, tmp_path / "own" / "mate.csv", part="mate")
    assert downloaded(visit, "csv", tmp_path).read_text() == (tmp_path / "own/mate.csv").read_text()


@pytest.mark.validation
def test_a_dropped_file_opens_in_any_encoding_and_its_text_stays_text(visit, tmp_path):
    page = visit.open().page
    text = f"title = '{MARKUP} Ø'\n" + example("asymmetric").replace("[gear]", "[Gear]")
    drop(visit, {"<i>mine.toml": text.encode("utf-16")})
    visit.until("document.title.startsWith('<i>mine')")
    assert visit.settled().result(TENSION) == tension("asymmetric")
    page.click("#pin")
    visit.type("title", f"{MARKUP}!")
    assert MARKUP[:20] in page.inner_text("#pinned")
    page.reload()
    assert visit.settled().box("title").input_value() == f"{MARKUP}!"
    assert page.locator("img[src=x], i:text('mine')").count() == 0
    page.click("#show-downloads")
    saved = downloaded(visit, "case", tmp_path)
    assert tomllib.loads(saved.read_text("utf-8"))["title"] == f"{MARKUP}!"
    page.keyboard.press("Escape")

    drop(visit, {"tool.toml": example("sprocket").encode()})
    assert "This is a tool job" in page.inner_text("#notice:visible")
    assert visit.result(TENSION) == tension("asymmetric")


@pytest.mark.validation
def test_a_drawing_is_refused_by_name_and_taken_as_an_upload(visit, tmp_path):
    export(starter("pinion"), drawing := tmp_path / "my gear.dxf")
    given = {"gear.module": 2, "gear.teeth": 25, "gear.face_width": 20, "load.torque": 80}
    page = visit.open(given | {"gear.outline": drawing}).page
    assert "has not been uploaded" in page.inner_text('[data-key="gear.outline"] .message')
    with page.expect_file_chooser() as chooser:
        visit.box("gear.outline").click()
    chooser.value.set_files(drawing)
    page.wait_for_selector("output")
    page.reload()
    expected = analyze(given | {"gear.outline": drawing}).root_stress_tension
    assert visit.settled().result(TENSION) == f"{expected:.1f}"


@pytest.mark.validation
def test_a_pinned_design_and_a_chart_compare_real_results(visit):
    page = visit.open().page
    page.click("#pin")
    visit.type("cutter.tip_radius", "0.2")
    first, second = (
        analyze(starter("pinion", {"cutter.tip_radius": radius})).root_stress_tension
        for radius in (0.38, 0.2)
    )
    assert page.inner_text(".tile .change.worse") == f"+{100 * (second / first - 1):.1f} %"

    visit.view("chart")
    page.fill("#chart [name=points]", "6")
    page.keyboard.press("Enter")
    visit.until("document.querySelector('#chart .plot').data?.[0].x.length == 6")
    curve = visit.settled().page.evaluate("document.querySelector('#chart .plot').data[0]")
    assert curve["x"] == [0, 0.1, 0.2, 0.3, 0.4, 0.5]
    assert curve["y"][2] == pytest.approx(second) and curve["y"][5] is None
    assert "1 of the designs cannot be made" in page.inner_text("#chart .note")
    point = page.locator("#chart .plot .trace").first.locator(".point").nth(3).bounding_box()
    page.mouse.click(point["x"] + point["width"] / 2, point["y"] + point["height"] / 2)
    visit.until("document.getElementById('cutter.tip_radius').value == 0.3")


@pytest.mark.validation
def test_the_keyboard_alone_is_enough(visit):
    page = visit.open().page

    def tab_to(selector):
        for _ in range(80):
            page.keyboard.press("Tab")
            if page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab does not reach {selector}")

    tab_to('[data-key="gear.teeth"] [type=range]')
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    assert visit.settled().result(TENSION) == tension("pinion", {"gear.teeth": 28})
    tab_to("[role=tab]")
    page.keyboard.press("ArrowRight")
    tab_to("#cutting .player input")
    visit.until(f"({HOT})(document.querySelector('#cutting canvas'))[0] > 20")
    before = picture(visit, "cutting")
    page.keyboard.press("PageUp")
    assert picture(visit, "cutting") != before
    tab_to("#show-downloads")
    page.keyboard.press("Enter")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.suggested_filename == "pinion.toml"


@pytest.mark.validation
def test_a_tablet_and_a_laptop_show_slider_picture_and_result_together(visit):
    page = visit.open().view("mesh").page
    assert re.search(r"Mesh stiffness\s+\d", page.inner_text("#mesh .cycle:has(table)"))
    for size in TABLET, {"width": 1024, "height": 768}, LAPTOP:
        page.set_viewport_size(size)
        assert page.evaluate(OVERFLOWING) == []
        parts = visit.slider("gear.teeth"), page.locator("#mesh canvas"), page.locator("output")
        boxes = [part.first.bounding_box() for part in parts]
        assert all(box["y"] + box["height"] < size["height"] for box in boxes)
        assert boxes[1]["width"] > 400 and boxes[1]["height"] > 220


@pytest.mark.validation
def test_a_solid_comes_behind_its_outline_and_can_be_turned(visit):
    page = visit.open().page
    page.evaluate(
        """() => new MutationObserver(() => seen.add(document.querySelector("#status").textContent
            + document.querySelector("output").textContent)
        ).observe(document.body, {attributes: true}, window.seen = new Set())"""
    )
    changes = {"mate.teeth": None, "gear.helix_angle": 15}
    page.get_by_role("button", name="Remove: Mate").click()
    visit.type("gear.helix_angle", "15")
    # No plane number stands in for the solid's while that is awaited.
    assert "Solving……" in page.evaluate("[...seen]")
    assert visit.result(TENSION) == tension("pinion", changes)
    visit.view("solid").page.wait_for_selector("#solid .tooth canvas")
    eye = "document.querySelector('#solid .tooth').layout.scene.camera.eye.x"
    before = page.evaluate(eye)
    page.press("#solid .tooth", "ArrowLeft")
    visit.until(f"{eye} != {before}")
    page.wait_for_selector("#solid .pattern .trace")
