"""Quarto runs this after it has rendered pages. It adds the downloads and KaTeX, and checks links.

Quarto picks the Python, so this file uses the standard library alone.
"""

import os
import shutil
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

ROOT = Path(__file__).resolve().parents[1]
_UNDER_TITLE = '<div class="quarto-title-meta">'


class Page(HTMLParser):
    """A page's anchors, and its links with the tag of each."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self.anchors: set[str | None] = set()
        self.links: list[tuple[str, str]] = []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.anchors.add(dict(attrs).get("id"))
        self.links += [(tag, value) for name, value in attrs if value and name in ("href", "src")]


def broken_links(site: Path) -> list[str]:
    """Links to a missing file or anchor, and anything that a page would load from the network.

    A link from the server's root counts as broken too, since it fails under a path prefix.
    """
    pages = {path: Page(path) for path in site.rglob("*.html")}

    def exists(target: Path, anchor: str) -> bool:
        target = target / "index.html" if target.is_dir() else target
        if anchor and target in pages:
            return unquote(anchor) in pages[target].anchors
        return target.is_file() and target.is_relative_to(site)

    problems = []
    for path, page in pages.items():
        for tag, address in page.links:
            link = urlsplit(address)
            if link.scheme or link.netloc:
                works = tag == "a" or link.scheme == "data"
            else:
                target = path.parent / unquote(link.path or path.name)
                works = exists(target.resolve(), link.fragment)
            if not works:
                problems.append(f"{path.relative_to(site)}: {address}")
    return problems


def add_downloads(page: Path, site: Path) -> None:
    """Put a page's notebook beside it, and link to that and to any PDF of the page."""
    notebook = ROOT / "nbs" / page.relative_to(site).with_suffix(".ipynb")
    text = page.read_text("utf-8")
    if not notebook.is_file() or 'class="notebook"' in text:
        return
    shutil.copy(notebook, page.parent)
    links = f'<a class="notebook" href="{notebook.name}" download>Download this notebook</a>'
    if page.with_suffix(".pdf").is_file():
        links += f' <a class="notebook" href="{page.stem}.pdf">Download it as a PDF</a>'
    page.write_text(text.replace(_UNDER_TITLE, f"<p>{links}</p>{_UNDER_TITLE}", 1), "utf-8")


def add_katex(site: Path) -> None:
    """Give the site its own copy of KaTeX, so that its maths needs no network."""
    source = ROOT / "node_modules/katex/dist"
    if not source.is_dir():
        npm = shutil.which("npm") or sys.exit("The site needs npm once, for KaTeX: see nodejs.org.")
        options = ["--no-audit", "--no-fund", "--no-package-lock"]
        subprocess.run([npm, "install", *options], cwd=ROOT, check=True)
    shutil.copytree(source, site / "katex", dirs_exist_ok=True)


def main() -> None:
    """Finish the pages that Quarto has just written. The README is no page."""
    site = Path(os.environ["QUARTO_PROJECT_OUTPUT_DIR"]).resolve()
    written = os.environ.get("QUARTO_PROJECT_OUTPUT_FILES", "").splitlines()
    pages = [Path(name).resolve() for name in written if name.endswith(".html")]
    if not pages:
        return
    for page in pages:
        add_downloads(page, site)
    add_katex(site)
    if os.environ.get("QUARTO_PROJECT_RENDER_ALL") and (problems := broken_links(site)):
        sys.exit("\n".join(f"broken link in {problem}" for problem in problems))


if __name__ == "__main__":
    main()
