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


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_install_runs_outside_the_checkout_without_nbdev(source, tmp_path):
    def run(*command):
        return subprocess.check_output(command, cwd=tmp_path, text=True)

    if source == "wheel":  # build makes the sdist first, and the wheel from that
        run(sys.executable, "-m", "build", "--outdir", "dist", ROOT)
        (requirement,) = tmp_path.glob("dist/*.whl")
        modules = {str(path.relative_to(ROOT)) for path in ROOT.glob("benford_rdd/**/*.py")}
        assert modules <= set(zipfile.ZipFile(requirement).namelist())
    else:
        requirement = f"git+{ROOT.as_uri()}"
    venv.create(tmp_path / "env", with_pip=True)
    python, command = tmp_path / "env/bin/python", tmp_path / "env/bin/benford-rdd"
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
    if source == "wheel":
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


@pytest.mark.parametrize(("source", "stale"), [("2", 0), ("3", 1), ("#| tags: [timing]\n3", 0)])
def test_the_output_check_finds_a_changed_result(source, stale, tmp_path):
    from tools import notebooks
    from tools.stale import differences

    notebook = notebooks.run(notebooks.of_code("1 + 1"), tmp_path)
    notebook.cells[0].source = source
    notebooks.write(notebook, tmp_path / "t.ipynb")
    assert differences(tmp_path / "t.ipynb").count("+3") == stale
