"""The options and refusals of the paper's method, and a slow, literal version to compare with."""

import pickle
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import benford_rdd as br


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


def test_simulation_is_seeded_and_shows_progress(capsys):
    first = br.simulate_paper(runs=5, rng=1)
    assert "5/5" in capsys.readouterr().err
    assert first == br.simulate_paper(runs=5, rng=1, progress=False)
    assert first != br.simulate_paper(runs=5, rng=2, progress=False)
    assert first.crosstab_plus.loc[True, False] == 100


def literal_ladder(distances, weighting):
    """One observation at a time, in exact arithmetic."""
    law = [Fraction(str(share)) for share in br.PUBLISHED_LAW]
    window = sorted(distances)
    while sum(masses := [d if weighting == "distance" else 1 for d in window]):
        running = [Fraction(int(total), sum(masses)) for total in np.cumsum(masses)]
        cuts = [
            window[min(range(len(window)), key=lambda i: abs(running[i] - sum(law[:j])))]
            for j in range(1, 9)
        ]
        within = [
            sum(m for m, d in zip(masses, window, strict=True) if d <= cut)
            for cut in [-1, *cuts, window[-1]]
        ]
        yield float(
            sum(
                abs(Fraction(int(mass), sum(masses)) - share)
                for mass, share in zip(np.diff(within), law, strict=True)
            )
            / 9
        )
        window = [d for d in window if d <= cuts[0]]


@given(
    st.lists(st.integers(0, 25), min_size=1, max_size=60), st.sampled_from(["distance", "count"])
)
@example([301, 398] + [0] * 3, "distance")
@example([1] * 150 + [2] * 349, "count")  # the first target falls midway between two observations
def test_ladder_matches_the_literal_definition(right, weighting):
    right = [*right, 3]
    with pytest.raises(br.NoBandwidthError) as caught:
        br.benford_test([-1, *right], 0, weighting=weighting, max_iter=4)
    got = caught.value.table.mad_plus.tolist()
    want = [mad for mad, _ in zip(literal_ladder(right, weighting), got, strict=False)]
    assert got[: len(want)] == pytest.approx(want)
