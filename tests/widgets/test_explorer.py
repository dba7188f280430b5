"""The explorer and its upload box, without a browser."""

import datetime as dt

import pandas as pd
import pytest
from kinds import SCORES

import benford_rdd as br


@pytest.mark.parametrize("kind", SCORES)
def test_the_explorers_code_reproduces_its_view(kind, marks):
    make, cutoff = SCORES[kind]
    explorer = br.explore(make(marks), cutoff, at_cutoff="left")
    picture, before = bytes(explorer.figure.value), explorer.result
    explorer.cutoff.slider.value += 3 * explorer.cutoff.slider.step + 31 * (kind == "months")
    explorer.alpha.box.value = 0.05
    explorer.weighting.value, explorer.incentive.value = "count", "left"
    again = eval(explorer.code, {"br": br, "score": make(marks)})
    assert str(again) == str(explorer.result) != str(before)
    assert bytes(explorer.figure.value) != picture


def test_the_explorer_snaps_and_explains(marks):
    explorer = br.explore(marks / 100, 0)
    assert "no bandwidth" in explorer.summary.value
    explorer.cutoff.box.value = 0.0712
    assert (
        explorer.cutoff.value
        == explorer.cutoff.slider.value
        == explorer.result.score.cutoff
        == 0.07
    )
    explorer.cutoff.value = 50
    assert explorer.result is None
    assert "outside the range" in explorer.summary.value
    explorer.cutoff.value, explorer.alpha.value = 0, -1
    assert "must be above 0" in explorer.summary.value
    with pytest.raises(TypeError, match="needs a cutoff"):
        br.explore(marks)


def test_the_explorer_with_columns(smooth):
    data = pd.DataFrame({"x": smooth + 2, "c": 2.0, "n": 2})
    explorer = br.explore("x", "c", data=data, counts="n")
    assert eval(explorer.code, {"br": br, "data": data}).scan == explorer.result.scan


def test_upload_uses_the_reader_and_shows_its_messages(marks):
    explorer = br.explore()
    assert explorer.result.score.n == 7136
    content = "\n".join(["id;points", *(f"a;{mark + 100},125" for mark in marks)]).encode("utf-16")
    about = {"name": "m.csv", "type": "", "size": 1, "last_modified": dt.datetime(2020, 1, 1)}
    upload = explorer.upload
    upload.file.value = [about | {"content": memoryview(content)}]
    upload.column.value, upload.cutoff.value = "points", "100"
    assert "ambiguous" in upload.status.value
    upload.options["decimal"].value = ","
    assert explorer.result.scan.pvalue == pytest.approx(br.scan_test(marks, 0).pvalue)
    assert "br.read_scores('m.csv', 'points', decimal=',')" in explorer.code
    upload.example.click()
    assert explorer.result.score.n == 7136
