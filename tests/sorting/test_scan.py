"""What the scan finds, and when it refuses."""

import numpy as np
import pytest

import benford_rdd as br
from benford_rdd.simulated.scenarios import heap, jump, push


@pytest.mark.parametrize(
    "rounding", [lambda x: x, lambda x: np.floor(15 * x), lambda x: np.floor(5 * x)]
)
@pytest.mark.parametrize("n", [2000, 200_000])
@pytest.mark.parametrize(
    "tamper",
    [
        lambda x, rng: jump(x, share=0.9, rng=rng),
        lambda x, rng: push(x, share=1, width=0.3, rng=rng),
        lambda x, rng: push(x, share=1, width=1, rng=rng),
        lambda x, rng: heap(x, share=0.9, width=0.5, rng=rng),
        lambda x, rng: np.append(x, np.zeros(len(x))),
    ],
)
def test_gross_sorting_is_never_mistaken_for_roughness(tamper, n, rounding):
    rng = np.random.default_rng(3)
    result = br.scan_test(rounding(tamper(rng.normal(0.5, 1, n), rng)), 0)
    assert 0 < result.pvalue < 0.001
    assert result.direction == "right"


def test_a_heap_is_found_beside_heaps_at_the_ends(smooth):
    score = np.append(np.clip(smooth, -1.5, 2), np.zeros(40))
    assert br.scan_test(score, 0).pvalue < 0.001


@pytest.mark.parametrize("score", [np.linspace(-1, 1, 20), np.repeat([-2, -1, 0, 1, 2], 500)])
def test_too_little_data_gives_no_number(score):
    with pytest.raises(br.NotApplicableError, match="too few"):
        br.scan_test(score, 0)
    result = br.diagnose(score, 0)
    assert (result.verdict, result.scan) == ("inconclusive", None)
    assert "too few" in result.headline
