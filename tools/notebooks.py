"""Reading, running and writing notebooks."""

import os
import tempfile
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbdev.clean import clean_nb
from traitlets.config import Config


def read(path: Path) -> Any:
    """A notebook."""
    return nbformat.read(path, as_version=4)


def of_code(source: str) -> Any:
    """A notebook with one cell."""
    kernel = {"name": "python3", "display_name": "python3", "language": "python"}
    return nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(source)], metadata={"kernelspec": kernel}
    )


def run(notebook: Any, folder: Path) -> Any:
    """Run a notebook in a fresh kernel, and keep no trace of when or where that was."""
    with tempfile.TemporaryDirectory() as sockets:
        config = Config()
        if os.name == "posix":  # two kernels that start together may pick the same free port
            config.KernelManager.update(transport="ipc", ip=f"{sockets}/kernel")
        client = NotebookClient(
            notebook, record_timing=False, store_widget_state=False, config=config
        )
        client.coalesce_streams = True  # or one printed line may be split over two outputs
        client.extra_arguments = ["--log-level=ERROR"]  # the kernel's log, not the cells' warnings
        # Under a backend chosen in the shell, such as agg, the cells would show no figures.
        environment = {k: v for k, v in os.environ.items() if k != "MPLBACKEND"}
        client.execute(cwd=folder, env=environment)
    clean_nb(notebook)
    return notebook


def write(notebook: Any, path: Path) -> None:
    """Save a notebook."""
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, path)
