"""The reader survives if openpyxl or pandas changes a private part that it uses."""

import datetime as dt
import subprocess
import sys

import openpyxl
import pandas as pd
import pytest
from saved_files import read, written

from benford_rdd.reading import spreadsheets
from benford_rdd.reading.calendars import UNIT
from benford_rdd.reading.stored import Stored
from benford_rdd.reading.typed_files import LABELS, stata_table


@pytest.fixture
def awkward_workbook():
    book = openpyxl.Workbook()
    book.active.append(["score", "site", "born", "waited", "odd"])
    book.active.append([1.5, "a", dt.date(2020, 2, 29), dt.timedelta(hours=30), "=A2+1"])
    book.active.append([2, None, dt.datetime(2021, 1, 1, 8, 30), None, "#DIV/0!"])
    book.active["B7"] = True
    book.active.merge_cells("B2:B3")
    return written(book.save)


def cells_of(raw):
    return spreadsheets.xlsx_sheets(raw)["Sheet"]()


def test_a_workbook_has_the_same_cells_without_the_private_parser(awkward_workbook, monkeypatch):
    with monkeypatch.context() as patch:  # Today's openpyxl must not need the slow way.
        patch.setattr(spreadsheets, "_loaded_cells", lambda *_: pytest.fail("it fell back"))
        streamed = cells_of(awkward_workbook)
    monkeypatch.setitem(sys.modules, "openpyxl.worksheet._reader", None)
    assert cells_of(awkward_workbook) == streamed
    assert streamed[2][1] == "a"
    with pytest.raises(ValueError, match="a formula has no stored value"):
        read(awkward_workbook, "odd")


def test_stata_keeps_its_dates_and_labels_without_the_private_lists(monkeypatch):
    months = pd.to_datetime(["2005-01-01", "2005-03-01"])
    table = pd.DataFrame({"month": months, "won": pd.Categorical(["no", "yes"])})
    raw = written(table.to_stata, convert_dates={"month": "tm"}, write_index=False)
    variable_labels = pd.io.stata.StataReader.variable_labels

    def and_forget(reader):
        labels = variable_labels(reader)
        del reader._fmtlist, reader._lbllist
        return labels

    monkeypatch.setattr(pd.io.stata.StataReader, "variable_labels", and_forget)
    month = read(raw, "month")
    assert (month.tolist(), month.attrs[UNIT]) == (months.tolist(), "m")
    assert stata_table(Stored.of_bytes(raw)).fetch(1).attrs[LABELS] == {0: "no", 1: "yes"}


def test_periods_in_a_feather_file_are_dates_in_a_fresh_process(tmp_path):
    path = tmp_path / "months.feather"
    pd.DataFrame({"month": pd.period_range("2005-01", periods=3, freq="M")}).to_feather(path)
    script = f"import benford_rdd as br; print(br.read_scores({str(path)!r}, 'month')[2])"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).startswith(
        "2005-03-01"
    )
