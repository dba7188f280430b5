"""The command line."""

import gzip
import inspect
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import benford_rdd as br
from benford_rdd import cli
from benford_rdd.cli import main

COMMAND = str(Path(sys.executable).with_name("benford-rdd"))


@pytest.fixture
def table(tmp_path, monkeypatch, marks):
    monkeypatch.chdir(tmp_path)
    born = pd.Timestamp("2000-01-01") + pd.to_timedelta(marks, "D")
    table = pd.DataFrame({"mark": marks, "limit": 3, "n": 2, "born": born})
    table.to_csv("t.csv", index=False)
    table.to_stata("t.dta", convert_dates={"born": "td"})
    return table


@pytest.mark.parametrize("file", ["t.csv", "t.dta"])
@pytest.mark.parametrize(
    ("line", "arguments", "options"),
    [
        ("--score mark --cutoff -1e-3", ("mark", -0.001), {}),
        ("--score MARK --cutoff limit --counts n", ("mark", "limit"), {"counts": "n"}),
        ("--score born --cutoff 2000-01-01", ("born", "2000-01-01"), {}),
        (
            "--score mark --cutoff 0 --alpha 0.05 --law exact --at-cutoff left --no-rddensity",
            ("mark", 0),
            {"alpha": 0.05, "law": br.EXACT_LAW, "at_cutoff": "left", "rddensity": False},
        ),
    ],
)
def test_json_is_the_result_of_diagnose(file, line, arguments, options, table, capsys):
    assert main([file, *line.split(), "--json"]) == 0
    assert (
        json.loads(capsys.readouterr().out)
        == br.diagnose(*arguments, data=table, **options).to_dict()
    )


def test_the_tables_flags(table):
    wording = {"caption": "My table", "label": "tbl-a", "tests": ["scan", "frandsen"]}
    line = "t.csv --score mark --cutoff 0 --latex t.tex --markdown t.md --label tbl-a"
    assert main([*line.split(), "--caption", "My table", "--tests", "scan", "frandsen"]) == 0
    result = br.diagnose("mark", 0, data=table)
    assert Path("t.tex").read_text() == result.to_latex(**wording)
    assert Path("t.md").read_text() == result.to_markdown(**wording)


@pytest.mark.parametrize(
    "option",
    [
        "--draws 1000001",
        "--level 2",
        "--donut -1",
        "--step -1",
        "--law 1,2",
        "--rddensity-kernel box",
        "--encoding klingon",
        "--delimiter ab",
        "--cutoff nan",
        "--report no/such/folder.html",
        "--latex t.tex --tests z",
    ],
)
def test_options_are_checked_before_the_file_is_read(option, table, monkeypatch):
    monkeypatch.setattr(cli, "open_table", lambda *_, **__: pytest.fail("the file was opened"))
    assert main(["t.csv", "--score", "mark", "--cutoff", "0", *option.split()]) == 2


def test_running_out_of_memory_takes_one_line(table, monkeypatch, capsys):
    monkeypatch.setattr(pd.io.stata.StataReader, "read", lambda *_, **__: bytearray(2**60))
    assert main(["t.dta", "--score", "mark", "--cutoff", "0"]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert "out of memory" in line


@pytest.mark.parametrize("has_terminal", [True, False])
def test_progress_shows_on_a_terminal_alone(has_terminal, table, monkeypatch, capsys):
    monkeypatch.setattr(cli, "_LARGE", 1000)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: has_terminal)
    assert main(["t.csv", "--score", "mark", "--cutoff", "0", "--no-rddensity"]) == 0
    assert ("Reading" in capsys.readouterr().err) == has_terminal


def test_a_code_is_reported_only_if_no_column_holds_it(table, capsys):
    table.rename(columns={"limit": "pass_mark1"}).to_csv("t.csv")
    line = "t.csv --score mark --cutoff pass_mark1 --missing 7 --missing -999 --no-rddensity"
    assert main(line.split()) == 0
    (warning,) = capsys.readouterr().err.splitlines()
    assert warning.startswith("benford-rdd: warning: the missing code '-999' matches nothing")


def test_the_tutorials_are_copied_and_nothing_is_overwritten(tmp_path, capsys):
    folder = tmp_path / "new" / "book"
    assert main(["--tutorial", str(folder)]) == 0
    assert f'jupyter lab "{folder / "start.ipynb"}"' in capsys.readouterr().out
    (folder / "start.ipynb").write_text("mine")
    (folder / "gallery.ipynb").unlink()
    assert main(["--tutorial", str(folder)]) == 0
    assert "Copied 1 of" in capsys.readouterr().out
    assert (folder / "start.ipynb").read_text() == "mine"
    assert main(["--tutorial", str(folder / "start.ipynb")]) == 2


def test_the_donut_flag(capsys):
    assert main(["--example", "house", "--donut", "0.01", "--json", "--no-rddensity"]) == 0
    assert json.loads(capsys.readouterr().out)["scan"]["donut"] == 0.01


def test_help_has_examples_and_every_option_of_diagnose(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--help"])
    text = capsys.readouterr().out
    assert "examples:" in text
    for name in inspect.signature(br.diagnose).parameters.keys() - {"data"}:
        assert f"--{name.replace('_', '-')}" in text


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "missing FILE"),
        ("t.csv --score mark", "missing --cutoff"),
        ("t.csv --cutoff 0", "missing --score"),
        ("none.csv --score mark --cutoff 0", "none.csv: No such file"),
        ("t.csv --score marc --cutoff 0", "did you mean 'mark'"),
        ("t.csv --score mark --cutoff 1000", "outside the range"),
        ("t.csv --score mark --cutoff 0,5", "decimal point"),
        ("t.csv --score born --cutoff 03/04/2000", "ISO"),
        ("t.csv --score mark --cutoff 0 --alpha x", "--alpha"),
        ("t.csv --score mark --cutoff 0 --encoding klingon", "unknown encoding"),
        ("t.csv --score mark --cutoff 0 --report t.csv", "different files"),
        ("t.csv --score mark --cutoff 0 --report no/r.html", "cannot write"),
        ("t.csv --example house", "--example"),
        ("--example house --colour", "--colour"),
    ],
)
def test_a_mistake_is_one_line_and_status_2(line, cause, table, capsys):
    assert main(line.split()) == 2
    out, err = capsys.readouterr()
    assert (out, len(err.splitlines())) == ("", 1)
    assert cause in err


def test_a_column_named_score_needs_no_flag(tmp_path, capsys):
    path = tmp_path / "marks.csv"
    path.write_text("n,score\n" + "".join(f"{90 + mark},{mark}\n" for mark in range(41)))
    line = [str(path), *"--counts n --cutoff 20 --paper".split()]
    assert main(line) == 0
    unnamed = capsys.readouterr().out
    assert main([*line, "--score", "score"]) == 0
    assert capsys.readouterr().out == unnamed


def test_the_installed_command_reads_gzip_on_standard_input(table):
    line = [
        COMMAND,
        "-",
        "--score",
        "mark",
        "--cutoff",
        "0",
        "--report",
        "r.html",
        "--latex",
        "r.tex",
    ]
    done = subprocess.run(
        line, input=gzip.compress(Path("t.csv").read_bytes()), capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.startswith(b"No evidence")
    assert br.__version__ in Path("r.html").read_text()
    assert r"\toprule" in Path("r.tex").read_text()
    assert br.__version__ in subprocess.check_output([COMMAND, "--version"], text=True)


def test_the_further_checks_from_files(tmp_path, smooth, capsys):
    rng = np.random.default_rng(0)
    columns = {
        "x": smooth,
        "old": smooth[::-1] * 1.1,
        "w": rng.uniform(1, 2, 3000),
        "age": rng.normal(size=3000),
    }
    labels = {
        "id": rng.choice([*map(str, range(50)), "007"], 3000),
        "site": rng.choice(["a", "none"], 3000),
    }
    frame, path = pd.DataFrame(columns | labels), tmp_path / "t.csv"
    frame.to_csv(path, index=False)
    frame.assign(x=frame.old).to_csv(tmp_path / "old.csv", index=False)

    def run(*flags):
        assert main([str(path), "--score", "x", "--cutoff", "0", "--json", *flags]) == 0
        return json.loads(capsys.readouterr().out)

    options = {"weights": "w", "cluster": "id", "covariates": ["age", "site"], "margin": 2.0}
    flags = "--weights w --cluster id --covariates age site --margin 2".split()
    assert run(*flags) == br.diagnose("x", 0, data=frame, **options).to_dict()
    assert (
        run(*flags, "--by", "site")
        == br.diagnose_by("x", 0, data=frame, by="site", **options).to_dict()
    )
    want = br.scan_test("x", 0, data=frame, reference="old").pvalue
    for source in ("old", str(tmp_path / "old.csv")):
        assert run("--reference", source, "--no-rddensity")["scan"]["pvalue"] == want
    assert run("--rddensity-h", "0.3", "0.4")["companions"]["rddensity"]["bandwidths"] == [0.3, 0.4]
