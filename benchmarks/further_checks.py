"""Measure the further checks: groups, clusters, weights, a reference, covariates and equivalence.

Writes further_checks.csv. Needs rdrobust, the rival of the balance test.
"""

import contextlib
import io
import itertools
import warnings
from collections.abc import Callable
from functools import partial

import basic_designs
import numpy as np
import pandas as pd
from harness import (
    LEVEL,
    Outcome,
    options,
    rates,
    run_all,
    save,
    scan_or_none,
    scan_rejects,
    stream,
)
from rdrobust import rdrobust

import benford_rdd as br
from benford_rdd.simulated import designs
from benford_rdd.simulated.designs import Arguments
from benford_rdd.simulated.scenarios import draw_scores

MARGIN = 4 / 3  # the true ratio of the scenario "jump", so an equivalence test must not reject
LUMPS = 0.15  # their standard deviation; at this size they are hard to tell from chance
SORTED_RUNS = 1 / 5  # of the runs; power needs less precision than a false-alarm rate


def by_group(arguments: Arguments, _: bool) -> Outcome:
    """The verdict by group."""
    return {"ours": br.diagnose_by(**arguments, progress=False).verdict == "sorting"}


def scan(arguments: Arguments, _: bool) -> Outcome:
    """The scan with its further arguments."""
    return {"ours": scan_rejects(**arguments)}


def scan_and_one_row(arguments: Arguments, is_sorted: bool) -> Outcome:
    """On sorted samples, also the scan on one row a cluster."""
    if not is_sorted:
        return scan(arguments, is_sorted)
    once = arguments["score"][np.unique(arguments["cluster"], return_index=True)[1]]
    return scan(arguments, is_sorted) | {"rival": scan_rejects(score=once, cutoff=0)}


def balance(arguments: Arguments, is_sorted: bool) -> Outcome:
    """On sorted samples, also rdrobust on each covariate with Holm's correction."""
    outcome: Outcome = {"ours": br.balance_test(**arguments, rdrobust=False).pvalue < LEVEL}
    if not is_sorted:
        return outcome
    columns = pd.get_dummies(pd.DataFrame(arguments["covariates"]), drop_first=True).astype(float)
    with warnings.catch_warnings(), contextlib.redirect_stdout(io.StringIO()):
        warnings.simplefilter("ignore")
        fits = (rdrobust(columns[name].to_numpy(), arguments["score"], c=0) for name in columns)
        return outcome | {
            "rival": any(fit.pv.iloc[2, 0] * columns.shape[1] < LEVEL for fit in fits)
        }


def equivalence(arguments: Arguments, _: bool) -> Outcome:
    """Whether the margin is ruled out."""
    found = scan_or_none(**arguments)
    return {"ours": found is not None and found.equivalence(MARGIN) < LEVEL}


def at_the_margin(rng: np.random.Generator, share: float) -> Arguments:
    """A jump as large as the margin; for the test's power, none."""
    return {"score": draw_scores("normal" if share else "jump", 10_000, rng), "cutoff": 0}


def rounded_alike(rng: np.random.Generator, share: float) -> Arguments:
    """Stated incomes, with as many again as the reference."""
    return designs.stated_income(rng, share) | {"reference": designs.stated_income(rng)["score"]}


def lumpy(rng: np.random.Generator, share: float) -> Arguments:
    """A covariate whose mean is off by a little at each whole mark. It steps by `share`."""
    marks, lumps = np.floor(rng.normal(12, 40, 8000)), rng.normal(0, LUMPS, 1000)
    mean = marks / 40 + lumps[marks.astype(int)] + share * (marks >= 0)
    return {"score": marks, "cutoff": 0, "covariates": mean + rng.normal(size=len(marks))}


def lumpy_balance(arguments: Arguments, _: bool) -> Outcome:
    """The balance test alone."""
    return balance(arguments, False)


# Each check: how to draw a sample, how to test it, and the share that sorts in its power row.
CHECKS: dict[str, tuple[Callable[..., Arguments], Callable[[Arguments, bool], Outcome], float]] = {
    "twelve sites": (designs.sites, by_group, 0.3),
    "clusters, one score each": (designs.districts, scan_and_one_row, 0.35),
    "clusters, a panel": (designs.panel, scan, 0.5),
    "weights": (basic_designs.oversampled, scan, 0.3),
    "weights and clusters": (partial(basic_designs.oversampled, clustered=True), scan, 0.3),
    "reference, a shared step": (designs.shared_step, scan, 0.35),
    "reference, rounded incomes": (rounded_alike, scan, 0.4),
    "balance": (designs.swapped, balance, 0.4),
    "balance, a lumpy covariate": (lumpy, lumpy_balance, 0.5),
    "equivalence": (at_the_margin, equivalence, 1),
}


def measure(cell: tuple[str, str, bool], runs: int, seed: int) -> pd.DataFrame:
    """The rejection rates of one check, on one kind of score, under its null or not."""
    (name, kind, is_sorted), rng, outcomes = cell, stream(seed, repr(cell)), []
    draw, test, share = CHECKS[name]
    # The balance test is only a little ahead of its rival, and few samples cannot tell them apart.
    if is_sorted and name != "balance":
        runs = max(int(runs * SORTED_RUNS), 1)
    is_rounded = kind == "integer" and draw is not lumpy  # whose marks are whole already
    for _ in range(runs):
        arguments = draw(rng, share=share * is_sorted)
        arguments = basic_designs.on_integers(arguments) if is_rounded else arguments
        outcomes.append(test(arguments, is_sorted))
    return rates(outcomes, check=name, score=kind, null=not is_sorted)


def main() -> None:
    """Run the benchmark, and print and save its table."""
    given = options(__doc__, runs=500)
    cells = itertools.product(CHECKS, ["continuous", "integer"], [False, True])
    unfit = [
        ("reference, rounded incomes", "integer"),
        ("balance, a lumpy covariate", "continuous"),
    ]
    todo = [cell for cell in cells if given.only in cell[0] and cell[:2] not in unfit]
    table = run_all(partial(measure, runs=given.runs, seed=given.seed), todo)
    save(table, given.out, "further_checks.csv")
    print(table.pivot_table("rate", ["check", "score"], ["null", "test"], sort=False).round(3))


if __name__ == "__main__":
    main()
