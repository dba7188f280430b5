"""The automatic alpha, and what is said when there is no bandwidth."""

import pickle
import re
from functools import partial

import numpy as np
import pandas as pd
import pytest

import benford_rdd as br
from benford_rdd.cli import main

BOUNDS = (0.006, 0.012, 0.015)
keeping_ties = partial(br.diagnose, ties="keep", rddensity=False)


def whole_numbers(spread, seed=0):
    return np.floor(np.random.default_rng(seed).normal(spread / 2, spread, 5000))


def at_each_bound(scores):
    found = (keeping_ties(scores, 0, alpha=bound, draws=1).benford for bound in BOUNDS)
    return [result for result in found if result]


def test_auto_is_the_first_of_nigrinis_bounds_with_a_bandwidth():
    taken = set()
    for spread in (4, 7, 8, 9, 10, 11, 12, 15, 20, 100):
        scores = whole_numbers(spread)
        found = keeping_ties(scores, 0, alpha="auto", draws=9)
        if not (results := at_each_bound(scores)):
            assert "alpha=0.015" in found.left_out["benford"]
            assert "auto" not in found.left_out["benford"]
            assert br.plot_ladder(found).lines[-1].get_ydata()[0] == 0.015
            taken.add(None)
            continue
        auto, first = found.benford, results[0]
        assert (auto.alpha, auto.plus, auto.minus) == (first.alpha, first.plus, first.minus)
        assert found.calibration == first.calibrate(draws=9)
        for shown in (auto, auto.bandwidth, found.details):
            assert f"alpha {auto.alpha:g} (the first of Nigrini's" in " ".join(str(shown).split())
        assert "Nigrini's" not in str(first)
        taken.add(auto.alpha)
    assert taken == {*BOUNDS, None}


@pytest.mark.parametrize("weighting", ["distance", "count"])
@pytest.mark.parametrize("spread", [3, 6, 12])
def test_the_reason_for_no_bandwidth_is_true_of_the_data(spread, weighting):
    scores = whole_numbers(spread)
    with pytest.raises(br.NoBandwidthError) as caught:
        br.benford_test(scores, 0, weighting=weighting, alpha=0.003)
    error = caught.value
    said = re.search(r"the ([\d,]+) at (\S+) hold ([\d.]+)% of the (\w+) side", error.reason)
    count, value, share, side = said.groups()
    best = error.table.loc[error.table[["mad_plus", "mad_minus"]].max(axis=1).idxmin()]
    inside = scores[(best.lower <= scores) & (scores <= best.upper)]
    inside = inside[(inside >= 0) == (side == "right")]
    mass = np.abs(inside) if weighting == "distance" else np.ones(len(inside))
    assert int(count.replace(",", "")) == np.sum(scores == float(value))
    assert float(share) / 100 == pytest.approx(
        mass[inside == float(value)].sum() / mass.sum(), 0.01
    )
    assert br.benford_test(scores, 0, weighting=weighting, alpha=error.working_alpha).bandwidth
    assert ("alpha='auto'" in error.reason) == (error.smallest_alpha <= 0.015)
    assert str(pickle.loads(pickle.dumps(error))) == str(error)


def test_the_reason_is_the_same_for_counts_and_names_dates():
    scores = whole_numbers(6)
    values, counts = np.unique(scores, return_counts=True)
    reason = keeping_ties(scores, 0).left_out["benford"]
    assert keeping_ties(values, 0, counts=counts).left_out["benford"] == reason
    days = pd.Timestamp("2020-03-15") + pd.to_timedelta(scores, "D")
    assert re.search(
        r" at 2020-0\d-\d\d hold", keeping_ties(days, "2020-03-15").left_out["benford"]
    )


def test_few_scores_are_not_called_tied():
    reason = keeping_ties(np.random.default_rng(0).normal(size=30), 0).left_out["benford"]
    assert "a score cannot be split" in reason


def test_other_text_is_refused(smooth, capsys):
    with pytest.raises(TypeError, match="a number or 'auto'"):
        br.benford_test(smooth, 0, alpha="0.01")
    assert main(["--example", "house", "--alpha", "best"]) == 2
    assert "a number or auto" in capsys.readouterr().err
    assert main(["--example", "house", "--alpha", "auto", "--no-rddensity", "--details"]) == 0
    assert "Nigrini's" in capsys.readouterr().out
