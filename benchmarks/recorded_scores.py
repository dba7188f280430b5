"""Record the scan's default result on about 200 varied scores, in tests/recorded_scores.csv.

`tests/test_recorded_scores.py` fails if a result has moved. After a change that is meant to move
some, run this script with BENFORD_RDD_DATA set, and read the diff.
"""

import itertools
import os
import sys
import warnings
from pathlib import Path
from typing import Any

import pandas as pd
from catalogue import Case, cases
from harness import stream

import benford_rdd as br
from benford_rdd.check.verdict import decide

RECORD = Path(__file__).parents[1] / "tests/recorded_scores.csv"
SEED = 0


def chosen_cases() -> list[Case]:
    """Every design, with the sizes in turn where it has several. Placebos are left out."""
    chosen = []
    usual = [case for case in cases().values() if case.family not in ("strong", "coarse", "rare")]
    designs = itertools.groupby(usual, key=lambda case: (case.family, case.design))
    for turn, ((family, _), group) in enumerate(designs):
        own = list(group)
        sizes = sorted({case.n for case in own}, key=str)
        if family != "placebo":
            chosen += [case for case in own if case.n == sizes[turn % len(sizes)]]
    rare = [case for case in cases().values() if case.family == "rare"]
    coarse = [case for case in cases().values() if case.family == "coarse"]
    return chosen + rare + [case for case in coarse if case.sorting == "clean"]


def result_of(case: Case) -> dict[str, Any]:
    """The verdict, the p-value, the density ratio and the kinds of finding on one sample."""
    with warnings.catch_warnings(action="ignore", category=br.ScoreWarning):
        try:
            scan = br.scan_test(**case.draw(stream(SEED, case.name)).arguments)
        except br.NotApplicableError:
            return {"verdict": decide(None), "pvalue": None, "ratio": None, "findings": "none"}
    kinds = "; ".join(finding.kind for finding in scan.findings) or "none"
    return {"verdict": decide(scan), "pvalue": scan.pvalue, "ratio": scan.ratio, "findings": kinds}


def main() -> None:
    """Write the record."""
    if not os.environ.get("BENFORD_RDD_DATA"):
        sys.exit("The record includes real scores: set BENFORD_RDD_DATA.")
    rows = [{"case": case.name} | result_of(case) for case in chosen_cases()]
    pd.DataFrame(rows).to_csv(RECORD, index=False, float_format="%.5g")


if __name__ == "__main__":
    main()
