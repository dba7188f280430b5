"""The package as others install it, and the checks on its documentation."""

import json
import os
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
pytestmark = pytest.mark.system
RUN_ALL = """
import json, pathlib, matplotlib.pyplot as plt
for path in pathlib.Path().glob("*.ipynb"):
    names = {"display": print}
    for cell in json.loads(path.read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    plt.close("all")
"""


@pytest.fixture(scope="module")
def programs(tmp_path_factory):
    """The folder of programs in a new environment, which both installs use in turn."""
    folder = tmp_path_factory.mktemp("env")
    venv.create(folder, with_pip=True)
    return folder / "bin"


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_install_runs_outside_the_checkout_without_nbdev(source, programs, tmp_path):
    def run(*command):
        return subprocess.check_output(command, cwd=tmp_path, text=True)

    if source == "wheel":  # build makes the sdist first, and the wheel from that
        run(sys.executable, "-m", "build", "--outdir", "dist", ROOT)
        (requirement,) = tmp_path.glob("dist/*.whl")
        modules = {str(path.relative_to(ROOT)) for path in ROOT.glob("benford_rdd/**/*.py")}
        assert modules <= set(zipfile.ZipFile(requirement).namelist())
    else:
        requirement = f"git+{ROOT.as_uri()}"
    python, command = programs / "python", programs / "benford-rdd"
    run(python, "-m", "pip", "uninstall", "--quiet", "--yes", "benford_rdd")
    run(python, "-m", "pip", "install", "--quiet", "--no-compile", requirement)

    script = """
import importlib.resources, importlib.util, benford_rdd as br
from benford_rdd.scenarios import CLEAN
assert "site-packages" in br.__file__
assert (importlib.resources.files(br) / "py.typed").is_file()
assert not any(map(importlib.util.find_spec, ["nbdev", "fastcore", "rddensity"]))
assert br.explore().result.benford
print(br.diagnose(br.load_house(), 0.5).verdict)
"""
    assert run(python, "-c", script) == "no evidence\n"
    result = json.loads(run(command, "--example", "house", "--json", "--report", "report.html"))
    assert (result["verdict"], result["score"]["n"]) == ("no evidence", 7136)
    assert "base64" in (tmp_path / "report.html").read_text()

    run(command, "--tutorial", "book")
    names = {path.name for path in (tmp_path / "book").iterdir()}
    assert names == {path.name for path in ROOT.glob("nbs/tutorials/*.ipynb")}
    (tmp_path / "no data").mkdir()
    offline = os.environ | {"BENFORD_RDD_DATA": str(tmp_path / "no data"), "MPLBACKEND": "agg"}
    said = subprocess.check_output(
        [python, "-c", RUN_ALL], cwd=tmp_path / "book", env=offline, text=True
    )
    assert "This cell needs a download" in said


def test_the_link_check_finds_each_kind_of_broken_link(tmp_path):
    from tools.finish_site import broken_links

    good = '<p id="top"><a href="a.html#top"></a><a href="https://example.org"></a>'
    bad = '<a href="b.html"></a><a href="#end"></a><script src="https://example.org/x.js"></script>'
    (tmp_path / "a.html").write_text(f'{good}{bad}<img src="/a.html">')
    assert broken_links(tmp_path) == [
        "a.html: b.html",
        "a.html: #end",
        "a.html: https://example.org/x.js",
        "a.html: /a.html",
    ]


@pytest.mark.parametrize(
    ("source", "flags", "said"),
    [
        ("2", ["--outputs"], "1 of 1 notebooks pass"),
        ("3", ["--outputs"], "-2\n+3"),
        ("3", [], "1 of 1 notebooks pass"),
        ("#| tags: [timing]\n3", ["--outputs"], "1 of 1 notebooks pass"),
        ("assert 1 > 2", [], "AssertionError"),
    ],
)
def test_the_notebook_check_finds_an_error_and_a_changed_result(source, flags, said, tmp_path):
    from tools import notebooks

    notebook = notebooks.run(notebooks.of_code("1 + 1"), tmp_path)
    notebook.cells[0].source = source
    notebooks.write(notebook, tmp_path / "t.ipynb")
    command = [sys.executable, "-m", "tools.check_notebooks", *flags, tmp_path / "t.ipynb"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert said in done.stdout
    assert (done.returncode == 0) == ("pass" in said)
