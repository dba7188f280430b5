"""The dials use the number that they were given, whatever a browser does to their sliders."""

import numpy as np
import pytest

import benford_rdd as br

pytestmark = pytest.mark.system

MARKS = "np.floor(np.random.default_rng(0).normal(25, 9, 4000))"
CELL = f"""import numpy as np
import benford_rdd as br
from IPython.display import display
house = br.explore(br.load_house(), 0.5, alpha=0.0057, view="paper")
marks = br.explore({MARKS}, 27.5)
set_twice = br.explore(br.load_house(), 0.5, view="paper")
display(house, marks, set_twice)
"""
LATER = "set_twice.alpha.value = 0.0123; set_twice.alpha.value = 0.0087"


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    from tools import notebooks
    from tools.browser import run_in_lab

    path = tmp_path_factory.mktemp("lab") / "t.ipynb"
    notebooks.write(notebooks.of_code(CELL), path)
    with run_in_lab(path, height=4500) as page:
        yield page


def run(lab, code):
    """Run code in the notebook's kernel, after all that the browser has sent to it."""
    lab.evaluate(
        """code => jupyterapp.shell.currentWidget.sessionContext.session.kernel
            .requestExecute({code}).done.then(() => null)""",
        code,
    )


def settled(lab, index):
    """One of the explorers, once the browser's late reports have had their effect."""
    from tools.browser import WIDGET

    for _ in range(2):
        lab.wait_for_timeout(1500)
        run(lab, "pass")
    return lab.locator(WIDGET).nth(index)


def enter(box, text):
    box.fill(text)
    box.press("Enter")


def assert_alpha_is(widget, alpha):
    expected = br.benford_test(br.load_house(), 0.5, alpha=alpha)
    assert f"alpha={alpha}" in widget.locator("code").inner_text()
    assert f"their mean, {expected.plus.mad:.4f}, is MAD+" in widget.inner_text()


def test_an_alpha_between_two_steps_is_used_as_passed_and_as_typed(lab):
    house = br.load_house()
    rungs = [br.benford_test(house, 0.5, alpha=x).bandwidth.iterate for x in (0.0055, 0.0057)]
    assert rungs[0] != rungs[1]
    widget = settled(lab, 0)
    assert_alpha_is(widget, 0.0057)
    for typed in (0.0123, 0.0057):
        enter(widget.locator("input[type=number]:visible").nth(1), str(typed))
        assert_alpha_is(settled(lab, 0), typed)

    widget.locator(".noUi-handle:visible").nth(1).press("ArrowLeft")
    assert_alpha_is(settled(lab, 0), 0.005)


def test_a_cutoff_between_two_marks_is_used_as_passed_and_as_typed(lab):
    marks, widget = eval(MARKS, {"np": np}), settled(lab, 1)
    box = widget.locator("input[type=number]").first
    assert br.diagnose(marks, 27.5, rddensity=False).headline in widget.inner_text()
    assert box.input_value() == "27.5"
    enter(box, "20.2")
    assert br.diagnose(marks, 20.2, rddensity=False).headline in settled(lab, 1).inner_text()
    assert box.input_value() == "20.2"

    widget.locator(".noUi-handle").first.press("ArrowRight")
    assert "; cutoff 21" in settled(lab, 1).inner_text()
    enter(box, "200")
    assert "Cutoff 200 is outside the range" in settled(lab, 1).inner_text()


def test_of_two_values_set_in_quick_succession_the_last_holds(lab):
    settled(lab, 2)
    run(lab, LATER)
    assert_alpha_is(settled(lab, 2), 0.0087)
