"""The first row is the user's own estimate, and a report's options give that report again."""

import pickle
import re

import numpy as np
import pandas as pd
import pytest

import benford_rdd as br
from benford_rdd.cli import main

rdrobust = pytest.importorskip("rdrobust").rdrobust
OWN = {"bandwidth": (0.6, 0.9), "bias_bandwidth": (1.1, 1.2), "kernel": "uniform", "order": 2}
THEIRS = {"h": [0.6, 0.9], "b": [1.1, 1.2], "kernel": "uniform", "p": 2}
QUICK = {"rddensity": False, "draws": 1}


@pytest.fixture
def study():
    rng = np.random.default_rng(1)
    x = rng.normal(0.2, 1, 1200)
    return {"outcome": x / 2 + 0.4 * (x >= 0) + rng.normal(size=1200), "score": x, "cutoff": 0}


def first_row(found):
    return found.table.loc[0, ["estimate", "se", "robust_se", "low", "high", "n"]].tolist()


def of_rdrobust(found):
    errors = found.se.iloc[[0, 2], 0]
    return [found.coef.iloc[0, 0], *errors, *found.ci.iloc[2], sum(found.N_h)]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (OWN, THEIRS),
        ({"kernel": "epanechnikov", "order": 0}, {"kernel": "epa", "p": 0}),
        ({"bandwidth": 0.7, "vce": "hc1"}, {"h": 0.7, "vce": "hc1"}),
    ],
)
def test_the_first_row_is_the_users_call_and_the_bounds_share_its_interval(ours, theirs, study):
    want = rdrobust(study["outcome"], study["score"], **theirs)
    found = br.effect_sensitivity(**study, **ours)
    assert first_row(found) == pytest.approx(of_rdrobust(want))
    assert br.effect_bounds(**study, **ours).effect_interval == pytest.approx(first_row(found)[3:5])


def test_the_left_bandwidth_stays_left_when_the_cutoff_counts_as_left(study):
    found, want = (
        br.effect_sensitivity(**study, **OWN, at_cutoff=side) for side in ("left", "right")
    )
    assert first_row(found) == pytest.approx(first_row(want))


@pytest.mark.parametrize("origin", [0, 57.2, 1000])
def test_the_uniform_kernel_holds_the_scores_on_its_edge(origin, study):
    marks = np.round(10 * study["score"])
    given = study | {"score": marks / 10 + origin, "cutoff": origin}
    given |= {"bandwidth": 0.7, "kernel": "uniform"}
    want = of_rdrobust(rdrobust(study["outcome"], marks, h=7, kernel="uniform"))
    assert first_row(br.effect_sensitivity(**given)) == pytest.approx(want)
    assert br.effect_bounds(**given).effect_interval == pytest.approx(want[3:5])


def test_the_senate_with_other_options(data_path):
    races = pd.read_csv(data_path("CIT_2020_CUP_senate.csv"))
    own = {"bandwidth": (15, 20), "bias_bandwidth": 30, "kernel": "epanechnikov", "order": 2}
    found = br.effect_sensitivity("demvoteshfor2", "demmv", 0, data=races, cluster="state", **own)
    theirs = {"h": [15, 20], "b": 30, "kernel": "epa", "p": 2, "cluster": races.state}
    assert first_row(found) == pytest.approx(
        of_rdrobust(rdrobust(races.demvoteshfor2, races.demmv, **theirs))
    )


@pytest.mark.parametrize("options", [{}, OWN | {"donut": 0.02, "level": 0.1}])
@pytest.mark.parametrize("function", [br.effect_sensitivity, br.effect_bounds])
def test_the_stated_options_give_the_report_again(function, options, study):
    found = function(**study, **options)
    pd.testing.assert_frame_equal(function(**study, **found.settings).table, found.table)
    stated = re.search(r"The options were (.*?)\.</p>", found.to_html())[1]
    assert re.findall(r"(\w+) = ", stated) == [
        k for k, x in found.settings.items() if x is not None
    ]


@pytest.mark.parametrize(("n", "vce"), [(2000, "nn"), (30_000, "hc1")])
def test_another_variance_is_used_only_for_very_many_ties_and_is_named(n, vce):
    rng = np.random.default_rng(0)
    marks, outcome = np.round(rng.normal(0, 10, n)), rng.normal(size=n)
    found = br.effect_bounds(outcome, marks, 0)
    assert found.effect_interval == pytest.approx(
        rdrobust(outcome, marks, vce=vce).ci.iloc[2].tolist()
    )
    assert (found.settings["vce"], "HC1" in str(found)) == (vce, vce == "hc1")


@pytest.mark.parametrize(("eligible", "words"), [(-1, "opposite sign"), (1, "right is eligible")])
def test_every_effect_says_which_way_it_goes(eligible, words, study):
    takes = (eligible * study["score"] > 0) & (np.arange(1200) % 5 > 0)
    study["outcome"] = study["outcome"] + 3 * takes
    found = br.diagnose(**study, treatment=takes, effect_sensitivity=True, **QUICK)
    assert words in " ".join(str(found).split())
    assert "right minus left" in found.bounds.headline
    assert f"Its bandwidth is {found.bounds.bandwidth:.4g}," in found.methods
    assert "per unit of treatment" in found.effect_sensitivity.headline
    assert "per unit of treatment" in found.effect_sensitivity.plot().get_xlabel()
    assert "right minus left" in found.bounds.plot().get_ylabel()


def test_a_table_that_was_stored_without_its_settings_still_opens(study):
    found = br.effect_sensitivity(**study)
    old = pickle.loads(pickle.dumps(found))
    for name in ("settings", "left_out", "n_distinct", "n_clusters_within", "cautions"):
        del vars(old)[name]
    vars(old)["table"] = old.table.loc[:, :"differs"]
    opened = pickle.loads(pickle.dumps(old))
    assert opened.headline == found.headline
    assert f"bias_bandwidth = {found.settings['bias_bandwidth']:.15g}" in opened.to_html()


def test_each_option_has_a_flag(study, tmp_path, capsys):
    path = tmp_path / "t.csv"
    pd.DataFrame({"y": study["outcome"], "x": study["score"]}).to_csv(path)
    flags = "--score x --cutoff 0 --no-rddensity --draws 1 --outcome y --effect-sensitivity"
    flags += " --kernel uniform --order 2 --outcome-bandwidth 0.6 0.9 --bias-bandwidth 1.1 1.2"
    assert main([*flags.split(), str(path)]) == 0
    assert br.effect_sensitivity(**study, **OWN).headline in " ".join(
        capsys.readouterr().out.split()
    )
    with pytest.raises(ValueError, match="need an outcome"):
        br.diagnose(study["score"], 0, order=2)


def test_scores_that_are_stored_beyond_a_uniform_kernels_edge_are_as_in_rdrobust(study):
    study["score"] = np.round(study["score"], 1).astype(np.float32).astype(float).round(8)
    given = study | {"bandwidth": 0.6, "kernel": "uniform"}
    want = of_rdrobust(rdrobust(study["outcome"], study["score"], h=0.6, kernel="uniform"))
    found, bounds = br.effect_sensitivity(**given), br.effect_bounds(**given)
    assert first_row(found) == pytest.approx(want)
    assert bounds.effect_interval == pytest.approx(want[3:5])
    on_edge = np.isclose(np.abs(study["score"]), 0.6).sum()
    assert found.cautions[0].endswith(f"would hold them ({on_edge} of them).")


@pytest.mark.parametrize("order", [0, 1, 3])
@pytest.mark.parametrize("kernel", ["triangular", "epanechnikov", "uniform"])
@pytest.mark.parametrize("step", [1, 0.1])
def test_a_straight_density_has_no_jump_under_any_specification(step, kernel, order):
    points = np.arange(-20, 21)
    scores, widths = (step * points).repeat(100 + 3 * points), (7 * step, 9.5 * step)
    given = {"bandwidth": widths, "kernel": kernel, "order": order}
    assert br.effect_bounds(np.arange(len(scores)) % 7, scores, 0, **given).ratio == pytest.approx(
        1
    )
