"""Measure every test's false alarms and power on textbook scores. Writes error_rates.csv."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
from harness import (
    DRAWS,
    LEVEL,
    Outcome,
    options,
    rates,
    rivals,
    run_all,
    save,
    scan_or_none,
    stream,
)

import benford_rdd as br
from benford_rdd.core.types import Floats
from benford_rdd.simulated.scenarios import CLEAN, SORTED

RIVALS_EVERY = 8  # the other tests take most of the time, so they see only some of the samples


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


def draw(cell: Cell, rng: np.random.Generator) -> tuple[Floats, int]:
    """A sample, and how many of its units moved."""
    if cell.scenario in CLEAN:
        return CLEAN[cell.scenario](rng, cell.n), 0
    clean, tamper, _ = SORTED[cell.scenario]
    before = clean(rng, cell.n)
    after = tamper(before, share=cell.share, rng=rng)
    return after, int(np.sum(before != after)) if len(after) == len(before) else 0


def scan_outcome(cell: Cell, scores: Floats, moved: int) -> Outcome:
    """Whether the scan rejects, has a finding, and misses the truth with its intervals."""
    if (scan := scan_or_none(score=scores, cutoff=0)) is None:
        return {"scan": False}
    outcome: Outcome = {"scan": scan.pvalue < LEVEL, "any finding": bool(scan.findings)}
    if moved:
        low, high = scan.excess_interval
        return outcome | {"excess misses": not low <= moved <= high, "excess": scan.excess / moved}
    low, high = scan.ratio_interval
    return outcome | {"interval misses": not low <= 1 / (1 - cell.share) <= high}


def measure(cell: Cell, runs: int, seed: int, quick: bool) -> pd.DataFrame:
    """Each test's rejection rate. For "excess", the median of the estimate over the truth."""
    rng, own, others = stream(seed, repr(cell)), [], []
    runs = runs if cell.in_table else runs // 2
    for run in range(max(runs if cell.in_table and cell.n <= 5000 else runs // 2, 1)):
        scores, moved = draw(cell, rng)
        own.append(scan_outcome(cell, scores, moved))
        if not quick and cell.n <= 5000 and run % RIVALS_EVERY == 0:
            others.append(rivals(br.diagnose(scores, 0, ties="keep", draws=DRAWS, rng=run)))
    table = pd.concat([rates(outcomes, **cell._asdict()) for outcomes in (own, others) if outcomes])
    if ratios := [outcome["excess"] for outcome in own if "excess" in outcome]:
        table.loc[table.test == "excess", ["rate", "se"]] = [np.median(ratios), np.nan]
    return table


def main() -> None:
    """Run the benchmark, and print and save its table."""
    given = options(__doc__, runs=2000)
    todo = [cell for cell in cells() if given.only in cell.scenario]
    todo = [cell for cell in todo if not given.quick or (cell.n == 5000 and cell.in_table)]
    table = run_all(partial(measure, runs=given.runs, seed=given.seed, quick=given.quick), todo)
    save(table, given.out, "error_rates.csv")
    wide = table[table.in_table].pivot_table("rate", ["share", "scenario", "n"], "test")
    print(wide.round(3).to_string())


if __name__ == "__main__":
    main()
