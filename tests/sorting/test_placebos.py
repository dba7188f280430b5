"""Placebo cutoffs."""

import numpy as np

import benford_rdd as br


def test_placebos_keep_a_row_for_a_cutoff_that_cannot_be_tested(smooth):
    table = br.placebo_cutoffs(smooth, 0, cutoffs=[1, np.sort(smooth)[3]])
    assert table.pvalue[0] == br.scan_test(smooth, 1).pvalue
    assert np.isnan(table.pvalue[1])
    assert "too few" in table.note[1]
