"""Measure false alarms and power on scores as real designs make them. Writes designs.csv."""

import contextlib
import warnings
from functools import partial

import pandas as pd
from basic_designs import DESIGNS
from harness import LEVEL, Outcome, options, rates, rivals, run_all, save, stream

import benford_rdd as br
from benford_rdd.check.verdict import decide

RIVALS_EVERY = 4  # the other tests take most of the time, so they see only some of the samples
LARGE = 100_000  # from this size on a design gets a fifth of the samples
# This design's rate of false alarms is within one Monte Carlo error of its bound at 1,000 samples.
MORE_SAMPLES = {"three forms": 4}


def measure(name: str, runs: int, seed: int, quick: bool) -> pd.DataFrame:
    """How often each test rejects. "unnamed" counts alarms without an excusing finding."""
    warnings.simplefilter("ignore", br.ScoreWarning)
    design, rng, own, others = DESIGNS[name], stream(seed, name), list[Outcome](), list[Outcome]()
    while len(own) < runs * MORE_SAMPLES.get(name, 1):
        arguments, scan = design.draw(rng), None
        with contextlib.suppress(br.NotApplicableError):
            scan = br.scan_test(**arguments, level=LEVEL)
        verdict = decide(scan)
        excused = scan and any(finding.kind in design.excuses for finding in scan.findings)
        if not quick and len(own) < runs and len(own) % RIVALS_EVERY == 0:
            others.append(rivals(br.diagnose(**arguments, ties="keep", draws=1)))
        is_alarm = verdict == "sorting"
        own.append(
            {
                "scan": is_alarm,
                "unnamed": is_alarm and not excused,
                "inconclusive": verdict == "inconclusive",
            }
        )
        if len(own) == 1 and len(arguments["score"]) >= LARGE:
            runs //= 5
    table = pd.concat(
        [rates(rows, design=name, power=design.power) for rows in (own, others) if rows]
    )
    return table[~table.test.str.startswith("calibrated")]  # one draw calibrates nothing


def main() -> None:
    """Run the benchmark, and print and save its table."""
    given = options(__doc__, runs=1000)
    todo = [name for name in DESIGNS if given.only in name]
    table = run_all(partial(measure, runs=given.runs, seed=given.seed, quick=given.quick), todo)
    save(table, given.out, "designs.csv")
    print(table.pivot_table("rate", "design", "test", sort=False).round(3).to_string())


if __name__ == "__main__":
    main()
