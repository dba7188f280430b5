"""Scores as people hold them."""

import array
import datetime as dt
from decimal import Decimal

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from compare import assert_same

import benford_rdd as br


def run(score, cutoff, **options):
    return br.diagnose(score, cutoff, alpha=0.05, draws=19, rddensity=False, **options)


def read_only(values):
    values = values.copy()
    values.flags.writeable = False
    return values


CONTAINERS = {
    "list": lambda x: x.tolist(),
    "generator": lambda x: (value for value in x),
    "array module": lambda x: array.array("l", x),
    "read-only": read_only,
    "column vector": lambda x: x[:, None],
    "big-endian": lambda x: x.astype(">f8"),
    "uint8": lambda x: x.astype(np.uint8),
    "uint64": lambda x: x.astype(np.uint64),
    "float16": lambda x: x.astype(np.float16),
    "decimals": lambda x: [Decimal(int(value)) for value in x],
    "odd index": lambda x: pd.Series(x, index=["a"] * len(x)),
    "Index": pd.Index,
    "nullable": lambda x: pd.Series(x, dtype="UInt16"),
    "arrow-backed": lambda x: pd.Series(x, dtype="int32[pyarrow]"),
    "category": lambda x: pd.Series(x).astype("category"),
    "sparse": lambda x: pd.Series(pd.arrays.SparseArray(x)),
    "frame": lambda x: pd.DataFrame({"score": x}),
    "polars": lambda x: pl.Series(x),
    "polars frame": lambda x: pl.DataFrame({"score": x}),
    "arrow": lambda x: pa.chunked_array([x[:5], x[5:]]),
    "arrow table": lambda x: pa.table({"score": x}),
}
WITH_MISSING = {
    "None": lambda x: x,
    "NaN": lambda x: np.array(x, dtype=float),
    "masked": lambda x: np.ma.masked_equal([-1 if v is None else v for v in x], -1),
    "nullable": lambda x: pd.Series(x, dtype="Int64"),
    "arrow-backed": lambda x: pd.Series(x, dtype="float64[pyarrow]"),
    "arrow NaN": lambda x: pa.array(np.array(x, dtype=float)),
    "category": lambda x: pd.Series(x, dtype="Int64").astype("category"),
    "polars": pl.Series,
}


@pytest.mark.parametrize("name", CONTAINERS)
def test_containers_agree(name, marks):
    assert run(CONTAINERS[name](marks + 100), 100) == run(marks + 100.0, 100)


@pytest.mark.parametrize("name", WITH_MISSING)
def test_missing_values_are_dropped_and_counted(name, marks):
    result = run(WITH_MISSING[name]([None, *(marks + 100).tolist(), None]), 100)
    assert result.score.n_missing == result.scan.n_missing == result.benford.n_missing == 2
    assert "2 missing dropped" in str(result)
    assert_same(result, run(marks + 100, 100), ignore=["n_missing"])


@pytest.mark.parametrize(
    ("base", "make"),
    [
        (2**62, np.array),
        (-(2**62), np.array),
        (2**64 - 1000, lambda x: np.array(x, dtype=np.uint64)),
        (10**25, list),
        (2**62, lambda x: pl.Series([*x, None])),
        (2**62, lambda x: pd.Series([*x, None], dtype="Int64")),
    ],
)
def test_huge_integers_keep_every_digit(base, make, marks):
    result, small = run(make([base + int(mark) for mark in marks]), base), run(marks, 0)
    assert result.scan.pvalue == small.scan.pvalue
    assert result.benford.plus == small.benford.plus
    assert result.scan.window == tuple(base + int(end) for end in small.scan.window)
    assert f"cutoff {base:,}" in " ".join(str(result).split())


@pytest.mark.parametrize("at_cutoff", ["left", "right"])
@pytest.mark.parametrize("cutoff", [0.13, 0.1, 57.21, -40.75])
@pytest.mark.parametrize("widen", [False, True])
def test_float32_is_on_the_cutoff(widen, cutoff, at_cutoff, marks):
    exact = np.round(marks / 100 + cutoff, 2)
    stored = exact.astype(np.float32).astype(float if widen else np.float32)
    got, want = (run(score, cutoff, at_cutoff=at_cutoff) for score in (stored, exact))
    assert got.score == want.score
    assert got.scan.pvalue == pytest.approx(want.scan.pvalue)
    assert got.benford.plus.mad == pytest.approx(want.benford.plus.mad, rel=1e-3)
    assert run(exact, np.float32(cutoff), at_cutoff=at_cutoff) == want
    by_row = br.as_sample(stored, np.full(len(marks), cutoff), at_cutoff=at_cutoff)
    assert by_row.n_left == want.score.n_left


@pytest.mark.parametrize("at_cutoff", ["left", "right"])
@pytest.mark.parametrize("cutoff", [0.08, 0.13, 0.1])
@pytest.mark.filterwarnings("ignore::benford_rdd.ScoreWarning")
def test_float32_as_stata_prints_it_is_on_one_side_everywhere(cutoff, at_cutoff, marks):
    exact = np.round(marks / 100 + cutoff, 2)
    printed = [float(f"{x:.8g}") for x in np.float32(exact)]
    got, want = (run(score, cutoff, at_cutoff=at_cutoff) for score in (printed, exact))
    assert got.score.n_left == want.score.n_left
    assert got.scan.pvalue == pytest.approx(want.scan.pvalue)


@pytest.mark.parametrize(
    ("dtype", "code"),
    [("int32", -(2**31)), (object, -(2**31)), (float, 2.0**1023), ("f4", 2.0**127)],
)
def test_the_missing_values_of_r_and_stata_are_counted(dtype, code, marks):
    column = np.array([code, *marks.tolist()], dtype=dtype)
    assert br.as_sample(column, 0).n_missing == 1
    assert br.balance_test(column[::-1], 0, covariates=column).table.n_missing[0] == 1


def test_whole_numbers_may_be_floats_and_names_an_index(smooth):
    table = pd.DataFrame({"x": smooth, "a": smooth[::-1], "b": smooth**2})
    got = br.diagnose("x", 0, data=table, covariates=table.columns[1:], draws=9.0, rng=2.0)
    assert got == br.diagnose("x", 0, data=table, covariates=["a", "b"], draws=9, rng=2)


@pytest.mark.parametrize("role", ["covariates", "cluster", "weights", "by"])
@pytest.mark.parametrize("wrap", [pd.Series, pd.DataFrame])
def test_a_column_in_another_order_gets_a_warning(role, wrap, smooth):
    other = pd.Series(np.arange(3000) % (2 if role == "by" else 50) + 1, name="a")
    other = other if role == "weights" else wrap(other)
    with pytest.warns(br.ScoreWarning, match=f"score and {role} have their index in different"):
        (br.diagnose_by if role == "by" else run)(
            pd.Series(smooth).sort_values(), 0, **{role: other}
        )


@pytest.mark.parametrize(
    ("left", "right", "cause"), [(12, 20, "30 within its bandwidth"), (9, 900, "the left has 9")]
)
def test_too_few_scores_names_the_need_that_is_unmet(left, right, cause):
    with pytest.raises(br.NotApplicableError, match=cause):
        br.scan_test(
            np.append(-np.sqrt(np.arange(1, left + 1)), np.sqrt(np.arange(1, right + 1))), 0
        )


def test_float32_printed_with_nine_digits_gets_a_warning(marks):
    printed = [float(f"{x:.9g}") for x in np.float32(marks / 100 + 0.13)]
    with pytest.warns(br.ScoreWarning, match="round the score"):
        br.as_sample(printed, 0.13)


DAY = pd.Timestamp("2004-03-28")


@pytest.mark.parametrize(
    "make",
    [
        pd.Series,
        lambda x: x.to_numpy().astype("datetime64[D]"),
        lambda x: list(x.date),
        lambda x: x.to_period("D"),
        lambda x: pl.Series(list(x.date)),
        lambda x: pd.Series(list(x.date), dtype="date32[pyarrow]"),
        lambda x: x.tz_localize("Asia/Tokyo"),
        lambda x: x.tz_localize("Europe/Rome"),  # the clocks change on the cutoff's day
        lambda x: pl.Series(x.to_numpy()).dt.replace_time_zone("Asia/Tokyo"),
        lambda x: pd.Series(
            pa.array(x.tz_localize("Asia/Tokyo")),
            dtype=pd.ArrowDtype(pa.timestamp("ns", "Asia/Tokyo")),
        ),
    ],
)
@pytest.mark.parametrize("cutoff", ["2004-03-28", DAY.date(), np.datetime64("2004-03-28")])
def test_dates(make, cutoff, marks):
    result, days = run(make(DAY + pd.to_timedelta(marks, "D")), cutoff), run(marks, 0)
    assert result.scan.pvalue == pytest.approx(days.scan.pvalue)
    want = [DAY + pd.Timedelta(days=end) for end in days.scan.window]
    assert [end.tz_localize(None) for end in result.scan.window] == want
    assert result.to_dict()["benford"]["bandwidth"]["lower"].startswith("2004-")
    assert "cutoff 2004-03-28," in str(result)


def test_months_and_times_of_day(marks):
    want = br.scan_test(marks, 0).pvalue
    months = np.datetime64("2004-03") + marks
    assert br.scan_test(months, "2004-03").pvalue == pytest.approx(want)
    times = [dt.time(*divmod(510 + int(mark), 60)) for mark in marks]
    assert br.scan_test(times, "08:30").pvalue == pytest.approx(want)
    assert br.placebo_cutoffs(months, "2004-03").cutoff.dt.day.eq(1).all()


def test_a_cutoff_for_each_row(marks):
    limits = np.resize([10.0, 55.0, np.nan], len(marks))
    table = pd.DataFrame({"x": marks + np.nan_to_num(limits), "limit": limits})
    result = run("x", "limit", data=table)
    assert result.score.n_missing == 1000
    assert result == run("x", "limit", data=pl.from_pandas(table))
    assert_same(result, run(marks[~np.isnan(limits)], 0), ignore=["n_missing", "name"])


@pytest.mark.parametrize("codes", [[-999] * 20, [9999], [997, 998, 999] * 9])
def test_a_far_heap_warns_and_stays_in(codes, marks):
    with pytest.warns(br.ScoreWarning, match="far, isolated heap"):
        result = run(np.append(marks, codes), 0)
    assert result.score.n == len(marks) + len(codes)
    assert "isolated heap" in str(result)


@pytest.mark.filterwarnings("error")
def test_heavy_tails_and_end_heaps_do_not_warn():
    assert not br.as_sample(np.random.default_rng(0).standard_cauchy(5000), 0).notes
    assert not br.as_sample(br.load_house(), 0.5).notes
    assert not br.as_sample([-2, -1, 2], 0, counts=[50, 60, 50]).notes


@pytest.mark.parametrize(
    ("score", "cutoff", "options", "cause"),
    [
        ([-1, 1, np.inf], 0, {}, "infinite"),
        ([-1, 1, 10**400], 0, {}, "too large"),
        (["-1", "1"], 0, {}, "text"),
        (pd.Series(["a", "b"], dtype="category"), 0, {}, "text"),
        (pl.Series(["a", None]), 0, {}, "text"),
        (np.array([True, False]), 0.5, {}, "booleans"),
        ([-1.0, True], 0, {}, "booleans"),
        (pd.Series([True, None], dtype="boolean"), 0.5, {}, "booleans"),
        ([1j, -1], 0, {}, "real numbers"),
        (pd.DataFrame({"a": [-1, 1], "b": [1, 2]}), 0, {}, "several columns"),
        ([[-1, 1], [1, 2]], 0, {}, "several columns"),
        (3.0, 0, {}, "column of values"),
        ([], 0, {}, "empty"),
        ([None, np.nan], 0, {}, "only missing"),
        ([-1, 1], 5, {}, "outside the range"),
        ([-1, 1], np.nan, {}, "finite"),
        ([-1, 1], None, {}, "must be a number"),
        ([-1, 1], True, {}, "must be a number"),
        ([-1, 1], "0", {}, "must be a number"),
        ([-1, 1], [0, 0, 0], {}, "length 3"),
        (pd.to_datetime(["2020-01-01", "2021-01-01"]), "03/04/2020", {}, "ISO"),
        (pd.to_datetime(["2020-01-01", "2021-01-01"]), 2020, {}, "ISO"),
        ([-1, 1], 0, {"counts": [1, -1]}, "negative"),
        ([-1, 1], 0, {"counts": [1, 0.5]}, "whole numbers"),
        ([-1, 1], 0, {"counts": [1, np.nan]}, "missing"),
        ([-1, 1], 0, {"counts": [1, np.inf]}, "finite"),
        ([-1, 1], 0, {"counts": [0, 0]}, "count of 0"),
        ([-1, 1], 0, {"counts": [1]}, "length 1"),
        ("scor", 0, {"data": {"score": [-1, 1]}}, "did you mean 'score'"),
    ],
)
def test_bad_input_names_its_cause(score, cutoff, options, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        br.diagnose(score, cutoff, **options)


def test_the_callers_data_is_untouched(smooth):
    table = pd.DataFrame({"x": np.append(smooth, np.nan), "c": 0.0, "n": 2})
    before, array_before = table.copy(deep=True), smooth.copy()
    br.diagnose("x", "c", counts="n", data=table)
    br.diagnose(smooth, 0)
    pd.testing.assert_frame_equal(table, before)
    assert smooth.flags.writeable
    assert (smooth == array_before).all()


def test_a_duckdb_group_by_gives_the_result_of_the_rows(marks):
    rows = pd.DataFrame({"score": pd.array([*marks, None, None], dtype="Int64")})
    grouped = (
        duckdb.from_df(rows)
        .query("rows", "SELECT score, count(*) AS n FROM rows GROUP BY score")
        .df()
    )
    assert len(grouped) < 150
    assert br.diagnose("score", 0, counts="n", data=grouped) == br.diagnose(rows, 0)


def test_a_score_that_is_narrow_for_its_size_is_not_taken_for_storage_noise(smooth):
    assert br.as_sample(1.7e9 + 30 * smooth, 1.7e9).notes == ()
