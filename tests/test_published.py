"""Published figures, and the known truth about real scores."""

import json

import numpy as np
import pandas as pd
import pytest

import benford_rdd as br
from benford_rdd.sorting.scenarios import REAL


def printed(values):
    return [round(float(value), 4) for value in values]


@pytest.mark.parametrize("name", ["meyersson", "sisben"])
def test_every_figure_of_the_paper(name, data_path, real):
    want = json.loads(data_path("../paper/expected.json").read_text())[name]
    score = real(want["file"], want["column"]) / want["divide_by"]
    result = br.benford_test(score, want["cutoff"])
    band, plus, minus = result.bandwidth, result.plus, result.minus

    got = {
        "iterate": band.iterate,
        "lower": band.lower,
        "upper": band.upper,
        "distance": result.distance,
        "mad_plus": plus.mad,
        "mad_minus": minus.mad,
        "scaled_plus": plus.scaled_mad,
        "scaled_minus": minus.scaled_mad,
    }
    assert printed(got.values()) == [want[key] for key in got]
    assert [plus.ecp, minus.ecp] == pytest.approx([want["ecp_plus"], want["ecp_minus"]], abs=2e-4)
    assert printed(band.table.mad_plus) == want["ladder_mad_plus"]
    if name == "meyersson":
        # The paper's first three left rungs are those of the data without its two lowest scores.
        assert printed(band.table.mad_minus) == [
            0.0003,
            0.0003,
            0.0011,
            *want["ladder_mad_minus"][3:],
        ]
        band = br.benford_test(score.sort_values()[2:], 0).bandwidth
    assert printed(band.table.mad_minus) == want["ladder_mad_minus"]


def test_storage_noise_is_taken_as_given(real):
    score = real("CIT_2024_CUP_fuzzy.csv", "X1")
    assert round(br.benford_test(score.round(2), 0).minus.mad, 4) == 0.0206
    assert br.scan_test(score, 0).step == 0.01


def test_loaders_read_the_named_folder(data_path):
    data_path("CIT_2020_CUP_polecon.csv")
    assert round(br.benford_test(br.load_meyersson(), 0).distance, 4) == 0.2695
    assert round(br.benford_test(br.load_sisben(), 0).distance, 4) == 0.2254


def test_stata_file_gives_the_papers_figures(data_path):
    result = br.benford_test(br.read_scores(data_path("CIT_2020_CUP_polecon.dta"), "x"), 0)
    assert printed([result.distance, result.plus.mad, result.minus.mad]) == [0.2695, 0.0502, 0.0254]


def test_mccrary_matches_r(real):
    result = br.mccrary_test(real("lee2008_house_rddtools.csv"), 0)
    assert [round(x, 7) for x in (result.theta, result.pvalue, result.bandwidth)] == [
        0.1035008,
        0.1952357,
        0.2422787,
    ]
    assert [round(x, 8) for x in (result.se, result.bin_width)] == [0.07990827, 0.01124348]


def test_sign_test_matches_stata(real):
    result = br.sign_test(real("lee2008_house.csv"), 0)
    assert (result.q_start, result.q, result.statistic) == (147, 138, 73)
    assert result.pvalue == pytest.approx(0.5514132796665469, rel=1e-13)


def test_first_binomial_window_and_rddensity(real):
    senate = real("CIT_2020_CUP_senate.csv", "demmv")
    assert round(br.binomial_test(senate, 0).window[1], 2) == 1.08
    assert round(br.rddensity_test(senate, 0).pvalue, 4) == 0.3814
    assert round(br.rddensity_test(real("CIT_2020_CUP_polecon.csv", "X"), 0).pvalue, 4) == 0.1634


def test_frandsen_counts_on_lalive(real):
    assert br.frandsen_test(real("lalive_rebp_women.csv"), 600).counts == (60, 177, 264)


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
