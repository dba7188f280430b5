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
    assert "not a significance test" in " ".join(str(quiet).split())


def test_a_heap_that_the_papers_rule_misses_is_explained(smooth):
    result = br.diagnose(np.concatenate([smooth, -smooth, np.zeros(80)]), 0, incentive="right")
    assert (result.verdict, result.benford.symmetric) == ("sorting", True)
    assert "on the right, the side where units gain" in result.headline
    assert "cannot see a jump" in " ".join(str(result).split())
