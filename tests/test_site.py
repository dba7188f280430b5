"""The built site, in a real browser. `make docs` must have run."""

import re
import subprocess
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from tools import book

SITE = Path(__file__).parents[1] / "_docs"
pytestmark = pytest.mark.system
STICKS_OUT = """() => [...document.querySelectorAll("main table, main .katex .base")]
    .filter(part => part.getBoundingClientRect().right > innerWidth - 8
        || part.matches("table") && part.scrollWidth > part.clientWidth + 1)
    .map(part => part.innerText.slice(0, 60))
    .concat(document.documentElement.scrollWidth > innerWidth ? ["the page slides"] : [])"""


@pytest.fixture(scope="module")
def page():
    from tools.browser import new_page

    with new_page() as page:
        yield page


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """The site's address under a path prefix, as on GitHub Pages."""
    root = tmp_path_factory.mktemp("server")
    (root / "prefix").symlink_to(SITE)
    handler = partial(SimpleHTTPRequestHandler, directory=root)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/prefix"
        server.shutdown()


def shown(box):
    """The picture and the text of some sliders, once they have loaded."""
    from playwright.sync_api import expect

    expect(box).to_have_attribute("aria-busy", "false")
    return box.locator("img").get_attribute("src"), box.locator(".frame-text").inner_text()


def test_the_site_is_the_book_and_nothing_else():
    pages = [path.relative_to(SITE).with_suffix(".ipynb") for path in SITE.rglob("*.html")]
    assert sorted(path.as_posix() for path in pages) == sorted(book())


def test_a_lesson_loads_its_maths_and_its_frames_from_the_site_alone(page, served):
    loaded = []

    def note(request):
        loaded.append(request.url)

    page.on("request", note)
    page.goto(f"{served}/paper/bandwidth.html", wait_until="networkidle")
    page.remove_listener("request", note)
    assert all(url.startswith((served, "data:")) for url in loaded)
    assert page.locator("main .katex").count() > 10
    assert page.locator(".frames img").first.evaluate("picture => picture.naturalWidth") > 0


@pytest.mark.parametrize("name", ["tutorials/start", "paper/bandwidth"])
def test_sliders_move_without_a_kernel_or_a_server(name, page):
    page.goto((SITE / f"{name}.html").as_uri())
    box = page.locator(".frames").first
    if name == "tutorials/start":
        assert "No evidence of sorting" in shown(box)[1]
        assert box.locator("input[type=range]:visible").count() == 1
        box.get_by_label("The paper's method").check()
    cutoff, alpha = box.locator("input[type=range]").all()
    seen = [shown(box)]
    for slider in (cutoff, alpha):
        slider.press("ArrowRight")
        seen.append(shown(box))
    assert box.locator("output").all_inner_texts() == ["0.55", "0.012"]
    assert [one.get_attribute("aria-valuetext") for one in (cutoff, alpha)] == ["0.55", "0.012"]
    assert [len(set(column)) for column in zip(*seen, strict=True)] == [3, 3]

    import benford_rdd as br

    distance = br.benford_test(br.load_house(), 0.55, alpha=0.012).distance
    assert re.search(rf"D\W+{distance:.4f}", seen[-1][1])
    page.wait_for_function(
        "picture => picture.naturalWidth > 0", arg=box.locator("img").element_handle()
    )


@pytest.mark.parametrize(
    "word",
    [
        "diagnose",
        "bunching",
        "heaping",
        "McCrary test",
        "running variable",
        "multiple cutoffs",
        "bandwidth",
        "Stata",
        "power",
    ],
)
def test_search_finds(word, page, served):
    from playwright.sync_api import expect

    page.goto(f"{served}/index.html")
    page.locator("#quarto-search button").click()
    page.locator(".aa-Input").fill(word)
    first = page.locator(".search-result-link").first
    expect(first).to_be_visible(timeout=30_000)
    assert word.casefold() in page.locator(".aa-Panel").inner_text().casefold()
    first.click()
    expect(page.locator("h1.title")).to_be_visible()
    assert page.url.startswith(served)


def test_each_page_offers_its_notebook_and_fits_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 800})
    pages, clipped = sorted(SITE.rglob("*.html")), {}
    assert pages
    for path in pages:
        text = path.read_text("utf-8")
        assert f'href="{path.stem}.ipynb" download' in text
        page.goto(path.as_uri())
        page.evaluate("document.fonts.ready.then(() => new Promise(requestAnimationFrame))")
        clipped[str(path.relative_to(SITE))] = page.evaluate(STICKS_OUT)
    assert not {name: tables for name, tables in clipped.items() if tables}


def test_the_method_note_is_offered_as_a_short_pdf():
    assert 'href="method_note.pdf"' in (SITE / "tutorials/method_note.html").read_text("utf-8")
    text = subprocess.check_output(
        ["pdftotext", SITE / "tutorials/method_note.pdf", "-"], text=True
    )
    assert text.count("\f") == 3
    assert all(part in text for part in ("Hypothesis", "What is approximate", "Where it fails"))
    assert "def " not in text


def test_the_explorers_plots_are_stacked_on_a_phone(page):
    page.goto((SITE / "widgets/explorer.html").as_uri())
    shown(box := page.locator(".frames").first)
    for width, is_stacked in [(1280, False), (390, True)]:
        page.set_viewport_size({"width": width, "height": 800})
        assert (
            box.locator("img").is_hidden()
            == box.locator(".benford-stack").is_visible()
            == is_stacked
        )
    places = [part.bounding_box() for part in box.locator(".benford-stack > div").all()]
    assert len({place["y"] for place in places}) == 6
    assert places[0]["width"] > 300

    sliders = box.locator(".frame-controls")
    assert box.locator("table").bounding_box()["y"] - sliders.bounding_box()["y"] < 500
    box.locator(".benford-stack > div").last.scroll_into_view_if_needed()
    assert 0 <= sliders.bounding_box()["y"] < 100


def test_after_back_the_frame_is_that_of_the_sliders(page, served):
    page.goto(f"{served}/tutorials/start.html")
    at_first = shown(box := page.locator(".frames").first)
    box.get_by_label("The paper's method").check()
    box.get_by_role("slider", name="cutoff").press("Home")
    mine = shown(box)
    page.goto(f"{served}/index.html")
    page.go_back()
    assert box.get_by_role("slider", name="cutoff").input_value() == "0"
    assert shown(box) == mine != at_first


def test_until_its_picture_has_loaded_a_frame_is_marked_as_old(page, served):
    page.goto(f"{served}/paper/bandwidth.html")
    before, held = shown(box := page.locator(".frames").first), []
    page.route("**/frames/*.png", lambda route: held.append(route))
    box.get_by_role("slider", name="α").press("End")
    page.wait_for_timeout(300)
    assert box.get_by_role("status").inner_text() == "Loading…"
    assert box.locator("img").evaluate("picture => getComputedStyle(picture).opacity") == "0.3"
    assert box.locator(".frame-text").inner_text() == before[1]
    held[0].continue_()
    page.unroute("**/frames/*.png")
    assert "alpha 0.03" in shown(box)[1]


def test_the_applications_come_back_to_the_published_numbers(page, data_path):
    data_path("CIT_2020_CUP_polecon.csv")
    page.goto((SITE / "tutorials/applications.html").as_uri())
    for box, distance in zip(page.locator(".frames").all(), ["0.2695", "0.2254"], strict=True):
        box.get_by_role("slider").press("End")
        assert f"D = {distance}" not in shown(box)[1]
        for _ in range(3):
            box.get_by_role("slider").press("ArrowLeft")
        assert f"D = {distance}" in shown(box)[1]


def test_no_stop_asks_for_an_alpha_beyond_its_slider():
    for path in SITE.rglob("*.html"):
        for frames in re.findall(r'data-frames="([^"]*)"', path.read_text("utf-8")):
            assert "on, the ties are kept" not in frames, path
            assert "There is no bandwidth" not in frames, path


def test_a_lesson_folds_its_asserts(page):
    page.goto((SITE / "paper/law.html").as_uri())
    assert "assert " not in page.locator("main").inner_text()
    assert "assert " in page.locator("main").text_content()


def test_a_solution_is_folded_until_a_key_opens_it(page):
    from playwright.sync_api import expect

    page.goto((SITE / "tutorials/exercises_paper.html").as_uri())
    expect(page.get_by_role("heading", name="Where does the bandwidth jump?")).to_be_visible()
    answer = page.get_by_text("Of 100 samples, MAD+ rejects").last
    expect(answer).to_be_hidden()
    page.locator(".solution > summary").last.press("Enter")
    expect(answer).to_be_visible()


@pytest.mark.parametrize("option", ["cluster", "weights"])
def test_a_search_for_an_option_finds_the_reference_early(option, page, served):
    page.set_viewport_size({"width": 1280, "height": 1000})
    page.goto(f"{served}/index.html")
    page.locator("#quarto-search button").click()
    page.locator(".aa-Input").fill(option)
    links = page.locator(".search-result-link")
    links.first.wait_for()
    assert any("reference.html" in link.get_attribute("href") for link in links.all()[:3])


def test_each_entry_of_the_reference_links_to_its_source(page):
    import benford_rdd as br

    names = [name for name in br.__all__ if not name.isupper()]
    reference = (SITE / "reference.html").read_text("utf-8")
    page.goto((SITE / "source.html").as_uri())
    for name in names:
        assert f'source.html#{name}"' in reference
        assert re.search(rf"(def|class) {name}\b", page.locator(f"#{name}").inner_text())
