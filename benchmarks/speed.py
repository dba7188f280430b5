"""Measure speed and memory as ratios within one run, and compare them with their targets.

Writes speed.csv (seconds) and targets.csv (ratios). Exits with 1 if a target is missed.
"""

import argparse
import os
import platform
import sys
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from rddensity import rddensity
from reading import imports_over_pandas, over_pandas
from row_costs import best_times, peak_bytes, row_costs

import benford_rdd as br
from benford_rdd.core.types import Floats, Ints
from benford_rdd.simulated.designs import stated_income
from benford_rdd.simulated.outcomes import always_assigned
from benford_rdd.simulated.scenarios import draw_scores

SIZES = (2600, 100_000, 1_000_000, 10_000_000)
JOBS: dict[str, Callable[[Floats], object]] = {
    "numpy.sort": np.sort,
    "benford_test": partial(br.benford_test, cutoff=0),
    "scan_test": partial(br.scan_test, cutoff=0),
    "diagnose": partial(br.diagnose, cutoff=0, rddensity=False),
    "rddensity": partial(rddensity, c=0),
}
SMALL: dict[str, Callable[[np.random.Generator], Floats]] = {
    "clean": partial(draw_scores, "normal", 2600),
    "integer": partial(draw_scores, "integer", 2600),
    "sorted": partial(draw_scores, "narrow push", 2600, share=0.8),
    "rounded": lambda rng: stated_income(rng)["score"][:2600] - 40_000,
}
OURS = ("benford_test", "scan_test", "diagnose")


def normal(n: int) -> Floats:
    """The benchmark's score."""
    return np.random.default_rng(0).normal(0.5, 1, n)


def seconds(n: int) -> dict[str, float]:
    """Each job's best time. The jobs take turns, so that a busy moment hits them alike."""
    scores, best = normal(n), dict.fromkeys(JOBS, float("inf"))
    for turn in range(30 if n < 10**5 else 9):
        for name, job in JOBS.items():
            if turn < 2 or best[name] < 5:  # two turns are enough for a job of many seconds
                best[name] = min(best[name], timeit.timeit(partial(job, scores), number=1))
    return best


def peak_memory(job: Callable[[Floats], object], scores: Floats) -> float:
    """The most memory that a job allocates, over the size of its input."""
    return peak_bytes(partial(job, scores)) / scores.nbytes


def counted_seconds(total: int) -> float:
    """The time of `diagnose` on `total` observations, given as 10,000 values with counts."""
    values = np.arange(-5000, 5000) / 1000
    density = np.exp(-((values - 0.5) ** 2) / 2)
    counts = np.random.default_rng(0).multinomial(total, density / density.sum())
    job = partial(br.diagnose, values, 0, counts=counts, rddensity=False)
    return min(timeit.repeat(job, number=1, repeat=7))


def spread_costs() -> list[tuple[str, float, float]]:
    """What spread ties and their calibration cost when 100 values hold more rows."""
    values = np.arange(-50, 50)
    density = np.exp(-((values - 7) ** 2) / 450)

    def run(counts: Ints) -> object:
        return br.benford_test(values, 0, counts=counts, ties="spread").calibrate()

    rng = np.random.default_rng(0)
    few, many = (partial(run, rng.multinomial(n, density / density.sum())) for n in (10**5, 10**9))
    few_seconds, many_seconds = best_times({"few": few, "many": many}).values()
    name = "spread ties with counts, a billion / 100,000"
    return [
        (f"{name}, time", many_seconds / few_seconds, 2),
        (f"{name}, peak memory", peak_bytes(many) / peak_bytes(few), 2),
    ]


def small_over_rddensity(job_name: str, scenario: str, samples: int = 15) -> float:
    """The median over some samples of 2,600 of the time of a job over that of rddensity."""
    each = []
    for seed in range(samples):
        scores = SMALL[scenario](np.random.default_rng(seed))
        jobs = [partial(JOBS[name], scores) for name in (job_name, "rddensity")]
        ours, theirs = np.min(
            [[timeit.timeit(job, number=1) for job in jobs] for _ in range(5)], axis=0
        )
        each.append(ours / theirs)
    return float(np.median(each))


def bounds_costs() -> list[tuple[str, float, float]]:
    """The time of `effect_bounds` over that of rddensity."""
    study = always_assigned(np.random.default_rng(0), 50_000, 0)
    job = partial(br.effect_bounds, **study, bandwidth=0.5)
    ours, theirs = best_times(
        {"ours": job, "theirs": partial(rddensity, study["score"], c=0)}
    ).values()
    return [("effect_bounds / rddensity, n = 50,000", ours / theirs, 20)]


def tied_bounds_cost(n: int) -> tuple[str, float, float]:
    """The time of `effect_bounds` on whole marks over that on exact ones, with no bandwidth."""
    rng = np.random.default_rng(0)
    marks = rng.normal(62, 12, n)
    outcome = marks / 20 + (marks >= 60) + rng.normal(size=n)
    scores = {"whole": np.floor(marks), "exact": marks}
    jobs = {name: partial(br.effect_bounds, outcome, one, 60) for name, one in scores.items()}
    whole, exact = best_times(jobs, turns=2).values()
    return f"effect_bounds, whole marks / exact marks, n = {n:,}", whole / exact, 2


def groups_over_scans(groups: int = 1000) -> float:
    """The time of `diagnose_by` on a million rows, over that of a separate scan for each group."""
    scores, labels = normal(10**6), np.arange(10**6) % groups
    together = timeit.timeit(
        partial(br.diagnose_by, scores, 0, by=labels, progress=False), number=1
    )
    parts = [scores[group::groups].copy() for group in range(groups)]
    return together / timeit.timeit(lambda: [br.scan_test(part, 0) for part in parts], number=1)


def ratios(times: pd.DataFrame) -> list[tuple[str, float, float]]:
    """Each target's description, measured value and upper bound."""
    million, large = times[10**6], times[10**7]
    rows = [
        (f"{job} / numpy.sort, n = {n:,}", times[n][job] / times[n]["numpy.sort"], 2.0)
        for job in OURS[:2]
        for n in SIZES[2:]
    ]
    scores = normal(10**7)
    return [
        *rows,
        *(
            (
                f"scan_test / rddensity, n = 2,600, {name}",
                small_over_rddensity("scan_test", name),
                1,
            )
            for name in SMALL
        ),
        ("diagnose / numpy.sort, n = 1,000,000", million.diagnose / million["numpy.sort"], 1.7),
        ("diagnose / rddensity, n = 2,600", small_over_rddensity("diagnose", "clean"), 2),
        *(
            (f"read_scores / pandas, {cost}, {name}", ratio, 2)
            for name, pair in over_pandas().items()
            for cost, ratio in zip(("time", "peak memory"), pair, strict=True)
        ),
        *((f"{line} / import pandas", ratio, 1.7) for line, ratio in imports_over_pandas().items()),
        *((f"{job}, 10 million / 1 million", large[job] / million[job], 13) for job in OURS),
        *(
            (f"{job}, peak memory / input, 10 million", peak_memory(JOBS[job], scores), 4)
            for job in OURS
        ),
        (
            "diagnose with counts, a billion / a million",
            counted_seconds(10**9) / counted_seconds(10**6),
            2,
        ),
        *spread_costs(),
        *row_costs(),
        *bounds_costs(),
        *map(tied_bounds_cost, (50_000, 200_000, 1_000_000)),
        ("diagnose_by / separate scans, 1,000 groups in a million rows", groups_over_scans(), 2),
    ]


def main() -> int:
    """Run the benchmark, and print and save its tables."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=Path(__file__).with_name("results"))
    out = parser.parse_args().out
    out.mkdir(exist_ok=True, parents=True)

    times = pd.DataFrame({n: seconds(n) for n in SIZES}).rename_axis("job")
    targets = pd.DataFrame(ratios(times), columns=["target", "measured", "at most"])
    times.to_csv(out / "speed.csv", float_format="%.3g")
    targets.to_csv(out / "targets.csv", index=False, float_format="%.3g")
    (out / "hardware.txt").write_text(
        f"{os.cpu_count()} {platform.machine()} cores, {platform.system()}, "
        f"Python {platform.python_version()}, numpy {np.__version__}\n"
    )
    print(times.round(4), targets.round(3).to_string(index=False), sep="\n\n")
    return int((targets.measured > targets["at most"]).any())


if __name__ == "__main__":
    sys.exit(main())
