"""Run notebooks and store their outputs, which the site and the README show.

A widget's output is stored as a picture of it, since a live one needs a kernel.
Usage: python -m tools.refresh [NOTEBOOK ...]
"""

import base64
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tools import STILL, WIDGET_VIEW, all_notebooks, code_up_to, notebooks
from tools.browser import WIDGET, run_in_lab
from tools.frames import widget_of


def widget_picture(source: str, earlier: list[str]) -> bytes:
    """A lesson's plot, or a screenshot of any larger widget that a cell shows."""
    if "_controls(" in source:
        return bytes(widget_of(source, earlier).figure.value)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "widget.ipynb")
        notebooks.write(notebooks.of_code("import benford_rdd as br\n" + source), path)
        with run_in_lab(path, height=1800) as page:
            page.add_style_tag(content=f"{WIDGET} {{ width: 1000px; padding: 6px }}")
            page.wait_for_timeout(1000)
            return page.locator(WIDGET).screenshot()


def refresh(path: Path) -> None:
    """Replace one notebook's stored outputs with fresh ones."""
    notebook = notebooks.run(notebooks.read(path), path.parent)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                raise RuntimeError(
                    f"{path} prints a warning that readers would see:\n{output.text}"
                )
            if WIDGET_VIEW in output.get("data", {}):
                *earlier, source = code_up_to(notebook, cell.id)
                output.data = {
                    "image/png": base64.b64encode(widget_picture(source, earlier)).decode(),
                    "text/plain": STILL,
                }
    notebooks.write(notebook, path)


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        paths = [*map(Path, sys.argv[1:])] or all_notebooks()
        for notebook_path, _ in zip(paths, pool.map(refresh, paths), strict=True):
            print(notebook_path, flush=True)
