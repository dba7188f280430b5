"""Figures."""

import warnings
from functools import partial

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from kinds import SCORES
from scipy.stats import norm

import benford_rdd as br
from benford_rdd.simulated.scenarios import heap, jump

PLOTS = [
    getattr(br, name) for name in br.__all__ if name.startswith("plot_") and "placebo" not in name
]


@pytest.mark.parametrize("kind", SCORES)
def test_plots_draw_on_the_given_axes_and_change_no_style(kind, marks):
    make, cutoff = SCORES[kind]
    result = br.diagnose(make(marks), cutoff, alpha=0.05)
    figure, axes = plt.subplots(len(PLOTS) + 1, figsize=(6, 20))
    style = dict(matplotlib.rcParams)
    for plot, ax in zip(PLOTS, axes[:-1], strict=True):
        assert plot(result, ax=ax) is ax
        assert ax.has_data()
    assert br.plot_placebos(br.placebo_cutoffs(make(marks), cutoff), ax=axes[-1]) is axes[-1]
    figure.canvas.draw()
    assert dict(matplotlib.rcParams) == style
    assert plt.get_fignums() == [figure.number]


@pytest.mark.parametrize("at_cutoff", ["left", "right"])
def test_histogram_bins_part_at_the_cutoff_and_hold_whole_steps(at_cutoff):
    score = np.repeat(np.arange(-100, 100) / 100 + 0.13, 10)
    ax = br.plot_histogram(br.scan_test(score, 0.13, at_cutoff=at_cutoff), bins=37)
    left, right = (patch.get_data() for patch in ax.patches)
    assert (
        left.edges[-1] == right.edges[0] == pytest.approx(0.125 if at_cutoff == "right" else 0.135)
    )
    assert {*left.values[1:], *right.values[:-1]} == {50}


@pytest.mark.parametrize(("case", "panels"), [("smooth", 4), ("marks", 2), ("tiny", 1)])
def test_the_overview_closes_up_and_leads_with_the_density(case, panels, smooth, marks):
    scores = {"smooth": smooth, "marks": marks, "tiny": [-2, -1, 0, 0]}[case]
    result = br.diagnose(scores, 0, ties="keep")
    axes = result.plot().axes
    assert [ax.axison for ax in axes] == [True] * panels
    assert {text.get_text() for ax in axes[1:] for text in ax.texts} <= {"ties kept"}
    assert all(text.get_text().startswith("Beyond this range") for text in axes[0].texts)
    assert not axes[0].figure.texts
    assert axes[0].get_title("left").startswith(result.verdict.capitalize())


def curves_at_the_cutoff(ax):
    return np.array([line.get_ydata()[0] for line in ax.lines[:2]])


def bands_at_the_cutoff(ax):
    outlines = [band.get_paths()[0].vertices for band in ax.collections]
    ends = [line.get_xdata()[0] for line in ax.lines[:2]]
    return [sorted(set(xy[xy[:, 0] == end, 1])) for xy, end in zip(outlines, ends, strict=True)]


@pytest.mark.parametrize("design", ["continuous", "integer", "weighted", "rows twice"])
def test_the_bands_cover_the_true_density_at_the_cutoff(design):
    rng, ax, covered = np.random.default_rng(0), plt.figure().subplots(), []
    for _ in range(40):
        x = rng.normal(7, 15, 4000)
        x = {"integer": np.floor(x), "rows twice": np.tile(x[:2000], 2)}.get(design, x)
        options = {"weights": rng.lognormal(0, 1, len(x))} if design == "weighted" else {}
        ax.clear()
        br.plot_density(br.scan_test(x, 0, **options), ax=ax)
        truth = len(x) * float(ax.get_ylabel().split()[-1]) * norm.pdf(0, 7, 15)
        covered += [low < truth < high for low, high in bands_at_the_cutoff(ax)]
    assert np.mean(covered) > 0.87


def test_the_curves_show_a_step_at_its_size():
    scores = jump(
        np.random.default_rng(0).normal(0.5, 1, 200_000), share=0.5, rng=np.random.default_rng(1)
    )
    for test in (br.scan_test, br.mccrary_test, br.rddensity_test):
        ax = br.plot_density(test(scores[:: 5 if test is br.rddensity_test else 1], 0))
        left, right = curves_at_the_cutoff(ax)
        assert right / left == pytest.approx(2, rel=0.15)
        assert "p < 0.001" in ax.get_title("left")


@pytest.mark.parametrize("kind", SCORES)
@pytest.mark.parametrize("at_cutoff", ["left", "right"])
def test_mccrarys_curves_end_at_his_estimate(kind, at_cutoff, marks):
    make, cutoff = SCORES["numbers" if kind == "months" else kind]  # it needs even steps
    result = br.mccrary_test(make(marks), cutoff, at_cutoff=at_cutoff)
    left, right = curves_at_the_cutoff(result.plot())
    assert np.log(right / left) == pytest.approx(result.theta)


@pytest.mark.parametrize("tamper", [partial(jump, share=0.5), partial(heap, share=0.6, width=0.2)])
def test_the_folded_lines_start_together_and_sorting_pulls_the_markers_off_them(tamper):
    scores = tamper(np.random.default_rng(0).normal(0, 1, 20_000), rng=np.random.default_rng(1))
    scan = br.scan_test(scores, 0)
    left, left_line, right, right_line = br.plot_folded(scan).lines[:4]
    assert left.get_ydata()[0] < left_line.get_ydata()[0] < right.get_ydata()[0]
    if scan.pattern == "bunching":  # beyond the window, nothing is put down to sorting
        for markers, line in [(left, left_line), (right, right_line)]:
            x, counts = markers.get_data()
            ratios = counts / np.interp(x, *line.get_data())
            assert ratios[
                x > scan.excess_window[1] - scan.excess_window[0]
            ].mean() == pytest.approx(1, abs=0.1)
    assert left_line.get_ydata()[0] == right_line.get_ydata()[0]


def test_a_heap_is_drawn_apart_from_the_rest_which_follows_a_smooth_curve():
    scores = np.floor(np.random.default_rng(0).normal(3, 15, 30_000))
    scores[::3] = 5 * np.round(scores[::3] / 5)
    scan, tallest = br.scan_test(scores, 0), np.sum(scores == 0)
    markers, line = br.plot_folded(scan).lines[2:4]
    ax = br.plot_density(scan)
    rest, whole = (bars.get_data().values for bars in ax.patches[2:4])
    assert (whole[0], markers.get_ydata()[0]) == (tallest, pytest.approx(rest[0]))
    assert line.get_ydata()[0] == pytest.approx(rest[0], rel=0.1)
    # Two thirds of the scores are not rounded, and the curve is for them.
    unrounded = np.sum(np.isin(scores, [1, 2])) / 2
    assert [rest[0], ax.lines[1].get_ydata()[0]] == pytest.approx([unrounded] * 2, rel=0.1)
    assert np.abs(np.diff(ax.lines[1].get_ydata())).max() < 0.1 * unrounded


@pytest.mark.parametrize("name", ["得点", "점수 \x1b[2J", "ß € доход"])
def test_any_name_draws_without_a_warning(name, smooth):
    result = br.diagnose_by(pd.Series(smooth, name=name), 0, by=np.resize([name, "b"], len(smooth)))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for ax in (result.plot(), br.plot_density(result.groups[name])):
            ax.figure.canvas.draw()
    assert ax.get_xlabel().isprintable()


def test_the_density_plot_counts_what_it_does_not_draw_and_can_drop_its_title():
    shares = br.load_house()
    ax = br.plot_density(br.scan_test(shares, 0.5), span=1e6, title=False)
    (caption,), (low, high) = ax.texts, ax.get_xlim()
    counts = [int(word) for word in caption.get_text().replace(",", "").split() if word.isdigit()]
    assert sum(counts) == np.sum((shares < low) | (shares >= high)) >= np.sum(shares == 1)
    assert ax.get_title("left") == ""


def test_groups_get_a_panel_each_with_the_verdict_of_their_row(smooth):
    groups = np.where(smooth > 2.5, "$high$", np.array(["a", "b"])[np.arange(3000) % 2])
    result = br.diagnose_by(smooth, 0, by=groups)
    titles = [ax.get_title("left") for ax in br.plot_density(result).axes]
    assert titles[0] == "$high$\nNot tested"
    assert titles[1] == f"a\nNo evidence, adjusted p = {result.table.adjusted_pvalue[1]:.3f}"
    assert br.plot_density(result, title=False).axes[2].get_title("left") == "b"


@pytest.mark.parametrize("plot", PLOTS)
def test_a_plot_names_the_results_that_it_takes(plot, smooth):
    outcome = np.random.default_rng(0).normal(size=len(smooth))
    for other in (br.effect_bounds(outcome, smooth, 0, bandwidth=1), br.Sensitivity, smooth):
        with pytest.raises(TypeError, match="pass the result of diagnose"):
            plot(other)
    pytest.importorskip("rdrobust")
    with pytest.raises(TypeError, match="got EffectSensitivity"):
        plot(br.effect_sensitivity(outcome[:500], smooth[:500], 0, bandwidth=1, progress=False))


@pytest.mark.parametrize("unit", [1e5, 1e12])
def test_the_factor_of_a_tiny_density_stands_clear_of_the_legend(smooth, unit):
    ax = br.mccrary_test(unit * smooth, 0).plot()
    ax.figure.canvas.draw()
    factor = ax.yaxis.get_offset_text()
    assert factor.get_text().startswith("1e")
    assert not factor.get_window_extent().overlaps(ax.get_legend().get_window_extent())
    assert factor.get_window_extent().x0 >= 0
