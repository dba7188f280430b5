"""The explorer in JupyterLab, in a real browser."""

import re

import pytest

import benford_rdd as br

pytestmark = pytest.mark.system
LAPTOP = 650  # pixels of a browser's page on a screen that is 768 high


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    from tools import notebooks
    from tools.browser import run_in_lab

    path = tmp_path_factory.mktemp("lab") / "t.ipynb"
    notebooks.write(notebooks.of_code("import benford_rdd as br\nbr.explore()"), path)
    with run_in_lab(path, height=1600) as page:
        yield page


@pytest.fixture
def expect():
    from playwright.sync_api import expect

    expect.set_options(timeout=60_000)
    return expect


@pytest.fixture
def widget(lab, expect):
    from tools.browser import WIDGET

    widget = lab.locator(WIDGET)
    last_slider = widget.locator(".noUi-handle").first.element_handle()
    widget.get_by_text("US House example").click()
    widget.get_by_role("button", name="The verdict").click()
    lab.wait_for_function("slider => !slider.isConnected", arg=last_slider)
    expect(widget.locator(".noUi-handle")).to_have_count(3)
    expect(widget).to_contain_text("n = 7,136; cutoff 0.5")
    yield widget
    expect(lab.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)


def enter(box, text):
    box.fill(text)
    box.press("Enter")


def test_the_controls_the_plots_and_the_verdict_fit_a_laptop(widget):
    verdict = widget.get_by_text("No evidence of sorting").bounding_box()
    toolbars = 130
    assert verdict["y"] + verdict["height"] - widget.bounding_box()["y"] < LAPTOP - toolbars


def test_on_a_phone_the_plots_stack_and_the_verdict_is_not_cut_off(lab, widget, expect):
    usual = lab.viewport_size
    lab.set_viewport_size(usual | {"width": 390})
    try:
        expect(widget.locator(".benford-stack > div").last).to_be_visible()
        expect(widget.locator("img")).to_be_hidden()
        lab.wait_for_timeout(1000)  # JupyterLab lays out its panels anew
        verdict = widget.get_by_text("No evidence of sorting").bounding_box()
        assert verdict["x"] + verdict["width"] < 390 - 33  # its side bar takes the rest
    finally:
        lab.set_viewport_size(usual)


def test_a_cutoff_that_is_typed_and_then_dragged(lab, widget, expect):
    box, handle = widget.locator("input[type=number]").first, widget.locator(".noUi-handle").first
    figure, code, start = widget.locator("img"), widget.locator("code"), handle.bounding_box()
    enter(box, "50")
    expect(widget).to_contain_text("outside the range")
    expect(figure).to_be_hidden()
    enter(box, "0.5")
    expect(code).to_contain_text("br.load_house(), 0.5,")
    expect(handle).to_have_attribute("aria-valuenow", "0.5")
    lab.wait_for_timeout(500)  # the handle glides
    assert handle.bounding_box()["x"] == pytest.approx(start["x"], abs=1)

    picture = figure.get_attribute("src")
    handle.hover()
    lab.mouse.down()
    lab.mouse.move(start["x"] + 30, start["y"], steps=3)
    expect(box).not_to_have_value("0.5")  # while the button is still down
    expect(figure).not_to_have_attribute("src", picture)
    lab.mouse.move(start["x"] + 80, start["y"], steps=40)
    lab.mouse.up()
    last = f"{float(handle.get_attribute('aria-valuetext')):.2f}"
    track = widget.locator(".noUi-base").first.bounding_box()
    assert float(last) == pytest.approx((start["x"] + 80 - track["x"]) / track["width"], abs=0.03)
    lab.wait_for_function(
        "jupyterapp.shell.currentWidget.sessionContext.session.kernel.status == 'idle'"
    )
    lab.wait_for_timeout(3000)  # any late reply has now arrived
    value = box.input_value()
    assert re.fullmatch(r"0\.\d{1,3}", value)
    assert float(value) == pytest.approx(float(last), abs=0.0051)
    expect(code).to_contain_text(f"br.load_house(), {value},")


@pytest.fixture
def paper(widget, expect):
    widget.get_by_role("button", name="The paper's method").click()
    expect(widget).to_contain_text("Distance D")
    return widget


def test_alpha_redraws_the_papers_method_and_leaves_the_verdict(paper, expect):
    box, figure = paper.locator("input[type=number]:visible").nth(1), paper.locator("img")
    picture = figure.get_attribute("src")
    enter(box, "0.02")
    wider = br.benford_test(br.load_house(), 0.5, alpha=0.02)
    expect(paper).to_contain_text(f"their mean, {wider.plus.mad:.4f}, is MAD+")
    expect(figure).not_to_have_attribute("src", picture)

    enter(box, "0.00001")
    expect(paper).to_contain_text("With ties spread (an extension)")
    paper.get_by_role("button", name="The verdict").click()
    expect(paper).to_contain_text("No evidence of sorting")
    paper.get_by_role("button", name="The paper's method").click()
    paper.get_by_role("button", name="keep them with α = 0.006").click()
    expect(paper).to_contain_text("With ties kept, Cerqueti")
    expect(box).to_have_value("0.006")


def test_the_papers_data_are_one_click_away(widget, expect, data_path):
    data_path("CIT_2020_CUP_polecon.csv")
    for name, distance in [("Meyersson", "0.2695"), ("SISBEN", "0.2254")]:
        widget.get_by_role("button", name=name).click()
        expect(widget.get_by_role("row", name="Distance D")).to_contain_text(distance)


def test_on_a_phone_the_papers_view_is_whole(lab, paper, expect):
    usual = lab.viewport_size
    lab.set_viewport_size(usual | {"width": 390})
    try:
        expect(paper.locator(".benford-stack > div:visible")).to_have_count(6)
        lab.wait_for_timeout(1000)
        parts = ".benford-stack > div, .benford-rdd p, .benford-rdd td, button, .noUi-base, input"
        for part in paper.locator(parts).locator("visible=true").all():
            place = part.bounding_box()
            assert place["x"] + place["width"] < 390 - 33, part.inner_text()
    finally:
        lab.set_viewport_size(usual)


def pick(lab, widget, path):
    with lab.expect_file_chooser() as chooser:
        widget.get_by_text("Your file").click()
    chooser.value.set_files(path)


def test_an_upload_replaces_the_old_result_at_once(lab, widget, expect, marks, tmp_path):
    name, cutoff = "a_b & <i>$x$", widget.get_by_text("cutoff", exact=True).locator("visible=true")
    (tmp_path / "marks.csv").write_text("\n".join([f"n;{name}", *(f"2;{m}" for m in marks)]))
    pick(lab, widget, tmp_path / "marks.csv")
    expect(widget).to_contain_text("Read marks.csv")
    expect(widget).not_to_contain_text("evidence")
    expect(widget.locator("img")).to_be_hidden()
    expect(cutoff).to_have_count(1)

    widget.get_by_label("column", exact=True).select_option(name)
    widget.get_by_label("counts").select_option("n")
    enter(widget.get_by_role("textbox", name="cutoff"), "0")
    expect(widget).to_contain_text(f"Score: {name} (counts in n), n = 6,000")
    expect(cutoff).to_have_count(1)
    widget.get_by_text("Save the report").click()
    expect(widget).to_contain_text("manipulation-check.html")


def test_the_same_file_can_be_uploaded_a_second_time(lab, widget, expect, marks, tmp_path):
    (tmp_path / "twice.csv").write_text("\n".join(["mark", *map(str, marks)]))
    for _ in range(2):
        pick(lab, widget, tmp_path / "twice.csv")
        expect(widget).to_contain_text("Read twice.csv")
        expect(widget).not_to_contain_text("evidence")
        widget.get_by_text("US House example").click()
        expect(widget).to_contain_text("n = 7,136")


def test_the_gain_goes_back_to_not_stated(widget, expect):
    gain = widget.get_by_label("gain")
    gain.select_option("left")
    expect(widget.locator("code")).to_contain_text("incentive")
    gain.select_option("not stated")
    expect(widget.locator("code")).not_to_contain_text("incentive")
    expect(gain).to_have_value("not stated")


def test_a_file_that_is_too_large_is_named_and_the_next_one_is_read(lab, widget, expect, tmp_path):
    (tmp_path / "large.csv").write_text("mark\n" + "1.25\n" * 2_500_000)
    (tmp_path / "small.csv").write_text("mark\n1\n2\n")
    pick(lab, widget, tmp_path / "large.csv")
    expect(widget).to_contain_text("Waiting for large.csv. Most Jupyter servers drop")
    expect(widget).not_to_contain_text("evidence")
    lab.wait_for_timeout(3000)  # The server has hung up, and JupyterLab connects again.
    pick(lab, widget, tmp_path / "small.csv")
    expect(widget).to_contain_text("Read small.csv")
