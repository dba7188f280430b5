"""nbdev's processors that make a notebook a page. `doc_procs` in pyproject.toml names them."""

import ast
import inspect
import os
import re
from pathlib import Path
from typing import Any

from fastcore.nbio import mk_cell, read_nb
from nbdev.config import get_config
from nbdev.process import Processor

from tools import DOWNLOAD, SOLUTION, STILL, book, code_up_to

_LONGEST_CODE, _LONGEST_FIGURE = 12, 6  # lines that are shown unfolded
_FOR_NBDEV = re.compile(r"^#\| *(exporti?|download|default_exp)\b.*\n?", re.MULTILINE)
_PREAMBLE = "Imports and constants"
_OPEN_BOX = '```{=html}\n<details class="solution"><summary>Solution</summary>\n```\n'
_CLOSE_BOX = "```{=html}\n</details>\n```"
_ASSERTS = "What the notebook asserts of these results"
_PDF = """format:
  html: default
  typst:
    papersize: a4
    margin: {x: 2.2cm, y: 2cm}
    toc: false
    output-file: method_note.pdf
    include-before-body: ../site/note.typ
format-links: false
"""
_NAMED = 3  # definitions in the label of a fold


def fold_label(source: str, is_exported: bool) -> str | None:
    """What to call a cell that a reader can skip, or None for one that is part of the lesson."""
    nodes, length = ast.parse(source).body, source.count("\n") + 1
    firsts = [node.body[0] if isinstance(node, ast.If) else node for node in nodes]
    if all(isinstance(node, ast.Import | ast.ImportFrom) for node in firsts):
        return _PREAMBLE
    if not is_exported:
        draws = "plt.subplots" in source or "lesson_controls" in source
        return "Code for the figure" if draws and length > _LONGEST_FIGURE else None
    names = [node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)]
    if not names:
        return _PREAMBLE
    validates = any(isinstance(node, ast.Raise) for x in nodes for node in ast.walk(x))
    is_plumbing = validates or "ax: Axes" in source or any(x.startswith("_") for x in names)
    if length <= _LONGEST_CODE and not is_plumbing:
        return None
    names = [name for name in names if not name.startswith("_")] or names
    return f"Code of {', '.join(names[:_NAMED])}{', and more' * (len(names) > _NAMED)}"


def without_asserts(source: str) -> tuple[str, list[str]]:
    """A cell's source without its own assert statements, and those statements."""
    lines, found = source.splitlines(), list[str]()
    for node in reversed(ast.parse(source).body):
        if isinstance(node, ast.Assert):
            found.insert(0, "\n".join(lines[node.lineno - 1 : node.end_lineno]))
            del lines[node.lineno - 1 : node.end_lineno]
    return re.sub(r"\n{3,}(?!\n*(?:def|class|@))", "\n\n", "\n".join(lines)).strip(), found


def _place(notebook: Any) -> str:
    """A notebook's path within nbs/."""
    return Path(notebook.path_).resolve().relative_to(get_config().nbs_path.resolve()).as_posix()


def _folded(label: str | None) -> str:
    return f'#| code-fold: true\n#| code-summary: "{label}"\n' if label else ""


class Outputs(Processor):  # type: ignore[misc]
    """Give each widget sliders that need no kernel, and keep every output off the network."""

    def _sliders(self, cell: Any) -> str | None:
        """A widget's sliders. The upload keeps its picture, as do data that are not at hand."""
        *earlier, source = code_up_to(read_nb(self.nb.path_), cell.id)
        lacks_data = source.startswith(DOWNLOAD) and not os.environ.get("BENFORD_RDD_DATA")
        if source == "br.explore()" or lacks_data or _place(self.nb) not in book():
            return None
        from tools.frames import sliders_for  # Only these pages need the package.

        folder = get_config().config_path / "_proc/frames"
        folder.mkdir(exist_ok=True)
        return sliders_for(source, earlier, folder)

    def cell(self, cell: Any) -> None:
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            html = self._sliders(cell) if data.get("text/plain") == STILL else data.get("text/html")
            if html:  # For an output of the type text/html, Quarto would load jQuery from the web.
                output["data"] = {"text/markdown": f"```{{=html}}\n{html}\n```"}


class Code(Processor):  # type: ignore[misc]
    """Show short code, fold long code and imports, and gather the asserts in one last fold."""

    def begin(self) -> None:
        self.is_module = any("default_exp" in cell.directives_ for cell in self.nb.cells)
        self.asserts: list[str] = []
        self.open: tuple[Any, str | None] | None = None  # a cell that the next may join

    def cell(self, cell: Any) -> None:
        if cell.cell_type != "code":
            self.open = None
            return
        source, asserts = without_asserts(_FOR_NBDEV.sub("", cell.source))
        self.asserts += asserts
        if not source:
            cell.source = None
        elif source.startswith("#|"):  # It has its own options for Quarto.
            cell.source, self.open = source, None
        else:
            self._show(cell, source)

    def _show(self, cell: Any, source: str) -> None:
        label = fold_label(source, is_exported=bool({"export", "exporti"} & set(cell.directives_)))
        if label == _PREAMBLE and not self.is_module:  # A tutorial's reader must type them too.
            label = None
        if self.open and self.open[1] == label:
            earlier = self.open[0]
            cell.source, earlier.source = f"{earlier.source}\n\n{source}", None
        else:
            cell.source = _folded(label) + source
        self.open = None if cell.get("outputs") else (cell, label)

    def end(self) -> None:
        if self.asserts and _place(self.nb) != get_config().readme_nb:
            self.nb.cells.append(mk_cell(_folded(_ASSERTS) + "\n".join(self.asserts)))


class Solutions(Processor):  # type: ignore[misc]
    """Put each exercise's solution in a box that opens on a click or a key."""

    def begin(self) -> None:
        self.is_open = False

    def cell(self, cell: Any) -> None:
        if cell.cell_type != "markdown":
            return
        if self.is_open and cell.source.startswith("## "):
            cell.source, self.is_open = f"{_CLOSE_BOX}\n\n{cell.source}", False
        elif cell.source.startswith(SOLUTION):
            cell.source, self.is_open = cell.source.replace(SOLUTION, _OPEN_BOX, 1), True

    def end(self) -> None:
        if self.is_open:
            self.nb.cells.append(mk_cell(_CLOSE_BOX, "markdown"))


class NoteAsPdf(Processor):  # type: ignore[misc]
    """Ask Quarto to typeset the method note too."""

    def begin(self) -> None:
        if _place(self.nb) == "tutorials/method_note.ipynb":
            front = self.nb.cells[0]
            front.source = front.source.replace("---\n", f"---\n{_PDF}", 1)


class Source(Processor):  # type: ignore[misc]
    """Fill the page of source code, and keep it from crowding the search."""

    def end(self) -> None:
        if _place(self.nb) != "source.ipynb":
            return
        import benford_rdd as br  # Only this page needs the package.

        front = self.nb.cells[0]
        front.source = front.source.replace("---\n", "---\nsearch: false\n", 1)
        for name in (name for name in vars(br)["__all__"] if not name.isupper()):
            thing = getattr(br, name)
            notebook = thing.__module__.replace("benford_rdd", "nbs").replace(".", "/")
            code = f"```python\n{inspect.getsource(thing)}```"
            text = f"## {name} {{#{name}}}\n\nFrom `{notebook}.ipynb`.\n\n{code}"
            self.nb.cells.append(mk_cell(text, "markdown"))
