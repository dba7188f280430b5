"""Run each notebook once, and fail on an error or, if asked, on a stale stored output.

Pictures are not compared, and neither is a cell with the line `#| tags: [timing]`. The notebooks
that were changed last run first, since they are the likeliest to fail.
Usage: python -m tools.check_notebooks [--outputs] [NOTEBOOK ...]
"""

import argparse
import difflib
import json
import multiprocessing
import os
import re
import sys
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd
from execnb.shell import CaptureShell

from tools import DOWNLOAD, WIDGET_VIEW, all_notebooks

_TIMING = "#| tags: [timing]"
_COLUMNS_IN_JUPYTER = 20  # pandas shows this many there, and in a terminal as many as fit.
_COLOURS = re.compile(r"\x1b\[[0-9;]*m")
# Every notebook gets a fresh process, which is copied from one that has imported these.
_SLOW_IMPORTS = ["__main__", "scipy.special", "scipy.stats", "matplotlib.pyplot"]
_SLOW_IMPORTS += ["scipy.interpolate", "scipy.ndimage", "ipywidgets", "pytest", "benford_rdd.cli"]


def shown(outputs: list[dict[str, Any]]) -> list[str]:
    """The lines that a cell prints, and then those that it displays. A picture is one line."""
    text = "".join("".join(output.get("text", "")) for output in outputs)
    for data in (output["data"] for output in outputs if "data" in output):
        if any(kind.startswith("image/") or kind == WIDGET_VIEW for kind in data):
            text += "(a picture)\n"
        else:
            text += "".join(f"{''.join(data[kind])}\n" for kind in sorted(data))
    return text.splitlines()


def faults(path: Path, compare: bool) -> list[str]:
    """A notebook's first error, or else the diff from its stored outputs to fresh ones."""
    os.chdir(path.parent)
    pd.set_option("display.max_columns", _COLUMNS_IN_JUPYTER)
    shell, stored, fresh = CaptureShell(mpl_format="png"), [], []
    for cell in json.loads(path.read_text("utf-8"))["cells"]:
        source = "".join(cell["source"])
        lacks_data = source.startswith(DOWNLOAD) and not os.environ.get("BENFORD_RDD_DATA")
        if cell["cell_type"] != "code" or lacks_data:
            continue
        outputs = shell.run(source)
        if shell.exc:
            (error,) = (output for output in outputs if output["output_type"] == "error")
            return [f"{path} failed in:", source, _COLOURS.sub("", "".join(error["traceback"]))]
        if compare and _TIMING not in source:
            stored += shown(cell["outputs"])
            fresh += shown(outputs)
    names = f"{path}, stored", "fresh; run make refresh"
    return list(difflib.unified_diff(stored, fresh, *names, n=1, lineterm=""))


def main(paths: list[Path], compare: bool) -> int:
    """Check these notebooks, or else all, on all cores."""
    paths = paths or sorted(all_notebooks(), key=lambda path: -path.stat().st_mtime)
    if not os.environ.get("BENFORD_RDD_DATA"):
        print("Skipping the cells that need a download, since BENFORD_RDD_DATA is not set.")
    can_copy = "forkserver" in multiprocessing.get_all_start_methods()
    context = multiprocessing.get_context("forkserver" if can_copy else "spawn")
    context.set_forkserver_preload(_SLOW_IMPORTS)
    n_failed = 0
    with context.Pool(maxtasksperchild=1) as pool:
        for lines in filter(None, pool.imap_unordered(partial(faults, compare=compare), paths)):
            print(*lines, sep="\n", flush=True)
            n_failed += 1
    print(f"{len(paths) - n_failed} of {len(paths)} notebooks pass")
    return int(n_failed > 0)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--outputs", action="store_true", help="also compare the stored outputs")
    parser.add_argument("notebooks", nargs="*", type=lambda name: Path(name).absolute())
    given = parser.parse_args()
    sys.exit(main(given.notebooks, given.outputs))
