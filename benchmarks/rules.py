"""Find what is lost without each of the scan's rules. Writes rules.csv.

Each sample is scanned with all the rules, and then without one, and `faults.py` judges both scans
against the truth. A rule is first tried on the case that the table has for it. If no loss is clear
there, a few samples of every case show where it may be needed, and those cases are measured on
more. Each round draws afresh, so that picking the worst of many cases does not flatter a rule.

`--only` takes some rules, with commas between. `--together` switches them all off at once, since
two idle rules may cover for each other.
"""

import contextlib
import sys
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from types import CodeType
from typing import Any, TypeAlias
from unittest.mock import patch

import numpy as np
import pandas as pd
from catalogue import cases
from faults import VERDICT_FAULTS, faults
from harness import LEVEL, options, run_all, save, stream
from switches import RULES, switched_off

import benford_rdd as br
from benford_rdd.artefacts.findings import Recognised
from benford_rdd.score.spacing import spacing_of
from benford_rdd.sorting import stages
from benford_rdd.sorting.causes import facts_in_words
from benford_rdd.sorting.scan import scan_with

RECORD = Path(__file__).with_name("results") / "rules.csv"
SEARCH_RUNS = 6  # samples of each case in the search
SUSPECTS = 3  # From the search, so many cases go on for the verdict, and so many for other faults.
ROUNDS = 40, 400  # samples of such a case
NEEDED_Z = 3  # A rule is needed if its loss in some case is this many standard errors.

Off: TypeAlias = tuple[str, ...]  # the rules that are switched off
Task: TypeAlias = tuple[str, list[Off]]  # a case, and the sets of rules to try on it


@contextlib.contextmanager
def noting_calls(calls: set[CodeType]) -> Iterator[None]:
    """Add the code of every function that runs to a set."""
    sys.setprofile(lambda frame, event, _: calls.add(frame.f_code) if event == "call" else None)
    try:
        yield
    finally:
        sys.setprofile(None)


def _fingerprint(score: Recognised) -> list[Any]:
    """All that the later stages take from the first."""
    fields = vars(score.exposure.fold) | vars(score.exposure)
    names = "origin hole set_aside low high bandwidth heaps sizes weights bands gap".split()
    figures = [np.asarray(fields[name] if fields[name] is not None else []) for name in names]
    return [[one.tobytes() for one in figures], score.spacing, facts_in_words(score)]


class Trial:
    """One sample with all the rules. It is scanned again only where a rule could matter."""

    def __init__(self, arguments: dict[str, Any]) -> None:
        self.early, self.late = set[CodeType](), set[CodeType]()
        self._recognise = stages.recognise
        with patch.object(stages, "recognise", wraps=stages.recognise) as spy:
            self.scan = br.scan_test(**arguments)
        self.given = spy.call_args_list[0].args
        with noting_calls(self.early):
            self.score = stages.recognise(*self.given)
        with noting_calls(self.late):
            self._scan(self.score)
        self.fingerprint = _fingerprint(self.score)

    def _scan(self, score: Recognised) -> br.ScanResult:
        """The scan if the first stage gives `score`. A narrower fit is recognised afresh."""

        def recognise(*given: Any) -> Recognised:
            return score if given[2] is self.scan.choices else self._recognise(*given)

        sample, choices = self.scan.sample, self.scan.choices
        with patch.object(stages, "recognise", recognise):
            return scan_with(sample, spacing_of(sample), LEVEL, choices)

    def without(self, off: Off) -> br.ScanResult | None:
        """The scan with some rules switched off, or None if it then refuses."""
        codes = {RULES[rule].function().__code__ for rule in off}
        if not codes & (self.early | self.late):
            return self.scan
        with switched_off(*off), contextlib.suppress(br.NotApplicableError):
            score = stages.recognise(*self.given) if codes & self.early else self.score
            if not codes & self.late and _fingerprint(score) == self.fingerprint:
                return self.scan
            return self._scan(score)
        return None


class Refusal:
    """One sample that the scan refuses with all the rules."""

    scan = None

    def __init__(self, arguments: dict[str, Any]) -> None:
        self.arguments = arguments

    def without(self, off: Off) -> br.ScanResult | None:
        """The scan with some rules switched off, or None if it still refuses."""
        with switched_off(*off), contextlib.suppress(br.NotApplicableError):
            return br.scan_test(**self.arguments)
        return None


def trial_of(arguments: dict[str, Any]) -> Trial | Refusal:
    """One sample, ready to be scanned without some rules."""
    try:
        return Trial(arguments)
    except br.NotApplicableError:
        return Refusal(arguments)


def measure(task: Task, runs: int, seed: int) -> pd.DataFrame:
    """For one case, a row for each fault that some set of rules adds or removes."""
    warnings.simplefilter("ignore")
    (name, sets), rows, n_scanned = task, [], 0
    case, rng = cases()[name], stream(seed, name)
    for _ in range(1 if case.family == "real" else runs):
        drawn = case.draw(rng)
        try:
            trial = trial_of(drawn.arguments)
        except ValueError:  # One side is empty.
            continue
        usual, n_scanned = faults(case, drawn, trial.scan), n_scanned + 1
        for off in sets:
            scan = trial.without(off)
            without = usual if scan is trial.scan else faults(case, drawn, scan)
            for fault, is_there in without.items():
                was_there = usual.get(fault, False)  # A refusal has no estimate to be wrong.
                if is_there or was_there:
                    rows.append((" + ".join(off), fault, was_there, is_there))
    table = pd.DataFrame(rows, columns=["rule", "fault", "with", "without"])
    table["changed"] = table["with"] != table.without
    counts = table.groupby(["rule", "fault"], as_index=False).sum().query("changed > 0")
    return counts.assign(case=name, samples=n_scanned)


def with_losses(counts: pd.DataFrame) -> pd.DataFrame:
    """The rows with McNemar's z for their loss, from the largest. A real score needs no test."""
    loss = counts.without.astype(float) - counts["with"].astype(float)
    z = (loss / counts.changed.astype(float) ** 0.5).where(counts.samples > 1, NEEDED_Z * loss)
    table = counts.assign(z=z, of_verdict=counts.fault.isin(VERDICT_FAULTS))
    return table[table.z > 0].sort_values("z", ascending=False, kind="stable")


def by_case(rows: pd.DataFrame) -> list[Task]:
    """Each case of some rows, with the rules that they name beside it."""
    rules = rows.groupby("case").rule.unique()
    return [(str(name), [tuple(one.split(" + ")) for one in own]) for name, own in rules.items()]


def suspects(losses: pd.DataFrame, count: int) -> list[Task]:
    """The cases that are worth another round, each with the rules that it may need."""
    worst = losses.drop_duplicates(["rule", "of_verdict", "case"])
    return by_case(worst.groupby(["rule", "of_verdict"]).head(count))


def summarise(sets: list[Off], clear: pd.DataFrame) -> pd.DataFrame:
    """A row for each rule, with its clearest loss. A wrong verdict comes before other faults."""
    worst = clear.sort_values("of_verdict", ascending=False, kind="stable").drop_duplicates("rule")
    table = worst.set_index("rule").reindex([" + ".join(off) for off in sets])
    table[["with", "without"]] = table[["with", "without"]].div(table.samples, axis=0).astype(float)
    columns = ["case", "fault", "with", "without", "samples"]
    return table[columns].astype({"samples": "Int64"}).round(2).reset_index()


def clear_losses(tasks: list[Task], seed: int) -> pd.DataFrame:
    """Measure some cases in ever longer rounds, for each rule until a loss is clear."""
    found = []
    for number, runs in enumerate(ROUNDS):
        losses = with_losses(run_all(partial(measure, runs=runs, seed=seed + number), tasks))
        found.append(losses[losses.z >= NEEDED_Z])
        if not (tasks := suspects(losses[~losses.rule.isin(found[-1].rule)], 1)):
            break
    return pd.concat(found)


def main() -> None:
    """Run the rounds, and print and save the table."""
    given = options(__doc__, runs=SEARCH_RUNS, flags=["--together"])
    named = given.only.split(",") if given.only else list(RULES)
    sets: list[Off] = [tuple(named)] if given.together else [(rule,) for rule in named]
    record = pd.read_csv(RECORD)
    record = record[record.rule.isin(map(" + ".join, sets)) & record.case.isin(list(cases()))]
    clear = [clear_losses(by_case(record), given.seed)] if len(record) else []

    is_needed = {rule for losses in clear for rule in losses.rule}
    if rest := [off for off in sets if " + ".join(off) not in is_needed]:
        search = partial(measure, runs=given.runs, seed=given.seed + len(ROUNDS))
        losses = with_losses(run_all(search, [(name, rest) for name in cases()]))
        tasks = suspects(losses, SUSPECTS)
        clear.append(clear_losses(tasks, given.seed + len(ROUNDS) + 1) if tasks else losses)
    table = summarise(sets, pd.concat(clear))
    save(table, given.out, RECORD.name)
    print(table.to_string(index=False))


if __name__ == "__main__":
    main()
