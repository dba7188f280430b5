"""The lessons' designs and a few more, each with what `design_rates.py` requires of it.

A clean design may be called "sorting" in at most 7% of samples. In three of them the data alone
cannot always settle the matter, so an alarm counts only if no finding names its cause. A sorted
design must be found in at least the share of samples that its entry gives.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy.special import expit, logit

from benford_rdd.simulated.designs import (
    Arguments,
    admissions,
    birth_months,
    both_candidates,
    grade_boundaries,
    no_zero,
    pushed_scores,
    scaled_marks,
    small_electorates,
    stated_income,
    three_thresholds,
)
from benford_rdd.simulated.scenarios import CLEAN, push


def rounded_ratios(rng: Generator) -> Arguments:
    """5,000 t-statistics, each from a coefficient and its error as printed to three decimals."""
    errors = 10 * rng.lognormal(0, 1, 5000)  # in thousandths
    effects, errors = np.rint(errors * np.abs(rng.normal(1.5, 1.5, len(errors)))), np.rint(errors)
    return {"score": effects[errors > 0] / errors[errors > 0], "cutoff": 1.96}


def cutoff_dropped(rng: Generator) -> Arguments:
    """5,000 whole marks, less those on the pass mark."""
    distances = np.rint(rng.normal(0, 10, 5000))
    return {"score": 50 + distances[distances != 0], "cutoff": 50}


def three_forms(rng: Generator) -> Arguments:
    """20,000 pupils sit one of three tests of 50 items. Each scales to its own list of marks."""
    difficulty, form = rng.normal(size=(3, 50)), np.arange(20_000) % 3
    chance = expit(rng.normal(size=(len(form), 1)) - difficulty[form])
    correct = np.sum(rng.random(chance.shape) < chance, axis=1)
    marks = np.rint(500 + 60 * (logit((correct + 0.5) / 51) + difficulty.mean(axis=1)[form]))
    return {"score": marks, "cutoff": marks[marks >= 480].min()}


def _with_donut(rng: Generator, scenario: str, donut: float) -> Arguments:
    return {"score": CLEAN[scenario](rng, 5000), "cutoff": 0, "donut": donut}


def on_integers(arguments: Arguments) -> Arguments:
    """The same design with its scores cut to whole numbers, fifteen to a standard deviation."""
    scores = arguments.keys() & {"score", "reference"}
    return arguments | {name: np.floor(15 * arguments[name]) for name in scores}


def oversampled(rng: Generator, share: float = 0.0, clustered: bool = False) -> Arguments:
    """A survey that keeps a quarter of the right side, with unequal weights within each side."""
    ids, scores = rng.integers(0, 60, 20_000), pushed_scores(rng, 20_000)
    scores = push(
        0.95 * scores + 0.3 * clustered * rng.normal(size=60)[ids], share=share, width=0.1, rng=rng
    )
    chance = np.where(scores < 0, 1, 0.25) * rng.uniform(0.2, 1, len(scores))
    kept = rng.random(len(scores)) < chance
    drawn = {"score": scores[kept], "cutoff": 0, "weights": 1 / chance[kept]}
    return drawn | ({"cluster": ids[kept]} if clustered else {})


class Design(NamedTuple):
    """A way to draw a sample, the power required (0 if clean), and findings that excuse alarms."""

    draw: Callable[[Generator], Arguments]
    power: float = 0.0
    excuses: tuple[str, ...] = ()


DESIGNS = {
    "admissions": Design(admissions),
    "small electorates": Design(small_electorates),
    "stated income": Design(stated_income),
    "no zero": Design(no_zero),
    "cutoff dropped": Design(cutoff_dropped),
    "three forms": Design(three_forms),
    "scaled marks": Design(scaled_marks),
    "admissions, centred": Design(partial(admissions, centred=True), excuses=("spike",)),
    "rounded ratios": Design(rounded_ratios, excuses=("ties", "rounding", "spike")),
    "birth months": Design(birth_months, excuses=("cycle",)),
    "both candidates": Design(both_candidates),
    "donut, centred admissions": Design(lambda rng: admissions(rng, centred=True) | {"donut": 0}),
    "donut, continuous": Design(partial(_with_donut, scenario="normal", donut=0.2)),
    "donut, integer": Design(partial(_with_donut, scenario="integer", donut=2)),
    "admissions, sorted": Design(partial(admissions, share=0.4), 0.9),
    "small electorates, sorted": Design(partial(small_electorates, share=0.5), 0.9),
    "stated income, sorted": Design(partial(stated_income, share=0.4), 0.9),
    "no zero, sorted": Design(partial(no_zero, share=0.4), 0.9),
    "scaled marks, sorted": Design(partial(scaled_marks, share=0.7), 0.9),
    **{
        f"grade boundaries, n = {n:,}": Design(partial(grade_boundaries, n=n), power)
        for n, power in [(2000, 0.5), (10_000, 0.95), (200_000, 0.95)]
    },
    **{
        f"three thresholds, n = {n:,}": Design(partial(three_thresholds, n=n), power)
        for n, power in [(2000, 0.6), (10_000, 0.95), (200_000, 0.95), (1_000_000, 0.95)]
    },
}
