"""Counts, sums of items and other scores with few values, for `coarse_rates.py`.

Each design gives the chance of each whole number from 0 upwards, and the cutoffs to try.
Nobody sorts in any of them.
"""

from typing import NamedTuple

import numpy as np
from field_tables import Floats
from scipy import stats
from scipy.special import expit

VALUES = np.arange(121)


class Design(NamedTuple):
    """The chance of each of `VALUES`, and some cutoffs."""

    chances: Floats
    cutoffs: tuple[int, ...]


def with_pile(chances: Floats, share: float, value: int = 0) -> Floats:
    """A share of the units have one value, whatever the others have."""
    return np.asarray((1 - share) * chances + share * (value == VALUES))


def capped(chances: Floats, ceiling: int) -> Floats:
    """Every higher value is recorded as the ceiling."""
    return np.bincount(VALUES.clip(max=ceiling), chances, len(VALUES)).astype(float)


def counts(mean: float, shape: float) -> Floats:
    """Negative binomial counts, which vary more the smaller the shape is."""
    return np.asarray(stats.nbinom.pmf(VALUES, shape, shape / (shape + mean)))


def item_sum(items: int, levels: int, difficulty: float, loading: float) -> Floats:
    """The sum of items that each give 0 to `levels` points, and share one normal trait."""
    traits = stats.norm.ppf((np.arange(200) + 0.5) / 200)
    chances = np.zeros(len(VALUES))
    for trait in traits:
        total = np.ones(1)
        for offset in np.linspace(-1, 1, items):
            chance = expit(loading * trait - difficulty - offset)
            total = np.convolve(total, stats.binom.pmf(np.arange(levels + 1), levels, chance))
        chances[: len(total)] += total / len(traits)
    return chances


def whole_units(*parts: tuple[float, float, float]) -> Floats:
    """A mixture of normals, each a share, a mean and a deviation, cut down to whole numbers."""
    edges = np.append(VALUES, len(VALUES))
    return np.asarray(sum(share * np.diff(stats.norm.cdf(edges, m, s)) for share, m, s in parts))


def cut_short(mean: float, deviation: float, share: float, loss: float) -> Floats:
    """Whole weeks of a normal duration, of which a share end early by an exponential loss."""
    edges = np.append(VALUES, len(VALUES))
    early = -np.diff(stats.exponnorm.cdf(-edges, loss / deviation, -mean, deviation))
    return np.asarray(whole_units((1 - share, mean, deviation)) + share * early.clip(0))


DESIGNS = {
    "Poisson, mean 4": Design(stats.poisson.pmf(VALUES, 4), (3, 5, 7)),
    "Poisson, mean 12": Design(stats.poisson.pmf(VALUES, 12), (8, 12, 17)),
    "visits, 60% zero": Design(with_pile(stats.poisson.pmf(VALUES, 6), 0.6), (3, 4, 6)),
    "visits, 2% zero": Design(with_pile(stats.poisson.pmf(VALUES, 4), 0.02), (3, 4)),
    "children, 15% none": Design(with_pile(counts(2.6, 20), 0.15), (3, 4)),
    "convictions": Design(counts(2, 0.4), (3, 4, 8)),
    "sick days, 30% zero": Design(with_pile(counts(8, 1.5), 0.3), (3, 5, 10)),
    "capped at 8": Design(capped(counts(6, 4), 8), (4, 5, 6)),
    "two kinds of patient": Design(0.6 * counts(1, 50) + 0.4 * counts(9, 50), (5, 3, 8)),
    "10 easy items": Design(item_sum(10, 1, -1, 1.2), (5, 7, 8)),
    "20 items": Design(item_sum(20, 1, 0, 1), (6, 10, 15)),
    "9 symptoms, 0 to 3": Design(item_sum(9, 3, 2, 1.4), (3, 5, 10)),
    "5 ratings, 0 to 4": Design(item_sum(5, 4, -1, 1), (10, 15, 18)),
    "gestation": Design(whole_units((0.9, 39.7, 1.25), (0.1, 37, 3)), (34, 37, 39, 41)),
    "gestation, narrow": Design(whole_units((0.88, 39.5, 1), (0.12, 37.5, 2.6)), (35, 37, 38)),
    "gestation, long tail": Design(cut_short(39.7, 1.2, 0.2, 2.5), (37, 35, 38)),
    "Apgar": Design(item_sum(5, 2, -2.6, 0.8), (7, 8)),
    "age at first birth": Design(whole_units((0.35, 21, 2.2), (0.65, 30, 4.5)), (18, 21, 25)),
}
