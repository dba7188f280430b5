"""Misfit far from the cutoff does not hide sorting beside it."""

import numpy as np
from rare_designs import pooled_limits

import benford_rdd as br

SAMPLES = 20


def towns(rng, is_sorted):
    return pooled_limits(rng, is_sorted)["score"]


def test_a_push_among_pooled_thresholds_is_found_and_clean_towns_pass():
    rng = np.random.default_rng(0)
    clean, pushed = (
        [br.scan_test(towns(rng, s), 0) for _ in range(SAMPLES)] for s in (False, True)
    )
    assert sum(result.pvalue < 0.05 for result in clean) <= 3
    assert sum(result.pvalue < 0.05 for result in pushed) >= 15


def test_the_reported_bandwidth_gives_the_same_test_and_a_given_one_is_kept():
    scores = towns(np.random.default_rng(2), True)
    result = br.scan_test(scores, 0)
    assert result.bandwidth < 1000
    assert br.scan_test(scores, 0, bandwidth=result.bandwidth).pvalue == result.pvalue
    assert br.scan_test(scores, 0, bandwidth=1500).bandwidth == 1500
