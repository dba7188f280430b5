"""The scan's default results are those on record. `benchmarks/recorded_scores.py` writes it."""

import pandas as pd
import pytest
from catalogue import cases
from recorded_scores import RECORD, result_of

ROWS = pd.read_csv(RECORD, index_col="case")


@pytest.mark.parametrize("name", ROWS.index)
def test_the_result_is_as_recorded(name, data_path):
    if name.startswith("real"):
        data_path("lindo_gpa.csv")
    fresh, recorded = result_of(cases()[name]), ROWS.loc[name]
    assert (fresh["verdict"], fresh["findings"]) == (recorded.verdict, recorded.findings)
    figures = pd.Series([fresh["pvalue"], fresh["ratio"]], dtype=float).tolist()
    assert figures == pytest.approx([recorded.pvalue, recorded.ratio], rel=1e-3, nan_ok=True)
