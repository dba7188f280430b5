"""The covariates' balance."""

import pickle
import sys

import numpy as np
import pandas as pd
import pytest
from compare import assert_same
from scipy.stats import norm

import benford_rdd as br
from benford_rdd.simulated import designs


@pytest.fixture
def noise():
    return np.random.default_rng(1).normal(size=3000)


def test_a_swap_gets_its_own_line_and_leaves_the_verdict():
    result = br.diagnose(**designs.swapped(np.random.default_rng(0), share=0.8), rddensity=False)
    assert result.verdict == "no evidence"
    assert result.to_dict()["balance"]["pvalue"] < 0.001
    assert "\nBalance: Evidence of imbalance" in str(result).split("\n\n")[0]
    assert all("region = " in text for text in (result.to_html(), result.to_latex()))


@pytest.mark.parametrize(
    "rounding", [np.asarray, lambda x: np.floor(15 * x), lambda x: np.floor(4 * x)]
)
def test_a_step_is_measured_in_standard_deviations(rounding):
    rng = np.random.default_rng(0)
    score = rounding(rng.normal(0.5, 1, 50_000))
    covariate = 1000 * (rng.normal(size=len(score)) + 0.4 * (score >= 0))
    (row,) = br.balance_test(score, 0, covariates=covariate).table.itertuples()
    assert 0 < row.low < 0.4 / np.sqrt(1.04) < row.high


def test_smooth_functions_of_the_score_are_no_evidence(smooth, noise):
    covariates = {"same": smooth, "exp": np.exp(2 * smooth), "wave": np.sin(4 * smooth) + noise / 3}
    assert br.balance_test(smooth, 0, covariates=covariates).pvalue > 0.05


def test_each_type_and_its_missing_values(smooth, noise):
    flag = pd.array(noise > 0, dtype="boolean")
    flag[:7] = None
    table = pd.DataFrame(
        {
            "x": smooth,
            "flag": flag,
            "kind": pd.Categorical(
                np.where(noise + (smooth > 0) > 1, "b", np.where(noise < -1, "a", "c"))
            ),
            "born": pd.Timestamp("1990-01-01") + pd.to_timedelta(np.rint(900 * noise[::-1]), "D"),
            "gaps": np.where(np.arange(3000) < 100, np.nan, noise),
            "constant": 1,
            "empty": np.nan,
        }
    )
    before = table.copy()
    rows = br.balance_test("x", 0, data=table, covariates=list(table)[1:]).table.set_index(
        "covariate"
    )
    assert rows.n_missing.tolist() == [7, 0, 0, 100, 0, 3000]
    assert (rows.pvalue < 0.001).tolist() == [False, True, False, False, False, False]
    assert (rows.level["kind"], rows.note["constant"]) == ("b", "does not vary near the cutoff")
    assert table.equals(before)


def test_row_order_and_counts_change_nothing(marks, noise):
    table = pd.DataFrame({"x": marks, "y": np.rint(noise), "z": noise > 1})
    result = br.balance_test("x", 0, data=table, covariates=["y", "z"])
    shuffled = table.sample(frac=1, random_state=0)
    assert br.balance_test("x", 0, data=shuffled, covariates=["y", "z"]) == result
    grouped = table.value_counts().reset_index()
    assert_same(
        br.balance_test("x", 0, data=grouped, covariates=["y", "z"], counts="count"),
        result,
        rel=0.02,
    )


def test_clusters_weights_and_a_donut_are_allowed_for(smooth, noise):
    ids = np.arange(300).repeat(30)
    arguments = {"score": smooth[ids], "cutoff": 0, "covariates": noise[ids]}
    assert br.balance_test(**arguments, cluster=ids).pvalue > 0.05
    kept = (smooth < 0) | (noise > 0) | (np.arange(3000) % 4 == 0)
    picked = {"score": smooth[kept], "cutoff": 0, "covariates": noise[kept]}
    weights = np.where((smooth < 0) | (noise > 0), 1, 4)[kept]
    assert (
        br.balance_test(**picked).pvalue < 0.01 < br.balance_test(**picked, weights=weights).pvalue
    )
    odd = noise + 3 * ((smooth > 0) & (smooth < 0.03))
    pvalues = [br.balance_test(smooth, 0, covariates=odd, donut=d).pvalue for d in (None, 0.03)]
    assert pvalues[0] < 0.001 < 0.05 < pvalues[1]


def test_what_cannot_be_tested_says_why(smooth):
    result = br.diagnose(smooth, 0, covariates={"one": np.ones(3000)}, rddensity=False)
    assert (result.balance, "does not vary" in result.left_out["balance"]) == (None, True)
    with pytest.raises(ValueError, match="3,000 categories"):
        br.balance_test(smooth, 0, covariates=smooth.astype(str))
    with pytest.raises(ValueError, match="keep_rows"):
        br.balance_test(br.as_sample(smooth, 0), 0, covariates=smooth)


@pytest.mark.parametrize("share", [0, 0.15, 0.3, 0.8])
def test_a_row_describes_one_comparison(share):
    for seed in range(4):
        result = br.balance_test(
            **designs.swapped(np.random.default_rng(seed), share), rdrobust=False
        )
        rows = result.table
        z = rows.jump / (rows.high - rows.low) * 2 * norm.isf(0.025)
        assert np.allclose(rows.comparison_pvalue, 2 * norm.sf(z.abs()), atol=0.01)
        assert np.allclose(rows.difference, rows.mean_right - rows.mean_left)
        assert (rows.adjusted_pvalue[rows.rung > 0] < 0.05).all()
        assert result.pvalue >= 0.05 or rows.adjusted_pvalue.min() < 0.05


def test_narrow_imbalance_has_the_same_row_beside_other_covariates(data_path):
    races = pd.read_csv(data_path("house_incumbency.csv"))
    races[["a", "b"]] = np.random.default_rng(0).normal(size=(len(races), 2))
    alone, beside = (
        br.balance_test("score", 0, data=races, covariates=names).table.iloc[0]
        for names in (["won_before"], ["won_before", "a", "b"])
    )
    assert (alone.low > 0, alone.adjusted_pvalue < 0.05, alone.upper < 2) == (True, True, True)
    assert (beside.jump, beside.upper) == pytest.approx((alone.jump, alone.upper))


def test_a_rows_pvalue_holds_for_the_whole_covariate():
    rows = []
    for seed in range(60):
        rng = np.random.default_rng(seed)
        score, region = rng.normal(size=2000), rng.choice(list("abcdefghij"), 2000)
        rows.append(
            br.balance_test(score, 0, covariates=region, rdrobust=False).to_dict()["table"][0]
        )
    table = pd.DataFrame(rows)
    assert table.pvalue.equals(table.adjusted_pvalue)
    assert (table.pvalue < 0.05).sum() <= 7 < (table.comparison_pvalue < 0.05).sum()


def test_one_covariates_pvalue_is_the_joint_one():
    for seed in range(10):
        score, age = np.random.default_rng(seed).normal(size=(2, 1500))
        found = br.balance_test(score, 0, covariates=age, rdrobust=False)
        assert found.pvalue == found.table.adjusted_pvalue[0]


@pytest.mark.parametrize("rounding", [np.asarray, np.floor])
def test_the_table_has_the_means_at_the_cutoff_in_their_own_units(rounding):
    score, noise = rounding(np.arange(-19_999.5, 20_000) / 1000), np.tile([-50, 50], 20_000)
    wage = 3000 + 10 * (score + 0.5 * (rounding is np.floor)) + 40 * (score >= 0) + noise
    found = br.balance_test(score, 0, covariates={"wage": wage}, bandwidth=10, rdrobust=False)
    (row,) = found.table.itertuples()
    assert [row.mean_left, row.mean_right] == pytest.approx([3000, 3040], abs=0.1)
    assert (row.bandwidth, row.n_within) == (pytest.approx(10), 20_000)
    # A step beside a polynomial of degree 5 has about 10.2 times the variance of two plain means.
    assert row.se == pytest.approx(50 * np.sqrt(4 * 10.24 / 20_000), rel=0.1)
    assert found.summary().rows[1][:2] == ["wage", f"{row.mean_left:,.2f}"]


@pytest.mark.parametrize("rounding", [np.asarray, lambda x: np.floor(10 * x) / 10])
def test_the_stated_bandwidth_gives_the_table_again(rounding, smooth, noise):
    given = {"covariates": noise, "donut": 0.05, "rdrobust": False}
    found = br.balance_test(rounding(smooth), 0, **given)
    pd.testing.assert_frame_equal(
        br.balance_test(rounding(smooth), 0, bandwidth=found.table.bandwidth[0], **given).table,
        found.table,
    )


@pytest.mark.parametrize("bandwidth", [None, 0.7])
def test_rdrobusts_pvalue_stands_beside_ours(bandwidth, smooth, noise, monkeypatch):
    rdrobust = pytest.importorskip("rdrobust").rdrobust
    given = {"covariates": {"age": noise, "old": noise > 1}, "bandwidth": bandwidth}
    found = br.balance_test(smooth, 0, **given)
    want = [rdrobust(1.0 * y, smooth, h=bandwidth).pv.iloc[2, 0] for y in (noise, noise > 1)]
    assert found.table.rdrobust_pvalue.tolist() == pytest.approx(want)
    monkeypatch.setitem(sys.modules, "rdrobust", None)
    without = br.balance_test(smooth, 0, **given)
    assert (without.pvalue, "rdrobust" in str(without)) == (found.pvalue, False)


def test_lumps_that_cancel_cost_little_and_a_disagreement_is_named():
    pytest.importorskip("rdrobust")
    rng = np.random.default_rng(0)
    marks = rng.integers(-100, 100, 20_000)
    noise, wide = rng.normal(size=20_000), {"bandwidth": 90, "rdrobust": False}
    plain = br.balance_test(marks, 0, covariates=noise, **wide).table.iloc[0]
    credits = {"credits": noise + marks % 2}
    found = br.balance_test(marks, 0, covariates=credits, **wide)
    # If they were independent, the lumps would make the error five times as large.
    assert plain.se < found.table.se[0] < 3 * plain.se
    assert found.pvalue > 0.05
    narrow = br.balance_test(marks, 0, covariates=credits, bandwidth=16)
    assert "Unlike this test, rdrobust finds a jump in credits" in narrow.headline
    assert "by more than chance" in " ".join(narrow.summary().notes)


def test_the_design_is_checked_as_the_effects_is(smooth, noise):
    county = np.where(smooth >= 0, "a", np.where(noise > 0, "b", "c"))
    covariates = {
        "age": noise,
        "treated": smooth >= 0,
        "county": county,
        "year": np.floor(9 * smooth),
    }
    found = br.balance_test(smooth, 0, covariates=covariates, rdrobust=False)
    assert found.pvalue == br.balance_test(smooth, 0, covariates=noise, rdrobust=False).pvalue
    assert all(f"{name}, which tells the side" in found.headline for name in [*covariates][1:])
    with pytest.raises(br.NotApplicableError, match="too few clusters: the left has 4"):
        br.balance_test(smooth, 0, covariates=noise, cluster=np.floor(8 * smooth), bandwidth=0.5)
    for score in (smooth, np.floor(10 * smooth)):
        with pytest.raises(br.NotApplicableError, match="too few scores"):
            br.balance_test(score, 0, covariates=noise, bandwidth=0.001)


def test_every_form_of_the_result(smooth, noise):
    covariates = {"a_b <i>$x$": noise + (smooth > 0), "none": 0 * noise}
    found = br.balance_test(smooth, 0, covariates=covariates, rdrobust=False)
    difference = found.summary().rows[1][3]
    assert float(difference) == pytest.approx(found.table.difference[0], abs=0.001)
    for text in (str(found), found.to_latex(), found.to_markdown(), found.to_html()):
        assert difference in text
        assert "none is not tested" in " ".join(text.split())
    assert "<i>" not in found.to_html()
    assert found.plot().lines[1].get_xdata().tolist() == [found.table.jump[0]]


def test_a_table_that_was_stored_without_its_means_still_opens(smooth, noise):
    found = br.balance_test(smooth, 0, covariates=noise, rdrobust=False)
    del vars(found)["settings"]
    vars(found)["table"] = found.table.loc[:, :"comparison_pvalue"]
    opened = pickle.loads(pickle.dumps(found))
    assert f"{found.table.jump[0]:+.2f}" in opened.to_html()
