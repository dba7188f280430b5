"""The paper's method with each value's scores spread over its cell."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import benford_rdd as br
from benford_rdd.cli import main

pytestmark = pytest.mark.filterwarnings("ignore::benford_rdd.ScoreWarning")

LAW = np.array(br.PUBLISHED_LAW)
WEIGHTINGS = ["distance", "count"]
EXTENSION = "ties spread (an extension)"
PLOTS = [
    br.plot_histogram,
    br.plot_windows,
    br.plot_thresholds,
    br.plot_shares,
    br.plot_calibration,
    br.plot_bins,
    br.plot_gaps,
]


def spread(score, cutoff=0, **options):
    return br.benford_test(score, cutoff, ties="spread", **options)


def figures(result, swapped=False):
    """All that a change of units should leave alone. `swapped` exchanges the two sides."""
    calibration = result.calibrate(draws=99)
    sides = [
        [result.plus.mad, result.plus.size, calibration.pvalue_plus],
        [result.minus.mad, result.minus.size, calibration.pvalue_minus],
    ]
    first, second = sides[::-1] if swapped else sides
    return [result.bandwidth.iterate, result.distance, *first, *second]


def words_in(ax):
    return " ".join(text.get_text() for text in ax.texts)


@pytest.fixture
def table():
    values = np.arange(-30, 41)
    return values, np.random.default_rng(1).poisson(300 * np.exp(-((values - 6) ** 2) / 500))


@pytest.mark.parametrize("weighting", WEIGHTINGS)
def test_it_is_the_papers_rule_on_scores_that_really_lie_evenly_in_their_cells(table, weighting):
    values, counts = table
    ours = spread(values, counts=counts, weighting=weighting)
    within = (np.arange(2000) + 0.5) / 2000
    fine = (values[:, None] + within).ravel()
    options = {"counts": counts.repeat(2000), "weighting": weighting, "alpha": 0.5}
    theirs = br.benford_test(fine, 0, max_iter=ours.bandwidth.iterate, **options)
    for one, other in [(ours.plus, theirs.plus), (ours.minus, theirs.minus)]:
        assert one.thresholds == pytest.approx(other.thresholds, abs=0.002)
        assert one.shares == pytest.approx(other.shares, abs=3e-4)
        assert one.size == pytest.approx(other.size / 2000, abs=1)
    assert ours.distance == pytest.approx(theirs.distance, abs=1e-4)
    assert ours.bandwidth.upper == pytest.approx(theirs.bandwidth.upper - 0.5, abs=0.002)


def test_the_number_of_values_ends_the_ladder_and_alpha_has_no_say(table):
    values, counts = table
    result = spread(values, counts=counts)
    last = result.bandwidth.table.iloc[-1]
    assert result.bandwidth.table[["mad_plus", "mad_minus"]].max(axis=None) < 1e-12
    assert min(last.values_left, last.values_right) >= 9
    assert min(result.plus.thresholds[0], result.minus.thresholds[0]) <= 8
    assert figures(spread(values, counts=counts, alpha=1e-300)) == figures(result)
    assert spread(values, counts=counts, max_iter=1).bandwidth.iterate == 1


def test_auto_switches_where_the_papers_rule_gains_a_bandwidth(marks):
    with pytest.raises(br.NoBandwidthError) as caught:
        br.benford_test(marks, 0)
    reason, needed = caught.value.reason, caught.value.smallest_alpha
    assert reason.index("ties='spread'") < reason.index("smallest alpha")

    below = br.benford_test(marks, 0, ties="auto", alpha=0.999 * needed)
    assert (below.ties, figures(below)) == ("spread", figures(spread(marks)))
    above = br.benford_test(marks, 0, ties="auto", alpha=needed)
    assert (above.ties, above) == ("keep", br.benford_test(marks, 0, alpha=needed))
    assert br.diagnose(marks, 0).benford.ties == "spread"
    assert br.diagnose(marks, 0, ties="keep").benford is None
    with pytest.raises(ValueError, match="ties must be 'keep' or 'spread' or 'auto'"):
        br.diagnose(marks, 0, ties="split")


@pytest.mark.parametrize("weighting", WEIGHTINGS)
@pytest.mark.parametrize("n", [300, 5000])
def test_how_a_score_is_written_changes_nothing(weighting, n):
    marks = np.floor(np.random.default_rng(n).normal(4, 12, n))
    expected = pytest.approx(figures(spread(marks, weighting=weighting)), abs=1e-5)
    values, counts = np.unique(marks, return_counts=True)
    days = pd.Timestamp("2020-03-01") + pd.to_timedelta(marks, "D")
    for score, cutoff, options in [
        (values, 0, {"counts": counts}),
        (marks, -0.5, {}),
        (marks, -1, {"at_cutoff": "left"}),
        (0.1 * marks + 7.3, 7.3, {}),
        (((marks + 600) / 12).astype(np.float32), 50, {}),
        (days, "2020-03-01", {}),
    ]:
        assert figures(spread(score, cutoff, weighting=weighting, **options)) == expected
    mirrored = spread(-marks, weighting=weighting, at_cutoff="left")
    assert figures(mirrored, swapped=True) == expected


def test_a_code_far_from_the_scores_spreads_nobody_into_the_gap(table):
    values, counts = table
    coded = spread([*values, 9999], counts=[*counts, 1], weighting="count")
    plain = spread(values, counts=counts, weighting="count")
    assert coded.plus.thresholds[:8] == pytest.approx(plain.plus.thresholds[:8], abs=0.05)
    assert coded.spread.right.ends[-2] == 41.5  # The top mark, 40, reaches one step further.


def test_a_hole_beside_the_cutoff_stays_on_its_own_side(table):
    values, counts = table
    kept = (values < -6) | (values >= 0)
    result = spread(values[kept], counts=counts[kept])
    assert result.bandwidth.border == -1
    assert result.spread.left.starts[0] == 5


def test_scores_that_are_coded_just_below_the_cutoff_stay_on_the_left(table):
    values, counts = table
    coded = spread(np.where(values == 0, -0.000005, values / 100), counts=counts)
    plain = spread(values / 100, counts=counts, at_cutoff="left")
    assert figures(coded) == pytest.approx(figures(plain), abs=1e-6)


def test_a_side_with_few_values_says_so_and_one_with_too_few_is_refused(marks):
    few = br.diagnose(marks.clip(-6), 0)
    for text in (str(few), str(few.benford), few.to_latex(), few.benford.to_markdown()):
        assert "only 6 left values for nine bins" in " ".join(text.split())
    for ties in ("spread", "auto", "keep"):
        with pytest.raises(br.NotApplicableError, match="left side has only 4 distinct values"):
            br.benford_test(marks.clip(-4), 0, ties=ties)
    assert "only 4 distinct values" in br.diagnose(marks.clip(-4), 0).left_out["benford"]


@given(
    st.lists(st.tuples(st.sampled_from([1, 1, 1, 2, 7, 0.5, 9]), st.integers(1, 9)), min_size=10),
    st.sampled_from([1, 1000, 10**9]),
    st.sampled_from(WEIGHTINGS),
)
def test_any_table_gives_sound_figures(rows, scale, weighting):
    gaps, counts = np.array(rows).T
    values = gaps.cumsum()
    result = spread(values, values[5], counts=scale * counts**3, weighting=weighting)
    calibration = result.calibrate(draws=20)
    assert result.bandwidth.table[["mad_plus", "mad_minus"]].max(axis=None) < 1e-6
    assert 0 <= result.distance <= 1 / 3
    for mads in (result.plus.mad, result.minus.mad, calibration.null_plus, calibration.null_minus):
        assert np.all((mads >= 0) & (mads <= 2 * (1 - LAW[-1]) / 9 + 1e-9))


def test_a_mad_that_no_toss_can_move_has_a_p_value_of_one():
    values = np.arange(-7, 60)
    counts = np.random.default_rng(0).poisson(500, len(values))
    assert spread(values, counts=counts).calibrate().pvalue_plus == 1


def test_with_counts_as_weights_a_heap_is_found_and_rough_clean_scores_are_not():
    rng, values = np.random.default_rng(0), np.arange(-45, 45)
    smooth = 130 * np.exp(-((values + 0.5) ** 2) / 450)

    def rejections(draw):
        results = [spread(values, counts=draw(), weighting="count") for _ in range(100)]
        return np.mean([one.calibrate(draws=99).pvalue_plus <= 0.05 for one in results])

    moved = np.select([values == 0, np.isin(values, [-2, -1])], [78, -39])
    assert rejections(lambda: rng.poisson(smooth + moved)) > 0.5
    assert rejections(lambda: 4 * rng.poisson(smooth)) <= 0.1


def test_every_text_and_figure_says_what_was_done_with_the_ties(marks, smooth):
    for score, words in [(marks, EXTENSION), (smooth, "ties kept")]:
        found = br.diagnose(score, 0)
        paper = found.benford
        texts = [found, found.to_latex(), found.to_markdown(), found.to_html(), found.to_csv()]
        texts += [paper, paper.to_latex(), paper.to_html(), found.calibration]
        texts += [paper.bandwidth, paper.bandwidth.to_markdown(), paper.bandwidth.to_html()]
        for text in texts:
            assert words in " ".join(str(text).split())
            assert (EXTENSION in " ".join(str(text).split())) == (paper.ties == "spread")
        for plot in PLOTS:
            assert words in words_in(plot(found))
        assert set(paper.tidy().ties) == {paper.ties} == {found.to_dict()["benford"]["ties"]}
    assert "so ties are spread" in words_in(br.plot_ladder(br.diagnose(marks, 0)))
    assert br.plot_ladder(spread(marks)).get_ylabel() == "values"


def test_the_pictures_put_the_thresholds_where_the_bandwidth_ends(marks):
    result = spread(marks)
    ends = pytest.approx([result.bandwidth.lower, result.bandwidth.upper])
    drawn = np.concatenate([line.get_xdata() for line in br.plot_bins(result).lines])
    assert [np.nanmin(drawn), np.nanmax(drawn)] == ends


def test_a_result_survives_a_pickle(marks):
    result = br.benford_test(marks, 0, ties="auto")
    again = pickle.loads(pickle.dumps(result))
    assert (again, str(again.refusal)) == (result, str(result.refusal))
    assert again.calibrate(draws=9) == result.calibrate(draws=9)


EXAMS = ["integrated_algebra", "global_history", "living_environment", "english", "us_history"]


@pytest.mark.parametrize(
    ("file", "cutoff", "counts"),
    [
        *(("nyc_regents_scores.csv", 65, exam) for exam in EXAMS),
        ("texas_exit_exam.csv", 0, None),
        ("lindo_gpa.csv", 0, None),
        ("nyc_restaurant_reinspection.csv", 14, None),
    ],
)
def test_real_discrete_scores_get_the_papers_statistics(file, cutoff, counts, data_path, capsys):
    flags = ["--score", "score", "--cutoff", str(cutoff), *(["--counts", counts] if counts else [])]
    main([str(data_path(file)), *flags, "--json"])
    paper = json.loads(capsys.readouterr().out)["benford"]
    main([str(data_path(file)), *flags, "--paper"])
    assert f"{paper['plus']['mad']:.4f}" in capsys.readouterr().out

    table = pd.read_csv(data_path(file)).dropna(subset=["score"]).fillna(0)
    explorer = br.explore("score", cutoff, data=table, counts=counts, view="paper")
    assert explorer.figure.stack().count("aspect-ratio") == 6
    assert f"{paper['distance']:.4f}" in explorer.summary.value
