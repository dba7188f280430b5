"""The number of units moved, and the sentence that reports it."""

from functools import partial

import numpy as np
import pytest

import benford_rdd as br
from benford_rdd.simulated.designs import lift
from benford_rdd.simulated.scenarios import CLEAN, draw_scores, heap, push


@pytest.mark.parametrize(
    ("scenario", "tamper"),
    [
        ("normal", partial(heap, width=0.1)),
        ("normal", partial(push, width=0.05)),
        ("normal", partial(push, width=0.25)),
        ("lognormal", partial(lift, over=0, width=0.2, spread=0.05)),
        ("integer", partial(heap, width=3)),
    ],
)
def test_the_estimate_is_the_number_moved(scenario, tamper):
    rng, ratios, covered = np.random.default_rng(0), [], 0
    for _ in range(20):
        before = CLEAN[scenario](rng, 20_000)
        after = tamper(before, share=0.3, rng=rng)
        result, moved = br.scan_test(after, 0), np.sum(before != after)
        ratios.append(result.excess / moved)
        covered += result.excess_interval[0] <= moved <= result.excess_interval[1]
    assert np.median(ratios) == pytest.approx(1, abs=0.15)
    assert covered >= 17


def test_units_that_come_from_afar_or_vanish_count_once(smooth):
    added = br.scan_test(np.append(smooth, np.zeros(100)), 0)
    assert (added.pattern, added.excess) == ("bunching", pytest.approx(100, rel=0.1))
    gone = (smooth < 0) & (smooth > -0.15)
    result = br.diagnose(smooth[~gone], 0, rddensity=False)
    assert result.scan.excess == pytest.approx(gone.sum(), rel=0.25)
    assert "are missing on the left" in result.headline


def test_a_step_leads_with_its_ratio():
    score = draw_scores("jump", 50_000, np.random.default_rng(0))
    headline = br.diagnose(score, 0, rddensity=False).headline
    assert "steps up" in headline
    assert "more scores" not in headline


def test_an_excess_never_stands_beside_a_ratio_that_points_the_other_way():
    rng, opposed = np.random.default_rng(0), 0
    for _ in range(20):
        score = np.append(-draw_scores("jump", 5000, rng, share=0.15), np.zeros(40))
        result = br.diagnose(score, 0, draws=1, rddensity=False)
        if (result.scan.direction == "right") != (result.scan.ratio > 1):
            opposed += 1
            assert "ratio" not in result.headline
            assert "does not measure this bunching" in " ".join(str(result).split())
    assert opposed


def test_a_larger_z_outside_the_strongest_window_is_explained():
    rng = np.random.default_rng(0)
    results = [br.scan_test(rng.normal(size=2000), 0) for _ in range(20)]
    larger = [round(r.table.z.abs().max(), 2) > round(r.statistic, 2) for r in results]
    assert any(larger)
    assert larger == ["is not the strongest" in " ".join(str(r).split()) for r in results]
