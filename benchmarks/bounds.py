"""Measure how often the intervals of `effect_bounds` hold the true effect. Writes bounds.csv.

A full run exits with 1 if an interval covers too seldom.
"""

import itertools
import sys
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from harness import options, rates, run_all, save, stream

import benford_rdd as br
from benford_rdd.simulated.outcomes import BINARY_EFFECT, always_assigned

STUDIES: dict[str, dict[str, Any]] = {
    "straight means": {},
    "curved means": {"bend": 1},
    "curved the other way": {"bend": -1},
    "more curved": {"bend": -3},
    "sharply curved": {"bend": -8},
    "a score that predicts well": {"slope": 6},
    "binary outcome": {"kind": "binary"},
    "integer score": {"kind": "integer"},
    "clusters": {"kind": "clusters"},
}
SHARES, SIZES = (0, 0.1, 0.3), (2000, 20_000)
LEAST, LEAST_IF_CURVED = 0.92, 0.9  # The second is for a known ratio on strongly curved means.
STRONGLY_CURVED = ["more curved", "sharply curved"]
SEED = 20_261_230  # kept for the reported figures, and used for no tuning


def measure(cell: tuple[str, float, int], runs: int, seed: int) -> pd.DataFrame:
    """The coverage with the estimated ratio, with the true one given, and ignoring sorting."""
    (name, share, n), rng, covered = cell, stream(seed, repr(cell)), []
    truth = BINARY_EFFECT if name == "binary outcome" else 1
    bandwidth = 2.5 * n**-0.2  # shrinks at the usual rate: 0.55 and 0.34
    for _ in range(runs):
        study = always_assigned(rng, n, share, **STUDIES[name])
        found = br.effect_bounds(**study, bandwidth=bandwidth, incentive="right")
        curve = found.curve
        given = [np.interp(1 / (1 - share), curve.ratio, curve[end]) for end in ("low", "high")]
        intervals = {
            "bounds": found.interval,
            "given ratio": (given[0], given[1]),
            "ignoring sorting": found.effect_interval,
        }
        covered.append({x: float(low <= truth <= high) for x, (low, high) in intervals.items()})
    return rates(covered, study=name, share=share, n=n)


def too_low(table: pd.DataFrame) -> pd.DataFrame:
    """The rows in which an interval that should be valid covers too seldom."""
    valid = table[(table.test != "ignoring sorting") | (table.share == 0)]
    is_excused = (valid.test != "bounds") & valid.study.isin(STRONGLY_CURVED)
    return valid[valid.rate < np.where(is_excused, LEAST_IF_CURVED, LEAST)]


def main() -> None:
    """Run the benchmark, and print and save its table."""
    given = options(__doc__, runs=1000, seed=SEED)
    cells = [cell for cell in itertools.product(STUDIES, SHARES, SIZES) if given.only in cell[0]]
    table = run_all(partial(measure, runs=given.runs, seed=given.seed), cells)
    save(table, given.out, "bounds.csv")
    wide = table.pivot_table("rate", ["study", "n"], ["test", "share"])
    print(wide.round(3).to_string())
    missed = too_low(table)
    if given.out and len(missed):
        sys.exit(f"Missed:\n{missed.to_string(index=False)}")


if __name__ == "__main__":
    main()
