"""Leaving out the scores nearest to the cutoff."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest

import benford_rdd as br
from benford_rdd.simulated.scenarios import jump


@pytest.mark.parametrize("at_cutoff", ["left", "right"])
def test_what_lies_in_the_donut_does_not_matter(at_cutoff, smooth):
    inside = np.abs(smooth) <= 0.1
    pvalues = [
        br.scan_test(np.where(inside, value, smooth), 0, donut=0.1, at_cutoff=at_cutoff).pvalue
        for value in (smooth, -0.1, 0, 0.1)
    ]
    assert pvalues == pytest.approx([pvalues[0]] * 4)


@pytest.mark.parametrize(
    ("donut", "at_cutoff", "gone"),
    [
        (0, "right", [-1, 0]),
        (0, "left", [0, 1]),
        (1, "right", [-2, -1, 0, 1]),
        (1.9, "left", [-1, 0, 1, 2]),
    ],
)
def test_on_a_lattice_both_points_of_a_pair_go(donut, at_cutoff, gone, marks):
    for scale in (1, 0.1):
        result = br.scan_test(marks * scale, 0, donut=donut * scale, at_cutoff=at_cutoff)
        assert f"leaves out {np.isin(marks, gone).sum():,} scores" in str(result)
        last = result.table.iloc[-1]
        assert (last.lower, last.upper) == pytest.approx(
            scale * np.array([gone[0] - 1, gone[-1] + 1])
        )


def test_an_uneven_score_loses_pairs_in_their_order(marks):
    uneven = br.scan_test(np.sinh(marks / 20), 0, donut=0.06)
    assert uneven.spacing == "uneven"
    assert uneven.fold.n_in_hole == br.scan_test(marks, 0, donut=1).fold.n_in_hole


def test_a_step_is_still_seen_across_the_hole():
    rng = np.random.default_rng(0)
    result = br.diagnose(
        jump(rng.normal(0.5, 1, 50_000), share=0.4, rng=rng), 0, donut=0.03, rddensity=False
    )
    low, high = result.scan.ratio_interval
    assert (result.verdict, result.settings["donut"]) == ("sorting", 0.03)
    assert low < 1 / 0.6 < high
    assert result.caveats["sign"] == "ignores the donut"


def test_dates_take_days_or_a_timedelta(marks):
    days = pd.Timestamp("2004-07-01") + pd.to_timedelta(marks, "D")
    results = [br.scan_test(days, "2004-07-01", donut=d) for d in (2, dt.timedelta(hours=48))]
    assert results[0] == results[1]
    assert results[0].pvalue == pytest.approx(br.scan_test(marks, 0, donut=2).pvalue)


@pytest.mark.parametrize("donut", [-1, np.nan, np.inf, "1", True, dt.timedelta(days=1)])
def test_a_bad_donut_is_named(donut, smooth):
    for test in (br.scan_test, br.diagnose, br.placebo_cutoffs):
        with pytest.raises((ValueError, TypeError), match="donut"):
            test(smooth, 0, donut=donut)


@pytest.mark.parametrize("donut", [2.9, 1e9])
def test_a_donut_that_leaves_too_little_is_inconclusive(donut, smooth, marks):
    for score in (smooth, marks / 15):
        result = br.diagnose(score, 0, donut=donut, rddensity=False)
        assert result.verdict == "inconclusive"
        assert "donut" in result.headline
