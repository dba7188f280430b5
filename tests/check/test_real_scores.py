"""The known truth about real scores."""

import numpy as np
import pandas as pd
import pytest
from real_designs import REAL_DESIGNS, real_design

import benford_rdd as br
from benford_rdd.simulated.scenarios import REAL


@pytest.mark.parametrize(
    "study", [*REAL.values(), ("lee2008_house_rddtools.csv", "score", 0, None)]
)
def test_verdict_on_real_scores(study, real):
    file, column, cutoff, sorted_to = study
    result = br.diagnose(real(file, column), cutoff)
    assert result.verdict == ("sorting" if sorted_to else "no evidence")
    assert sorted_to in (None, result.scan.direction)


def test_placebos_on_clean_real_scores(real):
    rates = [
        br.placebo_cutoffs(real(file, column), cutoff).rejected.mean()
        for file, column, cutoff, sorted_to in REAL.values()
        if not sorted_to
    ]
    assert np.mean(rates) <= 0.08


def test_a_cutoff_column_gives_the_centred_files_verdict(data_path, real):
    table = pd.read_csv(data_path("CIT_2024_CUP_multicutoff.csv"))
    result = br.diagnose("sisben_score", "cutoff", data=table)
    centred = br.diagnose(real("CIT_2024_CUP_fuzzy.csv", "X1"), 0)
    assert result.verdict == centred.verdict == "no evidence"
    assert (result.score.n_left, result.score.step) == (centred.score.n_left, 0.01)


@pytest.fixture
def design(data_path):
    return lambda name: real_design(name, data_path(REAL_DESIGNS[name][0]).parent)


@pytest.mark.parametrize("name", REAL_DESIGNS)
def test_verdict_on_real_designs(name, design):
    result = br.diagnose(**design(name), draws=1, rddensity=False)
    assert result.verdict == ("sorting" if REAL_DESIGNS[name][2] else "no evidence")


@pytest.mark.parametrize(
    ("name", "most"), [("Stated incomes", 2), ("CPS wages", 3), ("Flight times", 3)]
)
def test_placebos_on_lumpy_real_scores(name, most, design):
    table = br.placebo_cutoffs(**design(name))
    assert table.pvalue.count() >= 20
    assert table.rejected.sum() <= most


def test_what_real_designs_are_told(design, real):
    def said(**arguments):
        return " ".join(str(br.diagnose(**arguments, draws=1, rddensity=False)).split())

    assert "82 tie on 0.5" in said(**design("Union elections"))
    assert "Gap: No score lies between -1 and 1" in said(score=real("italy_pension.csv"), cutoff=0)
    assert "step can also come from who is in the sample" in said(**design("Romanian admissions"))
    assert "Other thresholds" in said(**design("Diamonds"))


def test_lalives_women_are_counted_against_the_ages_before(real):
    ages = real("lalive_rebp_women.csv")
    result = br.scan_test(ages, 600)
    surplus = ages.between(600, 614).sum() - ages.between(585, 599).sum()
    assert result.excess_interval[0] < surplus < result.excess_interval[1]
    assert not br.placebo_cutoffs(ages, 600).rejected.any()


def test_the_further_checks_on_real_scores(design, data_path, real):
    mps = br.diagnose_by("score", 0, by="party", data=pd.read_csv(data_path("uk_mps.csv")))
    assert mps.tidy().verdict.tolist() == ["no evidence", "sorting"]
    assert "tory" in mps.headline

    survey = br.diagnose(**design("Cholesterol"), weights="weight", cluster=["stratum", "psu"])
    assert survey.verdict == "no evidence"

    probation = design("Probation")
    result = br.diagnose(**probation, covariates=list(probation["data"])[1:], rddensity=False)
    assert (result.verdict, len(result.balance.table)) == ("no evidence", 4)
    assert result.balance.pvalue > 0.05

    women = br.scan_test(real("lalive_rebp_women.csv"), 600, reference=real("lalive_pre_women.csv"))
    assert (women.pvalue < 0.001, women.direction) == (True, "right")


def test_the_regents_marks_come_as_counts_and_show_sorting(real):
    file = real("nyc_regents_scores.csv", "english")
    regents = br.load_regents()
    assert list(regents.columns) == ["exam", "score", "count"]
    assert regents.query("exam == 'english'")["count"].sum() == file.sum()
    result = br.diagnose_by("score", 65, by="exam", counts="count", data=regents)
    assert result.table.verdict.tolist() == ["sorting"] * 5
    assert result.n_missing == 148 + 65 + 95 + 86 + 83


def test_londons_stamp_duty_notches_are_found_and_gone_after_the_reform(real):
    prices, notches = real("london_prices.csv"), real("london_prices.csv", "notches") == 1
    for cutoff in (250_000, 500_000):
        assert br.scan_test(prices[notches], cutoff, at_cutoff="left").pvalue < 0.001
    assert 150 < br.scan_test(prices[notches], 250_000, at_cutoff="left").excess < 400
    assert br.scan_test(prices[notches], 250_000).pvalue < 0.05
    assert br.scan_test(prices[~notches], 500_000, at_cutoff="left").pvalue > 0.05


def test_finnish_wages_show_nothing_away_from_the_kink(design):
    assert br.scan_test(**design("Finnish wages") | {"cutoff": 3750}).pvalue > 0.05


def test_moving_moroccan_communes_is_found_or_their_ids_are_asked_for(real):
    rates = real("morocco_poverty.csv")
    nearest = np.unique(rates[rates < 30])[-12:]
    result = br.scan_test(rates.mask(rates.isin(nearest), 60 - rates), 30)
    assert result.pvalue < 0.05 or "cluster=" in result.findings[0].message
