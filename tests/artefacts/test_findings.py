"""Telling sorting from the way a score is made, on other constructions than the benchmark's."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import benford_rdd as br
from benford_rdd.check.verdict import headline
from benford_rdd.simulated.designs import lift, no_zero

SAMPLES = 12


def votes(rng, show=lambda share: share, needed=1 / 2, n=3000):
    voters = rng.integers(5, 120, n)
    return show(rng.binomial(voters, rng.beta(5, 4, n)) / voters), show(needed), {}


def prices(rng, cutoff=500, unit=1.0):
    true, grid = rng.lognormal(6.3, 0.5, 8000), rng.choice([0.01, 10, 50, 100], 8000)
    return np.round(true / grid) * grid * unit, cutoff * unit, {}


def last_one_in(rng, decimals=12):
    marks = np.sort(rng.normal(size=(120, 60)).round(decimals))
    return marks.ravel(), marks[np.arange(120), rng.integers(20, 40, 120)].repeat(60), {}


def without_band(scores, low, high):
    return scores[(scores < low) | (scores > high)], 0, {}


def weekdays(rng):
    days = pd.date_range("2021-01-04", periods=200)
    usual = 900 * np.resize([1.05, 1.15, 1.1, 1.1, 1.1, 0.8, 0.7], len(days))
    return days, "2021-04-05", {"counts": rng.poisson(usual)}


def graded(rng, n, cutoff=55, show=np.floor, spread=0.0, boundaries=(38, 55, 71)):
    marks = show(rng.normal(58, 15, n))
    for boundary in boundaries:
        marks = show(lift(marks, boundary, width=2, share=0.45, spread=spread, rng=rng))
    return marks, cutoff, {}


CLEAN = {
    "shares": ("ties", votes),
    "percentages": ("ties", lambda rng: votes(rng, lambda share: np.round(100 * share, 1))),
    "margins": ("ties", lambda rng: votes(rng, lambda share: 2 * share - 1)),
    "two thirds": ("ties", lambda rng: votes(rng, needed=2 / 3)),
    "prices": ("rounding", prices),
    "a less round cutoff": ("rounding", lambda rng: prices(rng, 450)),
    "deflated prices": ("rounding", lambda rng: prices(rng, unit=1 / 1.137)),
    "admissions": ("marginal unit", last_one_in),
    "shared cutoffs": ("marginal unit", lambda rng: last_one_in(rng, 2)),
    "a band": ("gap", lambda rng: without_band(rng.normal(0.5, 1, 5000), -0.05, 0.05)),
    "a lopsided band": ("gap", lambda rng: without_band(np.rint(rng.normal(5, 15, 8000)), -1, 3)),
    "a steep gap": ("gap", lambda rng: without_band(np.rint(rng.normal(12, 10, 100_000)), 0, 0)),
    "Mondays": ("cycle", weekdays),
    "ten rows each": ("repeats", lambda rng: (rng.normal(0.5, 1, 800).repeat(10), 0, {})),
    "marks twice": ("repeats", lambda rng: (np.rint(rng.normal(5, 15, 9000)).repeat(2), 0, {})),
    "sorting elsewhere": ("other thresholds", lambda rng: graded(rng, 20_000, 62)),
}


def scans(draw):
    drawn = (draw(np.random.default_rng([seed, 5])) for seed in range(SAMPLES))
    return [br.scan_test(score, cutoff, **options) for score, cutoff, options in drawn]


def kinds(result):
    return [finding.kind for finding in result.findings]


@pytest.mark.parametrize("name", CLEAN)
def test_an_artefact_is_named_and_not_called_sorting(name):
    kind, draw = CLEAN[name]
    results = scans(draw)
    assert sum(kind in kinds(result) for result in results) >= SAMPLES - 1
    assert sum(result.pvalue < 0.05 for result in results) <= 3


@pytest.mark.parametrize("n", [5000, 500_000])
@pytest.mark.parametrize(
    "options", [{}, {"show": np.asarray}, {"show": np.asarray, "spread": 2.0}], ids=str
)
def test_other_thresholds_hide_nothing_at_any_size(options, n):
    score, cutoff, _ = graded(np.random.default_rng(0), n, **options)
    result = br.scan_test(score, cutoff)
    assert result.pvalue < 0.001
    assert n == 5000 or "other thresholds" in kinds(result)
    assert result.roughness < 2


@pytest.mark.parametrize("band", [(-2, -1), (0, 1)])
def test_a_hole_on_one_side_is_evidence_and_no_gap(band, marks):
    result = br.scan_test(*without_band(marks, *band)[:2])
    assert result.pvalue < 0.001
    assert "gap" not in kinds(result)


def test_a_heap_beyond_its_peers_is_sorting():
    score, cutoff, _ = prices(np.random.default_rng(0))
    result = br.scan_test(np.append(score, [cutoff] * np.sum(score == cutoff)), cutoff)
    assert result.pvalue < 0.001
    assert "do not explain" in result.findings[0].message
    assert result.n_left_out == 0


def test_a_heap_beside_the_marginal_units_is_sorting():
    rng = np.random.default_rng(0)
    score, cutoff, _ = last_one_in(rng)
    result = br.scan_test(lift(score, cutoff, width=0.1, share=0.4, rng=rng), cutoff)
    assert result.pvalue < 0.001
    assert "marginal unit" in kinds(result)


def test_marginal_units_are_found_in_counts_and_dates():
    score, cutoff, _ = last_one_in(np.random.default_rng(0))
    start = pd.Timestamp("2020-01-01")
    moments = [start + pd.to_timedelta(np.rint(1e7 * x), "s") for x in (score, cutoff)]
    result = br.scan_test(*moments, counts=np.ones(len(score), dtype=int))
    assert "120 of the 120" in result.findings[0].message


def test_chance_peaks_do_not_erase_a_heap():
    sandbox = br.sandbox(share=0.3)
    sandbox.kind.value, sandbox.scale.value = "heap", "integer"
    assert sandbox.result.companions["frandsen"].counts == (77, 170, 115)
    assert sandbox.result.scan.pvalue < 0.001


@pytest.mark.parametrize("value", [0, 0.02])
def test_a_spike_keeps_the_verdict_and_gives_the_pvalue_without_it(value, smooth):
    result = br.diagnose(np.append(smooth, [value] * 70), 0, rddensity=False)
    (finding,) = result.findings
    assert (result.verdict, finding.kind) == ("sorting", "spike")
    assert f"70 scores at {value}:" in finding.message
    without = br.scan_test(smooth, 0, donut=0).pvalue
    assert float(finding.message.split("p = ")[1][:5]) == pytest.approx(without, abs=0.15)


@pytest.mark.parametrize("show", [np.asarray, lambda x: np.rint(20 * x), lambda x: x[20:]])
def test_a_mirrored_sample_gets_no_verdict(show, smooth):
    result = br.diagnose(show(np.append(smooth, -smooth)), 0, rddensity=False)
    assert (result.verdict, kinds(result)[0]) == ("inconclusive", "mirrored")
    assert "mirror image" in result.headline


def test_findings_are_in_every_form_of_the_result():
    result = br.diagnose(*votes(np.random.default_rng(0))[:2], rddensity=False)
    (finding,) = result.findings
    assert result.to_dict()["findings"] == [{"kind": "ties", "message": finding.message}]
    assert " ".join(str(result).split("\n\n")[0].split()).endswith(finding.brief)
    assert str(finding) in result.details
    unfolded, page = result._repr_html_().partition("<details")[0], result.to_html()
    for text in (unfolded, page.partition("<h2>Details")[2], result.to_latex(), repr(result.scan)):
        assert text.count("Ties: The scores are ratios") == 1


@pytest.mark.parametrize("skipped", [-3, -2, 1, 2])
def test_a_skipped_value_is_a_gap_and_no_evidence(skipped):
    marks = np.rint(np.random.default_rng(5).normal(5, 15, 40_000))
    result = br.scan_test(marks[marks != skipped] / 10, 0)
    named = [finding.message for finding in result.findings if finding.kind == "gap"]
    assert result.pvalue > 0.05
    assert f"no score equals {skipped / 10:g}," in named[0]


def test_an_empty_value_is_no_excuse_for_sorting_beside_it():
    marks = np.rint(np.random.default_rng(5).normal(5, 15, 40_000))
    marks = lift(marks, 0, width=1, share=0.7, rng=np.random.default_rng(0))
    result = br.scan_test(marks[marks != -3], 0)
    assert result.pvalue < 0.001
    assert "gap" not in kinds(result)


def test_a_rejection_never_says_that_no_units_moved():
    found = br.scan_test(**no_zero(np.random.default_rng(0), share=0.6))
    unclear = replace(found, excess=0.2, pattern="bunching")
    assert "how many is unclear" in headline("sorting", unclear, None, "")
    assert "about 0" not in br.plot_density(unclear).get_title("left")
    assert "Units moved" not in str(unclear)


def test_the_edge_of_the_cutoffs_own_hole_is_not_named_as_a_threshold():
    named = []
    for seed in range(20):
        rng = np.random.default_rng(seed)
        marks = np.round(rng.normal(56, 12, 8000))
        lifted = np.isin(marks, [48, 49, 58, 59, 68, 69]) & (rng.random(8000) < 0.4)
        found = br.scan_test(np.where(lifted, marks.round(-1), marks), 50).findings
        named += [x.message.partition(" too")[0] for x in found if x.kind == "other thresholds"]
    assert sum("60" in places for places in named) >= 15
    assert not any("47" in places for places in named)
