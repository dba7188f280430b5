"""The method note's appendix says what the code does."""

import ast
import importlib
import inspect
import json
import re
from importlib.resources import files

import numpy as np
import pytest
from basic_designs import DESIGNS

import benford_rdd as br
from benford_rdd.simulated.scenarios import draw_scores

NOTE = json.loads(
    (files("benford_rdd") / "data/tutorials/method_appendix.ipynb").read_text("utf-8")
)
CODE = ["".join(cell["source"]) for cell in NOTE["cells"] if cell["cell_type"] == "code"]
PLAIN = "\n".join(source for source in CODE if "benford_rdd" not in source)
SIMULATION_ERROR = 0.06  # the package finds the joint chance from 1,024 draws


def run(*sources):
    names = {}
    for source in sources:
        exec(source, names)
    return names


@pytest.mark.parametrize(
    "name",
    [
        "normal",
        "narrow push",
        "jump",
        "integer",
        "integer heap",
        "fifth rounded",
        "households",
        "stated income",
        "stated income, sorted",
        "small electorates",
        "no zero",
    ],
)
def test_the_plain_implementation_gives_the_pvalue(name):
    rng, plain_pvalue = np.random.default_rng(0), run(PLAIN)["plain_pvalue"]
    for _ in range(3):
        if name in DESIGNS:
            scan = br.scan_test(**DESIGNS[name].draw(rng))
        else:
            scan = br.scan_test(draw_scores(name, 5000, rng), 0)
        assert plain_pvalue(scan.cells) == pytest.approx(scan.pvalue, rel=SIMULATION_ERROR, abs=0)


TABLE = run(*(source for source in CODE if "def constants" in source))
LISTED = [importlib.import_module(f"benford_rdd.{name}") for name in TABLE["modules"]]
NOT_TUNING = "PUBLISHED_LAW ADJUSTMENTS TYPE_CHECKING RECOGNISERS WITH_A_REFERENCE".split()


def test_the_table_explains_every_constant_that_its_modules_use():
    meanings = {row[1].strip("`").partition(" = ")[0]: row[2] for row in TABLE["rows"]}
    for module in LISTED:
        for name, value in vars(module).items():
            is_numeric = isinstance(value, int | float | tuple | list | np.ndarray)
            if name.isupper() and is_numeric and name not in NOT_TUNING:
                assert re.fullmatch(r"[A-Z\"].*\.", meanings[name]), (module.__name__, name)


def test_the_modules_that_it_leaves_out_cannot_move_the_pvalue():
    """The listed ones import from them only what words a finding."""
    for module in LISTED:
        for node in ast.walk(ast.parse(inspect.getsource(module))):
            if isinstance(node, ast.ImportFrom):
                home = node.module.rpartition(".")[2]
                assert home not in set(TABLE["AFTERWARDS"]) - {"mirror_image"}


def numbers_in_functions(source):
    """The numbers in functions' bodies that are no half, no small whole number and not 100."""
    functions = (x for x in ast.walk(ast.parse(source)) if isinstance(x, ast.FunctionDef))
    nodes = (node for one in functions for line in one.body for node in ast.walk(line))
    values = (node.value for node in nodes if isinstance(node, ast.Constant))
    return [x for x in values if isinstance(x, int | float) and x not in (*range(17), 0.5, 100)]


@pytest.mark.parametrize("folder", ["score", "artefacts", "sorting", "effects"])
def test_no_function_hides_a_constant(folder):
    assert numbers_in_functions("def f(x, level=0.05):\n    return x / 2 + 0.3") == [0.3]
    for file in (files("benford_rdd") / folder).iterdir():
        if file.name.endswith(".py"):
            assert numbers_in_functions(file.read_text("utf-8")) == [], file.name
