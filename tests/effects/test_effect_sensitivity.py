"""The estimate under other choices: each row is rdrobust's, and the sentence fits the rows."""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import benford_rdd as br
from benford_rdd.cli import main

rdrobust = pytest.importorskip("rdrobust").rdrobust
N = 2000


@pytest.fixture
def table():
    rng = np.random.default_rng(1)
    table = pd.DataFrame({"x": rng.normal(0.2, 1, N), "age": rng.normal(size=N)})
    table["region"], table["school"] = rng.choice(list("abc"), N), rng.integers(0, 80, N)
    table["w"], table["takes"] = rng.uniform(0.5, 2, N), rng.random(N) < 0.1 + 0.7 * (table.x >= 0)
    table["y"] = table.x / 2 + table.age / 2 + 2 * table.takes + rng.normal(0, 0.5, N)
    table["marks"] = np.floor(20 * table.x)
    return table


def varied(table, score="x", cutoff=0, **options):
    return br.effect_sensitivity("y", score, cutoff, data=table, progress=False, **options)


def figures(found):
    return found.table[["estimate", "low", "high", "pvalue", "n"]].to_numpy(float)


def by_hand(table, x, h, b, cutoff=0, **options):
    dummies = pd.get_dummies(table[["age", "region"]], drop_first=True).astype(float)
    columns = {"fuzzy": 1.0 * table.takes, "covs": dummies}
    columns |= {"cluster": table.school, "weights": table.w}
    given = {name: columns[name] for name, is_used in options.items() if is_used}
    found = rdrobust(table.y, x, c=cutoff, h=h, b=b, **given)
    return [found.coef.iloc[0, 0], *found.ci.iloc[2], found.pv.iloc[2, 0], sum(found.N_h)]


@pytest.mark.parametrize("score", ["x", "marks"])
@pytest.mark.parametrize("is_plain", [True, False])
def test_every_row_is_what_rdrobust_gives(score, is_plain, table):
    full = {"treatment": "takes", "covariates": ["age", "region"]}
    found = varied(table, score, **{} if is_plain else full | {"cluster": "school", "weights": "w"})
    used = dict.fromkeys(["fuzzy", "covs", "cluster", "weights"], not is_plain)
    assert found.table.choice[0] == "as reported"
    assert figures(found)[0] == pytest.approx(by_hand(table, table[score], None, None, **used))
    assert (found.table.bandwidth[1:5] / found.table.bandwidth[0]).round(9).tolist() == [
        0.5,
        0.75,
        1.5,
        2,
    ]
    assert found.table.kind.value_counts()[["donut", "placebo"]].tolist() == [3, 4]
    for row, got in zip(found.table.itertuples(), figures(found), strict=True):
        rows = table[~(table[score].abs() <= row.donut)]
        if row.kind == "placebo":
            assert float(row.choice.split()[-1]) == pytest.approx(row.shift)
            rows, used = rows[(rows[score] >= 0) == (row.shift > 0)], used | {"fuzzy": False}
        want = by_hand(rows, rows[score], row.bandwidth, row.bias_bandwidth, row.shift, **used)
        assert got == pytest.approx(want, rel=1e-5, abs=1e-9)


@pytest.mark.parametrize("treatment", [None, "takes"])
def test_the_forms_of_the_input_agree(treatment, table):
    table["limit"] = 7.0 * (table.index % 3)
    table["own"], table["down"] = table.marks + table.limit, -table.marks
    table["day"] = pd.Timestamp("2020-01-01") + pd.to_timedelta(table.marks, "D")
    given, before = {"treatment": treatment, "bandwidth": 15}, table.copy()
    want = varied(table, "marks", **given)
    assert varied(table.sample(frac=1, random_state=0), "marks", **given) == want
    assert figures(varied(table, "own", "limit", **given)) == pytest.approx(figures(want))
    dated = varied(table, "day", "2020-01-01", **given | {"bandwidth": pd.Timedelta(days=15)})
    assert figures(dated) == pytest.approx(figures(want))
    assert dated.table.choice.iloc[-1].startswith("at the placebo cutoff 2020-01-")
    mirrored = varied(table, "down", at_cutoff="left", **given).table.query("kind != 'placebo'")
    sign = 1 if treatment else -1
    assert (sign * mirrored.estimate).tolist() == pytest.approx(want.table.estimate[:-4].tolist())
    pd.testing.assert_frame_equal(table, before)


def test_a_conclusion_that_holds(table):
    found = varied(table, treatment="takes")
    assert (found.holds, found.turns_on) == (True, ())
    assert found.headline.startswith(
        "The conclusion that the effect is above zero holds throughout"
    )
    assert found.table.low[0] < 2 < found.table.high[0]
    assert found.table.first_stage[0] == pytest.approx(0.7, abs=0.12)


@pytest.mark.parametrize("show", [np.asarray, np.floor])
def test_a_donut_covers_the_sorting_and_removes_its_effect(show):
    rng = np.random.default_rng(1)
    marks, ambition = rng.normal(58, 12, 8000), rng.normal(size=8000)
    marks = show(np.where((marks > 58) & (marks < 60) & (ambition > 0), 120 - marks, marks))
    found = br.effect_sensitivity(ambition, marks, 60, bandwidth=12, progress=False)
    (row,) = found.table[found.table.choice.str.endswith("over the sorting")].itertuples()
    assert row.donut >= np.abs(np.subtract(br.scan_test(marks, 60).excess_window, 60)).max()
    assert row.low < 0 < row.high
    assert (found.conclusion, found.turns_on[0]) == ("is above zero", "the donut")
    assert row.choice in found.headline


def test_no_donut_is_offered_against_a_step(table):
    kept = table[(table.x >= 0) | (table.index % 3 == 0)]
    found = varied(kept, bandwidth=1)
    assert found.sorting == "step"
    assert "1 row could not be estimated" in found.headline
    assert "finds a step in the density" in " ".join(str(found).split())


def test_a_jump_at_a_placebo_cutoff_is_named(table):
    place = varied(table, bandwidth=0.5).table["shift"].iloc[-1]
    found = varied(table.assign(y=table.y + 3 * (table.x >= place)), bandwidth=0.5)
    assert "a placebo cutoff" in found.turns_on
    assert f"at the placebo cutoff {place:g}" in found.headline


def test_a_row_with_too_few_scores_says_so(table):
    found = varied(table, "marks", bandwidth=5)
    assert found.table.note[1].startswith("too few scores: the left has")
    assert np.isnan(found.table.estimate[1])
    assert found.table.note[1] in " ".join(str(found).split())
    assert json.loads(json.dumps(found.to_dict(), allow_nan=False))["table"][1]["estimate"] is None
    assert " not estimated" in [text.get_text() for text in found.plot().texts]


def test_a_given_donut_is_the_reported_one(table):
    found, rest = varied(table, bandwidth=0.8, donut=0.1), table[table.x.abs() > 0.1]
    assert figures(found)[0] == pytest.approx(by_hand(rest, rest.x, 0.8, 0.8))
    without = found.table.choice.tolist().index("without the donut")
    assert figures(found)[without] == pytest.approx(by_hand(table, table.x, 0.8, 0.8))


def test_missing_rows_are_counted_and_a_weak_first_stage_is_named(table):
    table.loc[:4, "y"], table.loc[3:9, "region"], table.loc[20, "x"] = np.nan, None, np.nan
    table["coin"] = np.where(table.index % 2, "yes", "no")
    found = varied(table, treatment="coin", covariates="region", bandwidth=0.8)
    assert (found.n, found.n_left_out) == (N - 11, 11)
    for words in (
        "11 more have a missing value",
        "first stage is weak",
        "in coin, yes counts as 1",
    ):
        assert words in " ".join(str(found).split())


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"bandwidth": 1e-6}, "too few scores"),
        ({"bandwidth": 1, "treatment": np.ones(N)}, "treatment is constant"),
        ({"treatment": np.ones(N)}, "treatment is constant"),
        ({"treatment": "region"}, "treatment holds text"),
        ({"covariates": np.full(N, np.nan)}, "only missing"),
        ({"donut": 10}, "too few scores"),
        ({"level": 5}, "level must be"),
    ],
)
def test_what_cannot_be_estimated_says_why(options, cause, table):
    with pytest.raises((ValueError, TypeError), match=cause):
        varied(table, **options)


def test_an_outcome_that_is_the_score_itself_has_no_effect(table):
    with pytest.raises(br.NotApplicableError, match="fixes the outcome exactly"):
        varied(table.assign(y=table.marks), "marks", bandwidth=10)


def test_without_rdrobust_the_error_says_what_to_install(table, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "rdrobust", None)
    with pytest.raises(ValueError, match="pip install rdrobust"):
        varied(table, bandwidth=1)
    assert main("t.csv --score x --cutoff 0 --outcome y --effect-sensitivity".split()) == 2
    assert "pip install rdrobust" in capsys.readouterr().err


def test_every_form_of_the_result(table):
    found = br.effect_sensitivity(table.y.rename("a_b <i>$x$"), table.x, 0, bandwidth=0.8)
    forms = [
        str(found),
        found._repr_html_(),
        found.to_latex(),
        found.to_markdown(),
        found.to_html(),
    ]
    for text in forms:
        assert found.headline in " ".join(text.split())
        assert f"{found.table.estimate[0]:.3f}" in text
    assert "<i>" not in found.to_html()
    assert found.to_csv().startswith("choice,estimate,low,high,pvalue,n,")
    assert found.plot().lines[0].get_xdata().tolist() == found.table.estimate.tolist()


def test_the_flag_adds_the_table_and_a_section_of_the_report(table, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    table.to_csv("t.csv")
    line = "t.csv --score x --cutoff 0 --no-rddensity --draws 1 --outcome y --treatment takes"
    assert main(line.split()) == 2
    assert "--effect-sensitivity" in capsys.readouterr().err
    line += " --effect-sensitivity --covariates age --report r.html --latex r.tex"
    assert main(line.split()) == 0
    want = varied(table, treatment="takes", covariates="age")
    for text in (capsys.readouterr().out, Path("r.html").read_text(), Path("r.tex").read_text()):
        assert want.headline in " ".join(text.split())
        assert want.shown(want.table.estimate[0]) in text
    assert "the effect of being eligible" in Path("r.html").read_text()
