"""A lesson's controls, for a score and for a function."""

import pytest

import benford_rdd as br
from tools import ROOT


def test_sliders_move_the_options_of_diagnose(smooth):
    lesson = br.lesson_controls(smooth, 0, sliders={"cutoff": [-0.5, 0], "donut": [0, 0.1]})
    assert [control.value for control in lesson.controls.values()] == [0, 0]
    lesson.controls["cutoff"].value, lesson.controls["donut"].value = -0.5, 0.1
    assert lesson.result == br.diagnose(smooth, -0.5, donut=0.1, rddensity=False)


def test_a_refused_setting_takes_the_last_result_away(smooth):
    def run(bandwidth=0.5):
        return br.mccrary_test(smooth, 0, bandwidth=bandwidth)

    lesson = br.lesson_controls(run, sliders={"bandwidth": [-1, 0.5]})
    first = bytes(lesson.figure.value), lesson.caption.value
    lesson.controls["bandwidth"].value = -1
    assert (lesson.result, bytes(lesson.figure.value)) == (None, b"")
    assert "must be above 0" in lesson.caption.value
    lesson.controls["bandwidth"].value = 0.5
    assert (bytes(lesson.figure.value), lesson.caption.value) == first


def test_a_caption_is_text(smooth):
    assert "&lt;b&gt;" in br.lesson_controls(smooth, 0, caption=lambda _: "<b>").caption.value


def test_a_call_that_lacks_something_names_it(smooth):
    with pytest.raises(TypeError, match="needs a cutoff"):
        br.lesson_controls(smooth)
    with pytest.raises(TypeError, match="needs sliders"):
        br.lesson_controls(lambda: None)
    with pytest.raises(ValueError, match="the slider for donut needs some values"):
        br.lesson_controls(smooth, 0, sliders={"donut": []})


@pytest.mark.system
def test_a_slider_of_a_shipped_tutorial_moves_in_jupyterlab():
    from playwright.sync_api import expect

    from tools.browser import WIDGET, run_in_lab

    with run_in_lab(ROOT / "benford_rdd/data/tutorials/your_data.ipynb", height=4000) as page:
        widget = page.locator(WIDGET)
        expect(widget).to_contain_text("right over left, is 1.51")
        widget.locator(".noUi-handle").press("ArrowLeft")
        expect(widget).to_contain_text("right over left, is 0.49", timeout=60_000)
