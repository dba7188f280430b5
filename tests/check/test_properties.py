"""What must not change a result."""

import json
import warnings

import numpy as np
import pytest
from compare import assert_same
from hypothesis import example, given, settings
from hypothesis import strategies as st

import benford_rdd as br
from benford_rdd.simulated.scenarios import CLEAN, SORTED, draw_scores

KINDS = [*CLEAN, *SORTED]
# Fields in the score's own units, or text that quotes them.
UNITS = "lower upper thresholds window cutoff step width headline left_out message".split()
every_kind = pytest.mark.parametrize("kind", KINDS)


def draw(kind, seed=0, n=2000):
    return draw_scores(kind, n, np.random.default_rng(seed))


def run(score, cutoff, **options):
    return br.diagnose(score, cutoff, **{"alpha": 0.02, "draws": 19, "rddensity": False} | options)


@every_kind
def test_row_order_and_counts_change_nothing(kind):
    score = draw(kind)
    values, counts = np.unique(score, return_counts=True)
    result = run(score, 0)
    assert run(np.random.default_rng(1).permutation(score), 0) == result
    padded = np.append(values[::-1], 1e6), np.append(counts[::-1], 0)
    assert_same(run(padded[0], 0, counts=padded[1]), result, rel=1e-9)


@settings(max_examples=60)
@given(
    st.sampled_from(KINDS),
    st.integers(0, 99),
    st.sampled_from([1e-6, 0.01, 1 / 3, 1, 7, 1e5]),
    st.floats(-300, 300),
    st.sampled_from(["distance", "count"]),
)
def test_shift_and_scale_change_nothing(kind, seed, scale, shift, weighting):
    score = draw(kind, seed)
    moved = run((score + shift) * scale, shift * scale, weighting=weighting)
    assert_same(moved, run(score, 0, weighting=weighting), ignore=UNITS, rel=1e-5)


@every_kind
def test_mirroring_swaps_the_sides(kind):
    score = draw(kind)
    one, other = run(score, 0), run(-score, 0, at_cutoff="left")
    assert other.scan.pvalue == pytest.approx(one.scan.pvalue, rel=1e-4)
    assert {one.scan.direction, other.scan.direction} == {"left", "right"}
    assert other.scan.ratio == pytest.approx(1 / one.scan.ratio)
    assert one.left_out.keys() == other.left_out.keys()
    if one.benford:
        assert_same(one.benford.plus, other.benford.minus)
        assert_same(one.benford.minus, other.benford.plus)
        assert other.benford.distance == pytest.approx(one.benford.distance)
        assert other.calibration.pvalue_minus == one.calibration.pvalue_plus


numbers = st.one_of(st.floats(), st.floats(-5, 5, width=32), st.integers(-8, 8), st.integers())


@settings(max_examples=300)
@example([0, -1, 2, -2, 3], 0, 10**9, 0.006, "left")  # heaps that have no peers
@given(
    st.one_of(
        *(st.lists(kind, max_size=70) for kind in (numbers, st.integers(-6, 6), st.floats(-1, 1)))
    ),
    st.one_of(st.just(0), numbers),
    st.sampled_from([None, 1, 9, 10**9]),
    st.sampled_from([0.006, 0.2]),
    st.sampled_from(["left", "right"]),
)
def test_any_small_array_gives_a_result_or_a_clear_error(score, cutoff, weight, alpha, at_cutoff):
    counts = weight and [weight * (1 + i % 3) for i in range(len(score))]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", br.ScoreWarning)
        try:
            sample, refusal = br.as_sample(score, cutoff, counts=counts, at_cutoff=at_cutoff), ""
        except ValueError as error:
            refusal = str(error)
    if refusal:
        assert any(word in refusal for word in ("score", "cutoff"))
        return
    result = run(sample, cutoff, alpha=alpha)  # once the input is accepted, nothing may raise
    json.dumps(result.to_dict(), allow_nan=False)
    table = result.tidy()
    assert (
        table.pvalue.between(0, 1, inclusive="right") | table.note.str.startswith("left out")
    ).all()
    assert result.scan is not None or result.verdict == "inconclusive"
    assert "nan" not in str(result).split()


def test_the_sample_is_sorted_once(monkeypatch):
    score, sizes = draw("normal", n=50_000), []
    for name in ("sort", "argsort", "unique"):

        def counted(array, *args, original=getattr(np, name), **options):  # noqa: B008
            sizes.append(np.size(array))
            return original(array, *args, **options)

        monkeypatch.setattr(np, name, counted)
    br.diagnose(score, 0, rddensity=False)
    assert [size for size in sizes if size > len(score) / 10] == [len(score)]
