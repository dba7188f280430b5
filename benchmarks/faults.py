"""All that can be wrong with one scan, given the truth about its sample. `rules.py` counts it."""

import re

import numpy as np
from catalogue import Case, Drawn
from detectable import finds_jump
from scoreboard import CAUSES

import benford_rdd as br
from benford_rdd.check.verdict import decide

FAR_OFF = 1.25  # An estimate is far off if it misses the truth by this factor.
VERDICT_FAULTS = "false alarms", "missed sorting"
SIDE_MISS = 0.1  # The fit must add up to each side's count within this share.

# Some kinds of finding, with patterns for the cases that have them. These are model-labelled.
TRUE_OF = {
    "mirrored": ["both candidates"],
    "bins": ["wider_bins"],
    "peak": ["tax_kink_diffuse.*sorted", "forecast_error_cusp", "laplace_peak_beside"],
    "repeats": ["rows twice", "households", "border_villages"],
    "other thresholds": ["grade boundaries", "three thresholds", "enrolment_40.*sorted"],
    "gap": [
        "no zero",
        "cutoff dropped",
        "scale_skips",
        "rows_removed",
        "jitter_normal",
        "scaled marks",
    ],
    "cycle": ["birth months", "birth_day_month", "few_years"],
    "ties": ["small electorates", "rounded ratios", "share_correct", "gpa_", "gcse_mean"],
    "marginal unit": ["design: admissions, (clean|sorted)", "shared_cutoffs"],
    "extremes": ["and_a_code"],
}


def _verdict_faults(case: Case, rejects: bool, is_excused: bool) -> dict[str, bool]:
    if case.sorting == "clean":
        unnamed = rejects and not is_excused
        return {"false alarms": rejects, "false alarms with no other cause named": unnamed}
    return {"missed sorting": not rejects, "excused sorting": rejects and is_excused}


def _finding_faults(case: Case, kinds: set[str]) -> dict[str, bool]:
    wrong = {}
    for kind, patterns in TRUE_OF.items():
        if re.search("|".join(patterns), case.name):
            wrong[f"no finding of {kind}"] = kind not in kinds
        else:
            wrong[f"a false finding of {kind}"] = kind in kinds
    return wrong


def _estimate_faults(
    name: str, estimate: float, interval: tuple[float, float], truth: float
) -> dict[str, bool]:
    return {
        f"{name} is far off": not truth / FAR_OFF < estimate < truth * FAR_OFF,
        f"{name}'s interval misses": not interval[0] <= truth <= interval[1],
    }


def faults(case: Case, drawn: Drawn, scan: br.ScanResult | None) -> dict[str, bool]:
    """Each fault that the truth lets us judge, and whether the scan has it. None is a refusal."""
    rejects = decide(scan) == "sorting"
    kinds = {finding.kind for finding in scan.findings} if scan else set()
    wrong = _verdict_faults(case, rejects, bool(kinds & CAUSES))
    if case.family != "real":
        wrong |= _finding_faults(case, kinds)
    if "thresholds" in case.design or "boundaries" in case.design:
        wrong["a false finding of rounding"] = "rounding" in kinds
    if scan is None:
        return wrong
    cells = scan.cells
    fitted, counted = (np.bincount(cells.place > 0, cells[name]) for name in ("fitted", "count"))
    wrong["the fit does not add up"] = bool(np.any(np.abs(fitted - counted) > SIDE_MISS * counted))
    if ratio := 1 if case.sorting == "clean" else drawn.ratio:
        wrong |= _estimate_faults("the ratio", scan.ratio, scan.ratio_interval, ratio)
    if drawn.moved:
        wrong |= _estimate_faults("the excess", scan.excess, scan.excess_interval, drawn.moved)
    if drawn.is_step:
        wrong["a step is called bunching"] = rejects and scan.pattern != "step"
    if drawn.twin:
        is_promised = not rejects and np.isfinite(scan.detectable)
        rng = np.random.default_rng(scan.sample.n_left)  # the same with a rule and without it
        is_missed = is_promised and not finds_jump(drawn.twin, scan.detectable, rng)
        wrong["a detectable jump is missed"] = is_missed
    return wrong
