"""Measure the paper's statistics with spread ties. Writes spread_gaps.csv and spread_rates.csv."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from basic_designs import DESIGNS
from harness import DRAWS, LEVEL, Outcome, options, rates, run_all, save, scan_rejects, stream
from numpy.random import Generator

import benford_rdd as br
from benford_rdd.core.types import Floats
from benford_rdd.simulated.scenarios import CLEAN, Draw, heap, jump, push

RUNS = 1000
SIZES = (500, 5000, 100_000)
WEIGHTINGS = ("distance", "count")
MEANS = {"flat": 0.0, "falling": -7.5, "rising": 7.5}  # of marks with a deviation of 15 points


def _marks(rng: Generator, n: int, slope: str) -> Floats:
    return np.floor(rng.normal(MEANS[slope], 15, n))


def _in_points(name: str) -> Draw:
    """A continuous scenario as whole marks, twelve to its unit."""
    return lambda rng, n: np.floor(12 * CLEAN[name](rng, n))


_TIED = ("coarse", "two decimals", "uneven spacing", "integer rows twice", "integer fifth rounded")
WHOLE: dict[str, Draw] = {
    **{slope: partial(_marks, slope=slope) for slope in MEANS},
    **{name: CLEAN[name] for name in _TIED},
    **{name: _in_points(name) for name in ("skewed", "lognormal", "bimodal", "random mixture")},
    "counts": lambda rng, n: rng.negative_binomial(3, 0.15, n) - 10.0,
    "ceiling": lambda rng, n: np.minimum(_marks(rng, n, "falling"), 10),
}
OF_ONE_SIZE = ("no zero", "cutoff dropped", "three forms", "scaled marks", "birth months")
SORTING: dict[str, Callable[[Floats, Generator], Floats]] = {
    "heap": lambda marks, rng: heap(marks, share=0.3, width=2, rng=rng),
    "push": lambda marks, rng: push(marks + 0.5, share=0.3, width=2, rng=rng) - 0.5,
    "jump": lambda marks, rng: jump(marks, share=0.25, rng=rng),
}

Cell = tuple[
    str, str, int
]  # a design, a kind of sorting or "none", and n or 0 for the design's own


def cells() -> list[Cell]:
    """The clean designs at each size, and three kinds of sorting on three slopes."""
    clean = [(name, "none", n) for name in WHOLE for n in SIZES]
    clean += [(name, "none", 0) for name in OF_ONE_SIZE]
    return clean + [(slope, kind, 5000) for slope in MEANS for kind in SORTING]


def draw(cell: Cell, rng: Generator) -> dict[str, Any]:
    """The arguments of `as_sample` for one sample of a cell."""
    name, kind, n = cell
    if name in OF_ONE_SIZE:
        return DESIGNS[name].draw(rng)
    marks = WHOLE[name](rng, n)
    return {"score": SORTING[kind](marks, rng) if kind in SORTING else marks, "cutoff": 0}


def rejections(arguments: dict[str, Any], weighting: Any, seed: int) -> Outcome:
    """Whether the paper's rule and each calibrated MAD reject, unless there are too few values."""
    try:
        paper = br.benford_test(**arguments, ties="spread", weighting=weighting)
    except br.NotApplicableError:
        return {}
    calibration = paper.calibrate(draws=DRAWS, rng=seed)
    return {
        f"paper's rule, {weighting}": not paper.symmetric,
        f"MAD+, {weighting}": calibration.pvalue_plus <= LEVEL,
        f"MAD-, {weighting}": calibration.pvalue_minus <= LEVEL,
    }


def measure(cell: Cell, runs: int, seed: int) -> pd.DataFrame:
    """Each test's rate of rejection. Where units sort, the scan's is there to compare with."""
    (name, kind, n), rng, outcomes = cell, stream(seed, repr(cell)), list[Outcome]()
    for run in range(runs):
        arguments, outcome = draw(cell, rng), Outcome()
        for weighting in WEIGHTINGS:
            outcome |= rejections(arguments, weighting, run)
        if kind in SORTING:
            outcome["scan"] = scan_rejects(**arguments)
        outcomes.append(outcome)
    return rates(outcomes, design=name, sorting=kind, n=n)


def measure_gaps(cell: tuple[int, int, Any], runs: int, seed: int) -> pd.DataFrame:
    """The mean absolute gaps from the paper's rule on the unrounded scores, at the same rung."""
    (deviation, n, weighting), rng, gaps = cell, stream(seed, repr(cell)), []
    for run in range(runs):
        exact = rng.normal(deviation * (run % 2) / 2, deviation, n)  # flat and rising in turn
        spread = br.benford_test(np.floor(exact), 0, ties="spread", weighting=weighting)
        rung = spread.bandwidth.iterate
        kept = br.benford_test(exact, 0, alpha=0.99, max_iter=rung, weighting=weighting)
        both = [(one.distance, one.plus.mad, one.minus.mad) for one in (spread, kept)]
        gaps.append(np.abs(np.subtract(both[0], both[1])))
    means = dict(zip(["D", "MAD+", "MAD-"], np.mean(gaps, axis=0), strict=True))
    labels = {"deviation": deviation, "n": n, "weighting": weighting, "runs": runs}
    return pd.DataFrame([labels | means])


def main() -> None:
    """Run the benchmark, and print and save its tables."""
    given = options(__doc__, runs=RUNS)
    rounded = [(deviation, n, w) for deviation in (5, 15, 50) for n in SIZES for w in WEIGHTINGS]
    gaps = run_all(partial(measure_gaps, runs=given.runs // 10, seed=given.seed), rounded)
    save(gaps, given.out, "spread_gaps.csv")
    print(gaps.round(4).to_string(index=False))

    todo = [cell for cell in cells() if given.only in f"{cell[0]} {cell[1]}"]
    table = run_all(partial(measure, runs=given.runs, seed=given.seed), todo)
    save(table, given.out, "spread_rates.csv")
    print(table.pivot_table("rate", ["sorting", "design", "n"], "test").round(3).to_string())


if __name__ == "__main__":
    main()
