"""Scores that people round: the verdict, the finding, and a fit that follows the bars."""

import re

import numpy as np
import pytest
from matplotlib.patches import StepPatch

import benford_rdd as br
from benford_rdd.simulated import designs

SAMPLES = 12
DRINKS = {1: 0.35, 5: 0.25, 10: 0.25, 20: 0.15}
MONTHS = {1: 0.4, 3: 0.15, 6: 0.2, 12: 0.25}
HECTARES = {0.01: 0.2, 0.25: 0.15, 0.5: 0.3, 1: 0.35}


def stated(rng, true, habits):
    unit = rng.choice(list(habits), len(true), p=list(habits.values()))
    return np.round(unit * np.rint(true / unit), 6)


def drinks(rng, n):
    return stated(rng, rng.negative_binomial(3, 0.15, n), DRINKS), 20


def visits(rng, n):
    return stated(rng, rng.negative_binomial(3, 0.22, n), {1: 0.45, 5: 0.3, 10: 0.25}), 10


def months(rng, n):
    return stated(rng, np.ceil(rng.gamma(1.5, 14, n)), MONTHS), 24


def hectares(rng, n):
    return stated(rng, rng.lognormal(0.4, 0.8, n), HECTARES), 2


def staff(rng, n):
    """Larger firms are rounded more coarsely."""
    true = rng.lognormal(3.9, 0.9, n)
    leaning = 2 + 1.2 * np.log(true / 80) + rng.logistic(0, 0.8, n)
    unit = np.take([1, 5, 10, 50], leaning.astype(int), mode="clip")
    return unit * np.rint(true / unit), 100


ROUNDED = [drinks, visits, months, hectares, staff]


def messages(result):
    return {finding.kind: finding.message for finding in result.findings}


@pytest.mark.parametrize("draw", ROUNDED)
def test_a_round_cutoff_is_no_sorting_and_the_rounding_is_named(draw):
    rng = np.random.default_rng(0)
    results = [br.scan_test(*draw(rng, 10_000)) for _ in range(SAMPLES)]
    assert sum(result.pvalue < 0.05 for result in results) <= 2
    assert all("rounding" in messages(result) for result in results)


@pytest.mark.parametrize("draw", ROUNDED)
def test_a_push_onto_the_round_heap_is_found(draw):
    rng, found = np.random.default_rng(0), 0
    for _ in range(SAMPLES):
        scores, cutoff = draw(rng, 10_000)
        moves = (0.85 * cutoff <= scores) & (scores < cutoff) & (rng.random(len(scores)) < 0.6)
        result = br.scan_test(np.where(moves, cutoff, scores), cutoff)
        found += result.pvalue < 0.05 and result.direction == "right"
    assert found >= SAMPLES - 2


@pytest.mark.parametrize(("habits", "cutoff"), [(DRINKS, 20), (MONTHS, 24)])
def test_the_finding_has_the_true_units_and_shares(habits, cutoff):
    rng = np.random.default_rng(0)
    scores = stated(rng, rng.gamma(2, 12, 200_000), habits)
    said = messages(br.scan_test(scores, cutoff))["rounding"]
    pairs = re.findall(r"(\d+)% (?:of scores are rounded to the nearest|to) (\d+)", said)
    named = {int(unit): int(percent) / 100 for percent, unit in pairs}
    assert named == pytest.approx({u: share for u, share in habits.items() if u > 1}, abs=0.025)


@pytest.mark.parametrize("n", [1000, 10_000, 100_000, 1_000_000])
def test_more_data_do_not_turn_rounding_into_a_cycle_or_the_reverse(n):
    rng, month = np.random.default_rng(n), np.arange(120)
    assert list(messages(br.scan_test(*months(rng, n))))[:1] == ["rounding"]
    births = rng.poisson(n / 10 * (1 + 0.3 * np.sin(np.pi * month / 6) + 0.2 * (month % 12 == 0)))
    assert list(messages(br.scan_test(month, 60, counts=births)))[:1] == ["cycle"]


@pytest.mark.parametrize("n", [10_000, 100_000, 1_000_000])
def test_evenly_spaced_thresholds_are_not_taken_for_rounding(n):
    rng = np.random.default_rng(n)
    marks = np.rint(rng.normal(58, 14, n))
    for boundary in range(30, 90, 10):
        marks = designs.lift(marks, boundary, width=2, share=0.4, rng=rng)
    result = br.scan_test(marks, 60)
    assert result.pvalue < 0.001
    assert "other thresholds" in messages(result)
    assert "rounding" not in messages(result)


@pytest.mark.parametrize("draw", ROUNDED)
def test_the_scores_own_numbers_do_not_matter(draw):
    scores, cutoff = draw(np.random.default_rng(0), 5000)
    values, counts = np.unique(scores, return_counts=True)
    others = [
        br.scan_test(scores - cutoff, 0),
        br.scan_test(scores / 1.237, cutoff / 1.237),
        br.scan_test(-scores, -cutoff, at_cutoff="left"),
        br.scan_test(values, cutoff, counts=counts),
    ]
    pvalue = br.scan_test(scores, cutoff).pvalue
    assert [other.pvalue for other in others] == pytest.approx([pvalue] * len(others), rel=1e-3)


@pytest.mark.parametrize("draw", ROUNDED)
def test_dropping_a_few_rows_moves_the_pvalue_little(draw):
    rng = np.random.default_rng(0)
    scores, cutoff = draw(rng, 5000)
    kept = (scores[rng.random(len(scores)) > 0.01] for _ in range(5))
    assert np.ptp(np.log10([br.scan_test(part, cutoff).pvalue for part in kept])) < 1


def assert_adds_up(result):
    """The cells' fit, and the figure's line with the heaps hold as many scores as there are."""
    cells = result.cells
    sides = cells.groupby(cells.place > 0)[["fitted", "count"]].sum()
    assert sides.fitted.tolist() == pytest.approx(sides["count"].tolist(), rel=0.05)
    ax = br.plot_density(result)
    filled = [one.get_data() for one in ax.patches if isinstance(one, StepPatch) and one.get_fill()]
    for line, rest, whole in zip(ax.lines[:2], filled[::2], filled[1::2], strict=True):
        middles, order = (rest.edges[1:] + rest.edges[:-1]) / 2, np.argsort(line.get_xdata())
        curve = np.interp(middles, line.get_xdata()[order], line.get_ydata()[order])
        heaps = whole.values - rest.values
        assert (curve + heaps).sum() == pytest.approx(whole.values.sum(), rel=0.05)


@pytest.mark.parametrize("draw", ROUNDED)
def test_the_fit_adds_up(draw):
    assert_adds_up(br.scan_test(*draw(np.random.default_rng(0), 10_000)))


@pytest.mark.parametrize("donut", [0, 0.1])
@pytest.mark.parametrize("cutoff", [1, 1.5, 2, 2.5])
def test_a_donut_on_decimal_steps_gives_what_it_gives_on_whole_ones(cutoff, donut):
    scores, _ = hectares(np.random.default_rng(0), 30_000)
    decimal = br.scan_test(scores, cutoff, donut=donut)
    whole = br.scan_test(np.rint(100 * scores), 100 * cutoff, donut=100 * donut)
    assert decimal.pvalue == pytest.approx(whole.pvalue)
    assert decimal.cells.fitted.sum() == pytest.approx(decimal.cells["count"].sum(), rel=0.05)


@pytest.mark.parametrize(("file", "cutoff"), [("stated_income.csv", 60_000), ("cps_wage.csv", 600)])
def test_the_fit_adds_up_on_real_scores(file, cutoff, real):
    assert_adds_up(br.scan_test(real(file), cutoff))


@pytest.mark.parametrize("n", [200_000, 1_000_000])
def test_heaps_that_turn_out_to_be_thresholds_leave_no_rounding_behind(n):
    rng = np.random.default_rng(0)
    for _ in range(4):
        result = br.scan_test(**designs.three_thresholds(rng, n))
        low, high = result.ratio_interval
        assert list(messages(result)) == ["other thresholds"]
        assert low < (1 + 4 * 0.45) / (1 - 0.45) < high
