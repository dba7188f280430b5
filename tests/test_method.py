"""The options, refusals and wording of the tests and of `diagnose`."""

import dataclasses
import pickle
import sys
import types
import warnings

import numpy as np
import pytest

import benford_rdd as br
from benford_rdd.sorting.scenarios import draw_scores, heap, jump, push

TESTS = [
    br.benford_test,
    br.scan_test,
    br.mccrary_test,
    br.sign_test,
    br.binomial_test,
    br.diagnose,
]


@pytest.mark.parametrize("test", TESTS)
def test_results_are_frozen_printable_and_repeatable(test, smooth):
    result = test(smooth, 0)
    assert result == test("x", 0, data={"x": smooth}) == pickle.loads(pickle.dumps(result))
    assert result != test(smooth, 0.1)
    assert "n = 3,000" in repr(result)
    assert "n = 3,000" in result._repr_html_()
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.n = 1
    with pytest.raises(TypeError, match="cutoff"):
        test(smooth)


@pytest.mark.parametrize(
    ("option", "value"),
    [
        *[("alpha", bad) for bad in (0, -1, np.nan, "0.01")],
        *[("max_iter", bad) for bad in (0, 2.5, True, 10**9)],
        *[("law", bad) for bad in ([0.5, 0.5], [0.2] * 9, "exact")],
        ("tolerance", 0),
        ("weighting", "mass"),
        ("incentive", "above"),
        ("at_cutoff", None),
        ("level", 5),
        ("draws", 10**12),
        ("step", -1),
        ("step", 1e-300),
        ("rng", -1),
    ],
)
def test_bad_options_are_named(option, value, marks):
    with pytest.raises((ValueError, TypeError), match=option):
        br.diagnose(marks, 0, **{option: value})


def test_options_of_the_method(smooth):
    default = br.benford_test(smooth, 0)
    assert "not a significance test" in str(default)
    assert br.benford_test(smooth, 0, tolerance=0.2).symmetric
    assert len(br.benford_test(smooth, 0, max_iter=3).bandwidth.table) == 3
    assert br.benford_test(smooth, 0, law=br.EXACT_LAW).plus.mad != default.plus.mad
    ninths = br.benford_test(smooth, 0, law=[1 / 9] * 9, weighting="count").bandwidth.table
    assert ninths.n_right[1] == round(ninths.n_right[0] / 9)


@pytest.mark.parametrize(
    ("score", "cause"),
    [
        ([0, 1, 2], "left side is empty"),
        ([-3, -2, -1], "right side is empty"),
        ([-2, -1, 0, 0], "right side lies wholly on the cutoff"),
        (np.append(np.linspace(-101, -100, 900), np.linspace(0, 1, 900)), "mirrored window"),
    ],
)
def test_degenerate_sides_have_a_named_cause(score, cause):
    with pytest.raises(ValueError, match=cause):
        br.benford_test(score, 0)


def test_no_bandwidth_shows_the_ladder_and_an_alpha_that_works(marks):
    with pytest.raises(br.NoBandwidthError, match="mad_plus") as caught:
        br.benford_test(marks, 0)
    error = pickle.loads(pickle.dumps(caught.value))
    assert len(error.table) == 10
    assert not error.table.isna().any(axis=None)
    assert br.benford_test(marks, 0, alpha=float(error.reason.split()[-1])).bandwidth.iterate
    with pytest.raises(br.NoBandwidthError):
        br.benford_test(marks, 0, alpha=error.smallest_alpha * 0.999)


def test_calibration_is_seeded_and_its_critical_values_fit_its_draws(smooth):
    result = br.benford_test(smooth, 0)
    first = result.calibrate()
    assert first == result.calibrate(rng=0) != result.calibrate(rng=1)
    assert (first.null_plus > first.critical.mad_plus[0.05]).mean() == pytest.approx(
        0.05, abs=0.005
    )
    assert first.critical.ecp_minus.is_monotonic_increasing


def test_calibration_has_power_against_a_large_push():
    score = draw_scores("narrow push", 5000, np.random.default_rng(0), share=0.9)
    assert br.benford_test(score, 0, max_iter=6).calibrate().pvalue_plus < 0.01


@pytest.mark.parametrize(
    ("make", "spacing", "step"),
    [
        (lambda x: x, "continuous", None),
        (lambda x: np.floor(10 * x) / 10, "lattice", 0.1),
        (lambda x: np.float32(np.round(x, 2) + 57.21).astype(float) - 57.21, "lattice", 0.01),
        (lambda x: np.floor(15 * np.tile(x, 20)) + 1e-13 * np.arange(60_000), "lattice", 1),
        (lambda x: np.floor(12 * x) / 12, "lattice", pytest.approx(1 / 12)),
        (lambda x: np.round(np.floor(12 * x) / 12, 3), "lattice", pytest.approx(1 / 12, rel=1e-3)),
        (lambda x: np.append(np.floor(15 * x), 15 * x[:30]), "lattice", 1),
        (lambda x: np.append(np.floor(15 * x), 1e15), "lattice", 1),
        (lambda x: np.floor(2.6 * np.floor(10 * x)), "uneven", None),
        (lambda x: np.repeat(x[:150], 20), "continuous", None),
    ],
)
def test_spacing_is_detected(make, spacing, step, smooth):
    result = br.scan_test(make(smooth), 0)
    assert (result.spacing, result.step) == (spacing, step)
    assert result.pvalue > 0.01


def test_step_overrides_detection(marks):
    jitter = np.random.default_rng(0).uniform(0, 0.25, len(marks))
    assert br.scan_test(marks + jitter, 0).step is None
    assert br.scan_test(marks + jitter, 0, step=1).pvalue == pytest.approx(
        br.scan_test(marks, 0).pvalue
    )
    assert br.scan_test(marks, 0, step=2).table.upper.diff().dropna().mod(2).eq(0).all()


def test_any_cutoff_between_two_points_is_the_same_test(marks):
    pvalues = [br.scan_test(marks, cutoff).pvalue for cutoff in (0, -0.001, -0.5, -0.999)]
    assert pvalues == pytest.approx([br.scan_test(marks, -1, at_cutoff="left").pvalue] * 4)


@pytest.mark.parametrize(
    "rounding", [lambda x: x, lambda x: np.floor(15 * x), lambda x: np.floor(5 * x)]
)
@pytest.mark.parametrize("n", [2000, 200_000])
@pytest.mark.parametrize(
    "tamper",
    [
        lambda x, rng: jump(x, share=0.9, rng=rng),
        lambda x, rng: push(x, share=1, width=0.3, rng=rng),
        lambda x, rng: push(x, share=1, width=1, rng=rng),
        lambda x, rng: heap(x, share=0.9, width=0.5, rng=rng),
        lambda x, rng: np.append(x, np.zeros(len(x))),
    ],
)
def test_gross_sorting_is_never_mistaken_for_roughness(tamper, n, rounding):
    rng = np.random.default_rng(3)
    result = br.scan_test(rounding(tamper(rng.normal(0.5, 1, n), rng)), 0)
    assert 0 < result.pvalue < 0.001
    assert result.direction == "right"


def test_a_heap_is_found_beside_heaps_at_the_ends(smooth):
    score = np.append(np.clip(smooth, -1.5, 2), np.zeros(40))
    assert br.scan_test(score, 0).pvalue < 0.001


@pytest.mark.parametrize("score", [np.linspace(-1, 1, 20), np.repeat([-2, -1, 0, 1, 2], 500)])
def test_too_little_data_gives_no_number(score):
    with pytest.raises(br.NotApplicableError, match="too few"):
        br.scan_test(score, 0)
    result = br.diagnose(score, 0)
    assert (result.verdict, result.scan) == ("inconclusive", None)
    assert "too few" in result.headline


def test_placebos_keep_a_row_for_a_cutoff_that_cannot_be_tested(smooth):
    table = br.placebo_cutoffs(smooth, 0, cutoffs=[1, np.sort(smooth)[3]])
    assert table.pvalue[0] == br.scan_test(smooth, 1).pvalue
    assert np.isnan(table.pvalue[1])
    assert "too few" in table.note[1]


def test_companions_refuse_the_wrong_kind_of_score(smooth, marks):
    assert br.diagnose(smooth, 0).left_out.keys() == {"frandsen"}
    assert br.diagnose(marks, 0).left_out.keys() == {"benford", "sign"}
    assert br.mccrary_test(marks, 0).bin_width == 1
    assert br.frandsen_test(marks[marks != -1], 0).counts[0] == 0


def test_an_outlier_allocates_no_grid(smooth):
    result = br.diagnose(np.append(smooth, 1e15), 0)
    assert result.verdict == "no evidence"
    assert br.plot_histogram(result).get_xlim()[1] < 5
    with pytest.raises(br.NotApplicableError, match="limit of 100,000 bins"):
        br.mccrary_test(np.append(smooth, 1e15), 0, bin_width=0.01)
    with pytest.raises(ValueError, match="limit of 100,000"):
        br.plot_histogram(result, bins=10**9)


def test_a_billion_counted_observations():
    values = np.arange(-5000, 5000) / 1000
    density = np.exp(-((values - 0.5) ** 2) / 2)
    counts = np.random.default_rng(0).multinomial(10**9, density / density.sum())
    result = br.diagnose(values, 0, counts=counts)
    assert (result.score.n, result.verdict) == (10**9, "no evidence")
    assert "row per unit" in result.left_out["rddensity"]
    counts[5000] *= 1.02
    assert br.scan_test(values, 0, counts=counts).pvalue < 0.001


def test_the_verdict_is_the_scans_at_the_level(smooth):
    pvalue = br.scan_test(smooth, 0).pvalue
    assert br.diagnose(smooth, 0, level=pvalue + 1e-6).verdict == "sorting"
    quiet = br.diagnose(smooth, 0, level=pvalue)
    assert quiet.verdict == "no evidence"
    assert "not ruled out" in quiet.headline
    assert "not a significance test" in " ".join(str(quiet).split())


def test_a_heap_that_the_papers_rule_misses_is_explained(smooth):
    result = br.diagnose(np.concatenate([smooth, -smooth, np.zeros(80)]), 0, incentive="right")
    assert (result.verdict, result.benford.symmetric) == ("sorting", True)
    assert "on the right, the side where units gain" in result.headline
    assert "cannot see a jump" in " ".join(str(result).split())


def test_rddensity_is_optional_and_contained(smooth, monkeypatch, capsys):
    def broken(*args, **options):
        print("noise")
        warnings.simplefilter("ignore")
        raise Exception("singular matrix")

    module = types.ModuleType("rddensity")
    module.rddensity, module.__spec__ = broken, types.SimpleNamespace()
    monkeypatch.setitem(sys.modules, "rddensity", module)
    filters = list(warnings.filters)
    assert "singular matrix" in br.diagnose(smooth, 0).left_out["rddensity"]
    assert (warnings.filters, capsys.readouterr().out) == (filters, "")
    monkeypatch.setitem(sys.modules, "rddensity", None)
    assert "rddensity" not in str(br.diagnose(smooth, 0))


def test_simulation_is_seeded_and_shows_progress(capsys):
    first = br.simulate_paper(runs=5, rng=1)
    assert "5/5" in capsys.readouterr().err
    assert first == br.simulate_paper(runs=5, rng=1, progress=False)
    assert first != br.simulate_paper(runs=5, rng=2, progress=False)
    assert first.crosstab_plus.loc[True, False] == 100
