"""The calibrated MADs."""

import contextlib

import numpy as np
import pytest
from scipy.stats import binom

import benford_rdd as br
from benford_rdd.simulated.scenarios import draw_scores

RUNS = 200


def test_calibration_is_seeded_and_its_critical_values_fit_its_draws(smooth):
    result = br.benford_test(smooth, 0)
    first = result.calibrate()
    assert first == result.calibrate(rng=0) != result.calibrate(rng=1)
    assert (first.null_plus > first.critical.mad_plus[0.05]).mean() == pytest.approx(
        0.05, abs=0.005
    )
    assert first.critical.ecp_minus.is_monotonic_increasing


def test_calibration_has_power_against_a_large_push():
    score = draw_scores("narrow push", 5000, np.random.default_rng(0), share=0.9)
    assert br.benford_test(score, 0, max_iter=6).calibrate().pvalue_plus < 0.01


@pytest.mark.parametrize(
    ("name", "n"), [("normal", 1000), ("two decimals", 5000), ("skewed", 300_000)]
)
def test_calibrated_pvalues_are_uniform(name, n):
    rng, pvalues = np.random.default_rng(0), []
    for _ in range(RUNS if n < 10**5 else 60):
        with contextlib.suppress(br.NoBandwidthError):
            result = br.benford_test(draw_scores(name, n, rng), 0).calibrate(draws=39, rng=rng)
            pvalues += [result.pvalue_plus, result.pvalue_minus]
    for level in (0.1, 0.5):
        low, high = binom.interval(0.9999, len(pvalues), level)
        assert low <= np.sum(np.array(pvalues) <= level) <= high
