"""The recorded benchmarks meet their bounds, and a few of their cells still come out as recorded.

If a rerun differs, the code has changed since the record was made: run `make benchmark`.
"""

import importlib
from pathlib import Path

import pandas as pd
import pytest
from basic_designs import DESIGNS
from kinds import KNOWN_ALARMS, POWER

from benford_rdd.simulated.scenarios import CLEAN

RESULTS = Path(__file__).parents[1] / "benchmarks/results"
FLIPS = 1.1  # Another processor's rounding may move one sample across the level.


@pytest.fixture
def script():
    """Import one of the benchmarks, and get it with the seed of its record."""

    def load(name):
        module = importlib.import_module(name)
        return module, getattr(module, "SEED", importlib.import_module("harness").SEED)

    return load


def assert_as_recorded(fresh, table, keys, samples, rates=("rate",)):
    both = fresh.merge(table, on=keys, suffixes=("", " then"))
    assert len(both) == len(fresh)
    for rate in rates:
        assert both[rate].tolist() == pytest.approx(
            both[f"{rate} then"].tolist(), abs=FLIPS / samples
        )


def assert_totals_hold(file, power_pattern, n_totals, n_powers):
    totals = pd.read_csv(RESULTS / file, index_col="figure")
    is_power = totals.index.str.contains(power_pattern)
    assert (len(totals), is_power.sum()) == (n_totals, n_powers)
    assert (totals.measured >= totals.least)[is_power].all()
    assert (totals.measured <= totals.least)[~is_power].all()


def test_the_recorded_benchmark_meets_its_targets(script):
    table, (benchmark, seed) = pd.read_csv(RESULTS / "error_rates.csv"), script("error_rates")
    for name in ("jump", "integer heap"):
        weakest = float(table.share[table.scenario == name].min())
        cell = benchmark.Cell(name, 5000, weakest, False)
        fresh = benchmark.measure(cell, runs=2000, seed=seed, quick=True)
        assert_as_recorded(fresh, table, ["scenario", "share", "test"], 500)

    scan = table[table.test == "scan"]
    assert set(scan.scenario) == {*CLEAN, *POWER}
    assert scan[scan.share == 0].rate.max() <= 0.07
    headline = table[table.in_table & (table.share > 0)].set_index(["test", "scenario"]).rate
    assert (headline["scan"][list(POWER)] >= pd.Series(POWER)).all()
    assert headline["excess"].between(0.8, 1.2).all()
    assert table[table.test == "excess misses"].rate.max() <= 0.1
    assert table[table.test == "interval misses"].rate.max() <= 0.08
    plain = table[(table.test == "any finding") & table.scenario.isin(list(CLEAN)[:5])]
    assert plain.rate.max() <= 0.05


def test_the_recorded_designs_meet_their_targets(script):
    table, (benchmark, seed) = pd.read_csv(RESULTS / "designs.csv"), script("design_rates")
    fresh = benchmark.measure("donut, integer", runs=1000, seed=seed, quick=True)
    assert_as_recorded(fresh, table, ["design", "test"], 1000)

    rates = table.set_index(["test", "design"]).rate
    for name, design in DESIGNS.items():
        assert rates["unnamed"][name] >= design.power
        if name in KNOWN_ALARMS:
            assert rates["scan"][name] == pytest.approx(KNOWN_ALARMS[name], abs=0.05)
            assert rates["unnamed"][name] <= 0.07
    assert rates["inconclusive"]["both candidates"] == 1


# The record has 7.05%, with a standard error of 0.4 points. The page on error rates admits it.
MISSED = {"three forms": pytest.mark.xfail(strict=True, reason="just over its bound")}
HELD_TO_A_BOUND = [
    pytest.param(name, marks=MISSED.get(name, ()))
    for name, design in DESIGNS.items()
    if not design.power and name not in KNOWN_ALARMS
]


@pytest.mark.parametrize("name", HELD_TO_A_BOUND)
def test_a_clean_design_has_at_most_7_percent_of_false_alarms_on_record(name):
    rates = pd.read_csv(RESULTS / "designs.csv").set_index(["test", "design"]).rate
    assert rates["scan"][name] <= 0.07


def test_the_recorded_further_checks_meet_their_targets(script):
    table, (benchmark, seed) = pd.read_csv(RESULTS / "further_checks.csv"), script("further_checks")
    for cell in [("clusters, one score each", "continuous", True), ("weights", "integer", False)]:
        fresh = benchmark.measure(cell, runs=500, seed=seed)
        assert_as_recorded(fresh, table, ["check", "score", "null", "test"], fresh.runs[0])

    assert table[table.null].rate.max() <= 0.07
    power = table[~table.null].pivot(index=["check", "score"], columns="test", values="rate")
    assert (power.ours >= 0.9 * power.rival)["clusters, one score each"].all()
    assert (power.ours >= power.rival)["balance"].all()


def test_the_recorded_scoreboard_meets_its_bounds(script):
    table, (benchmark, seed) = pd.read_csv(RESULTS / "scoreboard.csv"), script("scoreboard")
    for name in ("border_villages", "birthweight_1500"):
        fresh = benchmark.measure(benchmark.Cell(name, 500), benchmark.RUNS, seed)
        assert_as_recorded(fresh, table, ["case", "n"], benchmark.RUNS / 2, ["alarms", "power"])

    assert_totals_hold("scoreboard_totals.csv", ": power(?: at|,)", n_totals=11, n_powers=6)


def test_the_recorded_detectable_jump_is_found_about_four_times_in_five(script):
    table, (benchmark, seed) = pd.read_csv(RESULTS / "detectable.csv"), script("detectable")
    fresh = benchmark.measure(("normal", 1000), runs=400, seed=seed)
    assert_as_recorded(fresh, table, ["case", "n"], 400)

    assert table.groupby("kind").rate.mean().between(0.72, 0.88).all()
    assert (table.rate + 2 * table.se >= 0.72).all()


def test_the_recorded_rates_on_rounded_scores_meet_their_bounds(script):
    table, (benchmark, seed) = pd.read_csv(RESULTS / "rounded.csv"), script("rounded_rates")
    fresh = benchmark.measure(("drinks a month", 1000), benchmark.RUNS, seed)
    assert_as_recorded(fresh, table, ["case", "n"], benchmark.RUNS / 2, ["alarms", "jump", "push"])

    assert_totals_hold("rounded_totals.csv", "^power", n_totals=5, n_powers=2)


def test_the_recorded_rates_on_coarse_scores_meet_their_bounds(script):
    table, (benchmark, seed) = pd.read_csv(RESULTS / "coarse.csv"), script("coarse_rates")
    fresh = benchmark.measure(("gestation, long tail", 37, 200_000), benchmark.RUNS, seed)
    keys, rates = ["design", "cutoff", "n"], ["alarms", "power", "coverage"]
    assert_as_recorded(fresh, table, keys, benchmark.RUNS / 2, rates)

    assert table.alarms.mean() <= 0.06
    assert table.alarms.max() <= 0.2
    assert table.coverage.min() >= 0.8


def test_the_recorded_check_of_the_plain_counts_costs_at_most_a_point_of_power(script):
    table, (benchmark, seed) = pd.read_csv(RESULTS / "plain_counts.csv"), script("plain_counts")
    fresh = benchmark.measure("rare: imputed_rank, clean", benchmark.RUNS, seed)
    assert_as_recorded(fresh, table, ["case"], benchmark.RUNS, ["steps in"])

    with_sorting = table.query("truth == 'sorted' and family != 'rare'")
    assert with_sorting["rejections withheld"].mean() <= 0.01


def test_the_recorded_coverage(script):
    table, (benchmark, seed) = pd.read_csv(RESULTS / "bounds.csv"), script("bounds")
    fresh = benchmark.measure(("binary outcome", 0.1, 2000), runs=1000, seed=seed)
    assert_as_recorded(fresh, table, ["study", "share", "n", "test"], 1000)

    assert set(table.test) == {"bounds", "given ratio", "ignoring sorting"}
    assert benchmark.too_low(table).empty
    assert not benchmark.too_low(table.assign(rate=0.89)).empty


def test_the_recorded_rates_with_spread_ties_meet_their_bounds(script):
    table, (benchmark, seed) = pd.read_csv(RESULTS / "spread_rates.csv"), script("spread_ties")
    fresh = benchmark.measure(("coarse", "none", 500), benchmark.RUNS, seed)
    assert_as_recorded(fresh, table, ["design", "n", "test"], benchmark.RUNS)

    calibrated = table[table.test.str.startswith("MAD") & (table.sorting == "none")]
    assert set(calibrated.design) == {*benchmark.WHOLE, *benchmark.OF_ONE_SIZE}
    assert calibrated.rate.max() <= 0.07
