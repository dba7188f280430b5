"""Score the scan on field designs, and on real scores with sorting planted in them.

Writes scoreboard.csv, a row a cell, and scoreboard_totals.csv. A full run exits with 1 if a total
misses its "least" bound. The baseline is version 0.1.0's scan, whose rates are in baseline.csv.
The real scores are read from the folder that BENFORD_RDD_DATA names.
"""

import os
import sys
import warnings
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from field_designs import DESIGNS, TABULATED
from field_tables import Floats
from harness import LEVEL, options, run_all, save, stream

import benford_rdd as br

BASELINE = Path(__file__).with_name("baseline.csv")
KEYS = ["case", "n"]
RATES = ["alarms", "unnamed", "power", "jump", "push"]
RUNS = 100  # clean samples a cell; half as many are sorted
QUICK_RUNS = 40  # with fewer, chance alone takes many cells over the limits that the totals count
SIZES = 500, 5000
TABULATED_SIZES = *SIZES, 100_000, 2_000_000
CAUSES = {"spike", "gap", "cycle", "lumps"}  # findings that offer another cause for a rejection

# The clean real scores: each file's stem, and its column.
REAL = {
    "CIT_2020_CUP_polecon": "X",
    "CIT_2024_CUP_fuzzy": "X1",
    "CIT_2020_CUP_senate": "demmv",
    "lee2008_house": "score",
    "texas_exit_exam": "score",
    "uruguay_panes": "score",
    "lalive_pre_women": "score",
    "stated_income": "score",
    "cps_wage": "score",
    "flight_time": "score",
    "gcse_mean": "score",
    "nhanes_cholesterol": "score",
    "lindo_gpa": "score",
}


class Cell(NamedTuple):
    """A design and a sample size, or a real score, whose file decides its size."""

    case: str
    n: int | None = None


class Target(NamedTuple):
    """The worst acceptable value of a total (None for the baseline's), and the value we aim at."""

    least: float | None
    goal: float
    higher_is_better: bool = False


TARGETS = {
    "designs: cells over .14 with no cause named": Target(2, 0),
    "designs: mean false alarms": Target(0.12, 0.06),
    "designs: power at n = 500": Target(None, 0.25, higher_is_better=True),
    "designs: power at n = 5,000": Target(None, 0.75, higher_is_better=True),
    "designs: power at n = 100,000": Target(None, 0.85, higher_is_better=True),
    "designs: power at n = 2,000,000": Target(None, 0.85, higher_is_better=True),
    "designs: cells that lose over .25 of power": Target(4, 0),
    "designs: power falls by .25 as n grows": Target(1, 0),
    "real: false alarms": Target(0.06, 0.05),
    "real: power, jump": Target(0.42, 0.50, higher_is_better=True),
    "real: power, push": Target(0.38, 0.45, higher_is_better=True),
}


def find_cells(only: str = "") -> list[Cell]:
    """The cells with this text in their name. Real scores need BENFORD_RDD_DATA."""
    cells = [
        Cell(name, n) for name in DESIGNS for n in (TABULATED_SIZES if name in TABULATED else SIZES)
    ]
    if os.environ.get("BENFORD_RDD_DATA"):
        cells += [Cell(name) for name in REAL]
    return [cell for cell in cells if only in cell.case]


def scan(score: Floats, cutoff: float, **arguments: Any) -> tuple[bool, bool]:
    """Whether the scan rejects, and whether it does so without naming another cause."""
    try:
        result = br.scan_test(score, cutoff, **arguments)
    except br.NotApplicableError:
        return False, False
    rejects = result.pvalue < LEVEL
    return rejects, rejects and not any(finding.kind in CAUSES for finding in result.findings)


def design_rates(name: str, n: int, runs: int, seed: int) -> dict[str, float]:
    """A design's false alarms, those with no cause named, and its power."""
    rng = stream(seed, f"{name} {n}")

    def trial(sort: bool) -> tuple[bool, bool]:
        score, cutoff, arguments = DESIGNS[name](rng, n, sort)
        has_two_sides = score.min() < cutoff < score.max()
        return scan(score, cutoff, **arguments) if has_two_sides else (False, False)

    alarms, unnamed = np.mean([trial(False) for _ in range(runs)], axis=0)
    power, _ = np.mean([trial(True) for _ in range(max(runs // 2, 1))], axis=0)
    return {"n": n, "alarms": alarms, "unnamed": unnamed, "power": power}


def plant_jump(rng: np.random.Generator, scores: Floats, cutoff: float) -> Floats:
    """Thin the whole left side. A larger sample loses a smaller share, to be about as hard."""
    stays = rng.random(len(scores)) < np.exp(-0.3 * (5000 / len(scores)) ** 0.4)
    return scores.compress(stays | (scores >= cutoff))


def plant_push(rng: np.random.Generator, scores: Floats, cutoff: float) -> Floats:
    """Push about 1.9 standard errors of the nearest left scores across. They must be in order."""
    n, first = len(scores), int(np.searchsorted(scores, cutoff))
    near = int(3 * n**0.45)
    could_move = (scores < cutoff) & (scores >= scores[max(first - near, 0)])
    moves = could_move & (rng.random(n) < 1.9 / np.sqrt(max(could_move.sum(), 1)))
    return np.where(moves, rng.choice(scores[first : first + near], n), scores)


def real_rates(name: str, seed: int) -> dict[str, float]:
    """Rejections at up to 30 false cutoffs: of the score as it is, with a jump, and with a push."""
    file = Path(os.environ["BENFORD_RDD_DATA"]) / f"{name}.csv"
    scores = np.sort(pd.read_csv(file)[REAL[name]].dropna().to_numpy(float))
    rng, rejections = stream(seed, name), []
    for cutoff in np.unique(np.quantile(scores, np.linspace(0.15, 0.85, 30), method="lower")):
        versions = scores, plant_jump(rng, scores, cutoff), plant_push(rng, scores, cutoff)
        rejections.append([scan(version, cutoff)[0] for version in versions])
    alarms, jump, push = np.mean(rejections, axis=0)
    return {"n": len(scores), "alarms": alarms, "jump": jump, "push": push}


def measure(cell: Cell, runs: int, seed: int) -> pd.DataFrame:
    """A cell's row, to the baseline's three decimals. Rates that do not apply to it are missing."""
    name, n = cell
    with warnings.catch_warnings(action="ignore", category=br.ScoreWarning):
        found = real_rates(name, seed) if n is None else design_rates(name, n, runs, seed)
    return pd.DataFrame([{"case": name, **found}], columns=KEYS + RATES).round(3)


def beside_baseline(table: pd.DataFrame) -> pd.DataFrame:
    """The rows with the baseline's rates added, in columns that end in `_was`."""
    return table.merge(pd.read_csv(BASELINE), how="left", on=KEYS, suffixes=("", "_was"))


def add_up(table: pd.DataFrame) -> dict[str, float]:
    """The figures of `TARGETS` that these rows bear on."""
    rows, figures = beside_baseline(table), dict[str, float]()
    designs, real = rows[rows.jump.isna()], rows[rows.jump.notna()]
    if len(designs):
        # Where the baseline rejects clean samples too, its power is no standard to meet.
        fair = designs[designs.alarms_was <= 0.12]
        by_size = designs.pivot(index="case", columns="n", values="power")
        falls = (by_size.cummax(axis=1) - by_size).max(axis=1)
        losses = fair.power < fair.power_was - 0.25
        figures |= {
            "designs: cells over .14 with no cause named": (designs.unnamed > 0.14).sum(),
            "designs: mean false alarms": designs.alarms.mean(),
            **{f"designs: power at n = {n:,}": at.power.mean() for n, at in fair.groupby("n")},
            "designs: cells that lose over .25 of power": losses.sum(),
            "designs: power falls by .25 as n grows": (falls > 0.25).sum(),
        }
    if len(real):
        figures |= {
            "real: false alarms": real.alarms.mean(),
            "real: power, jump": real.jump.mean(),
            "real: power, push": real.push.mean(),
        }
    return {figure: float(value) for figure, value in figures.items()}


def compare(table: pd.DataFrame) -> pd.DataFrame:
    """Each total of these rows, with the baseline's total on the same cells and the targets."""
    measured, baseline = add_up(table), add_up(pd.read_csv(BASELINE).merge(table[KEYS]))
    rows = []
    for figure, (least, goal, _) in TARGETS.items():
        if figure in measured:
            was = baseline.get(figure, np.nan)
            rows.append((figure, measured[figure], was, was if least is None else least, goal))
    return pd.DataFrame(rows, columns=["figure", "measured", "baseline", "least", "goal"]).round(4)


def missed(summary: pd.DataFrame) -> list[str]:
    """The figures in a table of totals that are worse than their "least" bound."""
    return [
        figure
        for figure, value, least in summary[["figure", "measured", "least"]].to_numpy()
        if (value < least if TARGETS[figure].higher_is_better else value > least)
    ]


def main() -> None:
    """Run the benchmark, print and save its tables, and fail if a full run misses a bound."""
    given = options(__doc__, runs=RUNS)
    runs = max(given.runs, QUICK_RUNS) if given.quick else given.runs
    if not os.environ.get("BENFORD_RDD_DATA"):
        print("Real scores skipped: BENFORD_RDD_DATA is not set.")
    cells = find_cells(given.only)
    if not cells:
        sys.exit(f"No cell has {given.only!r} in its name.")
    table = run_all(partial(measure, runs=runs, seed=given.seed), cells)
    summary = compare(table)
    save(table, given.out, "scoreboard.csv")
    save(summary, given.out, "scoreboard_totals.csv")
    print(beside_baseline(table).round(2).to_string(index=False, na_rep=""), end="\n\n")
    print(summary.to_string(index=False))
    if given.out and (failures := missed(summary)):
        sys.exit("Missed: " + "; ".join(failures))


if __name__ == "__main__":
    main()
