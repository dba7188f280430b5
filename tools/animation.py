"""Film the explorer in JupyterLab, for the README. Usage: python -m tools.animation"""

import io
import tempfile
from pathlib import Path
from typing import Any

from PIL import Image
from playwright.sync_api import Page, expect

from tools import NBS, notebooks
from tools.browser import WIDGET, run_in_lab

CELL = """import numpy as np
import benford_rdd as br
import pandas as pd

rng = np.random.default_rng(4)
marks = pd.Series(np.round(rng.normal(56, 12, 8000)), name="mark")
marks[marks.isin([48, 49]) & (rng.random(8000) < 0.3)] = 50
br.explore(marks, 65, incentive="right")"""
CUTOFFS, ALPHAS = (65, 62, 59, 56, 50), (0.012, 0.03)
_WIDTH, _HEIGHT = 1000, 584  # pixels of the widget that are shown
_MOVE, _REST = 900, 3000  # milliseconds for a picture on the way, and for one to be read


def _picture(page: Page) -> Image.Image:
    page.wait_for_timeout(1000)  # The slider's handle glides.
    corner = page.locator(WIDGET).bounding_box()
    assert corner
    clip: Any = {"x": corner["x"], "y": corner["y"], "width": _WIDTH, "height": _HEIGHT}
    return Image.open(io.BytesIO(page.screenshot(clip=clip))).convert("RGB")


def _enter(page: Page, box_number: int, value: float, then_says: str) -> Image.Image:
    box = page.locator(f"{WIDGET} input[type=number]:visible").nth(box_number)
    box.fill(str(value))
    box.press("Enter")
    box.blur()
    expect(page.locator(f"{WIDGET} code")).to_contain_text(then_says, timeout=60_000)
    return _picture(page)


def film(target: Path) -> None:
    """Move the cutoff to where marks were lifted, and then alpha in the paper's view."""
    with tempfile.TemporaryDirectory() as folder:
        notebooks.write(notebooks.of_code(CELL), path := Path(folder, "explorer.ipynb"))
        with run_in_lab(path, height=1400) as page:
            page.add_style_tag(content=f"{WIDGET} {{ width: {_WIDTH}px; padding: 6px }}")
            verdicts = [_enter(page, 0, cutoff, f"score, {cutoff}") for cutoff in CUTOFFS]
            page.get_by_role("button", name="The paper's method").click()
            expect(page.locator(WIDGET)).to_contain_text("Distance D", timeout=60_000)
            papers = [_picture(page), *(_enter(page, 1, x, f"alpha={x}") for x in ALPHAS)]
    durations = [_MOVE] * (len(verdicts) - 1) + [_REST] + [_REST // 2] * len(papers)
    first, *others = *verdicts, *papers
    first.save(target, save_all=True, append_images=others, duration=durations, loop=0)


if __name__ == "__main__":
    film(NBS / "site/explorer.gif")
