"""The options, verdict and wording of `diagnose`."""

import numpy as np
import pytest

import benford_rdd as br


@pytest.mark.parametrize(
    ("option", "value"),
    [
        *[("alpha", bad) for bad in (0, -1, np.nan, "0.01")],
        *[("max_iter", bad) for bad in (0, 2.5, True, 10**9)],
        *[("law", bad) for bad in ([0.5, 0.5], [0.2] * 9, "exact")],
        ("tolerance", 0),
        ("weighting", "mass"),
        ("incentive", "above"),
        ("at_cutoff", None),
        ("level", 5),
        ("draws", 10**12),
        ("step", -1),
        ("step", 1e-300),
        ("rng", -1),
    ],
)
def test_bad_options_are_named(option, value, marks):
    with pytest.raises((ValueError, TypeError), match=option):
        br.diagnose(marks, 0, **{option: value})


def test_an_outlier_allocates_no_grid(smooth):
    result = br.diagnose(np.append(smooth, 1e15), 0)
    assert result.verdict == "no evidence"
    assert br.plot_histogram(result).get_xlim()[1] < 5
    with pytest.raises(br.NotApplicableError, match="limit of 100,000 bins"):
        br.mccrary_test(np.append(smooth, 1e15), 0, bin_width=0.01)
    with pytest.raises(ValueError, match="limit of 100,000"):
        br.plot_histogram(result, bins=10**9)


def test_a_billion_counted_observations():
    values = np.arange(-5000, 5000) / 1000
    density = np.exp(-((values - 0.5) ** 2) / 2)
    counts = np.random.default_rng(0).multinomial(10**9, density / density.sum())
    result = br.diagnose(values, 0, counts=counts)
    assert (result.score.n, result.verdict) == (10**9, "no evidence")
    assert "row per unit" in result.left_out["rddensity"]
    counts[5000] *= 1.02
    assert br.scan_test(values, 0, counts=counts).pvalue < 0.001


def test_the_verdict_is_the_scans_at_the_level(smooth):
    pvalue = br.scan_test(smooth, 0).pvalue
    assert br.diagnose(smooth, 0, level=pvalue + 1e-6).verdict == "sorting"
    quiet = br.diagnose(smooth, 0, level=pvalue)
    assert quiet.verdict == "no evidence"
    assert "not ruled out" in quiet.headline
    assert "not a significance test" in quiet.details


def test_a_heap_that_the_papers_rule_misses_is_explained(smooth):
    result = br.diagnose(np.concatenate([smooth, -smooth, np.zeros(80)]), 0, incentive="right")
    assert (result.verdict, result.benford.symmetric) == ("sorting", True)
    assert "on the right, the side where units gain" in result.headline
    assert "cannot see a jump" in result.details


def test_an_interval_that_rules_out_nothing_is_inconclusive():
    result = br.diagnose(np.random.default_rng(3).normal(size=14).repeat(20), 0)
    low, high = result.scan.ratio_interval
    assert low < 0.1 < 10 < high
    assert result.verdict == "inconclusive"
    assert "tenfold" in result.headline


def test_companions_carry_a_caveat_where_they_fail_and_only_there(smooth):
    repeated = br.diagnose(smooth[:1000].repeat(10), 0)
    notes = repeated.tidy().set_index("test").note
    assert all("assumes independent rows" in notes[test] for test in ("McCrary", "rddensity"))
    assert br.diagnose(smooth, 0).caveats.keys() <= {"mccrary"}


def test_a_companion_that_rejects_alone_is_explained(smooth):
    score = np.where(np.arange(len(smooth)) % 5, smooth, np.round(smooth))
    result = br.diagnose(score, 0)
    assert result.verdict == "no evidence"
    assert result.companions["mccrary"].pvalue < 0.05
    assert "ignores heaping, which may be the cause" in result.details


def test_the_binomial_test_is_doubted_on_a_steep_coarse_score():
    score = np.floor(np.random.default_rng(0).normal(5, 5, 50_000))
    assert "takes the slope for sorting" in br.diagnose(score, 0).caveats["binomial"]
