"""The check by group."""

import datetime as dt
import json
import pickle

import numpy as np
import pandas as pd
import pytest

import benford_rdd as br
from benford_rdd.simulated import designs

NAME = "a_b & <i>$x$"


@pytest.fixture
def table(smooth):
    rng = np.random.default_rng(0)
    columns = {
        "x": smooth,
        "site": rng.choice([NAME, "b"], 3000),
        "year": rng.choice([2019, 2020], 3000),
    }
    more = {
        "w": rng.uniform(1, 3, 3000),
        "id": rng.integers(0, 200, 3000),
        "age": rng.normal(size=3000),
    }
    return pd.DataFrame(columns | more | {"before": rng.normal(0.5, 1, 3000), "n": 1, "zero": 0})


def test_opposite_sorting_cancels_when_pooled_and_is_found_by_group():
    sites = designs.sites(np.random.default_rng(1), share=0.6)
    result = br.diagnose_by(**sites)
    assert br.scan_test(sites["score"], 0).pvalue > 0.05
    assert result.verdict == "sorting"
    assert "1 (excess on the right)" in result.headline
    assert "2 (excess on the left)" in result.headline
    assert result.pvalue == pytest.approx(12 * result.tidy().pvalue.min())


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"weights": "w", "cluster": "id", "donut": 0.01, "margin": 3},
        {"reference": "before", "cutoff": "zero"},
        {"counts": "n", "covariates": ["age"]},
    ],
    ids=str,
)
def test_a_group_is_the_diagnosis_of_its_rows(options, table):
    options = {"score": "x", "cutoff": 0, "rddensity": False, "draws": 9} | options
    result = br.diagnose_by(by=["site", "year"], data=table, **options)
    alone = br.diagnose(data=table.query("site == 'b' and year == 2020"), **options)
    assert result.groups["b", 2020] == alone
    last = result.tidy().iloc[-1]
    assert (last.group, last.n, last.pvalue) == (("b", 2020), alone.score.n, alone.scan.pvalue)
    assert alone.balance is None or last.balance_pvalue == alone.balance.pvalue
    assert br.diagnose_by(by=["site", "year"], data=table[::-1], **options) == result


def test_groups_that_cannot_be_tested_are_listed(smooth):
    labels = np.where(np.arange(3000) < 8, "tiny", np.where(smooth > 2.5, "one side", "large"))
    result = br.diagnose_by(smooth, 0, by=labels)
    rows = result.tidy().set_index("group")
    assert rows.verdict.to_dict() == {
        "large": "no evidence",
        "one side": "inconclusive",
        "tiny": "inconclusive",
    }
    assert (rows.n.sum(), result.pvalue) == (3000, rows.pvalue["large"])
    assert "outside the range" in rows.note["one side"]
    assert all(
        str(result.groups[label]).startswith("Inconclusive") for label in ("tiny", "one side")
    )
    assert json.dumps(pickle.loads(pickle.dumps(result)).to_dict(), allow_nan=False)
    assert br.diagnose_by(smooth[:40], 0, by=np.arange(40) % 4).verdict == "inconclusive"


def test_labels_stay_text(table):
    result = br.diagnose_by("x", 0, by="site", data=table)
    label = result.plot().get_yticklabels()[0]
    assert (label.get_text(), label.get_parse_math()) == (NAME, False)
    assert "<i>" not in result.to_html()
    assert r"a\_b \& \textless{}i" in result.to_latex()


def test_of_many_groups_the_screen_shows_some_and_the_reports_all(smooth):
    result = br.diagnose_by(smooth[:900], 0, by=np.arange(900) % 90)
    assert "Shown are the 40" in str(result)
    assert result.to_latex().count("inconclusive (") == 90


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"by": [1, 2]}, "by has length 2"),
        ({"by": [None] + ["a"] * 2999}, "by is missing in 1 rows"),
        ({"by": "sight"}, "did you mean 'site'"),
        ({"alpha": -1}, "alpha"),
        ({"donut": -1}, "donut"),
        ({"colour": 1}, "colour"),
    ],
)
def test_bad_input_names_its_cause(options, cause, table):
    with pytest.raises((ValueError, TypeError), match=cause):
        br.diagnose_by("x", 0, data=table, **{"by": "site"} | options)


def test_any_label_fits_in_json_and_later_edits_of_the_data_change_nothing(table):
    table["day"] = [dt.date(year, 1, 1) for year in table.year]
    table["period"] = pd.to_datetime(table.day).dt.to_period("Y")
    scores = table.x.to_numpy(copy=True)
    result = br.diagnose_by(scores, 0, by=["day", "period"], data=table, draws=1, rddensity=False)
    assert json.loads(json.dumps(result.to_dict()))["table"][0]["group"] == ["2019-01-01", "2019"]
    scores += 1
    assert next(iter(result.groups.values())).scan.pvalue == result.table.pvalue[0]


@pytest.mark.parametrize("by", ["site", ["site", "year"]])
def test_a_group_with_no_scores_is_named(by, smooth):
    table = pd.DataFrame({"score": smooth[:3000], "site": ["a", "b", "c"] * 1000, "year": 2020})
    assert "no scores" not in br.diagnose_by("score", 0, by=by, data=table).headline
    table.loc[table.site == "b", "score"] = np.nan
    table.loc[0, "score"], table.loc[1, "site"] = np.nan, None
    found = br.diagnose_by("score", 0, by=by, data=table)
    assert len(found.table) == 2
    assert found.headline.endswith(f"no scores to test in: {'b' if by == 'site' else 'b, 2020'}.")


def test_each_group_gets_its_bounds_and_its_companions(table):
    table["won"] = np.where(table.age + (table.x >= 0) > 0.5, "yes", "no")
    table.loc[table.year == 2020, "won"] = "no"
    given = {"outcome": "won", "outcome_bandwidth": 0.8, "kernel": "uniform", "rddensity": False}
    found = br.diagnose_by("x", 0, by="year", data=table, companions=True, draws=1, **given)
    own = br.diagnose("x", 0, data=table[table.year == 2019], draws=1, **given)
    first = found.table.iloc[0]
    assert found.groups[2019].bounds == own.bounds
    assert (first.effect, first.interval_low) == (own.bounds.effect, own.bounds.interval[0])
    assert first.mccrary_pvalue == own.companions["mccrary"].pvalue
    assert found.headline.endswith("The effect could not be bounded in 1 group.")
    assert "constant" in found.groups[2020].left_out["bounds"]
    for text in (str(found), found.to_latex(), found.to_html()):
        assert all(word in text for word in ("McCrary", f"{first.effect:.3f}", "minus"))
    with pytest.raises(TypeError, match="outcome holds text"):
        br.diagnose_by("x", 0, by="year", data=table, outcome="site")
