"""The paper's own tables, and its rows in the table of a diagnosis."""

import json
import re
import subprocess

import numpy as np
import pandas as pd
import pytest

import benford_rdd as br
from benford_rdd.cli import main

FORMS = ["to_latex", "to_markdown", "to_html"]
PAGE = r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{table}\end{document}"


def compiled(result, folder):
    result.to_latex(folder / "table.tex")
    command = ["pdflatex", "-halt-on-error", "-jobname=out", PAGE]
    assert "Overfull" not in subprocess.check_output(command, cwd=folder, text=True)
    text = subprocess.check_output(["pdftotext", "-layout", "out.pdf", "-"], cwd=folder, text=True)
    return text.replace("\N{MINUS SIGN}", "-")


@pytest.mark.parametrize("form", FORMS)
def test_the_rungs_come_first_with_the_chosen_one_marked(form, smooth, tmp_path):
    result = br.benford_test(smooth, 0)
    band, text = result.bandwidth, getattr(result, form)(tmp_path / "out")
    assert (tmp_path / "out").read_text("utf-8") == text
    for written in (text, getattr(band, form)()):
        (line,) = [line for line in written.splitlines() if re.search(r"chosen[}*<]", line)]
        own = band.table.iloc[band.iterate - 1]
        assert re.search(f"{own.mad_plus:.4f}.*{own.mad_minus:.4f}", line)
        assert re.search(r'textbf|\*\*|class="chosen"', line)
    figures = [result.distance, result.plus.mad, result.minus.mad, result.plus.scaled_mad]
    assert re.search(".*".join(["chosen", *(f"{x:.4f}" for x in figures)]), text, re.DOTALL)
    assert "no significance test" in text


@pytest.mark.parametrize("form", FORMS)
def test_the_tables_name_what_differs_from_the_paper(form, smooth):
    usual = getattr(br.benford_test(smooth, 0), form)()
    other = br.benford_test(smooth, 0, alpha="auto", weighting="count", law=br.EXACT_LAW)
    for words in ("bounds that gives a bandwidth", "number of scores", "0.1761"):
        assert words in getattr(other, form)()
        assert words not in usual.partition("<img")[0]


def test_a_name_stays_text_and_each_table_has_its_label(smooth):
    result = br.benford_test(pd.Series(smooth, name="a_b & <i>$x$"), 0)
    latex = result.to_latex(label="tab:x")
    assert re.findall(r"\\label{(.*)}", latex) == ["tab:x-rungs", "tab:x"]
    assert r"a\_b \& \textless{}i" in latex
    assert "<i>" not in result.to_html()
    assert result.tidy().mad.tolist() == [result.plus.mad, result.minus.mad]


@pytest.mark.parametrize("form", FORMS)
def test_a_diagnosis_shows_d_and_the_bandwidth_or_says_why_not(form, smooth, marks):
    found = br.diagnose(smooth, 0, rddensity=False)
    paper, text = found.benford, getattr(found, form)()
    assert re.search(
        f"Benford distance.*{paper.distance:.4f}.*to {paper.bandwidth.upper:.4g}", text
    )
    tied = br.diagnose(marks, 0, ties="keep", rddensity=False)
    assert "not run: no bandwidth" in getattr(tied, form)()
    weighted = br.diagnose(smooth, 0, weights=1.0 + np.arange(len(smooth)) % 2)
    assert re.search("Benford MADs.*not run: it has no weighted form", getattr(weighted, form)())


@pytest.mark.system
@pytest.mark.parametrize("name", ["meyersson", "sisben"])
def test_the_compiled_tables_have_the_published_figures(name, data_path, real, tmp_path):
    want = json.loads(data_path("../paper/expected.json").read_text())[name]
    score = real(want["file"], want["column"]) / want["divide_by"]
    text = compiled(br.benford_test(score, 0), tmp_path)
    rungs = re.findall(r"^ *(\d+) +(0\.\d{4}) +(0\.\d{4}) (.*)$", text, re.MULTILINE)
    assert [float(rung[1]) for rung in rungs] == want["ladder_mad_plus"]
    first = 3 if name == "meyersson" else 0  # see test_published
    assert [float(rung[2]) for rung in rungs][first:] == want["ladder_mad_minus"][first:]
    assert [int(rung[0]) for rung in rungs if "chosen" in rung[3]] == [want["iterate"]]

    def value(label):
        return float(re.search(rf"^ *{re.escape(label)} +([\d.]+)", text, re.MULTILINE)[1])

    ends = re.search(r"Bandwidth +\[(.*), (.*)\]", text).groups()
    assert [round(float(end), 4) for end in ends] == [want["lower"], want["upper"]]
    assert value("Distance D") == want["distance"]
    for sign, side in [("+", "plus"), ("-", "minus")]:
        assert value(f"MAD{sign}") == want[f"mad_{side}"]
        assert value(f"Scaled MAD{sign}") == want[f"scaled_{side}"]
        assert value(f"ECP{sign}") == pytest.approx(100 * want[f"ecp_{side}"], abs=0.0201)


@pytest.mark.system
def test_the_tables_fit_the_page_with_dates_and_a_million_scores(tmp_path):
    days = np.floor(np.random.default_rng(0).normal(100, 400, 2_000_000))
    born = pd.Timestamp("2004-07-01") + pd.to_timedelta(days, "D")
    assert "2004-0" in compiled(br.benford_test(born, "2004-07-01"), tmp_path)


def test_the_command_line_runs_the_method_alone(smooth, marks, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pd.DataFrame({"x": smooth, "mark": marks}).to_csv("a.csv", index=False)
    line = ["a.csv", "--cutoff", "0", "--paper", "--score"]
    result = br.benford_test(br.read_scores("a.csv", "x"), 0, alpha=0.01)
    files = "--latex t.tex --markdown t.md --report t.html --csv t.csv".split()
    assert main([*line, "x", "--alpha", "0.01", *files]) == 0
    printed = capsys.readouterr().out
    assert re.search(f"chosen.*Distance D +{result.distance:.4f}", printed, re.DOTALL)
    assert "McCrary" not in printed
    for name, form in zip(files[1::2], [*FORMS, "to_csv"], strict=True):
        assert (tmp_path / name).read_text("utf-8") == getattr(result, form)()
    assert main([*line, "x", "--alpha", "0.01", "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == result.to_dict()

    assert main([*line, "x", "--donut", "1"]) == 2
    assert "takes no --donut" in capsys.readouterr().err
    assert main([*line, "mark", "--ties", "keep", "--latex", "none.tex"]) == 2
    (said,) = capsys.readouterr().err.splitlines()
    assert "no bandwidth" in said
    assert "mad_plus" not in said
    assert not (tmp_path / "none.tex").exists()
