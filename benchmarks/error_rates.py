"""Measure every test's false alarms and power, on simulated and on real scores.

Writes error_rates.csv, and real_scores.csv if BENFORD_RDD_DATA names a folder with the real scores.
"""

import argparse
import contextlib
import os
import warnings
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from tqdm import tqdm

import benford_rdd as br
from benford_rdd.sorting.scenarios import CLEAN, REAL, SORTED, draw_scores

LEVEL = 0.05
DRAWS = 99  # (1 + k) / 100 reaches the level exactly


class Cell(NamedTuple):
    """One scenario at one size. A share of 0 is a clean score."""

    scenario: str
    n: int
    share: float
    in_table: bool = True  # False for the further points of the power curves


def cells() -> Iterator[Cell]:
    """The size table, the power table and the power curves."""
    for n in (1000, 5000, 50_000):
        yield from (Cell(name, n, 0) for name in CLEAN)
    for name, (_, _, share) in SORTED.items():
        for factor in (1, 0.5, 1.5, 2):
            yield Cell(name, 5000, round(factor * share, 4), factor == 1)


def rejections(cell: Cell, rng: np.random.Generator) -> dict[str, bool]:
    """Whether each test that applies rejects one fresh sample."""
    scores = draw_scores(cell.scenario, cell.n, rng, share=cell.share)
    found = br.diagnose(scores, 0, draws=DRAWS, rng=rng)
    rejects = {name: result.pvalue < LEVEL for name, result in found.companions.items()}
    if found.scan:
        rejects["scan"] = found.verdict == "sorting"
        if cell.share == 0 or cell.scenario == "jump":
            low, high = found.scan.ratio_interval
            rejects["interval misses"] = not low <= 1 / (1 - cell.share) <= high
    if found.benford and found.calibration:
        scaled = max(found.benford.plus.scaled_mad, found.benford.minus.scaled_mad)
        rejects["paper's rule"] = not found.benford.symmetric
        rejects["scaled rule"] = scaled > br.SCALED_MAD_POINTS[0.95]
        rejects["calibrated MAD+"] = found.calibration.pvalue_plus <= LEVEL
        rejects["calibrated MAD-"] = found.calibration.pvalue_minus <= LEVEL
    return rejects


def measure(cell: Cell, runs: int, seed: int) -> pd.DataFrame:
    """Each test's rejection rate, among the runs in which it applied, and its Monte Carlo error."""
    runs = runs if cell.n <= 5000 else max(runs // 2, 1)
    rng = np.random.default_rng([seed, *repr(cell).encode()])
    outcomes = pd.DataFrame([rejections(cell, rng) for _ in range(runs)], dtype=float)
    rate, applied = outcomes.mean(), outcomes.count()
    table = pd.DataFrame(
        {"applied": applied, "rate": rate, "se": (rate * (1 - rate) / applied) ** 0.5}
    )
    labels = pd.DataFrame([cell._asdict() | {"runs": runs}])
    return labels.merge(table.sort_index().reset_index(names="test"), how="cross")


def real_scores(folder: Path) -> pd.DataFrame:
    """The scan and rddensity at each real score's cutoff, and at the same placebo cutoffs."""
    rows = []
    for name, (file, column, cutoff, sorted_to) in REAL.items():
        score = br.read_scores(folder / file, column)
        row = {"data": name, "truth": "sorted" if sorted_to else "clean"}
        measured = {
            "scan p": br.scan_test(score, cutoff).pvalue,
            "rddensity p": br.rddensity_test(score, cutoff).pvalue,
        }
        if not sorted_to:
            placebos, rival = br.placebo_cutoffs(score, cutoff), []
            for spot in placebos.cutoff:
                with contextlib.suppress(br.NotApplicableError), warnings.catch_warnings():
                    warnings.simplefilter("ignore", br.ScoreWarning)
                    rival.append(br.rddensity_test(score, spot).pvalue < LEVEL)
            measured["scan placebos"] = placebos.rejected[placebos.pvalue.notna()].mean()
            measured["rddensity placebos"] = float(np.mean(rival))
        rows.append(row | measured)
    return pd.DataFrame(rows)


def main() -> None:
    """Run the benchmark, and print and save its tables."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=2000, help="a cell; half as many at n = 50,000")
    parser.add_argument("--seed", type=int, default=8_675_309)
    parser.add_argument("--out", type=Path, default=Path(__file__).with_name("results"))
    options = parser.parse_args()
    options.out.mkdir(exist_ok=True, parents=True)

    todo = list(cells())
    with ProcessPoolExecutor() as pool:
        done = pool.map(partial(measure, runs=options.runs, seed=options.seed), todo)
        table = pd.concat(list(tqdm(done, total=len(todo))))
    table.round(4).to_csv(options.out / "error_rates.csv", index=False)
    wide = table[table.in_table].pivot_table("rate", ["share", "scenario", "n"], "test")
    print(wide.round(3).to_string(), f"\nMonte Carlo errors are in {options.out}/error_rates.csv")

    if folder := os.environ.get("BENFORD_RDD_DATA"):
        real = real_scores(Path(folder)).round(4)
        real.to_csv(options.out / "real_scores.csv", index=False)
        print(real.to_string(index=False))
    else:
        print("Real scores skipped: BENFORD_RDD_DATA is not set.")


if __name__ == "__main__":
    main()
