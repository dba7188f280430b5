"""A quick, seeded guard on the error rates. `benchmarks/error_rates.py` measures them properly."""

import contextlib

import numpy as np
import pytest
from basic_designs import DESIGNS
from kinds import KNOWN_ALARMS, POWER
from scipy.stats import binom

import benford_rdd as br
from benford_rdd.simulated.scenarios import CLEAN, draw_scores

RUNS = 200
DESIGN_RUNS = 40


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
    assert found >= binom.ppf(0.01, RUNS, POWER[name])
    assert name != "jump" or covered(results, 4 / 3) >= binom.ppf(0.001, RUNS, 0.95)


@pytest.mark.parametrize("name", [name for name in DESIGNS if "00,000" not in name])
def test_designs(name):
    design, rng = DESIGNS[name], np.random.default_rng(list(name.encode()))
    results = []
    for _ in range(DESIGN_RUNS):
        with contextlib.suppress(br.NotApplicableError):  # A refusal is no alarm, and no power.
            results.append(br.scan_test(**design.draw(rng)))
    assert len(results) >= 0.9 * DESIGN_RUNS
    alarms = sum(scan.pvalue < 0.05 for scan in results)
    if design.power:
        assert alarms >= binom.ppf(0.01, DESIGN_RUNS, design.power)
    elif name in KNOWN_ALARMS:
        fewest, most = binom.interval(0.998, DESIGN_RUNS, KNOWN_ALARMS[name])
        assert fewest <= alarms <= most
    else:
        assert alarms <= binom.ppf(0.999, DESIGN_RUNS, 0.05)

    if design.excuses:
        named = sum(any(one.kind in design.excuses for one in scan.findings) for scan in results)
        assert named >= binom.ppf(0.001, DESIGN_RUNS, 0.95)
