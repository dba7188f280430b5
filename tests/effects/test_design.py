"""The check of the design: awkward covariates and clusters, and failures with their true cause."""

import warnings

import numpy as np
import pandas as pd
import pytest

import benford_rdd as br

rdrobust = pytest.importorskip("rdrobust")
N = 1500


@pytest.fixture
def study():
    rng = np.random.default_rng(0)
    table = pd.DataFrame({"x": rng.normal(0.2, 1, N), "z": rng.normal(size=N)})
    table["k"], table["side"] = rng.integers(0, 3, N), 1.0 * (table.x >= 0)
    return table.assign(y=table.x / 2 + 0.4 * table.side + table.z + table.k + rng.normal(size=N))


def effect(study, outcome="y", score="x", **options):
    return br.effect_sensitivity(outcome, score, 0, data=study, progress=False, **options)


def figures(found):
    return found.table[["estimate", "low", "high", "bandwidth"]].to_numpy()


@pytest.mark.parametrize(("origin", "unit"), [(0, 1e9), (0, 1e-9), (1e9, 1)])
def test_the_unit_and_origin_of_a_covariate_change_nothing(origin, unit, study):
    want = effect(study, covariates=["z", "k"])
    found = effect(study.assign(k=origin + unit * study.k), covariates=["z", "k"])
    assert figures(found) == pytest.approx(figures(want), abs=1e-6)


def test_the_names_of_a_categorys_levels_change_nothing(study):
    region = np.where(study.x.abs() > 0.7, 3, study.k)  # The last lies beyond the bandwidth.
    first, second = (
        effect(study, covariates={"region": names[region]}, bandwidth=0.6, bias_bandwidth=1)
        for names in (np.array([*"abcd"]), np.array([*"cdba"]))
    )
    assert figures(first) == pytest.approx(figures(second))


SIDE_FIXERS = {
    "the treatment": lambda s: {"treated": s.x >= 0},
    "a year of birth": lambda s: {"born": 1990 + np.floor(3 * s.x)},
    "counties": lambda s: {"county": (s.k + 3 * s.side).astype(str)},
    "counties that mix far away": lambda s: {
        "county": (s.k + 3 * (s.side + (s.x > 2.5) == 1)).astype(str)
    },
    "two together": lambda s: {"grant": s.k**2, "loan": s.side - s.k**2},
    "with the score": lambda s: {"tax": s.x + s.side},
}


@pytest.mark.parametrize("name", SIDE_FIXERS)
def test_covariates_that_fix_the_side_are_left_out_and_named(name, study):
    fixers = SIDE_FIXERS[name](study)
    found, want = effect(study, covariates={"z": study.z} | fixers), effect(study, covariates="z")
    assert figures(found)[0] == pytest.approx(figures(want)[0])
    assert [*found.left_out] == [*fixers]
    assert all(f"{one}, which tells the side" in found.headline for one in fixers)
    assert found.summary().facts["Adjusted for"] == "z"


def test_each_row_checks_its_covariates_within_its_own_bandwidth(study):
    given = {"rare": (study.x > 0.6) & (study.k == 0), "z": study.z, "twin": 2 * study.z}
    found = effect(study, covariates=given, bandwidth=0.5)
    assert figures(found)[0] == pytest.approx(
        figures(effect(study, covariates="z", bandwidth=0.5))[0]
    )
    assert (found.left_out["rare"], len(found.left_out)) == ("is constant", 2)
    assert "rare" not in found.table.left_out[4]
    assert any("2 times the bandwidth" in note for note in found.summary().notes)


def test_clusters_are_counted_on_each_side_within_each_bandwidth(study):
    study["marks"] = np.floor(10 * study.x)
    given = {"cluster": "marks", "data": study}
    for call in (br.effect_sensitivity, br.effect_bounds):
        with pytest.raises(br.NotApplicableError, match="too few clusters: the left has 3 within"):
            call("y", "marks", 0, bandwidth=4, **given)
    found = br.effect_sensitivity("y", "marks", 0, bandwidth=15, **given)
    assert found.n_clusters_within == 29
    assert found.table.note[1].startswith("too few clusters: the left has 7")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda s: {"outcome": "side"}, "one value on each side"),
        (lambda s: {"outcome": "side", "bandwidth": 1}, "one value on each side"),
        (lambda s: {"outcome": s.x > 2, "bandwidth": 1}, "outcome is constant within"),
        (lambda s: {"cluster": "side"}, "too few clusters: the left has 1,"),
        (lambda s: {"covariates": ["z", "y"]}, "outcome follows exactly from y;"),
        (lambda s: {"covariates": "k", "treatment": "k"}, "treatment follows exactly from k;"),
        (lambda s: {"score": np.floor(s.x)}, "needs 10 at 5 or more"),
        (lambda s: {"outcome": s.x > 2.5}, "could not choose a bandwidth"),
        (lambda s: {"bandwidth": 1, "bias_bandwidth": 0.001}, "within 0.001 of the cutoff"),
        (lambda s: {"bias_bandwidth": 1}, "pass both"),
        (lambda s: {"bandwidth": (1, 2, 3)}, "one number, or two"),
        (lambda s: {"bandwidth": (1, None)}, "one number, or two"),
        (lambda s: {"kernel": "normal"}, "kernel must be"),
        (lambda s: {"order": 1.5}, "order must be"),
        (lambda s: {"vce": "hc3"}, "vce must be"),
    ],
)
def test_a_failure_names_its_cause(change, cause, study):
    with pytest.raises(ValueError, match=cause):
        effect(study, **change(study))


def test_a_warning_that_we_do_not_know_is_passed_on(study, monkeypatch):
    choose = rdrobust.rdbwselect

    def complaining(**arguments):
        warnings.warn("something new", stacklevel=1)
        return choose(**arguments)

    monkeypatch.setattr(rdrobust, "rdbwselect", complaining)
    with pytest.warns(br.ScoreWarning, match="rdrobust warns: something new"):
        br.effect_bounds("y", "x", 0, data=study)
