"""Fail if a notebook's stored text output differs from that of a fresh run.

Pictures are not compared, and neither is a cell with the line `#| tags: [timing]`.
Usage: python -m tools.stale [NOTEBOOK ...]
"""

import difflib
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

from tools import DOWNLOAD, notebooks

_TIMING = "#| tags: [timing]"


def printed(cell: Any) -> list[str]:
    """The lines of text, HTML and Markdown that a cell shows. A picture or widget is one line."""
    text = ""
    for output in [] if _TIMING in cell.source else cell.get("outputs", []):
        data = output.get("data", {})
        if any(kind.startswith("image/") or kind == notebooks.WIDGET_VIEW for kind in data):
            text += "(a picture)\n"
        else:
            text += output.get("text", "") + "".join(f"{data[kind]}\n" for kind in sorted(data))
    return text.splitlines()


def differences(path: Path) -> list[str]:
    """The lines in which a notebook's stored outputs differ from fresh ones, as a diff."""
    versions = notebooks.read(path), notebooks.run(notebooks.read(path), path.parent)
    stored, fresh = ([line for cell in one.cells for line in printed(cell)] for one in versions)
    return list(difflib.unified_diff(stored, fresh, f"{path}, stored", "fresh", n=1, lineterm=""))


def main(paths: list[Path]) -> int:
    """Check these notebooks, or all that can run here."""
    if not paths:
        paths = notebooks.all_notebooks()
        if not os.environ.get("BENFORD_RDD_DATA"):
            print("Skipping the notebooks that need a download: BENFORD_RDD_DATA is not set.")
            paths = [path for path in paths if DOWNLOAD not in path.read_text("utf-8")]
    with ProcessPoolExecutor() as pool:
        stale = [diff for diff in pool.map(differences, paths) if diff]
    for diff in stale:
        print(*diff, sep="\n")
    print(
        f"{len(stale)} of {len(paths)} notebooks have stale outputs"
        + "; run make refresh" * bool(stale)
    )
    return int(bool(stale))


if __name__ == "__main__":
    sys.exit(main([*map(Path, sys.argv[1:])]))
