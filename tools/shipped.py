"""The tutorials as the package carries them: able to run offline, in a folder of their own."""

import ast
import re
import textwrap

import nbformat

from tools import DOWNLOAD, NBS, ROOT, SOLUTION, notebooks

_DATA = "benford_rdd/data"
_LEAVES_THE_FOLDER = re.compile(r"\[([^\]]+)\]\(\.\./[^)]*\)")
_GUARDED = """# This cell needs a download, the first time that it runs.
try:
{}
except OSError as error:
    print("This cell needs a download:", error)"""


def _guarded(source: str) -> str:
    """A cell that says so, and does not fail, if its data cannot be fetched."""
    last = ast.parse(source).body[-1]
    lines = source.splitlines()
    shown = "\n".join(lines[last.lineno - 1 :])
    if isinstance(last, ast.Expr) and not re.search(r";$|^print\(", shown):
        source = "\n".join([*lines[: last.lineno - 1], f"display({shown})"])
    return _GUARDED.format(textwrap.indent(source, "    "))


def tutorial(name: str) -> bytes:
    """One tutorial without its outputs, and without links to pages that stay behind."""
    notebook = notebooks.read(NBS / "tutorials" / name)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _LEAVES_THE_FOLDER.sub(r"\1", cell.source)
            if cell.source.startswith(SOLUTION):  # JupyterLab then opens it folded
                cell.metadata["jp-MarkdownHeadingCollapsed"] = True
            continue
        cell.outputs, cell.execution_count = [], None
        if cell.source.startswith(DOWNLOAD):
            cell.source = _guarded(cell.source.partition("\n")[2])
    return f"{nbformat.writes(notebook)}\n".encode()


def shipped_files() -> dict[str, bytes]:
    """The tutorials, and the benchmark's results that they show, by their paths in the package."""
    names = (path.name for path in (NBS / "tutorials").glob("*.ipynb"))
    results = (path for path in (ROOT / "benchmarks/results").iterdir() if path.stem != "targets")
    return {f"{_DATA}/tutorials/{name}": tutorial(name) for name in names} | {
        f"{_DATA}/results/{path.name}": path.read_bytes() for path in results
    }
