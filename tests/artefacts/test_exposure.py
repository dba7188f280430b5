"""Round numbers keep their information, and nothing is left out without being counted."""

import basic_designs
import numpy as np
import pytest

import benford_rdd as br
from benford_rdd.simulated import designs, scenarios

SAMPLES = 10


def kinds(result):
    return [finding.kind for finding in result.findings]


def rounded(rng, true, units, shares):
    unit = rng.choice(units, len(true), p=shares)
    return unit * np.rint(true / unit)


def weights_in_ounces(rng, share):
    true = scenarios.jump(rng.normal(200, 600, 30_000), share=share, rng=rng) + 2500
    return np.rint(rounded(rng, true, [1, 28.3495, 100], [0.3, 0.6, 0.1])), 2500


def days_in_weeks(rng, share):
    true = scenarios.jump(rng.normal(10, 60, 30_000), share=share, rng=rng) + 280
    return rounded(rng, true, [1, 7], [0.4, 0.6]), 280


def deflated_dollars(rng, share):
    true = scenarios.jump(rng.normal(3000, 12_000, 30_000), share=share, rng=rng) + 50_000
    return rounded(rng, true, [0.01, 1000, 5000], [0.2, 0.5, 0.3]) / 1.237, 50_000 / 1.237


@pytest.mark.parametrize("draw", [weights_in_ounces, days_in_weeks, deflated_dollars])
def test_heaps_in_any_unit_are_expected_and_a_jump_among_them_is_found(draw):
    rng = np.random.default_rng(0)
    clean, jumped = ([br.scan_test(*draw(rng, s)) for _ in range(SAMPLES)] for s in (0, 0.3))
    assert all({"rounding", "cycle"} & set(kinds(result)) for result in clean)
    assert sum(result.pvalue < 0.05 for result in clean) <= 2
    assert sum(result.pvalue < 0.05 for result in jumped) >= SAMPLES - 1
    assert np.median([result.ratio for result in jumped]) == pytest.approx(1 / 0.7, rel=0.1)


def test_those_who_join_a_round_heap_are_counted():
    rng, ratios, covered = np.random.default_rng(0), [], 0
    for _ in range(SAMPLES):
        before = designs.stated_income(rng)["score"]
        after = designs.lift(before, 40_000, width=3000, share=0.5, rng=rng)
        result, moved = br.scan_test(after, 40_000), np.sum(before != after)
        ratios.append(result.excess / moved)
        covered += result.excess_interval[0] <= moved <= result.excess_interval[1]
    assert np.median(ratios) == pytest.approx(1, abs=0.2)
    assert covered >= SAMPLES - 1


@pytest.mark.parametrize(
    ("design", "options"),
    [
        ("stated income", {}),
        ("small electorates", {}),
        ("admissions", {}),
        ("three thresholds, n = 10,000", {}),
        ("no zero", {"donut": 2}),
    ],
)
def test_every_score_in_the_bandwidth_is_in_a_cell_or_counted_as_left_out(design, options):
    result = br.scan_test(**basic_designs.DESIGNS[design].draw(np.random.default_rng(0)), **options)
    cells, exposure = result.cells, result.fitted.exposure
    inside = exposure.count(0, exposure.bandwidth + result.fold.hole)
    assert cells["count"].sum() + result.n_left_out == inside
    assert (result.n_left_out == 0) == (design == "stated income")
    assert result.n_left_out == 0 or f" {result.n_left_out:,} " in " ".join(str(result).split())


@pytest.mark.filterwarnings("ignore::benford_rdd.ScoreWarning")
@pytest.mark.parametrize("codes", [[999_999], [-9] * 3 + [-8] * 40, [-99, 1e9]])
@pytest.mark.parametrize("show", [np.asarray, np.floor])
def test_codes_for_missing_values_are_named_and_change_next_to_nothing(codes, show):
    scores = show(np.minimum(np.random.default_rng(0).gamma(4, 2, 5000), 14))
    plain, coded = br.scan_test(scores, 11), br.scan_test(np.append(scores, codes), 11)
    assert (kinds(plain), kinds(coded)) == (["pile"], ["extremes", "pile"])
    assert coded.ratio == pytest.approx(plain.ratio, rel=0.05)
    assert coded.pvalue > 0.05


def test_a_spike_that_a_hole_feeds_is_not_excused(marks):
    lifted = designs.lift(
        np.tile(marks, 3) + 0.0, 0, width=4, share=0.6, rng=np.random.default_rng(0)
    )
    result = br.scan_test(lifted, 0)
    assert result.pvalue < 0.001
    assert "spike" not in kinds(result)


def test_a_holiday_is_named_among_its_kind_and_not_alone():
    def told(holidays):
        days = np.arange(-150, 150)
        births = np.random.default_rng(0).poisson(np.where(np.isin(days, holidays), 600, 900))
        return br.scan_test(days, 0, counts=births)

    assert max(told([-1]).pvalue, told([-1, 60]).pvalue) < 0.05
    assert "lumps" not in kinds(told([-1]))
    assert "lumps" in kinds(told([-1, -80, 60]))


def test_a_pile_on_both_sides_is_a_peak_and_no_verdict():
    rng = np.random.default_rng(0)
    scores = np.append(rng.normal(0.5, 1, 50_000), rng.normal(0, 0.02, 600))
    result = br.diagnose(scores, 0, margin=1.25, draws=1, rddensity=False)
    assert (result.verdict, kinds(result)) == ("no evidence", ["peak"])
    assert "peak" in result.tidy().set_index("test").note["Equivalence"]


def test_a_code_just_below_a_bounded_score_is_an_extreme():
    scores = np.append(np.random.default_rng(0).uniform(0, 100, 5000), [-9] * 100)
    result = br.scan_test(scores, 10)
    assert (kinds(result), result.pvalue > 0.05) == (["extremes"], True)
    assert result.cells.lower.min() > 0


def test_among_irregular_heaps_only_a_record_one_is_sorting():
    rng = np.random.default_rng(1)
    heaps = rng.normal(0.5, 1, 100).repeat(rng.integers(5, 80, 100))
    scores = np.append(rng.normal(0.5, 1, 6000), heaps)
    usual, record = (br.scan_test(np.append(scores, np.zeros(k)), 0).pvalue for k in (70, 700))
    assert record < 0.01 < 0.05 < usual


@pytest.mark.parametrize("n", [300, 5000, 200_000])
def test_a_long_tail_has_no_extremes(n):
    rng = np.random.default_rng(0)
    results = [br.scan_test(rng.lognormal(0, 0.7, n), 1.2) for _ in range(SAMPLES)]
    assert sum("extremes" in kinds(result) for result in results) <= 1


def test_a_minimum_wage_nearby_ends_the_fit_and_makes_no_thresholds():
    rng = np.random.default_rng(0)
    for _ in range(SAMPLES):
        wages = rng.lognormal(3, 0.4, 6000)
        raised = 15 + rng.exponential(0.4, 6000) * (rng.random(6000) < 0.4)
        wages = np.where((wages < 15) & (rng.random(6000) < 0.9), raised, wages).round(2)
        result = br.scan_test(wages, 18)
        assert (result.cells.lower.min() > 15, result.n_left_out) == (True, 0)
        assert result.pvalue > 0.005


def test_one_tall_heap_does_not_make_thresholds_of_chance_piles():
    rng = np.random.default_rng(0)
    for _ in range(SAMPLES):
        marks = designs.lift(rng.normal(60, 10, 8000), 50, width=2, share=0.8, rng=rng).round(1)
        assert br.scan_test(marks, 62).n_left_out < np.sum(np.abs(marks - 50) < 5)


def test_the_finest_unit_is_found_in_a_very_large_sample():
    rng = np.random.default_rng(0)
    incomes = rounded(rng, rng.lognormal(10.6, 0.5, 10**6), [1, 100, 1000], [0.5, 0.2, 0.3])
    exposure = br.scan_test(incomes, 40_000).fitted.exposure
    heaps = exposure.scores(exposure.heaps[exposure.sizes > 20])  # those of 100 have size 41
    assert heaps[np.abs(heaps - 40_000) < 3001].tolist() == list(range(37_000, 43_001, 100))


@pytest.mark.parametrize("n", [20_000, 100_000])
def test_a_tall_heap_that_a_wide_hole_feeds_is_bunching_and_no_step(n):
    rng = np.random.default_rng(0)
    marks = designs.lift(rng.normal(58, 15, n), 55, width=2, share=0.45, rng=rng)
    result = br.scan_test(marks, 55)
    assert (result.pattern, result.roughness < 1.2) == ("bunching", True)
    assert result.excess == pytest.approx(np.sum(marks == 55), rel=0.1)
