"""How often the check of the plain counts steps in, and its cost. Writes plain_counts.csv.

It is run on every case of the catalogue, and on the public scores at their false cutoffs.
"""

import contextlib
import warnings
from functools import partial

import pandas as pd
import public_scores
from catalogue import cases
from harness import LEVEL, Outcome, options, run_all, save, stream
from switches import switched_off

import benford_rdd as br
from benford_rdd.simulated.designs import Arguments

RUNS = 20
CHECKS = "the plain ratios", "the first two cells", "a bend is no break", "misfit beside the cutoff"


def outcome(arguments: Arguments) -> Outcome:
    """Whether the check steps in, and whether the scan would have rejected without it."""
    with contextlib.suppress(ValueError):
        try:
            br.scan_test(**arguments)
        except br.NotApplicableError:
            with switched_off(*CHECKS):
                unchecked = br.scan_test(**arguments)
            return {"steps in": True, "rejections withheld": unchecked.pvalue < LEVEL}
    return {"steps in": False, "rejections withheld": False}  # It passed, or had no scan to check.


def measure(name: str, runs: int, seed: int) -> pd.DataFrame:
    """A row for one case of the catalogue, or for one public score."""
    warnings.simplefilter("ignore", br.ScoreWarning)
    if case := cases().get(name):
        rng, count = stream(seed, name), 1 if case.family == "real" else runs
        samples = [case.draw(rng).arguments for _ in range(count)]
        row = {"family": case.family, "truth": "clean" if case.sorting == "clean" else "sorted"}
    else:
        scores = public_scores.scores_of(name)
        samples = [{"score": scores, "cutoff": at} for at in public_scores.false_cutoffs(scores)]
        row = {"family": "public", "truth": "clean"}
    rates = pd.DataFrame([outcome(sample) for sample in samples]).mean()
    return pd.DataFrame([{"case": name, **row, "samples": len(samples), **rates}])


def main() -> None:
    """Print and save the table."""
    given = options(__doc__, runs=RUNS)
    names = [name for name in [*cases(), *public_scores.SCORES] if given.only in name]
    table = run_all(partial(measure, runs=given.runs, seed=given.seed), names)
    save(table, given.out, "plain_counts.csv")
    print(table[table["steps in"] > 0].round(2).to_string(index=False))
    print(table.groupby(["truth", "family"])[["steps in", "rejections withheld"]].mean().round(4))


if __name__ == "__main__":
    main()
