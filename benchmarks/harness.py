"""What the error-rate benchmarks share: their options, their seeds, and how rates are tabulated."""

import argparse
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from tqdm import tqdm

import benford_rdd as br

LEVEL = 0.05
DRAWS = 99  # (1 + k) / 100 reaches the level exactly
SEED = 20_261_230  # kept for the reported figures; --quick uses another

Outcome: TypeAlias = dict[str, float]


def options(
    description: str | None, runs: int, seed: int = SEED, flags: Iterable[str] = ()
) -> argparse.Namespace:
    """The command line. In quick mode nothing is saved, so `out` is None."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--quick", action="store_true", help="for tuning: a tenth, the scan alone")
    parser.add_argument("--runs", type=int, help=f"samples a cell ({runs})")
    parser.add_argument("--seed", type=int)
    parser.add_argument("--only", default="", metavar="TEXT", help="cells with this in their name")
    parser.add_argument("--out", type=Path, default=Path(__file__).with_name("results"))
    for flag in flags:
        parser.add_argument(flag, action="store_true")
    given = parser.parse_args()
    given.runs = given.runs or (runs // 10 if given.quick else runs)
    given.seed = (1 if given.quick else seed) if given.seed is None else given.seed
    given.out = None if given.quick or given.only else given.out
    return given


def stream(seed: int, name: str) -> np.random.Generator:
    """A cell's own random numbers, whatever other cells there are."""
    return np.random.default_rng([seed, *name.encode()])


def scan_or_none(**arguments: Any) -> br.ScanResult | None:
    """The scan, or None if it refuses."""
    try:
        return br.scan_test(**arguments)
    except br.NotApplicableError:
        return None


def scan_rejects(**arguments: Any) -> bool:
    """Whether the scan rejects. A refusal is no rejection."""
    scan = scan_or_none(**arguments)
    return scan is not None and scan.pvalue < LEVEL


def rivals(found: br.Diagnosis) -> Outcome:
    """Whether each other test that applies rejects."""
    rejects: Outcome = {name: test.pvalue < LEVEL for name, test in found.companions.items()}
    if found.benford and found.calibration:
        scaled = max(found.benford.plus.scaled_mad, found.benford.minus.scaled_mad)
        rejects["paper's rule"] = not found.benford.symmetric
        rejects["scaled rule"] = scaled > br.SCALED_MAD_POINTS[0.95]
        rejects["calibrated MAD+"] = found.calibration.pvalue_plus <= LEVEL
        rejects["calibrated MAD-"] = found.calibration.pvalue_minus <= LEVEL
    return rejects


def rates(outcomes: Sequence[Outcome], **labels: Any) -> pd.DataFrame:
    """Each outcome's mean among the samples that have it, and its Monte Carlo error."""
    table = pd.DataFrame(outcomes, dtype=float)
    rate, applied = table.mean(), table.count()
    columns = {"applied": applied, "rate": rate, "se": table.std(ddof=0) / applied**0.5}
    rows = pd.DataFrame(columns).sort_index().reset_index(names="test")
    return pd.DataFrame([labels | {"runs": len(table)}]).merge(rows, how="cross")


def run_all(measure: Callable[[Any], pd.DataFrame], cells: Iterable[Any]) -> pd.DataFrame:
    """Measure the cells on all cores."""
    todo = list(cells)
    with ProcessPoolExecutor() as pool:
        return pd.concat(list(tqdm(pool.map(measure, todo), total=len(todo))))


def save(table: pd.DataFrame, folder: Path | None, name: str) -> None:
    """Write a table of results, unless this is only a trial."""
    if folder:
        folder.mkdir(exist_ok=True, parents=True)
        table.round(4).to_csv(folder / name, index=False)
