"""The printout is short and can be checked by counting, and every format says the same."""

import re

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from basic_designs import DESIGNS
from matplotlib.patches import StepPatch
from real_designs import REAL_DESIGNS, real_design

import benford_rdd as br
from benford_rdd.cli import main
from benford_rdd.simulated.scenarios import draw_scores

QUICK = {"rddensity": False, "draws": 9}
N = r"(-?[\d,]+(?:\.\d+)?(?:e-\d+)?)"
SCORES = {
    "continuous": lambda x: x,
    "whole marks": lambda x: np.floor(15 * x),
    "tenths in single precision": lambda x: np.float32(np.floor(15 * x) / 10),
    "cents": lambda x: np.round(500 * x, 2),
    "heaped": lambda x: np.where(np.arange(len(x)) % 3, 90 * x, np.round(90 * x, -1)),
    "logged": lambda x: np.log(np.floor(60 + 12 * x.clip(-4)) / 60),
    "uneven": lambda x: np.sign(k := np.floor(12 * x)) * (np.abs(k) + np.sin(k**2) / 3),
}


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def flat(text):
    return " ".join(str(text).split())


def numbers(pattern, text):
    found = re.search(pattern, text)
    return found and [float(number.replace(",", "")) for number in found.groups()]


def assert_the_counts_are_plain(found, scores, counts=None):
    """Count the scores in the window that the headline names, as a reader would."""
    cutoff, said = found.score.cutoff, found.headline
    if told := numbers(rf"within {N} of the cutoff, {N} scores? lies? on the left and {N}", said):
        low, high, left, right = cutoff - told[0], cutoff + told[0], *told[1:]
    elif told := numbers(rf"{N} scores? lies? at {N} and {N} at {N}", said):
        left, low, right, high = told
    else:
        low, high, left, right = numbers(rf"from {N} to {N}, {N} scores? lies? [a-z ]+ {N}", said)
    counts = np.ones(len(scores)) if counts is None else counts
    slack = 5e-6 * max(abs(low), abs(high))  # The ends are printed with six digits.
    is_inside = (low - slack <= scores) & (scores <= high + slack)
    is_right = scores >= cutoff if found.score.at_cutoff == "right" else scores > cutoff
    (aside,) = numbers(rf"leaving aside the {N}", said) or [0]
    assert left + right + aside == counts @ is_inside
    assert 0 <= counts @ (is_inside & is_right) - right <= aside


@pytest.mark.parametrize("donut", [None, 0])
@pytest.mark.parametrize("scenario", ["normal", "jump", "narrow push"])
@pytest.mark.parametrize("kind", SCORES)
def test_anyone_can_check_the_headlines_counts(kind, scenario, donut):
    scores = SCORES[kind](draw_scores(scenario, 6000, np.random.default_rng(0)))
    found = br.diagnose(scores, 0, donut=donut, **QUICK)
    assert_the_counts_are_plain(found, scores.astype(float))


@pytest.mark.parametrize("name", [name for name in REAL_DESIGNS if name != "Brazilian towns"])
def test_a_real_printout_is_short_and_its_counts_are_plain(name, data_path):
    given = real_design(name, data_path(REAL_DESIGNS[name][0]).parent)
    found = br.diagnose(**given, **QUICK)
    allowance = 25 * len(found.findings)
    assert len(str(found).split()) <= 160 + allowance
    assert len(str(found).splitlines()) <= 17 + 2 * len(found.findings)
    sample = found.sample
    assert_the_counts_are_plain(found, *sample.distinct(0, len(sample.values)))


def test_the_expected_counts_are_those_of_the_smooth_density():
    rng = np.random.default_rng(0)
    marks = rng.integers(30, 90, 120_000)
    marks[(marks == 59) & (rng.random(len(marks)) < 0.5)] = 60
    expected = numbers(rf"expects about {N} and {N}", br.diagnose(marks, 60, **QUICK).headline)
    assert expected == pytest.approx([2000, 2000], rel=0.03)


def test_what_the_printout_leaves_out_is_in_the_details(marks, capsys, tmp_path):
    found = br.diagnose(marks, 0, **QUICK)
    reason = found.left_out["sign"]
    assert ("Not run: Bugni-Canay" in str(found), reason in flat(found)) == (True, False)
    assert reason in found._repr_html_().partition("<details")[2]
    assert all(note in found.details for note in found.tidy().note[1:] if "left out" not in note)
    pd.DataFrame({"score": marks}).to_csv(path := tmp_path / "t.csv")
    assert main([str(path), *"--cutoff 0 --no-rddensity --draws 9 --details".split()]) == 0
    assert flat(found.details) in flat(capsys.readouterr().out)


def every_format(found):
    forms = found, found._repr_html_(), found.to_latex(), found.to_markdown(), found.to_html()
    return [flat(text).replace("\\_", "_") for text in (*forms, found.methods)]


def test_every_format_says_when_the_verdict_turns_on_the_bandwidth():
    seen = set()
    for seed in range(6):
        scores = draw_scores("jump", 3000, np.random.default_rng(seed), share=0.22)
        found = br.diagnose(scores, 0, **QUICK)
        turns = "the bandwidth" in br.sensitivity(scores, 0).turns_on
        assert {"The verdict turns on the bandwidth" in x for x in every_format(found)} == {turns}
        seen.add(turns)
    assert seen == {True, False}


def test_every_format_names_the_pooled_cutoffs_and_the_column_of_counts(marks):
    table = pd.DataFrame({"limit": 50 + 10 * (np.arange(len(marks)) % 3)})
    table = table.assign(mark=marks + table.limit).value_counts().reset_index(name="n_pupils")
    for text in every_format(br.diagnose("mark", "limit", counts="n_pupils", data=table, **QUICK)):
        assert re.search("3 cutoffs, pooled|pooling 3 cutoffs", text)
        assert "n_pupils" in text


def test_a_journals_table_holds_no_error_message(marks):
    found = br.diagnose(marks, 0, ties="keep", **QUICK)
    assert "no rung has" in found.details
    assert not re.search("no rung|alpha|=.*pass", found.to_markdown())


def test_scores_that_each_occur_once_on_a_lattice_are_named(smooth):
    for text in every_format(br.diagnose(np.arange(200), 80, **QUICK)):
        assert "as in a table of counts or a list of ranks" in text
    halves = np.r_[np.arange(10, 100), 20.5, 41.5, 60.5]
    assert br.diagnose(halves, 40, **QUICK).score.warnings
    sparse = np.round(100_000 * smooth[:100])
    assert not br.diagnose(sparse, 0, **QUICK).score.warnings


def test_a_printed_table_breaks_no_word_and_no_interval(smooth):
    labels = np.array(["a rather long name for the first group", "b"])[np.arange(3000) % 2]
    lines = str(br.diagnose_by(smooth, 0, by=labels, sensitivity=True)).splitlines()
    assert sum(bool(re.search(r"\d \(\S+ to \S+\) +no evidence", line)) for line in lines) == 2


def test_the_methods_paragraph(smooth, tmp_path):
    found = br.diagnose(pd.Series(smooth, name="a_b"), 0, donut=0.01, **QUICK)
    for part in ("sets only the widths", "does not examine digits", br.__version__, "within 0.01"):
        assert part in found.methods
    assert "\n" not in found.methods
    assert all(word in found.methods.to_latex() for word in (r"a\_b", r"5\% level"))
    assert any(work.startswith("McCrary") for work in found.references)
    pd.DataFrame({"a_b": smooth}).to_csv(path := tmp_path / "t.csv")
    flags = "--score a_b --cutoff 0 --donut 0.01 --no-rddensity --draws 9 --methods".split()
    assert main([str(path), *flags, str(tmp_path / "m.tex")]) == 0
    assert (tmp_path / "m.tex").read_text() == found.methods.to_latex()
    assert main([str(path), *flags, str(path)]) == 2


def test_a_rejection_that_may_come_from_heaps_is_tried_at_the_other_heaps():
    given = DESIGNS["stated income"].draw(np.random.default_rng(0))
    found = br.diagnose(**given, **QUICK)
    said = r"Binomial[^.]*may be the cause, and rejects at (\d+) of the 10 largest other heaps"
    assert numbers(said, found.details)[0] >= 8


@pytest.mark.parametrize("donut", [None, 0, 2])
@pytest.mark.parametrize(("cutoff", "side"), [(0, "right"), (0, "left"), (0.3, "right")])
def test_the_cutoffs_line_runs_between_two_bars(cutoff, side, donut, marks):
    found = br.diagnose(marks, cutoff, at_cutoff=side, donut=donut, **QUICK)
    for ax in (br.plot_density(found), br.plot_histogram(found)):
        (line,) = (one.get_xdata()[0] for one in ax.lines if one.get_label() == "cutoff")
        edges = [one.get_data().edges for one in ax.patches if isinstance(one, StepPatch)]
        assert np.isclose(np.concatenate(edges), line, atol=1e-6).any()
        assert line == pytest.approx(-0.5 if (cutoff, side) == (0, "right") else 0.5, abs=1e-6)


def test_units_have_moved_only_towards_the_side_that_gains():
    scores = draw_scores("narrow push", 50_000, np.random.default_rng(0))
    for incentive in ("right", "left"):
        found = br.diagnose(scores, 0, incentive=incentive, **QUICK)
        shown = br.plot_density(found).get_title("left") + found.to_markdown() + str(found)
        assert ("moved" in shown) == (incentive == "right")


def test_an_interval_that_leaves_the_axes_gets_an_arrow(smooth):
    by = np.arange(len(smooth)) % 2
    kept = (by == 0) | (smooth > 0) | (np.arange(len(smooth)) % 30 == 1)
    found = br.diagnose_by(smooth[kept], 0, by=by[kept])
    (arrows,) = (line for line in found.plot().lines if line.get_marker() in ("<", ">"))
    assert arrows.get_ydata().tolist() == np.flatnonzero(found.table.high > 20).tolist() == [1]


@pytest.mark.parametrize(
    ("centre", "step", "tick"), [(250_000, 20_000, "250,000"), (2000, 9, "2000")]
)
def test_scores_have_thousands_separators_unless_they_may_be_years(centre, step, tick, smooth):
    found = br.diagnose(centre + step * smooth, centre, **QUICK)
    ax = br.plot_histogram(found)
    assert f"cutoff {tick}" in flat(found)
    assert ax.xaxis.get_major_formatter().format_ticks([centre, centre + step])[0] == tick


def test_the_papers_result_draws_its_whole_view(smooth):
    paper = br.benford_test(smooth, 0)
    assert [ax.get_title("left")[0] for ax in paper.plot().figure.axes] == [*"123456"]
    assert paper.plot(ax=plt.subplots()[1]).get_ylabel() == "share of mass"


def test_the_headline_says_that_its_counts_hold_the_marginal_units():
    result = br.diagnose(**DESIGNS["admissions"].draw(np.random.default_rng(1)), rddensity=False)
    assert "right (counting 200 on the cutoff that the scan leaves out), where" in result.headline
