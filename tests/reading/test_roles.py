"""Groups, ids, weights, counts and covariates, each read from a file in its role."""

import json
import warnings

import numpy as np
import pandas as pd
import pyreadstat
import pytest
from saved_files import workbook

import benford_rdd as br
from benford_rdd.cli import main

N = 2000
SCORES = np.random.default_rng(0).normal(50, 10, N).round(3)
CODES = np.random.default_rng(1).integers(1, 4, N)
NAMES = {1: "North", 2: "Centre", 3: "South"}


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """The command's JSON, or None, and what it said, on a table that `write` saves."""
    monkeypatch.chdir(tmp_path)

    def run(columns, flags, write=lambda table: table.to_csv("t", index=False), cutoff="50"):
        write(pd.DataFrame({"score": SCORES} | columns))
        line = ["t", "--score", "score", "--cutoff", cutoff, "--json", "--no-rddensity"]
        status = main([*line, "--draws", "9", *flags.split()])
        out, said = capsys.readouterr()
        return None if status else json.loads(out), said

    return run


def groups(found):
    return [row["group"] for row in found["table"]]


LABELLED = {
    "dta": lambda table: table.to_stata("t", value_labels={"x": NAMES}),
    "sav": lambda table: pyreadstat.write_sav(table, "t", variable_value_labels={"x": NAMES}),
    "feather": lambda table: table.astype({"x": "category"}).to_feather("t"),
    "parquet": lambda table: table.astype({"x": "category"}).to_parquet("t"),
}


@pytest.mark.parametrize("kind", LABELLED)
def test_a_labelled_column_is_a_category(kind, run):
    want = br.balance_test(SCORES, 50, covariates=pd.Categorical(CODES)).pvalue
    found, said = run({"x": CODES}, "--covariates x", LABELLED[kind])
    assert (found["balance"]["pvalue"], said) == (pytest.approx(want), "")
    names = [*NAMES.values()] if kind in ("dta", "sav") else ["1", "2", "3"]
    assert groups(run({"x": CODES}, "--by x", LABELLED[kind])[0]) == names


def test_a_number_with_one_labelled_code_stays_a_number(run):
    def write(table):
        table.to_stata("t", value_labels={"x": {99: "refused"}})

    ages = np.where(np.arange(N) < 7, 99, 20 + CODES)
    assert "99 is labelled 'refused'" in run({"x": ages}, "--covariates x", write)[1]
    found, said = run({"x": ages}, "--covariates x --missing x=99", write)
    assert (found["balance"]["table"][0]["n_missing"], said) == (7, "")


def test_a_code_applies_to_weights_and_spares_ids_and_counts(run):
    coded = np.where(np.arange(N) == 7, 999, 1)
    found, said = run({"w": coded}, "--weights w --missing 999")
    assert (found, "weights is missing in 1 rows" in said) == (None, True)
    found, said = run({"id": np.arange(N) // 2}, "--cluster id --missing 999")
    assert (found["scan"]["n_clusters"], "--missing 'id=999'" in said) == (N // 2, True)
    assert run({"n": coded}, "--counts n --missing 999")[0]["score"]["n"] == N + 998
    score = run({"n": coded}, "--counts n --missing n=999")[0]["score"]
    assert (score["n"], "count is missing in 1 row." in score["warnings"][0]) == (N - 1, True)


@pytest.mark.parametrize(
    "labels",
    [["LAB", "LIB", "NAT"], ["DE", "NA", "ZA"], ["Nan", "None", "null"], ["007", "07", "7"]],
)
def test_labels_that_look_like_something_else_are_kept(labels, run):
    assert groups(run({"x": np.array(labels)[CODES - 1]}, "--by x")[0]) == labels


def test_two_spellings_of_a_label_are_joined_if_certain_and_otherwise_named(run):
    found, said = run({"x": np.array(["Köln", "Ko\u0308ln", "köln"])[CODES - 1]}, "--by x")
    assert groups(found) == ["Köln", "köln"]
    assert "count as different labels" in said


def test_rs_na_among_words_is_missing(run):
    found, _ = run({"x": np.array(["NA", "no", "yes"])[CODES - 1]}, "--covariates x")
    assert found["balance"]["table"][0]["n_missing"] == np.sum(CODES == 1)


@pytest.mark.parametrize("labels", [["1", "2", "3+"], ["<5", "5", "6"], ["01", "02", "10"]])
def test_a_covariate_of_codes_is_a_category(labels, run):
    found, _ = run({"x": np.array(labels)[CODES - 1]}, "--covariates x")
    assert found["balance"]["table"][0]["level"] in labels


def test_a_stray_word_among_many_numbers_is_refused(run):
    _, said = run({"x": ["unknown", *range(1, N)]}, "--covariates x")
    assert "row 2: 'unknown' is not a number" in said


def as_workbook(table):
    with open("t", "wb") as file:
        file.write(workbook(a=[list(table), *table.to_numpy(object).tolist()]))


def test_a_workbooks_numbers_and_dates_are_labels_as_typed(run):
    assert groups(run({"x": CODES + 0.5}, "--by x", as_workbook)[0]) == ["1.5", "2.5", "3.5"]
    days = pd.Timestamp("2020-01-01") + pd.to_timedelta(CODES, "D")
    assert groups(run({"x": days}, "--by x", as_workbook)[0])[0] == "2020-01-02"


def test_a_guessed_encoding_is_named_when_a_label_depends_on_it(run):
    def write(table):
        table.to_csv("t", index=False, encoding="cp1250")

    cities = {"x": np.array(["Łódź", "Poznań"])[CODES % 2]}
    assert "--encoding" in run(cities, "--by x", write)[1]
    found, said = run(cities, "--by x --encoding cp1250", write)
    assert (set(groups(found)), said) == ({"Łódź", "Poznań"}, "")


def test_a_cutoff_in_percent(run):
    assert run({"score": SCORES / 100}, "", as_workbook, "50%")[0]["score"]["cutoff"] == 0.5
    assert "could be 1 or 0.01" in run({"score": (SCORES - 50) / 10}, "", as_workbook, "1%")[1]
    text = {"score": [f"{x - 50:.3f}%" for x in SCORES]}
    assert run(text, "", cutoff="1%")[0]["score"]["cutoff"] == 1


def test_compact_dates_with_a_column_of_cutoffs(run):
    days = pd.Timestamp("2004-07-01") + pd.to_timedelta(np.rint(5 * (SCORES - 50)), "D")
    found, _ = run({"score": days.strftime("%Y%m%d"), "c": 20040701}, "", cutoff="c")
    assert found["score"]["n_left"] == np.sum(days < "2004-07-01")


def test_the_tidy_table_as_csv_and_the_header_flag(run):
    def write(table):
        with open("t", "w") as file:
            file.write("class,score\na,52\nb,55\n\n" + table.to_csv())

    assert "header=5" in run({}, "", write)[1]
    found, _ = run({}, "--header 5 --csv out.csv", write)
    assert found["score"]["n"] == N
    assert pd.read_csv("out.csv").pvalue[0] == pytest.approx(found["scan"]["pvalue"])


def test_a_table_of_counts_without_its_counts_gets_a_hint(run):
    def write(_):
        pd.DataFrame({"score": range(101), "n": 30}).to_csv("t")

    assert "occurs once" in run({}, "", write)[1]
    with warnings.catch_warnings(action="error"):
        assert run({}, "--counts n", write)[1] == ""


BOUNDS = "--outcome y --outcome-bandwidth 10"


@pytest.mark.parametrize("words", [("TRUE", "FALSE"), ("Yes", "no"), (True, False)])
@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_outcome_of_two_words_is_one_and_zero(run, words, kind):
    def write(table):
        with open("t", "wb") as file:
            (table.to_csv if kind == "csv" else table.to_excel)(file, index=False)

    won = pd.Series(1.0 * (CODES == 1)).mask(np.arange(N) < 7)
    plain, _ = run({"y": won}, BOUNDS)
    worded, _ = run({"y": won.map({1: words[0], 0: words[1]})}, BOUNDS, write)
    assert worded["bounds"] == plain["bounds"]
    assert worded["bounds"]["n_missing_outcome"] == 7


def test_a_labelled_category_as_the_outcome_earns_a_warning(run):
    _, said = run({"y": CODES}, BOUNDS, lambda x: x.to_stata("t", value_labels={"y": NAMES}))
    assert "has a label, but it is read as a number" in said


@pytest.mark.parametrize(
    ("flags", "code"), [(BOUNDS, -99), ("--covariates y", -9), ("--weights y", 999.99)]
)
def test_an_undeclared_code_earns_a_warning_in_every_role(run, flags, code):
    assert "code for missing" not in run({"y": CODES}, flags)[1]
    _, said = run({"y": np.where(np.arange(N) < 5, code, CODES)}, flags)
    assert f"is {code} in 5 rows" in said


def test_nines_among_their_neighbours_are_no_code(run):
    assert "code for missing" not in run({"y": 18 + np.arange(N) % 82}, "--covariates y")[1]


SPELLINGS = {
    "no-break spaces": lambda x: f"{x:,.2f}".replace(",", "\xa0").replace(".", ","),
    "thin spaces": lambda x: f"{x:,.2f}".replace(",", "\u202f"),
    "a currency behind": lambda x: f"{x:.2f} \u20ac",
    "an accountant's brackets": lambda x: f"({-x:,.2f})" if x < 0 else f"\xa5{x:,.2f}",
    "Swiss marks": lambda x: f"{x:,.2f}".replace(",", "\u2019"),
    "a formula's quotes": lambda x: f'="{x:.2f}"',
    "an invisible mark": lambda x: f"\u200b{x:.2f}",
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_an_outcome_and_a_covariate_are_read_as_a_score_is(spelling, run):
    wages = np.random.default_rng(2).normal(-1500, 3000, N).round(2)
    flags = "--outcome y --outcome-bandwidth 8 --covariates y --no-rdrobust"
    found, said = run({"y": [*map(SPELLINGS[spelling], wages)]}, flags)
    assert found, said
    assert br.read_scores("t", "y").tolist() == wages.tolist()
    want = run({"y": wages}, flags)[0]
    assert (found["bounds"], found["balance"]) == (want["bounds"], want["balance"])
