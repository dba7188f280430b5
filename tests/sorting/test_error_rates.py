"""A quick, seeded guard on the error rates. `benchmarks/error_rates.py` measures them properly."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.stats import binom

import benford_rdd as br
from benford_rdd.sorting.scenarios import CLEAN, draw_scores

RUNS = 200
POWER = {"jump": 0.5, "narrow push": 0.75, "wide push": 0.45, "heap": 0.95, "integer heap": 0.85}


def scans(name):
    rng = np.random.default_rng(list(name.encode()))
    return [br.scan_test(draw_scores(name, 5000, rng), 0) for _ in range(RUNS)]


def covered(results, ratio):
    return sum(r.ratio_interval[0] < ratio < r.ratio_interval[1] for r in results)


@pytest.mark.parametrize("name", CLEAN)
def test_false_alarms_and_coverage(name):
    results = scans(name)
    assert sum(r.pvalue < 0.05 for r in results) <= binom.ppf(0.999, RUNS, 0.05)
    assert covered(results, 1) >= binom.ppf(0.001, RUNS, 0.95)


@pytest.mark.parametrize("name", POWER)
def test_power(name):
    results = scans(name)
    found = sum(r.pvalue < 0.05 and r.direction == "right" for r in results)
    assert found >= binom.ppf(0.05, RUNS, POWER[name])
    assert name != "jump" or covered(results, 4 / 3) >= binom.ppf(0.001, RUNS, 0.95)


def test_the_recorded_benchmark_meets_its_targets():
    table = pd.read_csv(Path(__file__).parents[2] / "benchmarks/results/error_rates.csv")
    scan = table[table.test == "scan"]
    assert set(scan.scenario) == {*CLEAN, *POWER}
    assert scan[scan.share == 0].rate.max() <= 0.07
    headline = scan[scan.in_table & (scan.share > 0)].set_index("scenario").rate
    assert (headline[list(POWER)] >= pd.Series(POWER)).all()
    assert table[table.test == "interval misses"].rate.max() <= 0.08
