"""Results that a glance at the counts would refute are not stated."""

import contextlib

import coarse_rates
import numpy as np
import pytest
from plain_counts import CHECKS
from switches import switched_off

import benford_rdd as br
from benford_rdd.score import spacing


def visits(rng):
    return rng.poisson(6, 100_000) * (rng.random(100_000) > 0.6), 3, 1


def logged_prices(rng):
    prices, habit = rng.lognormal(3.5, 0.6, 100_000), rng.random(100_000)
    endings = [np.ceil(prices) - 0.01, 5 * np.round(prices / 5)]
    prices = np.select([habit < 0.5, habit < 0.7], endings, prices.round(2))
    return np.log1p(prices[(prices >= 35) | (rng.random(100_000) < 0.5)]), np.log1p(35), 2


def holds(scan, ratio):
    return scan.ratio_interval[0] / 1.1 < ratio < scan.ratio_interval[1] * 1.1


@pytest.fixture
def no_other_remedy(monkeypatch):
    """Neither conversions nor piles are recognised."""
    monkeypatch.setattr(spacing, "recovered", lambda *_: None)
    monkeypatch.setattr(spacing, "undo_conversion", lambda *_: None)
    with switched_off("no curve through a pile"):
        yield


@pytest.mark.usefixtures("no_other_remedy")
@pytest.mark.parametrize("design", [visits, logged_prices])
def test_the_check_alone_catches_a_wrong_model(design):
    score, cutoff, ratio = design(np.random.default_rng(0))
    with switched_off(*CHECKS):
        assert not holds(br.scan_test(score, cutoff), ratio)
    found = br.diagnose(score, cutoff, rddensity=False, draws=1)
    assert (found.verdict, found.scan) == ("inconclusive", None)
    assert "the counts do not bear out the fit" in found.headline


@pytest.mark.usefixtures("no_other_remedy")
def test_the_check_alone_leaves_no_wrong_ratio_on_clemsons_highs(real):
    sample = br.as_sample(real("clemson_highs.csv"), 90, counts=real("clemson_highs.csv", "count"))
    cutoffs = range(60, 95, 3)
    with switched_off(*CHECKS):
        assert not all(holds(br.scan_test(sample, cutoff), 1) for cutoff in cutoffs)
    for cutoff in cutoffs:
        with contextlib.suppress(br.NotApplicableError):
            assert holds(br.scan_test(sample, cutoff), 1), cutoff


@pytest.mark.parametrize("sign", [1, -1])
def test_a_refusal_gives_the_true_counts_and_a_placebo_agrees(sign):
    rng = np.random.default_rng(0)
    ranks = np.where(rng.random(7000) < 0.25, 50, np.ceil(100 * rng.random(7000) ** 0.8))
    options = {"at_cutoff": "right" if sign > 0 else "left"}
    left, right = [np.sum(ranks == 47), np.sum(ranks == 48)][::sign]
    with pytest.raises(br.NotApplicableError, match=f"{left} scores on the left and {right} on"):
        br.scan_test(sign * ranks, sign * 48, **options)
    placebo = br.placebo_cutoffs(sign * ranks, sign * 80, cutoffs=[sign * 48], **options)
    assert not placebo.rejected[0]


@pytest.mark.parametrize("kept", [0.5, 0.05, 0.01])
@pytest.mark.parametrize("donut", [None, 0.2])
def test_blatant_sorting_passes_the_check(kept, donut):
    rng = np.random.default_rng(0)
    score = rng.normal(0.3, 1, 100_000)
    found = br.scan_test(score[(score >= 0) | (rng.random(100_000) < kept)], 0, donut=donut)
    assert found.pvalue < found.level
    assert holds(found, 1 / kept)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_pile_is_named_with_its_count_and_never_fitted(sign):
    score, *_ = visits(np.random.default_rng(0))
    options = {"at_cutoff": "right" if sign > 0 else "left", "rddensity": False, "draws": 1}
    near, further = (br.diagnose(sign * score, sign * cutoff, **options) for cutoff in (3, 5))
    pile = f"{np.sum(score == 0):,} at 0"
    assert near.verdict == "inconclusive"
    assert pile in near.headline
    assert [finding.kind for finding in further.findings] == ["pile"]
    assert pile in further.findings[0].message
    assert further.scan.cells["count"].sum() <= np.sum(score > 0)


def test_three_values_are_enough_without_a_pile():
    rng = np.random.default_rng(0)
    found = br.scan_test(**coarse_rates.draw("Poisson, mean 4", 3, 20_000, 2, rng))
    assert (found.pvalue < 0.05, found.findings) == (True, ())


@pytest.mark.parametrize(
    ("design", "cutoff"), [("gestation, long tail", 37), ("two kinds of patient", 5)]
)
def test_a_large_sample_on_a_coarse_scale_is_not_accused_and_has_no_cycle(design, cutoff):
    rng = np.random.default_rng(0)
    drawn = (coarse_rates.draw(design, cutoff, 200_000, 1, rng) for _ in range(20))
    results = [br.diagnose(**given, rddensity=False, draws=1) for given in drawn]
    assert sum(found.verdict == "sorting" for found in results) <= 3
    assert not any(finding.kind == "cycle" for found in results for finding in found.findings)
