"""What the explorer shows depends on its settings alone, and never on what came before."""

import ipywidgets as widgets
import numpy as np
import pandas as pd
import pytest

import benford_rdd as br

VALUES = {
    "view": ["paper", "verdict"],
    "at_cutoff": ["left", "right"],
    "level": [0.05, 0.2, 5],
    "donut": ["", "1", "-1", "wide"],
    "bandwidth": ["", "20", "0.5"],
    "incentive": [None, "left", "right"],
    "adjust": [True, False],
    "alpha": [0.002, 0.006, 0.0061, 0.03, -1],
    "automatic": [True, False],
    "tolerance": [0.006, 0.05, 0],
    "weighting": ["distance", "count"],
    "ties": ["auto", "keep", "spread"],
}
_draws = np.random.default_rng(0).normal(3, 12, 1500)
TABLE = pd.DataFrame(
    {
        "exact": _draws,
        "marks": np.floor(_draws),
        "large": 50_000 + 1000 * _draws,
        "day": pd.Timestamp("2020-07-01") + pd.to_timedelta(np.floor(4 * _draws), "D"),
    }
)
CUTOFFS = {"exact": "0", "marks": "0", "large": "50000", "day": "2020-07-01"}


def upload_file(explorer, name="a.csv"):
    content = memoryview(TABLE.to_csv(index=False).encode())
    about = {"name": name, "type": "", "size": len(content), "last_modified": 1.7e12}
    explorer.upload.file.set_state({"value": [about | {"content": content}]})


def open_score(explorer, how, column):
    if how == "example":
        explorer.upload.example.click()
    elif how == "load":
        explorer.upload.forget()
        cutoff = CUTOFFS[column] if column == "day" else float(CUTOFFS[column])
        explorer.load(br.as_sample(TABLE[column], cutoff), "score", [])
    else:
        upload_file(explorer)
        explorer.upload.column.value = column
        explorer.upload.cutoff.value = CUTOFFS[column]


def on_screen(widget):
    """What every visible part shows, in order."""
    if widget.layout.display == "none":
        return []
    if isinstance(widget, widgets.Box):
        return [shown for child in widget.children for shown in on_screen(child)]
    if isinstance(widget, widgets.FloatSlider):  # Its box holds the value.
        return []
    value = getattr(widget, "label", getattr(widget, "value", None))
    value = bytes(value) if isinstance(value, memoryview) else value
    return [(type(widget).__name__, getattr(widget, "description", ""), value)]


def fresh_copy(explorer, opened):
    fresh = br.explore()
    open_score(fresh, *opened)
    with fresh.quietly():
        for name in (*VALUES, "cutoff"):
            getattr(fresh, name).value = getattr(explorer, name).value
    fresh.changed()
    return fresh


@pytest.mark.parametrize("seed", range(6))
def test_after_any_moves_loads_and_uploads_it_equals_a_fresh_one(seed):
    rng, explorer, n_results = np.random.default_rng(seed), br.explore(), 0

    def pick(choices):
        return list(choices)[rng.integers(len(choices))]

    for _ in range(3):
        opened = pick(["example", "load", "upload", "upload"]), pick(CUTOFFS)
        open_score(explorer, *opened)
        for name in (pick([*VALUES, "view", "alpha", "cutoff", "cutoff"]) for _ in range(6)):
            slider = explorer.cutoff.slider
            cutoffs = [(slider.min + slider.max) / 2, explorer.cutoff.value + slider.step, 1e9]
            getattr(explorer, name).value = pick(VALUES.get(name, cutoffs))
            n_results += bool(explorer.code)
        fresh = fresh_copy(explorer, opened)
        assert on_screen(explorer) == on_screen(fresh)
        assert (explorer.code, explorer.result) == (fresh.code, fresh.result)
    assert n_results


@pytest.mark.parametrize("view", VALUES["view"])
def test_no_clock_is_left_after_a_score_of_dates(view):
    explorer = br.explore(TABLE.day, CUTOFFS["day"], view=view)
    explorer.load(br.as_sample(TABLE.exact, 0), "score", [])
    assert on_screen(explorer) == on_screen(br.explore(TABLE.exact, 0, view=view))


def test_the_gain_goes_back_to_not_stated(smooth):
    explorer = br.explore(smooth, 0)
    for index in (1, 0):
        explorer.incentive.set_state({"index": index})
    assert (explorer.incentive.label, explorer.incentive.value) == ("not stated", None)


@pytest.mark.parametrize("change", ["file", "column", "example", "option"])
def test_another_score_starts_afresh_and_another_reading_keeps_the_settings(change):
    explorer = br.explore()
    start = explorer.get_options()
    open_score(explorer, "upload", "marks")
    explorer.donut.value, explorer.bandwidth.value = "1", "20"
    explorer.incentive.value = explorer.at_cutoff.value = "left"
    mine = explorer.get_options()
    {
        "file": lambda: upload_file(explorer, "b.csv"),
        "column": lambda: setattr(explorer.upload.column, "value", "exact"),
        "example": explorer.upload.example.click,
        "option": lambda: setattr(explorer.upload.options["missing"], "value", "-99"),
    }[change]()
    expected = (mine, "left") if change == "option" else (start, "right")
    assert (explorer.get_options(), explorer.at_cutoff.value) == expected


@pytest.mark.parametrize(
    ("view", "name", "value"),
    [
        ("paper", "alpha", -1),
        ("paper", "tolerance", 0),
        ("verdict", "donut", "wide"),
        ("verdict", "donut", "-1"),
        ("verdict", "level", 5),
    ],
)
def test_a_bad_value_stops_only_the_view_that_shows_its_control(view, name, value, smooth):
    explorer = br.explore(smooth, 0, view=view)
    getattr(explorer, name).value = value
    assert explorer.result is None
    assert f"{name} must be" in explorer.summary.value.casefold()

    explorer.view.value = other = "verdict" if view == "paper" else "paper"
    untouched = br.explore(smooth, 0, view=other)
    assert (explorer.summary.value, explorer.code) == (untouched.summary.value, untouched.code)
    assert f"count as untouched, since {name} must be" in str(on_screen(explorer))


def test_a_plot_that_fails_takes_the_last_result_away(smooth):
    def failing(result, *, ax):
        raise ValueError("this cannot be drawn")

    explorer = br.explore(smooth, 0)
    explorer.figure.plots = [failing, failing]
    explorer.cutoff.value = 0.1
    assert (explorer.result, explorer.code, bytes(explorer.figure.value)) == (None, "", b"")
    assert "cannot be drawn" in explorer.summary.value


def test_a_spent_button_does_not_keep_its_file():
    explorer = br.explore()
    button = explorer.upload.file
    upload_file(explorer)
    assert explorer.upload.file is not button
    assert (button.value, explorer.upload.column.options) == ((), tuple(TABLE))
