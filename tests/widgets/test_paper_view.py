"""The explorer's view of the paper's method, without a browser."""

import json
import re

import numpy as np
import pytest

import benford_rdd as br


def picture(explorer):
    return bytes(explorer.figure.value)


def test_every_move_shows_the_numbers_of_benford_test(smooth):
    explorer, pictures = br.explore(smooth, 0, view="paper"), set()
    for cutoff, alpha in [(0, 0.006), (0, 0.00601), (0, 0.03), (0.2, 0.03), (0.2, 0.002)]:
        explorer.cutoff.value, explorer.alpha.value = cutoff, alpha
        paper = br.benford_test(smooth, cutoff, alpha=alpha)
        calibration, text = paper.calibrate(), explorer.summary.value
        for side in (paper.plus, paper.minus):
            assert all(f">{x:.4f}<" in text for x in (side.mad, side.scaled_mad, paper.distance))
            assert f">{side.ecp:.2%}<" in text
        assert f"(p = {calibration.pvalue_plus:.3f} and p = {calibration.pvalue_minus:.3f})" in text
        assert picture(explorer) == picture(br.explore(smooth, cutoff, alpha=alpha, view="paper"))
        pictures.add(picture(explorer))
    assert len(pictures) == 5


def test_the_views_share_the_cutoff(smooth):
    explorer = br.explore(smooth, 0, view="paper")
    explorer.cutoff.value, explorer.view.value = 0.3, "verdict"
    direct = br.explore(smooth, 0.3)
    assert (picture(explorer), explorer.summary.value) == (picture(direct), direct.summary.value)
    with pytest.raises(ValueError, match="view must be 'paper' or 'verdict'"):
        br.explore(smooth, 0, view="both")


def test_the_sentence_follows_the_tolerance_and_the_pvalues(smooth):
    half = np.abs(np.random.default_rng(0).normal(size=5000))
    mirrored = br.explore(np.append(-half, half), 0, view="paper")
    assert re.search(
        "score symmetric.*both are below.*neither is unusually", mirrored.summary.value
    )
    explorer = br.explore(smooth, 0, view="paper")
    paper, calibration = explorer.result.benford, explorer.result.calibration
    explorer.tolerance.value = (paper.plus.mad + paper.minus.mad) / 2
    smaller = "MAD+" if paper.plus.mad < paper.minus.mad else "MAD-"
    assert f"only {smaller} is below" in explorer.summary.value
    explorer.level.value = (calibration.pvalue_plus + calibration.pvalue_minus) / 2
    rarer = "MAD+" if calibration.pvalue_plus < calibration.pvalue_minus else "MAD-"
    assert f"only {rarer} is unusually large" in explorer.summary.value


@pytest.mark.parametrize(("spread", "is_nigrinis"), [(15, True), (3, False)])
def test_one_click_finds_a_bandwidth(spread, is_nigrinis):
    scores = np.floor(np.random.default_rng(0).normal(spread / 2, spread, 5000))
    explorer = br.explore(scores, 0, view="paper", ties="keep")
    assert "There is no bandwidth at α = 0.006, since tied scores" in explorer.summary.value
    assert picture(explorer)  # the ladder
    offer = explorer.try_alpha.description
    explorer.try_alpha.click()
    assert offer.endswith(f"{explorer.result.benford.alpha:g}")
    assert (explorer.alpha.value in br.NIGRINI_BANDS.values()) == is_nigrinis
    assert explorer.try_alpha.layout.display == "none"


def test_alpha_switches_between_spread_and_kept_ties(marks):
    explorer = br.explore(marks, 0, view="paper", max_iter=1)  # so both rules choose one rung
    spread = picture(explorer)
    assert "With ties spread (an extension)" in explorer.summary.value
    explorer.try_alpha.click()
    kept = br.explore(marks, 0, view="paper", max_iter=1, alpha=explorer.alpha.value)
    assert "With ties kept, Cerqueti" in explorer.summary.value
    assert spread != picture(explorer) == picture(kept)
    explorer.alpha.value = 0.006
    assert picture(explorer) == spread
    explorer.alpha.value, explorer.ties.value = 0.03, "spread"
    assert eval(explorer.code, {"br": br, "score": marks}).benford.ties == "spread"


def test_the_dial_follows_an_automatic_alpha_until_it_is_moved():
    scores = np.floor(np.random.default_rng(0).normal(7, 15, 5000))
    explorer = br.explore(scores, 0, alpha="auto", view="paper")
    assert explorer.alpha.value == 0.012
    assert "alpha='auto'" in explorer.code
    explorer.alpha.value = 0.02
    assert "alpha=0.02" in explorer.code


def test_a_weighted_score_says_why_the_method_is_left_out(smooth):
    explorer = br.explore(smooth, 0, weights=1.0 + np.arange(len(smooth)) % 2, view="paper")
    assert "no weighted form" in explorer.summary.value
    assert (picture(explorer), explorer.result.verdict) == (b"", "no evidence")


@pytest.mark.parametrize("name", ["Meyersson", "SISBEN"])
def test_the_papers_data_show_the_published_numbers(name, smooth, data_path):
    want = json.loads(data_path("../paper/expected.json").read_text())[name.lower()]
    options = {"alpha": 0.02, "weighting": "count", "max_iter": 3, "at_cutoff": "left", "step": 0}
    explorer = br.explore(smooth, 0.1, **options)
    own = explorer.result
    explorer.examples[name].click()
    for key in ("distance", "mad_plus", "mad_minus", "scaled_plus", "scaled_minus"):
        assert f">{want[key]:.4f}<" in explorer.summary.value
    assert eval(explorer.code, {"br": br}) == explorer.result
    explorer.back.click()
    assert explorer.result == own


def test_a_failed_download_keeps_the_score(smooth, tmp_path, monkeypatch):
    monkeypatch.setenv("BENFORD_RDD_DATA", str(tmp_path))
    explorer = br.explore(smooth, 0)
    explorer.examples["SISBEN"].click()
    assert any("does not exist" in str(getattr(part, "value", "")) for part in explorer.children)
    assert explorer.result.score.n == len(smooth)


@pytest.mark.parametrize("unit", [0.01, 1, 100])
@pytest.mark.parametrize("mirror", [None, "plus", "minus"])
def test_the_bars_cover_the_thresholds_of_an_uneven_score(mirror, unit):
    rng = np.random.default_rng(1)
    scale = unit * np.cumsum(rng.uniform(0.5, 1.5, 61))
    marks = scale[rng.binomial(60, rng.beta(6, 5, 8000))]
    ax = br.plot_bins(br.benford_test(marks, scale[30], alpha=0.09), mirror=mirror)
    (low, high), places = ax.get_xlim(), [line.get_xdata() for line in ax.lines]
    assert low == pytest.approx(np.nanmin(places[1]), abs=3 * unit)
    assert high == pytest.approx(np.nanmax(places[2]), abs=3 * unit)
    drawn = sum(bars.get_data().values.sum() for bars in ax.patches)
    assert drawn == np.sum((low <= marks) & (marks <= high))
