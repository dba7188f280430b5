"""Whatever a release offered keeps working. `released.json` lists it, and only ever grows."""

import importlib
import json
import pickle
import re
import subprocess
import sys
from pathlib import Path

import pytest
from interface import members, result_keys

import benford_rdd as br
from benford_rdd.cli import main

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text())


def still_accepts(now, then):
    """Old calls still work: positions and defaults are kept, and any new argument is optional."""
    positional = [argument for argument in then if not argument.startswith("*")]
    now = [new.partition("=")[0] if new.partition("=")[0] in then else new for new in now]
    kept = now[: len(positional)] == positional and set(then) <= set(now)
    return kept and all("=" in new or new.startswith("**") for new in set(now) - set(then))


def test_the_comparison_tells_a_break_from_an_addition():
    then = ["score", "cutoff", "*level=0.05"]
    assert still_accepts(["score", "cutoff", "*donut=None", "*level=0.05"], then)
    assert not still_accepts(["cutoff", "score", "*level=0.05"], then)
    assert not still_accepts(["score", "cutoff", "*level=0.1"], then)
    assert not still_accepts([*then, "*donut"], then)
    assert still_accepts([*then, "**options"], then)
    assert still_accepts(["score", "cutoff=None", "*level=0.05"], then)
    assert not still_accepts(["score", "cutoff", "*level"], then)


@pytest.mark.parametrize("path", RELEASED["modules"])
def test_names_import_from_their_released_path_and_take_their_arguments(path):
    module, released, offered = importlib.import_module(path), RELEASED["modules"][path], {}
    for name in (name for name in released if "." not in name):
        assert name in module.__all__
        offered |= members(name, getattr(module, name))
    for name, then in released.items():
        # The top-level names are compared in full under the module that defines them.
        assert path == "benford_rdd" or still_accepts(offered[name], then.split()), name


def test_flags(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    assert set(RELEASED["flags"]) <= set(re.findall(r"-[-\w]+", capsys.readouterr().out))


def test_keys_of_to_dict(smooth, marks):
    assert set(RELEASED["keys"]) <= result_keys(smooth, marks)


def test_released_paths_are_attributes_after_a_plain_import():
    script = "import benford_rdd as br; print(br.scan.scan_sample.__name__, len(br.law.EXACT_LAW))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "scan_sample 9\n"


def test_pickles_that_name_a_released_path_open():
    assert pickle.loads(b"cbenford_rdd.scan\nScanResult\n.") is br.ScanResult


@pytest.mark.parametrize(
    "path",
    [
        "artefacts.exposure.Exposure",
        "check.group_result.GroupDiagnosis",
        "check.groups._Diagnoses",
        "check.groups._Split",
        "effects.balance_result.BalanceResult",
        "effects.bounds_result.EffectBounds",
        "score.rows.Rows",
        "score.sample.OwnCutoffs",
        "score.tolerance.Tolerance",
        "sorting.cells.Cells",
        "sorting.choices.Choices",
        "sorting.estimates.Estimates",
        "sorting.excess.Bunching",
        "sorting.fitted.Fitted",
    ],
)
def test_the_classes_inside_a_stored_result_are_still_found(path):
    module, _, name = path.rpartition(".")
    assert pickle.loads(f"cbenford_rdd.{module}\n{name}\n.".encode()).__name__ == name
