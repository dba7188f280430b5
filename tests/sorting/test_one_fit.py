"""The p-value, the ratio, the units moved, the cells and the figure tell one story."""

import pickle

import numpy as np
import pandas as pd
import pytest
from kinds import SCORES

import benford_rdd as br
from benford_rdd.simulated.scenarios import draw_scores


def scan(name, n=30_000, seed=0):
    return br.scan_test(draw_scores(name, n, np.random.default_rng(seed)), 0)


@pytest.mark.parametrize("name", ["normal", "jump", "narrow push", "wide push", "integer heap"])
def test_the_ratio_is_the_jump_in_the_cells_and_in_the_figure(name):
    result = scan(name)
    cells, (left, right) = result.cells, br.plot_density(result).lines[:2]
    sorting = (cells.fitted / cells.smooth).to_numpy()
    first = int((cells.lower + cells.upper < -(result.step or 0)).sum())
    assert sorting[first] / sorting[first - 1] == pytest.approx(result.ratio)
    assert right.get_ydata()[0] / left.get_ydata()[0] == pytest.approx(result.ratio)
    assert cells.fitted.sum() == pytest.approx(cells["count"].sum(), rel=0.01)


@pytest.mark.parametrize("name", ["narrow push", "heap", "integer heap"])
def test_the_units_moved_are_the_fitted_surplus(name):
    result = scan(name)
    near = result.cells[result.cells.lower <= result.excess_window[1]].query("upper > 0")
    surplus = (near.fitted - near.smooth).sum()
    assert surplus == pytest.approx(result.excess, rel=0.15)


@pytest.mark.parametrize("kind", SCORES)
def test_the_cells_are_in_the_scores_own_terms(kind, marks):
    make, cutoff = SCORES[kind]
    cells = br.scan_test(make(marks), cutoff).cells
    assert list(cells)[:6] == ["lower", "upper", "count", "exposure", "smooth", "fitted"]
    assert (cells.upper[:-1].to_numpy() == cells.lower[1:].to_numpy()).all()
    assert cells["count"].tolist() == br.scan_test(marks, 0).cells["count"].tolist()


def test_a_city_near_a_border_is_not_sorting():
    rng, rejected = np.random.default_rng(0), 0
    for _ in range(30):
        km = np.where(rng.random(500) < 0.25, rng.normal(8, 3, 500), rng.uniform(-50, 50, 500))
        rejected += br.scan_test(km, 0).pvalue < 0.05
    assert rejected <= 4


def test_dropping_a_few_rows_moves_the_pvalue_little():
    rng = np.random.default_rng(0)
    for name in ("normal", "integer heap", "fifth rounded", "households"):
        scores = draw_scores(name, 5000, rng)
        kept = (scores[rng.random(len(scores)) > 0.01] for _ in range(5))
        assert np.ptp(np.log10([br.scan_test(part, 0).pvalue for part in kept])) < 1


def test_an_interval_beside_a_verdict_that_it_seems_to_contradict_is_explained():
    rng, contradictions = np.random.default_rng(0), 0
    for _ in range(40):
        scores = draw_scores("jump", 3000, rng, share=0.2)
        result = br.diagnose(scores, 0, draws=1, rddensity=False)
        low, high = result.scan.ratio_interval
        contradicts = result.verdict == "no evidence" and not low <= 1 <= high
        assert contradicts == ("The interval leaves out 1, but" in result.headline)
        contradictions += contradicts
    assert contradictions


def test_results_and_reports_carry_the_version(smooth):
    result = br.diagnose(smooth, 0, rddensity=False)
    groups = br.diagnose_by(smooth, 0, by=np.arange(3000) % 2, progress=False)
    assert {one.to_dict()["version"] for one in (result, result.scan, groups)} == {br.__version__}
    assert all(f"benford_rdd {br.__version__}" in one.to_html() for one in (result, groups))


def test_a_result_keeps_its_fit_through_a_pickle():
    result = scan("integer fifth rounded")
    pd.testing.assert_frame_equal(pickle.loads(pickle.dumps(result)).cells, result.cells)


def test_a_result_that_was_stored_without_its_fit_still_prints_and_plots(smooth):
    result = br.diagnose(smooth, 0, rddensity=False)
    for part, name in [(result, "version"), *((result.scan, k) for k in ("version", "fitted"))]:
        del vars(part)[name]  # as in a pickle from version 0.1.0
    assert result.plot().axes[0].get_title("left").startswith("No evidence")
    assert "benford_rdd 0.1.0" in result.to_html()
    with pytest.raises(ValueError, match="run the scan again"):
        _ = result.scan.cells
