"""The explorer and its upload box, without a browser."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest
from kinds import SCORES

import benford_rdd as br


@pytest.mark.parametrize("kind", SCORES)
@pytest.mark.parametrize("view", ["verdict", "paper"])
def test_the_explorers_code_reproduces_its_view(view, kind, marks):
    make, cutoff = SCORES[kind]
    explorer = br.explore(make(marks), cutoff, at_cutoff="left", view=view)
    picture, before = bytes(explorer.figure.value), explorer.result
    explorer.cutoff.slider.value += 3 * explorer.cutoff.slider.step + 31 * (kind == "months")
    explorer.alpha.box.value = 0.05
    explorer.weighting.value, explorer.incentive.value = "count", "left"
    again = eval(explorer.code, {"br": br, "score": make(marks)})
    assert str(again) == str(explorer.result) != str(before)
    assert bytes(explorer.figure.value) != picture


@pytest.mark.parametrize("values", [np.arange(60.0), np.arange(60.0) ** 1.1])
def test_only_a_drag_snaps(values):
    scores = values.repeat(20)
    explorer = br.explore(scores, 27)
    explorer.cutoff.box.value = 27.4
    assert explorer.result.score.cutoff == 27.4
    slider = explorer.cutoff.slider
    slider.set_state({"value": slider.value + 1e-14})  # as a browser reports a handle at rest
    assert explorer.result.score.cutoff == 27.4
    slider.value += 3
    assert explorer.result.score.cutoff in values

    explorer.cutoff.box.value = 200
    with pytest.raises(ValueError, match="outside the range") as caught:
        br.diagnose(scores, 200)
    assert str(caught.value)[1:] in explorer.summary.value


def test_the_explorer_explains_a_bad_setting(marks):
    explorer = br.explore(marks / 100, 0)
    explorer.cutoff.value = 50
    assert explorer.result is None
    assert "outside the range" in explorer.summary.value
    explorer.cutoff.value, explorer.level.value = 0, -1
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


def test_typing_does_not_stretch_the_slider_and_dragging_gives_round_values():
    explorer = br.explore()
    slider, ends = explorer.cutoff.slider, (explorer.cutoff.slider.min, explorer.cutoff.slider.max)
    explorer.cutoff.box.value = 50
    assert (explorer.result, explorer.code, bytes(explorer.figure.value)) == (None, "", b"")
    explorer.cutoff.box.value = 0.5
    assert (slider.min, slider.max) == ends
    slider.value = 0.6030000000000001
    assert explorer.code.startswith("br.diagnose(br.load_house(), 0.603,")


def test_the_verdicts_controls_change_it_and_the_papers_do_not(marks):
    scores = np.append(marks, np.zeros(60))
    explorer = br.explore(scores, 0)
    pvalues = [explorer.result.scan.pvalue]
    explorer.alpha.value, explorer.tolerance.value, explorer.weighting.value = 0.05, 0.05, "count"
    assert (explorer.result.verdict, explorer.result.scan.pvalue) == ("sorting", pvalues[0])
    explorer.at_cutoff.value = "left"
    assert explorer.result.scan.direction == "left"
    explorer.donut.value, explorer.level.value = "0", 0.01
    assert (explorer.result.verdict, explorer.result.scan.level) == ("no evidence", 0.01)
    assert eval(explorer.code, {"br": br, "score": scores}) == explorer.result
    explorer.donut.value = "wide"
    assert explorer.result is None
    assert "must be a number" in explorer.summary.value


@pytest.mark.parametrize("shift", [0, 3])
@pytest.mark.parametrize("passed", ["names", "lists"])
def test_the_code_runs_with_two_date_columns_and_any_options(passed, shift, marks):
    entry = pd.Timestamp("2004-07-01") + pd.to_timedelta(np.arange(len(marks)) % 3 * 365, "D")
    data = pd.DataFrame({"born": entry + pd.to_timedelta(marks, "D"), "entry": entry})
    names = {"br": br, "data": data, "score": list(data.born), "cutoff": list(data.entry)}
    given = ("born", "entry") if passed == "names" else (names["score"], names["cutoff"])
    options = {"rng": np.random.default_rng(0), "alpha": np.float64(0.05), "donut": np.int64(1)}
    explorer = br.explore(*given, data=data, **options)
    explorer.cutoff.value = shift
    assert eval(explorer.code, names) == explorer.result


def send(upload, name, table, folder):
    table.to_csv(folder / name, index=False)
    about = {"name": name, "type": "", "size": 1, "last_modified": dt.datetime(2020, 1, 1)}
    upload.file.value = [about | {"content": memoryview((folder / name).read_bytes())}]


def test_a_result_is_always_that_of_the_current_file(marks, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    explorer = br.explore()
    upload = explorer.upload

    def shows_nothing():
        explorer.alpha.value += 0.001  # must not bring the old result back
        return not (explorer.result or explorer.summary.value or bytes(explorer.figure.value))

    table = pd.DataFrame({"mark": marks + 50, "pass": 50, "n": 2, "note": "text"})
    send(upload, "a.csv", table, tmp_path)
    assert shows_nothing()
    upload.column.value, upload.cutoff.value = "mark", "50"
    explorer.cutoff.value = 52
    upload.counts.value = "n"
    assert (explorer.result.score.cutoff, explorer.result.score.n) == (52, 2 * len(marks))
    assert eval(explorer.code, {"br": br}) == explorer.result

    upload.cutoffs.value = "pass"
    assert explorer.result.score.n_left == 2 * np.sum(marks < 0)
    assert eval(explorer.code, {"br": br}) == explorer.result

    upload.column.value = "note"
    assert shows_nothing()
    assert "is not a number" in upload.status.value

    upload.path.value = "missing.csv"
    assert shows_nothing()
    upload.path.value = "a.csv"
    upload.column.value, upload.cutoff.value = "mark", "50"
    assert eval(explorer.code, {"br": br}) == explorer.result


def test_the_button_saves_the_report_and_overwrites_nothing(smooth, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "manipulation-check.html").write_text("mine")
    explorer = br.explore(smooth, 0)
    explorer.save.click()
    assert (tmp_path / "manipulation-check.html").read_text() == "mine"
    assert (tmp_path / "manipulation-check-2.html").read_text() == br.diagnose(smooth, 0).to_html()
    assert "manipulation-check-2.html" in explorer.saved.value


def test_the_upload_takes_an_unnamed_index_several_codes_and_an_encoding(marks):
    explorer = br.explore()
    upload, scores = explorer.upload, np.append(marks + 100, [-99, -98])
    content = pd.DataFrame({"балл": scores}).to_csv().encode("koi8-r")
    about = {"name": "m.csv", "type": "", "size": 1, "last_modified": dt.datetime(2020, 1, 1)}
    upload.file.value = [about | {"content": memoryview(content)}]
    upload.options["encoding"].value, upload.options["missing"].value = "koi8-r", "-99, -98, -97"
    assert upload.column.options == ("балл",)
    upload.cutoff.value = "100"
    assert explorer.result.score.n_missing == 2
    assert "matches nothing" in upload.status.value


@pytest.mark.parametrize("view", ["verdict", "paper"])
def test_the_picture_does_not_depend_on_the_order_of_the_moves(view, smooth):
    explorer = br.explore(smooth, 0, view=view)
    explorer.alpha.value, explorer.cutoff.value, explorer.donut.value = 0.02, 0.3, "nonsense"
    explorer.alpha.value, explorer.donut.value, explorer.alpha.value = 0.01, "0.05", 0.012
    direct = br.explore(smooth, 0.3, donut=0.05, alpha=0.012, view=view)
    assert bytes(explorer.figure.value) == bytes(direct.figure.value)
