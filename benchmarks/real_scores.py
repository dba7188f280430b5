"""Test real scores at their cutoffs and at placebos. Writes real_scores.csv.

BENFORD_RDD_DATA must name a folder with the files.
"""

import contextlib
import os
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from harness import LEVEL, save
from real_designs import REAL_DESIGNS, real_design

import benford_rdd as br
from benford_rdd.simulated.scenarios import REAL


def measure(name: str, breaks: bool, arguments: dict[str, Any]) -> dict[str, Any]:
    """The scan and rddensity at the cutoff, and on a clean score at the same placebo cutoffs."""
    found = br.diagnose(**arguments)
    row = {
        "data": name,
        "truth": "sorted" if breaks else "clean",
        "scan p": found.scan.pvalue if found.scan else None,
        "rddensity p": getattr(found.companions.get("rddensity"), "pvalue", None),
        "findings": ", ".join(finding.kind for finding in found.findings),
    }
    if not breaks:
        placebos, rival = br.placebo_cutoffs(**arguments).dropna(subset="pvalue"), []
        for spot in placebos.cutoff:
            with contextlib.suppress(br.NotApplicableError):
                rival.append(br.rddensity_test(found.sample, spot).pvalue < LEVEL)
        row |= {"scan placebos": placebos.rejected.mean(), "rddensity placebos": np.mean(rival)}
    return row


def main() -> None:
    """Print and save the table."""
    if not os.environ.get("BENFORD_RDD_DATA"):
        print("Real scores skipped: BENFORD_RDD_DATA is not set.")
        return
    warnings.simplefilter("ignore", br.ScoreWarning)
    folder = Path(os.environ["BENFORD_RDD_DATA"])
    rows = [
        measure(
            name, bool(side), {"score": br.read_scores(folder / file, column), "cutoff": cutoff}
        )
        for name, (file, column, cutoff, side) in REAL.items()
    ]
    rows += [measure(name, row[2], real_design(name, folder)) for name, row in REAL_DESIGNS.items()]
    women, before = (
        br.read_scores(folder / REAL[f"Lalive, {who}"][0], "score") for who in ("women", "before")
    )
    against = {"score": women, "cutoff": 600, "reference": before}
    table = pd.DataFrame([*rows, measure("Lalive, women against before", True, against)])
    save(table, Path(__file__).with_name("results"), "real_scores.csv")
    print(table.round(3).to_string(index=False))


if __name__ == "__main__":
    main()
