"""The known truth about real scores."""

import numpy as np
import pandas as pd
import pytest

import benford_rdd as br
from benford_rdd.sorting.scenarios import REAL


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
