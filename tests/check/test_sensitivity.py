"""Overruling the scan, and varying its choices."""

import json

import numpy as np
import pandas as pd
import pytest
from basic_designs import DESIGNS

import benford_rdd as br
from benford_rdd.cli import main
from benford_rdd.simulated.scenarios import draw_scores

MADE = ["admissions", "small electorates", "stated income", "no zero", "birth months"]


def drawn(name):
    rng = np.random.default_rng(0)
    if name in DESIGNS:
        return DESIGNS[name].draw(rng)
    return {"score": draw_scores(name, 5000, rng), "cutoff": 0}


@pytest.mark.parametrize(
    "name", ["normal", "integer", "uneven spacing", "donut, integer", "donut, continuous", *MADE]
)
def test_the_chosen_bandwidth_gives_the_same_result_when_it_is_passed(name):
    chosen = br.scan_test(**drawn(name))
    given = br.scan_test(**drawn(name), bandwidth=chosen.bandwidth)
    assert given.pvalue == pytest.approx(chosen.pvalue, rel=1e-6)
    assert (chosen.overruled, given.overruled) == ((), ("bandwidth",))


@pytest.mark.parametrize(("name", "bandwidth"), [("normal", 0.5), ("integer", 7)])
def test_the_cells_end_at_a_given_bandwidth(name, bandwidth):
    scan = br.scan_test(**drawn(name), bandwidth=bandwidth)
    assert scan.bandwidth == bandwidth
    assert scan.cells.upper.max() - scan.cells.lower.min() == pytest.approx(2 * bandwidth, rel=1e-5)
    assert "chosen by the user" in str(scan)


def test_a_bandwidth_for_dates_is_in_days_or_a_timedelta(marks):
    days = pd.Timestamp("2020-01-01") + pd.to_timedelta(marks, "D")
    scan = br.scan_test(days, "2020-01-01", bandwidth=pd.Timedelta(days=10))
    assert scan.pvalue == pytest.approx(br.scan_test(marks, 0, bandwidth=10).pvalue)


@pytest.mark.parametrize("name", [*MADE, "grade boundaries, n = 10,000"])
def test_without_adjustments_nothing_is_left_out_and_the_exposure_is_the_width(name):
    assert br.scan_test(**drawn(name)).adjustments
    scan = br.scan_test(**drawn(name), adjust=False)
    assert (scan.adjustments, scan.n_left_out, scan.overruled) == ((), 0, ("adjust",))
    assert np.allclose(scan.cells.exposure, scan.cells.outer - scan.cells.inner)
    assert "turned off" in str(scan)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"bandwidth": 0}, "above 0"),
        ({"bandwidth": "wide"}, "must be a number"),
        ({"bandwidth": 0.1, "donut": 0.2}, "wider than the donut"),
        ({"bandwidth": 1e-4}, "within the given bandwidth, too few"),
        ({"adjust": "no"}, "each kind in adjust"),
        ({"adjust": None}, "True, False or a list"),
    ],
)
def test_a_bad_choice_is_refused(options, cause, smooth):
    with pytest.raises((ValueError, TypeError), match=cause):
        br.scan_test(smooth, 0, **options)


def test_groups_and_placebos_take_the_choices(smooth):
    options = {"bandwidth": 0.6, "adjust": False}
    by = br.diagnose_by(smooth, 0, by=np.arange(3000) % 2, sensitivity=True, **options)
    assert by.table.pvalue[0] == br.scan_test(smooth[::2], 0, **options).pvalue
    assert "bandwidth was set to 0.6" in str(by)
    assert by.table.turns_on[0] == ", ".join(by.groups[0].sensitivity.turns_on)
    placebo = br.placebo_cutoffs(smooth, 0, cutoffs=[1], **options)
    assert placebo.pvalue[0] == br.scan_test(smooth, 1, **options).pvalue


def test_each_row_is_a_scan_that_a_user_can_repeat():
    races = drawn("small electorates")
    varied, scan = br.sensitivity(**races), br.scan_test(**races)
    pvalues = varied.table.set_index("choice").pvalue
    assert pvalues["as reported"] == scan.pvalue
    narrow = br.scan_test(**races, bandwidth=scan.bandwidth / 2)
    assert pvalues["at 0.5 times the bandwidth"] == narrow.pvalue
    assert pvalues["without adjusting for ties"] == br.scan_test(**races, adjust=False).pvalue
    assert "turns on the adjustment for ties" in varied.headline
    assert [label.get_text() for label in varied.plot().get_yticklabels()] == [*pvalues.index]


def test_a_step_holds_and_a_narrow_push_turns_on_the_donut():
    rng = np.random.default_rng(0)
    scores = rng.normal(0.5, 1, 50_000)
    assert "holds under all" in br.sensitivity(draw_scores("jump", 50_000, rng), 0).headline
    assert br.sensitivity(np.where(abs(scores) < 0.01, abs(scores), scores), 0).turns_on == (
        "the donut",
    )


def test_a_choice_that_cannot_be_tested_says_why(marks):
    varied = br.sensitivity(marks, 0, bandwidth=4)
    assert "too few distinct values" in varied.table.note[1]
    assert "1 more allows no verdict" in varied.headline


def test_the_flags_and_the_report(capsys, tmp_path):
    flags = ["--example", "house", "--bandwidth", "0.2", "--no-adjust", "--no-rddensity"]
    assert main([*flags, "--sensitivity", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["scan"]["overruled"] == ["bandwidth", "adjust"]
    assert found["sensitivity"]["table"][1]["bandwidth"] == 0.1
    assert main([*flags, "--report", str(tmp_path / "r.html")]) == 0
    assert found["sensitivity"]["headline"] in (tmp_path / "r.html").read_text()


def test_the_explorer_has_the_bandwidth_and_the_switch():
    races = drawn("small electorates")
    explorer = br.explore(**races)
    explorer.bandwidth.value, explorer.adjust.value = "0.2", False
    assert explorer.result.scan == br.scan_test(**races, bandwidth=0.2, adjust=False)
    assert explorer.result == eval(explorer.code, {"br": br, "score": races["score"]})


def test_the_detectable_jump_is_in_the_headline_and_shrinks_as_the_sample_grows():
    rng = np.random.default_rng(0)
    results = [br.diagnose(rng.normal(0.5, 1, n), 0, rddensity=False) for n in (1000, 20_000)]
    small, large = (result.scan.detectable for result in results)
    assert small > large > 1
    assert f"A jump by a factor of {large:.2f} would be found" in results[1].headline


def test_one_fit_counts_once():
    found = br.sensitivity(br.load_house(), 0.5, bandwidth=10)
    assert found.table.same_as[:5].tolist() == ["", *["as reported"] * 4]
    assert "could not be checked" in found.headline
    wide = br.sensitivity(br.load_house(), 0.5, bandwidth=0.4)
    assert wide.table.same_as.tolist() == ["", "", "", "", "at 1.5 times the bandwidth", ""]
    assert "all 4 other choices with a different fit" in wide.headline


@pytest.mark.parametrize("pass_mark", [8, 20, 30, 33, 35])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_reported_bandwidth_gives_the_same_result_on_scaled_marks(pass_mark, sign):
    rng, raw = np.random.default_rng(23), np.arange(41)
    scale = sign * np.round(500 + 60 * np.log((raw + 0.5) / (40.5 - raw)))
    marks = scale[rng.binomial(40, rng.beta(6, 4, 3000))]
    chosen = br.scan_test(marks, scale[pass_mark])
    again = br.scan_test(marks, scale[pass_mark], bandwidth=chosen.bandwidth)
    assert again.pvalue == chosen.pvalue


def test_a_bandwidth_that_dwarfs_one_side_is_named_as_the_cause():
    income = np.round(np.random.default_rng(0).lognormal(10, 1, 100_000), 2)
    with pytest.raises(br.NotApplicableError, match=r"left side .* only [\d.]+% of the bandwidth"):
        br.scan_test(income, 20_000, bandwidth=500_000)


def test_the_table_has_a_page_of_its_own(tmp_path):
    varied = br.sensitivity(**drawn("normal"))
    page = varied.to_html(tmp_path / "choices.html")
    assert page == (tmp_path / "choices.html").read_text(encoding="utf-8")
    assert varied.headline in page
    assert (page.count("<img"), page.count("<table")) == (1, 1)
    assert "The options were" not in page
