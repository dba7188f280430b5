"""Measure how often the scan finds a jump of the size that it calls detectable.

Writes detectable.csv. Each trial asks one clean sample for `detectable`, and plants a jump of that
size in a fresh one, by thinning a random side. A real score is both samples, at false cutoffs.
"""

import math
import os
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from basic_designs import DESIGNS
from harness import (
    LEVEL,
    Outcome,
    options,
    rates,
    run_all,
    save,
    scan_or_none,
    scan_rejects,
    stream,
)
from scoreboard import REAL

import benford_rdd as br
from benford_rdd.simulated.designs import Arguments
from benford_rdd.simulated.scenarios import draw_scores

SCENARIOS = "normal", "lognormal", "bimodal", "integer", "coarse", "two decimals", "fifth rounded"
SIZES = 1000, 5000, 50_000
MADE = "small electorates", "stated income", "no zero", "scaled marks", "birth months"


def pairs(case: str, n: int, runs: int, rng: np.random.Generator) -> Iterator[list[Arguments]]:
    """The sample that is asked, and the one that gets the jump."""
    if case in REAL:
        file = Path(os.environ["BENFORD_RDD_DATA"]) / f"{case}.csv"
        scores = pd.read_csv(file)[REAL[case]].dropna().to_numpy(float)
        for cutoff in np.quantile(scores, np.linspace(0.15, 0.85, runs), method="lower"):
            yield [{"score": scores, "cutoff": cutoff}] * 2
        return
    for _ in range(runs):
        if case in MADE:
            yield [DESIGNS[case].draw(rng) for _ in range(2)]
        else:
            yield [{"score": draw_scores(case, n, rng), "cutoff": 0} for _ in range(2)]


def finds_jump(planted: Arguments, ratio: float, rng: np.random.Generator) -> bool:
    """Whether the scan rejects once a random side has been thinned by this ratio."""
    scores, cutoff = planted["score"], planted["cutoff"]
    is_right = scores > cutoff if planted.get("at_cutoff") == "left" else scores >= cutoff
    chances = np.where(is_right == (rng.random() < 0.5), 1, 1 / ratio)
    thinned: Arguments = planted | {"counts": rng.binomial(planted.get("counts", 1), chances)}
    return scan_rejects(**thinned)


def trial(asked: Arguments, planted: Arguments, rng: np.random.Generator) -> Outcome:
    """Whether the jump is found, if the first sample is quiet and names a size."""
    scan = scan_or_none(**asked)
    if scan is None or scan.pvalue < LEVEL or math.isinf(scan.detectable):
        return {}
    return {"found": finds_jump(planted, scan.detectable, rng)}


def measure(cell: tuple[str, int], runs: int, seed: int) -> pd.DataFrame:
    """The share of planted jumps that is found."""
    warnings.simplefilter("ignore", br.ScoreWarning)
    (case, n), rng = cell, stream(seed, repr(cell))
    outcomes = [trial(asked, planted, rng) for asked, planted in pairs(case, n, runs, rng)]
    kind = "real" if case in REAL else "design" if case in MADE else "textbook"
    return rates(outcomes, kind=kind, case=case, n=n or None)


def main() -> None:
    """Run the benchmark, and print and save its table."""
    given = options(__doc__, runs=400)
    cells = [(case, n) for case in SCENARIOS for n in SIZES] + [(case, 0) for case in MADE]
    cells += [(case, 0) for case in REAL if os.environ.get("BENFORD_RDD_DATA")]
    todo = [cell for cell in cells if given.only in cell[0]]
    table = run_all(partial(measure, runs=given.runs, seed=given.seed), todo)
    save(table, given.out, "detectable.csv")
    print(table.round(3).to_string(index=False))


if __name__ == "__main__":
    main()
