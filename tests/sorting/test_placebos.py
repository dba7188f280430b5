"""Placebo cutoffs."""

import numpy as np
import pytest

import benford_rdd as br
from benford_rdd.simulated.scenarios import draw_scores


def test_placebos_keep_a_row_for_a_cutoff_that_cannot_be_tested(smooth):
    table = br.placebo_cutoffs(smooth, 0, cutoffs=[1, np.sort(smooth)[3]])
    assert table.pvalue[0] == br.scan_test(smooth, 1).pvalue
    assert np.isnan(table.pvalue[1])
    assert "too few" in table.note[1]


def test_a_listed_cutoff_out_of_range_gets_a_note(smooth):
    table = br.placebo_cutoffs(smooth, 0, cutoffs=[99, 1])
    assert table.cutoff.tolist() == [99, 1]
    assert table.pvalue.isna().tolist() == [True, False]
    assert "outside the range" in table.note[0]


@pytest.mark.parametrize("n", [400, 20_000])
@pytest.mark.parametrize("rounding", [np.asarray, lambda x: np.floor(15 * x)])
def test_default_placebos_stay_clear_of_real_sorting(rounding, n):
    score = rounding(draw_scores("wide push", n, np.random.default_rng(0), share=0.9))
    table = br.placebo_cutoffs(score, 0)
    assert table.pvalue.count() >= 10
    assert not table.covers_cutoff.any()
    assert table.rejected.mean() <= 0.2


def test_each_placebo_gets_the_donut(marks):
    table = br.placebo_cutoffs(marks, 0, cutoffs=[15], donut=1)
    assert table.pvalue[0] == br.scan_test(marks, 15, donut=1).pvalue
