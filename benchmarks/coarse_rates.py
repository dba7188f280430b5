"""The verdict and the ratio's interval on scores with few values. Writes coarse.csv.

Each design is tried at each of its cutoffs, clean and with a step planted. A full run exits with 1
if a total in coarse_totals.csv misses its bound.
"""

import sys
import warnings
from functools import partial

import numpy as np
import pandas as pd
from coarse_designs import DESIGNS, VALUES
from harness import Outcome, options, run_all, save, scan_or_none, stream

import benford_rdd as br
from benford_rdd.check.verdict import decide
from benford_rdd.simulated.designs import Arguments

RUNS = 100
SIZES = 2000, 20_000, 200_000
STEP = 1.5  # The planted density ratio.
# Each total, with its bound and whether higher is better.
BOUNDS = {
    "mean false alarms": (0.06, False),
    "worst false alarms": (0.20, False),
    "worst coverage of a step": (0.80, True),
}


def draw(name: str, cutoff: int, n: int, ratio: float, rng: np.random.Generator) -> Arguments:
    """A table of counts in which the right side is fuller by a ratio."""
    chances = DESIGNS[name].chances * np.where(cutoff <= VALUES, ratio, 1)
    counts = rng.multinomial(n, chances / chances.sum())
    return {"score": VALUES[counts > 0], "cutoff": cutoff, "counts": counts[counts > 0]}


def outcome(arguments: Arguments, ratio: float) -> Outcome:
    """The verdict, and whether no interval is quoted that misses the true ratio."""
    if (scan := scan_or_none(**arguments)) is None:
        return {"sorting": False, "inconclusive": True, "covers": True}
    verdict, (low, high) = decide(scan), scan.ratio_interval
    is_sorting, is_open = verdict == "sorting", verdict == "inconclusive"
    return {"sorting": is_sorting, "inconclusive": is_open, "covers": low <= ratio <= high}


def measure(cell: tuple[str, int, int], runs: int, seed: int) -> pd.DataFrame:
    """One row, for a design at one cutoff and size."""
    warnings.simplefilter("ignore", br.ScoreWarning)
    (name, cutoff, n), rng = cell, stream(seed, repr(cell))
    clean, stepped = (
        pd.DataFrame([outcome(draw(*cell, ratio, rng), ratio) for _ in range(count)]).mean()
        for ratio, count in [(1, runs), (STEP, max(runs // 2, 1))]
    )
    row = {"design": name, "cutoff": cutoff, "n": n, "alarms": clean.sorting}
    row |= {"inconclusive": clean.inconclusive, "power": stepped.sorting}
    return pd.DataFrame([row | {"coverage": stepped.covers}])


def totals(table: pd.DataFrame) -> pd.DataFrame:
    """The figures of the whole table, beside any bounds."""
    figures = {
        "mean false alarms": table.alarms.mean(),
        "worst false alarms": table.alarms.max(),
        "worst coverage of a step": table.coverage.min(),
        "mean coverage of a step": table.coverage.mean(),
        "mean power against a step": table.power.mean(),
        "clean samples called inconclusive": table.inconclusive.mean(),
    }
    rows = [(name, value, BOUNDS.get(name, [None])[0]) for name, value in figures.items()]
    return pd.DataFrame(rows, columns=["figure", "measured", "bound"]).round(4)


def main() -> None:
    """Run the benchmark, print and save its tables, and fail if a full run misses a bound."""
    given = options(__doc__, runs=RUNS)
    chosen = {name: design for name, design in DESIGNS.items() if given.only in name}
    cells = [(name, at, n) for name, one in chosen.items() for at in one.cutoffs for n in SIZES]
    table = run_all(partial(measure, runs=given.runs, seed=given.seed), cells)
    summary = totals(table)
    save(table, given.out, "coarse.csv")
    save(summary, given.out, "coarse_totals.csv")
    print(table.round(2).to_string(index=False), summary.to_string(index=False), sep="\n\n")
    measured = summary.set_index("figure").measured
    missed = [
        name
        for name, (bound, is_higher_better) in BOUNDS.items()
        if (measured[name] < bound if is_higher_better else measured[name] > bound)
    ]
    if given.out and missed:
        sys.exit("Missed: " + "; ".join(missed))


if __name__ == "__main__":
    main()
