"""What every result has in common."""

import dataclasses
import pickle

import pytest

import benford_rdd as br

TESTS = [
    br.benford_test,
    br.scan_test,
    br.mccrary_test,
    br.sign_test,
    br.binomial_test,
    br.diagnose,
]


@pytest.mark.parametrize("test", TESTS)
def test_results_are_frozen_printable_and_repeatable(test, smooth):
    result = test(smooth, 0)
    assert result == test("x", 0, data={"x": smooth}) == pickle.loads(pickle.dumps(result))
    assert result != test(smooth, 0.1)
    assert "n = 3,000" in repr(result)
    assert "n = 3,000" in result._repr_html_()
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.n = 1
    with pytest.raises(TypeError, match="cutoff"):
        test(smooth)
