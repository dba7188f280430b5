"""HTML, LaTeX and Markdown."""

import re
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from basic_designs import DESIGNS

import benford_rdd as br

NAME = "a_b & <i>$x$"


@pytest.fixture
def named(smooth):
    return br.diagnose(pd.Series(smooth, name=NAME), 0)


def text_of(html):
    parser, pieces = HTMLParser(), []
    parser.handle_data = pieces.append
    parser.feed(html)
    return "".join(pieces)


def test_a_name_stays_text(named, tmp_path):
    label = br.plot_histogram(named).xaxis.label
    assert (label.get_text(), label.get_parse_math()) == (NAME, False)
    named.to_html(tmp_path / "report.html")
    explorer = br.explore(NAME, 0, data={NAME: pd.Series(named.sample.values, name=NAME)})
    for html in (
        named._repr_html_(),
        (tmp_path / "report.html").read_text(),
        explorer.summary.value,
    ):
        assert NAME in text_of(html)
        assert "<i>" not in html


def test_a_failed_write_keeps_the_old_report(named, tmp_path, monkeypatch):
    (path := tmp_path / "report.html").write_text("old")

    def fill_the_disk(self, text, **options):
        self.write_bytes(text[:10].encode())
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_text", fill_the_disk)
    with pytest.raises(OSError, match="No space left"):
        named.to_html(path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("form", ["to_latex", "to_markdown"])
def test_a_table_shows_the_tests_asked_for_and_names_their_authors(form, smooth, tmp_path):
    result, path = br.diagnose(smooth, 0), tmp_path / "table"
    whole = getattr(result, form)()
    assert "Cerqueti and Ventura's rule" in whole
    assert "paper's" not in whole
    for test, kind in [("Benford scan", "z"), ("Benford MAD+", "MAD"), ("Binomial", "count")]:
        assert re.search(rf"{re.escape(test)} +[&|] {kind} ", whole)

    part = getattr(result, form)(
        path, caption="50% of a_b", label="tab:x", tests=["mccrary", "scan"]
    )
    assert path.read_text() == part
    assert part.index("McCrary") < part.index("Benford scan")
    assert (r"50\% of a\_b}" + "\n" + r"\label{tab:x}" in part) or r"50% of a\_b {#tab:x}" in part
    assert not re.search("MAD|Bugni|Binomial|rddensity", part)
    assert "not run: needs a discrete score" in getattr(result, form)(tests="frandsen")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"tests": ["t"]}, "no test named 't'"),
        ({"tests": []}, "empty"),
        ({"label": "a}b"}, "label"),
    ],
)
def test_a_bad_option_writes_no_table(options, cause, named, tmp_path):
    with pytest.raises(ValueError, match=cause):
        named.to_latex(tmp_path / "table.tex", **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "design",
    ["admissions", "admissions, centred", "small electorates", "stated income", "both candidates"],
)
def test_a_referee_reads_the_findings_and_no_advice(design):
    result = br.diagnose(**DESIGNS[design].draw(np.random.default_rng(0)), rddensity=False)
    page = result.to_html()
    assert page.count("<img") == page.count("<figcaption") > 0
    assert "Cerqueti, R. and Ventura, M." in page
    assert ("McCrary, J." in page) == ("mccrary" in result.companions)
    assert result.findings
    assert all(finding.statement in text_of(page) for finding in result.findings)
    for text in (text_of(page).partition("Settings")[0], result.to_markdown()):
        assert all(finding.kind in text.lower() for finding in result.findings)
        assert not re.search(r"\w\(\)|(donut|cluster)=|\b(you|pass)\b|paper's", text)


@pytest.mark.parametrize("design", [name for name in DESIGNS if "n = " not in name])
def test_a_table_has_the_ratio_in_its_body_short_notes_and_one_window(design):
    result = br.diagnose(**DESIGNS[design].draw(np.random.default_rng(0)), rddensity=False)
    body, _, notes = result.to_markdown().partition("*Notes:*")
    ratio, *interval = re.findall(r"[\d.]+(?:e[-+]\d+)?(?![\d%])", result.scan.ratio_text())
    assert re.search(rf"Density ratio +\| ratio +\| {ratio} .* {' to '.join(interval)}", body)
    assert len(notes.split()) <= 80
    assert (
        re.findall(r"\[.*?\]", body + notes)
        == re.findall(r"\[.*?\]", result.headline)[: "Units" in body]
    )


def test_the_methods_paragraph_has_the_model_the_bandwidth_the_version_and_the_note(smooth):
    text = text_of(br.diagnose(smooth, 0, bandwidth=0.75).to_html()).partition("Methods")[2]
    for part in ("penalised spline", "bandwidth of 0.75", br.__version__, "method note"):
        assert part in text
    assert "The scan's bandwidth was set to 0.75" in text


def test_a_read_only_file_is_kept(named, tmp_path):
    (path := tmp_path / "table.tex").write_text("keep")
    path.chmod(0o444)
    with pytest.raises(OSError, match="read-only"):
        named.to_latex(path)
    assert path.read_text() == "keep"


def test_control_characters_reach_neither_the_terminal_nor_latex(smooth):
    result = br.diagnose(pd.Series(smooth, name="a\x1b[2Jb\x00\x9b"), 0)
    for text in (str(result), str(result.scan), result.to_latex(), result.to_markdown()):
        assert text.replace("\n", "").isprintable()


@pytest.mark.system
@pytest.mark.parametrize("name", [NAME, r"\input{x} 50% #1 ~^ | ]"])
def test_latex_compiles_and_prints_the_name(name, smooth, tmp_path):
    options = {"covariates": {"age at the start": smooth[::-1]}, "sensitivity": True}
    br.diagnose(pd.Series(smooth, name=name), 0, **options).to_latex(tmp_path / "table.tex")
    page = (
        r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{table}\end{document}"
    )
    log = subprocess.check_output(
        ["pdflatex", "-halt-on-error", "-jobname=out", page], cwd=tmp_path, text=True
    )
    assert "Overfull" not in log
    text = subprocess.check_output(["pdftotext", "out.pdf", "-"], cwd=tmp_path, text=True)
    # LaTeX's default font draws the underscore as a rule, which is no character to extract.
    assert ("a b & <i>$x$" if name == NAME else r"\input{x} 50% #1") in text


@pytest.mark.system
def test_latex_prints_labels_with_stars_and_signs(smooth, tmp_path):
    labels = np.array(["(a)", "*Other", "≥65", "α"])[np.arange(3000) % 4]
    br.diagnose_by(smooth, 0, by=labels).to_latex(tmp_path / "table.tex")
    page = (
        r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{table}\end{document}"
    )
    subprocess.check_output(["pdflatex", "-halt-on-error", "-jobname=out", page], cwd=tmp_path)
    text = subprocess.check_output(["pdftotext", "out.pdf", "-"], cwd=tmp_path, text=True)
    assert all(label in text for label in labels[:4])
