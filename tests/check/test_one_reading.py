"""How a score was stored, printed, shifted, scaled, reflected or converted changes no result."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import benford_rdd as br

pytestmark = pytest.mark.filterwarnings("ignore::benford_rdd.ScoreWarning")

STORAGES = {
    "float64": lambda x: x,
    "float32": np.float32,
    "float32, widened": lambda x: np.float32(x).astype(float),
    "six decimals": lambda x: np.round(x, 6),
    "nine digits of a float32": lambda x: np.array([float(f"{v:.9g}") for v in np.float32(x)]),
}
BANDWIDTH, DONUT = 7, 1  # in steps, so that many rows lie on each edge


@cache
def study(kind):
    """Whole numbers around the cutoff 0, with an outcome and a covariate."""
    rng = np.random.default_rng(list(kind.encode()))
    points = np.rint(rng.normal(3, 14, 2500))
    if kind == "heaped":
        points = np.where(rng.random(2500) < 0.3, 5 * np.rint(points / 5), points)
    if kind == "sorted":
        points[(points >= -2) & (points < 0) & (rng.random(2500) < 0.5)] = 0
    outcome, covariate = rng.normal(size=(2, 2500))
    return points, outcome + (points >= 0) + points / 20, covariate


def figures(kind, score, cutoff, step, sign):
    """What every public function says, with lengths in steps and the two sides as they were."""
    _, outcome, covariate = study(kind)
    shared = {"score": score, "cutoff": cutoff, "at_cutoff": "right" if sign > 0 else "left"}
    donut, bandwidth = DONUT * step, BANDWIDTH * step
    found = br.diagnose(**shared, rddensity=False, draws=19, ties="spread")
    scan = br.scan_test(**shared, donut=donut, bandwidth=20 * step)
    bounds = br.effect_bounds(outcome, **shared, bandwidth=bandwidth, donut=donut)
    balance = br.balance_test(**shared, covariates=covariate, donut=donut)
    groups = br.diagnose_by(**shared, by=covariate > 0)
    placebo = br.placebo_cutoffs(**shared, cutoffs=[cutoff + sign * 9.5 * step])
    paper = [found.benford.plus.mad, found.benford.minus.mad][::sign]
    return {
        "sides": [found.score.n_left, found.score.n_right][::sign],
        "values": [found.score.n_on_cutoff, found.score.n_distinct, found.score.step / step],
        "scan": [found.scan.pvalue, found.scan.ratio**sign, len(found.findings)],
        "paper": paper,
        **{name: [test.pvalue] for name, test in found.companions.items() if name != "mccrary"},
        "mccrary": [sign * found.companions["mccrary"].theta],
        "donut": [scan.pvalue, scan.ratio**sign, scan.n_left_out],
        "bounds": [bounds.ratio**sign, bounds.n_within, bounds.n_in_donut, bounds.breakdown],
        "effect": [sign * bounds.effect, *sorted(sign * np.array(bounds.interval))],
        "balance": [balance.pvalue, sign * balance.table.jump[0]],
        "groups": groups.table.pvalue.tolist(),
        "placebo": placebo.pvalue.tolist(),
        "sensitivity": br.sensitivity(**shared).table.pvalue.tolist(),
    }


@cache
def plain_figures(kind):
    return figures(kind, study(kind)[0], 0, 1, 1)


variants = given(
    kind=st.sampled_from(["smooth", "heaped", "sorted"]),
    storage=st.sampled_from(list(STORAGES)),
    step=st.sampled_from([1, 0.1, 1 / 12, 1 / 52, 0.01, 2.54, 1000]),
    origin=st.integers(-600, 600),
    sign=st.sampled_from([1, -1]),
)


def written(kind, storage, step, origin, sign):
    return STORAGES[storage]((sign * study(kind)[0] + origin) * step), origin * step


@settings(max_examples=25)
@variants
def test_no_result_depends_on_how_a_lattice_is_written(kind, storage, step, origin, sign):
    got = figures(kind, *written(kind, storage, step, origin, sign), step, sign)
    for name, want in plain_figures(kind).items():
        assert got[name] == pytest.approx(want, rel=5e-3, abs=1e-4, nan_ok=True), name


@settings(max_examples=12)
@variants
def test_nor_does_the_table_of_effects(kind, storage, step, origin, sign):
    pytest.importorskip("rdrobust")
    (points, outcome, _), side = study(kind), "right" if sign > 0 else "left"
    score, cutoff = written(kind, storage, step, origin, sign)
    want = br.effect_sensitivity(outcome, points, 0, bandwidth=8).table
    got = br.effect_sensitivity(outcome, score, cutoff, bandwidth=8 * step, at_cutoff=side).table
    assert sorted(got.n) == sorted(want.n)
    assert sorted(sign * got.estimate) == pytest.approx(
        sorted(want.estimate), abs=1e-3, nan_ok=True
    )


@pytest.mark.parametrize("code", [5e-6, 1e-4, 1e-9])
@pytest.mark.parametrize("origin", [0, 50])
@pytest.mark.parametrize("sign", [1, -1])
def test_scores_that_are_coded_across_the_cutoff_stay_there(code, origin, sign):
    points, _, covariate = study("heaped")
    exact = origin + sign * points / 100
    sides = ["right", "left"][::sign]
    coded, plain = (
        br.diagnose(x, origin, at_cutoff=side, covariates=covariate, rddensity=False, draws=1)
        for x, side in zip([exact - sign * code * (points == 0), exact], sides, strict=True)
    )
    assert coded.score.n_left == plain.score.n_left
    assert coded.scan.cells["count"].tolist() == plain.scan.cells["count"].tolist()
    assert coded.balance.pvalue == pytest.approx(plain.balance.pvalue)
    for name, test in plain.companions.items():
        assert coded.companions[name].pvalue == pytest.approx(test.pvalue, rel=1e-3), name


def test_a_stray_is_on_its_own_side_in_every_test():
    points = study("smooth")[0]
    strays, moved = (
        br.diagnose(np.append(points, [x] * 10), 0, rddensity=False, draws=1) for x in (-0.2, -1)
    )
    assert strays.companions["frandsen"].counts == moved.companions["frandsen"].counts
    assert strays.companions["mccrary"].theta == pytest.approx(moved.companions["mccrary"].theta)


CONVERSIONS = {
    "tenths of a degree Celsius": lambda x: np.round((x - 32) / 1.8, 1) * 1.8 + 32,
    "whole degrees Fahrenheit": lambda x: np.round(1.8 * x + 32),
    "millimetres": lambda x: np.round(25.4 * x),
    "centimetres": lambda x: np.round(2.54 * x),
    "kilograms": lambda x: np.round(0.45359 * x, 1),
    "years": lambda x: np.round(x / 12, 2),
    "log": np.log,
    "log, in float32": lambda x: np.float32(np.log(x)),
    "log, centred": lambda x: np.log(x / 100),
    "log1p, to six decimals": lambda x: np.round(np.log1p(x), 6),
    "log10": np.log10,
    "square root": np.sqrt,
    "reciprocal": lambda x: -235.2 / x,
}


@pytest.mark.parametrize("kind", ["smooth", "heaped", "sorted"])
@pytest.mark.parametrize("name", CONVERSIONS)
def test_a_converted_lattice_gives_the_result_of_the_original(name, kind):
    points, convert = study(kind)[0] + 100, CONVERSIONS[name]
    want = br.diagnose(points, 100, rddensity=False, draws=1)
    got = br.diagnose(convert(points), convert(np.float64(100)), rddensity=False, draws=1)
    assert (got.scan.pvalue, got.scan.ratio) == pytest.approx((want.scan.pvalue, want.scan.ratio))
    assert {one.kind for one in got.findings} == {"conversion", *(x.kind for x in want.findings)}
    for test in ("frandsen", "binomial"):
        assert got.companions[test].pvalue == pytest.approx(want.companions[test].pvalue)
    assert ("mccrary" in got.companions) == bool(got.scan.step)


def test_first_days_of_the_month_are_no_conversion():
    found = br.scan_test(np.datetime64("2004-07") + study("smooth")[0].astype(int), "2004-07-01")
    assert (found.spacing, found.findings) == ("uneven", ())


def test_clemsons_highs_are_whole_degrees(real):
    highs, days = real("clemson_highs.csv"), real("clemson_highs.csv", "count")
    got = br.scan_test(highs, 90, counts=days)
    want = br.scan_test(highs.round(), 90, counts=days, at_cutoff="left")  # 90 is stored as 89.96
    assert (got.pvalue, got.ratio) == pytest.approx((want.pvalue, want.ratio))
    assert {*got.table.lower, *got.table.upper} <= set(highs)


def test_prices_that_end_in_99_are_not_said_to_be_rounded():
    rng = np.random.default_rng(0)
    prices, habit = rng.lognormal(7.5, 0.4, 20_000), rng.random(20_000)
    ending = np.where(habit < 0.3, 1, 5)
    prices = np.where(habit < 0.5, 100 * np.ceil(prices / 100) - ending, np.rint(prices))
    (finding,) = br.scan_test(prices, 2000).findings
    named = finding.message.partition("such as ")[2].partition(". ")[0]
    assert "nearest" not in finding.message
    assert named.count("99") + named.count("95") == 3


def test_the_effects_table_uses_the_scan_that_the_reader_sees():
    pytest.importorskip("rdrobust")
    points, outcome, _ = study("sorted")
    options = {"outcome": outcome, "effect_sensitivity": True, "rddensity": False, "draws": 1}
    plain, beyond = (br.diagnose(points, 0, donut=donut, **options) for donut in (None, 2))
    assert (plain.verdict, beyond.verdict) == ("sorting", "no evidence")
    assert (plain.effect_sensitivity.sorting, beyond.effect_sensitivity.sorting) == (
        "bunching",
        None,
    )
    assert br.effect_sensitivity(outcome, points, 0, donut=2).sorting is None


@pytest.mark.parametrize("kept", [1, 0.5])
def test_the_bounds_see_a_step_and_not_a_rounded_heap(kept):
    rng = np.random.default_rng(0)
    x, unit = rng.lognormal(7, 0.6, 30_000), rng.choice([1, 50, 100], 30_000)
    x = np.round(x / unit) * unit
    x = x[(x >= 1000) | (rng.random(len(x)) < kept)]
    outcome = (x >= 1000) + rng.normal(size=len(x))
    found = br.effect_bounds(outcome, x, 1000, bandwidth=300)
    assert found.ratio == pytest.approx(1 / kept, rel=0.2)
    assert "allows for rounding" in found.headline
    as_it_is = br.diagnose(
        x, 1000, outcome=outcome, outcome_bandwidth=300, adjust=False, draws=1, rddensity=False
    )
    assert as_it_is.bounds.ratio > 1.5 * found.ratio
