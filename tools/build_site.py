"""Build the site in _docs/ from the notebooks' stored outputs, and check its links."""

import ast
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup

from tools import NBS, ROOT, notebooks

STAGE, SITE = ROOT / "_proc", ROOT / "_docs"
_KATEX_CDN = re.compile(r"https://cdn\.jsdelivr\.net/npm/katex@[\d.]+/dist")
_WEB_FONT = re.compile(r"@import url\([\"']?https://[^)]*\);")
_NBDEV_DIRECTIVE = re.compile(r"^#\| *(exporti?|default_exp .*)(\n|$)", re.MULTILINE)


def _only_imports(source: str) -> bool:
    nodes = (getattr(node, "body", [node])[0] for node in ast.parse(source).body)
    return all(isinstance(node, ast.Import | ast.ImportFrom) for node in nodes)


def as_page(notebook: Any) -> Any:
    """A notebook as a page: with a title block, no nbdev directives, and its imports folded."""
    title, _, rest = notebook.cells[0].source.partition("\n\n> ")
    subtitle, _, rest = rest.partition("\n")
    title, subtitle = title.replace("`", ""), subtitle.replace("`", "")
    notebook.cells[0].source = f'---\ntitle: "{title[2:]}"\nsubtitle: "{subtitle}"\n---\n{rest}'
    is_module = any(cell.source.startswith("#| default_exp") for cell in notebook.cells)
    cells: list[Any] = []
    fold = "#| code-fold: true\n#| code-summary: Imports\n"
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.source = _NBDEV_DIRECTIVE.sub("", cell.source)
            if not cell.source or cell.source.startswith("#| hide"):
                continue
            if is_module and _only_imports(cell.source):
                if cells[-1].source.startswith(fold):
                    cells[-1].source += f"\n\n{cell.source}"
                    continue
                cell.source = fold + cell.source
        cells.append(cell)
    notebook.cells = cells
    return notebook


def broken_links(site: Path) -> list[str]:
    """Links to a missing file or anchor, and anything that a page would load from the network."""
    pages = {path: BeautifulSoup(path.read_bytes(), "html.parser") for path in site.rglob("*.html")}

    def exists(target: Path, anchor: str) -> bool:
        target = target / "index.html" if target.is_dir() else target
        if anchor and target in pages:
            return pages[target].find(id=unquote(anchor)) is not None
        return target.is_file() and target.is_relative_to(site)

    problems = []
    for path, page in pages.items():
        for tag in page.select("[href], [src]"):
            link = urlsplit(str(tag.get("href") or tag.get("src") or ""))
            if link.scheme or link.netloc:
                works = tag.name == "a" or link.scheme == "data"
            else:
                works = exists(
                    (path.parent / unquote(link.path or path.name)).resolve(), link.fragment
                )
            if not works:
                problems.append(f"{path.relative_to(site)}: {link.geturl()}")
    return problems


def main() -> int:
    """Stage the pages, render them, and make them work offline."""
    for folder in (STAGE, SITE):
        shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(NBS, STAGE, ignore=shutil.ignore_patterns("*.ipynb", ".*"))
    for path in notebooks.all_notebooks():
        notebook = notebooks.read(path)
        if path.name == "reference.ipynb":  # so that it always shows today's docstrings
            notebook = notebooks.run(notebook, path.parent)
        notebooks.write(as_page(notebook), STAGE / path.relative_to(NBS))
    smalldocs = Path(sys.executable).with_name("smalldocs")
    subprocess.run([smalldocs, "render", "--quiet", "--strict", STAGE], check=True)
    (STAGE / "_docs").rename(SITE)

    shutil.copytree(ROOT / "node_modules/katex/dist", SITE / "katex")
    for page in SITE.rglob("*.html"):
        local = "../" * (len(page.relative_to(SITE).parts) - 1) + "katex"
        page.write_text(_KATEX_CDN.sub(local, page.read_text("utf-8")), "utf-8")
    for sheet in SITE.rglob("*.css"):
        sheet.write_text(_WEB_FONT.sub("", sheet.read_text("utf-8")), "utf-8")

    problems = broken_links(SITE)
    print(
        *(f"broken link in {problem}" for problem in problems), f"Site: {SITE}/index.html", sep="\n"
    )
    return int(bool(problems))


if __name__ == "__main__":
    sys.exit(main())
