"""Bounds on the effect. The two CSV files are simulated; rdbounds 1.01 gave their figures."""

import json
import pickle
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import benford_rdd as br
from benford_rdd.cli import main
from benford_rdd.simulated.outcomes import always_assigned


def simulated(name, **options):
    table = pd.read_csv(Path(__file__).with_name(f"bounds_{name}.csv"))
    return br.effect_bounds("y", "x", 0, data=table, bandwidth=0.4, **options)


def figures(found):
    return [found.tau, *found.bounds]


@pytest.fixture
def study():
    return always_assigned(np.random.default_rng(0)) | {"bandwidth": 0.5}


def test_parity_with_rdbounds():
    binary = simulated("binary")
    assert figures(binary) == pytest.approx(
        [0.262250582609, 0.060157029611, 0.415630821154], abs=1e-9
    )
    assert figures(simulated("binary", ratio=1 / 0.9)) == pytest.approx(
        [0.1, 0.1571015, 0.2682126], abs=1e-6
    )
    # rdbounds takes the centre from the clipped distribution, which is slightly biased.
    continuous = simulated("continuous")
    assert continuous.tau == pytest.approx(0.288929006645, abs=1e-9)
    assert np.ptp(continuous.bounds) == pytest.approx(3.13723 - 1.07997, abs=1e-3)
    assert continuous.bounds[0] == pytest.approx(1.07997, abs=0.01)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ({}, {}),
        ({"bandwidth": 0.6}, {"h": 0.6}),
        ({"kernel": "epa", "order": 2}, {"kernel": "epa", "p": 2}),
        (
            {"bandwidth": (0.4, 0.6), "bias_bandwidth": (0.8, 0.5), "kernel": "uniform"},
            {"h": [0.4 + 1e-9, 0.6 + 1e-9], "b": [0.8 + 1e-9, 0.5 + 1e-9], "kernel": "uni"},
        ),
        ({"bandwidth": 0.32, "order": 0, "vce": "hc1"}, {"h": 0.32, "p": 0, "vce": "hc1"}),
    ],
)
@pytest.mark.parametrize(
    "kind", ["continuous", "binary", "integer", "clusters", "weights", "donut"]
)
@pytest.mark.filterwarnings("ignore:vce=", "ignore:Only")
def test_parity_with_rdrobust(kind, ours, theirs):
    rdrobust, rng = pytest.importorskip("rdrobust").rdrobust, np.random.default_rng(0)
    study = always_assigned(rng, share=0, slope=6 if kind == "continuous" else 0.5, kind=kind)
    y, x = 1.0 * study["outcome"], study["score"]
    columns = {"cluster": study.get("cluster")}
    columns["weights"] = rng.uniform(0.5, 3, len(x)) if kind == "weights" else None
    donut = 0.05 if kind == "donut" else None
    kept = np.abs(x) > (donut or -1)
    want = rdrobust(y[kept], x[kept], **theirs, **columns)
    found = br.effect_bounds(y, x, 0, donut=donut, **ours, **columns)
    ends = want.ci.iloc[2].to_numpy()
    assert found.effect == pytest.approx(want.coef.iloc[0, 0], abs=1e-7)
    assert found.effect_interval == pytest.approx(ends, abs=1e-6)
    assert found.effect_se == pytest.approx(want.se.iloc[0, 0], abs=1e-6)
    assert (found.n_within, found.n_in_donut) == (sum(want.N_h), np.sum(~kept))


def test_the_senate_survives_and_meyerssons_result_is_none_to_begin_with(data_path):
    pytest.importorskip("rdrobust")
    races = pd.read_csv(data_path("CIT_2020_CUP_senate.csv"))
    senate = br.effect_bounds("demvoteshfor2", "demmv", 0, data=races, incentive="right")
    assert senate.headline.startswith("The effect survives")
    assert senate.effect_interval == pytest.approx([4.09, 10.92], abs=0.05)
    assert senate.interval == pytest.approx([2.5, 12.5], abs=0.5)
    assert senate.n_missing_outcome == races.demvoteshfor2.isna().sum()
    towns = pd.read_csv(data_path("CIT_2020_CUP_polecon.csv"))
    mayors = br.effect_bounds("Y", "X", 0, data=towns, incentive="right")
    assert mayors.headline.startswith("The effect cannot be told from zero even with no sorting")
    assert mayors.effect_interval == pytest.approx([-0.31, 6.28], abs=0.05)


@pytest.mark.parametrize("incentive", ["left", "right", None])
def test_there_is_one_interval_and_the_headline_agrees_with_it(incentive):
    openings = set()
    for effect in np.linspace(-1, 1, 41):
        study = always_assigned(np.random.default_rng(0), share=0.05)
        study["outcome"] = study["outcome"] + (effect - 1) * (study["score"] >= 0)
        found = br.effect_bounds(**study, bandwidth=0.5, incentive=incentive)
        table, curve = found.table, found.curve
        assert found.survives == (table.breakdown > table.allowed).all()
        assert found.headline.startswith("The effect survives") == found.survives
        edges = np.append(table.allowed ** np.where(table.side == "right", 1, -1), 1)
        grey = curve[curve.ratio.between(edges.min(), edges.max())]
        assert found.interval == (grey.low.min(), grey.high.max())
        span = found.summary().rows[-1][-1]
        assert [*map(float, span.split(" to "))] == pytest.approx(found.interval, abs=0.006)
        assert span in found.headline
        (lines,) = (
            x
            for x in found.plot(ax=Figure().subplots()).collections
            if x.get_label().startswith("reported")
        )
        assert tuple(line[0, 1] for line in lines.get_segments()) == found.interval
        openings.add(found.headline.split()[2])
    assert openings == {"survives", "does", "cannot"}


def test_the_curve_is_what_a_given_ratio_gives(study):
    curve = br.effect_bounds(**study).curve
    for ratio in (0.8, 1, 1.11, 1.43):
        want = [np.interp(ratio, curve.ratio, curve[end]) for end in ("low", "high")]
        assert br.effect_bounds(**study, ratio=ratio).interval == pytest.approx(want, abs=0.005)


def test_a_true_zero_is_seldom_an_effect_when_the_score_predicts_the_outcome():
    rng, claims = np.random.default_rng(0), 0
    for _ in range(40):
        pretest = rng.normal(size=20_000)
        posttest = pretest + 0.4 * rng.normal(size=len(pretest))
        claims += br.effect_bounds(posttest, pretest, 0, bandwidth=0.8).breakdown > 1
    assert claims <= 5


@pytest.mark.parametrize("keys", [["x"], ["x", "year"]])
@pytest.mark.parametrize("is_binary", [False, True])
def test_mean_outcomes_in_a_table_of_counts_are_named_and_claim_no_effect(keys, is_binary):
    rng, claims = np.random.default_rng(0), 0
    for _ in range(20):
        rows = pd.DataFrame({"x": rng.integers(-30, 30, 3000), "year": rng.integers(0, 6, 3000)})
        rows["y"] = rng.integers(0, 2, 3000) if is_binary else rng.normal(size=3000)
        cells = rows.groupby(keys).y.agg(["mean", "size"]).reset_index()
        with pytest.warns(br.ScoreWarning, match="look like means"):
            found = br.effect_bounds("mean", "x", 0, counts="size", data=cells, bandwidth=12)
        assert "too narrow" in found.headline
        claims += found.breakdown > 1
    assert claims <= 3


@pytest.mark.filterwarnings("ignore:the bandwidth reaches far")
@pytest.mark.parametrize("donut", [None, 0, 2])
@pytest.mark.parametrize("bandwidth", [6.9, 30, 1500])
@pytest.mark.parametrize("copies", [1, 400])
def test_a_flat_density_has_no_jump_wherever_the_scores_begin_and_end(copies, bandwidth, donut):
    scores = np.arange(-5, 40).repeat(400) if copies > 1 else np.linspace(-5, 40, 18_001) + 1e-4
    outcome = np.arange(len(scores)) % 7
    found = br.effect_bounds(
        outcome, scores, 0, bandwidth=bandwidth, donut=donut, step=int(copies > 1)
    )
    assert found.ratio == pytest.approx(1, abs=0.01)


def test_a_bandwidth_in_the_wrong_units_is_pointed_out(study):
    with pytest.warns(br.ScoreWarning, match="check its units"):
        found = br.effect_bounds(**study | {"bandwidth": 50})
    assert "the scores end at a distance" in " ".join(str(found).split())


@pytest.mark.parametrize("top", [1, 100])
def test_the_interval_stays_within_what_the_outcome_allows(top):
    rng = np.random.default_rng(0)
    scores = np.round(rng.normal(15, 8, 1900))
    outcome = top * (rng.random(1900) < 0.15 + 0.6 * (scores >= 26))
    found = br.effect_bounds(outcome, scores, 26, bandwidth=4)
    assert found.interval[1] == top
    assert found.curve.drop(columns="ratio").abs().max(axis=None) == top


def test_a_surplus_on_the_side_that_loses_trims_nothing_and_is_named():
    found = br.effect_bounds(
        **always_assigned(np.random.default_rng(0), share=0.5), bandwidth=0.5, incentive="left"
    )
    assert found.interval == found.effect_interval
    assert "clearly lower on the left" in " ".join(str(found).split())


def test_diagnose_hands_on_its_donut(study):
    study["outcome"] = study["outcome"] + 3 * (np.abs(study["score"] - 0.025) < 0.025)
    quick = {"outcome_bandwidth": study.pop("bandwidth"), "draws": 1, "rddensity": False}
    found = br.diagnose(**study, donut=0.05, **quick).bounds
    assert found == br.effect_bounds(**study, bandwidth=0.5, donut=0.05)
    assert found.effect < br.effect_bounds(**study, bandwidth=0.5).effect - 0.5


def test_diagnose_gives_its_verdict_when_the_bounds_do_not_apply(study):
    scores = np.where(np.abs(study["score"]) < 0.25, np.abs(study["score"]), study["score"])
    quick = {"outcome_bandwidth": 0.5, "draws": 1, "rddensity": False}
    found = br.diagnose(scores, 0, outcome=study["outcome"], **quick)
    assert (found.verdict, found.bounds) == ("sorting", None)
    for text in (str(found), found.to_html(), found.to_dict()["left_out"]["bounds"]):
        assert "estimated as zero or less" in " ".join(text.split())


def test_bounds_that_an_earlier_version_stored_still_open(study):
    found = br.effect_bounds(**study)
    for name in "correction bias_bandwidth donut n_in_donut are_means cautions coding".split():
        del vars(found)[name]
    opened = pickle.loads(pickle.dumps(found))
    assert opened.interval == found.interval
    assert "run this again" in opened.to_html()


def test_the_interval_reaches_zero_at_the_breakdown_ratio(study):
    found = br.effect_bounds(**study, incentive="right")
    assert br.effect_bounds(**study, ratio=found.breakdown).interval[0] == pytest.approx(
        0, abs=0.01
    )
    assert f"more than {found.breakdown:.2f}" in found.headline
    null = study | {"outcome": np.random.default_rng(2).normal(size=len(study["score"]))}
    assert br.effect_bounds(**null).breakdown == 1


def test_the_left_can_gain(study):
    right = br.effect_bounds(**study)
    left = br.effect_bounds(**study | {"score": -study["score"]}, at_cutoff="left")
    assert (left.direction, left.tau) == ("left", pytest.approx(right.tau))
    assert left.bounds == pytest.approx([-right.bounds[1], -right.bounds[0]])
    assert left.breakdown == pytest.approx(right.breakdown, rel=0.05)
    assert br.effect_bounds(**study, incentive="left").tau == 0


def test_the_forms_of_the_input_agree():
    study = always_assigned(np.random.default_rng(0), kind="integer")
    table = pd.DataFrame({"y": study["outcome"].round(), "x": np.rint(20 * study["score"])})
    table["limit"], table["w"] = 7.0 * (table.index % 3), 1 + table.index % 2
    table["own"], table["day"] = (
        table.x + table.limit,
        pd.Timestamp("2020-01-01") + pd.to_timedelta(table.x, "D"),
    )

    def run(score="x", cutoff=0, data=table, bandwidth=10, **options):
        return br.effect_bounds("y", score, cutoff, data=data, bandwidth=bandwidth, **options)

    want = run()
    assert run(data=table.sample(frac=1, random_state=0)) == want
    assert figures(run("own", "limit")) == pytest.approx(figures(want))
    assert figures(run("day", "2020-01-01", bandwidth=pd.Timedelta(days=10))) == pytest.approx(
        figures(want)
    )
    counted = run(data=table[["y", "x"]].value_counts().reset_index(), counts="count")
    assert [*figures(counted), *counted.interval] == pytest.approx(
        [*figures(want), *want.interval], abs=0.1
    )
    assert figures(run(weights="w")) == pytest.approx(
        figures(run(data=table.loc[table.index.repeat(table.w)]))
    )


@pytest.mark.parametrize("cutoff", [0, 0.5, -0.25])
def test_a_straight_density_on_a_lattice_has_no_jump(cutoff):
    points = np.arange(-20, 21)
    scores = points.repeat(100 + 3 * points)
    found = br.effect_bounds(np.arange(len(scores)) % 7, scores, cutoff, bandwidth=6.5)
    assert found.ratio == pytest.approx(1)


def test_copies_in_a_cluster_add_no_information(study):
    rows = np.arange(len(study["score"])).repeat(4)
    copied = study | {"score": study["score"][rows], "outcome": study["outcome"][rows]}
    once, four = br.effect_bounds(**study), br.effect_bounds(**copied, cluster=rows)
    assert np.ptp(four.effect_interval) == pytest.approx(np.ptp(once.effect_interval), rel=0.15)


def test_a_bend_moves_the_interval_to_the_truth():
    curved = always_assigned(np.random.default_rng(0), 100_000, 0, bend=-4)
    found = br.effect_bounds(**curved, bandwidth=0.6)
    assert found.effect > 1.2
    assert found.effect_interval[0] < 1
    assert "bends within the bandwidth" in " ".join(str(found).split())


def test_the_headline_keeps_its_digits_in_any_units(study):
    tiny = br.effect_bounds(**study | {"outcome": 1e-13 * study["outcome"]})
    low, high = tiny.headline.partition("effect are ")[2].split()[:3:2]
    assert [float(low), float(high)] == pytest.approx(tiny.bounds, rel=0.02, abs=0)


def test_a_direction_that_never_breaks_down_is_given_no_breakdown_ratio(study):
    found = br.effect_bounds(**study | {"outcome": study["outcome"] * (study["score"] >= 0)})
    assert np.isinf(found.table.breakdown).tolist() == [False, True]
    assert "It survives a factor of 100 in favour of the left." in found.headline
    assert "100.00" not in found.headline


def test_a_category_of_true_and_false_is_a_binary_outcome(study):
    flags = pd.Series(study["outcome"] > 1, dtype="boolean").mask(study["score"] > 0.49)
    plain, category = (
        br.effect_bounds(**study | {"outcome": x}) for x in (flags, flags.astype("category"))
    )
    assert category.to_dict() == plain.to_dict()


def test_an_outcome_that_the_score_all_but_fixes_shows_no_effect(smooth, marks):
    for bandwidth in (2.5, 8):
        low, high = br.effect_bounds(smooth, marks, 0, bandwidth=bandwidth).effect_interval
        assert low < 0 < high
        assert br.effect_bounds(smooth, smooth, 0, bandwidth=bandwidth / 10).breakdown == 1


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda s: {"bandwidth": 1e-7}, "the left has 0 complete rows"),
        (lambda s: {"bandwidth": -1}, "above 0"),
        (lambda s: {"outcome": np.where(s["score"] < 0, 1, np.nan)}, "the right has 0"),
        (lambda s: {"outcome": 0 * s["score"]}, "constant"),
        (lambda s: {"outcome": s["outcome"][1:]}, "length"),
        (lambda s: {"outcome": s["outcome"].astype(str)}, "text"),
        (lambda s: {"cluster": s["score"] > 0}, "too few clusters"),
        (lambda s: {"score": s["score"] + 0.25 * np.sign(s["score"])}, "zero or less"),
        (lambda s: {"ratio": 1.2, "incentive": "left"}, "did you mean 0.833"),
    ],
)
def test_what_cannot_be_bounded_says_why(change, cause, study):
    with pytest.raises((ValueError, TypeError), match=cause):
        br.effect_bounds(**study | change(study))


def test_the_bandwidth_is_rdrobusts_or_must_be_given(study, monkeypatch):
    study["bandwidth"] = None
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "rdrobust", None)
        with pytest.raises(ValueError, match="pass bandwidth="):
            br.effect_bounds(**study)
    rdrobust = pytest.importorskip("rdrobust")
    want = rdrobust.rdbwselect(study["outcome"], study["score"]).bws.iloc[0, 0]
    assert br.effect_bounds(**study).bandwidth == pytest.approx(want)


def test_every_form_of_the_result(study):
    found = br.effect_bounds(**study | {"outcome": pd.Series(study["outcome"], name="a_b <i>$x$")})
    breakdown = f"{found.breakdown:.2f}"
    for text in (
        str(found),
        found._repr_html_(),
        found.to_latex(),
        found.to_markdown(),
        found.to_html(),
    ):
        assert breakdown in text
        assert "eligibility" in text
        assert "one way" in " ".join(text.split())
    assert "<i>" not in found.to_html()
    assert json.loads(json.dumps(found.to_dict(), allow_nan=False))["bounds"] == [*found.bounds]
    (dots,) = (line for line in found.plot().lines if line.get_label() == "breakdown")
    assert dots.get_xdata()[0] == found.table.breakdown[0]


def test_the_command_line(study, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pd.DataFrame({"y": study["outcome"], "x": study["score"]}).to_csv("t.csv")
    line = "t.csv --score x --cutoff 0 --outcome y --outcome-bandwidth 0.5 --report r.html"
    assert main(line.split()) == 0
    headline = br.effect_bounds(**study).headline
    assert headline in " ".join(capsys.readouterr().out.split())
    assert headline in Path("r.html").read_text()
    assert main(line.replace("--outcome y", "").split()) == 2
