"""Clusters, survey weights and a reference sample, alone and together."""

import basic_designs
import numpy as np
import pandas as pd
import pytest
from compare import assert_same

import benford_rdd as br
from benford_rdd.simulated import designs
from benford_rdd.simulated.scenarios import jump, push

KINDS = {
    "numbers": lambda x: (x, 0),
    "integers": lambda x: (np.floor(15 * x), 0),
    "uneven": lambda x: (np.sinh(np.floor(15 * x) / 20), 0),
    "dates": lambda x: (
        pd.Timestamp("2004-07-01") + pd.to_timedelta(np.floor(15 * x), "D"),
        "2004-07-01",
    ),
}


@pytest.fixture
def survey():
    return basic_designs.oversampled(np.random.default_rng(0), clustered=True)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("donut", [None, 0.05])
def test_oversampling_is_not_sorting(kind, donut, survey):
    score, cutoff = KINDS[kind](survey["score"])
    assert br.scan_test(score, cutoff, donut=donut).pvalue < 0.001
    for cluster in (None, survey["cluster"]):
        result = br.scan_test(
            score, cutoff, weights=survey["weights"], cluster=cluster, donut=donut
        )
        assert result.pvalue > 0.01
        assert result.ratio == pytest.approx(1, abs=0.45)


def test_neither_the_weights_scale_nor_the_row_order_matters(survey):
    result, order = (
        br.diagnose(**survey),
        np.random.default_rng(1).permutation(len(survey["score"])),
    )
    assert br.diagnose(**{k: v[order] if k != "cutoff" else v for k, v in survey.items()}) == result
    for scale in (1e-200, 7, 1e200):
        assert_same(br.diagnose(**survey | {"weights": scale * survey["weights"]}), result)


def test_equal_weights_and_single_clusters_are_nearly_the_plain_scan(smooth):
    plain = br.scan_test(smooth, 0)
    assert br.scan_test(smooth, 0, cluster=np.arange(len(smooth))).pvalue == plain.pvalue
    assert br.scan_test(smooth, 0, weights=np.full(len(smooth), 5)).pvalue == pytest.approx(
        plain.pvalue, abs=0.03
    )


def test_counts_stay_frequencies_beside_weights_and_clusters(marks):
    table = pd.DataFrame({"x": marks, "w": 1 + np.arange(3000) % 3, "id": np.arange(3000) % 40})
    grouped = table.value_counts().reset_index()
    for options in ({"weights": "w"}, {"cluster": "id"}, {"weights": "w", "cluster": "id"}):
        rows = br.scan_test("x", 0, data=table, **options)
        assert_same(br.scan_test("x", 0, data=grouped, counts="count", **options), rows)


def test_tests_without_a_weighted_form_say_so(survey):
    result = br.diagnose(**survey)
    assert set(result.left_out.values()) == {"it has no weighted form"}
    assert (result.companions, result.benford) == ({}, None)
    assert "uses the survey weights" in result.to_html()
    assert br.plot_histogram(result).get_ylabel() == "weighted scores per bin"


def test_weighted_sorting_is_found_and_counted():
    rng = np.random.default_rng(0)
    before, weights = rng.normal(0.5, 1, 20_000), rng.lognormal(0, 0.6, 20_000)
    after = push(before, share=0.5, width=0.1, rng=rng)
    low, high = br.scan_test(after, 0, weights=weights).excess_interval
    assert 0 < low < weights[before != after].sum() / weights.mean() < high


def test_constant_clusters_count_once():
    drawn = designs.districts(np.random.default_rng(0), share=0.8)
    result, once = br.diagnose(**drawn, rddensity=False), br.scan_test(np.unique(drawn["score"]), 0)
    assert (result.scan.pvalue, result.scan.n_clusters) == (once.pvalue, 1500)
    assert "clusters too many" in result.headline
    assert "ignores the clusters" in result.caveats["binomial"]
    placebos = br.placebo_cutoffs(**drawn, cutoffs=[1])
    assert placebos.pvalue[0] == br.scan_test(np.unique(drawn["score"]), 1).pvalue


def test_too_few_clusters_are_named(smooth):
    def told(clusters):
        return br.diagnose(smooth, 0, cluster=np.arange(3000) % clusters, rddensity=False)

    assert [finding.kind for finding in told(12).findings] == ["few clusters"]
    assert told(50).findings == ()
    constant = br.diagnose(smooth[:8].repeat(50), 0.5, cluster=np.arange(8).repeat(50))
    for result in (told(3), constant):
        assert result.verdict == "inconclusive"
        assert "too few clusters" in result.headline


def test_a_cluster_may_span_columns_and_cutoffs_may_differ_by_row(smooth):
    ids = np.arange(3000) % 60
    table = pd.DataFrame({"x": smooth + ids, "c": ids, "a": ids // 2, "b": list("uv") * 1500})
    result = br.scan_test("x", "c", data=table, cluster=["a", "b"])
    assert result.n_clusters == 60
    assert result.pvalue == pytest.approx(br.scan_test(smooth, 0, cluster=ids).pvalue)


@pytest.mark.parametrize("kind", KINDS)
def test_what_the_reference_shares_cancels(kind):
    for share, is_sorted in [(0, False), (0.8, True)]:
        drawn = designs.shared_step(np.random.default_rng(0), share)
        (score, cutoff), (reference, _) = (
            KINDS[kind](drawn[name]) for name in ("score", "reference")
        )
        result = br.diagnose(score, cutoff, reference=reference, draws=1, rddensity=False)
        assert (result.verdict == "sorting") == is_sorted
        assert "the reference" in result.headline
    assert result.scan.direction == "right"


def test_the_ratio_and_the_excess_are_relative_to_the_reference():
    rng = np.random.default_rng(0)
    ours, theirs = (jump(rng.normal(0.5, 1, 60_000), share=s, rng=rng) for s in (0.6, 0.2))
    low, high = br.scan_test(ours, 0, reference=theirs).ratio_interval
    assert 1.5 < low < 2 < high
    pushed = push(theirs, share=0.4, width=0.1, rng=rng)
    usual = jump(rng.normal(0.5, 1, 30_000), share=0.2, rng=rng)
    assert br.scan_test(pushed, 0, reference=usual).excess == pytest.approx(
        np.sum(pushed != theirs), rel=0.25
    )


def test_a_reference_keeps_its_own_cutoff_counts_and_weights(marks, survey):
    other = np.floor(15 * np.random.default_rng(1).normal(0.5, 1, 4000))
    values, counts = np.unique(other + 365, return_counts=True)
    own = br.as_sample(values, 365, counts=counts)
    for donut in (None, 1):
        assert_same(*(br.scan_test(marks, 0, reference=r, donut=donut) for r in (own, other)))
    assert_same(br.scan_test(marks, 0, reference=own), br.scan_test(marks, 0, reference=other))
    placebos = [
        br.placebo_cutoffs(marks, 0, reference=r, cutoffs=[12]).pvalue[0] for r in (own, other)
    ]
    assert placebos == pytest.approx([br.scan_test(marks, 12, reference=other).pvalue] * 2)
    plain = np.random.default_rng(2).normal(0.5, 1, 5000)
    assert br.scan_test(plain, 0, reference=br.as_sample(**survey)).pvalue > 0.01
    assert br.scan_test(**survey, reference=plain).pvalue > 0.01


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"weights": [1, 2]}, "weights has length 2"),
        ({"weights": [-1] + [1] * 2999}, "not negative"),
        ({"weights": [np.inf] + [1] * 2999}, "finite"),
        ({"weights": [None] + [1] * 2999}, "weights is missing in 1 rows"),
        ({"weights": np.zeros(3000)}, "all zero"),
        ({"cluster": [1, 2]}, "cluster has length 2"),
        ({"cluster": [None] + ["a"] * 2999}, "cluster is missing in 1 rows"),
        ({"cluster": "id"}, "also pass data="),
        ({"reference": [1, 2, 3]}, "in the reference, cutoff 0 is outside"),
        ({"reference": pd.to_datetime(["2020-01-01"])}, "in the reference, the score holds dates"),
        ({"reference": [-1, 1], "cutoff": np.zeros(3000)}, "its own cutoffs"),
        ({"margin": 1}, "margin must be above 1"),
        ({"covariates": [1, 2]}, "covariates has length 2"),
    ],
)
def test_bad_input_names_its_cause(options, cause, smooth):
    with pytest.raises((ValueError, TypeError), match=cause):
        br.diagnose(**{"score": smooth, "cutoff": 0, "rddensity": False} | options)


def test_rows_without_a_score_need_no_id_and_zero_weights_are_reported(smooth):
    weights, ids = np.append([0, 0], np.ones(2999)), [*range(3000), None]
    result = br.diagnose(np.append(smooth, np.nan), 0, weights=weights, cluster=ids)
    assert (result.score.n, result.score.n_missing) == (2998, 1)
    assert "weight is 0 in 2 rows" in result.score.warnings[0]


def test_equivalence_agrees_with_the_interval(smooth):
    scan, wider = br.scan_test(smooth, 0), br.scan_test(smooth, 0, level=0.1)
    low, high = wider.ratio_interval
    assert scan.smallest_margin == pytest.approx(max(high, 1 / low))
    assert scan.equivalence(scan.smallest_margin) == pytest.approx(0.05)
    row = (
        br.diagnose(smooth, 0, margin=2, rddensity=False)
        .tidy()
        .set_index("test")
        .loc["Equivalence"]
    )
    assert row.pvalue == scan.equivalence(2) < 0.05
