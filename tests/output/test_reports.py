"""HTML and LaTeX."""

import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pandas as pd
import pytest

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


@pytest.mark.system
@pytest.mark.parametrize("name", [NAME, r"\input{x} 50% #1 ~^ | ]"])
def test_latex_compiles_and_prints_the_name(name, smooth, tmp_path):
    br.diagnose(pd.Series(smooth, name=name), 0).to_latex(tmp_path / "table.tex")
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
