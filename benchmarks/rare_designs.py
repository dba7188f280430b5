"""Scores that no other benchmark has, and that the scan's rarer rules are meant for.

`DESIGNS[name](rng, is_sorted)` gives the arguments of `scan_test`.
"""

from collections.abc import Callable

import numpy as np
from field_tables import Floats
from numpy.random import Generator

from benford_rdd.simulated.designs import Arguments, lift, stated_income


def shared_cutoffs(rng: Generator, is_sorted: bool) -> Arguments:
    """The last one admitted sets each of 120 cutoffs, on marks so coarse that many coincide."""
    marks = np.sort(rng.normal(size=(120, 60)).round(2))
    cutoffs = marks[np.arange(120), rng.integers(20, 40, 120)].repeat(60)
    scores = lift(marks.ravel(), cutoffs, width=0.1, share=0.6 * is_sorted, rng=rng)
    return {"score": scores, "cutoff": cutoffs}


def rows_removed(rng: Generator, is_sorted: bool) -> Arguments:
    """All within 0.05 of the cutoff have been removed. 40% of the left side drop out."""
    scores = rng.normal(0.5, 1, 5000)
    stays = (scores > 0) | (rng.random(5000) >= 0.4 * is_sorted)
    return {"score": scores[stays & (np.abs(scores) > 0.05)], "cutoff": 0}


def wider_bins(rng: Generator, is_sorted: bool) -> Arguments:
    """A table whose bins are twice as wide from the cutoff on. 30% of the last bin cross it."""
    edges = np.append(np.arange(0, 50, 2), np.arange(50, 101, 4))
    scores = lift(rng.normal(50, 15, 20_000), 50, width=2, share=0.3 * is_sorted, rng=rng)
    return {"score": edges[:-1], "cutoff": 50, "counts": np.histogram(scores, edges)[0]}


def pooled_limits(rng: Generator, is_sorted: bool) -> Arguments:
    """Towns, at their distance from the nearest of six limits. 30% of those 60 short cross."""
    limits = np.array([500, 1000, 3000, 5000, 10_000, 20_000])
    people = np.rint(rng.lognormal(8, 1.1, 5000))
    distance = people - limits[np.searchsorted((limits[1:] + limits[:-1]) / 2, people)]
    moves = (distance >= -60) & (distance < 0) & (rng.random(5000) < 0.3 * is_sorted)
    return {"score": np.where(moves, -distance - 1, distance), "cutoff": 0}


def few_years(rng: Generator, is_sorted: bool) -> Arguments:
    """Births in 32 months, with the cutoff after a February. A tenth of that month's wait."""
    days = np.resize([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], 32)
    births = 400.0 * days
    births[13:15] += is_sorted * births[13] * np.array([-0.1, 0.1])
    return {"score": np.arange(32), "cutoff": 14, "counts": rng.poisson(births)}


def holidays(rng: Generator, is_sorted: bool) -> Arguments:
    """Daily births, with a holiday before the cutoff and three others. A tenth of a week wait."""
    days = np.arange(-180, 180)
    births = np.where(np.isin(days, [-120, -45, -1, 70]), 550.0, 800)
    births += is_sorted * 80 * np.sign(days + 0.5) * (np.abs(days + 0.5) < 7)
    return {"score": days, "cutoff": 0, "counts": rng.poisson(births)}


def common_answers(rng: Generator, is_sorted: bool) -> Arguments:
    """An index with 150 heaps of very unequal size, one of them on the cutoff. 700 join it."""
    values = np.append(rng.normal(0.5, 1, 149), 0)
    heaps = values.repeat(5 + rng.lognormal(2.5, 1, 150).astype(int))
    scores = np.concatenate([rng.normal(0.5, 1, 6000), heaps, np.zeros(700 * is_sorted)])
    return {"score": scores, "cutoff": 0}


def one_default(rng: Generator, is_sorted: bool) -> Arguments:
    """A twentieth of the scores are imputed at 0.4. 40% of those within 0.05 cross the cutoff."""
    scores = np.where(rng.random(5000) < 0.05, 0.4, rng.normal(0.5, 1, 5000))
    moves = (scores > -0.05) & (scores < 0) & (rng.random(5000) < 0.4 * is_sorted)
    return {"score": np.where(moves, -scores, scores), "cutoff": 0}


def imputed_among_rounded(rng: Generator, is_sorted: bool) -> Arguments:
    """Stated incomes, a fifth of them imputed at 46,317. Half of those 3,000 short say 40,000."""
    incomes = stated_income(rng)["score"]
    incomes = lift(incomes, 40_000, width=3000, share=0.5 * is_sorted, rng=rng)
    return {"score": np.where(rng.random(len(incomes)) < 0.2, 46_317, incomes), "cutoff": 40_000}


def share_correct(rng: Generator, is_sorted: bool) -> Arguments:
    """The share of 20 to 150 items that are right. 15% of the failures are recorded as a half."""
    items = rng.integers(20, 150, 3000)
    shares = rng.binomial(items, rng.beta(4, 4, 3000)) / items
    moves = (shares < 0.5) & (rng.random(3000) < 0.15 * is_sorted)
    return {"score": np.where(moves, 0.5, shares), "cutoff": 0.5}


def ties_by_lottery(rng: Generator, is_sorted: bool) -> Arguments:
    """Half of those on the pass mark are stored a hair below it. 30% of the left side drop out."""
    marks = np.rint(rng.normal(55, 15, 20_000))
    marks = marks[(marks >= 50) | (rng.random(20_000) >= 0.3 * is_sorted)]
    return {"score": marks - 1e-4 * (marks == 50) * rng.integers(0, 2, len(marks)), "cutoff": 50}


def _prices(rng: Generator, is_sorted: bool) -> Floats:
    """Prices that end in 99 cents or are multiples of 5. Half of those under 35 drop out."""
    prices, habit = rng.lognormal(3.5, 0.6, 50_000), rng.random(50_000)
    endings = [np.ceil(prices) - 0.01, 5 * np.round(prices / 5)]
    prices = np.select([habit < 0.5, habit < 0.7], endings, prices.round(2))
    return prices.compress((prices >= 35) | (rng.random(50_000) >= 0.5 * is_sorted))


def logged_prices(rng: Generator, is_sorted: bool) -> Arguments:
    """The logarithms of those prices, which the scan undoes."""
    return {"score": np.log1p(_prices(rng, is_sorted)), "cutoff": np.log1p(35)}


def standardised_logs(rng: Generator, is_sorted: bool) -> Arguments:
    """The same in standard deviations, which it cannot undo."""
    return {"score": np.log1p(_prices(rng, is_sorted)) / 0.6, "cutoff": np.log1p(35) / 0.6}


def few_grades(rng: Generator, is_sorted: bool) -> Arguments:
    """Seven times the mean of five to eight grades. A fifth of those under 42 drop out."""
    grades = rng.integers(5, 9, 30_000)
    means = 7 * rng.binomial(8 * grades, rng.beta(9, 3, 30_000)) / grades
    return {"score": means[(means >= 42) | (rng.random(30_000) >= 0.2 * is_sorted)], "cutoff": 42}


def imputed_rank(rng: Generator, is_sorted: bool) -> Arguments:
    """A quarter of the ranks are imputed at 50. A third of those below 48 drop out."""
    ranks = np.where(rng.random(7000) < 0.25, 50, np.ceil(100 * rng.random(7000) ** 0.8))
    return {"score": ranks[(ranks >= 48) | (rng.random(7000) >= is_sorted / 3)], "cutoff": 48}


def cube_roots(rng: Generator, is_sorted: bool) -> Arguments:
    """Cube roots of weights, 30% of them rounded to 10. A tenth of those under 180 drop out."""
    pounds = rng.lognormal(5.1, 0.2, 100_000)
    pounds = np.where(rng.random(100_000) < 0.3, 10 * np.rint(pounds / 10), np.rint(pounds))
    pounds = pounds[(pounds >= 180) | (rng.random(100_000) >= 0.1 * is_sorted)]
    return {"score": np.cbrt(pounds), "cutoff": np.cbrt(180)}


DESIGNS: dict[str, Callable[..., Arguments]] = {
    draw.__name__: draw
    for draw in (
        shared_cutoffs,
        rows_removed,
        wider_bins,
        pooled_limits,
        few_years,
        holidays,
        common_answers,
        one_default,
        imputed_among_rounded,
        share_correct,
        ties_by_lottery,
        logged_prices,
        standardised_logs,
        few_grades,
        imputed_rank,
        cube_roots,
    )
}
