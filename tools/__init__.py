"""What the Makefile, nbdev and Quarto run to build the package's files and its site."""

import re
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
NBS = ROOT / "nbs"

STILL = "A picture of the widget. Run this cell for the live one."
SOLUTION = "### Solution"  # opens a cell, and lasts until the next exercise's heading
DOWNLOAD = "#| download"  # marks a cell that fetches data
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def all_notebooks() -> list[Path]:
    """Every notebook under nbs/."""
    return sorted(path for path in NBS.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts)


def book() -> list[str]:
    """The notebooks in the site's contents, by their paths within nbs/."""
    contents = (NBS / "_quarto.yml").read_text("utf-8").partition("  sidebar:")[2]
    return re.findall(r"[\w/]+\.ipynb", contents)


def code_up_to(notebook: Any, cell_id: str) -> list[str]:
    """The sources of a notebook's code cells, up to and including one of them."""
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    return [cell.source for cell in cells[: [cell.id for cell in cells].index(cell_id) + 1]]
