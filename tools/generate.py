"""Generate the package's modules, README.md and its figure from the notebooks.

With --check, change nothing, and exit with 1 if any of them is out of step.
"""

import base64
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tools import NBS, ROOT, notebooks

_FIGURE = ".github/readme.png"
_NOTICE = "<!-- Generated from nbs/index.ipynb by `make export`. Edit that notebook. -->"


def readme() -> dict[str, bytes]:
    """README.md and its figure, from the index notebook's cells and stored outputs."""
    blocks, files = [_NOTICE], {}
    for cell in notebooks.read(NBS / "index.ipynb").cells:
        if cell.cell_type == "markdown":
            blocks.append(cell.source)
        elif not cell.source.startswith("#|"):
            blocks.append(f"```python\n{cell.source}\n```")
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if "image/png" in data:
                files[_FIGURE] = base64.b64decode(data["image/png"])
                blocks.append(f"![The example's histogram and folded counts]({_FIGURE})")
            elif "text/markdown" in data:
                blocks.append(data["text/markdown"])
            else:
                blocks.append(f"```text\n{(data.get('text/plain') or output.text).rstrip()}\n```")
    text = re.sub(r"\]\(([\w/]+\.ipynb)", r"](nbs/\1", "\n\n".join(blocks))
    return files | {"README.md": f"{text}\n".encode()}


def modules() -> dict[str, bytes]:
    """The package's modules, exported into an empty folder so that no stale one survives."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(NBS, Path(folder, "nbs"))
        shutil.copy(ROOT / "pyproject.toml", folder)
        subprocess.run([Path(sys.executable).with_name("nbdev-export")], cwd=folder, check=True)
        exported = Path(folder).glob("benford_rdd/**/*.py")
        return {str(path.relative_to(folder)): path.read_bytes() for path in exported}


def main(check: bool) -> int:
    """Write, or check, every generated file."""
    wanted = {ROOT / name: content for name, content in (modules() | readme()).items()}
    stale = sorted(
        path
        for path in {*wanted, *ROOT.glob("benford_rdd/**/*.py")}
        if not path.exists() or path.read_bytes() != wanted.get(path)
    )
    for path in stale:
        print(f"{path.relative_to(ROOT)}: {'out of step; run make export' if check else 'updated'}")
        if check:
            continue
        if path in wanted:
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(wanted[path])
        else:
            path.unlink()
    return int(check and bool(stale))


if __name__ == "__main__":
    sys.exit(main(check="--check" in sys.argv))
