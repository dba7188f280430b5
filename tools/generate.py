"""Write the generated files that nbdev does not: the stub for type checkers, and the tutorials.

With --check, change nothing, and exit with 1 if any generated file is out of step, nbdev's too.
"""

import ast
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import cast

from tools import NBS, ROOT, notebooks
from tools.shipped import shipped_files

_SOURCE = re.compile(r"File to edit: [./]+(nbs/.+\.ipynb)")
_MODULES = "benford_rdd/**/*.py"
_FROM_NBDEV = (
    _MODULES,
    "nbs/**/*.ipynb",
    "nbs/nbdev.yml",
    "README.md",
)


def from_nbdev() -> dict[str, bytes]:
    """What nbdev makes of the notebooks, in an empty folder so that nothing is left over."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for source in (NBS, ROOT / "tools"):
            shutil.copytree(source, folder / source.name, ignore=shutil.ignore_patterns(".*"))
        shutil.copy(ROOT / "pyproject.toml", folder)
        for command in ("nbdev-clean", "nbdev-export", "nbdev-readme"):
            done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
            if done.returncode:
                sys.exit(f"{command} failed:\n{done.stdout}{done.stderr}")
        made = (path for pattern in _FROM_NBDEV for path in folder.glob(pattern))
        return {str(path.relative_to(folder)): path.read_bytes() for path in made}


def stub() -> dict[str, bytes]:
    """The public names for type checkers, which cannot follow a lazy import."""
    cells = notebooks.read(NBS / "package.ipynb").cells
    source = next(cell.source for cell in cells if "_HOMES = " in cell.source)
    homes = ast.literal_eval(cast(ast.Assign, ast.parse(source).body[0]).value)
    lines = [
        f"from benford_rdd.{home} import {name} as {name}\n"
        for home, names in homes.items()
        for name in names.split()
    ]
    notice = "# Generated from nbs/package.ipynb by `make export`. Edit that notebook.\n"
    ending = "\n__version__: str\n"
    return {"benford_rdd/__init__.pyi": "".join([notice, *lines, ending]).encode()}


def orphans() -> list[Path]:
    """The modules whose notebook is gone, which nbdev leaves where they are."""
    sources = {path: _SOURCE.search(path.read_text("utf-8")) for path in ROOT.glob(_MODULES)}
    return [path for path, found in sources.items() if found and not (ROOT / found[1]).exists()]


def main(check: bool) -> int:
    """Write our own generated files, or check them all."""
    made, patterns = stub() | shipped_files(), ["benford_rdd/data/*/*"]
    if check:
        made, patterns = made | from_nbdev(), [*patterns, _MODULES]
    wanted = {ROOT / name: content for name, content in made.items()}
    present = (path for pattern in patterns for path in ROOT.glob(pattern))
    stale = sorted(
        path
        for path in {*wanted, *present, *orphans()}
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
